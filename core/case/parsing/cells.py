"""Names, numbers and flags as people and spreadsheets write them."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ...text import tr
from ..schema import CLEAR, CORRIDOR


class BadCell(ValueError):
    def __init__(self, message: str, remedy: str) -> None:
        super().__init__(message)
        self.message, self.remedy = message, remedy


class UnknownValue(BadCell):
    """A word we do not know, such as a road's tag. The field takes its default and the value is listed."""

    def __init__(self) -> None:
        super().__init__("", "")


class Broken(str):
    """A spreadsheet's error, or a formula that was saved with no value."""


class Shared(float):
    """The number of a merged cell, in one of the further cells that it covers."""


@dataclass(frozen=True)
class Habits:
    """What a table's unambiguous cells show about how its ambiguous ones were meant."""

    decimal: str = ""  # "," or "." when the table uses one alone
    points_group: bool = False  # it writes 1.234,5
    day_first: bool | None = None  # in dates with slashes
    semicolons: bool = False  # its file is from where a point may group thousands
    stated: bool = False  # `decimal` is the user's setting, and no guess


MILE_KM = 1.609344
_INVISIBLE = dict.fromkeys(map(ord, "\0\ufeff\u200b\u200e\u200f\u00ad"))
_NOTHING = {"null", "none", "n/a", "na", "-", "–", "—"}
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ '’.,])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?")
_CURRENCY = re.compile(r"^[$€£₽] ?| ?([$€£₽]|руб\.?|р\.)$")
_YES = {"1", "yes", "y", "true", "t", "on", "x", "+", "да", "д", "истина"}
_NO = {"0", "no", "n", "false", "f", "off", "нет", "н", "ложь"}
_METHOD_WORDS = {
    CLEAR: r"clear([ _-]?(cut(ting)?|fell(ing)?))?|(рубк[аи] )?сплошн\w*( рубк[аи])?|сплошнолесосечн\w*( рубк[аи])?|ср",
    "selective": r"selecti(ve|on)([ _-]?(cut(ting)?|fell(ing)?))?|(добровольно-|рубк[аи] )?выборочн\w*( рубк[аи])?",
    "thinning": r"thin(ning)?|(рубк[аи] )?(ухода?|прореживани[ея])|проходн\w*( рубк[аи])?",
    CORRIDOR: r"infrastructure|(road )?corridor|инфраструктур\w*|(дорожный )?коридор|трасса( дороги)?|разрубка трассы",
}
_MEASURE = r"\d+(?:[.,]\d+)?(?:e[+-]?\d+)?"
_SPEED_WORDS = re.compile(r"none|signals|variable|[a-z]{2}:[\w:]+")
_SPEED_UNITS = {"": 1.0, "km/h": 1.0, "kmh": 1.0, "kph": 1.0, "км/ч": 1.0, "mph": MILE_KM, "knots": 1.852}
_TONNES = {None: 1.0, "t": 1.0, "т": 1.0, "kg": 0.001, "st": 0.90718474, "lb": 0.00045359237, "lbs": 0.00045359237}
_STRUCTURES = {
    "viaduct",
    "aqueduct",
    "boardwalk",
    "cantilever",
    "covered",
    "movable",
    "trestle",
    "low_water_crossing",
    "building_passage",
    "culvert",
    "avalanche_protector",
    "flooded",
}


def is_blank(value: Any) -> bool:
    if isinstance(value, str):
        return not tidy(value)
    return value is None or (isinstance(value, float) and math.isnan(value))


def says_nothing(value: Any) -> bool:
    """A dash, NULL or N/A, which stands for a blank in an optional field."""
    return isinstance(value, str) and tidy(value).casefold() in _NOTHING


@lru_cache(maxsize=65536)
def tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).translate(_INVISIBLE).split())


def name(value: Any) -> str:
    """An id or a label: 7, "7" and 7.0 are all "7"."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    text = tidy(str(value))
    whole = re.fullmatch(r"(\d+)[.,]0{1,2}", text)
    return whole.group(1) if whole else text


@lru_cache(maxsize=65536)
def fold(text: str) -> str:
    """The form in which names are compared."""
    return text.casefold().replace("ё", "е")


def names(value: Any) -> tuple[str, ...]:
    parts = re.split(r"[;\n]", value) if isinstance(value, str) else [value]
    return tuple(name(part) for part in parts if not is_blank(part))


def _numeral(text: str) -> str:
    return _CURRENCY.sub("", tidy(text).replace("−", "-").lstrip("'"))


def number_habits(cells: Iterable[Any]) -> tuple[str, bool]:
    """The decimal mark that these cells use, if they show just one, and whether points group thousands."""
    marks, points_group = set(), False
    for text in {_numeral(cell).rstrip("% ") for cell in cells if isinstance(cell, str)}:
        if _EITHER.fullmatch(text):
            continue
        grouped = _GROUPED.fullmatch(text)
        if grouped:
            points_group |= grouped.group(1) == "."
            marks.add(grouped.group(2) or {".": ",", ",": "."}.get(grouped.group(1), ""))
        elif plain := re.fullmatch(r"[+-]?\d*([.,])\d+", text):
            marks.add(plain.group(1))
    marks.discard("")
    return (marks.pop() if len(marks) == 1 else ""), points_group


def number(value: Any, habits: Habits = Habits(), small: bool = False) -> float:
    """A finite number. `small` says it is below 1000 by nature, so that a mark can only be a decimal one."""
    if isinstance(value, str):
        result = _read_number(value, habits, small)
    else:
        result = float(value) if isinstance(value, (int, float)) and not isinstance(value, bool) else math.nan
    if not math.isfinite(result):
        raise BadCell(tr("“{value}” is not a number.", value=value), tr("Type a plain number, such as 1250.5."))
    return result


def _read_number(value: str, habits: Habits, small: bool) -> float:
    text = _numeral(value)
    if _EITHER.fullmatch(text) and not small:
        mark = text[-4]
        unshown = not habits.decimal and (mark == "," or habits.semicolons)
        if unshown or (mark == "." and habits.decimal == "," and not habits.points_group):
            whole, fraction = text.replace(mark, ""), text.replace(mark, ".") + "0"
            raise BadCell(
                tr("“{value}” could mean {whole} or {fraction}.", value=value, whole=whole, fraction=fraction),
                tr("Write the one you mean, or set decimal_mark to comma or point."),
            )
        if mark != (habits.decimal or "."):
            text = text.replace(mark, "")
    elif not _EITHER.fullmatch(text) and (grouped := _GROUPED.fullmatch(text)):
        text = text.replace(grouped.group(1), "")
    text = text.replace(",", ".")
    return float(text) if _PLAIN.fullmatch(text) else math.nan


def is_doubtful(value: Any, habits: Habits) -> bool:
    """Whether 2,500 was taken for 2.5 on no better ground than another cell's decimal comma."""
    guessed = habits.decimal == "," and not (habits.stated or habits.semicolons)
    return guessed and isinstance(value, str) and "," in value and bool(_EITHER.fullmatch(_numeral(value)))


def share(value: Any, habits: Habits = Habits()) -> float:
    if isinstance(value, str) and tidy(value).endswith("%"):
        return number(tidy(value)[:-1], habits, small=True) / 100
    return number(value, habits, small=True)


def flag(value: Any) -> bool:
    word = fold(name(value))
    if word in _YES or word in _NO:
        return word in _YES
    raise BadCell(tr("“{value}” is neither yes nor no.", value=value), tr("Type yes or no."))


def method(value: Any) -> str:
    word = fold(unicodedata.normalize("NFKC", name(value))).rstrip(".")
    return next((known for known, words in _METHOD_WORDS.items() if re.fullmatch(words, word)), word)


def methods(value: Any, habits: Habits = Habits()) -> dict[str, float]:
    """Felling methods with their caps in m³; no cap is infinity."""
    caps = {}
    for item in re.split(r";|,(?! *\d)", str(value)):
        word, colon, cap = item.partition(":")
        if not is_blank(word):
            caps[method(word)] = number(cap, habits) if colon else math.inf
    if any(cap < 0 for cap in caps.values()):
        raise BadCell(tr("“{value}” has a negative cap.", value=value), tr("Type 0 or more."))
    return caps


def speed(value: Any) -> float | None:
    """km/h from a number or an OpenStreetMap maxspeed; of several, the lowest. None is the default speed."""
    found = []
    for part in re.split(r"[;|]", fold(name(value))):
        part = part.strip()
        measured = re.fullmatch(rf"(-?{_MEASURE}) ?(\D*)", part)
        if measured and measured.group(2) in _SPEED_UNITS:
            found.append(number(measured.group(1), small=True) * _SPEED_UNITS[measured.group(2)])
        elif part == "walk":
            found.append(5.0)
        elif not _SPEED_WORDS.fullmatch(part):
            raise UnknownValue
    if found and min(found) < 0:
        raise BadCell(tr("“{value}” is negative.", value=value), tr("Type 0 or more."))
    return min(found, default=0) or None


def weight(value: Any) -> float | None:
    """Tonnes from a number or an OpenStreetMap maxweight. None is no limit."""
    text = fold(name(value))
    if measured := re.fullmatch(rf"({_MEASURE}) ?(t|т|kg|st|lbs?)?", text):
        return number(measured[1], small=True) * _TONNES[measured[2]] or None
    if text in ("unsigned", "default", "no"):
        return None
    raise UnknownValue


def percent(value: Any) -> float:
    return number(tidy(value).rstrip("% ") if isinstance(value, str) else value, small=True)


def direction(value: Any) -> int:
    """1 as drawn, -1 against it, 0 both ways."""
    word = fold(name(value))
    if word in ("-1", "-1.0", "reverse", "backward", "tf"):
        return -1
    if word in _NO - {"f", "n"} or word in ("b", "both", "reversible", "alternating"):
        return 0
    if word in _YES - {"t"} or word in ("forward", "ft"):
        return 1
    raise UnknownValue  # F, T and N mean opposite things in different road databases


def structure(value: Any) -> bool:
    word = fold(name(value))
    if word in _YES or word in _STRUCTURES or word in _NO:
        return word not in _NO
    raise UnknownValue
