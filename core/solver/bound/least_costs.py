"""Rule 15 for the bound: costs that no schedule of named crews can escape."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from ...case.model import Case
from ...network.moves import move_cost
from ...network.survey import Survey
from ..capacity import capacity
from ..formulate.formulation import Formulation
from ..model.model import Model
from ..model.rows import PacedUse, RowBlock, Rows

_STRAIGHT = 0.98  # no way is shorter than this share of a straight line in the case's plane
_ROUNDING_KM = 0.002


def with_least_costs(case: Case, survey: Survey, formulation: Formulation, steps: int) -> tuple[Model, float]:
    """The model with those costs, and what the crews with no garage may save by starting where they like."""
    model, options = formulation.model, formulation.model.options
    moving, saved = _moves(case, survey, options.sites.greatest(options.possible))
    paid, blocks = _crews_prices(case, formulation, steps)
    options = replace(options, cost=options.cost + paid + moving[options.sites.of] / model.unit)
    rows = Rows([*model.rows.blocks, *blocks], model.calendar, model.network) if blocks else model.rows
    return replace(model, options=options, rows=rows), saved / model.unit


def _crews_prices(case: Case, formulation: Formulation, steps: int) -> tuple[np.ndarray, list[RowBlock]]:
    """All wood pays the lowest price. For each step up in price, and each period:

    the work of the cheaper crews <= their output, and the rest of the wood pays the step.
    """
    model, option_sites = formulation.model, formulation.option_sites
    prices = np.unique([crew.cost_m3 for crew in case.crews])
    prices = prices[np.unique(np.linspace(0, len(prices) - 1, steps + 1).astype(int))]
    paid, blocks = prices[0] * model.options.volume / model.unit, []
    for lower, price in zip(prices, prices[1:]):
        cheaper = [crew for crew in case.crews if crew.cost_m3 < price]
        methods = {
            method for method in {option.method for option in option_sites} if any(crew.cap(method) for crew in cheaper)
        }
        can_escape = np.array([option.method in methods for option in option_sites])
        step = (price - lower) * model.options.volume / model.unit
        paid += np.where(can_escape, 0, step)
        work = np.where(can_escape, [option.work for option in option_sites], 0)
        use = PacedUse(np.arange(model.calendar.periods), work, way_out=step)
        _, limits, shared = capacity(cheaper, case, model.calendar)
        together = np.zeros(model.calendar.periods, int)
        blocks.append(RowBlock(f"crews under {price}", limits, by_pace=use, rivalry=together, shared=shared))
    return paid, blocks


def _moves(case: Case, survey: Survey, possible: np.ndarray) -> tuple[np.ndarray, float]:
    """By site: its share of the move into its *cluster*, the sites between which a crew might walk.

    A cluster in which anything is cut is entered by a move that is paid for, unless a crew starts there.
    """
    shares, settings = np.zeros(len(possible)), case.settings
    if not settings.moves_cost_money or not possible.any():
        return shares, 0.0
    sites, nodes = np.flatnonzero(possible), survey.nodes
    homes = [
        garage if crew.at_site is None else nodes["sites"][crew.at_site]
        for crew, garage in zip(case.crews, nodes["crews"])
    ]
    km = survey.graph.points()[[*nodes["sites"][sites], *(home for home in homes if home >= 0)]] * _STRAIGHT / 1000
    cluster = _clusters(km, settings.walk_km + _ROUNDING_KM)
    entries = []
    for number in set(cluster[: len(sites)].tolist()) - set(cluster[len(sites) :].tolist()):
        inside = cluster == number
        gap = KDTree(km[~inside]).query(km[inside])[0].min() if not inside.all() else 0.0
        entries.append(float(move_cost(settings, np.array(gap - _ROUNDING_KM))))
        shares[sites[inside[: len(sites)]]] = entries[-1] / inside.sum()
    return shares, sum(sorted(entries, reverse=True)[: sum(home < 0 for home in homes)])


def _clusters(points: np.ndarray, reach: float) -> np.ndarray:
    pairs = KDTree(points).query_pairs(reach, output_type="ndarray")
    links = coo_matrix((np.ones(len(pairs), bool), pairs.T), (len(points),) * 2)
    return np.asarray(connected_components(links, False)[1])
