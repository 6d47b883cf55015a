"""A model, a fleet and an estimate as the tables that the compiled search reads."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.spatial import KDTree

from ...case.model import Site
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
from .selection import option_merits
from .state import Crews, Draws, Instance, OptionTables, Values
from .tables import Lists, Spans, floats, ints
from .workdays import Workdays

_TICKETS = 20  # in the draw of newcomers, for the most promising site
_NEED_ROUTES = "hand_over", "join", "cross"


def candidates_by_promise(
    model: Model, prices: np.ndarray, shares: np.ndarray, changes: Changes | None, params: ChoiceParams
) -> np.ndarray:
    """The sites that the search may cut: those that earn most for each m³ at the prices, and all that it must try."""
    options, sites = model.options, model.options.sites
    promise = option_merits(model, prices) / (options.volume + 1)
    count = max(params.least_candidates, round(params.candidates_a_cut * shares.sum()))
    is_chosen = sites.greatest(options.mandatory | shares.any(axis=1)).copy()
    is_chosen[np.argsort(-sites.greatest(promise), kind="stable")[:count]] = True
    if changes:
        is_chosen |= sites.greatest(changes.last.starts != NOT_CUT)
    chosen = np.flatnonzero(model.precedence.with_corridors(is_chosen[sites.of] & options.possible) & options.possible)
    return chosen[np.argsort(-promise[chosen], kind="stable")]


def option_tables(model: Model, fleet: Fleet | None, candidates: np.ndarray) -> OptionTables:
    options, precedence = model.options, model.precedence
    windows: list[list[tuple[int, int]]] = [[] for _ in range(len(options))]
    for option in candidates.tolist():
        edges = np.flatnonzero(np.diff(options.allowed[option], prepend=False, append=False)).reshape(-1, 2)
        at_usual_pace = [(first, after + options.days[option] - 1) for first, after in edges.tolist()]
        windows[option] = fleet.windows(option) if fleet else at_usual_pace
    clearings = model.clearings
    adjoining = Lists.of(clearings.neighbours)
    return OptionTables(
        site=ints(options.sites.of),
        first_option=ints([*options.sites.first, len(options)]),
        mandatory=options.mandatory.astype(bool),
        days=ints(options.days),
        windows=Spans.of(windows),
        rivals=Lists.of(model.rivals),
        corridors=Lists.of([precedence.corridors[site] for site in options.sites.of.tolist()]),
        dependents=Lists.of(precedence.children),
        adjoining=adjoining._replace(amounts=floats(clearings.hectares[adjoining.items])),
        room_ha=floats(clearings.most - clearings.hectares),
        lag=int(precedence.lag),
        horizon=model.calendar.horizon,
    )


def crew_tables(
    model: Model, fleet: Fleet | None, options: OptionTables, prices: np.ndarray, params: ChoiceParams
) -> Crews:
    """With no fleet they are empty."""
    named, option_sites = (fleet.case.crews, fleet.option_sites) if fleet else ([], [])
    methods = sorted({option.method for option in option_sites})
    first = fleet.case.settings.start if fleet else 0
    hours = burden = np.zeros((0, 0), np.float32)
    if fleet:
        km, km_weight = fleet.moves.km, params.km_weight * model.options.typical_volume
        hours = fleet.moves.hours
        burden = move_cost(fleet.case.settings, km) / model.unit + km_weight * km
    crews = Crews(
        output=floats([crew.output for crew in named]),
        day_output=floats([crew.day_output for crew in named]),
        workdays=Workdays.of(fleet.works if fleet else np.ones((0, model.calendar.horizon), bool)),
        rate=floats([crew.rate_m3h for crew in named]),
        price=floats([crew.cost_m3 / model.unit for crew in named]),
        home=ints(fleet.home if fleet else []),
        away=Spans.of(fleet.away if fleet else []),
        cap=floats([[crew.cap(method) for method in methods] for crew in named]).reshape(len(named), len(methods)),
        volume=floats([option.volume for option in option_sites]),
        effort=floats([_effort_left(option) for option in option_sites]),
        method=ints([methods.index(option.method) for option in option_sites]),
        least_days=ints(fleet.least_days if fleet else []),
        pinned_start=ints(
            [NONE if option.fixed_start is None else option.fixed_start - first for option in option_sites]
        ),
        pinned_after=ints(
            [NONE if option.fixed_end is None else option.fixed_end + 1 - first for option in option_sites]
        ),
        pinned_crew=ints(fleet.pinned_crew if fleet else []),
        needs_team=np.zeros(len(option_sites), bool),
        stop=ints([fleet.stop.get(option, NONE) for option in range(len(option_sites))] if fleet else []),
        last_crew=ints([NONE] * len(model.options)),
        handover=np.zeros(len(model.options)),
        move_hours=np.ascontiguousarray(hours, np.float32),
        move_burden=np.ascontiguousarray(burden, np.float32),
        idle_price=float(prices[model.rows[fleet_rule.NAME]].mean()) if fleet else 0.0,
    )
    _mark_teams(options, crews)
    return crews


def _effort_left(site: Site) -> float:
    return site.work / site.volume if site.work_ahead else site.effort


@kernel
def _mark_teams(options: OptionTables, crews: Crews) -> None:
    """The sites that no crew could cut alone, even with no move."""
    for option in range(len(crews.needs_team)):
        crews.needs_team[option] = True
        for crew in range(len(crews.output)):
            needed = days_needed(crews, crew, option, crews.volume[option], 0.0)
            is_able = crews.cap[crew, crews.method[option]] >= max(crews.volume[option], TINY)
            if is_able and fitting_start(options.windows, crews, option, crew, needed, 0, True) != NOT_CUT:
                crews.needs_team[option] = False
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
        paced_amounts=floats([amount for _, amount in paced]).reshape(len(paced), len(model.options)),
        limits=floats(rows.limits),
    )


def _columns(matrix: csr_matrix, wanted: np.ndarray) -> csr_matrix:
    """With nil in the others."""
    matrix = matrix.copy()
    matrix.data *= wanted[matrix.indices]
    matrix.eliminate_zeros()
    return matrix


def draw_tables(model: Model, crews: Crews, candidates: np.ndarray, cut: float, params: ChoiceParams) -> Draws:
    """`cut` is about how many sites a plan has. A newcomer's chance falls with its rank among the candidates."""
    options, count = model.options, len(candidates)
    alike, near = np.zeros((len(options), params.alike), int), np.zeros((len(options), params.near), int)
    ranks = np.minimum(np.arange(1, params.alike + 1), count - 1) + 1
    alike[candidates] = candidates[KDTree(options.yields[candidates]).query(options.yields[candidates], ranks)[1]]
    unused = {"restore"} if len(options.sites) < len(options) else {"restore", "repattern"}
    if len(crews.output):
        stop = crews.stop[candidates]
        for option, here in zip(candidates.tolist(), stop.tolist()):
            burden = np.where(stop == here, np.inf, crews.move_burden[here, stop])
            near[option] = candidates[np.resize(np.argpartition(burden, min(params.near, count) - 1), params.near)]
    else:
        unused.update(_NEED_ROUTES)
    tickets = np.ceil(_TICKETS * np.minimum(1, 2 * (cut + 1) / np.arange(1, count + 1))).astype(int)
    return Draws(
        kinds=_kinds({kind: times for kind, times in params.moves.items() if kind not in unused}),
        newcomers=ints(np.repeat(candidates, tickets)),
        is_candidate=np.isin(np.arange(len(options)), candidates),
        mandatory=ints(candidates[options.mandatory[candidates]]),
        alike=ints(alike),
        near=ints(near),
        last_starts=ints([]),
        last_crews=ints([]),
        last_options=ints([]),
    )


def _kinds(times: dict[str, int]) -> np.ndarray:
    return ints(np.repeat([KINDS.index(kind) for kind in times], list(times.values())))


def with_changes(instance: Instance, changes: Changes, params: ChoiceParams) -> Instance:
    """The same instance, in which each change of the last plan has its price."""
    last, draws = changes.last, instance.draws
    last_options = np.flatnonzero((last.starts != NOT_CUT) & draws.is_candidate)
    kinds = np.append(draws.kinds, _kinds({"restore": params.moves["restore"] * bool(len(last_options))}))
    crews = changes.crews if len(instance.crews.output) else instance.crews.last_crew
    return instance._replace(
        crews=instance.crews._replace(last_crew=ints(crews), handover=floats(changes.handover)),
        values=instance.values._replace(change_costs=floats(changes.by_start)),
        draws=draws._replace(
            kinds=ints(kinds), last_starts=ints(last.starts), last_crews=ints(crews), last_options=ints(last_options)
        ),
    )
