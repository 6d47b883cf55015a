"""What Harvest Planner is measured against: one MIP, a rule of thumb, and crews given out in date order."""

from __future__ import annotations

import time
from dataclasses import dataclass

import numpy as np

from ..core.crews.fleet import Fleet
from ..core.pipeline import Prepared
from ..core.plan.tables import Plan, to_days
from ..core.progress import Deadline, Monitor
from ..core.solver.flows import Solution, route, route_quickly
from ..core.solver.mip import solve_exactly
from ..core.solver.model import NOT_CUT, Goal
from ..core.solver.pricing import Pricing
from ..core.solver.record import relative_gap


@dataclass(frozen=True)
class MipRun:
    profit: float | None
    bound: float
    seconds_to_gap: float | None


def one_mip(prepared: Prepared, targets: np.ndarray, seconds: float, gap: float) -> MipRun:
    """The same model in one MIP. It is given the priority targets, cliques, and the tight form of rule 6."""
    model, began = prepared.formulation.model, time.monotonic()
    seen: list[tuple[float, ...]] = [(0.0, -np.inf, np.inf)]
    deadline = Deadline(Monitor(), seconds)
    result = solve_exactly(
        Pricing(model), Goal(targets), deadline, lambda *state: seen.append((time.monotonic() - began, *state)), gap
    )
    best = max(value for _, value, _ in seen)
    reached = [at for at, value, bound in seen if np.isfinite(value) and relative_gap(value, bound) <= gap]
    reached += [time.monotonic() - began] * result.optimal
    return MipRun(
        best * model.unit if np.isfinite(best) else None, result.bound * model.unit, min(reached, default=None)
    )


def rule_of_thumb(prepared: Prepared) -> tuple[Solution, Solution | None]:
    """Mandatory sites, then the best margin per m³ first, each on its earliest feasible day with the corridors it
    needs. Wood goes to the best open order, priorities first. A site is passed over if, with what is left of the
    orders and a fair share of its roads, it would lose money. Gives that plan, and the same with the best flows.
    """
    model, pricing = prepared.formulation.model, Pricing(prepared.formulation.model)
    market, goal = pricing.market, Goal(np.zeros(model.levels))
    free = np.zeros(market.levels.stop)
    free[market.rents] = 1e3 * market.penalty  # it does not plan on storing
    worth = market.site_worth(goal, market.worth(goal, free)[0])
    road_share = np.zeros(model.sites)
    for site in model.order:
        road_share[site] = sum(
            (road_share[p] + max(0, model.cost[p] - worth[p].max())) / len(model.children[p])
            for p in model.parents[site]
        )
    margin = (worth.max(axis=1) - model.cost - road_share) / np.maximum(model.volume, 1)
    starts, room = np.full(model.sites, NOT_CUT), model.order_volume.copy()

    def sell(site: int, day: int, room: np.ndarray) -> float:
        earned = 0.0
        for period, share in enumerate(model.shares_by_start(model.days[site])[day]):
            for sort in np.flatnonzero(model.yields[site] * share):
                own, left = model.assortments[sort], model.yields[site, sort] * share
                orders = np.flatnonzero(model.order_takes[:, sort] & model.order_open[:, period])
                haul = own.haul[
                    model.state[period],
                    np.searchsorted(own.dests, model.order_mill[orders]),
                    np.searchsorted(own.sites, site),
                ]
                net = model.order_price[orders] - haul
                for at in np.argsort(-net):
                    taken = min(left, room[orders[at]]) * (net[at] > model.surplus_price)
                    earned, left = earned + (taken and taken * net[at]), left - taken
                    room[orders[at]] -= taken
                earned += left * model.surplus_price
        return earned

    def place(site: int, trial: np.ndarray) -> bool:
        if trial[site] >= 0 or not all(place(parent, trial) for parent in model.parents[site]):
            return bool(trial[site] >= 0)
        ready = max((trial[p] + model.days[p] + model.lag for p in model.parents[site]), default=0)
        shares, spare = (
            model.shares_by_start(model.days[site]),
            model.fleet - model.volume @ model.shares(trial, model.days),
        )
        fits = (
            model.allowed[site]
            & (np.arange(model.horizon) >= ready)
            & (model.volume[site] * shares <= spare).all(axis=1)
        )
        # No planner cuts when the roads are shut or the orders full: the first day that pays, if there is one.
        paying = (
            day
            for day in np.flatnonzero(fits)[::5].tolist()
            if sell(site, day, room.copy()) > model.cost[site] + road_share[site]
        )
        day = next(paying, fits.argmax() if model.mandatory[site] or model.children[site] else NOT_CUT)
        trial[site] = day if fits.any() else NOT_CUT
        return bool(trial[site] >= 0)

    for site in np.lexsort((-margin, ~model.mandatory)):
        trial = starts.copy()
        if (model.mandatory[site] or not model.children[site]) and place(site, trial):
            cut = trial >= 0
            if (model.cap_use @ cut <= model.cap).all() and not cut[model.neighbours].all(axis=1).any():
                for new in np.flatnonzero(trial != starts).tolist():
                    sell(new, trial[new], room)
                starts = trial
    if not model.permits(starts):
        raise RuntimeError("the rule of thumb could not place the mandatory sites")
    prices, in_full = np.zeros(market.levels.stop), Goal(model.by_level(model.order_volume))
    return route_quickly(market, starts, model.days, prices), route(
        market, in_full, starts, model.days, prices, Deadline(Monitor())
    )


def first_free_crew_km(prepared: Prepared, plan: Plan) -> float:
    """Relocation if the plan's sites, in date order, each went to the crew that is free first."""
    rows = plan["plan_sites"]
    sites = np.flatnonzero(rows["selected"]).tolist()
    fleet, starts = Fleet(prepared.case, prepared.survey, sites), to_days(rows["start"])
    free, at, km = [0] * fleet.crews, list(fleet.home), 0.0
    for site in sorted(sites, key=starts.__getitem__):
        crew = int(np.argmin(free))
        km += fleet.km(at[crew], site)
        free[crew], at[crew] = max(free[crew], starts[site]) + fleet.days(crew, at[crew], site), fleet.stop[site]
    return km
