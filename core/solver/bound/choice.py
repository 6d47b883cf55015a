"""Pricing the sites: whether each is cut, by which pattern and when, given what its wood is worth in each period.

Each site hangs under its first corridor, so the sites form trees, and dynamic programming obeys rule 6 within them.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...compiling.compiled import inner, kernel
from ..model.arrays import NONE, pick
from ..model.model import Model
from ..worth.smooth import SHARP, second_share, smooth_max
from .cuts import Cuts

_LEAST_SIZE = 0.25  # typical sites, for a site with little or no wood


class Forest(NamedTuple):
    first_option: np.ndarray  # (sites + 1,)
    parent: np.ndarray  # (sites,) its first corridor, or NONE
    road: np.ndarray  # (sites,) its number among the parents, or NONE
    required: np.ndarray  # (sites,) whether it must be cut
    size: np.ndarray  # (sites,) m³, with those of the sites under it
    period_starts: np.ndarray
    period_of_day: np.ndarray  # (days + 1,) the day after the plan counts to the last period
    lag: int


class _Paced(NamedTuple):
    """The blocks of rows that a cut uses at its even pace."""

    amount: np.ndarray  # (blocks, options)
    way_out: np.ndarray  # (blocks, options) inf where there is none
    price: np.ndarray  # (blocks, periods)


class Chosen(NamedTuple):
    value: float
    shares: np.ndarray  # (options + 1, periods) the last line is the opening stock
    use: np.ndarray  # (rows,) by the cuts alone
    best: np.ndarray  # (sites,) the value of its best cut, with the sites under it


class Choice:
    def __init__(self, model: Model, cuts: Cuts) -> None:
        options, sites, calendar, rows = model.options, model.options.sites, model.calendar, model.rows
        self._model, self._cuts = model, cuts
        parent = np.array([needed[0] if needed else NONE for needed in model.precedence.corridors], np.int64)
        self.generations = [np.flatnonzero(parent == NONE)]
        while len(children := np.flatnonzero(np.isin(parent, self.generations[-1]))):
            self.generations.append(children)
        self.parents_first = np.concatenate(self.generations).astype(np.int64)
        size = np.maximum(sites.greatest(options.volume), _LEAST_SIZE * options.typical_volume)
        for children in self.generations[:0:-1]:
            np.add.at(size, parent[children], size[children])
        is_parent = np.isin(np.arange(len(sites)), parent)
        self.forest = Forest(
            first_option=np.append(sites.first, len(options)).astype(np.int64),
            parent=parent,
            road=np.where(is_parent, np.cumsum(is_parent) - 1, NONE).astype(np.int64),
            required=np.array(sites.greatest(options.mandatory), bool),
            size=size,
            period_starts=calendar.period_starts.astype(np.int64),
            period_of_day=np.append(calendar.period_of_day, calendar.periods - 1).astype(np.int64),
            lag=int(model.precedence.lag),
        )
        self._roads = int(is_parent.sum())
        by_option, no_way_out = (len(rows.paced), len(options)), np.full(len(options), np.inf)
        self._paced_row = np.array([use.row for use in rows.paced], int).reshape(len(rows.paced), calendar.periods)
        self._paced_amount = np.array([use.amount for use in rows.paced], float).reshape(by_option)
        ways_out = [no_way_out if use.way_out is None else use.way_out for use in rows.paced]
        self._way_out = np.array(ways_out, float).reshape(by_option)
        self._by_row = rows.by_cut.T.tocsr()
        self._by_start = rows.start_use(cuts.option, cuts.first) if rows.implied.any() else None
        self._cut_share = np.zeros(len(cuts.option))

    def choose(self, sites: np.ndarray, worth: np.ndarray, prices: np.ndarray, width: float) -> Chosen:
        """`sites` are those in play, parents first. `worth` is like the shares."""
        rows, forest, paced = self._model.rows, self.forest, self._paced(prices)
        net = self._net_worth(sites, worth, prices, width)
        cut_charge = np.empty(0)
        if self._by_start is not None:
            cut_charge = self._by_start @ prices
            self._cut_share[:] = 0  # of the sites that are out of play
        by_ready_day = np.zeros((self._roads, len(forest.period_of_day)))
        best = np.full(len(forest.parent), -np.inf)
        value = _choose(forest, self._cuts, sites, net, cut_charge, width, by_ready_day, self._cut_share, best)

        shares = np.zeros(worth.shape)
        _spread(forest, self._cuts, sites, np.zeros(by_ready_day.shape), self._cut_share, shares)
        shares[-1, 0] = 1
        part_cut, paced_use = _use(forest, sites, shares, paced, width)
        use = self._by_row @ part_cut + np.bincount(self._paced_row.ravel() + 1, paced_use.ravel(), len(rows) + 1)[1:]
        if self._by_start is not None:
            use += self._cut_share @ self._by_start
        return Chosen(value + worth[-1, 0], shares, use, best)

    def cut_values(self, worth: np.ndarray, prices: np.ndarray) -> np.ndarray:
        """(cuts,) what each earns by itself."""
        option, first, after = self._cuts.option, self._cuts.first, self._cuts.after
        summed = self._model.calendar.running_total(self._net_worth(self.parents_first, worth, prices, SHARP)[:-1])
        values = (summed[option, after] - summed[option, first]) / (after - first)
        return np.asarray(values if self._by_start is None else values - self._by_start @ prices)

    def _net_worth(self, sites: np.ndarray, worth: np.ndarray, prices: np.ndarray, width: float) -> np.ndarray:
        cost = self._model.options.cost + self._model.rows.by_cut @ prices
        return _net_worth(self.forest, sites, worth, cost, self._paced(prices), width)

    def _paced(self, prices: np.ndarray) -> _Paced:
        return _Paced(self._paced_amount, self._way_out, pick(prices, self._paced_row, 0.0))


@kernel
def _net_worth(
    forest: Forest,
    sites: np.ndarray,
    worth: np.ndarray,
    cost: np.ndarray,
    paced: _Paced,
    width: float,
) -> np.ndarray:
    """(options, periods) the worth less the cost, and less the price of each paced row or else its way out."""
    net = np.empty(worth.shape)
    for site in sites:
        for option in range(forest.first_option[site], forest.first_option[site + 1]):
            for period in range(worth.shape[1]):
                net[option, period] = worth[option, period] - cost[option]
            for block in range(len(paced.amount)):
                escape, used = -paced.way_out[block, option], paced.amount[block, option]
                if used:
                    for period in range(worth.shape[1]):
                        charge = used * paced.price[block, period]
                        net[option, period] += smooth_max(escape, -charge, width * abs(used))
    return net


@kernel
def _use(
    forest: Forest,
    sites: np.ndarray,
    shares: np.ndarray,
    paced: _Paced,
    width: float,
) -> tuple[np.ndarray, np.ndarray]:
    """The part of each site that is cut, and what is used of each block of paced rows in each period."""
    part_cut, use = np.zeros(len(shares) - 1), np.zeros(paced.price.shape)
    for site in sites:
        for option in range(forest.first_option[site], forest.first_option[site + 1]):
            for period in range(shares.shape[1]):
                if shares[option, period] > 0:
                    part_cut[option] += shares[option, period]
                    for block in range(len(paced.amount)):
                        escape, used = -paced.way_out[block, option], paced.amount[block, option]
                        if used:
                            staying = second_share(escape, -used * paced.price[block, period], width * abs(used))
                            use[block, period] += used * shares[option, period] * staying
    return part_cut, use


@inner
def _ready_day(forest: Forest, after: int) -> int:
    """The day after the plan stands for all later ones."""
    return min(after + forest.lag, len(forest.period_of_day) - 1)


@kernel
def _choose(
    forest: Forest,
    cuts: Cuts,
    sites: np.ndarray,
    net: np.ndarray,
    cut_charge: np.ndarray,
    width: float,
    by_ready_day: np.ndarray,
    cut_share: np.ndarray,
    best: np.ndarray,
) -> float:
    """The value of all the trees, children first and each site's cuts from the latest back.

    Fills in what each road's children earn if it is ready on each day, each cut's share against the later ones, and
    each site's `best`.
    """
    starts, period_of_day = forest.period_starts, forest.period_of_day
    before = np.empty(net.shape)  # a site's net worth summed over the days before `day` is before + net * day
    total = 0.0
    for at in range(len(sites) - 1, -1, -1):
        site = sites[at]
        for option in range(forest.first_option[site], forest.first_option[site + 1]):
            summed = 0.0
            for period in range(net.shape[1]):
                before[option, period] = summed - net[option, period] * starts[period]
                summed += net[option, period] * (starts[period + 1] - starts[period])
        road, parent, site_width = forest.road[site], forest.parent[site], width * forest.size[site]
        value = -np.inf if forest.required[site] else 0.0  # the best from `day` on
        day, greatest = len(period_of_day) - 1, -np.inf
        for cut in range(cuts.of_site[site + 1] - 1, cuts.of_site[site] - 1, -1):
            option, first, after = cuts.option[cut], cuts.first[cut], cuts.after[cut]
            while parent != NONE and day > first:
                by_ready_day[forest.road[parent], day] += value
                day -= 1
            by_first = before[option, period_of_day[first]] + net[option, period_of_day[first]] * first
            by_after = before[option, period_of_day[after]] + net[option, period_of_day[after]] * after
            earned = (by_after - by_first) / (after - first)
            if road != NONE:
                earned += by_ready_day[road, _ready_day(forest, after)]
            if len(cut_charge):
                earned -= cut_charge[cut]
            greatest, cut_share[cut] = max(greatest, earned), 0.0
            if earned > value - site_width:
                cut_share[cut] = second_share(value, earned, site_width)
                value = smooth_max(value, earned, site_width)
        best[site] = greatest
        if parent == NONE:
            total += value
        else:
            for earlier in range(day + 1):
                by_ready_day[forest.road[parent], earlier] += value
    return total


@kernel
def _spread(
    forest: Forest, cuts: Cuts, sites: np.ndarray, by_ready_day: np.ndarray, cut_share: np.ndarray, shares: np.ndarray
) -> None:
    """Follows the choices of `_choose` backwards, and fills in the `shares`.

    `cut_share` becomes each cut's part of its site, and `by_ready_day` the part of each road that is ready that day.
    """
    starts = forest.period_starts
    for site in sites:
        road, parent = forest.road[site], forest.parent[site]
        left = 1.0 if parent == NONE else 0.0  # the part whose road is ready before `day`, and that is not yet cut
        day = 0
        for cut in range(cuts.of_site[site], cuts.of_site[site + 1]):
            if cut_share[cut] == 0:
                continue
            option, first, after = cuts.option[cut], cuts.first[cut], cuts.after[cut]
            while parent != NONE and day <= first:
                left += by_ready_day[forest.road[parent], day]
                day += 1
            part = cut_share[cut] = left * cut_share[cut]
            if part > 0:
                left -= part
                daily = part / (after - first)
                for period in range(forest.period_of_day[first], forest.period_of_day[after - 1] + 1):
                    shares[option, period] += daily * (min(after, starts[period + 1]) - max(first, starts[period]))
                if road != NONE:
                    by_ready_day[road, _ready_day(forest, after)] += part
