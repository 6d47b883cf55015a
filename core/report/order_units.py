"""Rule 24: an order's figures in m³, and in its own unit beside that."""

from __future__ import annotations

from collections.abc import Sequence

import pandas as pd

from ..case.parsing.units import unit_label
from ..text import amount, figure, tr
from .content import Listing
from .table_text import cell_text, digits_of

_WHOLE_FROM = 100  # a smaller amount has a decimal, since one MBF or one load is much wood


def beside(m3: float, unit: str | None, unit_m3: float) -> str:
    """Such as " (700 t)", to follow the m³. It is "" for an order in m³, whose `unit` is blank."""
    if pd.isna(unit) or not unit or pd.isna(m3):
        return ""
    units = round(m3 / unit_m3, 1)
    return f" ({amount(units, int(abs(units) < _WHOLE_FROM and units % 1 != 0))}\u00a0{unit_label(unit)})"


def price_beside(price: float, unit: str | None, unit_m3: float) -> str:
    """Such as " (60/t)", to follow the price of a m³."""
    return "" if pd.isna(unit) or not unit else f" ({figure(round(price * unit_m3, 2))}/{unit_label(unit)})"


def order_totals(orders: pd.DataFrame, fields: dict[str, str], title: str = "") -> Listing:
    """The m³ ordered and delivered by these fields and by unit, the largest first. `fields` gives each one's header."""
    orders = orders.assign(unit=orders["unit"].fillna(""), unit_m3=orders["unit_m3"].fillna(1.0))
    totals = orders.groupby([*fields, "unit", "unit_m3"], as_index=False)[["volume", "delivered"]].sum()
    rows = [
        (*names, *(amount(m3) + beside(m3, unit, unit_m3) for m3 in (ordered, delivered)))
        for *names, unit, unit_m3, ordered, delivered in totals.sort_values("volume", ascending=False).to_numpy()
    ]
    header = [*fields.values(), tr("Ordered"), tr("Delivered")]
    return Listing(header, rows, numeric=[len(fields), len(fields) + 1], title=title)


class OrderUnits:
    """The units of the rows of plan_orders, for whatever names an order by its id."""

    def __init__(self, orders: pd.DataFrame) -> None:
        named = orders[orders["unit"].notna()]
        self._units = dict(zip(named["order_id"], zip(named["unit"], named["unit_m3"])))

    def _beside(self, order_id: str, m3: float) -> str:
        return beside(m3, *self._units[order_id]) if order_id in self._units else ""

    def cell(self, order_id: str, m3: float) -> str:
        """Under a header that says m³: "875 (700 t)"."""
        return amount(m3) + self._beside(order_id, m3)

    def volume(self, order_id: str, m3: float) -> str:
        """In a sentence: "875 m³ (700 t)"."""
        return tr("{volume} m³", volume=amount(m3)) + self._beside(order_id, m3)

    def in_cells(self, rows: pd.DataFrame, fields: Sequence[str]) -> pd.DataFrame:
        """With these fields as text, if any of the rows' orders has a unit."""
        if not rows["order_id"].isin(list(self._units)).any():
            return rows
        texts = {}
        for field in fields:
            digits = digits_of(rows[field])
            pairs = zip(rows["order_id"], rows[field])
            texts[field] = [cell_text(m3, digits) + self._beside(order_id, m3) for order_id, m3 in pairs]
        return rows.assign(**texts)
