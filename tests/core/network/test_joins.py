"""Rule 7: a place passes over its nearest road if that leads nowhere."""

from cases import crew, km, line, point, said, site, solve
from pytest import approx
from road_cases import MAIN, SUMMER, WINTER, YEAR


def test_a_loose_trail_strands_no_site_mill_or_crew():
    trails = [line((4970, 70), (5030, 70), road_id="trail"), line((-20, 25), (20, 25), road_id="yard")]
    given = {"roads": [MAIN, *trails], "sites": [site("A", 5000, y=20)], "mills": [point(0, 20, mill_id="M")]}
    plan = solve({"schedule": "yes"}, crews=[crew(**point(0, 24))], **given)
    assert plan.profit == approx(4500) and list(plan["plan_crews"].move_km) == [5]
    links = plan["plan_links"].set_index("place")
    assert (list(links.road_id), list(links.metres), links.nearest.any()) == (["main"] * 3, [70, 20, 24], False)
    assert "The road trail touches it, but its wood goes to main, 20 m away" in said(**given)
    assert solve({"skid_m": 0}, **given).profit == solve({"skid_m": 19}, **given).profit == 0


def test_a_winter_spur_is_used_only_in_winter():
    spur = line((4000, 0), (4000, 70), (5000, 70), closed="01.04-30.11")
    for windows, length in ((WINTER, 5.07), (SUMMER, 5)):
        plan = solve(YEAR, roads=[MAIN, spur], sites=[site("A", 5000, y=20, windows=windows)])
        assert plan.profit == approx(100 * (50 - length)) and list(plan["plan_links"].usual) == [1, 0, 1]


def test_a_one_way_dead_end_is_passed_over():
    assert km(roads=[MAIN, line((4000, 0), (5000, 60), oneway="yes")], sites=[site("A", 5000, y=20)]) == 5


def test_a_road_is_not_said_to_be_passed_over_for_itself():
    """It is drawn in two pieces. One passes 20 m south of the site, and the other comes round to touch a corner."""
    pieces = [line((0, 0), (6000, 0), road_id="main"), line((6000, 0), (6000, 120), (5050, 120), road_id="main")]
    assert "touches it" not in said(roads=pieces, sites=[site("A", 5000, y=20)])
