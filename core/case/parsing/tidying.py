"""A table as people keep it, brought to one header over rows of data."""

from __future__ import annotations

from ..raw import RawTable
from ..schema import Table
from .encoding import repair_text
from .headers import find_header_row, named_by_placemark
from .totals import without_totals


def tidied(table: Table, raw: RawTable) -> RawTable:
    """The table with its encoding repaired, under its real header, and without blank rows and totals."""
    raw = repair_text(raw)
    raw = named_by_placemark(table, raw)
    raw = find_header_row(table, raw)
    return without_totals(table, raw)
