"""OpenStreetMap's roads: which of them a log truck can use, how fast, and in which season."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from ...text import later, tr
from ..parsing import cells
from ..parsing.cells import BadCell, UnknownValue
from ..raw import RawTable

# km/h of a loaded truck. 0 leaves the class out.
CLASS_SPEEDS: dict[str, float] = {
    "motorway": 80, "trunk": 70, "primary": 60, "secondary": 55, "tertiary": 45, "unclassified": 35, "road": 30,
    "motorway_link": 40, "trunk_link": 40, "primary_link": 35, "secondary_link": 35, "tertiary_link": 30,
    "residential": 25, "living_street": 10, "service": 15, "ferry": 10,
    "track": 15, "track_grade1": 25, "track_grade2": 20, "track_grade3": 15, "track_grade4": 10, "track_grade5": 8,
    **dict.fromkeys((
        "footway", "path", "cycleway", "steps", "bridleway", "pedestrian", "corridor", "platform", "elevator",
        "via_ferrata", "busway", "bus_guideway", "raceway", "construction", "proposed", "planned", "abandoned",
        "disused", "razed",
    ), 0),
}  # fmt: skip
NOT_A_ROAD, NO_ACCESS, NO_TRUCKS, TOO_WEAK, TOO_LOW = "not_a_road", "access_no", "hgv_no", "maxweight", "maxheight"
BANS = {
    NOT_A_ROAD: later("streams, railways and other lines that are no roads"),
    NO_ACCESS: later("roads closed to all traffic"),
    NO_TRUCKS: later("roads closed to trucks"),
    TOO_WEAK: later("roads with too low a weight limit"),
    TOO_LOW: later("roads with too little headroom"),
}
SOFT_TRACKS = ("track_grade4", "track_grade5")
_FOR_OTHERS = {"military", "emergency", "psv", "bus"}
_FOR_SOME = {"private", "permissive", "permit", "destination", "delivery", "customers", "designated", "official",
             "agricultural", "forestry", "residents", "discouraged", "public", "unknown"}  # fmt: skip
_NO_HEIGHT = {"", "default", "below_default", "unsigned", "no_sign", "no_indications", "no"}
NO_LANDINGS = ("motorway", "motorway_link")
_TAGS = ("highway", "oneway", "maxspeed", "bridge", "tunnel", "access", "hgv", "maxweight", "ice_road", "seasonal",
         "winter_road", "tracktype", "vehicle", "motor_vehicle", "maxheight", "route")  # fmt: skip
_OTHER_LINES = ("waterway", "railway", "aerialway", "barrier", "man_made", "other_tags")
_PAIR = re.compile(r'"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"')
_TRUCK_HEIGHT_M, _INCH_M = 3.8, 0.0254
_GEOFABRIK_ONEWAY = {"F": "yes", "T": "-1"}


def with_tags(raw: RawTable) -> RawTable:
    """Give the tags inside `other_tags` columns of their own, and mark the lines that are no roads."""
    at = {header.lower(): column for column, header in enumerate(raw.headers)}
    if not {"other_tags", "highway", "fclass"} & set(at):
        return raw
    packed = at.get("other_tags")
    tags = [_unpacked(str(row[packed] or "")) if packed is not None else {} for row in raw.rows]
    present = {tag for own in tags for tag in own}
    added = [tag for tag in _TAGS if tag in present and tag not in at]
    at.update((tag, len(raw.headers) + extra) for extra, tag in enumerate(added))
    rows = [[*row, *[None] * len(added)] for row in raw.rows]
    for row, own in zip(rows, tags):
        for tag in own.keys() & _TAGS:
            if cells.is_blank(row[at[tag]]):
                row[at[tag]] = own[tag]
        _mend(row, at)
    return replace(raw, headers=[*raw.headers, *added], rows=rows)


def _unpacked(text: str) -> dict[str, str]:
    tags = dict(_PAIR.findall(text))
    for tag in ("maxweightrating", "maxweightrating:hgv", "maxweight:hgv"):  # the narrowest last
        if tag in tags:
            tags["maxweight"] = tags[tag]
    if any(f"{tag}:conditional" in tags for tag in ("access", "vehicle", "motor_vehicle", "hgv", "maxweight")):
        tags.setdefault("seasonal", "yes")  # we do not read its dates, and so report it
    return tags


def lets_in(access: str) -> bool | None:
    """Whether a value of `access` or its kin admits a log truck; of a list, any one will do. None if it is blank."""
    words = cells.names(access)
    try:
        return any(w in _FOR_SOME or (w not in _FOR_OTHERS and cells.flag(w)) for w in words) if words else None
    except BadCell:
        raise UnknownValue from None


def is_too_low(maxheight: str) -> bool:
    """Metres, or feet and inches as 12'6"."""
    if feet := re.fullmatch(r"(\d+)' ?(?:(\d+)\")?", maxheight):
        return (12 * int(feet[1]) + int(feet[2] or 0)) * _INCH_M < _TRUCK_HEIGHT_M
    try:
        return maxheight not in _NO_HEIGHT and 0 < cells.number(maxheight.rstrip("mм "), small=True) < _TRUCK_HEIGHT_M
    except BadCell:
        raise UnknownValue from None


def graded_track(tracktype: str) -> str | None:
    """The class of a track of this grade; None if that is blank."""
    if tracktype and f"track_{tracktype}" not in CLASS_SPEEDS:
        raise UnknownValue
    return f"track_{tracktype}" if tracktype else None


def _mend(row: list[Any], at: dict[str, int]) -> None:
    def cell(name: str) -> str:
        return "" if name not in at or cells.is_blank(row[at[name]]) else str(row[at[name]])

    if "fclass" in at and cell("oneway") in _GEOFABRIK_ONEWAY:
        row[at["oneway"]] = _GEOFABRIK_ONEWAY[cell("oneway")]
    if "highway" in at and not cell("highway"):  # a line that the user has drawn has no tags at all
        if cell("route") == "ferry":
            row[at["highway"]] = "ferry"
        elif any(map(cell, (*_OTHER_LINES, "osm_id"))):
            row[at["highway"]] = NOT_A_ROAD


def class_overrules(text: str) -> dict[str, float | None]:
    """From "path:10, track:no, hgv_no:yes": class -> its speed, 0 to leave it out, or None for its usual speed."""
    found: dict[str, float | None] = {}
    for item in filter(str.strip, re.split(r";|,(?!\d)", text)):
        name, _, word = (part.strip() for part in cells.fold(item).partition(":"))
        try:
            found[name] = cells.number(word, small=True) if word[:1].isdigit() else None if cells.flag(word) else 0.0
        except BadCell:
            raise BadCell(
                tr("“{value}” is not a class with a speed, yes or no.", value=item.strip()),
                tr("Write it as path:10, track:no."),
            ) from None
    return found
