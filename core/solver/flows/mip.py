"""The model as a mixed-integer programme over a list of *options*: a site, a start and a duration each."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...progress import Deadline
from ..model.arrays import NONE
from ..model.calendar import NOT_CUT, Harvest
from ..model.model import Model
from ..model.network import SURPLUS
from ..program import INF, Program
from ..worth.valuation import Valuation
from .flow_program import FlowProgram, Ways

_MOST_FLOW_COLUMNS = 50_000  # of a tiny case


@dataclass(frozen=True)
class Options:
    site: np.ndarray
    cuts: Harvest  # one for each option

    @staticmethod
    def allowed(model: Model, allowed: np.ndarray) -> Options:
        """One for each start in a (sites, days) mask."""
        site, start = np.nonzero(allowed)
        return Options(site, Harvest(start, model.sites.days[site]))

    def reach(self, model: Model) -> np.ndarray:
        """(sites, periods) 1 where some option cuts the site in the period."""
        reach = np.zeros((len(model.sites), model.calendar.periods))
        option, period = np.nonzero(model.calendar.shares(self.cuts))
        reach[self.site[option], period] = 1
        return reach


class OptionColumns:
    """x[j] is 1 if option j is taken. Sites with no option are no concern of the programme."""

    def __init__(
        self, program: Program, model: Model, options: Options, required: np.ndarray, gains: np.ndarray | float = 0.0
    ) -> None:
        """Rule 2: cut[s] = the sum of the site's x. Those of a required stand add up to 1."""
        self.program, self.model, self.options = program, model, options
        self.sites, own = np.unique(options.site, return_inverse=True)
        self.x = program.columns(np.zeros(len(own)) + gains, 1.0, whole=True)
        self.cut = program.columns(-model.sites.cost[self.sites], 1.0, whole=True)
        rows = program.rows(np.zeros(len(self.sites)), 0)
        program.put(rows[own], self.x, 1.0)
        program.put(rows, self.cut, -1.0)
        stands = model.sites.stands
        self.stand = stands.of[self.sites]
        self._has_option = np.bincount(self.stand, minlength=len(stands)) > 0
        program.put(program.rows_where(stands.greatest(required) & self._has_option, 1, 1)[self.stand], self.cut, 1.0)
        self._order_corridors()

    def use_rows(self, rows: np.ndarray) -> None:
        """`rows` are the programme's for each of the model's."""
        self.program.put_use(rows, self.x, self.model.rows.cut_use(self.options.site, self.options.cuts))

    def feed(self, flow: FlowProgram) -> None:
        """Rule 8: share[s, t] = the sum over the site's options of their part in period t, times x."""
        rows = np.full((len(self.model.sites), self.model.calendar.periods), NONE)
        rows[flow.share_site, flow.share_period] = own = self.program.rows(np.zeros(len(flow.share_site)), 0)
        self.program.put(own, flow.share_columns, -1.0)
        self.program.put(rows[self.options.site], self.x[:, None], self.model.calendar.shares(self.options.cuts))
        self.use_rows(flow.rows)

    def _order_corridors(self) -> None:
        """Rule 6: for every day, the site has started by then <= the corridor's road is ready by then."""
        precedence, program, cuts = self.model.precedence, self.program, self.options.cuts
        pairs = precedence.stand_pairs[self._has_option[precedence.stand_pairs].all(axis=1)]
        ready_day = precedence.ready(cuts.starts, cuts.days)
        ready = {parent: self._running_total(parent, ready_day) for parent in np.unique(pairs[:, 1]).tolist()}
        for stand, parent in pairs.tolist():
            (days, started), (ready_days, is_ready) = self._running_total(stand, cuts.starts), ready[parent]
            latest = np.searchsorted(ready_days, days, "right") - 1
            tightest = np.diff(latest, append=len(ready_days)) > 0  # of the rows with the same right side
            rows, latest = program.rows(-INF, np.zeros(tightest.sum())), latest[tightest]
            program.put(rows, started[tightest], 1.0)
            program.put(np.where(latest >= 0, rows, NONE), is_ready[latest], -1.0)

    def _running_total(self, stand: int, when: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Days, and columns that sum the stand's options whose `when` is up to each."""
        own, program = self.model.sites.stands.of[self.options.site] == stand, self.program
        days, at = np.unique(when[own], return_inverse=True)
        total, rows = program.columns(np.zeros(len(days)), 1.0), program.rows(np.zeros(len(days)), 0)
        program.put(rows, total, 1.0)
        program.put(rows[1:], total[:-1], -1.0)
        program.put(rows[at], self.x[own], -1.0)
        return days, total

    def read(self, values: np.ndarray) -> np.ndarray:
        """(sites,) the starts."""
        starts, taken = np.full(len(self.model.sites), NOT_CUT), values[self.x] > 0.5
        starts[self.options.site[taken]] = self.options.cuts.starts[taken]
        return starts


def whole_program(model: Model, options: Options, gains: np.ndarray | float = 0.0) -> OptionColumns:
    """The model on every way of the network, with these as the only options."""
    cells = model.network.cells(options.reach(model))
    valuation = Valuation(model, np.zeros(len(model.rows)))
    offers = valuation.offers(cells)
    ways = Ways(np.full(len(cells), SURPLUS), offers.cell, offers.way, np.isfinite(valuation.arc_losses()))
    flow = FlowProgram(model, cells, ways, np.zeros(len(model.rows)), np.ones(len(model.sites), bool))
    columns = OptionColumns(flow.program, model, options, model.sites.mandatory, gains)
    columns.feed(flow)
    child, parent = model.precedence.stand_pairs.T
    stranded = np.isin(columns.stand, child[~np.isin(parent, columns.stand)])  # their corridor has no option
    flow.program.put(flow.program.rows_where(stranded, 0, 0), columns.cut, 1.0)
    return columns


def is_tiny(model: Model, most_starts: int) -> bool:
    """Whether `whole_program` is small. One start has thousands of columns if its wood waits through many periods."""
    network = model.network
    if model.sites.allowed.sum() > most_starts or network.is_merged:
        return False
    cells = network.cells(Options.allowed(model, model.sites.allowed).reach(model))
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

    `watch` hears the best value and the bound. `charges` are (sites, days), on each start.
    """
    allowed = model.sites.allowed
    columns = whole_program(model, Options.allowed(model, allowed), 0.0 if charges is None else -charges[allowed])
    result = columns.program.solve_mip(deadline, watch=watch, mip_rel_gap=gap)
    return Exact(None if result.values is None else columns.read(result.values), result.bound, result.optimal)
