"""Units in headers. An exact one is converted. One that needs a factor, such as tonnes, is left to rule 24.

A field that rule 24 does not cover refuses such a unit.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field

from ...text import later, listing, tr
from ..schema import (
    DAYS,
    HECTARES,
    HOURS,
    KM,
    M3,
    M3_HA,
    M3_HOUR,
    M3_KM,
    METRES,
    MONEY,
    PER_DAY,
    PER_HA,
    PER_HOUR,
    PER_KM,
    PER_M3,
    PER_M3KM,
    TABLES,
    TONNES,
    Field,
    Kind,
    Table,
)
from .cells import MILE_KM, BadCell, fold

_VOLUME, LENGTH, AREA, _INEXACT, _TIME = "volume", "length", "area", "inexact", "time"
UNIT_IN_A_TITLE = later("“{value}” seems to name a unit, but is in no header, so it is not applied.")
TABLES_WITH_UNITS = (  # those of wood. Gravel and the settings are in exact units
    "orders", "yields", "actual_deliveries", "tariffs", "trucks",
    "sites", "stock", "opening", "closing", "storages", "crews", "limits", "assortments", "actual_cuts",
)  # fmt: skip
_FOOT_M, _ACRE_HA = 0.3048, 0.40468564224
EXACT_M3 = {M3: 1.0, "ft³": _FOOT_M**3, "ccf": 100 * _FOOT_M**3, "mcf": 1000 * _FOOT_M**3, "yd³": 27 * _FOOT_M**3}
_SPELLINGS = {  # a unit of wood -> its words. All but those of EXACT_M3 need a factor
    M3: "m3 м3 cbm кбм fm",
    "ft³": "ft3 cuft cf",
    "ccf": "ccf cunit cunits",
    "mcf": "mcf",
    "yd³": "yd3",
    "t": "t tonne tonnes tonnen tonni tonnia т тн тонн тонна тонну тонны",
    "ton": "ton tons",
    "long ton": "longton",
    "dry t": "dryt",
    "dry ton": "dryton",
    "kg": "kg кг",
    "lb": "lb lbs",
    "MBF": "mbf mfbm",
    "MMBF": "mmbf",
    "bf": "bf fbm bdft",
    "cord": "cord cords",
    "stere": "stere steres",
    "stacked m³": "stacked скл",
    "loose m³": "loose",
    "MWh": "mwh",
    "load": "load loads truckload truckloads trip рейс рейсов",
    "pcs": "pcs шт",
    **{word: word for word in ("gmt", "gt", "odt", "bdt", "mt", "tn", "rm")},  # each differs from place to place
}
WOOD_UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_SIZES = {  # words -> what they measure, and their size in m³, km or hectares
    **{words: (_VOLUME, EXACT_M3[unit]) if unit in EXACT_M3 else (_INEXACT, 0.0) for unit, words in _SPELLINGS.items()},
    "km км kilometre kilometres kilometer kilometers": (LENGTH, 1.0),
    "m м metre metres meter meters": (LENGTH, 0.001),
    "mi mile miles": (LENGTH, MILE_KM),
    "ft feet foot": (LENGTH, _FOOT_M / 1000),
    "ha га hectare hectares гектар": (AREA, 1.0),
    "ac acre acres": (AREA, _ACRE_HA),
    "day daily week weekly month monthly shift день сутки сут неделю месяц мес смену смена": (_TIME, 0.0),
}
MEASURES = {word: size for words, size in _SIZES.items() for word in words.split()}
MULTIPLES = {  # word -> its factor
    **dict.fromkeys(("000", "000s", "1000", "thousand", "thousands", "ths", "тыс", "тысяч", "keur", "tkr"), 1e3),
    **dict.fromkeys(("million", "millions", "mln", "mio", "млн"), 1e6),
    **dict.fromkeys(("cent", "cents", "коп"), 0.01),
}
_TIME_WORDS = {  # the schema's unit -> its words
    DAYS: "d day days дн дни дней сут суток",
    HOURS: "h hr hrs hour hours ч час часы часов",
    "": "wk week weeks month months year years min minutes нед недели недель мес месяцы месяцев лет мин минут",
}
_RATES_OF_TIME = ("hours_day", "days_week")  # whose headers rightly name two units
_A_DAY = ("day", "daily", "shift", "день", "сутки", "сут", "смену", "смена")
_OF_A_DAY = (*_A_DAY, "сменная", "дневная", "суточная")  # said of an output
_PER_DAY_SHORT = ("d", "days", "shifts", "дн", "см", "смен")  # mean a day only after "per"
PER_WORDS = ("/", "per", "за", "на")
IN_WORDS = ("in", "в")
A_WEEK, A_MONTH, A_YEAR = 7.0, 365 / 12, 365.0  # days
_SPANS = {  # its days -> the words that follow "per", and those that need no "per"
    A_WEEK: ("week wk неделю нед", "weekly недельный недельная"),
    A_MONTH: ("month mo mth месяц мес", "monthly месячный месячная"),
    A_YEAR: ("year yr y annum год", "annual annually yearly годовой годовая"),
}
CURRENCIES = ("eur", "usd", "cad", "rub", "sek", "nok", "gbp", "руб", "р")
_CURRENCY_SIGNS = {"eur": "€", "usd": "$", "cad": "$", "gbp": "£", "rub": "₽", "руб": "₽"}
_PHRASES = {  # pattern -> the same as words of `MEASURES`
    r"cu(bic)?[. ]*(ft|feet|foot)": "ft3",
    r"cubic (yard|yd)s?": "yd3",
    r"cubic met(re|er)s?|куб[. ]*м\b|\bм[. ]*куб\b|кубометр\w*|m\^3|м\^3": "m3",
    r"board[ -]?f(ee|oo)t|bd[. ]+ft": "bf",
    r"(?<![^\W_])[mм]3(ha|га|km|км)": r"m3 / \1",
    r"(?<![^\W_])[tт](km|км)": r"t / \1",
    r"(stacked|скл(адочн\w*)?)[. _]*[mм]3|m3[ _]stacked": "stacked",
    r"loose[ _]m3|m3[ _]loose": "loose",
    r"metric[ _-]ton(ne)?s?": "t",
    r"dry[ _-](tonnes?|t)(?![^\W_])": "dryt",
    r"(dry|long)[ _-]tons?(?![^\W_])": r"\1ton",
    r"\bkt\b": "1000 t",
    r"\bт\. ?р(уб)?\b": "тыс руб",
}
_DIMENSIONS: dict[str, dict[str, int]] = {  # the schema's unit -> the power of each measure in it
    M3: {_VOLUME: 1},
    M3_HA: {_VOLUME: 1, AREA: -1},
    M3_KM: {_VOLUME: 1, LENGTH: -1},
    M3_HOUR: {_VOLUME: 1},
    KM: {LENGTH: 1},
    HECTARES: {AREA: 1},
    MONEY: {},
    PER_DAY: {},
    PER_HOUR: {},
    PER_M3: {_VOLUME: -1},
    PER_KM: {LENGTH: -1},
    PER_HA: {AREA: -1},
    PER_M3KM: {_VOLUME: -1, LENGTH: -1},
}


@dataclass(frozen=True)
class Conversion:
    """What a header says of its figures. "Volume (1000 t)" has the factor 1000 and the unit t."""

    factor: float = 1.0
    per_hectare: bool = False  # the converted value must still be multiplied by the site's area
    unit: str = ""  # the converted value is still in this unit, which needs a factor
    per_day: bool = False  # the converted value must still be divided by the hours of a day
    span: float = 0.0  # the converted value is for so many calendar days: A_WEEK, A_MONTH or A_YEAR
    # What `factor` was made of, for comparing the header with a cell that names a unit too.
    exact_unit: str = field(default="", compare=False)
    multiple: float = field(default=1.0, compare=False)
    sizes: dict[str, float] = field(default_factory=dict, compare=False)  # by measure


def figures_in_a_unit(table: Table) -> list[Field]:
    """Rule 24: the volumes, prices and rates of a table whose rows may have a unit."""
    if not any(spec.name == "unit" for spec in table.fields):
        return []
    return [spec for spec in table.fields if spec.unit in (M3, PER_M3, PER_M3KM)]


def figures_of_wood(table: Table) -> list[Field]:
    """Rule 24: the volumes, outputs and prices whose header may name any unit of wood."""
    if table.name not in TABLES_WITH_UNITS:
        return []
    return [spec for spec in table.fields if _VOLUME in _DIMENSIONS.get(spec.unit, ())]


def is_volume(spec: Field) -> bool:
    """Whether it counts wood, as an output does too, rather than money for it."""
    return _DIMENSIONS.get(spec.unit, {}).get(_VOLUME) == 1


def _identity(spec: Field) -> tuple[str, str, str]:
    """What tells one table's field from another's of the same name, whether or not a layer makes it optional."""
    return spec.name, spec.help, spec.aliases


_IN_ANY_UNIT = {_identity(spec) for table in TABLES.values() for spec in figures_of_wood(table)}


def _takes_any_unit(spec: Field) -> bool:
    """The sites' volume fields are in no table of the schema."""
    return spec.by_area or _identity(spec) in _IN_ANY_UNIT


def unit_label(unit: str) -> str:
    """In the user's language, where we have it."""
    return tr(unit) if unit in (M3, TONNES) else unit


def split_header(header: str) -> tuple[str, str]:
    """The name, and the rest from its first bracket or comma on: "Volume (m³)" gives "Volume " and "(m³)"."""
    name = re.split(r"[(\[,]", header, maxsplit=1)[0]
    return name, header[len(name) :]


def split_off_unit(header: str) -> tuple[str, str]:
    """The name and the unit, also where no bracket parts them: "Pulp $/t" gives "Pulp" and "$/t"."""
    name, rest = split_header(header)
    words = name.split()
    first = next((at for at in range(1, len(words)) if _begins_a_unit(words[at:])), len(words))
    return " ".join(words[:first]), " ".join(filter(None, (*words[first:], rest.strip(" ,")))).strip()


def _begins_a_unit(words: list[str]) -> bool:
    return "/" in words[0] or bool(currencies(words[0])) or not without_units(" ".join(words))


def words_of(header: str) -> list[str]:
    """In lower case, with each unit as one word: "Price, €/cubic metre" gives price, / and m3."""
    text = fold(unicodedata.normalize("NFKC", header))
    for phrase, word in _PHRASES.items():
        text = re.sub(phrase, word, text)
    return re.findall(r"[^\W_]+|/", text)


def has_unit(spec: Field) -> bool:
    """Whether the field is in a unit to which others can be converted."""
    return spec.unit in _DIMENSIONS


def without_units(header: str) -> str:
    """The header's words, less any units at its end: "Price per ton" gives "price"."""
    words = words_of(header)
    while words and any(words[-1] in known for known in (MEASURES, MULTIPLES, PER_WORDS, IN_WORDS, CURRENCIES)):
        words.pop()
    return " ".join(words)


def without_a_day(header: str) -> str:
    """The header's words, less any that say "a day" or "a shift"."""
    return " ".join(word for word in words_of(header) if word not in _A_DAY)


def unit_words(spec: Field, header: str) -> list[str]:
    """The header's words, less those that only name the field: the m3 of "rate_m3 (€/t)" is no unit."""
    text = fold(unicodedata.normalize("NFKC", header))
    if "m3" in spec.name:
        for name in (spec.name, *spec.aliases.split()):
            if re.search("[mм]3", name):
                text = re.sub(rf"^\s*{name.replace('_', '[ _]?')}(?![^\W_])", "", text)
    words = words_of(text)
    return [word for word in words if WOOD_UNITS.get(word) != "load"] if spec.name == "payload" else words


def conversion(spec: Field, header: str) -> Conversion:
    """From the unit that a header names to the field's. Raises BadCell if the field cannot be in that unit.

    "Volume (1000 ft³)" has the factor 1000 × 0.0283, and "Price ($/ft³)" has 1 / 0.0283.
    """
    if spec.kind is Kind.WEEK:
        return Conversion(A_WEEK / (_span_named(words_of(header)) or A_WEEK))
    if not has_unit(spec):
        return Conversion()
    powers = {**_DIMENSIONS[spec.unit], **({AREA: -1} if spec.by_area else {})}
    words = unit_words(spec, header)
    per_day = spec.unit == M3_HOUR and _says_per_day(words)
    span = 0.0 if per_day else _span_of(spec, words)
    words = [word for word in words if not (span and word in " ".join(_SPANS[span]).split())]
    multiple = 1.0
    sizes = {}  # measure -> the size of the header's unit for it
    dividing = False  # whether "per" or a slash has been passed
    for word in words:
        dividing |= word in PER_WORDS
        if word == "100" and dividing:
            multiple /= 100
        elif word in MULTIPLES:
            multiple *= MULTIPLES[word] ** (-1 if dividing else 1)
        elif word in MEASURES and not (word in _A_DAY and (per_day or spec.unit == PER_DAY)):
            measure, size = MEASURES[word]
            if measure in powers:
                sizes[measure] = size  # the last one counts, as in "max_km (miles)"
            elif measure != _INEXACT or not _takes_any_unit(spec) or (dividing and is_volume(spec)):
                raise refusal(spec, word)
    factor = multiple
    for measure, size in sizes.items():
        factor *= size ** powers[measure]
    unit = _unit_of_wood(words)
    inexact_unit, exact_unit = ("", unit) if unit in EXACT_M3 else (unit, "")
    return Conversion(factor, spec.by_area and AREA in sizes, inexact_unit, per_day, span, exact_unit, multiple, sizes)


def _says_per_day(words: list[str]) -> bool:
    """Not if it names hours too, as "m³/h per shift" does."""
    after_per = [word for before, word in zip(words, words[1:]) if before in PER_WORDS]
    names_a_day = any(word in _OF_A_DAY for word in words) or any(word in _PER_DAY_SHORT for word in after_per)
    return names_a_day and not _names_hours(words)


def _names_hours(words: list[str]) -> bool:
    return bool({"hourly", "m3h", "pmh", *_TIME_WORDS[HOURS].split()}.intersection(words))


def _span_named(words: list[str]) -> float:
    """The days of the week, month or year for which a header gives its figures; or 0."""
    after_per = {word for before, word in zip(words, words[1:]) if before in (*PER_WORDS, "a", "в")}
    for days, (nouns, adjectives) in _SPANS.items():
        if after_per.intersection(nouns.split()) or set(words).intersection(adjectives.split()):
            return days
    return 0.0


def _span_of(spec: Field, words: list[str]) -> float:
    """An order's annual volume is simply its volume."""
    span = _span_named(words) if spec.by_time and not _names_hours(words) else 0.0
    return 0.0 if spec.unit == M3 and span == A_YEAR else span


def _unit_of_wood(words: list[str]) -> str:
    """The last that they name, or "". Raises BadCell for such as "m³/t", which may mean either."""
    named = [WOOD_UNITS[word] for word in words if word in WOOD_UNITS]
    if len(set(named)) > 1 and not set(named) <= set(EXACT_M3):
        message = tr("The header names several units: {names}.", names=listing(dict.fromkeys(named)))
        raise BadCell(message, tr("Keep one, or give each row's unit in a column “unit”."))
    return named[-1] if named else ""


def refuse_other_measure(spec: Field, header: str) -> None:
    """Raise BadCell for a price or a time in percent, and for a time or metres in another unit than the field's."""
    is_time = spec.unit in (DAYS, HOURS)
    is_price = spec.unit == PER_M3
    names_a_rate = re.search(r"\d ?%", header)  # as in “with 20% VAT”
    if "%" in header and (is_time or is_price) and not names_a_rate:
        raise refusal(spec, "%")
    if spec.unit == METRES and spec.kind is Kind.NUMBER:
        for word in words_of(header):
            if MEASURES.get(word, MEASURES["m"]) != MEASURES["m"]:
                raise refusal(spec, word)
    if is_time and spec.name not in _RATES_OF_TIME:
        others = {word for unit, words in _TIME_WORDS.items() if unit != spec.unit for word in words.split()}
        after_name = words_of(header.partition("(")[2] or header.partition(",")[2])
        if after_name and after_name[0] in others:
            raise refusal(spec, after_name[0])


def refusal(spec: Field, word: str) -> BadCell:
    remedy = tr("Convert the values to {unit}, and say so in the header.", unit=tr(spec.unit))
    if has_unit(spec) and WOOD_UNITS.get(word, word) in _SPELLINGS.keys() - EXACT_M3.keys():
        return BadCell(tr("The unit “{word}” has no exact size in m³.", word=word), remedy)
    return BadCell(tr("The unit “{word}” does not fit {name}.", word=word, name=spec.name), remedy)


def _unusual_units(text: str) -> list[str]:
    """The words in a text that would change a column's meaning, if they were its unit."""
    usual = [(_VOLUME, 1.0), (LENGTH, 1.0), (_TIME, 0.0)]
    words = [word for word in words_of(text) if not word.isdigit() or "'000" in text]
    unusual = [word for word in words if word in MULTIPLES or (word in MEASURES and MEASURES[word] not in usual)]
    return [WOOD_UNITS.get(word, word) for word in unusual]


def titles_with_a_unit(titles: Iterable[str], headers: Iterable[str]) -> list[str]:
    """The titles that name an unusual unit which no header has."""
    in_headers = set(_unusual_units(" ".join(headers)))
    return [text for text in titles if set(_unusual_units(text)) - in_headers]


def currencies(text: str) -> set[str]:
    """The currencies that a text names. All dollars count as one, since most are written $."""
    found = re.findall(r"[$€£₽]|(?<![^\W_])(?:eur|usd|cad|rub|sek|nok|gbp|руб)(?![^\W_])", fold(text))
    return {_CURRENCY_SIGNS.get(word, word.upper()) for word in found}
