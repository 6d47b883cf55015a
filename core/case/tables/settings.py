"""Settings from the settings table and from the caller, who has the last word."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from ...problems import Problem, Severity
from ...text import did_you_mean, iso, tr
from ..model import Settings
from ..outside import osm
from ..parsing import dates
from ..parsing.cells import BadCell, Habits, fold
from ..parsing.factors import yield_factors
from ..parsing.headers import plain
from ..parsing.holidays import holidays
from ..parsing.rows import ParsedRows, parse_cell
from ..schema import CASE_FORMAT, MOST_DAYS, SETTINGS

_NAME_BY_PLAIN_KEY = {plain(name): name for name in SETTINGS}
_DECIMAL_MARKS = {"": "", "comma": ",", ",": ",", "запятая": ",", "point": ".", ".": ".", "dot": ".", "точка": "."}


def parse_setting(key: str, value: Any, habits: Habits = Habits()) -> tuple[str, Any]:
    """The setting's proper name and its value. Raises KeyError for an unknown name, BadCell for a bad value."""
    name = _NAME_BY_PLAIN_KEY[plain(key)]
    result = parse_cell(SETTINGS[name], value, habits)
    if name == "decimal_mark":
        if fold(result) not in _DECIMAL_MARKS:
            raise BadCell(tr("“{value}” is not a decimal mark.", value=value), tr("Type comma or point."))
        result = _DECIMAL_MARKS[fold(result)]
    # These stay as text, and are parsed here only so that a bad one is refused.
    if name in ("winter", "warm", "thaw") and result:
        dates.spans(result)
    if name == "holidays":
        holidays(result)
    if name == "road_classes":
        osm.class_overrules(result)
    if name == "yield_factors":
        yield_factors(result)
    if name == "format" and result > CASE_FORMAT:
        raise BadCell(tr("This was saved by a newer Harvest Planner."), tr("Update the plugin."))
    return name, result


def unknown_setting(key: str) -> tuple[str, str]:
    """The message and the remedy for a setting that does not exist."""
    return tr("There is no setting “{name}”.", name=key), did_you_mean(key, SETTINGS) + tr("Correct it, or delete it.")


def read_values(rows: ParsedRows, overrides: Mapping[str, Any]) -> dict[str, Any]:
    """Every setting's value: from `overrides`, or else from the table, or else its default."""
    values = {name: spec.default for name, spec in SETTINGS.items()}
    from_table: dict[str, Any] = {}
    for index, (key, value) in enumerate(zip(rows["key"], rows["value"])):
        try:
            name, parsed = parse_setting(key or "", value, rows.habits)
        except KeyError:
            if key:
                rows.warn(*unknown_setting(key), index, "key")
        except BadCell as error:
            rows.error(error.message, error.remedy, index, "value")
        else:
            if from_table.setdefault(name, parsed) != parsed:
                rows.error(tr("The setting is given twice."), tr("Keep one of them."), index, "key")
    values.update(from_table)
    for key, value in overrides.items():
        try:
            name, parsed = parse_setting(key, value)
            values[name] = parsed
        except KeyError:
            rows.problems.append(Problem(Severity.ERROR, *unknown_setting(key), "settings"))
        except BadCell as error:
            rows.problems.append(Problem(Severity.ERROR, error.message, error.remedy, "settings", feature=key))
    return values


def with_horizon(values: dict[str, Any], rows: ParsedRows, orders: ParsedRows) -> Settings | None:
    """Settings whose first and last day default to the span of the orders. None, with an error, if that fails."""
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


def report_idle_settings(tables: Mapping[str, ParsedRows], settings: Settings) -> None:
    """Warn of what the user has set, but would have no effect."""
    rows = tables["settings"]
    if settings.hire_hour is not None and not len(tables["trucks"]):
        message = tr("hire_hour is not used: with no trucks table, hauling has no limit.")
        rows.warn(message, tr("Add the trucks, or clear it."))
    if settings.moves_cost_money and not len(tables["crews"]):
        rows.warn(tr("The cost of moves is not used, because there are no crews."), tr("Add the crews, or clear it."))
    elif not settings.schedule and (settings.moves_cost_money or any(tables["crews"]["cost_m3"])):
        message = tr("The crews' own costs and their moves are not counted, because no crews are named.")
        rows.warn(message, tr("Turn schedule on to count them."))
    if re.search(r"\d{4}", settings.warm) and not settings.is_warm(settings.start, settings.end + 1).any():
        message = tr("None of the warm days lies within the plan, so wood never ages.")
        rows.warn(message, tr("Write them with no year, as 16.05-15.09."))
    if bool(settings.thaw) != bool(settings.thaw_classes):
        rows.warn(tr("The thaw closes no road."), tr("Give both its days and the classes that it closes."))
    if settings.loss_m3day and not settings.wait_days and not len(tables["assortments"]):
        rows.warn(tr("The loss is not used, because the wood may wait for no warm day."), tr("Fill in wait_days."))
