"""A run changes the last plan only where that pays the price. Wood sells at 50 and hauls at 1 per m³ km."""

import numpy as np
import pytest
from cases import case, chosen, crew, order, row, site, solve
from pytest import approx

from harvest_planner import Monitor, Plan
from harvest_planner.core import pipeline
from harvest_planner.core.progress import Deadline
from harvest_planner.core.report import replan_words
from harvest_planner.core.report.compare import compare
from harvest_planner.core.solver.bound.prover import Prover

YEAR = {"end": "2027-12-31"}
SITES = [site("A", 1000), site("B", 1100, 120), site("C", 3000)]


@pytest.mark.parametrize(
    ("month", "price", "cut", "named"),
    [
        ("06", 480, "B", "no"),
        ("06", 490, "A", "yes"),
        pytest.param("01", 160, "B", "yes", marks=pytest.mark.slow),
        pytest.param("01", 163, "A", "no", marks=pytest.mark.slow),
    ],
)
def test_a_change_is_made_only_if_it_earns_its_price(solver_path, month, price, cut, named):
    """B earns 968 more than its neighbour A. The swap is two changes, each thrice as dear in January."""
    windows, settings = f"01.{month}-20.{month}", {**YEAR, "schedule": named}
    given = {"sites": [site("A", 1000, windows=windows), site("B", 1100, 120, windows=windows)], "crews": [crew()]}
    first = solve(settings, pins=[{"site_id": "A"}], **given)
    second = solve({**settings, "change_cost": price}, first, **given)
    assert chosen(second) == {cut} and second.number("final_bound") >= 120 * 48.9 - 0.01
    assert replan_words.stillness_sentence(second).startswith("Staying near the last plan costs 968:") == (cut == "A")


@pytest.mark.parametrize(("price", "name"), [(190, "C2"), (210, "C1")])
@pytest.mark.slow
def test_another_crew_costs_half_the_price(solver_path, price, name):
    """C1 has become dearer by 100 for the site."""
    settings, sites = {**YEAR, "schedule": "yes"}, [site("A", 1000, windows="01.06-20.06")]
    first = solve(settings, sites=sites, crews=[crew("C1")])
    second = solve({**settings, "change_cost": price}, first, sites=sites, crews=[crew("C1", cost_m3=1), crew("C2")])
    assert row(second, "A").crews == name and row(second, "A").start == row(first, "A").start


@pytest.mark.slow
def test_swapping_a_site_for_its_neighbour_leaves_the_others_alone():
    rng = np.random.default_rng(1)
    woods = [{"pine": pine, "oak": oak} for pine, oak in rng.integers(50, 300, (40, 2)).tolist()]
    sites = [site(f"S{n}", 450 * (n + 1), wood) for n, wood in enumerate(woods)]
    sites.append(site("Twin", 450 * 5 + 100, {"pine": woods[4]["pine"], "oak": woods[4]["oak"] - 20}))
    months = [(name, month) for name in ("pine", "oak") for month in range(1, 13)]
    orders = [order(450, 45 + month % 4, assortment=name, month=month, year=2027) for name, month in months]
    given = {"sites": sites, "orders": orders, "crews": [crew(f"C{n}", 12) for n in range(3)]}
    settings = {**YEAR, "schedule": "yes", "gap": 0.04}
    first = None
    for _ in range(2):  # the second run makes the changes that pay with or without the swap
        first = solve(settings, first, pins=[{"site_id": "S4"}], **given)
    second = solve({**settings, "seed": 1}, first, pins=[{"site_id": "S4", "cut": "no"}, {"site_id": "Twin"}], **given)
    changes = compare(first, second).sites
    assert len(chosen(first)) > 25 and (changes.days.abs() > 3).sum() <= 6
    assert second.profit >= first.profit - 20 * 50 - 0.002 * first.profit


@pytest.mark.parametrize("end", ["2027-01-31", "2027-12-31"])
@pytest.mark.parametrize("named", ["no", "yes"])
@pytest.mark.slow
def test_the_last_plan_wins_ties(end, named):
    settings, given = {"end": end, "schedule": named, "gap": 0.001}, {"sites": SITES, "crews": [crew(daily=20)]}
    first = solve(settings, pins=[{"site_id": "C", "start": "2027-01-19"}], **given)
    assert set(compare(first, solve(settings, previous=first, **given)).sites.change) == {"same"}


def test_the_last_plans_prices_give_its_bound_at_once_and_wrong_ones_do_no_harm():
    given = {"sites": [site("A", 1000), site("B", 1100, 120), site("C", 3000)], "orders": [order(150)]}
    first, best = solve(YEAR, **given), 120 * 48.9 + 30 * 47
    prepared = pipeline.prepare(case(YEAR, **given), None, Monitor())
    earlier = first["plan_prices"].set_index("key").season.to_dict()
    prover = Prover(prepared.case, prepared.survey, prepared.formulation, False, pipeline.PARAMS.bound, earlier)
    prover.aim(np.empty(0), Deadline(Monitor(), 0))
    assert prover.bound(np.empty(0)) * prepared.formulation.model.unit == approx(best, rel=1e-2)
    spoilt = Plan({**first.tables, "plan_prices": first["plan_prices"].assign(season=-np.inf, final=np.inf)})
    assert solve(YEAR, spoilt, **given).profit == approx(best)
