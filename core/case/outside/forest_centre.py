"""The open GeoPackage of the Finnish Forest Centre (Metsäkeskus), read as sites with volumes, methods and seasons."""

from __future__ import annotations

import warnings
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import pyogrio

from ...files.gdal_paths import GDAL_ERRORS, for_reading
from ...problems import Problem, Severity
from ...text import listing, percent, tr
from ..parsing import cells
from ..parsing.headers import guess_fields
from ..raw import RawTable
from ..schema import CLEAR, TABLES

LAYERS = {  # that are read beside `stand`, with their fields
    "treestand": ["treestandid", "standid", "type", "date"],
    "treestratum": ["treestandid", "treespecies", "sawlogvolume", "pulpwoodvolume"],
    "restriction": ["standid"],
}
_FIELDS = ("standid", "developmentclass", "accessibility")
_PRESENT = 2  # the type of tree stand that is grown to today; 1 is as measured, and 3 a forecast
_SPECIES = {1: "pine", 2: "spruce", 3: "birch", 4: "birch", 27: "birch", 5: "aspen"}  # by the code in treespecies
_CONIFERS = (8, 10, 11, 12, 14, 16, 19, 22, 23, 30)
_PRODUCTS = {"sawlogvolume": "sawlog", "pulpwoodvolume": "pulp"}
ASSORTMENTS = {
    f"{species}_{product}" for species in (*_SPECIES.values(), "conifer", "broadleaf") for product in _PRODUCTS.values()
}
_METHODS = {  # by development class; the rest are clearings and seedling stands
    **dict.fromkeys(("02", "03"), "thinning"),
    **dict.fromkeys(("04", "05", "S0"), CLEAR),
    "ER": "selective",
}
_OUTSIDE_THAW, _DRY_SUMMER = "01.06-31.03", "01.07-31.08"


def has_its_fields(headers: Sequence[str]) -> bool:
    return {header.lower() for header in headers} >= set(_FIELDS)


def _windows(accessibility: str, winter: str) -> str | None:
    """When a stand may be cut.

    The code 1 is any season, 2 all but the thaw, 3 frozen ground or a dry spell, 4 frozen ground, and 5 unknown.
    """
    return {"2": _OUTSIDE_THAW, "3": f"{winter};{_DRY_SUMMER}", "4": winter}.get(accessibility)


def _read_tables(path: Path) -> dict[str, list[dict[str, Any]]]:
    with for_reading(path) as file, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        present = [name for name, _ in pyogrio.list_layers(file) if name in LAYERS]
        return {
            name: pyogrio.read_dataframe(file, layer=name, columns=LAYERS[name]).to_dict("records") for name in present
        }


def _per_hectare(tables: dict[str, list[dict[str, Any]]]) -> dict[str, dict[str, float]]:
    """Stand -> assortment -> m³/ha. A stand with several present states has its latest."""
    states = sorted((row for row in tables["treestand"] if row["type"] == _PRESENT), key=lambda row: str(row["date"]))
    latest = {cells.name(row["standid"]): row["treestandid"] for row in states}
    stand_of = {state: stand for stand, state in latest.items()}
    volumes: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for stratum in tables["treestratum"]:
        code = stratum["treespecies"]
        species = _SPECIES.get(code, "conifer" if code in _CONIFERS else "broadleaf")
        for field, product in _PRODUCTS.items():
            if stratum["treestandid"] in stand_of and stratum[field] and stratum[field] > 0:
                volumes[stand_of[stratum["treestandid"]]][f"{species}_{product}"] += stratum[field]
    return volumes


def _share_removed(method: str | None, thinning_share: float) -> float:
    if not method:  # a clearing or a seedling stand
        return 0
    return 1 if method == CLEAR else thinning_share


def as_sites(raw: RawTable, settings: Mapping[str, Any]) -> RawTable:
    """The stands with the columns that a plan needs. Any of them that the user has added is kept."""
    if raw.file is None or raw.volume_fields or not has_its_fields(raw.headers):
        return raw
    try:
        tables = _read_tables(raw.file)
        volumes = _per_hectare(tables)
    except (OSError, KeyError, *GDAL_ERRORS):  # the stands alone, perhaps with volumes of the user's own
        return raw
    column_of = {header.lower(): column for column, header in enumerate(raw.headers)}
    users_fields = {**guess_fields(TABLES["sites"], raw.headers), **raw.mapping}
    stands, classes, access = ([cells.name(row[column_of[name]]) for row in raw.rows] for name in _FIELDS)
    restricted = {cells.name(row["standid"]) for row in tables.get("restriction", ())}.intersection(stands)
    columns: dict[str, list[Any]] = {
        "method": [_METHODS.get(code.zfill(2)) for code in classes],
        "windows": [_windows(code, settings["winter"]) for code in access],
        "excluded": [stand in restricted for stand in stands],
    }
    if users_fields.get("method") in raw.headers:
        given = (row[raw.headers.index(users_fields["method"])] for row in raw.rows)
        columns["method"] = [CLEAR if cells.is_blank(cell) else cells.method(cell) for cell in given]
    removed = [_share_removed(method, settings["thinning_share"]) for method in columns["method"]]
    columns = {name: values for name, values in columns.items() if not users_fields.get(name)}
    assortments = sorted({name for stand in stands for name in volumes[stand]})
    for name in assortments:
        columns[f"{name} (m³/ha)"] = [volumes[stand][name] * share for stand, share in zip(stands, removed)]
    return replace(
        raw,
        headers=[*raw.headers, *columns],
        rows=[[*row, *more] for row, more in zip(raw.rows, zip(*columns.values()))] if columns else raw.rows,
        volume_fields={f"{name} (m³/ha)": name for name in assortments},
        problems=[*raw.problems, *_notes(raw.label, settings, sorted(restricted) if "excluded" in columns else [])],
        sources={"developmentclass": "method", "accessibility": "windows"},
    )


def _notes(label: str, settings: Mapping[str, Any], restricted: list[str]) -> list[Problem]:
    message = tr(
        "Read as the Finnish Forest Centre's stands. Mature ones are clear-cut, growing ones are thinned by {share} "
        "(thinning_share), and seedling stands are left. Soft ground waits for the setting winter, {span}.",
        share=percent(settings["thinning_share"]),
        span=settings["winter"],
    )
    notes = [Problem(Severity.REPAIR, message, table="sites", layer=label)]
    if restricted:
        message = tr(
            "These stands have a restriction on their use, and are left out: {names}.", names=listing(restricted)
        )
        notes.append(Problem(Severity.WARNING, message, tr("Pin one to cut it all the same."), "sites", label))
    return notes
