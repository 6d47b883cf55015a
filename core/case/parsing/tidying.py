"""A table as people keep it, brought to one header over rows of data."""

from __future__ import annotations

from ..raw import RawTable
from ..schema import Table
from .encoding import repair_text
from .headers import find_header_row, named_by_placemark
from .named_once import filled_down
from .totals import without_totals
from .zeros import with_blanks_restored


def tidied(table: Table, raw: RawTable) -> RawTable:
    """The table under its real header, with its text and its blanks repaired, and without blank rows and totals."""
    is_filtered = raw.numbers is not None
    raw = repair_text(raw)
    raw = named_by_placemark(table, raw)
    raw = find_header_row(table, raw)
    raw = with_blanks_restored(table, raw)
    raw = without_totals(table, raw)
    return filled_down(table, raw, is_filtered)
