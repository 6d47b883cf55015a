"""The setting yield_factors. A, B and C have 310, 280 and 310 m³, and are cut in January, February and March."""

import hauling
import pytest
from cases import case, order, site, solve
from pytest import approx
from replan_cases import LEASE, QUARTER, cut, replan

import harvest_planner as hp
from harvest_planner.core import pipeline
from harvest_planner.core.replan import correcting
from harvest_planner.core.verify.plan import PlanFault

HALF = {"yield_factors": "0.5"}


def volumes(plan):
    return list(plan["plan_sites"].volume)


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


def test_what_is_cut_or_begun_keeps_its_volume_and_no_factor_is_applied_twice(first):
    february = replan(first, "02-01", {"yield_factors": "0.9"})
    assert volumes(february) == approx([310, 252, 279]) and february.number("frozen_profit") == approx(310 * 49)
    assert volumes(replan(february, "02-01", {"yield_factors": "0.9"})) == approx([310, 252, 279])
    assert volumes(replan(february, "02-01")) == approx([310, 280, 310])
    later = replan(february, "02-15", HALF)
    assert volumes(later) == approx([310, 252, 155]) and later["plan_orders"].delivered[0] == approx(717)
    assert list(later["plan_sites"].correction) == [None, "0.9", "0.5"]
    certain = hp.risk(case({**QUARTER, "volume_error": 0}, **LEASE), later, 20)
    assert certain.number("risk_profit_median") == approx(later.profit)


def test_a_site_that_the_records_say_was_not_cut_is_corrected(first):
    lease = {**LEASE, "sites": [site("A", 1000, 310), *LEASE["sites"][1:]]}
    plan = replan(first, "02-01", HALF, lease, actual_cuts=[cut("A", volume=0)])
    assert volumes(plan) == approx([155, 140, 155])


def test_factors_by_assortment_reach_blocks_and_parts_but_not_the_standing_volume():
    wood = {"pine": 100, "oak": 50}
    sites = [site("A", 950, wood, block="K"), site("B", 1050, wood, block="K"), site("D", 5000, wood, standing_m3=200)]
    settings = {"yield_factors": "0.9; PINE: 0.5", "split_ha": 0.6, "neighbours": "no"}
    plan = solve(settings, sites=sites, orders=[order(assortment="pine;oak")])
    assert plan["plan_yields"].groupby("assortment").volume.sum().to_dict() == approx({"pine": 150, "oak": 135})
    assert list(plan["plan_stands"].volume) == approx([95, 95, 47.5, 47.5], abs=0.01)
    assert plan["plan_sites"].standing.sum() == approx(200)


def test_the_trips_carry_the_corrected_wood():
    given = {"sites": [hauling.site("A", 10, 50)]}
    assert hauling.trips(HALF, **given).number("trips_sold") == approx(25)


def test_the_verifier_notices_factors_that_are_missing_or_applied_twice(monkeypatch):
    once = correcting.corrected

    def twice(site, correction):
        return once(correcting.replace(once(site, correction), correction=""), correction)

    with monkeypatch.context() as patch, pytest.raises(PlanFault, match="the wood of site A is not its share"):
        patch.setattr(correcting, "corrected", twice)
        solve(HALF)
    monkeypatch.setattr(pipeline, "corrected_from_now", lambda rest, past: (rest, past))
    with pytest.raises(PlanFault, match="site A has other factors"):
        solve(HALF)
