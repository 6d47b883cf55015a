"""OpenStreetMap's roads: which of them a log truck can use, how fast, and in which season."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any, Optional

from ...text import later, tr
from ..parsing import cells
from ..parsing.cells import BadCell, UnknownValue
from ..raw import RawTable

ClassOverrules = dict[str, Optional[float]]  # class or ban -> its speed, 0 to leave it out, or None for its usual speed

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
# Values of `access` and its kin that bar a log truck, and those that let it in.
_FOR_OTHERS = {"military", "emergency", "psv", "bus"}
_FOR_SOME = {"private", "permissive", "permit", "destination", "delivery", "customers", "designated", "official",
             "agricultural", "forestry", "residents", "discouraged", "public", "unknown"}  # fmt: skip
_NO_HEIGHT = {"", "default", "below_default", "unsigned", "no_sign", "no_indications", "no"}
NO_LANDINGS = ("motorway", "motorway_link")  # no site or mill joins the network on these
_TAGS = ("highway", "oneway", "maxspeed", "bridge", "tunnel", "access", "hgv", "maxweight", "ice_road", "seasonal",
         "winter_road", "tracktype", "vehicle", "motor_vehicle", "maxheight", "route")  # fmt: skip
_OTHER_LINES = ("waterway", "railway", "aerialway", "barrier", "man_made", "other_tags")  # mark what is no road
_PAIR = re.compile(r'"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"')
_TRUCK_HEIGHT_M, _INCH_M = 3.8, 0.0254
_GEOFABRIK_ONEWAY = {"F": "yes", "T": "-1"}


def with_tags(raw: RawTable) -> RawTable:
    """Give the tags inside `other_tags` columns of their own, and mark the lines that are no roads."""
    column_of = {header.lower(): column for column, header in enumerate(raw.headers)}
    if not {"other_tags", "highway", "fclass"} & set(column_of):
        return raw
    packed_column = column_of.get("other_tags")
    tags = [_unpacked(str(row[packed_column] or "")) if packed_column is not None else {} for row in raw.rows]
    present = {tag for row_tags in tags for tag in row_tags}
    added = [tag for tag in _TAGS if tag in present and tag not in column_of]
    column_of.update((tag, len(raw.headers) + extra) for extra, tag in enumerate(added))
    rows = [[*row, *[None] * len(added)] for row in raw.rows]
    for row, row_tags in zip(rows, tags):
        for tag in row_tags.keys() & _TAGS:
            if cells.is_blank(row[column_of[tag]]):
                row[column_of[tag]] = row_tags[tag]
        _translate_row(row, column_of)
    return replace(raw, headers=[*raw.headers, *added], rows=rows)


def _unpacked(text: str) -> dict[str, str]:
    """The tags in a cell of `other_tags`, which GDAL writes as "key"=>"value","key"=>"value"."""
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
    if not words:
        return None
    try:
        return any(word in _FOR_SOME or (word not in _FOR_OTHERS and cells.flag(word)) for word in words)
    except BadCell:
        raise UnknownValue from None


def is_too_low(maxheight: str) -> bool:
    """Whether a truck is taller than this, which is in metres, or in feet and inches as 12'6"."""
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


def _translate_row(row: list[Any], column_of: dict[str, int]) -> None:
    """Turn Geofabrik's codes for oneway into ours, and give a class to a ferry and to a line that is no road."""

    def cell(name: str) -> str:
        return "" if name not in column_of or cells.is_blank(row[column_of[name]]) else str(row[column_of[name]])

    if "fclass" in column_of and cell("oneway") in _GEOFABRIK_ONEWAY:
        row[column_of["oneway"]] = _GEOFABRIK_ONEWAY[cell("oneway")]
    if "highway" in column_of and not cell("highway"):  # a line that the user has drawn has no tags at all
        if cell("route") == "ferry":
            row[column_of["highway"]] = "ferry"
        elif any(map(cell, (*_OTHER_LINES, "osm_id"))):
            row[column_of["highway"]] = NOT_A_ROAD


def class_overrules(text: str) -> ClassOverrules:
    """Read the setting road_classes, such as "path:10, track:no, hgv_no:yes"."""
    found: ClassOverrules = {}
    for item in filter(str.strip, re.split(r";|,(?!\d)", text)):
        name, _, word = (part.strip() for part in cells.fold(item).partition(":"))
        try:
            if word[:1].isdigit():
                found[name] = cells.number(word, small=True)
            else:
                found[name] = None if cells.flag(word) else 0.0
        except BadCell:
            raise BadCell(
                tr("“{value}” is not a class with a speed, yes or no.", value=item.strip()),
                tr("Write it as path:10, track:no."),
            ) from None
    return found
