"""Rule 24: the table of units, which says how many m³ each holds. No factor is ever guessed."""

from __future__ import annotations

import math
from collections.abc import Collection
from typing import NamedTuple

from ...problems import Problem, Severity
from ...text import amount, did_you_mean, tr
from ..parsing import cells
from ..parsing.rows import ParsedRows
from ..parsing.unit_cells import unit_cell
from ..parsing.units import EXACT_M3, PER_WORDS, WOOD_UNITS, words_of
from ..schema import GRAVEL, M3
from .names import Assortments, hauled_names

ANY_ASSORTMENT = ""
_ROUNDING = 0.01  # the share by which a row may differ from an exact unit's size
_MISSPELT_UNIT = 0.8  # the least likeness
_OFTEN_MISSPELT = ("tonnes", "тонны")
_DIGITS = 4


class MissingFactor(NamedTuple):
    """A row that the table of units lacks."""

    unit: str
    assortment: str  # "" when the factor is for any assortment


def factor_text(m3: float) -> str:
    return amount(m3, len(f"{m3:.{_DIGITS}f}".rstrip("0").partition(".")[2]))


class UnitFactors:
    """The m³ in each unit, by assortment. Units are named as `unit_cell` names them."""

    def __init__(self, rows: ParsedRows) -> None:
        self.rows = rows
        self.spellings: dict[str, str] = {}  # of the user's own units, as their rows have them
        self._m3: dict[str, dict[str, float]] = {}  # by unit and assortment's key. NaN if its cell has an error
        self._missing: dict[tuple[str, str], MissingFactor] = {}
        _refuse_densities(rows)
        for row, (text, m3, names) in enumerate(zip(rows["unit"], rows["m3"], rows["assortment"])):
            if text is not None:
                self._add(row, text, m3 or math.nan, None if cells.says_nothing(names) else names)

    def _add(self, row: int, text: str, m3: float, names: str | None) -> None:
        cell = unit_cell(text)
        m3 /= cell.multiple
        if cell.unit in EXACT_M3:
            if abs(m3 / EXACT_M3[cell.unit] - 1) > _ROUNDING:
                exact = factor_text(EXACT_M3[cell.unit] * cell.multiple)
                message = tr("“{unit}” is always {volume} m³, so the row is not used.", unit=text, volume=exact)
                self.rows.warn(message, tr("Give your own unit a name of its own."), row, "unit")
            return
        if cell.unit == cells.fold(text) and cell.unit not in WOOD_UNITS.values():
            self.spellings.setdefault(cell.unit, text)
        by_assortment = self._m3.setdefault(cell.unit, {})
        for name in hauled_names(names) or [ANY_ASSORTMENT]:
            if abs(by_assortment.setdefault(Assortments.key(name), m3) / m3 - 1) > math.ulp(1):
                message = tr("“{unit}” has two factors for the same wood.", unit=text)
                self.rows.error(message, tr("Keep one of them."), row, "m3")

    @property
    def units(self) -> Collection[str]:
        """Those that have a row."""
        return self._m3.keys()

    @property
    def missing(self) -> list[MissingFactor]:
        """Those for any assortment come last, since each can stand in for the others of its unit."""
        return sorted(self._missing.values(), key=lambda missing: missing.assortment == ANY_ASSORTMENT)

    def spelling(self, unit: str) -> str:
        return self.spellings.get(unit, unit)

    def hint(self, unit: str) -> str:
        """Of a unit that has no row: a sentence that names one which is nearly the same, or nothing."""
        if unit in self._m3 or unit in WOOD_UNITS.values():
            return ""
        return did_you_mean(unit, [*map(self.spelling, self._m3), *_OFTEN_MISSPELT], _MISSPELT_UNIT)

    def has_own_row(self, unit: str, assortment: str) -> bool:
        return Assortments.key(assortment) in self._m3.get(unit, ())

    def differ(self, unit: str) -> bool:
        """Whether its factor depends on the assortment."""
        return len({m3 for name, m3 in self._m3.get(unit, {}).items() if name != GRAVEL}) > 1

    def get(self, unit: str, assortment: str) -> float | None:
        """None if no row gives it, and NaN if that row has an error."""
        if unit in EXACT_M3:
            return EXACT_M3[unit]
        by_assortment = self._m3.get(unit, {})
        return by_assortment.get(Assortments.key(assortment), by_assortment.get(ANY_ASSORTMENT))

    def is_asked_for(self, unit: str, assortment: str) -> bool:
        return (unit, Assortments.key(assortment)) in self._missing

    def need(self, unit: str, assortment: str, written: str, place: Problem) -> float:
        """NaN if it is not known. The first `place` to need a missing factor gets the error."""
        m3 = self.get(unit, assortment)
        if m3 is not None:
            return m3
        if not self.is_asked_for(unit, assortment):
            name = self.spelling(unit)
            self._missing[unit, Assortments.key(assortment)] = MissingFactor(name, assortment)
            if assortment:
                message = tr("The unit “{unit}” has no factor for “{name}”.", unit=written, name=assortment)
                remedy = tr("Add a row to the table Units, with the solid m³ in one “{unit}” of it.", unit=name)
            else:
                message = tr("The unit “{unit}” has no factor for wood of any assortment.", unit=written)
                remedy = tr(
                    "Add a row to the table Units, with the solid m³ in one “{unit}” and no assortment.", unit=name
                )
            self.rows.problems.append(place.saying(Severity.ERROR, message, self.hint(unit) + remedy, place.field))
        return math.nan

    def report_strays(self, known: Collection[str]) -> None:
        """A misspelt assortment would silently take the factor for all others. `known` grow or are ordered."""
        keys = {GRAVEL, *map(Assortments.key, known)}
        for row, (names,) in self.rows.records("assortment"):
            for name in () if cells.says_nothing(names) else hauled_names(names):
                if known and Assortments.key(name) not in keys:
                    message = tr("“{name}” grows on no site, so the row is not used.", name=name)
                    remedy = did_you_mean(name, known) + tr("Spell it as in the sites' volumes.")
                    self.rows.warn(message, remedy, row, "assortment")


def _refuse_densities(rows: ParsedRows) -> None:
    """Under “Factor, t/m³” stands the inverse of what is asked."""
    words = words_of(rows.columns.get("m3", ""))
    if any(word in PER_WORDS and WOOD_UNITS.get(divisor) == M3 for word, divisor in zip(words, words[1:])):
        message = tr("This field says how much there is in a m³.")
        rows.error(message, tr("Give the m³ in one unit instead: 0.8 t in a m³ is 1.25 m³ in a tonne."), None, "m3")
