"""The ways in which a sheet is laid out, brought to one header with a column for each field."""

from __future__ import annotations

import re
from collections.abc import Collection, Container, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..problems import Problem, Severity
from ..text import listing, tr
from .parsing import cells, units
from .parsing.columns import with_notes
from .parsing.fields import parse_cell
from .parsing.headers import assortment_of, columns_of, is_figure, is_remark, plain, under_groups
from .parsing.named_once import filled_down
from .parsing.rows import CHOOSE_AGAIN
from .parsing.tidying import tidied
from .parsing.times import duration
from .parsing.totals import is_total
from .raw import RawTable, table_of
from .schema import BAND_FIELDS, TABLES, Kind, Table
from .tables import months
from .title_units import with_title_units
from .unit_layouts import one_row_a_unit, with_the_unit_in_the_headers, with_typed_factors

SAYS_PER_KM = re.compile(  # as in €/m³/km, m3km and per ton-mile
    r"(?:[/·*³3]|per|за|на|(?:/|per )(?:t|т|ton|tonne)) ?-?(?:km|км|mile)", re.IGNORECASE
)
_DATE = r"\d{1,4}[./-]\d{1,2}[./-]\d{1,4}"
_PERIODS = (rf"(?P<low>{_DATE}) ?(?:[-–—/]|\.\.+|to|по) ?(?P<high>{_DATE})", "")  # a blank one is the plan's
_KM = r"\d+(?:[.,]\d+)?"
_IN_KM = r"(?: ?km| ?км)?"
_BANDS = (
    rf"(?:от |from )?(?P<low>{_KM}) ?(?:[-–—]|\.\.+|to|до) ?(?P<high>{_KM}){_IN_KM}",
    rf"(?:up to|under|below|less than|<=?|≤|до) ?(?P<high>{_KM}){_IN_KM}",
    rf"(?:over|above|more than|>=?|≥|свыше|более|от) ?(?P<low>{_KM}){_IN_KM}",
    rf"(?P<low>{_KM}){_IN_KM} ?(?:[-+–]|and (?:over|above|more)|or more|и более|и выше){_IN_KM}",
)
_RATE = "Rate"  # no field's name, so the user is asked what it is for
_WASTE = re.compile(
    r"\b(waste|residues?|loss(es)?|bark|cull|defect|breakage|unmerchantable|tops|stumps|slash)$|^(брак|отходы|потери|кора)\b",
    re.I,
)
_OTHER_FIGURES = re.compile(
    r"\b(price|cost|rate|volume|per|[mм][3³]|цена|стоимость|объ[её]м)\b|/(?:day|week|wk|shift|month|year|yr|h)\b",
    re.IGNORECASE,
)
_OTHER_RANGES = re.compile(r"\b(age|dbh|diam\w*|length|slope|возраст\w*|диаметр\w*|длина)\b", re.IGNORECASE)
_SHIFTS_A_DAY = ("shifts", "shiftsperday", "shiftsaday", "shiftsday", "смен", "сменвдень", "сменвсутки", "сменность")
_A_SHIFT = re.compile(r"\bshift\b|\bсмен[аыуе]\b", re.IGNORECASE)


def all_laid_out(raw: Mapping[str, RawTable]) -> dict[str, RawTable]:
    """A case's tables. The orders come first, since other tables may have a column for each of their assortments."""
    orders = {"orders": laid_out(TABLES["orders"], raw["orders"])} if "orders" in raw else {}
    ordered = ordered_assortments(orders["orders"]) if orders else []
    return {key: orders.get(key) or laid_out(TABLES[table_of(key)], table, ordered) for key, table in raw.items()}


def ordered_assortments(orders: RawTable) -> list[str]:
    """Of a table of orders that is laid out."""
    header = columns_of(TABLES["orders"], orders).get("assortment")
    written = [] if header is None else [row[orders.headers.index(header)] for row in orders.rows]
    return list(dict.fromkeys(name for cell in written if not cells.is_blank(cell) for name in cells.names(cell)))


def laid_out(table: Table, raw: RawTable, assortments: Sequence[str] = ()) -> RawTable:
    """The table as it is parsed. `assortments` are the names that may stand across the top."""
    return as_answered(table, rearranged(table, raw, assortments))


def as_answered(table: Table, raw: RawTable) -> RawTable:
    """Without the columns that the user has left out, and with the values and units that the user has added."""
    raw = with_title_units(table, _without_left_out(table, raw))
    read = columns_of(table, raw)
    if constants := {name: value for name, value in raw.answers.constants.items() if name not in read}:
        raw = raw.with_constants(constants)
    return with_typed_factors(_one_row_each(table, raw))


def rearranged(table: Table, raw: RawTable, assortments: Sequence[str]) -> RawTable:
    """With a column for each field, under the headers of which the user's answers speak."""
    raw = tidied(table, raw)
    if raw.shapes is not None:
        return raw
    raw = _with_every_column_named(_with_a_second_header_line(table, raw))
    if table.name == "orders":
        raw = months.with_months_joined(_split_ranges(table, raw, _PERIODS, ("start", "end", "month")))
        raw = months.one_row_a_month(raw)
    elif table.name == "tariffs":
        raw = _split_ranges(table, _one_row_a_band(raw), _BANDS, BAND_FIELDS)
        raw = filled_down(table, raw, is_filtered=not raw.lines)  # only now can it see the bands
        raw = _one_row_an_assortment(table, raw, assortments)
    elif table.name == "yields":
        raw = _one_row_an_assortment(table, raw, assortments)
    elif table.name == "bucking":
        raw = _one_row_a_share(table, raw)
    elif table.name == "crews":
        raw = _by_whole_days(table, raw)
    elif table.name == "units":
        raw = one_row_a_unit(raw)
    elif table.name == "limits":
        raw = with_the_unit_in_the_headers(raw)
    return raw


def _without(row: list[Any], columns: Container[int]) -> list[Any]:
    return [cell for column, cell in enumerate(row) if column not in columns]


def _noted(raw: RawTable, table: str, message: str) -> RawTable:
    return with_notes(raw, [Problem(Severity.REPAIR, message, table=table, layer=raw.label)])


def _without_left_out(table: Table, raw: RawTable) -> RawTable:
    dropped = [column for column, header in enumerate(raw.headers) if header in raw.answers.left_out]
    if not dropped:
        return raw
    message = tr("These columns are left out: {names}.", names=listing(raw.headers[at] for at in dropped))
    kept = replace(raw, headers=_without(raw.headers, dropped), rows=[_without(row, dropped) for row in raw.rows])
    return _noted(kept, table.name, message)


def _one_row_each(table: Table, raw: RawTable) -> RawTable:
    """A row for two trucks called Artic becomes Artic 1 and Artic 2. An unreadable count stays, to be refused."""
    read = columns_of(table, raw)
    if "how_many" not in read or table.key not in read:
        return raw
    count_column, name_column = raw.headers.index(read["how_many"]), raw.headers.index(read[table.key])
    sources, rows = [], []
    for index, row in enumerate(raw.rows):
        try:
            count = parse_cell(table.field("how_many"), row[count_column], cells.Habits())
        except cells.BadCell:
            count = 1
        for number in range(1, count + 1):
            copy = list(row)
            if count > 1:
                copy[name_column], copy[count_column] = f"{cells.name_or_empty(row[name_column])} {number}", 1
            sources.append(index)
            rows.append(copy)
    return replace(raw.only(sources), rows=rows, shapes=None if raw.shapes is None else raw.shapes[sources])


def _is_a_unit(text: str) -> bool:
    """Such as “1000 m³”, “%” or “yen/m³”."""
    return not is_figure(text) and not units.without_units(re.sub(r"^[^\W\d]+ ?/", "/", text))


def _with_a_second_header_line(table: Table, raw: RawTable) -> RawTable:
    """A first row of units belongs to the header. So does a row of words that names columns which have no name yet.

    Mill | Volume  | Price         Mill | Deliveries |
         | 1000 m³ | €/m³               | Jan        | Feb
    """
    line = [cells.name_or_empty(cell) for cell in raw.rows[0]] if len(raw.rows) > 1 else []
    line = ["" if text == cells.tidy(header) else text for header, text in zip(raw.headers, line)]  # merged downwards
    pairs = [(header, text) for header, text in zip(raw.headers, line) if text]
    read_as = {header: table.field(name) for name, header in columns_of(table, raw).items()}
    is_under_a_name = any(read_as[header].kind in (Kind.NAME, Kind.NAMES) for header, _ in pairs if header in read_as)
    if not pairs or is_under_a_name or any(is_figure(text) for _, text in pairs):
        return raw
    is_of_units = all(_is_a_unit(text) for _, text in pairs)
    if not is_of_units and (line[0] or all(header.strip() for header, _ in pairs)):
        return raw
    headers, titles = [], list(raw.titles)
    for header, text, below in zip(raw.headers, line, under_groups(raw, raw.headers, line)):
        if text and _is_a_unit(text):
            headers.append(f"{header} ({text})")
        else:
            headers.append(below or header)
            titles += [header] if text and header.strip() else []
    return replace(raw.only(list(range(1, len(raw.rows)))), headers=headers, titles=titles)


def _with_every_column_named(raw: RawTable) -> RawTable:
    """So that the user can choose it, or leave it out. In a text file, a nameless one may come of a stray separator."""
    if not raw.is_confirmed or "" in raw.answers.left_out:
        return raw
    headers = list(raw.headers)
    for column, header in enumerate(raw.headers if raw.is_workbook else raw.headers[:1]):
        if not header.strip() and not all(cells.is_blank(row[column]) for row in raw.rows):
            headers[column] = f"Column {column + 1}"
    return replace(raw, headers=headers)


def _range_ends(cell: Any, patterns: Sequence[str]) -> list[str] | None:
    """The low and the high end, either of which may be ""; None if the cell is no range."""
    for pattern in patterns:
        if found := re.fullmatch(pattern, cells.fold(cells.name_or_empty(cell))):
            return [found.groupdict().get(end, "") for end in ("low", "high")]
    return None


def _split_ranges(table: Table, raw: RawTable, patterns: Sequence[str], fields: Sequence[str]) -> RawTable:
    """A column of ranges, such as “0-5” and “over 5”, becomes the first two `fields`, if no other has any of them.

    Their headers keep any unit that it names. A few cells of other words go into both, to be refused there.
    """
    read = columns_of(table, raw)
    for column, header in enumerate(raw.headers):
        is_told_elsewhere = any(read.get(name, header) != header for name in fields)
        is_another_field = any(other == header and name not in fields for name, other in read.items())
        is_another_field |= header in raw.answers.left_out
        if (
            is_told_elsewhere
            or is_another_field
            or _OTHER_RANGES.search(header)
            or (header.strip() and is_remark(header))
        ):
            continue
        texts = [cells.name_or_empty(row[column]) for row in raw.rows]
        ends = [_range_ends(text, patterns) for text in texts]
        odd = [text for text, pair in zip(texts, ends) if not pair]
        if 2 * len(odd) < sum(map(bool, texts)) and all(text and not is_figure(text) for text in odd):
            ends = [pair or [text, text] for text, pair in zip(texts, ends)]
            halves = [f"{name} ({header})" for name in fields[:2]]
            headers = [*raw.headers[:column], *halves, *raw.headers[column + 1 :]]
            rows = [[*row[:column], *(pair or ()), *row[column + 1 :]] for row, pair in zip(raw.rows, ends)]
            return replace(raw, headers=headers, rows=rows)
    return raw


def _unpivoted(raw: RawTable, table: str, names: Mapping[int, str], headers: Collection[str]) -> RawTable:
    """A row for each filled cell of some columns. It ends in that column's name and the cell, under `headers`."""
    filled = [
        (index, column)
        for index, row in enumerate(raw.rows)
        for column in names
        if not cells.is_blank(row[column]) and not cells.says_nothing(row[column])
    ]
    rows = [[*_without(raw.rows[index], names), names[column], raw.rows[index][column]] for index, column in filled]
    long = replace(raw.only([index for index, _ in filled]), headers=[*_without(raw.headers, names), *headers])
    message = tr("Each cell of these columns is a row: {names}.", names=listing(raw.headers[at] for at in names))
    return _noted(replace(long, rows=rows), table, message)


def _one_row_a_band(raw: RawTable) -> RawTable:
    """Tariffs that have a column of rates for each band of distance, such as “0-5 km”."""
    bands = {column: header for column, header in enumerate(raw.headers) if _range_ends(header, _BANDS)}
    if len(bands) < 2:
        return raw
    kept = _without(raw.headers, bands)
    unit = "".join(f" ({header})" for header in kept if "/" in header)  # the corner cell may hold it
    return _unpivoted(raw, "tariffs", bands, ["Distance", _RATE + unit])


def _one_row_an_assortment(table: Table, raw: RawTable, assortments: Sequence[str]) -> RawTable:
    """Rates or volumes in a column for each assortment, such as “Sawlogs, €/m³” and “Pulp $/t”."""
    rate_columns = raw.answers.rate_columns
    known = {plain(name): name for name in assortments}
    parts = [(header, "") if plain(header) in known else units.split_off_unit(header) for header in raw.headers]
    names = {column: known[plain(name)] for column, (name, _) in enumerate(parts) if plain(name) in known}
    if rate_columns:
        names = {
            column: "; ".join(name for name, chosen in rate_columns.items() if chosen == header)
            for column, header in enumerate(raw.headers)
            if header in rate_columns.values()
        }
    unit_of = {name: _unit_text(raw.headers[column], *parts[column], known) for column, name in names.items()}
    figures = {_figure_in(table, unit) for unit in unit_of.values()}
    read = columns_of(table, raw)
    are_alike = len(set(unit_of.values())) == 1
    is_unit_clear = are_alike or (all(unit_of.values()) and "unit" not in read)
    if (len(names) < 2 and not rate_columns) or len(figures) != 1 or not is_unit_clear or "assortment" in read:
        return raw
    figure = figures.pop()
    unit = next(iter(unit_of.values())) if are_alike else ""
    long = _unpivoted(raw, table.name, names, ["assortment", f"{figure} ({unit})" if unit else figure])
    if figure != _RATE:  # an older project may have chosen it, where the unit was not seen
        long = replace(long, mapping={name: header for name, header in long.mapping.items() if header != _RATE})
    if not are_alike:
        rows = [[*row, unit_of[row[-2]]] for row in long.rows]
        long = replace(long, headers=[*long.headers, "unit"], rows=rows, mapping={**long.mapping, "unit": "unit"})
    if gone := set(rate_columns.values()) - set(raw.headers):
        message = tr(
            "The field chosen for {name} is gone.",
            name=listing(name for name, at in rate_columns.items() if at in gone),
        )
        long.problems.append(Problem(Severity.ERROR, message, tr(CHOOSE_AGAIN), table.name, raw.label, field=min(gone)))
    return long


def _unit_text(header: str, name: str, unit: str, assortments: Container[str]) -> str:
    """Without its brackets. It may stand before the name of a group, as in “$/t conifer”."""
    if plain(name) not in assortments and not set(units.words_of(name)).isdisjoint(units.WOOD_UNITS):
        unit = " ".join(word for word in header.split() if not units.without_units(word) or "/" in word)
    return re.sub(r"^[(\[](.*)[)\]]$", r"\1", unit)


def _figure_in(table: Table, unit: str) -> str:
    if table.name == "yields":
        return "volume"
    if not unit:
        return _RATE
    return "rate_m3km" if SAYS_PER_KM.search(unit) else "rate_m3"


def _is_a_percentage(text: str) -> bool:
    return bool(re.fullmatch(r"(100|\d{0,2})([.,]\d+)? ?%?", text)) and any(map(str.isdigit, text))


def _is_always_whole(raw: RawTable, column: int) -> bool:
    """As a column that checks the sum of the others is. Alone, it is the one assortment."""
    texts = [[cells.name_or_empty(cell) for cell in row] for row in raw.rows]
    return all(row[column] in ("100", "100%", "1") and sum(map(_is_a_percentage, row)) > 2 for row in texts)


def _one_row_a_share(table: Table, raw: RawTable) -> RawTable:
    """Recovery with the species down the side and the assortments across the top, or the other way round."""
    read = columns_of(table, raw)
    across = {"species", "assortment"} - set(read)
    if "share" in read or len(across) != 1:
        return raw
    names = {}
    for column, header in enumerate(raw.headers):
        name = assortment_of(header).rstrip(" %")
        has_shares = any(_is_a_percentage(cells.name_or_empty(row[column])) for row in raw.rows)
        is_no_wood = is_remark(name) or is_total(name) or bool(_WASTE.search(name))
        is_no_wood |= bool(_OTHER_FIGURES.search(header) or units.currencies(header))
        if has_shares and not is_no_wood and header not in read.values() and not _is_always_whole(raw, column):
            names[column] = name
    return _unpivoted(raw, table.name, names, [across.pop(), "share, %"]) if names else raw


def _by_whole_days(table: Table, raw: RawTable) -> RawTable:
    """A crew has no shifts, so its hours and m³ for a shift are multiplied by a column of shifts a day."""
    count = next((column for column, header in enumerate(raw.headers) if plain(header) in _SHIFTS_A_DAY), None)
    by_shift = [column for column, header in enumerate(raw.headers) if _A_SHIFT.search(header)]
    if count is None or not by_shift:
        return raw
    rows = [
        [_times(cell, row[count]) if column in by_shift else cell for column, cell in enumerate(row)]
        for row in raw.rows
    ]
    message = tr(
        "These columns are multiplied by “{name}”, to give a day's: {names}.",
        name=raw.headers[count],
        names=listing(raw.headers[column] for column in by_shift),
    )
    daily = replace(raw, headers=_without(raw.headers, [count]), rows=[_without(row, [count]) for row in rows])
    return _noted(daily, table.name, message)


def _times(cell: Any, shifts: Any) -> Any:
    """What is no number becomes such as “8 × two”, which is then refused."""
    if cells.is_blank(cell) or cells.is_blank(shifts):
        return cell
    try:
        return (duration(cell) or cells.number(cell, small=True)) * cells.number(shifts, small=True)
    except cells.BadCell:
        return f"{cell} × {shifts}"
