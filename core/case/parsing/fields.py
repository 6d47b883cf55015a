"""One cell, parsed and checked as the schema's field says."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from ...text import amount, tr
from ..schema import HOURS, M3, Field, Kind
from . import cells, dates, road_cells
from .cells import BadCell, Habits
from .statuses import is_done
from .times import UnreadHours, duration
from .week_hours import week_hours
from .weekdays import weekdays

_PARSERS: dict[Kind, Callable[[Any], Any]] = {  # of the kinds that do not depend on the table's habits
    Kind.NAME: cells.name,
    Kind.NAMES: cells.names,
    Kind.FLAG: cells.flag,
    Kind.STATUS: is_done,
    Kind.METHOD: cells.method,
    Kind.SPEED: road_cells.speed,
    Kind.DIRECTION: road_cells.direction,
    Kind.STRUCTURE: road_cells.structure,
    Kind.PERCENT: cells.percent,
    Kind.TAG: lambda value: cells.fold(cells.name(value)),
    Kind.WEIGHT: road_cells.weight,
    Kind.TIMES: week_hours,
    Kind.ANY: lambda value: value,
}
_NO_END = re.compile(r"(and |& |or )?(over|above|more|beyond|up)|no limit|\+|∞|и (более|выше)")  # of the last band
_HOURS = re.compile(r"(?<=\d) ?(h|hrs?|hours|ч|часов)\.?$", re.IGNORECASE)
_DAYS_A_WEEK = re.compile(r"(?<=^[1-7])[ -]?(days?|дн[яе]й?|дня)(( ?/ ?| a | per | )(week|wk))?$", re.IGNORECASE)


def unread_hours(value: Any, error: BadCell) -> tuple[str, str]:
    """The message and the remedy for a mill's hours that cannot be read."""
    sentences = [
        tr("“{value}” cannot be read as hours.", value=value),
        error.message if isinstance(error, UnreadHours) else "",
        tr("No trips can be made until these hours are corrected."),
    ]
    usual_remedy = tr("Write them as Mo-Fr 07:00-16:00; Sa 08:00-12:00, or clear them if it is always open.")
    return " ".join(filter(None, sentences)), error.remedy or usual_remedy


def is_filler(spec: Field, value: Any) -> bool:
    """Whether a dash, NULL or the like stands for a blank here."""
    if spec.name == "max_km" and isinstance(value, str) and _NO_END.fullmatch(cells.fold(cells.tidy(value))):
        return True
    return not spec.required and spec.kind is not Kind.NAME and cells.says_nothing(value)


def parse_cell(spec: Field, value: Any, habits: Habits, factor: float = 1.0) -> Any:
    """The cell's value, or the field's default where it is blank. `factor` converts a number to the field's unit."""
    if cells.is_blank(value) or is_filler(spec, value):
        if spec.required and spec.kind is not Kind.ANY:
            raise BadCell(tr("The value is missing."), tr("Fill it in, or delete the row."))
        return spec.default
    if isinstance(value, str) and "\ufffd" in value:
        raise BadCell(
            tr("“{value}” has unreadable letters.", value=value),
            tr("Choose the right encoding in the layer's properties, or save the table as UTF-8."),
        )
    _refuse_if_unsound(spec, value)
    if spec.kind is Kind.SPEED and factor != 1 and isinstance(speed := road_cells.speed(value), float):
        return (
            speed if re.search(r"[^\W\d]", str(value)) else speed * factor
        )  # a unit in the cell overrules the header's
    if spec.kind in _PARSERS:
        return _PARSERS[spec.kind](value)
    if spec.kind is Kind.DATE:
        return dates.day(value, habits)
    if spec.kind is Kind.DATE_OR_YEAR:
        return dates.day_or_year(value, habits)
    if spec.kind is Kind.SPANS:
        return dates.spans(value, habits)
    if spec.kind is Kind.METHODS:
        return cells.methods(value, habits)
    if isinstance(value, str) and (spec.kind is Kind.WEEK or spec.unit == HOURS):
        value = (_DAYS_A_WEEK if spec.kind is Kind.WEEK else _HOURS).sub("", value)
    if spec.kind is Kind.WEEK and not _is_number(value):
        return weekdays(value)
    return _number(spec, value, habits, factor)


def _is_number(value: Any) -> bool:
    try:
        cells.number(value, small=True)
    except BadCell:
        return False
    return True


def _number(spec: Field, value: Any, habits: Habits, factor: float) -> float:
    if spec.is_share:
        result = cells.share(value, habits)
    elif spec.unit == HOURS and (hours := duration(value)) is not None:
        result = hours
    else:
        result = cells.number(value, habits, small=spec.high < 1000)
    if not str(value).strip().endswith("%"):
        result *= factor
    if spec.positive and result <= 0:
        raise BadCell(tr("“{value}” is not above 0.", value=value), tr("Type a number above 0."))
    if result < 0 <= spec.low:
        raise BadCell(tr("“{value}” is negative.", value=value), tr("Type 0 or more."))
    if not spec.low <= result <= spec.high:
        remedy = tr("Type a number from {low} to {high}.", low=amount(spec.low), high=amount(spec.high))
        raise BadCell(tr("“{value}” is out of range.", value=value), remedy)
    if spec.kind is Kind.WHOLE and not result.is_integer():
        raise BadCell(tr("“{value}” is not a whole number.", value=value), tr("Round it."))
    return int(result) if spec.kind is Kind.WHOLE else result


def _refuse_if_unsound(spec: Field, value: Any) -> None:
    """Raise BadCell for a spreadsheet's failed formula, and for a merged volume, which would count twice."""
    if isinstance(value, cells.Broken):
        if value.startswith("="):
            message = tr("The formula {value} has no saved value.", value=value)
            raise BadCell(message, tr("Open the workbook in a spreadsheet program and save it."))
        raise BadCell(tr("The cell's formula ends in {value}.", value=value), tr("Correct the formula."))
    if isinstance(value, cells.Shared) and spec.unit == M3:
        raise BadCell(tr("One volume is merged over several cells."), tr("Unmerge them, and give each its own part."))
