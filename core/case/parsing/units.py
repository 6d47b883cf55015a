"""Units in headers. An exact one is converted; one that needs a factor, such as tonnes, is refused by name."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from ...text import later, tr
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
    Field,
    Kind,
)
from .cells import MILE_KM, BadCell, fold

_VOLUME, _LENGTH, _AREA, _INEXACT, _TIME = "volume", "length", "area", "inexact", "time"
UNIT_IN_A_TITLE = later("“{value}” seems to name a unit, but is in no header, so it is not applied.")
_FOOT_M, _ACRE_HA = 0.3048, 0.40468564224
_SIZES = {  # words -> what they measure, and their size in m³, km or hectares
    "m3 м3 cbm": (_VOLUME, 1.0),
    "ft3 cuft cf": (_VOLUME, _FOOT_M**3),
    "ccf cunit cunits": (_VOLUME, 100 * _FOOT_M**3),
    "mcf": (_VOLUME, 1000 * _FOOT_M**3),
    "yd3": (_VOLUME, 27 * _FOOT_M**3),
    "km км kilometre kilometres kilometer kilometers": (_LENGTH, 1.0),
    "m м metre metres meter meters": (_LENGTH, 0.001),
    "mi mile miles": (_LENGTH, MILE_KM),
    "ft feet foot": (_LENGTH, _FOOT_M / 1000),
    "ha га hectare hectares гектар": (_AREA, 1.0),
    "ac acre acres": (_AREA, _ACRE_HA),
    "t ton tons tonne tonnes gmt gt odt bdt mt kg lb lbs т тн тонн тонна тонну тонны кг": (_INEXACT, 0.0),
    "mbf mmbf bf fbm mfbm bdft cord cords stere steres rm stacked loose скл mwh": (_INEXACT, 0.0),
    "load loads truckload truckloads trip рейс рейсов шт pcs": (_INEXACT, 0.0),
    "day daily week weekly month monthly shift день сутки сут неделю месяц мес смену смена": (_TIME, 0.0),
}
_UNITS = {word: size for words, size in _SIZES.items() for word in words.split()}
_MULTIPLES = {  # word -> its factor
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
_PER = ("/", "per", "за", "на")
_IN = ("in", "в")
_CURRENCIES = ("eur", "usd", "cad", "rub", "sek", "nok", "gbp", "руб", "р")
_CURRENCY_SIGNS = {"eur": "€", "usd": "$", "cad": "$", "gbp": "£", "rub": "₽", "руб": "₽"}
_PHRASES = {  # pattern -> the same as words of `_UNITS`
    r"cu(bic)?[. ]*(ft|feet|foot)": "ft3",
    r"cubic (yard|yd)s?": "yd3",
    r"cubic met(re|er)s?|куб[. ]*м\b|кубометр\w*|m\^3|м\^3": "m3",
    r"board[ -]?f(ee|oo)t|bd[. ]+ft": "bf",
    r"(?<![^\W_])[mм]3(ha|га|km|км)": r"m3 / \1",
}
_DIMENSIONS: dict[str, dict[str, int]] = {  # the schema's unit -> the power of each measure in it
    M3: {_VOLUME: 1},
    M3_HA: {_VOLUME: 1, _AREA: -1},
    M3_KM: {_VOLUME: 1, _LENGTH: -1},
    M3_HOUR: {_VOLUME: 1},
    KM: {_LENGTH: 1},
    HECTARES: {_AREA: 1},
    MONEY: {},
    PER_DAY: {},
    PER_HOUR: {},
    PER_M3: {_VOLUME: -1},
    PER_KM: {_LENGTH: -1},
    PER_HA: {_AREA: -1},
    PER_M3KM: {_VOLUME: -1, _LENGTH: -1},
}


@dataclass(frozen=True)
class Conversion:
    factor: float = 1.0
    per_hectare: bool = False  # the converted value must still be multiplied by the site's area


def split_header(header: str) -> tuple[str, str]:
    """The name, and the rest from its first bracket or comma on: "Volume (m³)" gives "Volume " and "(m³)"."""
    name = re.split(r"[(\[,]", header, maxsplit=1)[0]
    return name, header[len(name) :]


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
    while words and any(words[-1] in known for known in (_UNITS, _MULTIPLES, _PER, _IN, _CURRENCIES)):
        words.pop()
    return " ".join(words)


def without_a_day(header: str) -> str:
    """The header's words, less any that say "a day" or "a shift"."""
    return " ".join(word for word in words_of(header) if word not in _A_DAY)


def conversion(spec: Field, header: str) -> Conversion:
    """From the unit that a header names to the field's. Raises BadCell if there is no exact conversion.

    "Volume (1000 ft³)" has the factor 1000 × 0.0283, and "Price ($/ft³)" has 1 / 0.0283.
    """
    if not has_unit(spec):
        return Conversion()
    powers = {**_DIMENSIONS[spec.unit], **({_AREA: -1} if spec.by_area else {})}
    factor = 1.0
    measured = {}  # measure -> the size of the header's unit for it
    dividing = False  # whether "per" or a slash has been passed
    for word in words_of(header):
        dividing |= word in _PER
        if word == "100" and dividing:
            factor /= 100
        elif word in _MULTIPLES:
            factor *= _MULTIPLES[word] ** (-1 if dividing else 1)
        elif word in _UNITS and not (spec.unit == PER_DAY and word in _A_DAY):
            measure, size = _UNITS[word]
            if measure not in powers:
                raise _refusal(spec, word, measure)
            measured[measure] = size  # the last one counts, as in "max_km (miles)"
    for measure, size in measured.items():
        factor *= size ** powers[measure]
    return Conversion(factor, spec.by_area and _AREA in measured)


def refuse_other_measure(spec: Field, header: str) -> None:
    """Raise BadCell for a price or a time in percent, and for a time or metres in another unit than the field's."""
    is_time = spec.unit in (DAYS, HOURS)
    is_price = spec.unit == PER_M3
    names_a_rate = re.search(r"\d ?%", header)  # as in “with 20% VAT”
    if "%" in header and (is_time or is_price) and not names_a_rate:
        raise _refusal(spec, "%", "")
    if spec.unit == METRES and spec.kind is Kind.NUMBER:
        for word in words_of(header):
            if _UNITS.get(word, _UNITS["m"]) != _UNITS["m"]:
                raise _refusal(spec, word, _LENGTH)
    if is_time and spec.name not in _RATES_OF_TIME:
        others = {word for unit, words in _TIME_WORDS.items() if unit != spec.unit for word in words.split()}
        unit_words = words_of(header.partition("(")[2] or header.partition(",")[2])
        if unit_words and unit_words[0] in others:
            raise _refusal(spec, unit_words[0], _TIME)


def _refusal(spec: Field, word: str, measure: str) -> BadCell:
    remedy = tr("Convert the values to {unit}, and say so in the header.", unit=tr(spec.unit))
    if measure == _INEXACT:
        return BadCell(tr("The unit “{word}” has no exact size in m³.", word=word), remedy)
    return BadCell(tr("The unit “{word}” does not fit {name}.", word=word, name=spec.name), remedy)


def _unusual_units(text: str) -> list[str]:
    """The words in a text that would change a column's meaning, if they were its unit."""
    usual = [(_VOLUME, 1.0), (_LENGTH, 1.0), (_TIME, 0.0)]
    words = [word for word in words_of(text) if not word.isdigit() or "'000" in text]
    return [word for word in words if word in _MULTIPLES or (word in _UNITS and _UNITS[word] not in usual)]


def titles_with_a_unit(titles: Iterable[str], headers: Iterable[str]) -> list[str]:
    """The titles that name an unusual unit which no header has."""
    in_headers = set(_unusual_units(" ".join(headers)))
    return [text for text in titles if set(_unusual_units(text)) - in_headers]


def currencies(text: str) -> set[str]:
    """The currencies that a text names. All dollars count as one, since most are written $."""
    found = re.findall(r"[$€£₽]|(?<![^\W_])(?:eur|usd|cad|rub|sek|nok|gbp|руб)(?![^\W_])", fold(text))
    return {_CURRENCY_SIGNS.get(word, word.upper()) for word in found}
