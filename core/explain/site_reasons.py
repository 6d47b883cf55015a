"""Why each site is left out. A reason is a fact about the data or the plan, or else an estimate that says so."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..case.land import LARGEST_OPENING, LAW
from ..case.model import Case
from ..case.places import MILL, STORAGE
from ..network.survey import Survey
from ..solved import Solved
from ..solver.durations import days_left, duration
from ..solver.formulate.starts import Bar, Barred
from ..solver.model.arrays import NONE, SLACK, TINY, Entries, pick
from ..solver.model.model import M3_TOLERANCE, ORDERS, Model
from ..solver.model.network import SURPLUS
from ..solver.rules import limits
from ..solver.worth.by_option import option_worth
from ..solver.worth.valuation import order_tolls
from ..text import amount, figure, iso, listing, tr
from .idle_crews import IdleCrews
from .law import ban_text, clearing_text, given_sites
from .round_trips import RoundTripObstacles

_BREAK_EVEN = 0.001  # of a typical price: a smaller loss on a m³ is none
_MOST = 0.5  # of a site's wood, or of its best margin: if the orders bar more than this, they are the cause


@dataclass(frozen=True)
class Reason:
    cause: str = ""
    text: str | None = None
    proven: bool = False


def barred_text(case: Case, survey: Survey, site: int, barred: Barred) -> str:
    """Why a site can have no start day at all."""
    name = case.sites[barred.other].id
    if case.sites[site].excluded in LAW:
        return ban_text(case, survey.adjoining, site)
    if barred.why is Bar.LARGEST_OPENING and survey.adjoining:
        return clearing_text(case, survey.adjoining.around(site, given_sites(case)), site)
    if barred.why is Bar.OFF_ROAD and np.isfinite(gap := survey.site_gap_m[site]):
        return tr("The nearest road is {km} km away.", km=amount(gap / 1000, 1))
    if barred.why is Bar.NO_WINDOW and (closures := case.sites[site].closures):
        rules = listing(dict.fromkeys(closure.title for closure in closures), 3)
        return tr("Too few of its days in a row are left by {rules}.", rules=rules)
    if barred.why is Bar.NO_WINDOW:
        needed = min(duration(case, cut) for cut in case.sites[site].by_pattern())
        if 0 < (left := days_left(case, case.sites[site])) < needed:
            return tr(
                "It needs at least {needed} day(s), but only {left} in a row are left of its windows within the plan.",
                needed=needed,
                left=left,
            )
    return {
        Bar.FIELD: tr("It is marked as excluded."),
        Bar.PIN: tr("You pinned it: do not cut."),
        Bar.SELECTION: tr("It is not among the selected sites."),
        Bar.SMALL: tr("It has less wood than min_site_m3 or min_ha_m3 asks for."),
        Bar.MANUAL: tr("It is not in the manual plan."),
        Bar.DONE: tr("It is cut already."),
        Bar.OFF_ROAD: tr("It has no shape."),
        Bar.NO_VOLUME: tr("It has no volume."),
        Bar.NO_WINDOW: tr("None of its cutting windows has room for it within the plan."),
        Bar.NEIGHBOUR: tr("Its neighbour {name} is cut.", name=name),
        Bar.CORRIDOR_BARRED: tr("It needs corridor {name}, which cannot be cut.", name=name),
        Bar.CORRIDOR_LATE: tr("The road of corridor {name} cannot be ready in time for it.", name=name),
    }[barred.why]


class SiteReasons:
    """Each site is judged by its best option, or where room is short by its smallest."""

    def __init__(self, solved: Solved) -> None:
        self.solved, self.case, self.model = solved, solved.case, solved.model
        model, orders, prices = self.model, self.model.network.orders, solved.outcome.prices
        self._options = model.options
        self._sites = model.options.sites
        self.precedence = model.precedence
        by_option = self._worth(model, np.zeros(len(model.rows)))
        best = self._sites.best(by_option)
        self.at_best, self._volume = by_option[best], model.options.volume[best]  # no plan gains more from the site
        self.at_prices = np.minimum(self.at_best, self._sites.greatest(self._worth(model, prices)))
        self._smallest = self._sites.best(np.where(model.options.possible, -model.options.volume, -np.inf))
        self._blames = {name: words.blame for name, words in model.rows.words.items() if words.blame}
        self._room = model.rows.limits - solved.solution.use
        self._behind: dict[int, list[int]] = defaultdict(list)
        for site, needs in enumerate(solved.survey.needs):
            for corridor in needs:
                self._behind[corridor].append(site)
        self._is_needed = np.isin(np.arange(len(best)), self.precedence.site_pairs[:, 1])
        self._limit_uses = model.rows.by_cut[self._smallest][:, model.rows[limits.NAME]].tolil()
        self._open_sites = {*np.flatnonzero(solved.cut).tolist(), *given_sites(self.case)}
        self._grows = self._sites.members @ model.options.yields > 0
        self._wanted = orders.takes[orders.volume > 0].any(axis=0)
        is_short = pick(solved.solution.shortfall(orders.asked) > 0, orders.level, False)
        lacking = orders.takes[is_short & (orders.volume - solved.solution.delivered > M3_TOLERANCE)].any(axis=0)
        self._for_short_priority = self._grows[:, lacking].any(axis=1)
        self._round_trips = RoundTripObstacles(solved.case, solved.survey)
        self._idle = IdleCrews(solved.fleet, solved.schedule.jobs, model.calendar.horizon) if solved.fleet else None

    @staticmethod
    def _worth(model: Model, prices: np.ndarray) -> np.ndarray:
        worth = option_worth(model, prices)
        return np.asarray((np.where(model.reach, worth, -np.inf).max(axis=1) - model.options.cost) * model.unit)

    def _worth_by(self, block: str) -> np.ndarray:
        """What each site would earn if only this block of rows had its prices."""
        model, prices = self.model, self.solved.outcome.prices
        alone = np.zeros(len(prices))
        alone[model.rows[block]] = order_tolls(model, prices) if block == ORDERS else prices[model.rows[block]]
        return self._sites.greatest(self._worth(model, alone))

    @cached_property
    def _sources_of_site(self) -> list[np.ndarray]:
        origin = self.model.network.sources.origin
        by_origin = np.argsort(origin, kind="stable")
        return np.split(by_origin, np.searchsorted(origin[by_origin], np.arange(len(self._sites))))[1:]

    @cached_property
    def _may_leave(self) -> np.ndarray:
        """(keepings, period cut, period of leaving)"""
        return np.asarray(np.isfinite(self.model.network.roadside.losses))

    @cached_property
    def _at_order_prices(self) -> np.ndarray:
        return self._worth_by(ORDERS)

    @cached_property
    def _hindered_by(self) -> dict[str, np.ndarray]:
        """The worth by the orders, and by each busy block of rows. Empty if none is busy."""
        busy = [name for name in self._blames if self.solved.outcome.prices[self.model.rows[name]].any()]
        return {ORDERS: self._at_order_prices, **{name: self._worth_by(name) for name in busy}} if busy else {}

    @cached_property
    def _if_wood_kept(self) -> np.ndarray:
        """As `at_best`, if wood could wait for ever and lose nothing."""
        model, network = self.model, self.model.network
        kept = replace(network, roadside=network.roadside.longer(np.inf).lossless())
        return self._sites.greatest(self._worth(replace(model, network=kept), np.zeros(len(model.rows))))

    def _would_pay_if_wood_kept(self, site: int) -> bool:
        return not self.model.network.is_merged and self._if_wood_kept[site] > 0

    def margins(self) -> np.ndarray:
        """(sites,) money per m³ if each site had the best orders it can reach to itself; NaN if it cannot be cut."""
        volume = np.where((self._volume > 0) & np.isfinite(self.at_best), self._volume, np.nan)
        return (self.at_best / volume).round(2)

    def of(self, site: int) -> Reason:
        solved = self.solved
        if solved.cut[site] or self.case.sites[site].done:
            return Reason()
        if site in solved.formulation.barred:
            barred = solved.formulation.barred[site]
            return Reason(barred.why.value, barred_text(self.case, solved.survey, site, barred), True)
        if self._for_short_priority[site]:  # then money is not what bars it
            return self._unsellable(site) or self._blocked(site) or self._never_pays(site) or self._estimate(site)
        return self._never_pays(site) or self._blocked(site) or self._estimate(site)

    def _block(self, corridor: int, value: np.ndarray) -> float:
        """What a corridor earns with every paying site behind it."""
        return float(value[corridor] + np.maximum(value[self._behind[corridor]], 0).sum())

    def _uncut_corridors(self, site: int) -> list[int]:
        needed = [other for other in sorted(self.solved.survey.needs[site]) if not self.case.sites[other].done]
        return [other for other in needed if not self.solved.cut[other]] + ([site] if self._is_needed[site] else [])

    def _per_m3(self, site: int, value: np.ndarray) -> str:
        return figure(abs(value[site]) / max(self._volume[site], TINY))

    def _never_pays(self, site: int) -> Reason | None:
        if self.at_best[site] <= 0 and not self._is_needed[site]:
            if self.case.lets_wood_wait and self._would_pay_if_wood_kept(site):
                text = tr("Its wood would spoil, or lose too much, before it could reach a buyer.")
                return Reason("spoil", text, True)
            reason = self._unsellable(site)
            if reason is None:
                text = tr("It loses {money} per m³ even with the best orders.", money=self._per_m3(site, self.at_best))
                reason = Reason("loss", text, True)
            if reason.cause in ("loss", "road_closed") and self._would_pay_if_wood_kept(site):
                hint = tr("It might pay if its wood could wait at the roadside: see the setting wait_days.")
                return replace(reason, text=f"{reason.text} {hint}")
            return reason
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
        network, routes = self.model.network, self.solved.survey.routes
        sorts = np.flatnonzero(self._grows[site] & self._wanted)
        if not len(sorts):
            return Reason("no_demand", tr("No order asks for its wood."), True)
        sources = self._sources_of_site[site]
        sources = sources[(self._grows[site] & self._wanted)[network.sources.assortment[sources]]]
        may_leave = self._may_leave[np.unique(network.sources.keeping[sources])]
        leaves = may_leave[:, self.model.reach[self._sites.options[site]].any(axis=0)].any(axis=(0, 1))
        states, via = np.unique(network.road_state[leaves]), self.case.sites[site].storage
        dests = np.setdiff1d(network.place[sorts], [NONE])
        first_stops = dests if via is None else network.destinations.number(STORAGE, [via])
        km = routes.km[:, site, first_stops]
        if np.isinf(km).all():
            return Reason("no_road", tr("No road links it to a mill that orders its wood."), True)
        if np.isinf(km[states]).all():
            return Reason("road_closed", tr("No road to a buyer is open while it may be cut."), True)
        if obstacle := self._round_trips.from_site(
            states, site, first_stops, dests[network.destinations.is_kind(MILL, dests)]
        ):
            return Reason(*obstacle, True)
        km = self.solved.survey.haul_km[:, site, first_stops]
        if np.isinf(network.sources.gain[:, SURPLUS + 1 :, sources][states]).all():
            return Reason(
                "no_tariff", tr("No tariff covers the {km} km to its nearest buyer.", km=amount(km[states].min())), True
            )
        return None

    def _blocked(self, site: int) -> Reason | None:
        model, smallest = self.model, self._smallest[site]
        if (nodes := self.solved.survey.adjoining) and model.clearings.is_too_large(site, self._open_sites):
            return Reason(LARGEST_OPENING, clearing_text(self.case, nodes.around(site, self._open_sites), site), True)
        for rival in self._sites.of[model.rivals[smallest]]:
            if self.solved.cut[rival]:
                return Reason("neighbour", tr("Its neighbour {name} is cut.", name=self.case.sites[rival].id), True)
        room = self._room[model.rows[limits.NAME]]
        prices = self.solved.outcome.prices[model.rows[limits.NAME]]
        uses = dict(zip(self._limit_uses.rows[site], self._limit_uses.data[site]))
        full = [limit for limit, use in uses.items() if room[limit] < use - SLACK]
        if full and (self.at_prices[site] > 0 or self._for_short_priority[site]):
            dearest = max(full, key=prices.__getitem__)
            limit, scale = self.solved.formulation.limits[dearest], model.rows.words[limits.NAME].scale_of(dearest)
            text = tr(
                "The limit for {name} is used up: {left} are left and it has {amount}.",
                name=limit.label,
                left=limit.measure.text(max(room[dearest], 0) / scale),
                amount=limit.measure.text(uses[dearest] / scale),
            )
            return Reason("limit", text, True)
        return None

    def _estimate(self, site: int) -> Reason:
        break_even = _BREAK_EVEN * self.model.unit * self._volume[site]
        if self.at_prices[site] < break_even and not self._is_needed[site] and self._hindered_by:
            worst = min(self._hindered_by, key=lambda name: self._hindered_by[name][site])
            if worst in self._blames and self._hindered_by[worst][site] < self.at_best[site] - break_even:
                return self._blamed(worst)
        if self.at_prices[site] <= -break_even and not self._is_needed[site]:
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
        return self._no_room(site)

    def _no_room(self, site: int) -> Reason:
        """Of a site that would pay at the prices, and whose corridors are cut."""
        model, harvest, option = self.model, self.solved.solution.harvest, self._smallest[site]
        ready = self.precedence.first_start(option, harvest.starts, harvest.days)
        allowed = self._options.allowed[option] & (np.arange(model.calendar.horizon) >= ready)
        if not allowed.any():
            day = iso(self.case.settings.start + ready)
            return Reason("corridor_late", tr("Its road is ready only on {day}, too late for it.", day=day), True)
        for block in self._blames:
            if not (allowed & self._starts_within(block, option)).any():
                return self._blamed(block)
        no_room = Reason("marginal", tr("Estimate: the orders have too little room left for it to pay."))
        if self._finds_the_orders_full(site):  # then a further crew would not help it
            return no_room
        if self._idle and (reason := self._no_crew(self._idle, option, ready)):
            return reason
        fits = model.rows.starts_that_fit(option, self._options.days[option], self._room + SLACK)
        if not self._idle and not (allowed & fits).any():
            return Reason("fleet", tr("The fleet has no room for it on any day it may be cut."), True)
        return no_room

    def _blamed(self, block: str) -> Reason:
        blame = self._blames[block]
        return Reason(blame.cause, tr(blame.sentence, name=blame.name))

    def _starts_within(self, block: str, option: int) -> np.ndarray:
        """(days of the plan,) whether this block's rows have room for the cut itself, whatever becomes of its wood."""
        rows, room = self.model.rows, np.full(len(self._room), np.inf)
        room[rows[block]] = np.maximum(self._room[rows[block]], 0) + SLACK
        at_any_time = Entries.of(rows.by_cut, np.array([option]))
        has_room = (at_any_time.amount <= room[at_any_time.row]).all()
        return np.asarray(has_room & rows.starts_that_fit(option, self._options.days[option], room))

    def _finds_the_orders_full(self, site: int) -> bool:
        """They lack room for most of its wood, and their prices take most of what it could earn."""
        orders = self.model.network.orders
        room = (orders.volume - self.solved.solution.delivered)[orders.takes[:, self._grows[site]].any(axis=1)].sum()
        return bool(room < _MOST * self._volume[site] and self._at_order_prices[site] < _MOST * self.at_best[site])

    def _no_crew(self, idle: IdleCrews, option: int, ready: int) -> Reason | None:
        if not (crews := idle.free_for(option, ready)):
            return Reason("crews", tr("Estimate: no crew is free long enough while it may be cut."))
        cost = idle.least_cost(option, crews)
        if np.isfinite(cost) and cost >= self.at_prices[self._sites.of[option]] and cost > 0:
            text = tr(
                "Estimate: a free crew and its move would cost about {money}, which is more than the site earns.",
                money=figure(cost),
            )
            return Reason("crew_cost", text)
        return None
