"""What the routes show about the mills' supply: wood that cannot be hauled to them, ever or for a time."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from datetime import date

import numpy as np

from ..case.model import Case
from ..case.parsing.dates import Span, joined
from ..problems import Problem, Severity
from ..text import date_span, listing, tr
from .round_trips import RoundTrips
from .routes import Routes

_LITTLE = 0.05  # of the wood that can reach a mill at some time: with less than this in reach, it is cut off
_MOST_ORIGINS_NAMED = 3


def supply_problems(case: Case, routes: Routes, trips: RoundTrips, mill_nodes: np.ndarray) -> Iterator[Problem]:
    wood = _wood_at_origins(case)
    linked, both_ways, possible = (
        np.asarray(mask.any(axis=0)) for mask in (np.isfinite(routes.km), trips.both_ways, trips.possible)
    )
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


def _wood_at_origins(case: Case) -> np.ndarray:
    """m³ that stand or lie at each site, then at each storage."""
    wood = np.array([0.0 if site.excluded else site.volume for site in case.sites] + [0.0] * len(case.storages))
    for stock in case.opening:
        wood[stock.site if stock.storage is None else len(case.sites) + stock.storage] += stock.volume
    return wood


def _wood_through_storages(case: Case, hauls: np.ndarray, wood: np.ndarray) -> np.ndarray:
    """`wood`, with all that these (origins, dests) hauls could bring to each storage."""
    arriving = wood @ hauls[:, len(case.mills) :]
    return np.r_[wood[: len(case.sites)], np.maximum(wood[len(case.sites) :], arriving)]


def _at_dest(case: Case, dest: int, message: str, remedy: str) -> Problem:
    table = "mills" if dest < len(case.mills) else "storages"
    return case.problem(Severity.WARNING, message, remedy, table, [*case.mills, *case.storages][dest])


def _unreached_mills(case: Case, linked: np.ndarray, wood: np.ndarray, mill_nodes: np.ndarray) -> Iterator[Problem]:
    """A mill that is off the roads altogether has its own warning."""
    if not wood[: len(case.sites)].any():
        return
    in_reach = _wood_through_storages(case, linked, wood) @ linked[:, : len(case.mills)]
    for mill in np.flatnonzero((mill_nodes >= 0) & (in_reach == 0)).tolist():
        remedy = tr("Look for a gap, a one-way road or a road that is left out near it.")
        yield _at_dest(case, mill, tr("No wood can reach this mill by road."), remedy)


def _barred_hauls(case: Case, is_barred: np.ndarray, wood: np.ndarray) -> tuple[int, str] | None:
    """The destinations that lose origins, mills first and the worst hit first: the first of them, and their list."""
    origins = [site.id for site in case.sites] + [storage.id for storage in case.storages]
    dests = [place.id for place in (*case.mills, *case.storages)]
    buying = {order.mill for order in case.orders}
    sends = (wood > 0) | (np.arange(len(origins)) >= len(case.sites))
    takes = np.array([dest in buying or dest >= len(case.mills) for dest in range(len(dests))])
    is_barred = is_barred & sends[:, None] & takes
    np.fill_diagonal(is_barred[len(case.sites) :, len(case.mills) :], False)
    lost = is_barred.sum(axis=0)
    worst_first = sorted(np.flatnonzero(lost).tolist(), key=lambda dest: (dest >= len(case.mills), -lost[dest]))
    names = []
    for dest in worst_first:
        senders = listing((origins[at] for at in np.flatnonzero(is_barred[:, dest])), _MOST_ORIGINS_NAMED)
        names.append(tr("{name} (from {names})", name=dests[dest], names=senders))
    return (worst_first[0], listing(names)) if names else None


def _cut_off_mills(case: Case, routes: Routes, trips: RoundTrips, wood: np.ndarray) -> Iterator[Problem]:
    """Mills that are cut off on the same days share a warning. A storage in reach may hold wood from any other time."""
    on_offer = _wood_through_storages(case, np.asarray(trips.possible.any(axis=0)), wood)
    to_mills = trips.possible[:, :, : len(case.mills)]
    in_reach = np.array([on_offer @ hauls for hauls in to_mills])  # (states, mills)
    is_cut_off = (in_reach < _LITTLE * in_reach.max(axis=0))[routes.state]  # (periods, mills)
    starts = case.period_starts().tolist()
    mills_by_days: dict[tuple[Span, ...], list[int]] = defaultdict(list)
    for mill in sorted({order.mill for order in case.orders}):
        if days := joined((starts[at], starts[at + 1] - 1) for at in np.flatnonzero(is_cut_off[:, mill])):
            mills_by_days[days].append(mill)
    for days, mills in mills_by_days.items():
        message = tr(
            "Little or no wood can be hauled to {names} on these days: {days}.",
            names=", ".join(case.mills[mill].id for mill in mills),
            days=listing(date_span(*map(date.fromordinal, span)) for span in days),
        )
        remedy = tr("Check the closed dates of the roads to them and to the garages, and the trucks' time away.")
        yield _at_dest(case, mills[0], message, remedy)
