"""What the law says of the ground (rules 18 to 21), and the user's own stands of which sites are made (rule 22)."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date

from shapely.geometry.base import BaseGeometry

from ..text import tr
from .parsing.dates import Span
from .schema import CLEAR

HECTARE_M2 = 10_000

# The rules that can keep a site from being cut. Each is also a cause in plan_sites.
CONDITION, ZONE, PAST_CUT, GREENUP, LARGEST_OPENING = "condition", "zone", "past_cut", "greenup", "opening"
LAW = CONDITION, ZONE, PAST_CUT, GREENUP, LARGEST_OPENING
EXCLUDED, CLOSED_DAYS = "excluded", "closed_days"  # two more lines of the account of what may be cut


@dataclass(frozen=True)
class Restriction:
    """One rule, as it bears on one site."""

    rule: str  # one of LAW
    name: str  # of the condition, the zone or the past cut
    days: tuple[Span, ...] = ()  # on which it forbids cutting; none if it always does

    @property
    def title(self) -> str:
        """The rule in words, to stand within a sentence."""
        titles = {
            CONDITION: tr("the condition “{name}”", name=self.name),
            ZONE: tr("the zone “{name}”", name=self.name),
            PAST_CUT: tr("the past cut “{name}”", name=self.name),
            GREENUP: tr("the green-up of the past cut “{name}”", name=self.name),
            LARGEST_OPENING: tr("the largest opening"),
        }
        return titles[self.rule]


@dataclass(frozen=True)
class Zone:
    """Rule 19."""

    name: str
    layer: str  # the user's name for the layer that it is from
    shape: BaseGeometry  # without its buffer
    buffer_m: float
    closed: tuple[Span, ...] | None  # None is always
    methods: frozenset[str] | None  # those that it bars; None is all
    closed_as_written: str = ""

    def bars(self, method: str) -> bool:
        return self.methods is None or method in self.methods


@dataclass(frozen=True)
class PastCut:
    """Rule 20."""

    name: str
    shape: BaseGeometry
    day: int
    method: str

    def open_until(self, greenup_years: int | None) -> int:
        """Its last day as an opening; 0 if it never was one, or if the user has not said how long green-up takes."""
        if greenup_years is None or self.method != CLEAR:
            return 0
        return date(date.fromordinal(self.day).year + greenup_years, 12, 31).toordinal()


@dataclass(frozen=True)
class Stand:
    """A row of the user's sites table, as it was given, and how much of it a site holds."""

    id: str
    row: int
    shape: BaseGeometry | None
    patterns: dict[str, dict[str, float]]  # pattern -> assortment -> m³. With no patterns, the one key is ""
    standing: float | None  # m³ that felling it takes, before bucking
    overlaps: bool  # whether it shares some square metres with another stand
    share: float = 1.0  # of its area, and so of its wood
    volume_error: float | None = None  # None takes the setting
    factors: dict[str, float] = field(default_factory=dict)  # by assortment: its site's correction of `patterns`

    @property
    def hectares(self) -> float:
        """That the site holds."""
        return 0.0 if self.shape is None else self.share * self.shape.area / HECTARE_M2

    def volume(self, pattern: str) -> float:
        """That the site holds."""
        return self.share * sum(self.yields(pattern).values())

    def yields(self, pattern: str) -> dict[str, float]:
        """Of the whole stand, with its factors. If it lacks that pattern, they are those of its first."""
        given = self.patterns.get(pattern) or next(iter(self.patterns.values()))
        return {name: volume * self.factors.get(name, 1.0) for name, volume in given.items()}


@dataclass(frozen=True)
class Sifted:
    """What may still be cut after one rule. The first of a list is all that the user has, and has no rule."""

    rule: str  # one of LAW, EXCLUDED, CLOSED_DAYS or ""
    name: str
    stands: int
    hectares: float
    volume: float  # m³ of logs

    @property
    def is_law(self) -> bool:
        return self.rule not in ("", EXCLUDED)

    @property
    def title(self) -> str:
        titles = {
            "": tr("All sites"),
            EXCLUDED: tr("Excluded, or not selected"),
            PAST_CUT: tr("Past cuts"),
            CLOSED_DAYS: tr("Closed on all their days"),
            GREENUP: tr("Waiting for green-up"),
            LARGEST_OPENING: tr("Over the largest opening"),
        }
        return titles.get(self.rule, self.name)
