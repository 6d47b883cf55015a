"""A case's GeoPackage again, with a working week for its crews, trucks and mills."""

from __future__ import annotations

import shutil
from collections.abc import Callable
from pathlib import Path

import pandas as pd
import pyogrio

from .variants import Tables

_LAST_WEEKDAY = {5: "Fr", 6: "Sa", 7: "Su"}  # by the days of a week that begins on Monday
_TWO_SHIFT_SETTINGS = {"holidays": "08.03; 03.05; 10.05; 14.06; 04.11", "break_min": "45"}


def name_the_days(tables: Tables) -> None:
    """Crews and trucks keep their number of days. Mills keep their hours, and close on Sundays."""
    for name in ("crews", "trucks"):
        tables[name]["weekdays"] = "Mo-" + tables[name].pop("days_week").map(_LAST_WEEKDAY)
    tables["mills"]["hours"] = "Mo-Sa " + tables["mills"]["hours"].fillna("00:00-24:00")


def drive_two_shifts(tables: Tables) -> None:
    """All work from Monday to Friday, less five holidays. Trucks have two shifts of ten hours, with rests."""
    name_the_days(tables)
    tables["trucks"] = tables["trucks"].assign(weekdays="Mo-Fr", hours_day=10, shifts=2)
    tables["mills"]["hours"] = tables["mills"]["hours"].str.replace("Mo-Sa", "Mo-Fr")
    added = pd.DataFrame(_TWO_SHIFT_SETTINGS.items(), columns=["key", "value"])
    tables["settings"] = pd.concat([tables["settings"], added], ignore_index=True)


WEEKS = {"weekdays": name_the_days, "two-shifts": drive_two_shifts}  # by the ending of a case's name


def with_week(source: Path, change: Callable[[Tables], None], path: Path) -> Path:
    shutil.copyfile(source, path)
    tables = {name: pyogrio.read_dataframe(path, layer=name) for name in ("crews", "trucks", "mills", "settings")}
    change(tables)
    for name, rows in tables.items():
        pyogrio.write_dataframe(rows, path, layer=name)
    return path
