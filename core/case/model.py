"""A checked case. Days are `date.toordinal()`, volumes m³, shapes in the case's plane, references list indices."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date

import numpy as np
from shapely.geometry.base import BaseGeometry

from .cells import fold
from .dates import Span
from .problems import Problem, Reading, Severity
from .schema import CORRIDOR
from .shapes import Plane

HALF_MONTHS = (1, 16)  # the days of the month on which a period always starts


@dataclass(frozen=True)
class Settings:
    """The schema's settings; see `schema.SETTINGS` for each one's meaning."""

    start: int
    end: int
    currency: str
    cost_m3: float
    cost_fixed: float
    cost_ha: float
    min_site_m3: float
    min_ha_m3: float
    large_clear_ha: float
    thinning_share: float
    surplus_price: float
    road_lag_days: int
    prepare_days: int
    priority_tolerance: float
    neighbours: bool
    adjacency_m: float
    snap_m: float
    max_access_m: float
    skid_m: float
    road_classes: str
    truck_t: float
    winter: str
    route_by_time: bool
    speed: float
    m3_per_day: float
    schedule: bool
    time_limit: float
    gap: float
    seed: int
    freeze: int | None
    decimal_mark: str
    format: int


@dataclass(frozen=True)
class Site:
    id: str
    fid: int
    shape: BaseGeometry | None
    method: str
    yields: dict[str, float]
    cost_m3: float
    cost_fixed: float  # with its cost by the hectare
    windows: tuple[Span, ...] | None  # None is always
    earliest: int | None
    mandatory: bool
    excluded: str  # why it may not be cut: "field", "pin", "selection", "small", "manual", or "" if it may
    days: int | None
    needs: tuple[int, ...]
    storage: int | None
    pin: str = ""  # "cut", "keep" or "dates"
    fixed_start: int | None = None
    fixed_end: int | None = None
    done: Span | None = None  # cut before the first day planned
    begun: bool = False  # being cut on the first day planned; `yields` is what is left
    landing: BaseGeometry | None = None  # where its wood meets the road, if the user has said

    @property
    def hectares(self) -> float:
        return 0.0 if self.shape is None else self.shape.area / 10_000

    @property
    def volume(self) -> float:
        return math.fsum(self.yields.values())

    @property
    def is_corridor(self) -> bool:
        return self.method == CORRIDOR


@dataclass(frozen=True)
class Roads:
    """One entry a road feature."""

    ids: list[str]
    fids: list[int]
    named: np.ndarray  # whether its id is its own, and no other road's
    shapes: np.ndarray  # lines, or None for a road that is not used
    speed: np.ndarray  # km/h
    direction: np.ndarray  # 1 as drawn, -1 against, 0 both
    elevated: np.ndarray  # a bridge, a tunnel or a ferry
    joinable: np.ndarray  # a place may join it
    calendar: np.ndarray  # index into `closures`
    closures: list[tuple[Span, ...]]  # the distinct lists of closed spans, the time before opening included
    built_by: np.ndarray  # site index, -1 for an existing road
    cost_km: np.ndarray
    gravel_km: np.ndarray


@dataclass(frozen=True)
class Place:
    """A mill, a storage or a quarry."""

    id: str
    fid: int
    shape: BaseGeometry | None
    cost_m3: float = 0.0
    capacity: float = math.inf
    closes: int | None = None


@dataclass(frozen=True)
class Order:
    id: str
    fid: int
    mill: int
    assortments: tuple[str, ...]
    length: str
    volume: float
    price: float
    start: int
    end: int
    priority: int


@dataclass(frozen=True)
class Tariff:
    assortment: str | None
    min_km: float
    max_km: float
    rate_m3: float
    rate_m3km: float


@dataclass(frozen=True)
class Crew:
    id: str
    fid: int
    shape: BaseGeometry | None  # the garage
    rate_m3h: float
    hours_day: float
    days_week: float
    methods: dict[str, float] | None  # method -> cap in m³; None is any method
    away: tuple[Span, ...]
    at_site: int | None = None  # where it stands on the first day planned, if not at its garage

    @property
    def output(self) -> float:
        """m³ a calendar day."""
        return self.rate_m3h * self.hours_day * self.days_week / 7

    def cap(self, method: str) -> float:
        """m³ it may cut by a method. A crew that clear-cuts also cuts corridors, unless it has a cap for them."""
        if self.methods is None:
            return math.inf
        return self.methods.get(method, math.inf if method == CORRIDOR and self.methods.get("clear") else 0.0)


@dataclass(frozen=True)
class Limit:
    label: str
    max_volume: float
    sites: tuple[int, ...]


def index_by_id(items: Iterable[Site | Place | Order | Crew]) -> dict[str, int]:
    """Position by id, in the form in which names are compared."""
    return {fold(item.id): at for at, item in enumerate(items)}


@dataclass(frozen=True)
class Case:
    settings: Settings
    plane: Plane
    sites: list[Site]
    roads: Roads
    mills: list[Place]
    storages: list[Place]
    quarries: list[Place]
    orders: list[Order]
    tariffs: list[Tariff]
    crews: list[Crew]
    limits: list[Limit]
    opening: dict[tuple[int, str], float] | None  # (storage, assortment) -> m³; None if no table was given
    labels: dict[str, str]  # table -> the user's name for it
    problems: list[Problem] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)

    def period_starts(self) -> np.ndarray:
        """Rule 1: the first day of each period, then the day after the plan."""
        first, last = self.settings.start, self.settings.end
        days = {first, last + 1} | {day for day in range(first, last + 1) if date.fromordinal(day).day in HALF_MONTHS}
        spans = [(order.start, order.end) for order in self.orders]
        spans += [span for closure in self.roads.closures for span in closure]
        spans += [(first, storage.closes) for storage in self.storages if storage.closes is not None]
        days |= {day for a, b in spans for day in (a, b + 1)}
        return np.array(sorted(day for day in days if first <= day <= last + 1))

    def open_windows(self, site: Site) -> list[Span]:
        """Rules 2 and 9: the spans of the plan in which the site may be cut. Fixed dates overrule its windows."""
        first, last = self.settings.start, self.settings.end
        closes = None if site.storage is None else self.storages[site.storage].closes
        last = last if closes is None else min(last, closes)
        windows = ((first, last),) if site.windows is None else site.windows
        if site.fixed_start is not None and site.fixed_end is not None:
            windows = ((site.fixed_start, site.fixed_end),)
            if site.fixed_start < first or site.fixed_end > last:
                return []
        elif site.earliest is not None:
            first = max(first, site.earliest)
        clipped = [(max(a, first), min(b, last)) for a, b in windows]
        return [(a, b) for a, b in clipped if a <= b]

    @property
    def names_crews(self) -> bool:
        """Whether rule 11 applies."""
        return self.settings.schedule and bool(self.crews)

    def problem(
        self, severity: Severity, message: str, remedy: str, table: str, item: Site | Place | Order | Crew | None = None
    ) -> Problem:
        """A problem that points at one row of a table."""
        found = Problem(severity, message, remedy, table, self.labels.get(table, table))
        if item is None:
            return found
        return replace(found, feature=item.id, fid=item.fid)
