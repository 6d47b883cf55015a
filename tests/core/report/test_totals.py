"""The plan added up by month and by assortment."""

from cases import order, site, solve
from reporting import number

from harvest_planner.core.report import totals, words


def test_the_months_and_the_assortments_add_up_to_the_same_totals():
    """Each month and each assortment has 100.4 m³, which sell for 5120.4 and are hauled for 100.4."""
    names = ("ash", "elm", "oak")
    sites = [
        site(name, 1000, {name: 100.4}, method="thinning", windows=f"01.0{n}-20.0{n}")
        for n, name in enumerate(names, 1)
    ]
    orders = [order(price=51, assortment=name, month=n, year=2027) for n, name in enumerate(names, 1)]
    plan = solve({"end": "2027-03-31"}, sites=sites, orders=orders)
    money = {name: number(text) for name, text in words.money_rows(plan)}
    for listing, expected in (
        (totals.by_month(plan), [3, 301, 301, money["Revenue"], -money["Hauling"]]),
        (totals.by_assortment(plan), [301, 301, money["Revenue"]]),
    ):
        *rows, total = ([*map(number, row[1 : len(expected) + 1])] for row in listing.rows)
        assert [*map(sum, zip(*rows))] == total == expected
