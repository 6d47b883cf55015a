"""A case with a little of everything, whose good plan the verifier's tests spoil."""

from cases import corridor, crew, line, order, point, site

from harvest_planner import Plan

# A and B are cut in the first period, and wait in Y for the order. E has K's road to pay for.
A, B = site("A", 3000, windows="01.01-10.01"), site("B", 3200, windows="01.01-10.01")
K, E = corridor("K", 9000), site("E", 9100, {"oak": 50}, y=1000, windows="16.01-31.01")
MAIN, SPUR = line((0, 0), (20_000, 0)), line((9000, 0), (9000, 2000), built_by="K", cost_km=10)
GIVEN = {
    "sites": [A, B, K, E],
    "roads": [MAIN, SPUR],
    "orders": [order(start="2027-01-16"), order(50, assortment="oak", priority=1)],
    "storages": [point(1000, storage_id="Y")],
    "limits": [{"max_volume": 900}],
    "crews": [crew("C1", 20, **point(0)), crew("C2", 20, **point(0))],
}


def spoilt(plan, table, field, change):
    rows = plan[table]
    if table == "plan_summary":
        values = [str(change(float(value))) if key == field else value for key, value in plan.summary.items()]
        return Plan({**plan.tables, table: rows.assign(value=values)})
    return Plan({**plan.tables, table: rows.assign(**{field: change(rows[field])})})


def more(values):
    return values + 3
