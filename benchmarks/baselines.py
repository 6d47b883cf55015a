"""What Harvest Planner is measured against: one MIP, a rule of thumb, and crews given out in date order."""

from __future__ import annotations

import time
from dataclasses import dataclass

import numpy as np

from ..core.files.columns import to_days
from ..core.pipeline import Prepared
from ..core.plan.tables import Plan
from ..core.progress import Deadline, Monitor
from ..core.solver.flows.mip import solve_exactly
from ..core.solver.flows.params import FlowParams
from ..core.solver.flows.router import Router
from ..core.solver.formulate.fleet import Fleet
from ..core.solver.model.calendar import NOT_CUT, Harvest
from ..core.solver.model.model import Model
from ..core.solver.model.solution import relative_gap
from ..core.solver.rules import storage
from ..core.solver.worth.by_option import option_worth

_DAYS_APART = 5  # between the starts that the rule of thumb looks at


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
        model.with_targets(targets), deadline, lambda *state: seen.append((time.monotonic() - began, *state)), gap
    )
    best = max(value for _, value, _ in seen)
    reached = [at for at, value, bound in seen if np.isfinite(value) and relative_gap(value, bound) <= gap]
    reached += [time.monotonic() - began] * result.optimal
    return MipRun(
        best * model.unit if np.isfinite(best) else None, result.bound * model.unit, min(reached, default=None)
    )


@dataclass(frozen=True)
class ThumbPlan:
    profit: float
    by_priority: np.ndarray  # m³, from the highest down
    profit_with_best_flows: float


def rule_of_thumb(prepared: Prepared) -> ThumbPlan:
    """Mandatory sites, then the best margin per m³ first, each on its earliest feasible day with the corridors it
    needs. Wood goes straight to the open order that pays best, whatever its priority. A site is passed over if, with
    what is left of the orders and a fair share of its roads, it would lose money. Its flows know only rules 1 to 11.
    """
    model = prepared.formulation.model
    rule, orders = _RuleOfThumb(model), model.network.orders
    harvest = rule.harvest()
    if not model.permits(harvest):
        raise RuntimeError("the rule of thumb could not place the mandatory sites")
    profit = rule.earned - model.options.cost[harvest.cut].sum()
    best = Router(model, np.zeros(len(model.rows)), FlowParams()).best(harvest, Deadline(Monitor()))
    return ThumbPlan(float(profit * model.unit), orders.by_level(orders.volume - rule.room), best.profit * model.unit)


class _RuleOfThumb:
    def __init__(self, model: Model) -> None:
        self.model, self.options, self.precedence, self.network = model, model.options, model.precedence, model.network
        prices = np.zeros(len(model.rows))
        prices[model.rows[storage.NAME]] = model.penalty  # it does not plan on storing
        worth = option_worth(model, prices).max(axis=1)
        self.road_share = np.zeros(len(self.options))
        for option in self.precedence.parents_first:
            for parent in self.precedence.parents[option]:
                owed = self.road_share[parent] + max(0, self.options.cost[parent] - worth[parent])
                self.road_share[option] += owed / len(self.precedence.children[parent])
        self.margin = (worth - self.options.cost - self.road_share) / np.maximum(self.options.volume, 1)
        self.room = self.network.orders.volume.copy()
        self.earned = 0.0  # by the wood of the sites placed so far, less its hauls

    def harvest(self) -> Harvest:
        options, rows, starts = self.options, self.model.rows, np.full(len(self.options), NOT_CUT)
        for option in np.lexsort((-self.margin, ~options.mandatory)):
            trial = starts.copy()
            if (options.mandatory[option] or not self.precedence.children[option]) and self._place(option, trial):
                use = rows.harvest_use(self.model.harvest(trial))
                if (use <= rows.limits)[rows.on_choice].all():
                    for new in np.flatnonzero(trial != starts).tolist():
                        self.earned += self._sell(new, trial[new], self.room)
                    starts = trial
        return self.model.harvest(starts)

    def _sell(self, option: int, day: int, room: np.ndarray) -> float:
        network, orders, lots, earned = self.network, self.network.orders, self.network.lots, 0.0
        shares = self.model.calendar.shares_by_start(self.options.days[option])[day]
        for period in np.flatnonzero(shares):
            for lot in np.flatnonzero(lots.option == option):
                sort, left = lots.assortment[lot], lots.volume[lot] * shares[period]
                buyers = np.flatnonzero(orders.takes[:, sort] & orders.is_open[:, period])
                slots = (network.place[sort] == orders.mill[buyers, None]).argmax(axis=1)
                net = orders.price[buyers] + network.sources.gain[network.road_state[period], slots, lots.source[lot]]
                for at in np.argsort(-net):
                    if net[at] > network.surplus_price:
                        taken = min(left, room[buyers[at]])
                        earned, left = earned + taken * net[at], left - taken
                        room[buyers[at]] -= taken
                earned += left * network.surplus_price
        return earned

    def _place(self, option: int, trial: np.ndarray) -> bool:
        options, precedence, rows = self.options, self.precedence, self.model.rows
        if trial[option] != NOT_CUT or not all(self._place(parent, trial) for parent in precedence.parents[option]):
            return bool(trial[option] != NOT_CUT)
        spare = rows.limits - rows.harvest_use(self.model.harvest(trial))
        fits = options.allowed[option] & rows.starts_that_fit(option, options.days[option], spare)
        fits[: precedence.first_start(option, trial, options.days)] = False
        # No planner cuts when the roads are shut or the orders full: the first day that pays, if there is one.
        days, cost = np.flatnonzero(fits)[::_DAYS_APART].tolist(), options.cost[option] + self.road_share[option]
        paying = (day for day in days if self._sell(option, day, self.room.copy()) > cost)
        needed = options.mandatory[option] or precedence.children[option]
        trial[option] = next(paying, days[0] if days and needed else NOT_CUT)
        return bool(trial[option] != NOT_CUT)


def first_free_crew_km(prepared: Prepared, plan: Plan) -> float:
    """Relocation if the plan's sites, in date order, each went to the crew that is free first."""
    rows = plan["plan_sites"]
    sites, starts = np.flatnonzero(rows["selected"]), to_days(rows["start"])
    fleet = Fleet(prepared.case, prepared.survey, prepared.formulation, sites)
    free, at, km = [0.0] * fleet.crews, list(fleet.home), 0.0
    for site in sorted(sites.tolist(), key=starts.__getitem__):
        crew = int(np.argmin(free))
        km += fleet.km(at[crew], site)
        work = fleet.work[site] + fleet.hours(at[crew], site) * prepared.case.crews[crew].rate_m3h
        days = max(np.ceil(work / fleet.output[crew]), fleet.least_days[site])
        free[crew], at[crew] = max(free[crew], starts[site]) + days, fleet.stop[site]
    return km
