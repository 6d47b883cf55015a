"""The model as a mixed-integer programme over a list of *cuts*: an option, a start and a duration each."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...progress import Deadline
from ..lazy_rows import solve_within_clearings
from ..model.arrays import NONE
from ..model.calendar import NOT_CUT, Harvest
from ..model.model import Model
from ..model.network import SURPLUS
from ..program import INF, Program
from ..worth.valuation import Valuation
from .flow_program import FlowProgram, Ways

_MOST_FLOW_COLUMNS = 50_000  # of a tiny case


@dataclass(frozen=True)
class ListedCuts:
    option: np.ndarray
    dates: Harvest  # one for each cut

    @staticmethod
    def allowed(model: Model, allowed: np.ndarray) -> ListedCuts:
        """One for each start in an (options, days) mask."""
        option, start = np.nonzero(allowed)
        return ListedCuts(option, Harvest(start, model.options.days[option]))

    def reach(self, model: Model) -> np.ndarray:
        """(options, periods) 1 where some cut of the option falls in the period."""
        reach = np.zeros((len(model.options), model.calendar.periods))
        cut, period = np.nonzero(model.calendar.shares(self.dates))
        reach[self.option[cut], period] = 1
        return reach


class CutColumns:
    """x[j] is 1 if cut j is taken. Options with no cut are no concern of the programme."""

    def __init__(
        self, program: Program, model: Model, cuts: ListedCuts, required: np.ndarray, gains: np.ndarray | float = 0.0
    ) -> None:
        """Rule 2: cut[s] = the sum of the option's x. Those of a required site add up to 1."""
        self.program, self.model, self.cuts = program, model, cuts
        self.options, option_of_cut = np.unique(cuts.option, return_inverse=True)
        self.x = program.columns(np.zeros(len(option_of_cut)) + gains, 1.0, whole=True)
        self.cut = program.columns(-model.options.cost[self.options], 1.0, whole=True)
        rows = program.rows(np.zeros(len(self.options)), 0)
        program.put(rows[option_of_cut], self.x, 1.0)
        program.put(rows, self.cut, -1.0)
        sites = model.options.sites
        self.site = sites.of[self.options]
        self._has_cut = np.bincount(self.site, minlength=len(sites)) > 0
        program.put(program.rows_where(sites.greatest(required) & self._has_cut, 1, 1)[self.site], self.cut, 1.0)
        self._order_corridors()

    def use_rows(self, rows: np.ndarray) -> None:
        """`rows` are the programme's for each of the model's."""
        self.program.put_use(rows, self.x, self.model.rows.cut_use(self.cuts.option, self.cuts.dates))

    def feed(self, flow: FlowProgram) -> None:
        """Rule 8: share[s, t] = the sum over the site's cuts of their part in period t, times x."""
        rows = np.full((len(self.model.options), self.model.calendar.periods), NONE)
        rows[flow.share_option, flow.share_period] = share_rows = self.program.rows(np.zeros(len(flow.share_option)), 0)
        self.program.put(share_rows, flow.share_columns, -1.0)
        self.program.put(rows[self.cuts.option], self.x[:, None], self.model.calendar.shares(self.cuts.dates))
        self.use_rows(flow.rows)

    def _order_corridors(self) -> None:
        """Rule 6: for every day, the site has started by then <= the corridor's road is ready by then."""
        precedence, program, dates = self.model.precedence, self.program, self.cuts.dates
        pairs = precedence.site_pairs[self._has_cut[precedence.site_pairs].all(axis=1)]
        ready_day = precedence.ready(dates.starts, dates.days)
        ready = {parent: self._running_total(parent, ready_day) for parent in np.unique(pairs[:, 1]).tolist()}
        for site, parent in pairs.tolist():
            (days, started) = self._running_total(site, dates.starts)
            (ready_days, is_ready) = ready[parent]
            latest = np.searchsorted(ready_days, days, "right") - 1
            tightest = np.diff(latest, append=len(ready_days)) > 0  # of the rows with the same right side
            rows, latest = program.rows(-INF, np.zeros(tightest.sum())), latest[tightest]
            program.put(rows, started[tightest], 1.0)
            program.put(np.where(latest >= 0, rows, NONE), is_ready[latest], -1.0)

    def _running_total(self, site: int, when: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Days, and columns that sum the site's cuts whose `when` is up to each."""
        is_its_cut, program = self.model.options.sites.of[self.cuts.option] == site, self.program
        days, at = np.unique(when[is_its_cut], return_inverse=True)
        total, rows = program.columns(np.zeros(len(days)), 1.0), program.rows(np.zeros(len(days)), 0)
        program.put(rows, total, 1.0)
        program.put(rows[1:], total[:-1], -1.0)
        program.put(rows[at], self.x[is_its_cut], -1.0)
        return days, total

    def read(self, values: np.ndarray) -> np.ndarray:
        """(options,) the starts."""
        starts, taken = np.full(len(self.model.options), NOT_CUT), values[self.x] > 0.5
        starts[self.cuts.option[taken]] = self.cuts.dates.starts[taken]
        return starts


def whole_program(model: Model, cuts: ListedCuts, gains: np.ndarray | float = 0.0) -> CutColumns:
    """The model on every way of the network, with these as the only cuts."""
    cells = model.network.cells(cuts.reach(model))
    valuation = Valuation(model, np.zeros(len(model.rows)))
    offers = valuation.offers(cells)
    ways = Ways(np.full(len(cells), SURPLUS), offers.cell, offers.way, np.isfinite(valuation.arc_losses()))
    flow = FlowProgram(model, cells, ways, np.zeros(len(model.rows)), np.ones(len(model.options), bool))
    columns = CutColumns(flow.program, model, cuts, model.options.mandatory, gains)
    columns.feed(flow)
    child, parent = model.precedence.site_pairs.T
    stranded = np.isin(columns.site, child[~np.isin(parent, columns.site)])  # their corridor has no cut
    flow.program.put(flow.program.rows_where(stranded, 0, 0), columns.cut, 1.0)
    return columns


def is_tiny(model: Model, most_starts: int) -> bool:
    """Whether `whole_program` is small. One start has thousands of columns if its wood waits through many periods."""
    network = model.network
    if model.options.allowed.sum() > most_starts or network.is_merged:
        return False
    cells = network.cells(ListedCuts.allowed(model, model.options.allowed).reach(model))
    slots = 1 + (network.place != NONE).sum(axis=1)
    ways = network.leaving_periods(cells) @ slots[network.lots.assortment[cells.lot]]
    return bool(ways + len(network.arcs) <= _MOST_FLOW_COLUMNS)


@dataclass(frozen=True)
class Exact:
    starts: np.ndarray | None
    bound: float  # -inf if no plan exists
    optimal: bool


def solve_exactly(
    model: Model,
    deadline: Deadline,
    watch: Callable[[float, float], None] | None = None,
    gap: float = 0.0,
    charges: np.ndarray | None = None,
) -> Exact:
    """One MIP for everything, which only tiny cases can afford.

    `watch` hears the best value and the bound. `charges` are (options, days), on each start.
    """
    allowed = model.options.allowed
    columns = whole_program(model, ListedCuts.allowed(model, allowed), 0.0 if charges is None else -charges[allowed])
    chosen = model.clearings, columns.options, columns.cut
    result = solve_within_clearings(columns.program, *chosen, deadline, watch=watch, mip_rel_gap=gap)
    starts = None if result.values is None else columns.read(result.values)
    if starts is not None and model.clearings.too_large(starts != NOT_CUT):
        starts = None
    return Exact(starts, result.bound, result.optimal)
