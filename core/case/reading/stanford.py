"""One harvester's report of what it has cut: a StanForD 2010 file of harvested production, whose name ends in .hpr."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import NamedTuple

from ...problems import CaseError
from ...progress import Monitor
from ...text import tr
from ..parsing.cells import tidy
from ..parsing.dates import FIRST_YEAR, LAST_YEAR
from .xml_files import Element, read_xml

REPORT_SUFFIX = ".hpr"
MOST_REPORT_MB = 200
_MOST_LOG_M3 = 100.0  # a larger log is a fault of the file
_UNDER_BARK = "m3sub", "m3subEstimated"  # the second is given where several trees were cut at once
_IN_A_BUNCH = "MultiTreeProcessedStem"
_PROCESSED = "SingleTreeProcessedStem", _IN_A_BUNCH  # other stems were only felled, and have no logs
_PRODUCTS = "ClassifiedProductDefinition", "UnclassifiedProductDefinition"
_MACHINE_NAMES = "MachineUserID", "MachineOwnerID", "BaseMachineManufacturerID", "MachineKey"  # the likeliest first
_WANTED = {
    *("HarvestedProductionHeader", "CreationDate", "Machine", *_MACHINE_NAMES),
    *("SpeciesGroupDefinition", "SpeciesGroupKey", "SpeciesGroupName"),
    *("ProductDefinition", *_PRODUCTS, "ProductKey", "ProductName"),
    *("ObjectDefinition", "ObjectKey", "ObjectName", "StartDate", "EndDate"),
    *("Stem", "StemKey", "HarvestDate", "StemCoordinates", "Latitude", "Longitude", *_PROCESSED, "Log", "LogVolume"),
}


class Workplace(NamedTuple):
    """What StanForD calls an object: one machine's work at one place. Its name is seldom that of a site."""

    machine_key: str
    key: str
    harvester: str  # the machine's name
    name: str
    began: int | None
    reported: int | None  # the day on which the work ended, or else that of the report

    @property
    def identity(self) -> tuple[str, str]:
        return self.machine_key, self.key


class Stem(NamedTuple):
    key: str  # the machine's own number for it
    workplace: Workplace
    day: int | None
    lon_lat: tuple[float, float] | None
    logs: dict[str, float]  # m³ under bark, by product
    is_estimated: bool  # since it was cut in a bunch with others, and so could not be measured


class HarvesterReport(NamedTuple):
    created: str  # a time that sorts as text
    stems: list[Stem]


def read_report(path: Path, monitor: Monitor) -> HarvesterReport:
    """Its stems that have logs. Raises CaseError."""
    root = read_xml(path, _WANTED, MOST_REPORT_MB, monitor)
    if root.name != "HarvestedProduction" or root.attributes.get("volumeUnit", "m3") != "m3":
        message = tr("This is not a StanForD 2010 report of harvested production in m³.")
        raise CaseError.of(message, tr("Export an .hpr file from the harvester."), path.name)
    created = next((header.text_of("CreationDate") for header in root.all("HarvestedProductionHeader")), "")
    stems = [stem for machine in root.all("Machine") for stem in _stems(machine, _day(created), path.name)]
    return HarvesterReport(created, stems)


def _stems(machine: Element, created: int | None, file_name: str) -> Iterator[Stem]:
    species = {
        group.text_of("SpeciesGroupKey"): tidy(group.text_of("SpeciesGroupName"))
        for group in machine.all("SpeciesGroupDefinition")
    }
    products = {
        product.text_of("ProductKey"): (tidy(definition.text_of("ProductName")), definition.text_of("SpeciesGroupKey"))
        for product in machine.all("ProductDefinition")
        for definition in product.all(*_PRODUCTS)
    }
    definitions = {definition.text_of("ObjectKey"): definition for definition in machine.all("ObjectDefinition")}
    workplaces: dict[str, Workplace] = {}
    for stem in machine.all("Stem"):
        key, workplace_key = stem.text_of("StemKey"), stem.text_of("ObjectKey")
        logs: dict[str, float] = defaultdict(float)
        for log in (log for processed in stem.all(*_PROCESSED) for log in processed.all("Log")):
            name, species_key = products.get(log.text_of("ProductKey"), ("", ""))
            species_name = species.get(species_key) or species.get(stem.text_of("SpeciesGroupKey"))
            product = ": ".join(filter(None, (species_name, name or f"#{log.text_of('ProductKey')}")))
            logs[product] += _volume(log, key, file_name)
        if not logs:
            continue
        if workplace_key not in workplaces:
            definition = definitions.get(workplace_key, Element("", {}))
            workplaces[workplace_key] = _workplace(machine, workplace_key, definition, created)
        day = _day(stem.text_of("HarvestDate"))
        if not key or not (day or workplaces[workplace_key].reported):
            message = tr("A stem has no StemKey, or neither it nor the report has a date.")
            raise CaseError.of(message, tr("Export it again from the program that made it."), file_name)
        is_estimated = any(stem.all(_IN_A_BUNCH))
        yield Stem(key, workplaces[workplace_key], day, _position(stem), dict(logs), is_estimated)


def _workplace(machine: Element, key: str, definition: Element, created: int | None) -> Workplace:
    names = [tidy(name) for name in map(machine.text_of, _MACHINE_NAMES) if name] or ["?"]
    return Workplace(
        machine_key=machine.text_of("MachineKey") or names[-1],
        key=key,
        harvester=names[0],
        name=tidy(definition.text_of("ObjectName")) or key,
        began=_day(definition.text_of("StartDate")),
        reported=min(filter(None, (_day(definition.text_of("EndDate")), created)), default=None),
    )


def _day(time: str) -> int | None:
    """By the machine's own clock, whatever its time zone."""
    try:
        day = date.fromisoformat(time[: len("2027-01-31")])
    except ValueError:
        return None
    return day.toordinal() if FIRST_YEAR <= day.year <= LAST_YEAR else None


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def _volume(log: Element, stem_key: str, file_name: str) -> float:
    """A log that was also measured by hand has several volumes, of which the machine's counts."""
    given = [volume for volume in log.all("LogVolume") if volume.attributes.get("logVolumeCategory") in _UNDER_BARK]
    given.sort(
        key=lambda volume: (
            volume.attributes.get("logMeasurementCategory", "Machine") != "Machine",
            _UNDER_BARK.index(volume.attributes["logVolumeCategory"]),
        )
    )
    m3 = _number(given[0].text) if given else math.nan
    if not 0 <= m3 <= _MOST_LOG_M3:
        message = tr("A log of stem {name} has no usable volume under bark (m3sub).", name=stem_key)
        raise CaseError.of(message, tr("Export it again from the program that made it."), file_name)
    return m3


def _position(stem: Element) -> tuple[float, float] | None:
    """Where the crane's tip was, or else the machine. A receiver with no signal writes 0, 0."""
    given = list(stem.all("StemCoordinates"))
    given.sort(key=lambda coordinates: not coordinates.attributes.get("receiverPosition", "").startswith("Crane"))
    for coordinates in given:
        lon = _degrees(coordinates, "Longitude", "longitudeCategory", "West")
        lat = _degrees(coordinates, "Latitude", "latitudeCategory", "South")
        if abs(lon) <= 180 and abs(lat) <= 90 and (lon or lat):
            return lon, lat
    return None


def _degrees(coordinates: Element, name: str, category: str, negative: str) -> float:
    for element in coordinates.all(name):
        degrees = _number(element.text)
        return -abs(degrees) if element.attributes.get(category) == negative else degrees
    return math.nan
