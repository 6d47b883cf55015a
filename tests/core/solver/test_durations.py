"""Rule 3: only the window as the user gave it makes a cut shorter. With no crews table, a day cuts 100 m³."""

import pytest
from cases import case, chosen, crew, dates, order, raw, row, said, site, solve
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.network.survey import survey
from harvest_planner.core.problems import NoFeasiblePlan
from harvest_planner.core.studies.score import score
from harvest_planner.core.verify.plan import verify

ORDERS = [order(9000)]
NAMED = {"schedule": "yes"}
ONE_DAY_LEFT = {
    "earliest": {"earliest": "2027-01-31"},
    "the plan's end": {"windows": "31.01-31.05"},
    "the plan's start": {"windows": "01.09-01.01"},
    "a window outside the plan": {"windows": "10.01-10.01; 01.06-31.10"},
    "a storage that closes": {"storage": "Y"},
}


@pytest.mark.parametrize("fields", ONE_DAY_LEFT.values(), ids=ONE_DAY_LEFT)
def test_a_site_that_does_not_fit_what_is_left_is_not_cut(fields, solver_path):
    storages = [{"storage_id": "Y", "shape": site("", 500)["shape"], "closes": "2027-01-01"}]
    plan = solve(sites=[site("A", 1000, 9000, **fields)], orders=ORDERS, storages=storages)
    assert not chosen(plan) and plan.number("bound") == 0
    assert row(plan, "A").cause == "no_window" and "at least 90 day(s), but only 1 " in row(plan, "A").reason
    assert plan["plan_orders"].cause[0] == "no_supply"


def test_a_site_that_just_fits_is_cut_and_one_day_less_bars_it():
    assert dates(solve(sites=[site("A", 1000, 1000, earliest="2027-01-22")]), "A") == ("01-22", "01-31")
    assert not chosen(solve(sites=[site("A", 1000, 1000, earliest="2027-01-23")]))
    assert not chosen(solve(sites=[site("A", 1000, days=32)]))


def test_a_mandatory_site_that_does_not_fit_is_refused():
    with pytest.raises(NoFeasiblePlan, match="at least 90 day"):
        solve(sites=[site("A", 1000, 9000, mandatory=1)])


def test_the_given_window_caps_the_days_with_one_warning():
    sites = [site("A", 1000, 900, windows="03.01-06.01"), site("B", 2000, days=7, windows="03.01-04.01")]
    plan = solve(sites=[*sites, site("C", 3000, 200, windows="03.01-04.01")], orders=ORDERS)
    assert (dates(plan, "A"), dates(plan, "B")) == (("01-03", "01-06"), ("01-03", "01-04"))
    (warning,) = plan.problems
    assert "A (9 days in 4), B (7 days in 2)." in warning.message and "A (9 days in 4)" in said(sites=sites)


@pytest.mark.parametrize(
    "windows",
    ["27.12-31.12; 01.01-05.01", "2026-12-27/2027-01-02; 2027-01-03/2027-01-05", "27.12-03.01; 30.12-05.01"],
)
def test_windows_that_meet_or_overlap_are_one(windows):
    plan = solve({"start": "2026-12-01"}, sites=[site("A", 1000, 1000, windows=windows)])
    assert dates(plan, "A") == ("12-27", "01-05") and not plan.problems


def test_windows_a_day_apart_are_two():
    plan = solve(sites=[site("A", 1000, 1000, windows="01.01-04.01; 06.01-11.01")])
    assert dates(plan, "A") == ("01-06", "01-11")


@pytest.mark.parametrize("year, last", [(2027, "02-28"), (2028, "02-29"), (2029, "02-28")])
def test_another_years_leap_day_does_not_lengthen_the_window(year, last):
    settings = {"start": f"{year}-01-01", "end": f"{year}-03-31"}
    plan = solve(settings, sites=[site("A", 1000, 9000, windows="01.02-29.02")], orders=ORDERS)
    assert dates(plan, "A") == ("02-01", last)


@pytest.mark.slow
def test_a_freeze_does_not_shorten_a_cut():
    first = solve(sites=[site("A", 1000, 1000, excluded=1)])
    assert dates(solve({"freeze": "2027-01-22"}, first, sites=[site("A", 1000, 1000)]), "A") == ("01-22", "01-31")
    assert not chosen(solve({"freeze": "2027-01-23"}, first, sites=[site("A", 1000, 1000)]))


def test_what_is_left_of_a_paused_site_stays_standing_if_it_does_not_fit():
    """The mean crew cuts 55 m³ a day, so the 900 m³ that are left take 17 days."""
    given = {
        "sites": [site("A", 1000, 1000)],
        "crews": [crew("Quick", 100), crew("Slow", 10, methods="thinning")],
        "actual_cuts": [{"site_id": "A", "start": "2027-01-02", "end": "2027-01-02", "volume": 100, "finished": "no"}],
    }
    assert "stay standing" in said({"freeze": "2027-01-20"}, **given)


def test_a_large_fleet_does_not_hurry_a_site_unless_its_crews_are_named():
    """200 m³ take the mean crew 20 days, and three crews together 7. Ten days are left."""
    given = {"sites": [site("A", 1000, 200, earliest="2027-01-22")], "crews": [crew(name) for name in "XYZ"]}
    assert not chosen(solve(**given))
    named = solve(NAMED, **given)
    assert named.profit == approx(200 * 49) and len(named["plan_crews"]) > 1


@pytest.mark.parametrize("fields", [{"volume": 20, "days": 11}, {"volume": 310}])
def test_named_crews_and_their_bound_leave_a_site_that_no_team_can_fit(fields):
    """The window on 1 January would give a part of the crews' time to a bound that ignored the site's length."""
    sites = [site("A", 1000, windows="01.12-01.01; 22.01-28.02", **fields)]
    plan = solve(NAMED, sites=sites, crews=[crew(name) for name in "XYZ"])
    assert not chosen(plan) and plan.number("final_bound") == 0 and row(plan, "A").cause == "no_window"


def test_a_manual_plan_is_told_of_a_site_that_does_not_fit():
    sites = [site("A", 1000, 1000, earliest="2027-01-31"), site("B", 2000, 4000)]
    scored = score(case(sites=sites, orders=ORDERS), raw("mine", [{"site_id": "A"}, {"site_id": "B"}]))
    assert {problem.feature for problem in scored.broken} == {"A", "B"} and not chosen(scored.optimized)


@pytest.mark.parametrize("fields", [{"earliest": "2027-01-31"}, {"windows": "31.01-31.05"}])
def test_the_verifier_catches_a_hurried_cut(fields):
    hurried = solve(sites=[site("A", 1000, 9000, windows="31.01-31.01")], orders=ORDERS)
    stricter = case(sites=[site("A", 1000, 9000, **fields)], orders=ORDERS)
    assert verify(stricter, survey(stricter, hp.Monitor()), hurried) == ["site A takes 1 days, not 90"]
