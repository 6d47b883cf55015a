"""Why each site is left out. A reason is a fact about the data or the plan, or else an estimate that says so."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ..case.model import Case
from ..network.survey import Survey
from ..plan.solved import Solved
from ..solver.model import Goal
from ..text import amount, figure, iso, tr


@dataclass(frozen=True)
class Reason:
    cause: str = ""
    text: str | None = None
    proven: bool = False


def barred_text(case: Case, survey: Survey, site: int, cause: str, other: int) -> str:
    """Why a site can have no start day at all."""
    name = case.sites[other].id
    if cause == "off_road" and np.isfinite(gap := survey.site_gap_m[site]):
        return tr("The nearest road is {km} km away.", km=amount(gap / 1000, 1))
    return {
        "field": tr("It is marked as excluded."),
        "pin": tr("You pinned it: do not cut."),
        "selection": tr("It is not among the selected sites."),
        "small": tr("It has less wood than min_site_m3 or min_ha_m3 asks for."),
        "manual": tr("It is not in the manual plan."),
        "done": tr("It is cut already."),
        "off_road": tr("It has no shape."),
        "no_volume": tr("It has no volume."),
        "no_window": tr("None of its cutting windows has room for it within the plan."),
        "neighbour": tr("Its neighbour {name} is cut.", name=name),
        "corridor_barred": tr("It needs corridor {name}, which cannot be cut.", name=name),
        "corridor_late": tr("The road of corridor {name} cannot be ready in time for it.", name=name),
    }[cause]


class SiteReasons:
    def __init__(self, solved: Solved) -> None:
        self.solved, self.case, self.model = solved, solved.case, solved.model
        model, market, goal = self.model, solved.pricing.market, Goal(solved.season.targets)
        # (sites, periods) in which each could be cut, whatever its duration
        self.reach = np.array([own @ model.shares_by_start(days) > 0 for own, days in zip(model.allowed, model.days)])

        def best(prices: np.ndarray) -> np.ndarray:
            worth = market.site_worth(goal, market.worth(goal, prices[: market.levels.stop])[0])
            return (np.where(self.reach, worth, -np.inf).max(axis=1) - model.cost) * model.unit

        self.at_best = best(np.zeros(market.levels.stop))  # no plan gains more from the site than this
        self.at_prices = np.minimum(self.at_best, best(solved.season.relaxed.prices))
        self.cap_room = model.cap - model.cap_use @ (solved.solution.starts >= 0)
        self.fleet_room = model.fleet - model.volume @ solved.shares
        self._behind: dict[int, list[int]] = defaultdict(list)
        for site, needs in enumerate(solved.survey.needs):
            for corridor in needs:
                self._behind[corridor].append(site)
        self._caps = model.cap_use.T.tolil().rows
        self._wanted = model.order_takes[(model.order_volume > 0) & model.order_open.any(axis=1)].any(axis=0)

    def margins(self) -> np.ndarray:
        """(sites,) money per m³ if each site had the best orders it can reach to itself; NaN if it cannot be cut."""
        volume = np.where((self.model.volume > 0) & np.isfinite(self.at_best), self.model.volume, np.nan)
        return (self.at_best / volume)[: len(self.case.sites)].round(2)

    def of(self, site: int) -> Reason:
        solved = self.solved
        if solved.cut[site] or self.case.sites[site].done:
            return Reason()
        if site in solved.formulation.barred:
            cause, other = solved.formulation.barred[site]
            return Reason(cause, barred_text(self.case, solved.survey, site, cause, other), True)
        reason = self._never_pays(site) or self._blocked(site) or self._estimate(site)
        if solved.season.solution.starts[site] >= 0:
            return Reason("dropped", tr("Dropped when the crews were named.") + f" {reason.text}", reason.proven)
        return reason

    def _block(self, corridor: int, value: np.ndarray) -> float:
        """What a corridor earns with every paying site behind it."""
        return float(value[corridor] + np.maximum(value[self._behind[corridor]], 0).sum())

    def _uncut_corridors(self, site: int) -> list[int]:
        own = [other for other in sorted(self.solved.survey.needs[site]) if not self.case.sites[other].done]
        return [other for other in own if not self.solved.cut[other]] + [site] * bool(self.model.children[site])

    def _per_m3(self, site: int, value: np.ndarray) -> str:
        return figure(abs(value[site]) / max(self.model.volume[site], 1e-9))

    def _never_pays(self, site: int) -> Reason | None:
        if self.at_best[site] <= 0 and not self.model.children[site]:
            return self._unsellable(site) or Reason(
                "loss",
                tr("It loses {money} per m³ even with the best orders.", money=self._per_m3(site, self.at_best)),
                True,
            )
        for corridor in self._uncut_corridors(site):
            if (block := self._block(corridor, self.at_best)) < 0:
                text = tr(
                    "The road of {name} costs at least {money} more than its block can earn.",
                    name=self.case.sites[corridor].id,
                    money=figure(-block),
                )
                return Reason("road_cost", text, True)
        return None

    def _unsellable(self, site: int) -> Reason | None:
        model, routes = self.model, self.solved.survey.routes
        sorts = np.flatnonzero((model.yields[site] > 0) & self._wanted)
        if not len(sorts):
            return Reason("no_demand", tr("No order asks for its wood."), True)
        states, via = np.unique(model.state[self.reach[site]]), self.case.sites[site].storage
        dests = np.unique(np.concatenate([model.assortments[sort].dests for sort in sorts]))
        km = routes.km[:, site, dests if via is None else [model.mills + via]]
        if np.isinf(km).all():
            return Reason("no_road", tr("No road links it to a mill that orders its wood."), True)
        if np.isinf(km[states]).all():
            return Reason("road_closed", tr("No road to a buyer is open while it may be cut."), True)
        own = (model.assortments[sort] for sort in sorts)
        if all(np.isinf(a.haul[states, :, np.searchsorted(a.sites, site)]).all() for a in own):
            return Reason(
                "no_tariff", tr("No tariff covers the {km} km to its nearest buyer.", km=amount(km[states].min())), True
            )
        return None

    def _blocked(self, site: int) -> Reason | None:
        model, sites = self.model, self.case.sites
        for rival in model.rivals[site]:
            if self.solved.cut[rival]:
                return Reason("neighbour", tr("Its neighbour {name} is cut.", name=sites[rival].id), True)
        full = [cap for cap in self._caps[site] if self.cap_room[cap] < model.volume[site] - 1e-6]
        if full and self.at_prices[site] > 0:
            cap = max(full, key=lambda cap: self.solved.season.relaxed.prices[self.solved.pricing.caps][cap])
            text = tr(
                "The limit for {name} is used up: {left} m³ are left and it has {volume} m³.",
                name=self.solved.formulation.caps[cap].label,
                left=amount(max(self.cap_room[cap], 0)),
                volume=amount(model.volume[site]),
            )
            return Reason("limit", text, True)
        return None

    def _estimate(self, site: int) -> Reason:
        model, solved = self.model, self.solved
        if self.at_prices[site] <= 0 and not model.children[site]:
            text = tr(
                "Estimate: other sites fill the good orders, and it would lose about {money} per m³.",
                money=self._per_m3(site, self.at_prices),
            )
            return Reason("outbid", text)
        corridors = self._uncut_corridors(site)
        for corridor in corridors:
            if (block := self._block(corridor, self.at_prices)) < 0:
                text = tr(
                    "Estimate: the road of {name} costs about {money} more than its block would earn.",
                    name=self.case.sites[corridor].id,
                    money=figure(-block),
                )
                return Reason("road_cost", text)
        if corridors:
            text = tr(
                "Estimate: with the road of {name} to pay for, its block earns less "
                "from the limits and crews than the chosen sites.",
                name=self.case.sites[corridors[0]].id,
            )
            return Reason("corridor", text)
        ready = max(
            (int(solved.last_day[p]) + 1 + model.lag - self.case.settings.start for p in model.parents[site]), default=0
        )
        allowed = model.allowed[site] & (np.arange(model.horizon) >= ready)
        if not allowed.any():
            day = iso(self.case.settings.start + ready)
            return Reason("corridor_late", tr("Its road is ready only on {day}, too late for it.", day=day), True)
        work = model.volume[site] * model.shares_by_start(model.days[site])[allowed]
        if not solved.schedule and not (work <= self.fleet_room + 1e-6).all(axis=1).any():
            return Reason("fleet", tr("The fleet has no room for it on any day it may be cut."), True)
        if solved.schedule:
            return Reason("crews", tr("Estimate: no crew is free long enough at a time when it would pay."))
        return Reason("marginal", tr("Estimate: on the days when the fleet has room, it would add little or nothing."))
