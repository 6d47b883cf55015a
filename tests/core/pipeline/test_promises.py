"""What a plan promises on cases of unusual shape. Wood sells at 50 and hauls at 1 per m³ and km."""

import numpy as np
import pandas as pd
import pytest
from cases import case, chosen, corridor, crew, dates, order, point, row, said, site, solve
from pytest import approx

from harvest_planner import CaseError, Monitor, Plan
from harvest_planner.core import pipeline
from harvest_planner.core.plan.tables import summary_table
from harvest_planner.core.report.words import gap_sentence

YEAR, NAMED = {"end": "2027-12-31"}, {"end": "2027-12-31", "schedule": "yes"}
ORDINARY = [site(f"S{n}", 1000 * n) for n in range(1, 7)]  # 100 m³ each, which earn 27,900 in all


def test_a_priority_is_filled_however_dear_its_road(solver_path):
    sites = [*ORDINARY, corridor("K", 9000, cost_fixed=100_000), site("O", 10_000, {"oak": 10}, needs="K")]
    plan = solve(YEAR, sites=sites, orders=[order(), order(10, assortment="oak", priority=1)])
    assert plan.number("priority_1_delivered") == 10 and plan.profit == approx(27_900 - 100_000 + 10 * 40)


def test_a_priority_that_whole_sites_cannot_fill_yields_its_tolerance(solver_path):
    """The limit leaves room for one of the two, though for 150 m³ of them in parts. Of that one's 100 m³, the priority
    at 10 may yield a tenth to the order at 90.
    """
    sites = [site("A", 1000), site("B", 2000)]
    orders = [order(200, 10, priority=1), order(200, 90)]
    plan = solve({**YEAR, "priority_tolerance": 0.1}, sites=sites, orders=orders, limits=[{"max_volume": 150}])
    assert plan.profit == approx(90 * 9 + 10 * 89, abs=0.05) and plan.status != "optimal"
    assert "no plan that gives the priorities as much" in gap_sentence(plan)


@pytest.mark.slow
def test_no_site_is_cut_whose_removal_is_a_plain_gain():
    rng, sites = np.random.default_rng(3), []
    for n, volume in enumerate(np.clip(rng.lognormal(6, 1.3, 120), 20, 16_000).round()):
        pine = volume * rng.random()
        wood = {"pine": pine, "oak": volume - pine}
        sites.append(site(f"S{n}", 150 * (n + 1), wood, cost_m3=rng.uniform(15, 30), cost_fixed=300))
    months = [order(1000, assortment=a, month=month, year=2027) for month in range(1, 13) for a in ("pine", "oak")]
    made = case({**YEAR, "gap": 0.1, "time_limit": 10}, sites=sites, orders=months)
    cut = pipeline.solve(made)["plan_sites"].query("selected == 1")
    assert (cut.profit >= 0).all() and (cut.sold > 0).all()


def test_a_case_too_large_for_a_laptop_is_refused_at_once():
    wood = {f"w{n}": 1 for n in range(100)}
    orders = [order(assortment=name, start=f"2027-{1 + n % 12:02}-{2 + n % 13:02}") for n, name in enumerate(wood)]
    storages = [point(50 * n, storage_id=f"Y{n}") for n in range(1, 101)]
    assert "need too much memory" in said(YEAR, sites=[site("A", 1000, wood)], orders=orders, storages=storages)


def test_running_out_of_memory_is_no_traceback(monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr(pipeline, "optimize", exhausted)
    with pytest.raises(CaseError, match="ran out of memory"):
        solve()


def test_named_crews_take_at_least_a_sites_own_days(solver_path):
    plan = solve({"schedule": "yes"}, sites=[site("A", 1000, days=31)], crews=[crew(daily=100)])
    assert dates(plan, "A") == ("01-01", "01-31")


@pytest.mark.slow
def test_crews_do_not_zigzag():
    """Ninety sites lie 200 m apart along the road. Two crews need 17.8 km for them, less one step."""
    rng = np.random.default_rng(0)
    sites = [site(f"S{n}", 200 * at, int(rng.integers(100, 500))) for n, at in enumerate(1 + rng.permutation(90))]
    crews = [crew("C1", 100), crew("C2", 100)]
    plan = solve({**NAMED, "gap": 0.005}, sites=sites, orders=[order(90_000)], crews=crews)
    assert len(chosen(plan)) == 90 and plan.number("move_km") <= 17.6 * 1.05


def test_an_idle_fleet_is_not_blamed():
    volumes = [610, 293, 210, 314, 377, 597, 398, 200, 334, 480, 597, 550]
    sites = [site(f"S{n}", 600 * n, volume, cost_m3=25) for n, volume in enumerate(volumes, 1)]
    given = {"orders": [order(1500, 80)], "tariffs": [{"rate_m3": 3, "rate_m3km": 0.12}], "crews": [crew(daily=130)]}
    reasons = solve({**NAMED, "gap": 0.005}, sites=sites, **given)["plan_sites"].reason.dropna()
    assert len(reasons) and not reasons.str.contains("crew").any()


def test_check_finds_mandatory_sites_that_overload_the_fleet():
    sites = [site(name, x, 200, mandatory=1) for name, x in (("A", 1000), ("B", 2000))]
    assert "The fleet cannot cut all the mandatory sites" in said(sites=sites, crews=[crew()])


def test_fixed_dates_that_overload_the_fleet_are_named_as_the_cause():
    pins = [{"site_id": "A", "start": "2027-01-04", "end": "2027-01-05"}]
    told = said(sites=[site("A", 1000, 200)], crews=[crew()], pins=pins)
    assert "The dates of A are fixed: 04.01.2027 – 05.01.2027" in told


def test_the_final_bound_covers_a_crew_that_is_quicker_than_the_average():
    """The average crew needs 20 days, and gets three quarters of the wood out while the order is open."""
    given = {
        "sites": [site("A", 1000, 400)],
        "orders": [order(end="2027-01-15")],
        "crews": [crew("C1", 10), crew("C2", 30)],
    }
    plan = solve({"schedule": "yes"}, **given)
    assert plan.profit == approx(400 * 49) == plan.number("final_bound")
    assert plan.number("final_gap") == 0 and gap_sentence(plan) == "Proven: no plan earns more."


def test_the_sentence_gives_the_gap_of_the_plan_that_is_handed_over():
    sites = [site("A", 1000, 150), site("B", 2000, 160)]  # they fill January to the hour, leaving none for the move
    plan = solve({"schedule": "yes"}, sites=sites, crews=[crew()])
    assert plan.status != "optimal"
    assert plan.number("final_gap") == approx(150 * 49 / (150 * 49 + 160 * 48), abs=1e-4)
    assert gap_sentence(plan).startswith("Proven within 48.91")


def test_named_crews_stretch_days_that_are_too_few_for_a_mandatory_site(solver_path):
    plan = solve(NAMED, sites=[site("A", 1000, 900, days=10, mandatory=1)], crews=[crew()])
    assert row(plan, "A").end - row(plan, "A").start == pd.Timedelta(days=89)


def test_days_that_are_too_few_do_not_keep_a_site_from_a_priority(solver_path):
    given = {"sites": [site("A", 1000, 900, days=10, cost_m3=60)], "orders": [order(900, priority=1)]}
    assert solve(NAMED, crews=[crew()], **given).number("priority_1_delivered") == 900


def test_check_finds_mandatory_sites_whose_days_overload_the_named_crews():
    sites = [site(name, x, 10, days=150, mandatory=1) for name, x in (("A", 1000), ("B", 2000), ("C", 3000))]
    assert "m³ short, between 2027-01-01 and 2027-12-31" in said(NAMED, sites=sites, crews=[crew()])
    assert said(YEAR, sites=sites, crews=[crew()]) == ""


def test_a_priority_that_a_quick_crew_fills_is_not_called_short():
    given = {"sites": [site("A", 1000, 400)], "orders": [order(400, end="2027-01-15", priority=1)]}
    plan = solve({"schedule": "yes"}, crews=[crew("C1", 10), crew("C2", 30)], **given)
    assert plan.number("priority_1_delivered") == 400 and plan.number("short_priorities") == 0


def test_a_site_that_a_short_priority_needs_is_not_blamed_for_its_loss():
    sites = [site("A", 1000, mandatory=1), site("O", 2000, {"oak": 90}, cost_m3=60)]
    orders = [order(), order(90, assortment="oak", priority=1)]
    plan = solve(sites=sites, orders=orders, limits=[{"max_volume": 150}])
    assert row(plan, "O").cause == "limit" and "the limits on the cut" in plan["plan_orders"].reason.iloc[1]


def test_a_loss_for_a_prioritys_sake_is_told():
    sites = [site("A", 1000), site("O", 2000, {"oak": 10}, cost_fixed=3000)]
    plan = solve(sites=sites, orders=[order(), order(10, assortment="oak", priority=1)])
    assert "To fill the priorities, sites are cut at a loss of 2\xa0520: O." in set(plan["problems"].message)


@pytest.mark.parametrize("stage", ["Proving how much is possible", "Choosing sites and dates"])
def test_a_stopped_run_is_no_worse_than_the_plan_it_began_with(stage):
    rng = np.random.default_rng(1)
    volumes, days = rng.lognormal(5.5, 1, 14).round(), rng.choice([None, 20, 40], 14)
    given = {
        "sites": [site(f"S{n}", 900 * (n + 1), volumes[n], days=days[n], cost_m3=20) for n in range(14)],
        "orders": [order(500, 40 + 5 * (month % 3), month=month, year=2027) for month in range(1, 7)],
        "crews": [crew("C1", 4), crew("C2", 16)],
    }
    made = case({"end": "2027-06-30", "schedule": "yes", "gap": 0.1}, **given)
    monitor = Monitor(lambda progress: progress.stage == stage and monitor.stop())
    first = pipeline.solve(made)
    again = pipeline.solve(made, first, monitor)
    assert again.status == "stopped" and again.profit >= first.profit - 0.01
    assert monitor.state.profit == approx(again.profit)


def test_a_gap_too_wide_to_mean_much_is_given_in_money_alone():
    plan = solve()
    summary = summary_table({**plan.summary, "final_gap": 0.6, "final_bound": plan.profit + 7350})
    sentence = gap_sentence(Plan({**plan.tables, "plan_summary": summary}))
    assert sentence.replace("\xa0", " ") == "Proven only that no plan can earn over 7 350 more."


@pytest.mark.parametrize("settings, crews", [({}, None), (NAMED, [crew(daily=100)])])
def test_no_site_is_cut_for_nothing_where_cutting_is_free(solver_path, settings, crews):
    assert chosen(solve(settings, sites=ORDINARY, orders=[order(200)], crews=crews)) == {"S1", "S2"}


def test_a_first_plan_that_is_within_the_gap_still_gets_its_best_flows():
    """Greedy flows take a part from every site, so that all would be felled."""
    sites = [site(f"S{n}", 150 * n) for n in range(1, 7)]
    assert chosen(solve({**YEAR, "gap": 0.05}, sites=sites, orders=[order(200)])) == {"S1", "S2"}
