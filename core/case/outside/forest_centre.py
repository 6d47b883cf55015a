"""The open GeoPackage of the Finnish Forest Centre (Metsäkeskus), read as sites with volumes, methods and seasons."""

from __future__ import annotations

import warnings
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import pyogrio
import pyogrio.raw

from ...files.gdal_paths import GDAL_ERRORS, for_reading
from ...problems import Problem, Severity
from ...text import iso, percent, tr
from ..parsing import cells
from ..parsing.headers import guess_fields
from ..raw import RawTable
from ..schema import CLEAR, TABLES
from .forest_centre_bans import OVERSTOREY, bans_on

LAYERS = {  # that are read beside `stand`, with their fields; None is all
    "treestand": ["treestandid", "standid", "type", "date"],
    "treestratum": ["treestandid", "treespecies", "storey", "sawlogvolume", "pulpwoodvolume"],
    "restriction": ["standid", "restrictiontype", "restrictioncode", "restrictionends"],
    "specialfeature": None,
}
_FIELDS = ("standid", "developmentclass", "accessibility")
_PRESENT = 2  # the type of tree stand that is grown to today; 1 is as measured, and 3 a forecast
_SPECIES = {1: "pine", 2: "spruce", 3: "birch", 4: "birch", 27: "birch", 5: "aspen"}  # by the code in treespecies
_CONIFERS = (8, 10, 11, 12, 14, 16, 19, 22, 23, 30)
_PRODUCTS = {"sawlogvolume": "sawlog", "pulpwoodvolume": "pulp"}
ASSORTMENTS = {
    f"{species}_{product}" for species in (*_SPECIES.values(), "conifer", "broadleaf") for product in _PRODUCTS.values()
}
_UPPER_STOREY, _RETENTION_TREES = 3, 4  # codes in storey
# By development class. The rest are clearings, seedling stands, and S0, whose seed trees have yet to do their work.
_FELLINGS = {
    **dict.fromkeys(("02", "03"), "thinning"),
    **dict.fromkeys(("04", "05"), CLEAR),
    "ER": "selective",
    "Y1": OVERSTOREY,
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
        return {name: _records(file, name) for name in present}


def _records(file: Path, layer: str) -> list[dict[str, Any]]:
    meta, _, _, columns = pyogrio.raw.read(
        file, layer=layer, columns=LAYERS[layer], read_geometry=False, datetime_as_string=True
    )
    return [dict(zip(meta["fields"], values)) for values in zip(*(column.tolist() for column in columns))]


def _per_hectare(
    tables: dict[str, list[dict[str, Any]]], fellings: Mapping[str, str | None]
) -> dict[str, dict[str, float]]:
    """Stand -> assortment -> m³/ha, of the storeys that its felling may take. Of several present states, the latest."""
    states = sorted((row for row in tables["treestand"] if row["type"] == _PRESENT), key=lambda row: str(row["date"]))
    latest = {cells.name(row["standid"]): row["treestandid"] for row in states}
    stand_of = {state: stand for stand, state in latest.items()}
    volumes: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for stratum in tables["treestratum"]:
        stand, storey, code = stand_of.get(stratum["treestandid"]), stratum.get("storey"), stratum["treespecies"]
        if (
            stand is None
            or storey == _RETENTION_TREES
            or (fellings.get(stand) == OVERSTOREY and storey != _UPPER_STOREY)
        ):
            continue
        species = _SPECIES.get(code, "conifer" if code in _CONIFERS else "broadleaf")
        for field, product in _PRODUCTS.items():
            if stratum[field] and stratum[field] > 0:
                volumes[stand][f"{species}_{product}"] += stratum[field]
    return volumes


def _share_removed(felling: str | None, thinning_share: float) -> float:
    if not felling:
        return 0
    return 1 if felling in (CLEAR, OVERSTOREY) else thinning_share


def _stocked_share(area: Any, decrease: Any) -> float:
    """Of a stand's area. `areadecrease` is the hectares of it that bear no trees, such as a road or a rock."""
    try:
        return min(1.0, max(0.0, 1 - cells.number(decrease) / cells.number(area)))
    except (cells.BadCell, ZeroDivisionError):
        return 1.0


def _column(raw: RawTable, name: str) -> list[Any]:
    """In any letter case. It is all blank if there is none."""
    column = next((column for column, header in enumerate(raw.headers) if header.lower() == name.lower()), None)
    return [None if column is None else row[column] for row in raw.rows]


def _fellings(raw: RawTable, method_header: str | None) -> list[str | None]:
    """By the user's own field of methods, or else by the development classes."""
    if method_header in raw.headers:
        return [CLEAR if cells.is_blank(cell) else cells.method(cell) for cell in _column(raw, method_header)]
    return [_FELLINGS.get(cells.name(code).upper().zfill(2)) for code in _column(raw, "developmentclass")]


def as_sites(raw: RawTable, settings: Mapping[str, Any]) -> RawTable:
    """The stands with the columns that a plan needs. Any of them that the user has added is kept."""
    if raw.file is None or raw.volume_fields or not has_its_fields(raw.headers):
        return raw
    users_fields = {**guess_fields(TABLES["sites"], raw.headers), **raw.mapping}
    stands = [cells.name(cell) for cell in _column(raw, "standid")]
    fellings = _fellings(raw, users_fields.get("method"))
    felling_of = dict(zip(stands, fellings))
    try:
        tables = _read_tables(raw.file)
        volumes = _per_hectare(tables, felling_of)
        bans = bans_on({} if users_fields.get("excluded") else felling_of, tables, settings["start"])
    except (OSError, KeyError, *GDAL_ERRORS):  # the stands alone, perhaps with volumes of the user's own
        return raw
    left_out = bans.left_out
    columns: dict[str, list[Any]] = {
        "method": ["selective" if felling == OVERSTOREY else felling for felling in fellings],
        "windows": [_windows(cells.name(code), settings["winter"]) for code in _column(raw, "accessibility")],
        "excluded": [stand in left_out for stand in stands],
    }
    waits = [iso(bans.earliest[stand]) if stand in bans.earliest else None for stand in stands]
    if bans.earliest and users_fields.get("earliest") in raw.headers:
        raw = _with_blanks_filled(raw, users_fields["earliest"], waits)
    elif bans.earliest:
        columns["earliest"] = waits
    columns = {name: values for name, values in columns.items() if not users_fields.get(name)}

    stocked = map(_stocked_share, _column(raw, "area"), _column(raw, "areadecrease"))
    shares = [part * _share_removed(felling, settings["thinning_share"]) for part, felling in zip(stocked, fellings)]
    assortments = sorted({name for stand in stands for name in volumes[stand]})
    for name in assortments:
        columns[f"{name} (m³/ha)"] = [volumes[stand][name] * share for stand, share in zip(stands, shares)]
    return replace(
        raw,
        headers=[*raw.headers, *columns],
        rows=[[*row, *more] for row, more in zip(raw.rows, zip(*columns.values()))] if columns else raw.rows,
        volume_fields={f"{name} (m³/ha)": name for name in assortments},
        problems=[*raw.problems, _note(raw.label, settings), *bans.notes(raw.label)],
        sources={"developmentclass": "method", "accessibility": "windows", "areadecrease": "volume"},
    )


def _with_blanks_filled(raw: RawTable, header: str, values: list[Any]) -> RawTable:
    column = raw.headers.index(header)
    rows = [
        [*row[:column], value, *row[column + 1 :]] if cells.is_blank(row[column]) else row
        for row, value in zip(raw.rows, values)
    ]
    return replace(raw, rows=rows)


def _note(label: str, settings: Mapping[str, Any]) -> Problem:
    message = tr(
        "Read as the Finnish Forest Centre's stands. Mature ones are clear-cut, growing ones are thinned by {share} "
        "(thinning_share), and seedling stands lose only their overstorey. Seed trees and retention trees are left. "
        "Soft ground waits for the setting winter, {span}.",
        share=percent(settings["thinning_share"]),
        span=settings["winter"],
    )
    return Problem(Severity.REPAIR, message, table="sites", layer=label)
