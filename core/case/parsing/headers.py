"""Which of the user's layers and columns are the schema's tables and fields."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

from ..raw import RawTable
from ..schema import SO_FAR, TABLES, Field, Table
from . import cells, units

SHAPEFILE_NAME_BYTES = 10
AUTOMATIC_KEYS = ("fid", "objectid", "ogcfid", "gid")  # columns in which a file's format numbers the features
_MOST_TITLE_ROWS = 20
_NO_HEADER = re.compile(r"[fF]ield_?\d+")  # what GDAL calls a column that has none
_FIGURE = re.compile(r"[-+]?[.,]?\d[\d\s.,'’]*")
_REMARKS = {"", "fid", "id", "no", "objectid", "limitid", "name", "note", "notes", "comment", "comments", "remark",
            "remarks", "description", "примечание", "комментарий", "название", "noпп", "пп"}  # fmt: skip
_PRICES = re.compile(r"\b(prices?|цен[аы])\b", re.IGNORECASE)
_RUNNING = re.compile(
    r"so ?far|(?<=.)to date|running|cumul\w*|accumulated|\bytd\b"
    r"|нараст\w*|накоп\w*|итогом|с начала( (разработки|рубки|работ|года))?"
)
_OF_A_TOTAL = ("", "total", "sum", "cut", "delivered", "всего")  # what else its header may say, beside a volume's names


def plain(header: str) -> str:
    """A header with no case, spacing or punctuation."""
    return re.sub(r"[\W_]+", "", cells.fold(unicodedata.normalize("NFKC", header)))


def is_remark(header: str) -> bool:
    """Whether a column is for people, or for the program that made the table."""
    return re.sub(r"\d+$", "", plain(header)) in _REMARKS


@lru_cache(maxsize=4096)
def _forms(header: str) -> tuple[str, str, str]:
    """The whole header, its part before any bracket or comma, and that part without a unit at its end."""
    name, _ = units.split_header(header)
    return plain(header), plain(name), plain(units.without_units(name))


def _means(header: str, spec: Field, spelling: str) -> bool:
    whole, name, unitless = _forms(header)
    return spelling in (whole, name) or (spelling == unitless and units.has_unit(spec))


def _unit_rank(spec: Field, header: str) -> int:
    """Of two columns for one field, the lower is read: in its unit, in an exact one, in another, or with no fit."""
    try:
        conversion = units.conversion(spec, header)
    except cells.BadCell:
        return 3
    if conversion.unit or conversion.per_day or conversion.span:
        return 2
    return 0 if conversion == units.Conversion() else 1


def is_cut_short(header: str) -> bool:
    """Whether a shapefile may have cut this name, in a one-byte encoding or in UTF-8. “Rate $/m³” is whole."""
    if "/" in header:
        return False
    return len(header) == SHAPEFILE_NAME_BYTES or (
        not header.isascii() and len(header.encode()) in (SHAPEFILE_NAME_BYTES - 1, SHAPEFILE_NAME_BYTES)
    )


def _is_running_total(header: str, volume: Field) -> bool:
    """Such as "Cut so far" or "Volume, m³ (cumulative)"."""
    words = " ".join(units.words_of(header))
    if not _RUNNING.search(words):
        return False
    names = {*_OF_A_TOTAL, *map(plain, (volume.name, *volume.aliases.split()))}
    return all(word in names for word in units.without_units(_RUNNING.sub(" ", words)).split())


def guess_fields(table: Table, headers: Sequence[str]) -> dict[str, str]:
    """Field -> header. A field's name wins over an alias, and no header serves two fields."""
    free = list(dict.fromkeys(headers))
    spellings = {spec: [plain(word) for word in (spec.name, *spec.aliases.split())] for spec in table.fields}
    found: dict[str, str] = {}
    if any(spec.name == SO_FAR for spec in table.fields):
        for header in [header for header in free if _is_running_total(header, table.field("volume"))]:
            found.setdefault(SO_FAR, header)
            free.remove(header)
    for rank in range(max(map(len, spellings.values()))):
        for spec, words in spellings.items():
            if spec.name in found or rank >= len(words):
                continue
            if fitting := [header for header in free if _means(header, spec, words[rank])]:
                found[spec.name] = min(fitting, key=partial(_unit_rank, spec))
                free.remove(found[spec.name])
    for header in free:
        _, stem, _ = _forms(header)
        fits = [spec.name for spec, words in spellings.items() if any(word.startswith(stem) for word in words)]
        if stem and is_cut_short(header) and len(fits) == 1:
            found.setdefault(fits[0], header)
    return found


def volume_fields(headers: Sequence[str]) -> dict[str, str]:
    """Header -> assortment, for the sites' fields named `v_<assortment>`."""
    return {header: assortment_of(header) for header in headers if re.match(r"[vV]_.", cells.tidy(header))}


def assortment_of(header: str) -> str:
    """What a volume field holds: its name without `v_`, and without a unit."""
    name = re.sub(r"^[vV]_", "", cells.tidy(header))
    unit = re.search(
        r"(?<=[^ _])[ _]*[(\[,].*|[ _](m[3³]|м[3³]|ft[3³]|mbf|tonnes|tons|cords|ha|га|acre)(?![^\W_]).*", name, re.I
    )
    return name[: unit.start()] if unit and unit.start() and not units.without_units(unit[0]) else name


def guess_table(label: str, loosely: bool = False) -> str | None:
    """The table that a layer or file of this name holds. Loosely, one word of the name is enough."""
    words = {plain(word) for word in re.split(r"[\W_]+", label)} if loosely else set()
    for candidates in ({plain(label)}, words):
        for table in TABLES.values():
            if table.by_whole_name and candidates is words:
                continue
            if candidates & {plain(word) for word in (table.name, *table.aliases.split())}:
                return table.name
    return None


def columns_of(table: Table, raw: RawTable) -> dict[str, str]:
    """Field -> header: the user's choices, and guesses among the columns that those leave."""
    free = [header for header in raw.headers if not raw.is_answered(header)]
    chosen = {**guess_fields(table, free), **raw.mapping}
    return {name: header for name, header in chosen.items() if header and header in raw.headers}


def is_figure(cell: Any) -> bool:
    """Whether a cell holds a number, however that is written."""
    return bool(_FIGURE.fullmatch(str(cell).strip()))


def _filled(row: Sequence[Any]) -> list[Any]:
    return [cell for cell in row if not cells.is_blank(cell) and not _NO_HEADER.fullmatch(str(cell))]


def _is_title_over(upper: Sequence[Any], lower: Sequence[Any]) -> bool:
    """Whether the upper row is at most half as full as the lower one, most of which is words."""
    filled = _filled(lower)
    return 2 * len(_filled(upper)) <= len(filled) and 2 * sum(map(is_figure, filled)) < len(filled)


def under_groups(raw: RawTable, upper: Sequence[Any], lower: Sequence[str]) -> list[str]:
    """The lower line of a header, with what the upper says of each group of its columns.

    Jan under “Volume (t)” is “Jan (t)”. Under “Price” it is “Price Jan”, and so no month's volume. A column keeps the
    name under which the user has chosen it.
    """
    headers, group = [], ""
    for above, header in zip(map(cells.name_or_empty, upper), lower):
        group = above or group
        name, unit = units.split_off_unit(group) if units.without_units(group) else ("", group)
        if header and header != group and not raw.is_answered(header):
            lends_its_unit = unit and not units.without_units(unit) and not units.split_off_unit(header)[1]
            header = f"{name} {header}" if _PRICES.search(name) else header
            header = f"{header} ({unit.strip('()[]')})" if lends_its_unit else header
        headers.append(header)
    return headers


def find_header_row(table: Table, raw: RawTable) -> RawTable:
    """Skip title rows: the header is the early row that names the most fields, or else the first full row of words."""
    if raw.shapes is not None:
        return raw

    def fields_named(row: Sequence[Any]) -> int:
        texts = [cells.tidy(cell) for cell in row if isinstance(cell, str)]
        chosen = {name for name, header in raw.mapping.items() if header and cells.tidy(header) in texts}
        return len(chosen.union(guess_fields(table, texts)))

    most_named = fields_named(raw.headers)
    best = -1  # stands for `raw.headers`, which lie above row 0
    upper_half: Sequence[Any] = ()
    for index, row in enumerate(raw.rows[:_MOST_TITLE_ROWS]):
        named = fields_named(row)
        # A header of two rows has its names in both, where cells are merged; the lower row tells more.
        best_row = raw.headers if best < 0 else raw.rows[best]
        is_lower_half = named == most_named > 1 and index == best + 1 and row != best_row
        is_lone = len(_filled(best_row)) == 1 and not any(map(is_figure, row))  # a title may name a field too
        is_under_a_title = (named == most_named or is_lone) and _is_title_over(best_row, row)
        if named == 1 and any(map(is_figure, row)) and len(_filled(best_row)) >= len(_filled(row)):
            continue  # a row of data, in which one value is by chance a field's name
        if named > most_named or is_lower_half or is_under_a_title:
            is_merged = index == best + 1 and any(upper and upper == lower for upper, lower in zip(best_row, row))
            best, most_named, upper_half = index, named, best_row if is_merged else ()
    if best < 0:
        return raw
    headers = [cells.name_or_empty(cell) for cell in raw.rows[best]]
    texts = (cells.name(cell) for row in (raw.headers, *raw.rows[:best]) for cell in row if not cells.is_blank(cell))
    titles = [text for text in dict.fromkeys(texts) if text not in headers and not _NO_HEADER.fullmatch(text)]
    headers = under_groups(raw, upper_half, headers) if upper_half else headers
    return replace(raw.only(list(range(best + 1, len(raw.rows)))), headers=headers, numbers=None, titles=titles)


def named_by_placemark(table: Table, raw: RawTable) -> RawTable:
    """In KML a feature's id is its Name. The column `id` holds only automatic labels, such as sites.1."""
    if raw.file is None or raw.file.suffix.lower() not in (".kml", ".kmz") or "Name" not in raw.headers:
        return raw
    if not table.key or table.key in raw.mapping or guess_fields(table, raw.headers).get(table.key, "id") != "id":
        return raw
    named = any(not cells.is_blank(row[raw.headers.index("Name")]) for row in raw.rows)
    return replace(raw, mapping={**raw.mapping, table.key: "Name" if named else ""})
