"""Finding a case's tables in a GeoPackage, a workbook or a folder, and saying what was not used."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from ...problems import CaseError, Problem, Severity
from ...text import nearest_spelling, tr
from ..build import build_case
from ..model import Case
from ..outside import forest_centre
from ..parsing.headers import guess_table
from ..raw import RawTable, zone_key, zone_layer
from ..schema import TABLES
from .files import OSM_SUFFIXES, SUFFIXES, opened, read_table
from .report_files import REPORTS_KEY, holds_products, holds_reports, reports_table

# Endings of files that accompany others, and beginnings of names that are no input. Both are passed over in silence.
_SIDECARS = (".shx", ".prj", ".cpg", ".qmd", ".qml", ".qix", ".sbn", ".sbx", ".xml", ".dat", ".id", ".map", ".ind",
             ".mid", ".csvt", ".gfs", ".xsd", ".gpkg-wal", ".gpkg-shm", ".qgz", ".qgs", ".qgs~", ".md")  # fmt: skip
_NOT_INPUT = ("plan", "harvest_plans", "layer_styles", "qgis_projects", "problems", "readme", "license", "datasource")
_MISSPELT_TABLE = 0.75  # the least likeness to a table's name
Reader = Callable[[str], RawTable]  # reads one file or layer as the schema's table of that name


@dataclass(frozen=True)
class Choices:
    """What the user says in place of our guesses."""

    tables: Mapping[str, tuple[Path, str | None]] = field(default_factory=dict)  # table -> its file and layer
    fields: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # table -> field -> header
    volume_fields: Mapping[str, str] = field(default_factory=dict)  # the sites' header -> assortment
    per_hectare: bool = False
    zones: Sequence[tuple[Path, str | None, str]] = ()  # further zones: a file, its layer, and their buffer in metres
    reports: Sequence[Path] = ()  # harvesters' .hpr files, or folders of them
    products: Path | None = None  # the table that gives each product of those its assortment


def read_case(path: Path | str, **settings: Any) -> Case:
    """The case in a GeoPackage, a workbook or a folder. `settings` overrule its settings table."""
    return read_chosen(Path(path), Choices(), settings)


def read_chosen(path: Path | None, choices: Choices, settings: Mapping[str, Any]) -> Case:
    tables, problems = read_tables(path, choices, settings)
    return build_case(tables, settings, problems)


def read_tables(
    path: Path | None, choices: Choices = Choices(), settings: Mapping[str, Any] | None = None
) -> tuple[dict[str, RawTable], list[Problem]]:
    """Every table of a case, and what was wrong with the files themselves.

    `settings` may divide the stands, and so bear on the sites to which harvesters' reports are matched.
    """
    collector = _Collector(choices)
    for name, (file, layer) in choices.tables.items():
        collector.read(name, file.name, partial(read_table, file, layer=layer))
    for number, (file, layer, buffer_m) in enumerate(choices.zones):
        collector.read(zone_key(number), file.name, partial(_read_zones, file, layer, buffer_m))
    if path is not None and path.is_dir() and path.suffix.lower() != ".gdb":
        collector.in_folder(path)
    elif path is not None:
        collector.in_file(path)
    tables = collector.with_choices()
    if collector.reports:
        tables[REPORTS_KEY] = reports_table(collector.reports, collector.products, tables, settings or {})
    return tables, collector.problems + collector.unused_warnings()


def only_accompanies(file: Path) -> bool:
    """Whether it is a lesser part of another file, or a program's own."""
    suffix = file.suffix.lower()
    of_shapefile = suffix == ".dbf" and any(file.with_suffix(end).exists() for end in (".shp", ".SHP"))
    return of_shapefile or suffix in _SIDECARS or file.name.startswith(("~$", "."))


def _read_zones(file: Path, layer: str | None, buffer_m: str, _: str) -> RawTable:
    return zone_layer(replace(read_table(file, "zones", layer), label=layer or file.stem), buffer_m)


class _Collector:
    """Gathers a case's tables from files and layers, and notes those that it has no use for."""

    def __init__(self, choices: Choices) -> None:
        self.choices = choices
        self.tables: dict[str, RawTable] = {}
        self.problems: list[Problem] = []
        self.reports = list(choices.reports)
        self.products = choices.products
        self._unused: list[tuple[str, str]] = []  # the name without its ending, and the label

    def _is_chosen(self, file: Path, layer: str | None = None) -> bool:
        return any(
            path.exists() and path.samefile(file) and layer in (None, chosen_layer)
            for path, chosen_layer in (*self.choices.tables.values(), *(zone[:2] for zone in self.choices.zones))
        )

    def in_folder(self, folder: Path) -> None:
        for file in sorted(folder.iterdir()):
            suffix = file.suffix.lower()
            if only_accompanies(file) or self._is_chosen(file):
                continue
            stem = file.name.split(".osm")[0] if suffix in OSM_SUFFIXES else file.stem
            if holds_reports(file) or any(path.exists() and path.samefile(file) for path in self.choices.reports):
                self.reports.append(file)
            elif holds_products(file) and self.products in (None, file):
                self.products = file
            elif suffix not in SUFFIXES:
                self._unused.append((stem, file.name))
            else:
                self._offer("roads" if suffix in OSM_SUFFIXES else stem, file.name, partial(read_table, file))

    def in_file(self, path: Path) -> None:
        with opened(path) as source:
            for layer in source.names:
                if not self._is_chosen(path, layer):
                    self._offer(layer, layer, partial(source.table, layer, layer))

    def _offer(self, stem: str, label: str, reader: Reader) -> None:
        """Read a file or layer if its name is that of a table which is still wanted."""
        name = guess_table(stem)
        if name is None or name in self.choices.tables:
            self._unused.append((stem, label))
        elif name in self.tables:
            message = tr("“{first}” and “{second}” are both this table.", first=self.tables[name].label, second=label)
            self.problems.append(Problem(Severity.ERROR, message, tr("Keep one of them."), name))
        else:
            self.read(name, label, reader)

    def read(self, name: str, label: str, reader: Reader) -> None:
        try:
            self.tables[name] = reader(name)
        except CaseError as error:
            self.tables[name] = RawTable(label, [], [], [], problems=error.problems)

    def with_choices(self) -> dict[str, RawTable]:
        for name, mapping in self.choices.fields.items():
            if name in self.tables:
                self.tables[name].mapping = dict(mapping)
            else:
                message = tr("Fields were chosen for this table, but there is none.")
                self.problems.append(Problem(Severity.ERROR, message, tr("Correct it, or delete it."), name))
        if sites := self.tables.get("sites"):
            sites.volume_fields, sites.per_hectare = dict(self.choices.volume_fields), self.choices.per_hectare
        return self.tables

    def unused_warnings(self) -> list[Problem]:
        finnish = "sites" in self.tables and forest_centre.has_its_fields(self.tables["sites"].headers)
        warnings = []
        idle_products = [(self.products.stem, self.products.name)] if self.products and not self.reports else []
        for stem, label in (*self._unused, *idle_products):
            if stem.lower().startswith(_NOT_INPUT) or (finnish and stem in forest_centre.LAYERS):
                continue
            meant = guess_table(stem, loosely=True) or nearest_spelling(stem, TABLES, _MISSPELT_TABLE)
            if meant and guess_table(stem) == meant and meant not in self.tables:
                remedy = tr("This kind of file cannot be read: save it as GeoPackage, CSV or .xlsx.")
            elif meant and meant not in self.tables:
                remedy = tr("If it is the table “{name}”, give it that name.", name=meant)
            else:
                remedy = tr("If it is one of the case's tables, give it that table's name.")
            warnings.append(Problem(Severity.WARNING, tr("This is not used."), remedy, layer=label))
        return warnings
