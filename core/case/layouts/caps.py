"""An allowable cut with species or felling methods across the top."""

from __future__ import annotations

from ..parsing import cells, units
from ..parsing.headers import columns_of, is_figure
from ..parsing.totals import is_total
from ..raw import RawTable
from ..schema import METHODS, TABLES
from ..tables.species_groups import group_of, groups_named_by
from .reshaping import unpivoted, without_columns


def one_row_a_cap(raw: RawTable) -> RawTable:
    """An allowable cut with a column for each felling method, or for each species, all in one unit.

    Their total is dropped, since it is no limit of its own.
    """
    parts = [units.split_off_unit(header) for header in raw.headers]
    answered = *columns_of(TABLES["limits"], raw).values(), *raw.answers.left_out
    free = {column: name for column, (name, _) in enumerate(parts) if raw.headers[column] not in answered}
    of_figures = {column: name for column, name in free.items() if any(is_figure(row[column]) for row in raw.rows)}
    totals = [column for column, name in of_figures.items() if is_total(name)]
    names = {column: name for column, name in of_figures.items() if column not in totals}
    if len(names) < 2 or len({parts[column][1] for column in names}) > 1:
        return raw
    if all(cells.method(name) in METHODS for name in names.values()):
        criterion = "method"
    elif all(group_of(name) or groups_named_by(name) for name in names.values()):
        criterion = "species"
    else:
        return raw
    unit = parts[min(names)][1].strip("()[]") or _unit_down_the_side(raw)
    long = unpivoted(raw, "limits", names, [criterion, f"Volume ({unit})" if unit else "Volume"])
    return without_columns(long, [long.headers.index(raw.headers[column]) for column in totals])


def _unit_down_the_side(raw: RawTable) -> str:
    """That of “Annual cut, t”, where this heads the only row."""
    return units.split_off_unit(cells.name_or_empty(raw.rows[0][0]))[1].strip("()[]") if len(raw.rows) == 1 else ""
