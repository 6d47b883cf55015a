"""The command line's options that choose files, layers, fields and volumes, as the dock does."""

from __future__ import annotations

import argparse
from pathlib import Path

from .core.case.parsing.headers import assortment_of
from .core.case.reading.folder import Choices
from .core.case.schema import TABLES
from .core.text import did_you_mean


def _known(name: str, names: list[str], kind: str) -> str:
    if name not in names:
        raise argparse.ArgumentTypeError(f"There is no {kind} “{name}”. {did_you_mean(name, names)}".strip())
    return name


def _split(text: str, form: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"“{text}” is not {form}")
    return name, value


def _table(text: str) -> tuple[str, tuple[Path, str | None]]:
    name, source = _split(text, "TABLE=FILE")
    return _known(name, list(TABLES), "table"), _file_and_layer(source)


def _file_and_layer(source: str) -> tuple[Path, str | None]:
    """A colon may also be part of a path, as in C:/sites.shp."""
    file, _, layer = source.rpartition(":")
    if not Path(source).exists() and Path(file).exists() and Path(file).suffix:
        return Path(file), layer
    return Path(source), None


def _zone(text: str) -> tuple[Path, str | None, str]:
    source, buffer_m = (text, "") if Path(text).exists() or "=" not in text else text.rsplit("=", 1)
    return *_file_and_layer(source), buffer_m


def _field(text: str) -> tuple[str, str, str]:
    name, header = _split(text, "TABLE.FIELD=COLUMN")
    table, _, field = name.partition(".")
    fields = [spec.name for spec in TABLES[_known(table, list(TABLES), "table")].fields]
    return table, _known(field, fields, "field"), header


def _volume(text: str) -> tuple[str, str]:
    header, _, assortment = text.partition("=")
    return header, assortment or assortment_of(header)


def add_choices(parser: argparse.ArgumentParser) -> None:
    for flag, reader, form, text in (
        ("--table", _table, "TABLE=FILE[:LAYER]", "read a table from this file"),
        ("--field", _field, "TABLE.FIELD=COLUMN", "read a field from this column; with none, leave it blank"),
        ("--zone", _zone, "FILE[:LAYER][=METRES]", "protect all that is in this file, and the ground so near to it"),
        ("--volume", _volume, "COLUMN[=ASSORTMENT]", "a column of the sites that holds an assortment's volume"),
        ("--reports", Path, "FILE_OR_FOLDER", "harvesters' StanForD 2010 .hpr files, as records of cutting"),
    ):
        parser.add_argument(flag, type=reader, action="append", default=[], metavar=form, help=text)  # type: ignore[arg-type]
    parser.add_argument("--products", type=Path, metavar="FILE.csv", help="the assortment of each product in --reports")
    parser.add_argument("--volumes-per-hectare", action="store_true", help="the sites' volume columns hold m³/ha")


def choices_of(options: argparse.Namespace) -> Choices:
    fields: dict[str, dict[str, str]] = {}
    for table, field, header in options.field:
        fields.setdefault(table, {})[field] = header
    return Choices(
        tables=dict(options.table),
        fields=fields,
        volume_fields=dict(options.volume),
        per_hectare=options.volumes_per_hectare,
        zones=options.zone,
        reports=options.reports,
        products=options.products,
    )
