"""What the routes show about the mills' supply: wood that cannot be hauled to them, ever or for a time."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from datetime import date

import numpy as np

from ..case.model import Case
from ..case.parsing.dates import Span, joined
from ..case.places import MILL, SITE, STORAGE, TABLE_OF_KIND
from ..case.week_words import days_text
from ..problems import Problem, Severity
from ..text import date_span, listing, tr
from .hauling import working_hours
from .round_trips import RoundTrips
from .routes import Routes

_LITTLE = 0.05  # of the wood that can reach a mill at some time: with less than this in reach, it is cut off
_MOST_ORIGINS_NAMED = 3


def supply_problems(case: Case, routes: Routes, trips: RoundTrips, mill_nodes: np.ndarray) -> Iterator[Problem]:
    wood = _wood_at_origins(case)
    # These three are (origins, dests), and true if they hold in any period.
    linked = np.asarray(np.isfinite(routes.km).any(axis=0))
    both_ways = np.asarray(trips.both_ways.any(axis=0))
    possible = np.asarray(trips.possible.any(axis=0))
    yield from _unreached_mills(case, linked, wood, mill_nodes)
    if barred := _barred_hauls(case, linked & ~both_ways, wood):
        dest, names = barred
        message = tr("Wood is not hauled where no truck can drive back: {names}.", names=names)
        yield _at_dest(case, dest, message, tr("Look for a one-way road or a road that is left out near them."))
    if barred := _barred_hauls(case, both_ways & ~possible, wood):
        dest, names = barred
        message = tr("Wood is not hauled where no truck can be home within a shift: {names}.", names=names)
        remedy = tr("Check the trucks' garages and hours_day and the roads' speeds, or set hire_hour.")
        yield _at_dest(case, dest, message, remedy)
    yield from _cut_off_mills(case, routes, trips, wood)
    yield from _periods_of_rest(case)


def _periods_of_rest(case: Case) -> Iterator[Problem]:
    """Cutting counts as even over a job's days, so some wood falls in a period that is only a weekend or holidays."""
    if not case.trucks or case.settings.hire_hour is not None or case.lets_wood_wait:
        return
    starts = case.period_starts()
    idle = np.flatnonzero(~working_hours(case, starts).any(axis=0))
    if days := joined((starts[period], starts[period + 1] - 1) for period in idle):
        message = tr(
            "No truck has a working day in these periods, so the wood of jobs that span them is not hauled: {days}.",
            days=days_text(days),
        )
        yield case.problem(Severity.WARNING, message, tr("Let wood wait at the roadside, with wait_days."), "trucks")


def _wood_at_origins(case: Case) -> np.ndarray:
    """By origin: the m³ that stand or lie there."""
    sites, storages = case.origins.numbers(SITE), case.origins.numbers(STORAGE)
    wood = np.zeros(len(case.origins))
    wood[sites] = [0.0 if site.excluded else site.volume for site in case.sites]
    for stock in case.opening:
        wood[sites[stock.site] if stock.storage is None else storages[stock.storage]] += stock.volume
    return wood


def _wood_through_storages(case: Case, hauls: np.ndarray, wood: np.ndarray) -> np.ndarray:
    """`wood`, with all that these (origins, dests) hauls could bring to each storage."""
    arriving = wood @ hauls[:, case.destinations.numbers(STORAGE)]
    storages = case.origins.numbers(STORAGE)
    on_offer = wood.copy()
    on_offer[storages] = np.maximum(wood[storages], arriving)
    return on_offer


def _at_dest(case: Case, dest: int, message: str, remedy: str) -> Problem:
    table = TABLE_OF_KIND[case.destinations.kind[dest]]
    return case.problem(Severity.WARNING, message, remedy, table, case.destinations.items[dest])


def _unreached_mills(case: Case, linked: np.ndarray, wood: np.ndarray, mill_nodes: np.ndarray) -> Iterator[Problem]:
    """A mill that is off the roads altogether has its own warning."""
    if not wood[case.origins.numbers(SITE)].any():
        return
    in_reach = _wood_through_storages(case, linked, wood) @ linked[:, case.destinations.numbers(MILL)]
    for mill in np.flatnonzero((mill_nodes >= 0) & (in_reach == 0)).tolist():
        remedy = tr("Look for a gap, a one-way road or a road that is left out near it.")
        yield _at_dest(case, mill, tr("No wood can reach this mill by road."), remedy)


def _barred_hauls(case: Case, is_barred: np.ndarray, wood: np.ndarray) -> tuple[int, str] | None:
    """The destination to point at, and a list in words of all that lose origins; or None if none does.

    Mills come before storages, and then those that lose most origins come first.
    """
    origins, dests = case.origins, case.destinations
    is_storage = dests.kind == STORAGE
    sends = (wood > 0) | (origins.kind == STORAGE)
    takes = is_storage.copy()
    takes[dests.number(MILL, [order.mill for order in case.orders])] = True
    is_barred = is_barred & sends[:, None] & takes
    is_barred[origins.numbers(STORAGE), dests.numbers(STORAGE)] = False  # from a storage to itself
    lost = is_barred.sum(axis=0)
    worst_first = sorted(np.flatnonzero(lost).tolist(), key=lambda dest: (bool(is_storage[dest]), -lost[dest]))
    names = []
    for dest in worst_first:
        senders = listing(origins.id[is_barred[:, dest]].tolist(), _MOST_ORIGINS_NAMED)
        names.append(tr("{name} (from {names})", name=dests.id[dest], names=senders))
    return (worst_first[0], listing(names)) if names else None


def _cut_off_mills(case: Case, routes: Routes, trips: RoundTrips, wood: np.ndarray) -> Iterator[Problem]:
    """Mills that are cut off on the same days share a warning. A storage in reach may hold wood from any other time."""
    on_offer = _wood_through_storages(case, np.asarray(trips.possible.any(axis=0)), wood)
    to_mills = trips.possible[:, :, case.destinations.numbers(MILL)]
    in_reach = np.array([on_offer @ hauls for hauls in to_mills])  # (states, mills)
    is_cut_off = (in_reach < _LITTLE * in_reach.max(axis=0))[routes.state]  # (periods, mills)
    starts = case.period_starts().tolist()
    mills_by_days: dict[tuple[Span, ...], list[int]] = defaultdict(list)
    for mill in sorted({order.mill for order in case.orders}):
        periods = np.flatnonzero(is_cut_off[:, mill])
        if days := joined((starts[period], starts[period + 1] - 1) for period in periods):
            mills_by_days[days].append(mill)
    for days, mills in mills_by_days.items():
        message = tr(
            "Little or no wood can be hauled to {names} on these days: {days}.",
            names=", ".join(case.mills[mill].id for mill in mills),
            days=listing(date_span(*map(date.fromordinal, span)) for span in days),
        )
        remedy = tr("Check the closed dates of the roads to them and to the garages, and the trucks' time away.")
        yield _at_dest(case, mills[0], message, remedy)
