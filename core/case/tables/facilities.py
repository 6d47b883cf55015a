"""Mills, storages and quarries."""

from __future__ import annotations

from ..model import Facility
from .names import Ids

_FIELDS = "cost_m3", "capacity", "closes", "hours", "bays"  # each table has some of them


def read_facilities(ids: Ids) -> list[Facility]:
    rows = ids.rows
    facilities = []
    for row, name in enumerate(ids.names):
        given = {field: rows[field][row] for field in _FIELDS if field in rows.values and rows[field][row] is not None}
        facilities.append(Facility(name, rows.raw.fids[row], rows.point(row), **given))
    return facilities
