"""Rule 23's closing stock opens next year."""

from cases import order, point, site
from next_year_cases import carried, planned
from pytest import approx

import harvest_planner as hp


def test_the_closing_stock_is_next_years_opening_stock():
    """Of A's 100 m³, the mill takes 60 and the yard keeps 40. Next year those go 0.5 km to the mill."""
    closing = {"storage_id": "Yard", "assortment": "pine", "volume": 70, "price": 30}
    given = {"sites": [site("A", 1000)], "orders": [order(60)], "storages": [point(500, storage_id="Yard")]}
    year = carried(planned(**given, closing=[closing]), **given, closing=[closing])
    assert year.shown["Opening stock, m³"] == {"Yard, pine": "40"} and year.table("closing") == [closing]
    assert hp.solve(year.case).profit == approx(40 * 49.5)
