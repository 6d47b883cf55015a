"""What a column's header and values suggest of its field, where the header is no name of one."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..layouts.rates import SAYS_PER_KM
from ..parsing import cells, units
from ..parsing.dates import A_YEAR_ALONE
from ..parsing.fields import parse_cell
from ..parsing.headers import is_figure
from ..parsing.months import is_in_words
from ..schema import BAND_FIELDS, CAP_FIELDS, METHODS, Field, Kind, Table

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
    "max_volume": "WOOD volume allowable allowed permitted aac limit cap "
    f"annual yearly per+year /+year /+yr объем ежегодный {_OF_THE_PAST}",
    "max_ha": f"ha hectares acres area га площадь {_OF_THE_PAST}",
    "species": "species tree порода",
    "share": "share percent recovery yield доля выход",
    "during": "year season period год",
    "site_id": "site stand compartment делянка выдел",
    "hours": "hours open opening часы",
}
_SEVERAL_YEARS = re.compile(r"\b(\d\d?|five|ten)[ -]?(years?|yrs?|лет)\b|20\d\d ?[-–] ?20\d\d", re.IGNORECASE)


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


def is_like_a_cap(table: Table, header: str) -> bool:
    """Whether a column of the limits holds an amount of wood or land."""
    return "WOOD" in _words(header) or any(_clues(table.field(cap), header) for cap in CAP_FIELDS)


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


def suggests(spec: Field, header: str, spare: Mapping[str, set[str]], known: Sequence[str]) -> bool:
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
    if spec.kind in (Kind.DATE, Kind.SPANS) and value.isdecimal():  # 45000 is likelier a volume than a day
        return spec.kind is Kind.SPANS and bool(A_YEAR_ALONE.fullmatch(value))
    if spec.kind is Kind.METHODS:
        return any(cells.method(word) in METHODS for word in re.split("[;,]", value))
    try:
        parse_cell(spec, value, cells.Habits(day_first=True), factor)
    except cells.BadCell:
        is_meant = spec.kind in (Kind.DATE, Kind.SPANS) or spec.name in BAND_FIELDS
        return is_meant and bool(re.match(r"\d+ ?[-–/.] ?\d+", value))  # then the user is told what is wrong with it
    return True
