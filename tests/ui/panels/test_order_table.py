"""The dock's table of orders."""

from cases import order, solve

from harvest_planner.ui.panels.order_table import OrderTable


def test_an_order_in_tonnes_shows_them_beside_its_m3(session):
    orders = [order(700, unit="t"), order(30, 60)]
    table = OrderTable()
    table.show_plan(solve(orders=orders, units=[{"unit": "t", "m3": 1.25}]), "")
    model = table.model()
    shown = [[model.index(row, column).data().replace("\xa0", " ") for column in (2, 3, 4, 8)] for row in (0, 1)]
    assert shown == [["805 (644 t)", "875 (700 t)", "70 (56 t)", "40.00 (50/t)"], ["0", "30", "30", "60.00"]]
