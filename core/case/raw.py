"""A table as the user has it. Files and QGIS layers both arrive in this form."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..problems import Problem

if TYPE_CHECKING:
    import numpy as np


@dataclass(frozen=True)
class Answers:
    """What the user says of a sheet, beyond what its headers say."""

    fields: Mapping[str, str] = field(default_factory=dict)  # field -> header
    left_out: tuple[str, ...] = ()  # the headers of the columns that are not read
    takes_title_units: bool = False  # a unit in its title is that of its figures
    constants: Mapping[str, str] = field(default_factory=dict)  # a field with no column -> the value of all its rows
    rate_columns: Mapping[str, str] = field(default_factory=dict)  # of tariffs: assortment -> the header of its rates
    part: str = ""  # which of the sheet's tables it is, if there are several
    factors: tuple[tuple[str, str, str], ...] = ()  # of units: each unit, assortment and m³ that the sheet lacks

    def given_to(self, raw: RawTable) -> RawTable:
        return replace(raw, mapping=dict(self.fields), answers=self, is_confirmed=True)

    def with_column(self, header: str, name: str | None) -> Answers:
        """`name` is its field, or "" to leave it out. With None nothing is said of it."""
        fields = {other: column for other, column in self.fields.items() if column != header}
        left_out = tuple(column for column in self.left_out if column != header)
        if name:
            return replace(self, fields={**fields, name: header}, left_out=left_out)
        return replace(self, fields=fields, left_out=left_out if name is None else (*left_out, header))


@dataclass
class RawTable:
    label: str  # the layer's or file's name
    headers: list[str]
    rows: list[list[Any]]  # plain Python values; None is blank
    fids: list[int]  # for each row: its feature id, or its line in a text file
    shapes: np.ndarray | None = None  # (rows,) shapely geometries or None
    crs: str | None = None
    mapping: dict[str, str] = field(default_factory=dict)  # field -> header, "" for none; the rest is guessed
    answers: Answers = field(default_factory=Answers)  # its `fields` are in `mapping`
    is_confirmed: bool = False  # the user has seen this sheet as it will be read, so less is in doubt
    numbers: list[int] | None = None  # row numbers before any filter; a site with no id goes by its number
    chosen: set[int] | None = None  # fids of the sites to plan; None is all
    located: frozenset[str] = frozenset()  # site ids in it that were looked up on the map, so are never out of date
    volume_fields: dict[str, str] = field(default_factory=dict)  # header -> assortment
    per_hectare: bool = False  # whether `volume_fields` hold m³/ha
    problems: list[Problem] = field(default_factory=list)  # found while reading
    lines: bool = False  # whether `fids` are the lines of a text or a sheet
    is_workbook: bool = False  # then no separator can have shifted its cells
    semicolons: bool = False  # such a file comes from a country where 1.000 may be a thousand
    titles: list[str] = field(default_factory=list)  # the texts above its header
    formats: list[str] = field(default_factory=list)  # the texts that a sheet's formats show beside its numbers
    beyond_gdal: bool = False  # QGIS would misread this sheet's merged cells, dates or formulas
    file: Path | None = None  # for an inventory whose other tables lie in the same file
    blocks: dict[str, str] = field(default_factory=dict)  # site id -> its block, beside those of the field `block`
    sources: dict[str, str] = field(default_factory=dict)  # header -> the column that was worked out from it

    def is_answered(self, header: str) -> bool:
        """Whether this column has been chosen as a field, or left out."""
        return header in self.mapping.values() or header in self.answers.left_out

    def with_constants(self, values: Mapping[str, Any]) -> RawTable:
        """A copy in which each of these fields of the schema has one value in all rows, whatever its columns hold."""
        headers = {name: f"{name} (=)" for name in values}
        return replace(
            self,
            headers=[*self.headers, *headers.values()],
            rows=[[*row, *values.values()] for row in self.rows],
            mapping={**self.mapping, **headers},
        )

    def only(self, indices: list[int]) -> RawTable:
        """A copy with these rows, which may repeat. It is for plain tables: `shapes` are not filtered."""
        return replace(
            self,
            rows=[self.rows[index] for index in indices],
            fids=[self.fids[index] for index in indices],
            numbers=self.numbers and [self.numbers[index] for index in indices],
        )


def zone_layer(raw: RawTable, buffer_m: Any, closed: Any = None, methods: Any = None) -> RawTable:
    """Any layer as a table of zones that are all alike, and go by its name. None of its own fields is read."""
    return raw.with_constants({"name": raw.label, "buffer_m": buffer_m, "closed": closed, "methods": methods})


def zone_key(number: int) -> str:
    """Among a case's raw tables, the key of a further table of zones. There may be any number."""
    return f"zones {number}"


def table_of(key: str) -> str:
    """The schema's name for the raw table with this key."""
    return key.partition(" ")[0]


def condition_key(number: int) -> str:
    """As `zone_key`, for a further table of conditions."""
    return f"conditions {number}"
