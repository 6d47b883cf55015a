"""A model, a fleet and an estimate as the tables that the compiled search reads."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.spatial import KDTree

from ...compiling.compiled import kernel
from ...network.moves import move_cost
from ..formulate.fleet import Fleet
from ..model.arrays import NONE, TINY
from ..model.calendar import NOT_CUT
from ..model.changes import Changes
from ..model.model import Model
from ..rules import fleet as fleet_rule
from .estimate import Estimate
from .jobs import days_needed, fitting_start
from .moves import KINDS
from .params import ChoiceParams
from .selection import site_merits
from .state import Choices, Crews, Problem, Sites, Values
from .tables import Lists, Spans, floats, ints

_TICKETS = 20  # in the draw of newcomers, for the most promising site
_NEED_ROUTES = "hand_over", "join", "cross"


def candidates_by_promise(
    model: Model, prices: np.ndarray, shares: np.ndarray, changes: Changes | None, params: ChoiceParams
) -> np.ndarray:
    """The sites that the search may cut: those that earn most for each m³ at the prices, and all that it must try."""
    sites, stands = model.sites, model.sites.stands
    promise = site_merits(model, prices) / (sites.volume + 1)
    count = max(params.least_candidates, round(params.candidates_a_cut * shares.sum()))
    is_chosen = stands.greatest(sites.mandatory | shares.any(axis=1)).copy()
    is_chosen[np.argsort(-stands.greatest(promise), kind="stable")[:count]] = True
    if changes:
        is_chosen |= stands.greatest(changes.last.starts != NOT_CUT)
    chosen = np.flatnonzero(model.precedence.with_corridors(is_chosen[stands.of] & sites.possible) & sites.possible)
    return chosen[np.argsort(-promise[chosen], kind="stable")]


def site_tables(model: Model, fleet: Fleet | None, candidates: np.ndarray) -> Sites:
    sites, precedence = model.sites, model.precedence
    windows: list[list[tuple[int, int]]] = [[] for _ in range(len(sites))]
    for site in candidates.tolist():
        edges = np.flatnonzero(np.diff(sites.allowed[site], prepend=False, append=False)).reshape(-1, 2)
        at_usual_pace = [(first, after + sites.days[site] - 1) for first, after in edges.tolist()]
        windows[site] = fleet.windows(site) if fleet else at_usual_pace
    return Sites(
        stand=ints(sites.stands.of),
        first_site=ints([*sites.stands.first, len(sites)]),
        mandatory=sites.mandatory.astype(bool),
        days=ints(sites.days),
        windows=Spans.of(windows),
        rivals=Lists.of(model.rivals),
        corridors=Lists.of([precedence.corridors[stand] for stand in sites.stands.of.tolist()]),
        dependents=Lists.of(precedence.children),
        lag=int(precedence.lag),
        horizon=model.calendar.horizon,
    )


def crew_tables(model: Model, fleet: Fleet | None, sites: Sites, prices: np.ndarray, params: ChoiceParams) -> Crews:
    """With no fleet they are empty."""
    named, cuts = (fleet.case.crews, fleet.cuts) if fleet else ([], [])
    methods, first = sorted({site.method for site in cuts}), fleet.case.settings.start if fleet else 0
    hours = burden = np.zeros((0, 0), np.float32)
    if fleet:
        km, km_weight = fleet.moves.km, params.km_weight * model.sites.typical_volume
        hours, burden = fleet.moves.hours, move_cost(fleet.case.settings, km) / model.unit + km_weight * km
    crews = Crews(
        output=floats([crew.output for crew in named]),
        rate=floats([crew.rate_m3h for crew in named]),
        price=floats([crew.cost_m3 / model.unit for crew in named]),
        home=ints(fleet.home if fleet else []),
        away=Spans.of(fleet.away if fleet else []),
        cap=floats([[crew.cap(method) for method in methods] for crew in named]).reshape(len(named), len(methods)),
        volume=floats([site.volume for site in cuts]),
        effort=floats([site.effort for site in cuts]),
        method=ints([methods.index(site.method) for site in cuts]),
        least_days=ints(fleet.least_days if fleet else []),
        pinned_start=ints([NONE if site.fixed_start is None else site.fixed_start - first for site in cuts]),
        pinned_after=ints([NONE if site.fixed_end is None else site.fixed_end + 1 - first for site in cuts]),
        needs_team=np.zeros(len(cuts), bool),
        stop=ints([fleet.stop.get(site, NONE) for site in range(len(cuts))] if fleet else []),
        last_crew=ints([NONE] * len(model.sites)),
        handover=np.zeros(len(model.sites)),
        move_hours=np.ascontiguousarray(hours, np.float32),
        move_burden=np.ascontiguousarray(burden, np.float32),
        idle_price=float(prices[model.rows[fleet_rule.NAME]].mean()) if fleet else 0.0,
    )
    _mark_teams(sites, crews)
    return crews


@kernel
def _mark_teams(sites: Sites, crews: Crews) -> None:
    """The sites that no crew could cut alone, even with no move."""
    for site in range(len(crews.needs_team)):
        crews.needs_team[site] = True
        for crew in range(len(crews.output)):
            days = days_needed(crews, crew, site, crews.volume[site], 0.0)
            is_able = crews.cap[crew, crews.method[site]] >= max(crews.volume[site], TINY)
            if is_able and fitting_start(sites.windows, crews, site, crew, days, 0, True) != NOT_CUT:
                crews.needs_team[site] = False
                break


def value_tables(estimate: Estimate, by_bucket: np.ndarray) -> Values:
    model, starts = estimate.model, estimate.bucket_starts
    rows, wood = model.rows, model.network.source_volumes
    largest_first = np.lexsort((-wood.data, np.repeat(np.arange(wood.shape[0]), np.diff(wood.indptr))))
    is_shared = rows.on_harvest & ~rows.exclusive
    paced = [(np.where(is_shared[use.row] & (use.row != NONE), use.row, NONE), use.amount) for use in rows.paced]
    return Values(
        bucket_starts=ints(starts),
        bucket_of_day=ints(np.repeat(np.arange(len(starts) - 1), np.diff(starts))),
        by_bucket=by_bucket,
        wood=Lists(ints(wood.indptr), ints(estimate.first_node[wood.indices[largest_first]]), wood.data[largest_first]),
        change_costs=np.zeros((0, 0)),
        period_starts=ints(model.calendar.period_starts),
        period_of_day=ints(model.calendar.period_of_day),
        rows=Lists.of_matrix(_columns(rows.by_cut, is_shared)),
        paced_rows=ints([row for row, _ in paced]).reshape(len(paced), model.calendar.periods),
        paced_amounts=floats([amount for _, amount in paced]).reshape(len(paced), len(model.sites)),
        limits=floats(rows.limits),
    )


def _columns(matrix: csr_matrix, wanted: np.ndarray) -> csr_matrix:
    """With nil in the others."""
    matrix = matrix.copy()
    matrix.data *= wanted[matrix.indices]
    matrix.eliminate_zeros()
    return matrix


def choice_tables(model: Model, crews: Crews, candidates: np.ndarray, cut: float, params: ChoiceParams) -> Choices:
    """`cut` is about how many sites a plan has. A newcomer's chance falls with its rank among the candidates."""
    sites, count = model.sites, len(candidates)
    alike, near = np.zeros((len(sites), params.alike), int), np.zeros((len(sites), params.near), int)
    ranks = np.minimum(np.arange(1, params.alike + 1), count - 1) + 1
    alike[candidates] = candidates[KDTree(sites.yields[candidates]).query(sites.yields[candidates], ranks)[1]]
    unused = {"restore"} if len(sites.stands) < len(sites) else {"restore", "repattern"}
    if len(crews.output):
        stop = crews.stop[candidates]
        for site, stand in zip(candidates.tolist(), stop.tolist()):
            burden = np.where(stop == stand, np.inf, crews.move_burden[stand, stop])
            near[site] = candidates[np.resize(np.argpartition(burden, min(params.near, count) - 1), params.near)]
    else:
        unused.update(_NEED_ROUTES)
    tickets = np.ceil(_TICKETS * np.minimum(1, 2 * (cut + 1) / np.arange(1, count + 1))).astype(int)
    return Choices(
        kinds=_kinds({kind: times for kind, times in params.moves.items() if kind not in unused}),
        newcomers=ints(np.repeat(candidates, tickets)),
        is_candidate=np.isin(np.arange(len(sites)), candidates),
        mandatory=ints(candidates[sites.mandatory[candidates]]),
        alike=ints(alike),
        near=ints(near),
        last_starts=ints([]),
        last_crews=ints([]),
        last_sites=ints([]),
    )


def _kinds(times: dict[str, int]) -> np.ndarray:
    return ints(np.repeat([KINDS.index(kind) for kind in times], list(times.values())))


def with_changes(problem: Problem, changes: Changes, params: ChoiceParams) -> Problem:
    """The same problem, in which each change of the last plan has its price."""
    last, choices = changes.last, problem.choices
    last_sites = np.flatnonzero((last.starts != NOT_CUT) & choices.is_candidate)
    kinds = np.append(choices.kinds, _kinds({"restore": params.moves["restore"] * bool(len(last_sites))}))
    crews = changes.crews if len(problem.crews.output) else problem.crews.last_crew
    return problem._replace(
        crews=problem.crews._replace(last_crew=ints(crews), handover=floats(changes.handover)),
        values=problem.values._replace(change_costs=floats(changes.by_start)),
        choices=choices._replace(
            kinds=ints(kinds), last_starts=ints(last.starts), last_crews=ints(crews), last_sites=ints(last_sites)
        ),
    )
