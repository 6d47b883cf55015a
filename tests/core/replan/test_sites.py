"""What is left of a site that is begun."""

from cases import crew, dates, order, point, row, site, solve
from pytest import approx
from replan_cases import IN_TURN, OPEN_LEASE, QUARTER, cut, months, replan


def test_a_begun_site_keeps_its_pattern_and_the_past_keeps_its_costs():
    yields = [{"site_id": "A", "pattern": name, "assortment": name, "volume": 100} for name in ("pine", "oak")]
    given = {"sites": [site("A", 10_000, {})], "yields": yields, "crews": [crew(cost_m3=2, **point(0))]}
    given["pins"] = [{"site_id": "A", "start": "2027-01-01", "end": "2027-01-20"}]
    settings = {"schedule": "yes", "move_cost": 70}
    first = solve(settings, **given)
    rest = solve(
        {**settings, "freeze": "2027-01-11"}, first, orders=[order(), order(assortment="oak", price=99)], **given
    )
    assert row(rest, "A").pattern == "pine" and rest.profit == approx(50 * (40 - 2))
    assert rest.number("frozen_profit") == approx(50 * (40 - 2) - 70)


def test_a_site_that_is_behind_goes_on_with_what_is_left():
    lease = {**OPEN_LEASE, "sites": OPEN_LEASE["sites"][:1]}
    first = solve({**QUARTER, "schedule": "yes"}, pins=IN_TURN[:1], **lease)
    rest = replan(first, "01-21", {"schedule": "yes"}, lease, actual_cuts=[cut("A", "01-05", volume=60, crew_id="C1")])
    assert dates(rest, "A") == ("01-05", "02-14") and row(rest, "A").earlier == 60  # 250 m³ take 25 days
    assert rest.number("frozen_profit") == approx(60 * 49) and rest.profit == approx(250 * 49)
    assert rest["plan_crews"].volume.tolist() == [310] and months(rest)[0] == ["cut", 200, 60, "records"]
