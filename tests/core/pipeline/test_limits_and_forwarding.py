"""Hand-worked plans for rule 4's measures and days, and for rule 7's forwarding and thaw.

Wood sells at 50 and hauls at 1 per m³ and km.
"""

import pytest
from cases import case, chosen, crew, dates, line, order, point, row, said, site, solve
from law_cases import BLOCK, BROOK, limit_figures, with_and_without_crews
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.problems import errors_in

STOCKED = [
    site("A", 1000, 100, standing_m3=200),
    site("B", 2000, 90, standing_m3=100),
    site("C", 3000, 80, standing_m3=100),
]


@with_and_without_crews
def test_4_the_standing_volume_is_limited(solver_path, named):
    plan = solve({"schedule": named}, sites=STOCKED, crews=[crew(daily=50)], limits=[{"max_standing": 250}])
    assert plan.profit == approx(90 * 48 + 80 * 47) and limit_figures(plan) == [[200, 250]]
    assert row(plan, "A").cause == "limit"


def test_4_a_row_may_have_every_cap_and_the_area_is_what_zones_leave(solver_path):
    """The brook leaves 0.6 ha of A, and does not reach the others."""
    limits = [{"max_volume": 500, "max_standing": 400, "max_ha": 1.65}]
    plan = solve(sites=STOCKED, zones=[{**BROOK, **line((0, 140), (1500, 140))}], limits=limits)
    assert plan.profit == approx(60 * 49 + 90 * 48)
    assert sorted(limit_figures(plan)) == [[1.6, 1.65], [150, 500], [220, 400]]
    assert plan["plan_limits"].query("kind == 'limit'").name.is_unique and "0.05 ha" in row(plan, "C").reason.replace(
        "\xa0", " "
    )


@with_and_without_crews
def test_4_during_counts_the_part_of_a_cut_in_those_days(solver_path, named):
    """A takes ten days and must end by the 17th. So it has at least three of the first ten, which is 0.3 ha."""
    limits = [{"max_ha": 0.3, "during": "01.01-10.01"}]
    plan = solve({"schedule": named}, sites=[site("A", 1000, windows="01.01-17.01")], crews=[crew()], limits=limits)
    assert dates(plan, "A") == ("01-08", "01-17") and limit_figures(plan) == [[0.3, 0.3]]
    assert plan["plan_periods"].start.dt.day.tolist() == [1, 11, 16]


def test_4_a_cut_that_cannot_keep_out_of_those_days_is_left():
    limits = [{"max_volume": 29, "during": "01.01-10.01"}]
    plan = solve(sites=[site("A", 1000, windows="01.01-17.01")], crews=[crew()], limits=limits)
    assert chosen(plan) == set() and row(plan, "A").cause == "limit"


def test_4_a_block_counts_only_its_stands_that_are_under_the_limit():
    sites = [{**BLOCK[0], "standing_m3": 180}, {**BLOCK[1], "standing_m3": 320}]
    plan = solve(sites=sites, limits=[{"lease": "L1", "max_volume": 100, "max_standing": 180, "max_ha": 1}])
    assert chosen(plan) == {"K"} and sorted(limit_figures(plan)) == [[1, 1], [100, 100], [180, 180]]


def test_4_a_blocks_share_goes_by_its_pattern():
    """Pattern Q earns more, but takes 150 m³ from A. B has no patterns."""
    yields = [
        {"site_id": name, "pattern": pattern, "assortment": "pine", "volume": volume}
        for name, pattern, volume in (("A", "P", 100), ("A", "Q", 150), ("B", None, 300))
    ]
    sites = [{key: value for key, value in stand.items() if key != "v_pine"} for stand in BLOCK]
    plan = solve(sites=sites, yields=yields, limits=[{"lease": "L1", "max_volume": 120}])
    assert plan.profit == approx(400 * 48.9) and limit_figures(plan) == [[100, 120]]


def test_4_a_limit_on_logs_warns_when_more_is_felled():
    plan = solve(sites=STOCKED[:1], limits=[{"max_volume": 150}])
    assert any("max_standing" in str(found) and "200" in found.message for found in plan.problems)


def test_4_a_mandatory_site_over_a_limit_is_told_in_its_measure():
    (error,) = errors_in(hp.check(case(sites=[site("A", 1000, mandatory=1)], limits=[{"max_ha": 0.75}])))
    assert "0.25 ha" in error.message.replace("\xa0", " ")


def test_4_only_a_limit_with_no_days_warns_of_a_long_plan():
    two_years = {"end": "2028-12-31"}
    assert "731 days" in said(two_years, limits=[{"max_ha": 5}])
    assert said(two_years, limits=[{"max_ha": 5, "during": "2027-01-01/2027-12-31"}]) == ""


DEEP = site("D", 1000, y=450)  # its centre is 500 m from the road


@with_and_without_crews
def test_7_forwarding_makes_a_site_by_the_road_the_better(solver_path, named):
    """D would earn 49 - 10 × 0.5 on a m³, and B earns 48 - 10 × 0.06."""
    given = {"sites": [DEEP, site("B", 2000)], "crews": [crew()], "limits": [{"max_volume": 100}]}
    plan = solve({"forward_m3km": 10, "schedule": named}, **given)
    assert plan.profit == approx(4740) == row(plan, "B").profit
    assert (plan.number("forward_cost"), plan.number("cutting_cost")) == approx((60, 0))
    assert plan["plan_sites"].forward_km.tolist() == approx([0.5, 0.06])


def test_7_unsold_wood_is_forwarded_too_and_the_work_grows():
    """The effort is 1.2 + 2 × 0.5, so 100 m³ take 22 days."""
    settings = {"forward_m3km": 10, "forward_effort_km": 2}
    plan = solve(settings, sites=[{**DEEP, "effort": 1.2}], crews=[crew()], orders=[order(40)])
    assert plan.profit == approx(40 * 49 - 100 * 5) and row(plan, "D").effort == approx(2.2)
    assert (row(plan, "D").end - row(plan, "D").start).days + 1 == 22


def test_7_wood_is_forwarded_from_what_is_left_of_a_site():
    """The brook moves A's centre from y = 60 to 40."""
    assert solve({"forward_m3km": 100}, zones=[BROOK]).profit == approx(60 * (49 - 4))


def test_7_a_site_that_forwarding_makes_a_loss_says_so():
    left = row(solve({"forward_m3km": 100}, sites=[DEEP, point(2000, site_id="P", v_pine=100)]), "D")
    assert left.cause == "loss" and "loses 1.00 per m³" in left.reason.replace("\xa0", " ")


def test_7_the_thaw_closes_only_its_classes_of_road():
    roads = [line((0, 0), (2000, 0), highway="secondary"), line((2000, 0), (9000, 0), highway="track")]
    sites = [
        site(name, x, windows=days)
        for name, x, days in (("A", 1000, "01.01-20.01"), ("B", 5000, "01.01-20.01"), ("C", 7000, "01.01-21.01"))
    ]
    plan = solve({"thaw": "01.01-20.01", "thaw_classes": "Track, path"}, roads=roads, sites=sites)
    assert plan.profit == approx(100 * 49 + 100 * 43) and dates(plan, "C") == ("01-21", "01-21")
    assert row(plan, "B").cause == "road_closed"


@pytest.mark.parametrize(
    ("words", "other", "is_matched"), [("wet dry", "x", 1), ("wet dry", "wet", 0), ("1 2", "x", 0)]
)
def test_4_a_column_that_the_sites_lack_is_known_by_its_words_unless_in_doubt(words, other, is_matched):
    first, second = words.split()
    sites = [site("A", 1000, A45=first, A46=other), site("B", 3000, A45=second, A46=other)]
    given = {"sites": sites, "limits": [{"Ground class": first, "Allowable cut, m3": 50}]}
    assert ("The sites have no such field" not in said(**given)) == is_matched
    assert [limit.sites for limit in case(**given).limits] == [(0,) if is_matched else (0, 1)]


@pytest.mark.parametrize(("leases", "told"), [(["L1"], ["1 site(s) with 70 m³"]), (["L1", "L2"], []), ([], [])])
def test_wood_that_is_cut_under_no_limit_is_told(leases, told):
    sites = [site("A", 1000, 100, lease="L1"), site("B", 2000, 70, lease="L2")]
    plan = solve(sites=sites, **({"limits": [{"lease": name, "max_volume": 500} for name in leases]} if leases else {}))
    assert [found.message.partition(" are ")[0] for found in plan.problems if "under no limit" in found.message] == told
