"""Which field each column of a sheet seems to hold, for the user to confirm."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from ...text import tr
from ..layouts import SAYS_PER_KM
from ..model import Measure
from ..parsing import cells, units
from ..parsing.headers import columns_of, is_remark, plain
from ..parsing.totals import is_total
from ..raw import RawTable
from ..schema import SO_FAR, Field, Table

Known = Mapping[str, Sequence[str]]  # field -> values that it may have, such as the mills' names
Remembered = Mapping[str, str]  # a header in plain form -> the field that the user once chose for it, or ""

# Too loose to be aliases: a word of a header that only suggests its field. Words joined by + must all be there.
_RATE_CLUES = "m3 м3 rate price tariff тариф ставка цена"
_CLUES = {
    "mill_id": "mill customer buyer client destination покупатель клиент заказчик получатель",
    "assortment": "assortment product grade sort продукция",
    "volume": "volume quantity qty количество",
    "price": "price цена",
    "start": "from start since begins с начало",
    "end": "to end until till deadline по до окончание",
    "order_id": "order contract договор заявка",
    "min_km": "from от",
    "max_km": "to distance до расстояние",
    "rate_m3": _RATE_CLUES,
    "rate_m3km": _RATE_CLUES,
    "crew_id": "crew machine harvester team бригада комплекс",
    "rate_m3h": "output productivity production rate m3 м3 выработка",
    "truck_id": "truck vehicle lorry reg registration plate лесовоз машина госномер",
    "payload": "load payload capacity m3 м3 воз загрузка грузоподъемность",
    "hours_day": "hours hrs h+day h+shift shift+length часов часы ч+смена ч+смены",
    "weekdays": "days workdays дней дни",
    "days_week": "days дней дни",
    "shifts": "shifts смен",
    "away": "holiday holidays vacation leave отпуск",
    "garage": "garage depot based гараж стоянка",
    "cost_km": "cost+km cost+mile /+km стоимость+км /+км",
    "cost_hour": "cost+hour cost+h стоимость+часа стоимость+час",
    "cost_day": "cost+day cost+shift стоимость+смены",
    "species": "species tree порода",
    "share": "share percent recovery доля выход",
    "site_id": "site stand compartment делянка выдел",
}
_ANY_ONE_OF = {  # the tables that need one of several fields
    "tariffs": ("rate_m3", "rate_m3km"),
    "limits": tuple(measure.value for measure in Measure),
}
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
    return {clue for clue in _CLUES.get(spec.name, "").split() if words.issuperset(clue.split("+"))}


def _suggests(spec: Field, header: str, spare: list[str], values: set[str], known: Sequence[str]) -> bool:
    """Whether a column seems to be this field: all its values are `known`, or no other spare header has its clues."""
    if values and values <= set(map(cells.fold, known)):
        return True
    clues = _clues(spec, header)
    return bool(clues) and sum(_clues(spec, other) == clues for other in spare) == 1


def unit_in_a_title(table: Table, raw: RawTable) -> tuple[str, set[str]]:
    """Where only a title names a unit: what to say of it, and the fields that it may be meant for."""
    has_a_column_of_units = "unit" in columns_of(table, raw)
    titles = [] if has_a_column_of_units else units.titles_with_a_unit(raw.titles, raw.headers)
    fields = {spec.name for spec in table.fields if units.has_unit(spec)}
    if table.name == "tariffs" and not titles and not any(map(SAYS_PER_KM.search, raw.headers)):
        titles = [title for title in raw.titles if SAYS_PER_KM.search(title)]
        fields = {"rate_m3"}
    return (tr(units.UNIT_IN_A_TITLE, value=titles[0]), fields) if titles else ("", set())


def filled_columns(raw: RawTable) -> list[int]:
    return [at for at in range(len(raw.headers)) if not all(cells.is_blank(row[at]) for row in raw.rows)]


def choices_for(table: Table, header: str) -> list[str]:
    return [spec.name for spec in table.fields if conversion_to(spec, header) is not None]


def matched(table: Table, raw: RawTable, known: Known, remembered: Remembered) -> list[Column]:
    """Each of the `filled_columns` with the field that the user once chose for it, or that it names, or suggests."""
    by_header = {raw.headers.index(header): name for name, header in columns_of(table, raw).items()}
    named = dict(by_header)
    filled = filled_columns(raw)
    for at in filled:
        answer = remembered.get(plain(raw.headers[at]))
        if answer is not None and raw.headers[at] not in raw.mapping.values():
            named = {**{other: name for other, name in named.items() if name != answer or not answer}, at: answer}
    spare = [raw.headers[at] for at in filled if at not in named]
    taken = set(named.values())
    _, doubtful = unit_in_a_title(table, raw)
    columns = []
    for at in filled:
        header = raw.headers[at]
        choices = choices_for(table, header)
        name = named.get(at)
        if name is None:
            is_sure = bool(header) and (is_remark(header) or is_total(header))
            values = {cells.fold(cells.name(row[at])) for row in raw.rows if not cells.is_blank(row[at])}
            free = (table.field(choice) for choice in choices if choice not in taken)
            likely = (spec.name for spec in free if _suggests(spec, header, spare, values, known.get(spec.name, ())))
            name = next(likely, "")
            taken.add(name)
        else:
            is_sure = name in choices and name == by_header.get(at)
        is_safe = name in choices and name not in doubtful
        columns.append(Column(header, name if is_safe else "", choices, is_sure))
    return columns
