"""Where crews and trucks are kept: at a point of their own, or at the mill, storage or garage that they name."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from ...problems import Severity
from ...text import did_you_mean, later, listing, tr
from ..parsing.cells import fold, says_nothing
from ..parsing.rows import ParsedRows

GARAGE_REMEDY = later(
    "Name a mill or a storage in the field garage, or press Create tables, tick Garages and click the map. "
    "A layer of your own can be chosen as Garages under More data."
)
_NAMED_TABLES = "mills", "storages", "garages"
_SAME_PLACE_M = 50.0  # a mill and its yard may have one name


class Garages:
    """Its faults only warn, since an older case may have a column or a layer of that name for another purpose."""

    def __init__(self, tables: Mapping[str, ParsedRows]) -> None:
        self._places: dict[str, list[tuple[str, BaseGeometry | None]]] = defaultdict(list)  # layers and points, by name
        self._names: list[str] = []
        self._reported: set[str] = set()
        for rows in (tables[name] for name in _NAMED_TABLES):
            for row, name in enumerate(rows[rows.table.key]):
                if name is not None:
                    self._places[fold(name)].append((rows.raw.label, rows.point(row)))
                    self._names.append(name)
        _soften_errors(tables["garages"])

    def of(self, rows: ParsedRows, row: int) -> BaseGeometry | None:
        """For a row of the crews or the trucks."""
        own_point, name = rows.point(row), rows["garage"][row]
        if own_point is not None or name is None or says_nothing(name):
            return own_point
        places = self._places.get(fold(name), [])
        points = [point for _, point in places if point is not None]  # one with none has a problem of its own
        if not places:
            message = tr("No mill, storage or garage is called “{name}”.", name=name)
            self._report(rows, row, message, did_you_mean(name, self._names) + tr(GARAGE_REMEDY))
        elif any(point.distance(points[0]) > _SAME_PLACE_M for point in points):
            layers = listing(dict.fromkeys(layer for layer, _ in places))
            message = tr("“{name}” is the name of several places, in {names}.", name=name, names=layers)
            self._report(rows, row, message, tr("Rename one of them.") + " " + tr(GARAGE_REMEDY))
            return None
        return points[0] if points else None

    def _report(self, rows: ParsedRows, row: int, message: str, remedy: str) -> None:
        name = fold(rows["garage"][row])
        if name not in self._reported:
            self._reported.add(name)
            rows.warn(message + " " + tr("What is kept there has no garage."), remedy, row, "garage")


def _soften_errors(rows: ParsedRows) -> None:
    for at, problem in enumerate(rows.problems):
        if problem.severity is Severity.ERROR and (problem.table == rows.table.name or problem in rows.raw.problems):
            rows.problems[at] = replace(problem, severity=Severity.WARNING)
