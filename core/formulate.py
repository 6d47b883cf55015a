"""A case and its survey, reduced to the solver's arrays."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.sparse import diags

from .case.model import Case, Limit, Site
from .case.schema import METHODS
from .network.routes import haul_rate
from .network.survey import Survey
from .solver.model import Assortment, Model, parents_first
from .solver.pricing import incidence
from .text import tr


@dataclass(frozen=True)
class Formulation:
    """The model's sites are the case's, then one for each storage with opening stock, which "cuts" it on day 0."""

    model: Model
    assortments: list[str]
    priorities: list[int]  # by level
    caps: list[Limit]  # the limits, then the crews' caps by method
    barred: dict[int, tuple[str, int]]  # site -> why it can have no start, and the other site concerned or -1


def duration(case: Case, site: Site) -> int:
    """Rule 3."""
    if site.fixed_start is not None and site.fixed_end is not None:
        return site.fixed_end - site.fixed_start + 1
    output = sum(crew.output for crew in case.crews) / len(case.crews) if case.crews else case.settings.m3_per_day
    longest = max((last - first + 1 for first, last in case.open_windows(site)), default=1)
    return max(1, min(site.days or math.ceil(site.volume / output - 1e-9), longest))


def _caps(case: Case) -> list[Limit]:
    caps = list(case.limits)
    for method in sorted({site.method for site in case.sites} if case.crews else ()):
        most = sum(crew.cap(method) for crew in case.crews)
        if math.isfinite(most):
            members = tuple(index for index, site in enumerate(case.sites) if site.method == method)
            caps.append(
                Limit(
                    tr("crews' cap on {method}", method=tr(METHODS[method]) if method in METHODS else method),
                    most,
                    members,
                )
            )
    return caps


def _fleet(case: Case, period_starts: np.ndarray, total: float) -> np.ndarray:
    """Rule 4, less the days on which a crew is away. With no crews there is no limit."""
    if not case.crews:
        return np.full(len(period_starts) - 1, total + 1)
    daily, first = np.zeros(period_starts[-1]), case.settings.start
    for crew in case.crews:
        present = np.ones(len(daily))
        for a, b in crew.away:
            present[max(a - first, 0) : max(b - first + 1, 0)] = 0
        daily += crew.output * present
    under_way = np.zeros(len(daily))  # work begun before the plan goes on, whatever the fleet
    for site in case.sites:
        if site.begun:
            under_way[: duration(case, site)] += site.volume / duration(case, site)
    return np.maximum(*(np.add.reduceat(work, period_starts[:-1]) for work in (daily, under_way)))


def own_starts(case: Case, site: Site, days: int) -> np.ndarray:
    """(days of the plan,) the starts that the site's own windows and pins allow for a cut of this length."""
    first = case.settings.start
    day = np.arange(first, case.settings.end + 1)
    allowed = np.zeros(len(day), bool)
    for a, b in case.open_windows(site):
        allowed[a - first : max(b - days + 2 - first, 0)] = True
    if site.fixed_start is not None:
        allowed &= day == site.fixed_start
    if site.fixed_end is not None:
        allowed &= day + days - 1 == site.fixed_end
    return allowed


def ready_day(case: Case, survey: Survey, site: int) -> int:
    """The first day of the plan on which the roads of corridors cut before it are all ready."""
    done = [span[1] for other in survey.needs[site] if (span := case.sites[other].done)]
    return max(0, max(done, default=0) + 1 + case.settings.road_lag_days - case.settings.start)


def _starts(case: Case, survey: Survey, days: np.ndarray, parents: list[tuple[int, ...]]) -> tuple[np.ndarray, dict]:
    allowed = np.array([own_starts(case, site, length) for site, length in zip(case.sites, days)])
    barred: dict[int, tuple[str, int]] = {}
    needed = frozenset().union(*survey.needs)
    for a, b in np.vstack([survey.neighbours, survey.neighbours[:, ::-1]]).tolist():
        if case.sites[b].done and not case.sites[a].begun:
            barred[a] = "neighbour", b
    for index in parents_first(parents):
        site = case.sites[index]
        if site.done or site.excluded:
            barred[index] = "done" if site.done else site.excluded, -1
        elif survey.nodes["sites"][index] < 0:
            barred[index] = "off_road", -1
        elif not site.yields and not site.mandatory and index not in needed:
            barred[index] = "no_volume", -1
        elif not allowed[index].any():
            barred[index] = "no_window", -1
        allowed[index, : ready_day(case, survey, index)] = False
        for parent in parents[index]:
            if parent in barred:
                barred.setdefault(index, ("corridor_barred", parent))
            allowed[index, : allowed[parent].argmax() + days[parent] + case.settings.road_lag_days] = False
            if not allowed[index].any():
                barred.setdefault(index, ("corridor_late", parent))
        if not allowed[index].any():
            barred.setdefault(index, ("corridor_late", min(survey.needs[index], default=-1)))
        allowed[index] &= index not in barred
    return allowed, barred


def formulate(case: Case, survey: Survey) -> Formulation:
    sites, orders, settings, routes = case.sites, case.orders, case.settings, survey.routes
    opening = {key: volume for key, volume in (case.opening or {}).items() if volume > 0}
    stocked = sorted({storage for storage, _ in opening})
    extra, mills, count = len(stocked), len(case.mills), len(sites)
    names = sorted({name for site in sites for name in site.yields} | {name for _, name in opening}, key=str.casefold)
    column = {name: index for index, name in enumerate(names)}
    yields = np.zeros((count + extra, len(names)))
    for index, site in enumerate(sites):
        yields[index, [column[name] for name in site.yields]] = list(site.yields.values())
    for (storage, name), stock in opening.items():
        yields[count + stocked.index(storage), column[name]] = stock
    volume = np.r_[[site.volume for site in sites], np.zeros(extra)]
    days = np.array([duration(case, site) for site in sites] + [1] * extra)
    needs = [{other for other in own if not sites[other].done} for own in survey.needs]
    parents = [tuple(sorted(own.difference(*(needs[other] for other in own)))) for own in needs]
    allowed, barred = _starts(case, survey, days, parents)
    period_starts = survey.period_starts - settings.start
    allowed = np.vstack([allowed, np.tile(np.arange(period_starts[-1]) == 0, (extra, 1))])
    mandatory = np.array([site.mandatory and not site.done for site in sites] + [True] * extra)
    mandatory[[other for index in np.flatnonzero(mandatory[:count]) for other in needs[index]]] = True

    prices = np.array([order.price for order in orders])
    unit = float(np.median(prices[prices > 0])) if prices.any() else 1.0
    cost = np.array([site.cost_fixed + site.cost_m3 * site.volume for site in sites]) + survey.road_cost()
    first, last = survey.period_starts[:-1], survey.period_starts[1:] - 1
    is_open = np.array([(order.start <= first) & (last <= order.end) for order in orders], bool)
    order_mill = np.array([order.mill for order in orders], int)
    takes = np.array([[name in order.assortments for name in names] for order in orders], bool).reshape(len(orders), -1)
    priorities = sorted({order.priority for order in orders} - {0}, reverse=True)
    entry = np.r_[np.zeros(mills), [storage.cost_m3 for storage in case.storages]]
    via = np.array(
        [-1 if site.storage is None else mills + site.storage for site in sites] + [mills + s for s in stocked]
    )

    def assortment(index: int, name: str) -> Assortment:
        buyers = np.unique(order_mill[takes[:, index]])
        dests = np.r_[buyers, mills + np.arange(len(case.storages) if len(buyers) else 0)].astype(int)
        growers = np.flatnonzero((yields[:, index] > 0) & allowed.any(axis=1))
        origins = np.r_[np.minimum(growers, count - 1), count + np.arange(len(case.storages))]
        rate = (haul_rate(case.tariffs, name, routes.km[:, origins[:, None], dests]) + entry[dests]) / unit
        haul, onward = rate[:, : len(growers)], rate[:, len(growers) :]
        haul[:, growers >= count] = 0
        haul[:, (via[growers, None] >= 0) & (via[growers, None] != dests)] = np.inf
        onward[:, mills + np.arange(len(case.storages))[:, None] == dests] = np.inf
        return Assortment(growers, dests, *(np.ascontiguousarray(part.transpose(0, 2, 1)) for part in (haul, onward)))

    caps = _caps(case)
    model = Model(
        unit=unit,
        period_starts=period_starts,
        state=routes.state,
        yields=yields,
        volume=volume,
        cost=np.r_[cost, np.zeros(extra)] / unit,
        days=days,
        allowed=allowed,
        mandatory=mandatory,
        parents=parents + [()] * extra,
        lag=min(settings.road_lag_days, int(period_starts[-1])),
        neighbours=survey.neighbours,
        fleet=_fleet(case, period_starts, volume.sum()),
        cap_use=(incidence([cap.sites for cap in caps], len(volume)) @ diags(volume)).tocsr(),
        cap=np.array([cap.max_volume for cap in caps], float),
        assortments=[assortment(index, name) for index, name in enumerate(names)],
        mills=mills,
        order_mill=order_mill,
        order_takes=takes,
        order_open=is_open,
        order_volume=np.array([order.volume for order in orders], float) * is_open.any(axis=1),
        order_price=prices / unit,
        order_level=np.array([priorities.index(order.priority) if order.priority else -1 for order in orders], int),
        storage_capacity=np.array([storage.capacity for storage in case.storages], float),
        storage_open=np.array([last <= (s.closes or settings.end) for s in case.storages], bool).reshape(-1, len(last)),
        surplus_price=settings.surplus_price / unit,
    )
    return Formulation(model, names, priorities, caps, barred)
