"""Which field each column of a sheet seems to hold, for the user to confirm."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from ..layouts.rates import SAYS_PER_KM
from ..parsing import cells, units
from ..parsing.fields import parse_cell
from ..parsing.headers import columns_of, is_figure, is_remark, plain
from ..parsing.months import is_in_words
from ..parsing.totals import is_total
from ..parsing.unit_cells import unit_cell
from ..raw import RawTable
from ..schema import BAND_FIELDS, CAP_FIELDS, METHODS, RATE_FIELDS, SO_FAR, Field, Kind, Table
from ..tables.species_groups import groups_named_by

Known = Mapping[str, Sequence[str]]  # field -> values that it may have, such as the mills' names
Remembered = Mapping[str, str]  # a header in plain form -> the field that the user once chose for it, or ""

OF_THE_SITES = "sites"  # in Known: the names of the sites' fields, and their common values

# Too loose to be aliases: a word of a header that only suggests its field. Words joined by + must all be there, and
# one after - must not. MONEY stands for any currency or word of cost, and WOOD for a unit of wood with no money.
_MONEY_WORDS = ("cost", "стоимость", "затраты")
_RATE_CLUES = "MONEY rate price tariff тариф ставка цена"
_DAYS_OFF = "-holiday -holidays -vacation -leave -off -lost -down -downtime -выходные -отпуск"
_OF_THE_PAST = (
    "-date -ytd -far -actual -used -harvested -felled -last -previous -remaining -left -balance -факт -остаток"
)
_CLUES = {
    "mill_id": "mill sawmill plant customer buyer purchaser client destination "
    "контрагент покупатель клиент заказчик получатель",
    "assortment": "assortment product grade sort log+type log+class продукция номенклатура",
    "volume": "volume quantity qty quota количество WOOD -balance -remaining -остаток",
    "price": "price цена MONEY -total -value -revenue -сумма",
    "start": "from start since begins с начало",
    "end": "to end ends until till deadline expiry expires по до окончание",
    "month": "period window season delivery deliveries months quarter when term период срок",
    "order_id": "order contract agreement po договора договор заявка",
    "min_km": "from от",
    "max_km": "to distance до расстояние",
    "rate_m3": f"{_RATE_CLUES} MONEY+fixed MONEY+base MONEY+flat",
    "rate_m3km": f"{_RATE_CLUES} per+km per+mile за+км",
    "crew_id": "crew machine harvester team squad gang contractor logger бригада комплекс",
    "rate_m3h": "output productivity production capacity rate выработка WOOD -MONEY",
    "cost_m3": "MONEY+m3 MONEY+м3 MONEY+t MONEY+ton MONEY+tonne MONEY+mbf MONEY+cord",
    "truck_id": "truck vehicle lorry unit reg registration plate лесовоз машина госномер",
    "payload": "load payload capacity WOOD воз загрузка грузоподъемность -MONEY -gvm -gvw -gross -tare -шт -pcs",
    "hours_day": "hours hrs h+day h+shift shift+length часов часы ч+смена ч+смены -MONEY",
    "weekdays": f"days workdays week days+week days+wk дней дни график -hours -hrs -h -WOOD -MONEY {_DAYS_OFF}",
    "days_week": f"days дней дни -year -yr -annum -month -год {_DAYS_OFF}",
    "shifts": "shifts смен",
    "how_many": "qty quantity count many no+of number+of fleet+size количество кол -days -hours -shifts "
    "-loads -trips -axles -workers -men -people -operators -drivers -machines -смен -дней -человек",
    "away": "holiday holidays vacation leave shutdown unavailable отпуск",
    "methods": "operation operations method methods felling treatment treatments рубок рубки",
    "first_day": "start starts from begins с начало",
    "last_day": "finish finishes end ends to until по окончание",
    "garage": "garage depot yard base based гараж стоянка",
    "cost_km": "MONEY+km MONEY+mile MONEY+mi MONEY+км /+km /+км",
    "cost_hour": "MONEY+hour MONEY+h MONEY+hr MONEY+часа MONEY+час",
    "cost_day": "MONEY+day MONEY+shift MONEY+смены",
    "max_volume": f"WOOD volume allowable allowed permitted aac limit cap "
    f"annual yearly per+year /+year /+yr объем ежегодный {_OF_THE_PAST}",
    "max_ha": f"ha hectares acres area га площадь {_OF_THE_PAST}",
    "species": "species tree порода",
    "share": "share percent recovery yield доля выход",
    "during": "year season period год",
    "site_id": "site stand compartment делянка выдел",
    "hours": "hours open opening часы",
}
_COUNTS = ("no", "number", "nr", "units", "trucks", "vehicles", "lorries", "crews", "teams", "fleet")  # whole headers
_ANY_ONE_OF = {  # the tables that need one of several fields
    "tariffs": RATE_FIELDS,
    "limits": CAP_FIELDS,
}
TABLES_OF_PRICES = ("orders", "tariffs")
_DOWN_THE_SIDE = {"crews": "crew_id", "trucks": "truck_id", "bucking": "species"}  # the first column, if no other is
_SEVERAL_YEARS = re.compile(r"\b(\d\d?|five|ten)[ -]?(years?|yrs?|лет)\b|20\d\d ?[-–] ?20\d\d", re.IGNORECASE)
_YEAR = re.compile(r"20\d\d")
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


def _words(header: str) -> set[str]:
    """With MONEY or WOOD. What stands alone over a unit of wood is money, as the R of “R/tonne” is."""
    words = units.words_of(header)
    of_wood = [at for at, word in enumerate(words) if word in units.WOOD_UNITS]
    is_a_price = len(of_wood) == 1 and any(
        per in units.PER_WORDS and units.WOOD_UNITS.get(unit, "load") != "load" for per, unit in zip(words, words[1:])
    )
    if is_a_price or units.currencies(header) or set(words).intersection(_MONEY_WORDS):
        return {*words, "MONEY"}
    return {*words, "WOOD"} if of_wood else set(words)


def is_money(header: str) -> bool:
    return "MONEY" in _words(header)


def _clues(spec: Field, header: str) -> set[str]:
    """Those of the field that the header has."""
    if (spec.name == "rate_m3km" and not SAYS_PER_KM.search(header)) or conversion_to(spec, header) is None:
        return set()
    if spec.name in CAP_FIELDS and _SEVERAL_YEARS.search(header):
        return set()
    words, clues = _words(header), _CLUES.get(spec.name, "").split()
    is_a_figure = bool(words & {"MONEY", "WOOD"})
    if any(f"-{word}" in clues for word in words) or (is_a_figure and spec.kind in (Kind.NAME, Kind.NAMES)):
        return set()
    return {clue for clue in clues if words.issuperset(clue.split("+"))}


def _suggests(spec: Field, header: str, spare: Mapping[str, set[str]], known: Sequence[str]) -> bool:
    """Whether a column seems to be this field: by its values, or since no other that could be has as good clues.

    `spare` are the values of each column that has no field yet.
    """
    values = spare[header]
    if values and values <= set(map(cells.fold, known)):
        return True
    if spec.name == "weekdays" and _holds_weekdays(spec, header, values):
        return True
    if spec.name == "hours_day" and all(re.search(r":.*-|[ap]m", value) and _is_read(spec, value) for value in values):
        return True
    if spec.name == "class" and len(values) > 1 and any(cells.method(value) in METHODS for value in values):
        return True
    clues = _clues(spec, header)
    if not (clues and _can_hold(spec, header, values)):
        return False
    rivals = [_clues(spec, other) for other in spare if other != header and _can_hold(spec, other, spare[other])]
    return all(other != clues and len(other) <= len(clues) for other in rivals)


def _holds_weekdays(spec: Field, header: str, values: set[str]) -> bool:
    are_words = not any(map(is_figure, values))
    return are_words and bool(_clues(spec, f"days {header}")) and all(_is_read(spec, value) for value in values)


def _can_hold(spec: Field, header: str, values: set[str]) -> bool:
    """Whether any of the values is one of the field's: Riverside is no date, and 210 are no days of a week."""
    conversion = conversion_to(spec, header)
    if conversion is None or spec.is_share or conversion.unit:  # then its range is not known yet
        spec = replace(spec, high=Field.high)
    if spec.kind is Kind.NUMBER and any(re.fullmatch(r"\d+([.,]\d{3})+|\d+ ?%", value) for value in values):
        return spec.high == Field.high  # whether a mark groups thousands is asked later
    return any(_is_read(spec, value, conversion.factor if conversion else 1.0) for value in values)


def _is_read(spec: Field, value: str, factor: float = 1.0) -> bool:
    if spec.name == "month":
        return is_in_words(value)
    if (
        spec.kind in (Kind.DATE, Kind.SPANS) and value.isdecimal()
    ):  # 45000 is likelier a volume than a spreadsheet's day
        return spec.kind is Kind.SPANS and bool(_YEAR.fullmatch(value))
    if spec.kind is Kind.METHODS:
        return any(cells.method(word) in METHODS for word in re.split("[;,]", value))
    try:
        parse_cell(spec, value, cells.Habits(day_first=True), factor)
    except cells.BadCell:
        is_meant = spec.kind in (Kind.DATE, Kind.SPANS) or spec.name in BAND_FIELDS
        return is_meant and bool(re.match(r"\d+ ?[-–/.] ?\d+", value))  # then the user is told what is wrong with it
    return True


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
    is_a_cap = "WOOD" in _words(header) or any(_clues(table.field(cap), header) for cap in CAP_FIELDS)
    if any(map(is_figure, values)) and (is_a_cap or _YEAR.fullmatch(header)):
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
            likely = (spec.name for spec in free if _suggests(spec, header, spare, known.get(spec.name, ())))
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
