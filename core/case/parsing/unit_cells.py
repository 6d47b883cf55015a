"""A cell that names a unit, such as “tonnes”, “€/t”, “1000 ft³” or “m³/ha”."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from ..schema import M3
from .cells import fold
from .units import CURRENCIES, IN_WORDS, MEASURES, MULTIPLES, PER_WORDS, WOOD_UNITS, words_of

_CODE_LETTERS = 2  # so short a word in capitals may be a code, as in “Block T”
_SOLID = ("solid", "пл", "плотн", "плотный", "плотных")  # as every m³ is, unless it is called stacked or loose
_HOURS = ("h", "hour", "ч", "час")


@dataclass(frozen=True)
class UnitCell:
    unit: str  # as WOOD_UNITS spells it, or else the user's own words in lower case
    multiple: float = 1.0  # as in “1000 t”
    is_price: bool = False  # it is written as “€/t” or “per tonne”
    per: tuple[tuple[str, float], ...] = ()  # the measure and size of each divisor, as the km of “€/t/km”
    is_surely_a_unit: bool = False  # rather than a name such as “North”

    @property
    def is_no_unit_of_wood(self) -> bool:
        """Such as “7”, “€/km”, or “m³ under bark”, which is a m³ unless the user gives it a factor."""
        if self.is_surely_a_unit:
            return False
        return not re.search(r"[^\W\d]", self.unit) or _is_other_measure(self.unit) or self.unit[:2] in ("m3", "м3")


def _is_other_measure(word: str) -> bool:
    return word in _HOURS or (word in MEASURES and word not in WOOD_UNITS)


@lru_cache(maxsize=4096)
def unit_cell(text: str) -> UnitCell:
    """Any text gives one: whether it is meant as a unit depends on its column and on the table of units."""
    words = [word for word in words_of(text) if word not in _SOLID]
    slash = next((at for at, word in enumerate(words[:-1]) if word in PER_WORDS), None)
    money = [] if slash is None else words[:slash]
    names_money = slash is not None and all(word in CURRENCIES or word in MULTIPLES for word in money)
    is_price = names_money or (slash is not None and words[slash + 1] in WOOD_UNITS and not _of_wood(money))
    if is_price:
        words = words[len(money) + 1 :]
    multiple = 1.0
    for word in money if is_price else ():
        multiple *= MULTIPLES.get(word, 1.0)
    while len(words) > 1 and (words[0] in MULTIPLES or words[0] in (*IN_WORDS, "1")):
        multiple *= MULTIPLES.get(words.pop(0), 1.0)
    words, per = _without_divisors(words)
    if len(words) == 1 and words[0] in WOOD_UNITS:
        return UnitCell(WOOD_UNITS[words[0]], multiple, is_price, per, True)
    own = UnitCell(" ".join(words) or fold(text), multiple, is_price, per)
    is_sure = not own.is_no_unit_of_wood and (names_money or _is_a_kind_of_unit(words, text))
    return UnitCell(own.unit, multiple, is_price, per, is_sure)


def _of_wood(words: list[str]) -> list[str]:
    return [word for word in words if word in WOOD_UNITS]


def _without_divisors(words: list[str]) -> tuple[list[str], tuple[tuple[str, float], ...]]:
    """Such as the mile of “ton-mile”, and the hectare of “t/ha”."""
    per = []
    while len(words) > 1 and words[-1] in MEASURES and words[-1] not in WOOD_UNITS:
        has_slash = len(words) > 2 and words[-2] in PER_WORDS
        if not (has_slash or words[-2] in WOOD_UNITS):
            break
        per.append(MEASURES[words[-1]])
        words = words[: -2 if has_slash else -1]
    return words, tuple(per)


def _is_a_kind_of_unit(words: list[str], text: str) -> bool:
    """Such as “green tons” or “MBF Scribner”, but not “Block T” or the truck “t-100”."""
    as_written = re.findall(r"[^\W_]+", text)
    known = [word for word in _of_wood(words) if len(word) > _CODE_LETTERS or word in as_written]
    return any(WOOD_UNITS[word] != M3 for word in known) and not any(map(str.isdigit, words))


def codes_among(texts: list[str]) -> list[str]:
    """Those that only look like a unit, as “T” does in a column that also has “A” and “B”."""
    short = [text for text in texts if len(text) <= _CODE_LETTERS and text.isalpha() and text.isupper()]
    lengths = {len(text) for text in short if not unit_cell(text).is_surely_a_unit}
    return [text for text in short if len(text) in lengths]
