"""Pins, starting from the last plan, freezing, scoring a manual plan, and comparing."""

import pytest
from cases import case, chosen, corridor, crew, dates, order, point, raw, row, site, solve
from pytest import approx

from harvest_planner import CaseError, Monitor
from harvest_planner.core.report.compare import compare
from harvest_planner.core.studies.score import _Manual, score

SITES = [site("A", 1000), site("B", 1100, 120), site("C", 3000)]


def test_pins_overrule_the_layer_and_the_comparison_tells_their_cost():
    first = solve(sites=SITES, pins=[{"site_id": "C", "start": "2027-01-02", "end": "2027-01-03"}])
    pins = [{"site_id": "A", "cut": "yes"}, {"site_id": "C", "start": "2027-01-10", "end": "2027-01-14"}]
    second = solve(sites=SITES, pins=pins, previous=first)
    comparison = compare(first, second)
    assert dates(second, "C") == ("01-10", "01-14") and list(second["plan_pins"].site_id) == ["A", "C"]
    assert dict(zip(comparison.sites.site_id, comparison.sites.change)) == {"A": "added", "B": "dropped", "C": "moved"}
    assert comparison.verdict.startswith("Profit is down by 968 ")  # 120 × 48.9 less 100 × 49


@pytest.mark.parametrize("end", ["2027-01-31", "2027-12-31"])
@pytest.mark.parametrize("named", ["no", "yes"])
@pytest.mark.slow
def test_the_last_plan_wins_ties(end, named):
    settings, given = {"end": end, "schedule": named, "gap": 0.001}, {"sites": SITES, "crews": [crew(daily=20)]}
    first = solve(settings, pins=[{"site_id": "C", "start": "2027-01-19"}], **given)
    assert set(compare(first, solve(settings, previous=first, **given)).sites.change) == {"same"}


@pytest.mark.parametrize("named", ["no", "yes"])
def test_freezing_keeps_the_past_and_plans_the_rest(named):
    sites = [
        site("Done", 1000, 50, cost_fixed=100),
        site("Begun", 3000, cost_m3=2),
        site("Next", 1100),
        site("Free", 5000),
    ]
    given = {"sites": sites, "crews": [crew(), crew("C2")], "limits": [{"max_volume": 250}], "orders": [order(230)]}
    pins = [
        {"site_id": "Done", "start": "2027-01-01", "end": "2027-01-05"},
        {"site_id": "Begun", "start": "2027-01-07", "end": "2027-01-17"},
        {"site_id": "Free", "cut": "no"},
    ]
    first = solve({"schedule": named}, pins=pins, **given)
    rest = solve({"freeze": "2027-01-12", "schedule": named}, first, **given)
    early = 100 * 5 / 11
    assert chosen(rest) == {"Done", "Begun", "Free"} and row(rest, "Next").cause == "neighbour"
    assert (
        dates(rest, "Done") == ("01-01", "01-05")
        and dates(rest, "Begun") == ("01-07", "01-17")
        and dates(rest, "Free")[0] >= "01-12"
    )
    assert rest.number("frozen_profit") == approx(50 * 49 - 100 + early * 45, abs=0.02)
    assert rest.profit == approx((100 - early) * 45 + 80 * 45, abs=0.1)
    assert (rest["plan_orders"].volume[0], rest["plan_orders"].delivered[0]) == (230, 230)
    again = solve({"freeze": "2027-01-20", "schedule": named}, rest, **given)
    assert again.profit + again.number("frozen_profit") == approx(rest.profit + rest.number("frozen_profit"), abs=0.2)
    assert len(again["plan_crews"]) == (3 if named == "yes" else 0)


def test_freezing_takes_the_stock_from_the_plan_or_from_the_user():
    given = {
        "sites": [site("A", 3000, windows="01.01-05.01")],
        "storages": [point(1000, storage_id="Y")],
        "orders": [order(start="2027-01-25")],
    }
    first = solve(**given)
    assert solve({"freeze": "2027-01-16"}, first, **given).profit == approx(100 * 49)
    counted = [{"storage_id": "Y", "assortment": "pine", "volume": 70}]
    assert solve({"freeze": "2027-01-16"}, first, opening=counted, **given).profit == approx(70 * 49)
    with pytest.raises(CaseError, match="no earlier plan"):
        solve({"freeze": "2027-01-16"}, **given)


def test_a_manual_plan_gets_its_best_flows_and_the_gain():
    result = score(case(sites=SITES), raw("mine", [{"site_id": "a"}]))
    assert (
        not result.broken
        and result.manual.profit == approx(4900)
        and result.optimized.profit == approx(120 * 48.9 + 4700)
    )


@pytest.mark.parametrize("is_mended", [False, True])
def test_both_scored_plans_get_their_time_however_long_the_waiving_takes(monkeypatch, is_mended):
    """Five neighbours in a row, of which the best plan cuts the first, the third and the fifth."""
    sites, monitor, waive = [site(f"S{n}", 1000 + 100 * n) for n in range(5)], Monitor(), _Manual.waive

    def slowly(*args):
        monitor.began -= 1000
        waive(*args)

    monkeypatch.setattr(_Manual, "waive", slowly)
    mine = raw("mine", [{"site_id": own["site_id"]} for own in sites])
    result = score(case(sites=sites), mine, monitor, solve(sites=sites[:2]) if is_mended else None)
    assert len(result.broken) == 4 and result.optimized.profit == approx(100 * (49 + 48.8 + 48.6))
    assert "time_limit" not in (result.manual.status, result.optimized.status)


def test_a_manual_plan_is_told_each_rule_it_breaks():
    sites = [
        *SITES[:2],
        site("C", 3000, windows="01.01-10.01"),
        site("D", 9000, needs="K"),
        corridor("K", 5000, days=9),
        site("E", 12_000, mandatory=1),
        site("F", 14_000, excluded=1),
        site("G", 16_000, needs="L"),
        corridor("L", 7000),
    ]
    mine = [{"site_id": name} for name in "ABFG"] + [{"site_id": "K", "start": "2027-01-01"}]
    mine += [{"site_id": name, "start": "2027-01-05", "end": "2027-01-12"} for name in "CD"]
    result = score(case(sites=sites, limits=[{"max_volume": 500}], crews=[crew(daily=12)]), raw("mine", mine))
    said = " | ".join(f"{problem.feature}: {problem.message}" for problem in result.broken)
    for words in (
        "A: Neighbouring",
        "C: It is cut outside",
        "D: It starts before the road of K",
        "E: It is mandatory",
        "F: It is excluded",
        "L: The plan leaves out",
        "exceeded by 120",
        "fleet is overloaded",
    ):
        assert words in said
    assert len(result.broken) == 8 and result.manual.profit == approx(4900 + 120 * 48.9 + 100 * (47 + 41 + 36 + 34))


def test_a_freeze_carries_the_roadside_stock_with_its_age():
    """It was cut in the period from 1 January, and must wait until the 16th."""
    settings = {"wait_days": 15, "loss_m3day": 0.2}
    given = {"sites": [site("A", 1000, windows="01.01-05.01")], "orders": [order(start="2027-01-16")]}
    first = solve(settings, **given)
    rest = solve({**settings, "freeze": "2027-01-10"}, first, **given)
    assert (rest.number("frozen_profit"), rest.profit) == (0, approx(100 * (49 - 3)))
    assert solve({**settings, "wait_days": 14, "freeze": "2027-01-10"}, first, **given).profit == 0
    counted = [{"site_id": "A", "assortment": "pine", "volume": 70, "date": "2027-01-10"}]
    rest = solve({**settings, "freeze": "2027-01-10"}, first, opening=counted, **given)
    assert rest.profit == approx(70 * (49 - 6 * 0.2))


def test_a_freeze_counts_what_a_steady_month_has_had():
    """January takes 372 m³. It has had A's 300 by the 16th."""
    sites = [site("A", 1000, 300, windows="01.01-15.01"), site("B", 2000, 300, windows="16.01-31.01")]
    given = {"sites": sites, "orders": [order(590, steady=0.2, short_m3=5)]}
    first = solve({"end": "2027-02-28"}, **given)
    rest = solve({"end": "2027-02-28", "freeze": "2027-01-16"}, first, **given)
    assert rest.profit == approx(72 * 48 - 224 * 5) and rest.number("frozen_profit") == approx(300 * 49)
    assert rest["plan_months"].delivered.tolist() == [372, 0]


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


@pytest.mark.parametrize("place", [{"storage_id": "Y"}, {"site_id": "B"}])
def test_undated_opening_stock_is_sold_once_however_often_the_year_is_frozen(place):
    """The 60 m³ of oak go in the first period. A's pine lies at its roadside until the second."""
    given = {
        "sites": [site("A", 1000, windows="01.01-05.01"), site("B", 2000, excluded=1)],
        "storages": [point(2000, storage_id="Y", cost_m3=9)],
        "opening": [{**place, "assortment": "oak", "volume": 60}],
        "orders": [
            order(start="2027-01-16"),
            order(price=70, assortment="oak", end="2027-01-15"),
            order(assortment="oak"),
        ],
    }
    plan = solve({"wait_days": 15}, **given)
    for day in ("2027-01-16", "2027-01-16", "2027-01-20"):
        plan = solve({"wait_days": 15, "freeze": day}, plan, **given)
        assert plan.profit + plan.number("frozen_profit") == approx(60 * 68 + 100 * 49)


def test_a_roadside_that_was_not_counted_keeps_the_plans_stock_and_says_so():
    sites = [site(name, x, windows="01.01-05.01") for name, x in (("A", 1000), ("B", 2000))]
    given = {"sites": sites, "orders": [order(start="2027-01-16")]}
    first, counted = solve({"wait_days": 15}, **given), [{"site_id": "A", "assortment": "pine", "volume": 0}]
    rest = solve({"wait_days": 15, "freeze": "2027-01-10"}, first, opening=counted, **given)
    assert rest.profit == approx(100 * 48) and "roadsides of B were not counted" in rest.problems[0].message
