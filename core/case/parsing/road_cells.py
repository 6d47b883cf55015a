"""The cells of a roads table, as OpenStreetMap and other road databases write them."""

from __future__ import annotations

import re
from typing import Any

from ...text import tr
from .cells import MILE_KM, NO_WORDS, YES_WORDS, BadCell, UnknownValue, fold, name, number

_MEASURE = r"\d+(?:[.,]\d+)?(?:e[+-]?\d+)?"
_SPEED_WORDS = re.compile(r"none|signals|variable|[a-z]{2}:[\w:]+")  # which give no figure, such as RU:rural
_SPEED_UNITS = {"": 1.0, "km/h": 1.0, "kmh": 1.0, "kph": 1.0, "км/ч": 1.0, "mph": MILE_KM, "knots": 1.852}
_WALKING_KMH = 5.0
_TONNES = {None: 1.0, "t": 1.0, "т": 1.0, "kg": 0.001, "st": 0.90718474, "lb": 0.00045359237, "lbs": 0.00045359237}
_STRUCTURES = {
    "viaduct",
    "aqueduct",
    "boardwalk",
    "cantilever",
    "covered",
    "movable",
    "trestle",
    "low_water_crossing",
    "building_passage",
    "culvert",
    "avalanche_protector",
    "flooded",
}


def speed(value: Any) -> float | None:
    """km/h from a number or an OpenStreetMap maxspeed; of several, the lowest. None is the default speed."""
    speeds = []
    for part in re.split(r"[;|]", fold(name(value))):
        part = part.strip()
        measured = re.fullmatch(rf"(-?{_MEASURE}) ?(\D*)", part)
        if measured and measured.group(2) in _SPEED_UNITS:
            speeds.append(number(measured.group(1), small=True) * _SPEED_UNITS[measured.group(2)])
        elif part == "walk":
            speeds.append(_WALKING_KMH)
        elif not _SPEED_WORDS.fullmatch(part):
            raise UnknownValue
    if speeds and min(speeds) < 0:
        raise BadCell(tr("“{value}” is negative.", value=value), tr("Type 0 or more."))
    return min(speeds, default=0) or None


def weight(value: Any) -> float | None:
    """Tonnes from a number or an OpenStreetMap maxweight. None is no limit."""
    text = fold(name(value))
    if measured := re.fullmatch(rf"({_MEASURE}) ?(t|т|kg|st|lbs?)?", text):
        return number(measured[1], small=True) * _TONNES[measured[2]] or None
    if text in ("unsigned", "default", "no"):
        return None
    raise UnknownValue


def direction(value: Any) -> int:
    """1 as drawn, -1 against it, 0 both ways."""
    word = fold(name(value))
    if word in ("-1", "-1.0", "reverse", "backward", "tf"):
        return -1
    if word in NO_WORDS - {"f", "n"} or word in ("b", "both", "reversible", "alternating"):
        return 0
    if word in YES_WORDS - {"t"} or word in ("forward", "ft"):
        return 1
    raise UnknownValue  # F, T and N mean opposite things in different road databases


def structure(value: Any) -> bool:
    """Yes or no, where a kind of bridge or tunnel means yes."""
    word = fold(name(value))
    if word in YES_WORDS or word in _STRUCTURES or word in NO_WORDS:
        return word not in NO_WORDS
    raise UnknownValue
