"""The plan's orders, as a table that a click on a header sorts."""

from __future__ import annotations

from typing import Any

import pandas as pd
from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QAbstractItemView, QTableView

from ...core.plan.tables import LAYOUTS, Plan
from ...core.report.order_units import beside, price_beside
from ...core.report.table_text import cell_text, digits_of
from ...core.text import later, tr
from ..widgets import tip

_TITLES = {field: title for field, (_, title) in LAYOUTS["plan_orders"].fields.items()} | {"short": later("Short, m³")}
_NAMES = ["mill_id", "assortment", "order_id"]  # the fields that are searched
_FIELDS = [
    "mill_id",
    "assortment",
    "short",
    "volume",
    "delivered",
    "start",
    "end",
    "priority",
    "price",
    "order_id",
    "reason",
]
_UNIT = ["unit", "unit_m3"]  # kept after the fields that are shown
_IN_ITS_UNIT = {"short": beside, "volume": beside, "delivered": beside, "price": price_beside}
_ROLE = Qt.ItemDataRole


class _OrderModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.rows = pd.DataFrame(columns=[*_FIELDS, *_UNIT])
        self.digits = dict.fromkeys(_FIELDS, 0)

    def show(self, rows: pd.DataFrame) -> None:
        self.beginResetModel()
        self.rows = rows
        self.digits = {field: digits_of(rows[field]) for field in _FIELDS} | {"price": 2}
        self.endResetModel()

    def rowCount(self, _: QModelIndex | None = None) -> int:  # noqa: N802
        return len(self.rows)

    def columnCount(self, _: QModelIndex | None = None) -> int:  # noqa: N802
        return len(_FIELDS)

    def headerData(self, column: int, orientation: Qt.Orientation, role: int = _ROLE.DisplayRole) -> Any:  # noqa: N802
        if role == _ROLE.DisplayRole and orientation == Qt.Orientation.Horizontal:
            return tr(_TITLES[_FIELDS[column]])
        return None

    def data(self, index: QModelIndex, role: int = _ROLE.DisplayRole) -> Any:
        if role not in (_ROLE.DisplayRole, _ROLE.ToolTipRole, _ROLE.TextAlignmentRole):
            return None
        value = self.rows.iat[index.row(), index.column()]
        if role == _ROLE.TextAlignmentRole:
            side = Qt.AlignmentFlag.AlignRight if pd.api.types.is_number(value) else Qt.AlignmentFlag.AlignLeft
            return side | Qt.AlignmentFlag.AlignVCenter
        if role == _ROLE.ToolTipRole:
            return tip(self.rows["reason"].iat[index.row()] or "")
        field = _FIELDS[index.column()]
        text = cell_text(value, self.digits[field])
        if field in _IN_ITS_UNIT:
            text += _IN_ITS_UNIT[field](value, *(self.rows[name].iat[index.row()] for name in _UNIT))
        return text

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.show(self.rows.sort_values(_FIELDS[column], ascending=order == Qt.SortOrder.AscendingOrder, kind="stable"))


class OrderTable(QTableView):
    mill_chosen = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.orders = _OrderModel()
        self.setModel(self.orders)
        self.setSortingEnabled(True)
        self.sortByColumn(_FIELDS.index("short"), Qt.SortOrder.DescendingOrder)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setWordWrap(False)
        if (side := self.verticalHeader()) is not None:
            side.hide()
            side.setMinimumSectionSize(self.fontMetrics().height())
            side.setDefaultSectionSize(self.fontMetrics().height() + 3)
        self.clicked.connect(lambda index: self.mill_chosen.emit(self.orders.rows["mill_id"].iat[index.row()]))

    def show_plan(self, plan: Plan, wanted: str) -> None:
        """Only the orders with `wanted` in one of their names."""
        rows = plan["plan_orders"]
        rows = rows.assign(short=(rows["volume"] - rows["delivered"]).clip(lower=0).round(1))[[*_FIELDS, *_UNIT]]
        wanted = wanted.strip().casefold()
        self.orders.show(rows[[any(wanted in name.casefold() for name in names) for names in rows[_NAMES].to_numpy()]])
        if (header := self.horizontalHeader()) is not None:
            self.orders.sort(header.sortIndicatorSection(), header.sortIndicatorOrder())
            header.setResizeContentsPrecision(50)
        self.resizeColumnsToContents()
