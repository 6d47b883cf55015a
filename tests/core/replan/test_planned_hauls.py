"""What the last plan has hauled by the day of a re-plan, and what it has left waiting."""

import pytest
from cases import order, point, site, solve
from pytest import approx
from replan_cases import delivered


def test_wood_that_passes_a_storage_is_not_sold_before_it_is_cut():
    given = {
        "sites": [site("A", 3000, storage="Y")],
        "storages": [point(1000, storage_id="Y")],
        "pins": [{"site_id": "A", "start": "2027-01-12", "end": "2027-01-12"}],
    }
    rest = solve({"freeze": "2027-01-11"}, solve(**given), **given)
    assert delivered(rest) == 100 and rest.number("frozen_profit") == 0


@pytest.mark.slow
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
