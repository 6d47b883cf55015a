"""Which field each column of a sheet seems to hold, for the user to confirm."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from ..layouts.rates import SAYS_PER_KM
from ..parsing import cells
from ..parsing.dates import A_YEAR_ALONE
from ..parsing.headers import columns_of, is_figure, is_remark, plain
from ..parsing.totals import is_total
from ..parsing.unit_cells import unit_cell
from ..raw import RawTable
from ..schema import CAP_FIELDS, METHODS, RATE_FIELDS, SO_FAR, Field, Table
from ..tables.species_groups import groups_named_by
from .clues import conversion_to, is_like_a_cap, suggests

Known = Mapping[str, Sequence[str]]  # field -> values that it may have, such as the mills' names
Remembered = Mapping[str, str]  # a header in plain form -> the field that the user once chose for it, or ""

OF_THE_SITES = "sites"  # in Known: the names of the sites' fields, and their common values

_COUNTS = ("no", "number", "nr", "units", "trucks", "vehicles", "lorries", "crews", "teams", "fleet")  # whole headers
_ANY_ONE_OF = {  # the tables that need one of several fields
    "tariffs": RATE_FIELDS,
    "limits": CAP_FIELDS,
}
TABLES_OF_PRICES = ("orders", "tariffs")
_DOWN_THE_SIDE = {"crews": "crew_id", "trucks": "truck_id", "bucking": "species"}  # the first column, if no other is
_STANDS_IN = {SO_FAR: "volume"}


@dataclass(frozen=True)
class Column:
    header: str
    field: str  # "" if it has none
    choices: list[str]  # the fields whose unit its header allows
    is_sure: bool = True  # whether its header names that field, or shows that it is a remark


def lacking(table: Table, fields: Collection[str]) -> list[list[Field]]:
    """What a table with these fields still needs. Of each list, any one field will do."""
    given = {*fields, *(_STANDS_IN.get(name, "") for name in fields)}
    needs = [[spec] for spec in table.having(fields).fields if spec.required]
    if table.name in _ANY_ONE_OF:
        needs.append([table.field(name) for name in _ANY_ONE_OF[table.name]])
    return [specs for specs in needs if not any(spec.name in given for spec in specs)]


def title_by_the_km(table: Table, raw: RawTable) -> str:
    """The title of tariffs, if it alone says that they are for a kilometre. No column is then taken for a flat rate."""
    if table.name != "tariffs" or any(map(SAYS_PER_KM.search, raw.headers)):
        return ""
    return next((title for title in raw.titles if SAYS_PER_KM.search(title)), "")


def _may_hold_units(table: Table, raw: RawTable, column: int) -> bool:
    """Outside the tables of prices, a unit may be a district or a vehicle."""
    written = (cells.name(row[column]) for row in raw.rows if not cells.is_blank(row[column]))
    return table.name in TABLES_OF_PRICES or any(unit_cell(text).is_surely_a_unit for text in written)


def _values(raw: RawTable, column: int) -> list[str]:
    return [cells.fold(cells.name(row[column])) for row in raw.rows if not cells.is_blank(row[column])]


def _by_known_values(raw: RawTable, named: dict[int, str], filled: list[int], known: Known) -> dict[int, str]:
    """Of a column of species' names and one of their codes, the one that the sites use is the species."""
    species = set(map(cells.fold, known.get("species", ())))
    present = next((at for at, name in named.items() if name == "species"), None)
    if present is None or "species" in raw.mapping:
        return named
    candidates = [present, *(at for at in filled if at not in named)]
    best = max(candidates, key=lambda at: len(species.intersection(_values(raw, at))))
    return {best if at == present else at: name for at, name in named.items()}


def _counts_the_row(raw: RawTable, column: int) -> bool:
    """A column such as “No.” does, if it holds single digits that do not rise as the rows' numbers would."""
    values = _values(raw, column)
    is_digits = all(len(value) == 1 and value.isdecimal() for value in values)
    header = plain(raw.headers[column])
    may_number_the_rows = values == sorted(set(values)) and (column == 0 or not header.endswith("s"))
    return header in _COUNTS and is_digits and not may_number_the_rows


def filled_columns(raw: RawTable) -> list[int]:
    return [at for at in range(len(raw.headers)) if not all(cells.is_blank(row[at]) for row in raw.rows)]


def choices_for(table: Table, header: str) -> list[str]:
    return [spec.name for spec in table.fields if conversion_to(spec, header) is not None]


def picks_no_sites(table: Table, raw: RawTable, column: int, known: Known) -> bool:
    """Whether a spare column of the limits is only for people: other figures, or one label that no site has."""
    if table.name != "limits":
        return False
    header, values = raw.headers[column], set(_values(raw, column))
    of_the_sites = set(map(cells.fold, known.get(OF_THE_SITES, ())))
    if any(map(is_figure, values)) and (is_like_a_cap(table, header) or A_YEAR_ALONE.fullmatch(header)):
        return True
    if cells.fold(header) in of_the_sites or values & of_the_sites:
        return False
    if all(map(is_figure, values)) and column != filled_columns(raw)[0]:
        return True
    names_a_group = any(groups_named_by(value) or cells.method(value) in METHODS for value in values)
    is_one_label = len(values) == 1 and len(_values(raw, column)) == len(raw.rows)
    return bool(of_the_sites) and is_one_label and not names_a_group


def matched(table: Table, raw: RawTable, known: Known, remembered: Remembered) -> list[Column]:
    """Each of the `filled_columns` with the field that the user once chose for it, or that it names, or suggests."""
    by_header = {raw.headers.index(header): name for name, header in columns_of(table, raw).items()}
    named = {at: name for at, name in by_header.items() if name != "unit" or _may_hold_units(table, raw, at)}
    filled = filled_columns(raw)
    named = _by_known_values(raw, named, filled, known)
    for at in filled:
        answer = remembered.get(plain(raw.headers[at]))
        if answer is not None and raw.headers[at] not in raw.mapping.values():
            named = {**{other: name for other, name in named.items() if name != answer or not answer}, at: answer}
    spare = {raw.headers[at]: set(_values(raw, at)) for at in filled if at not in named}
    taken = set(named.values())
    doubtful = {"rate_m3"} if title_by_the_km(table, raw) else set()
    columns = []
    for at in filled:
        header = raw.headers[at]
        choices = choices_for(table, header)
        name = named.get(at)
        if name is None:
            is_sure = bool(header) and (is_remark(header) or is_total(header))
            free = [table.field(choice) for choice in choices if choice not in taken]
            free.sort(key=lambda spec: not spec.required)
            likely = (spec.name for spec in free if suggests(spec, header, spare, known.get(spec.name, ())))
            is_a_count = "how_many" in choices and "how_many" not in taken and _counts_the_row(raw, at)
            name = "how_many" if is_a_count else next(likely, "")
            taken.add(name)
        else:
            is_sure = name in choices and name == by_header.get(at)
        is_safe = name in choices and name not in doubtful
        columns.append(Column(header, name if is_safe else "", choices, is_sure))
    first_field = _DOWN_THE_SIDE.get(table.name)
    if first_field and first_field not in taken and columns and not columns[0].field:
        columns[0] = replace(columns[0], field=first_field, is_sure=False)
    return columns
