"""Which field each column of a sheet seems to hold, for the user to confirm."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from ..layouts import SAYS_PER_KM
from ..parsing import cells, units
from ..parsing.headers import columns_of, is_remark, plain
from ..parsing.totals import is_total
from ..parsing.unit_cells import unit_cell
from ..raw import RawTable
from ..schema import CAP_FIELDS, RATE_FIELDS, SO_FAR, Field, Table

Known = Mapping[str, Sequence[str]]  # field -> values that it may have, such as the mills' names
Remembered = Mapping[str, str]  # a header in plain form -> the field that the user once chose for it, or ""

# Too loose to be aliases: a word of a header that only suggests its field. Words joined by + must all be there.
# MONEY stands for any currency or word of cost, and WOOD for any unit of wood where there is no money.
_MONEY_WORDS = ("cost", "стоимость", "затраты")
_RATE_CLUES = "MONEY m3 м3 rate price tariff тариф ставка цена"
_CLUES = {
    "mill_id": "mill customer buyer client destination контрагент покупатель клиент заказчик получатель",
    "assortment": "assortment product grade sort продукция номенклатура",
    "volume": "volume quantity qty количество WOOD",
    "price": "price цена MONEY",
    "start": "from start since begins с начало",
    "end": "to end until till deadline по до окончание",
    "order_id": "order contract договора договор заявка",
    "min_km": "from от",
    "max_km": "to distance до расстояние",
    "rate_m3": _RATE_CLUES,
    "rate_m3km": f"{_RATE_CLUES} per+km per+mile за+км",
    "crew_id": "crew machine harvester team squad gang contractor logger бригада комплекс",
    "rate_m3h": "output productivity production rate выработка WOOD",
    "truck_id": "truck vehicle lorry unit reg registration plate лесовоз машина госномер",
    "payload": "load payload capacity WOOD воз загрузка грузоподъемность",
    "hours_day": "hours hrs h+day h+shift shift+length часов часы ч+смена ч+смены",
    "weekdays": "days workdays дней дни",
    "days_week": "days дней дни",
    "shifts": "shifts смен",
    "how_many": "qty quantity count many количество кол",
    "away": "holiday holidays vacation leave отпуск",
    "garage": "garage depot yard base based гараж стоянка",
    "cost_km": "MONEY+km MONEY+mile MONEY+mi MONEY+км /+km /+км",
    "cost_hour": "MONEY+hour MONEY+h MONEY+hr MONEY+часа MONEY+час",
    "cost_day": "MONEY+day MONEY+shift MONEY+смены",
    "max_volume": "WOOD volume allowable annual yearly cut limit объем ежегодный",
    "max_ha": "ha hectares acres area га площадь",
    "species": "species tree порода",
    "share": "share percent recovery доля выход",
    "site_id": "site stand compartment делянка выдел",
}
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


def conversion_to(spec: Field, header: str) -> units.Conversion | None:
    """From the unit that the header names to the field's; None if that unit cannot be this field's."""
    try:
        units.refuse_other_measure(spec, header)
        return units.conversion(spec, header)
    except cells.BadCell:
        return None


def _clues(spec: Field, header: str) -> set[str]:
    """Those of the field that the header has."""
    if (spec.name == "rate_m3km" and not SAYS_PER_KM.search(header)) or conversion_to(spec, header) is None:
        return set()
    words = set(units.words_of(header))
    if units.currencies(header) or words.intersection(_MONEY_WORDS):
        words.add("MONEY")
    elif words.intersection(units.WOOD_UNITS):
        words.add("WOOD")
    return {clue for clue in _CLUES.get(spec.name, "").split() if words.issuperset(clue.split("+"))}


def _suggests(spec: Field, header: str, spare: list[str], values: set[str], known: Sequence[str]) -> bool:
    """Whether a column seems to be this field: its values are `known`, or no other spare header has as good clues."""
    if values and values <= set(map(cells.fold, known)):
        return True
    clues = _clues(spec, header)
    rivals = [_clues(spec, other) for other in spare if other != header]
    is_likeliest = all(other != clues and len(other) <= len(clues) for other in rivals)
    return bool(clues) and is_likeliest and _can_hold(spec, values)


def _can_hold(spec: Field, values: set[str]) -> bool:
    """Not if none is within the field's small range, as 210 working days are no week's."""
    figures = [cells.number(value, small=True) for value in values if re.fullmatch(r"\d+([.,]\d+)?", value)]
    return not figures or spec.is_share or min(figures) <= spec.high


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
    return plain(raw.headers[column]) in ("no", "number", "nr") and is_digits and values != sorted(set(values))


def filled_columns(raw: RawTable) -> list[int]:
    return [at for at in range(len(raw.headers)) if not all(cells.is_blank(row[at]) for row in raw.rows)]


def choices_for(table: Table, header: str) -> list[str]:
    return [spec.name for spec in table.fields if conversion_to(spec, header) is not None]


def is_another_cap(table: Table, header: str) -> bool:
    """Whether a spare column of the limits holds an amount of wood or land, and so picks no sites."""
    return table.name == "limits" and any(_clues(table.field(cap), header) for cap in CAP_FIELDS)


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
    spare = [raw.headers[at] for at in filled if at not in named]
    taken = set(named.values())
    doubtful = {"rate_m3"} if title_by_the_km(table, raw) else set()
    columns = []
    for at in filled:
        header = raw.headers[at]
        choices = choices_for(table, header)
        name = named.get(at)
        if name is None:
            is_sure = bool(header) and (is_remark(header) or is_total(header))
            values = set(_values(raw, at))
            free = [table.field(choice) for choice in choices if choice not in taken]
            free.sort(key=lambda spec: not spec.required)
            likely = (spec.name for spec in free if _suggests(spec, header, spare, values, known.get(spec.name, ())))
            name = next(likely, "") or ("how_many" if "how_many" in choices and _counts_the_row(raw, at) else "")
            taken.add(name)
        else:
            is_sure = name in choices and name == by_header.get(at)
        is_safe = name in choices and name not in doubtful
        columns.append(Column(header, name if is_safe else "", choices, is_sure))
    first_field = _DOWN_THE_SIDE.get(table.name)
    if first_field and first_field not in taken and columns and not columns[0].field:
        columns[0] = replace(columns[0], field=first_field, is_sure=False)
    return columns
