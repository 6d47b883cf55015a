"""OpenStreetMap's roads: which of them a log truck can use, how fast, and in which season."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any, Optional

from ...files.gdal_paths import GDAL_ERRORS
from ...problems import Problem, Severity
from ...text import later, tr
from ..parsing import cells
from ..parsing.cells import BadCell, UnknownValue
from ..raw import RawTable
from .osm_nodes import barriers_on, with_blocked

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
TOO_NARROW, TOO_ROUGH, FOOT_FERRY, BARRIER = "maxwidth", "smoothness", "foot_ferry", "barrier"
BANS = {
    NOT_A_ROAD: later("streams, railways and other lines that are no roads"),
    NO_ACCESS: later("roads closed to all traffic"),
    NO_TRUCKS: later("roads closed to trucks"),
    TOO_WEAK: later("roads with too low a weight limit"),
    TOO_LOW: later("roads with too little headroom"),
    TOO_NARROW: later("roads that are too narrow"),
    TOO_ROUGH: later("roads that are too rough"),
    FOOT_FERRY: later("ferries for foot passengers"),
    BARRIER: later("roads through barriers"),
}
FERRY = "ferry"
SOFT_TRACKS = ("track_grade4", "track_grade5")
ACCESS_TAGS = "hgv", "motor_vehicle", "vehicle", "access"  # the narrowest first
# Values of `access` and its kin that bar a log truck, and those that let it in.
_FOR_OTHERS = {"military", "emergency", "psv", "bus"}
_FOR_SOME = {"private", "permissive", "permit", "destination", "delivery", "customers", "designated", "official",
             "agricultural", "forestry", "residents", "discouraged", "public", "unknown"}  # fmt: skip
_SMOOTH = {"", "excellent", "very_good", "good", "intermediate", "bad", "very_bad"}
_ROUGH = {"horrible", "very_horrible", "impassable"}  # for off-road vehicles, tractors, and nobody
_GATES = {"gate", "lift_gate", "swing_gate", "sliding_gate", "bump_gate", "hampshire_gate", "chain", "rope"}
_NO_OBSTACLES = {"no", "entrance", "cattle_grid", "toll_booth", "border_control", "checkpoint", "sally_port", "kerb"}
_NO_LIMIT = {"", "default", "below_default", "unsigned", "no_sign", "no_indications", "no"}
NO_LANDINGS = ("motorway", "motorway_link")  # no site or mill joins the network on these
_TAGS = ("highway", "oneway", "maxspeed", "bridge", "tunnel", "access", "hgv", "maxweight", "ice_road", "seasonal",
         "winter_road", "tracktype", "vehicle", "motor_vehicle", "maxheight", "route", "maxwidth", "smoothness",
         "junction", "forestry", "ferry", "foot", "bicycle", "motorcar")  # fmt: skip
_OTHER_LINES = ("waterway", "railway", "aerialway", "barrier", "man_made", "other_tags")  # mark what is no road
_PAIR = re.compile(r'"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"')
_TRUCK_HEIGHT_M, _TRUCK_WIDTH_M, _INCH_M = 3.8, 2.5, 0.0254
_GEOFABRIK_ONEWAY = {"F": "yes", "T": "-1"}


def with_tags(raw: RawTable) -> RawTable:
    """Give the tags inside `other_tags` columns of their own, and mark barriers and the lines that are no roads."""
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
    packed = {} if packed_column is None else {raw.headers[packed_column]: tr("OpenStreetMap's tags")}
    tagged = replace(raw, headers=[*raw.headers, *added], rows=rows, sources={**raw.sources, **packed})
    return _with_barriers(tagged, column_of["highway"]) if "highway" in column_of else tagged


def _with_barriers(raw: RawTable, highway_column: int) -> RawTable:
    """Those that stop a truck go into the field `blocked_m`. Gates count as open, and the user is told."""
    try:
        barriers = list(barriers_on(raw))
    except (OSError, *GDAL_ERRORS):
        message = tr("The file's barriers cannot be read, so all count as open.")
        note = Problem(Severity.WARNING, message, tr("Download the extract again."), "roads", raw.label)
        return replace(raw, problems=[*raw.problems, note])
    closed, gates = [], set()
    for barrier in barriers:
        if _stops_a_truck({**_unpacked(barrier.fields.get("other_tags", "")), **barrier.fields}):
            closed.append(barrier)
        elif barrier.fields.get("barrier") in _GATES and CLASS_SPEEDS.get(raw.rows[barrier.road][highway_column]):
            gates.add(barrier.node)
    if gates:
        message = tr("{count} gate(s) and like barriers count as open.", count=len(gates))
        remedy = tr("For one that you cannot open, fill in the road's field blocked_m.")
        raw = replace(raw, problems=[*raw.problems, Problem(Severity.REPAIR, message, remedy, "roads", raw.label)])
    return with_blocked(raw, closed)


def _stops_a_truck(tags: dict[str, str]) -> bool:
    """A gate does if its tags bar trucks. A block, a bollard or any other barrier does unless they admit vehicles."""
    kind = tags.get("barrier", "no")
    narrowest = next((tag for tag in ACCESS_TAGS if tag in tags), "")
    try:
        if is_too_low(tags.get("maxheight", "")) or is_too_narrow(tags.get("maxwidth", "")):
            return True
        is_admitted = lets_in(tags.get(narrowest, ""))
    except UnknownValue:
        narrowest, is_admitted = "", None
    if narrowest != "hgv" and admits_forestry(tags.get("forestry", "")):
        return False
    if is_admitted is False:
        return True
    if kind in _GATES | _NO_OBSTACLES or (kind == "height_restrictor" and "maxheight" in tags):
        return False
    return narrowest in ("", "access")  # a private block is no easier to pass


def _unpacked(text: str) -> dict[str, str]:
    """The tags in a cell of `other_tags`, which GDAL writes as "key"=>"value","key"=>"value"."""
    tags = dict(_PAIR.findall(text))
    for tag in ("maxweightrating", "maxweightrating:hgv", "maxweight:hgv"):  # the narrowest last
        if tag in tags:
            tags["maxweight"] = tags[tag]
    for tag in ("maxheight", "maxwidth"):
        if f"{tag}:physical" in tags:
            tags.setdefault(tag, tags[f"{tag}:physical"])
    if tags.get("motorcar") == "no":  # where no car may go, no truck may
        tags["motor_vehicle"] = "no"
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


def admits_forestry(forestry: str) -> bool:
    """Whether the tag overrules a ban on motor vehicles. A user's own field of this name may hold anything."""
    return forestry == "yes" or forestry in _FOR_SOME - {"unknown"}


def is_too_low(maxheight: str) -> bool:
    return _is_under(maxheight, _TRUCK_HEIGHT_M)


def is_too_narrow(maxwidth: str) -> bool:
    return _is_under(maxwidth, _TRUCK_WIDTH_M)


def _is_under(limit: str, metres: float) -> bool:
    """The limit is in metres, or in feet and inches as 12'6"."""
    if feet := re.fullmatch(r"(\d+)' ?(?:(\d+)\")?", limit):
        return (12 * int(feet[1]) + int(feet[2] or 0)) * _INCH_M < metres
    try:
        return limit not in _NO_LIMIT and 0 < cells.number(limit.rstrip("mм "), small=True) < metres
    except BadCell:
        raise UnknownValue from None


def is_too_rough(smoothness: str) -> bool:
    if smoothness not in _SMOOTH | _ROUGH:
        raise UnknownValue
    return smoothness in _ROUGH


def implies_one_way(highway: str, junction: str) -> bool:
    return highway == "motorway" or junction in ("roundabout", "circular")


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
            row[column_of["highway"]] = FOOT_FERRY if _is_for_walkers(cell) else FERRY
        elif any(map(cell, (*_OTHER_LINES, "osm_id"))):
            row[column_of["highway"]] = NOT_A_ROAD


def _is_for_walkers(tag: Callable[[str], str]) -> bool:
    """Whether a ferry's tags speak of walkers or cyclists, and of no vehicles."""
    if vehicles := next(filter(None, map(tag, ("hgv", "motorcar", "motor_vehicle", "vehicle"))), ""):
        return vehicles == "no" and not tag("hgv")  # that one has a ban of its own
    if tag("ferry") in CLASS_SPEEDS:  # the class of road that it links
        return CLASS_SPEEDS[tag("ferry")] == 0
    return any(tag(name) not in ("", "no") for name in ("foot", "bicycle"))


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
