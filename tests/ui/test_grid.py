"""The grid marks what cannot be read, and what a begun row still lacks."""

from qgis.PyQt.QtCore import Qt

from harvest_planner.core.case.schema import TABLES
from harvest_planner.ui.tables.grid import Grid, GridRow

ORDERS = TABLES["orders"]
FIELDS = [ORDERS.field(name) for name in ("mill_id", "volume", "start", "steady")]


def test_only_a_wrong_cell_and_a_missing_one_are_tinted(app):
    grid = Grid(ORDERS, FIELDS, [GridRow(1, {"mill_id": "M", "volume": "", "start": "", "steady": "yes"})], {})
    cells = {(line, own.name): grid.item(line, at) for line in (0, 1) for at, own in enumerate(FIELDS)}
    tints = {
        key: cell.background().color().name()
        for key, cell in cells.items()
        if cell.background().style() != Qt.BrushStyle.NoBrush
    }
    assert tints == {(0, "volume"): "#e69500", (0, "steady"): "#d73027"}
    assert "The value is missing" in cells[0, "volume"].toolTip()
    assert grid.fault.startswith("row 1, steady: “yes” is not a number")
