"""Large neighbourhood search: a small MIP that plans a few sites anew, in a window of time, around a given plan."""

from __future__ import annotations

import numpy as np

from ...progress import Deadline
from ..model.arrays import NONE, SLACK, TINY
from ..model.calendar import NOT_CUT, Harvest
from ..model.model import Model
from ..model.network import Cells
from ..model.solution import Solution
from ..model.valuation import Valuation
from ..params import NeighbourhoodParams
from .flow_program import FlowProgram, Ways
from .mip import OptionColumns, Options


def draw_neighbourhood(
    model: Model, harvest: Harvest, values: np.ndarray, params: NeighbourhoodParams, rng: np.random.Generator
) -> np.ndarray:
    """(sites, days) the starts to choose from. `values` are each start's reduced cost, with some noise by site."""
    sites, horizon = model.sites, model.calendar.horizon
    day, middles = np.arange(horizon), harvest.starts + sites.days // 2
    in_window = np.zeros(horizon + sites.days.max(), bool)
    windows = 1 + (rng.random() < params.two_windows)
    for centre in rng.choice(middles[harvest.cut] if harvest.cut.any() else day, windows):
        reach = rng.uniform(*params.window_days) / windows / 2
        centre += rng.uniform(-reach, reach)
        in_window[:horizon] |= np.abs(day - centre) <= reach

    def starts_in_window(site: int) -> np.ndarray:
        return sites.allowed[site] & in_window[day + sites.days[site] // 2]

    moving = rng.permutation(np.flatnonzero(harvest.cut & in_window[middles]))[: params.moving].tolist()
    promise = values[:, in_window[:horizon]].max(axis=1, initial=-np.inf)
    promise[sites.stands.widened(harvest.cut)] = -np.inf
    newcomers = [site for site in np.argsort(-promise)[: params.newcomers].tolist() if np.isfinite(promise[site])]

    allowed = np.zeros_like(sites.allowed)
    for site in moving + newcomers:
        allowed[site] = _thinned(model, site, starts_in_window(site), params.days_apart, rng)
    new = model.precedence.with_corridors(np.any(allowed, axis=1)) & ~sites.stands.widened(harvest.cut)
    for corridor in np.flatnonzero(new & ~allowed.any(axis=1)).tolist():
        allowed[corridor] = _thinned(model, corridor, sites.allowed[corridor], params.corridor_days_apart, rng)
    for site in np.flatnonzero(new).tolist():
        for rival in model.rivals[site]:
            if harvest.cut[rival]:  # the newcomer may take its place
                allowed[[site, rival], harvest.starts[rival]] = True
    for site in moving:  # it may stay where it is, by any pattern
        allowed[sites.stands.patterns[site], harvest.starts[site]] = True
    return allowed & sites.allowed


def _thinned(model: Model, site: int, starts: np.ndarray, apart: int, rng: np.random.Generator) -> np.ndarray:
    """Every few of the starts, with the first and the last. Of those that lie wholly in one period, just one."""
    day, period = np.flatnonzero(starts), model.calendar.period_of_day
    first_period, last_period = period[day], period[day + model.sites.days[site] - 1]
    within_one = first_period == last_period
    kept = ~within_one & (day % apart == rng.integers(apart))
    kept |= within_one & (np.diff(np.where(within_one, first_period, NONE), prepend=NONE) != 0)
    kept[:1] = kept[-1:] = True
    thinned = np.zeros_like(starts)
    thinned[day[kept]] = True
    return thinned


def best_nearby(
    model: Model,
    plan: Solution,
    allowed: np.ndarray,
    prices: np.ndarray,
    params: NeighbourhoodParams,
    deadline: Deadline,
) -> Harvest | None:
    """The best harvest found in which only the sites with `allowed` starts differ from the plan's."""
    allowed, required = _fitted_to_the_rest(model, plan.harvest, allowed)
    free = np.any(allowed, axis=1)
    if not free.any():
        return None
    rest, options = plan.harvest.without(free), Options.allowed(model, allowed)
    reach = options.reach(model)
    cells = model.network.cells(model.calendar.shares(rest) + reach)
    ways = _ways(Valuation(model, prices), plan, cells, np.any(reach, axis=0), params)
    flow = FlowProgram(model, cells, ways, model.rows.harvest_use(rest), free)
    flow.allow_shortfall(params.urgency * model.shortfall_cost)
    flow.allow_dumping(_surplus_gains(model, cells, ways.usual))
    flow.allow_overdrafts(model.penalty)
    columns = OptionColumns(flow.program, model, options, required)
    columns.feed(flow)
    present = options.cuts.starts == plan.harvest.starts[options.site]
    result = flow.program.solve_mip(deadline, (columns.x, present), **params.highs)
    if result.values is None:
        return None
    return model.harvest(np.where(free, columns.read(result.values), plan.harvest.starts))


def _fitted_to_the_rest(model: Model, harvest: Harvest, allowed: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The starts that the corridors of the unchanged sites leave, and the sites that must be cut."""
    precedence, day = model.precedence, np.arange(model.calendar.horizon)
    allowed, required = allowed.copy(), model.sites.mandatory.copy()
    ready = precedence.ready_days(harvest, len(day))

    def is_free(site: int) -> bool:
        return bool(allowed[model.sites.stands.patterns[site]].any())

    for site in precedence.parents_first:
        for parent in precedence.parents[site]:
            if not is_free(parent):
                allowed[site] &= day >= ready[parent]
            elif harvest.starts[site] != NOT_CUT and not is_free(site):
                allowed[parent] &= precedence.ready(day, harvest.days[parent]) <= harvest.starts[site]
                required[parent] = True
    return allowed, required


def _ways(valuation: Valuation, plan: Solution, cells: Cells, periods: np.ndarray, params: NeighbourhoodParams) -> Ways:
    """The plan's own ways, the best for new wood, and in these periods the diversions of least reduced cost."""
    network, usual = valuation.network, valuation.best(cells)[1]
    parts, way = plan.all_wood(valuation.model)
    rising = np.argsort(parts.volume, kind="stable")
    rising = rising[parts.volume[rising] > SLACK]
    cell, way = cells.find(parts)[rising], way[rising]
    usual[cell] = way  # the last one counts, which takes the most

    near = np.flatnonzero(periods[cells.period])
    offers = valuation.offers(cells.take(near))
    rank = (offers.loss + params.arc_margin) / np.sqrt(np.maximum(cells.volume[near[offers.cell]], TINY))
    rank[offers.way == usual[near[offers.cell]]] = np.inf
    cheapest = np.argsort(rank, kind="stable")[: params.diversions]
    pairs = np.unique([np.append(cell, near[offers.cell[cheapest]]), np.append(way, offers.way[cheapest])], axis=1)

    arcs = (plan.arc_volume > SLACK) | (valuation.arc_losses() <= params.arc_margin)
    arcs[network.sales] = True
    return Ways(usual, pairs[0], pairs[1], arcs)


def _surplus_gains(model: Model, cells: Cells, usual: np.ndarray) -> np.ndarray:
    """(nodes,) about what a m³ gains by being left as surplus, rather than hauled to the node."""
    network = model.network
    node, nodes = network.node_of(cells, usual), len(network.nodes)
    hauling = -np.bincount(node, cells.volume * network.gain_of(cells, usual), nodes)
    return network.surplus_price + hauling / np.maximum(np.bincount(node, cells.volume, nodes), TINY)
