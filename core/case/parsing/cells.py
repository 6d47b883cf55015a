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
    """A cell that cannot be read, with what to tell the user."""

    def __init__(self, message: str, remedy: str) -> None:
        super().__init__(message)
        self.message, self.remedy = message, remedy


class UnknownValue(BadCell):
    """A word we do not know, such as a road's tag. The field takes its default and the value is listed."""

    def __init__(self, remedy: str = "") -> None:
        super().__init__("", remedy)


class Broken(str):
    """A spreadsheet's error, or a formula that was saved with no value."""


class Shared(float):
    """A merged cell's number, copied into another of the cells that it covers. A volume must not count again there."""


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
_NARROW = str.maketrans("０１２３４５６７８９．，－", "0123456789.,-")  # as East Asian keyboards type them
_FILLERS = {"null", "nil", "none", "n/a", "na", "-", "–", "—"}
_PLAIN_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234 or 1.234: the mark may be decimal or group thousands
# Such as 1 234 567,5. The first group is the mark between thousands, and the second is the decimal mark.
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ '’.,])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?")
_OTHER_MARK = {".": ",", ",": "."}
_CURRENCY = re.compile(r"^([A-Z]{0,2}\$|[€£₽¥]|R(?= )|kr\.?) ?| ?([$€£₽]|kr\.?|zł|руб\.?|р\.)$")
YES_WORDS = {"1", "yes", "y", "true", "t", "on", "x", "+", "да", "д", "истина"}
NO_WORDS = {"0", "no", "n", "false", "f", "off", "нет", "н", "ложь"}
_METHOD_WORDS = {
    CLEAR: r"clear([ _-]?(cut(ting)?|f[ae]ll(ing)?))?|cf|final[ _-]?fell(ing)?"
    r"|(рубк[аи] )?сплошн\w*( рубк[аи])?|сплошнолесосечн\w*( рубк[аи])?|ср",
    "selective": r"selecti(ve|on)([ _-]?(cut(ting)?|fell(ing)?))?|(добровольно-|рубк[аи] )?выборочн\w*( рубк[аи])?",
    "thinning": r"thin(ning)?|(рубк[аи] )?(ухода?|прореживани[ея])|проходн\w*( рубк[аи])?",
    CORRIDOR: r"infrastructure|(road )?corridor|инфраструктур\w*|(дорожный )?коридор|трасса( дороги)?|разрубка трассы",
}


def is_blank(value: Any) -> bool:
    if isinstance(value, str):
        return not tidy(value)
    return value is None or (isinstance(value, tuple) and not value) or (isinstance(value, float) and math.isnan(value))


def says_nothing(value: Any) -> bool:
    """A dash, NULL or N/A, which stands for a blank in an optional field."""
    return isinstance(value, str) and tidy(value).casefold() in _FILLERS


@lru_cache(maxsize=65536)
def tidy(text: str) -> str:
    """Without invisible characters, and with single spaces between words."""
    return " ".join(unicodedata.normalize("NFC", text).translate(_INVISIBLE).split())


def name(value: Any) -> str:
    """An id or a label: 7, "7" and 7.0 are all "7"."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    text = tidy(str(value))
    whole = re.fullmatch(r"(\d+)[.,]0{1,2}", text)
    return whole.group(1) if whole else text


def name_or_empty(value: Any) -> str:
    return "" if is_blank(value) else name(value)


@lru_cache(maxsize=65536)
def fold(text: str) -> str:
    """The form in which names are compared."""
    return text.casefold().replace("ё", "е")


def names(value: Any) -> tuple[str, ...]:
    """A tuple is taken as it is, so that a name in it may hold a semicolon."""
    parts = re.split(r"[;\n]", value) if isinstance(value, str) else value if isinstance(value, tuple) else [value]
    return tuple(name(part) for part in parts if not is_blank(part))


def _numeral(text: str) -> str:
    """Without a currency's sign, or the apostrophe by which a spreadsheet marks text."""
    return _CURRENCY.sub("", tidy(text).translate(_NARROW).replace("−", "-").lstrip("'"))


def number_habits(cells: Iterable[Any]) -> tuple[str, bool]:
    """The decimal mark that these cells use, if they show just one, and whether points group thousands."""
    marks = set()
    points_group = False
    for text in {_numeral(cell).rstrip("% ") for cell in cells if isinstance(cell, str)}:
        if _AMBIGUOUS.fullmatch(text):
            continue
        grouped = _GROUPED.fullmatch(text)
        if grouped:
            group_mark, decimal_mark = grouped.groups()
            points_group |= group_mark == "."
            marks.add(decimal_mark or _OTHER_MARK.get(group_mark, ""))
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
    """NaN if it is no number."""
    text = _numeral(value)
    if _AMBIGUOUS.fullmatch(text):
        mark = text[-4]
        if not small and _groups_thousands(mark, text, value, habits):
            text = text.replace(mark, "")
    elif grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped.group(1), "")
    text = text.replace(",", ".")
    return float(text) if _PLAIN_NUMBER.fullmatch(text) else math.nan


def _groups_thousands(mark: str, text: str, as_written: str, habits: Habits) -> bool:
    """Whether the mark in a number such as 1,234 groups thousands. Raises BadCell if the table does not show it."""
    lacks_evidence = not habits.decimal and (mark == "," or habits.semicolons)
    is_stray_point = mark == "." and habits.decimal == "," and not habits.points_group
    if lacks_evidence or is_stray_point:
        whole = text.replace(mark, "")
        decimal = text.replace(mark, ".")
        fraction = decimal.rstrip("0").rstrip(".") if decimal.endswith("0") else decimal + "0"  # never three decimals
        raise BadCell(
            tr("“{value}” could mean {whole} or {fraction}.", value=as_written, whole=whole, fraction=fraction),
            tr("Write the one you mean, or set decimal_mark to comma or point."),
        )
    return mark != (habits.decimal or ".")


def is_doubtful(value: Any, habits: Habits) -> bool:
    """Whether 2,500 was taken for 2.5 on no better ground than another cell's decimal comma."""
    guessed = habits.decimal == "," and not (habits.stated or habits.semicolons)
    return guessed and isinstance(value, str) and "," in value and bool(_AMBIGUOUS.fullmatch(_numeral(value)))


def share(value: Any, habits: Habits = Habits()) -> float:
    """0.4 and 40% are both 0.4."""
    if isinstance(value, str) and tidy(value).endswith("%"):
        return number(tidy(value)[:-1], habits, small=True) / 100
    return number(value, habits, small=True)


def flag(value: Any) -> bool:
    word = fold(name(value))
    if word in YES_WORDS or word in NO_WORDS:
        return word in YES_WORDS
    raise BadCell(tr("“{value}” is neither yes nor no.", value=value), tr("Type yes or no."))


def method(value: Any) -> str:
    """The schema's name for a felling method, or the user's word if it is none of those."""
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


def percent(value: Any) -> float:
    """40 and 40% are both 40."""
    return number(tidy(value).rstrip("% ") if isinstance(value, str) else value, small=True)
