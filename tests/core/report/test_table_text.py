"""A plan's tables as text."""

from harvest_planner.core.plan.tables import table
from harvest_planner.core.report.table_text import listed


def test_a_column_has_the_same_decimals_throughout():
    rows = table("plan_fleet", [{"sites": 4, "move_km": 104}, {"sites": 120, "move_km": 7.25}])
    assert listed("plan_fleet", rows, ["sites", "move_km"]).rows == [["4", "104.0"], ["120", "7.2"]]
