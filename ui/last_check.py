"""What the last check or run found, kept in the project as one JSON text with a format version.

Another check gives it again, so a text that is damaged or newer is passed over, and may be overwritten.
"""

from __future__ import annotations

import json
import math
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from qgis.core import QgsProject

from ..core.case.schema import TABLES
from ..core.problems import Problem, ProblemKind, Reading, Severity

CHECK_FORMAT = 1
MOST_CHARACTERS = 500_000  # of the whole text
_MOST_OF_A_KIND = (2_000, 500, 100, 20, 1)  # the first of these that fits is kept
_LONGEST_TEXT = 2_000  # a message may quote a cell of any length
_TEXTS = ("message", "remedy", "table", "layer", "feature", "field")
_SCOPE, _KEY = "harvest_planner", "last_check"


@dataclass(frozen=True)
class LastCheck:
    kinds: list[ProblemKind]
    readings: list[Reading]
    time: datetime
    is_reopened: bool = False  # it was read from the project, so the data may have changed since

    @property
    def problems(self) -> list[Problem]:
        return [problem for kind in self.kinds for problem in kind.members]


def save_check(project: QgsProject, check: LastCheck | None) -> None:
    if check is not None:
        for most in _MOST_OF_A_KIND:
            text = json.dumps(_stored(check, most))  # in ASCII, since XML forbids some characters
            if len(text) <= MOST_CHARACTERS:
                project.writeEntry(_SCOPE, _KEY, text)
                return
    if project.readEntry(_SCOPE, _KEY)[0]:
        project.removeEntry(_SCOPE, _KEY)


def _stored(check: LastCheck, most_of_a_kind: int) -> dict[str, Any]:
    return {
        "format": CHECK_FORMAT,
        "time": check.time.isoformat(timespec="minutes"),
        "kinds": [
            {"count": kind.count, "members": [*map(_stored_problem, kind.members[:most_of_a_kind])]}
            for kind in check.kinds
        ],
        "readings": [vars(reading) for reading in check.readings],
    }


def _stored_problem(problem: Problem) -> dict[str, Any]:
    texts = {name: getattr(problem, name)[:_LONGEST_TEXT] for name in _TEXTS}
    fid = None if problem.fid is None else int(problem.fid)
    return {"severity": problem.severity.value, **texts, "fid": fid, "lon_lat": problem.lon_lat}


def load_check(project: QgsProject) -> LastCheck | None:
    try:
        stored = json.loads(project.readEntry(_SCOPE, _KEY)[0])
        if stored["format"] != CHECK_FORMAT:
            return None
        kinds = [_kind_of(item) for item in stored["kinds"] if item["members"]]
        readings = [_reading_of(item) for item in stored["readings"]]
        return LastCheck(kinds, readings, datetime.fromisoformat(stored["time"]), is_reopened=True)
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
        return None


def _kind_of(item: dict[str, Any]) -> ProblemKind:
    members = [*map(_problem_of, item["members"])]
    return ProblemKind(members, max(int(item["count"]), len(members)))


def _problem_of(item: dict[str, Any]) -> Problem:
    message, remedy, table, layer, feature, field = (str(item[name]) for name in _TEXTS)
    fid = None if item["fid"] is None else int(item["fid"])
    lon, lat = map(float, item["lon_lat"] or (math.nan, math.nan))
    lon_lat = (lon, lat) if math.isfinite(lon + lat) else None
    return Problem(Severity(item["severity"]), message, remedy, table, layer, feature, field, fid, lon_lat)


def _reading_of(item: dict[str, Any]) -> Reading:
    columns, totals = ([(str(name), str(text)) for name, text in item[part]] for part in ("columns", "totals"))
    return Reading(TABLES[item["table"]].name, str(item["layer"]), columns, [*map(str, item["unused"])], totals)
