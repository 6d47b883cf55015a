"""Settings from the settings table and from the caller, who has the last word."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...problems import Problem, Severity
from ...text import did_you_mean, iso, tr
from ..model import Settings
from ..outside import osm
from ..parsing import dates
from ..parsing.cells import BadCell, Habits, fold
from ..parsing.headers import plain
from ..parsing.rows import ParsedRows, parse_cell
from ..schema import CASE_FORMAT, MOST_DAYS, SETTINGS

_KEYS = {plain(name): name for name in SETTINGS}
_MARKS = {"": "", "comma": ",", ",": ",", "запятая": ",", "point": ".", ".": ".", "dot": ".", "точка": "."}


def parse_setting(key: str, value: Any, habits: Habits = Habits()) -> tuple[str, Any]:
    """The setting's proper name and its value. Raises KeyError for an unknown name, BadCell for a bad value."""
    name = _KEYS[plain(key)]
    result = parse_cell(SETTINGS[name], value, habits)
    if name == "decimal_mark":
        if fold(result) not in _MARKS:
            raise BadCell(tr("“{value}” is not a decimal mark.", value=value), tr("Type comma or point."))
        result = _MARKS[fold(result)]
    if name in ("winter", "warm") and result:
        dates.spans(result)
    if name == "road_classes":
        osm.class_overrules(result)
    if name == "format" and result > CASE_FORMAT:
        raise BadCell(tr("This was saved by a newer Harvest Planner."), tr("Update the plugin."))
    return name, result


def unknown_setting(key: str) -> tuple[str, str]:
    """Message and remedy."""
    return tr("There is no setting “{name}”.", name=key), did_you_mean(key, SETTINGS) + tr("Correct it, or delete it.")


def read_values(rows: ParsedRows, overrides: Mapping[str, Any]) -> dict[str, Any]:
    values = {name: spec.default for name, spec in SETTINGS.items()}
    seen: dict[str, Any] = {}
    for index, (key, value) in enumerate(zip(rows["key"], rows["value"])):
        try:
            name, parsed = parse_setting(key or "", value, rows.habits)
        except KeyError:
            if key:
                rows.warn(*unknown_setting(key), index, "key")
        except BadCell as error:
            rows.error(error.message, error.remedy, index, "value")
        else:
            if seen.setdefault(name, parsed) != parsed:
                rows.error(tr("The setting is given twice."), tr("Keep one of them."), index, "key")
    values.update(seen)
    for key, value in overrides.items():
        try:
            name, values[name] = parse_setting(key, value)
        except KeyError:
            rows.problems.append(Problem(Severity.ERROR, *unknown_setting(key), "settings"))
        except BadCell as error:
            rows.problems.append(Problem(Severity.ERROR, error.message, error.remedy, "settings", feature=key))
    return values


def with_horizon(values: dict[str, Any], rows: ParsedRows, orders: ParsedRows) -> Settings | None:
    """Settings whose first and last day default to the span of the orders."""
    first = values["start"] or min(filter(None, orders["start"]), default=None)
    last = values["end"] or max(filter(None, orders["end"]), default=None)
    remedy = tr("Set the plan's first and last day in the settings, or correct the orders' dates.")
    if first is None or last is None:
        if orders.usable:
            rows.error(tr("Neither the settings nor the orders say when the plan starts and ends."), remedy)
    elif not 0 <= last - first < MOST_DAYS:
        message = tr(
            "The plan would run from {first} to {last}; it must last 1 to {most} days.",
            first=iso(first),
            last=iso(last),
            most=MOST_DAYS,
        )
        rows.error(message, remedy)
    else:
        return Settings(**{**values, "start": first, "end": last})
    return None
