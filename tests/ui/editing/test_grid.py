"""The grid marks what cannot be read or is still lacking, and takes pastes as a spreadsheet does."""

import pytest
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QTableWidgetSelectionRange

from harvest_planner.core.case.schema import TABLES
from harvest_planner.core.case.writing.starter import TYPED
from harvest_planner.ui.dialogs.replan_dialog import RECORDS
from harvest_planner.ui.editing.grid import Grid, GridRow

ORDERS = TABLES["orders"]
FIELDS = [ORDERS.field(name) for name in ("mill_id", "volume", "start", "steady")]
AMBER, RED = "#e69500", "#d73027"


def grid_of(*rows, **names):
    return Grid(ORDERS, FIELDS, [GridRow(fid, texts) for fid, texts in enumerate(rows)], names)


def tints(grid):
    brushes = {
        (row, field.name): grid.item(row, column).background()
        for row in range(grid.rowCount())
        for column, field in enumerate(FIELDS)
    }
    return {cell: brush.color().name() for cell, brush in brushes.items() if brush.style() != Qt.BrushStyle.NoBrush}


@pytest.mark.parametrize("name", [*TYPED, *RECORDS])
def test_every_column_of_a_typed_table_has_a_title(app, name):
    grid = Grid(TABLES[name], list(TABLES[name].fields), [], {})
    headers = [grid.horizontalHeaderItem(column).text().split("\n") for column in range(grid.columnCount())]
    titled = [field_name for title, field_name in headers if title[0].isalpha()]
    assert titled == [field.name for field in TABLES[name].fields]


def test_only_a_wrong_cell_and_a_missing_one_are_tinted(app):
    grid = grid_of({"mill_id": "M", "steady": "yes"})
    assert tints(grid) == {(0, "volume"): AMBER, (0, "steady"): RED}
    assert "The value is missing" in grid.item(0, 1).toolTip()
    assert grid.fault.startswith("row 1, steady: “yes” is not a number")


def test_an_unknown_mill_is_marked_but_may_be_added_later(app):
    grid = grid_of({"mill_id": "westbay", "volume": "1"}, {"mill_id": "Wesbay", "volume": "1"}, mill_id=["Westbay"])
    assert tints(grid) == {(1, "mill_id"): AMBER} and not grid.fault
    assert "Did you mean “Westbay”?" in grid.item(1, 0).toolTip()


def test_one_copied_cell_fills_all_that_are_selected(app):
    grid = grid_of(*({"volume": str(n)} for n in range(4)))
    grid.setCurrentCell(2, 0)
    grid.setRangeSelected(QTableWidgetSelectionRange(0, 0, 2, 0), True)
    app.clipboard().setText("Westbay\n")
    grid.paste()
    assert [row.texts["mill_id"] for row in grid.rows()] == ["Westbay", "Westbay", "Westbay", ""]


def test_a_paste_by_keys_leaves_only_the_next_cell_selected(app):
    grid = grid_of()
    app.clipboard().setText("M\t5\n")
    QTest.keyClick(grid, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert [(item.row(), item.column()) for item in grid.selectedItems()] == [(1, 0)]


def test_undoing_a_paste_takes_its_rows_away(app):
    grid = grid_of({"mill_id": "M", "volume": "1"})
    app.clipboard().setText("M\t5\n" * 40)
    grid.paste()
    assert len(grid.rows()) == 41
    QTest.keyClick(grid, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert (len(grid.rows()), grid.rowCount(), grid.currentRow()) == (1, 2, 1)


def test_typing_is_undone_before_an_earlier_deletion(app):
    grid = grid_of({"mill_id": "M", "volume": "1"})
    grid.setCurrentCell(0, 0)
    QTest.keyClick(grid, Qt.Key.Key_Delete)
    grid.setCurrentCell(0, 1)
    QTest.keyClick(grid, "7")
    grid.setCurrentCell(1, 1)
    seen = []
    for _ in range(3):
        seen.append([*grid.rows()[0].texts.values()][:2])
        QTest.keyClick(grid, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert seen == [["", "7"], ["", "1"], ["M", "1"]]
