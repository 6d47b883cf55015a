"""A checked case. Days are `date.toordinal()`, volumes m³, shapes in the case's plane, references list indices."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import Union

import numpy as np
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from ..problems import Problem, Reading, Severity
from .parsing.cells import fold
from .parsing.dates import Span, expand, spans
from .parsing.shapes import Plane
from .parsing.times import Times
from .places import MILL, SITE, STORAGE, Places
from .schema import CORRIDOR

GRACE_DAYS = 16  # rule 17: by which wood may leave later than rule 12 allows
HALF_MONTHS = (1, 16)  # the days of the month on which a period always starts
HECTARE_M2 = 10_000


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
    wait_days: int
    loss_m3day: float
    warm: str
    truck_use: float
    hire_hour: float | None
    load_min: float
    unload_min: float
    stacks: int
    move_cost: float
    move_cost_km: float
    walk_km: float
    schedule: bool
    time_limit: float
    gap: float
    seed: int
    freeze: int | None
    records_complete: bool
    change_cost: float | None
    decimal_mark: str
    format: int

    @property
    def moves_cost_money(self) -> bool:
        return bool(self.move_cost or self.move_cost_km)

    def is_warm(self, first: int, after: int) -> np.ndarray:
        """For each day from `first` up to `after`."""
        if not self.warm:
            return np.ones(after - first, bool)
        return within(expand(spans(self.warm), first, after), first, after)

    def warm_days(self, since: ArrayLike, until: ArrayLike) -> np.ndarray:
        """Rule 12: how long wood has waited, if it was cut on the day `since` and leaves on the day `until`.

        From 14 to 18 May, with the warm days beginning on 16 May, that is 2. It is negative if `until` is the earlier.
        """
        since, until = np.asarray(since, int), np.asarray(until, int)
        first = min(since.min(initial=self.start), until.min(initial=self.start))
        after = max(since.max(initial=self.start), until.max(initial=self.start))
        warm_before = np.append(0, self.is_warm(int(first), int(after)).cumsum())
        return np.asarray(warm_before[until - first] - warm_before[since - first])


@dataclass(frozen=True)
class Site:
    id: str
    fid: int
    shape: BaseGeometry | None
    method: str
    yields: dict[str, float]
    cost_m3: float
    cost_fixed: float  # with its cost by the hectare
    windows: tuple[Span, ...] | None  # whole, in order and apart; None is always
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
    begun: bool = False  # partly cut before it; `yields` is what is left
    landing: BaseGeometry | None = None  # where its wood meets the road, if the user has said
    effort: float = 1.0
    pattern: str = ""  # the one that `yields` belong to
    patterns: dict[str, dict[str, float]] = field(default_factory=dict)  # the yields of each, if it has any

    @property
    def hectares(self) -> float:
        return 0.0 if self.shape is None else self.shape.area / HECTARE_M2

    @property
    def volume(self) -> float:
        return math.fsum(self.yields.values())

    @property
    def work(self) -> float:
        """In m³ of a normal site."""
        return self.volume * self.effort

    @property
    def is_corridor(self) -> bool:
        return self.method == CORRIDOR

    @property
    def assortments(self) -> set[str]:
        """Of all its patterns."""
        return set(self.yields).union(*self.patterns.values())

    def cut_by(self, pattern: str) -> Site:
        """With the yields of that pattern, if it has it."""
        return next((own for own in self.by_pattern() if fold(own.pattern) == fold(pattern)), self)

    def by_pattern(self) -> list[Site]:
        """Rule 16: the site as each of its patterns would cut it."""
        return [replace(self, pattern=name, yields=own) for name, own in self.patterns.items()] or [self]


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
    upkeep_km: np.ndarray


@dataclass(frozen=True)
class Facility:
    """A mill, a storage or a quarry."""

    id: str
    fid: int
    shape: BaseGeometry | None
    cost_m3: float = 0.0
    capacity: float = math.inf
    closes: int | None = None
    hours: Times = ()  # in which a mill unloads
    bays: int | None = None


@dataclass(frozen=True)
class Month:
    """Rule 13: the days of a calendar month on which a steady order is open, and the m³ that it should get in them."""

    start: int
    end: int
    least: float
    most: float
    earlier: float = 0.0  # delivered before the first day planned

    @property
    def owed(self) -> float:
        return max(self.least - self.earlier, 0.0)

    @property
    def room(self) -> float:
        return max(self.most - self.earlier, 0.0)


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
    months: tuple[Month, ...] = ()  # within the plan, if it is steady
    short_m3: float = 0.0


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
    cost_m3: float = 0.0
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
class Truck:
    id: str
    payload: float
    hours_day: float
    days_week: float
    away: tuple[Span, ...] = ()
    fid: int = 0
    shape: BaseGeometry | None = None  # the garage
    cost_km: float = 0.0
    cost_hour: float = 0.0
    cost_day: float = 0.0


Located = Union[Site, Facility, Crew, Truck]  # what joins the roads


@dataclass(frozen=True)
class Keeping:
    """Rule 12: how an assortment bears waiting at the roadside."""

    wait_days: int
    loss_m3day: float


@dataclass(frozen=True)
class Stock:
    """Wood that is already cut. It lies in a storage, or else at a site's roadside."""

    storage: int | None
    site: int | None
    assortment: str
    volume: float
    date: int | None = None  # on which it was counted; at the roadside its wait runs from then


@dataclass(frozen=True)
class CutRecord:
    """A spell of work on a site. With no volume it is the whole site, and with the volume 0 the site was not cut."""

    site: int
    start: int | None
    end: int | None
    volume: float | None
    crew_id: str
    finished: bool | None
    pattern: str
    row: Problem  # with no words yet


@dataclass(frozen=True)
class Delivery:
    order: int
    day: int
    volume: float
    price: float
    row: Problem


@dataclass(frozen=True)
class Reference:
    """A cell that names a site or an order by its row number."""

    table: str  # of which it names a row
    name: str
    row: Problem  # with no words yet


@dataclass(frozen=True)
class Limit:
    label: str
    max_volume: float
    sites: tuple[int, ...]


def within(days: Iterable[Span], first: int, after: int) -> np.ndarray:
    """For each day from `first` up to `after`: whether one of the spans holds it."""
    inside = np.zeros(after - first, bool)
    for start, end in days:
        inside[max(start - first, 0) : max(end + 1 - first, 0)] = True
    return inside


def index_by_id(items: Iterable[Located | Order]) -> dict[str, int]:
    """Position by id, in the form in which names are compared."""
    return {fold(item.id): at for at, item in enumerate(items)}


@dataclass(frozen=True)
class Case:
    settings: Settings
    plane: Plane
    sites: list[Site]
    roads: Roads
    mills: list[Facility]
    storages: list[Facility]
    quarries: list[Facility]
    orders: list[Order]
    tariffs: list[Tariff]
    crews: list[Crew]
    limits: list[Limit]
    trucks: list[Truck]
    keepings: dict[str, Keeping]  # by assortment, where they differ from the settings
    opening: list[Stock]
    labels: dict[str, str]  # table -> the user's name for it
    problems: list[Problem] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    cut_records: list[CutRecord] = field(default_factory=list)
    deliveries: list[Delivery] = field(default_factory=list)
    row_numbers: dict[str, frozenset[str]] = field(default_factory=dict)  # by table: the ids of rows that have none
    by_row_number: list[Reference] = field(default_factory=list)

    @cached_property
    def origins(self) -> Places:
        """From which wood is hauled. The sites come first, so a site's number here is also its row."""
        return Places({SITE: self.sites, STORAGE: self.storages})

    @cached_property
    def destinations(self) -> Places:
        """To which wood is hauled. The mills come first, so a mill's number here is also its row."""
        return Places({MILL: self.mills, STORAGE: self.storages})

    def period_starts(self) -> np.ndarray:
        """Rule 1: the first day of each period, then the day after the plan."""
        first, last = self.settings.start, self.settings.end
        days = {first, last + 1} | {day for day in range(first, last + 1) if date.fromordinal(day).day in HALF_MONTHS}
        dated = [(order.start, order.end) for order in self.orders]
        dated += [span for closure in self.roads.closures for span in closure]
        dated += [(first, storage.closes) for storage in self.storages if storage.closes is not None]
        days |= {day for a, b in dated for day in (a, b + 1)}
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

    def is_under_way(self, site: Site) -> bool:
        """Whether its cutting goes on from the first day planned, with no break."""
        return site.begun and site.fixed_start == self.settings.start

    def keeping(self, assortment: str) -> Keeping:
        return self.keepings.get(assortment) or Keeping(self.settings.wait_days, self.settings.loss_m3day)

    @property
    def lets_wood_wait(self) -> bool:
        """Whether the user has said anything about rule 12."""
        return bool(self.settings.wait_days or self.settings.warm or self.keepings)

    @property
    def is_frozen(self) -> bool:
        """Whether a part of its year is done."""
        return (self.settings.freeze or 0) > self.settings.start

    @property
    def names_crews(self) -> bool:
        """Whether rule 11 applies."""
        return self.settings.schedule and bool(self.crews)

    def problem(
        self, severity: Severity, message: str, remedy: str, table: str, item: Located | Order | None = None
    ) -> Problem:
        """A problem that points at one row of a table."""
        found = Problem(severity, message, remedy, table, self.labels.get(table, table))
        if item is None:
            return found
        return replace(found, feature=item.id, fid=item.fid)
