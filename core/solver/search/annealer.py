"""One run of annealing. Between its *epochs* the heat falls, the limits stiffen, and the rows on flows get new prices.

Limits and targets may be broken on the way. Each costs its price, plus a *spread* on its wrong side and less that on
its right one. With a narrow spread the sites go by their prices alone; a wide one makes the row a wall.

Prices reward a plan for the room that it leaves, as if another site could use it. Where sites are large beside a limit,
none can. So a *plain* run gives no such reward, and keeps the richest plan that it meets.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...progress import Deadline
from ..model.arrays import SLACK
from ..model.calendar import NOT_CUT, Harvest
from ..model.model import M3_TOLERANCE, PRIORITIES
from .estimate import Estimate
from .metropolis import GAINED, run_moves
from .min_cost_flow import BestFlow
from .moves import DRAWS, KINDS, Move
from .params import CoolingParams
from .roster import Roster
from .state import Penalties, SearchState
from .tables import Logged

_SLICE_SECONDS = 0.05  # between looks at the clock
_MOST_MOVES_A_SLICE = 50_000
_FEWEST_MOVES = 1_000  # in an epoch, to be worth its Python
_CORNER = 1e12  # a bend so sharp
_MANDATORY_BONUS = 1e6  # sites
_QUENCHES = 6  # epochs with no heat, at most
_QUENCH_PRESSURE = 4.0  # the factor in each, on the spread of a missed target; a broken limit gets its square
_FASTER, _SLOWER = 1.3, 0.5  # a price's step, while it keeps its direction and when it turns (Riedmiller's Rprop)


@dataclass(frozen=True)
class Cooling:
    moves: float  # infinite if the clock alone is to end it
    heat: float  # money, at the start
    prices: np.ndarray  # by row, to begin with
    cushions: np.ndarray  # by level: the share by which it aims over its target
    choice: np.ndarray | None  # a mask of the options to which it keeps while it is hot
    is_gentle: bool = False  # the limits are stiff from the start, so that a good plan is not undone
    is_plain: bool = False  # keeping within a limit, or passing a target, earns nothing


class Annealer:
    def __init__(
        self, estimate: Estimate, roster: Roster, cooling: Cooling, params: CoolingParams, rng: np.random.Generator
    ) -> None:
        """It changes the roster."""
        self._estimate, self._model, self._roster = estimate, estimate.model, roster
        self._cooling, self._params, self._rng = cooling, params, rng
        rows, model = self._model.rows, self._model
        self.prices = np.minimum(cooling.prices, rows.fine)
        self.prices[rows[PRIORITIES]] = np.where(model.short, self.prices[rows[PRIORITIES]], params.full_reward)
        self._price_steps = np.full(len(rows), params.price_step[1] / 4)
        self._last_directions = np.zeros(len(rows))
        self._pressure = np.ones(len(rows))  # the factor on each row's spread
        self._capacities = estimate.capacities(cooling.cushions)
        self._flow = BestFlow(estimate.nodes, estimate.tail, estimate.head)
        use, penalties = Logged.of(np.zeros(len(rows))), Penalties(*np.zeros((4, len(rows))))
        self._state = SearchState(
            roster.jobs, use, self._flow.by_twin(estimate.use), penalties, np.zeros(len(model.options)), self._flow.flow
        )
        self._move, self._moves_a_slice = Move.empty(len(roster.instance.crews.output)), 256
        self.moves, self.is_hot = 0, True  # so far
        self.tally = np.zeros((len(KINDS), GAINED + 1))
        self.result: Roster | None = None  # the best within all the limits, of those nearest to the targets
        self.shortfall = model.targets  # by level: what the estimate lacks with it
        self._best_rank: tuple[float, ...] = ()

    def run(self, deadline: Deadline) -> None:
        params, cooling, monitor = self._params, self._cooling, deadline.monitor
        began, seconds = monitor.elapsed, deadline.left
        last_heat = params.last_plain_heat if cooling.is_plain else params.last_heat
        done = 0.0
        while done < 1:
            pricing_began = monitor.elapsed
            self._set_costs(done)
            epoch = deadline
            if not np.isfinite(cooling.moves):
                epoch_seconds = max(seconds / params.epochs[1], params.moves_a_node * (monitor.elapsed - pricing_began))
                epoch = Deadline(monitor, min(deadline.at, monitor.elapsed + epoch_seconds))
            self._make_moves(self._epoch_moves(cooling.moves), cooling.heat * last_heat**done, epoch)
            by_clock = 1.0 if deadline.passed else (monitor.elapsed - began) / seconds
            before, done = done, min(1.0, max(self.moves / cooling.moves, by_clock))
            self.is_hot = (before if monitor.stopped else done) <= params.hot_share
            is_broken = self._take_stock(is_late=done > params.hot_share)
            if done > params.hot_share:
                growth = params.pressure ** (done - before)
                self._pressure = np.maximum(1, self._pressure * np.where(is_broken, growth, 1 / growth))
        self._quench(deadline.at_least(seconds / params.epochs[0]))
        if self.result is None:
            self._drop_overdrafts()

    def _epoch_moves(self, all_moves: float) -> float:
        """Each epoch finds the whole flow anew, so a large estimate has fewer and longer ones.

        A plain run looks for its best plan at the end of each, so there even a short one is worth its Python.
        """
        fewest, most = self._params.epochs
        least_moves = max(
            self._params.moves_a_node * self._estimate.nodes, 0 if self._cooling.is_plain else _FEWEST_MOVES
        )
        return min(max(all_moves / most, least_moves), all_moves / fewest)

    def _quench(self, deadline: Deadline) -> None:
        """Take only gains, and press ever harder on whatever is still broken."""
        moves = self._epoch_moves(self.moves)
        for _ in range(_QUENCHES):
            self._set_costs(1.0)
            self._make_moves(moves, 0.0, deadline.share(1 / 2))
            is_broken = self._take_stock(is_late=True)
            if not is_broken.any() or deadline.passed:
                return
            self._pressure[is_broken] *= _QUENCH_PRESSURE
            self._pressure[is_broken & self._model.rows.on_harvest] *= _QUENCH_PRESSURE

    def _drop_overdrafts(self) -> None:
        """The last resort, if time ran out with a limit still broken: the sites that use it go, the smallest first."""
        model, rows, roster = self._model, self._model.rows, self._roster
        optional = np.flatnonzero(roster.harvest.cut & ~model.options.mandatory)
        use = rows.harvest_use(roster.harvest)
        for option in optional[np.argsort(model.options.volume[optional], kind="stable")].tolist():
            harvest, is_broken = roster.harvest, rows.on_harvest & (use > rows.limits + SLACK)
            cut = Harvest(harvest.starts[[option]], harvest.days[[option]])
            if harvest.starts[option] != NOT_CUT and is_broken[rows.cut_use(np.array([option]), cut).row].any():
                roster.drop(model.precedence.with_dependents(option))
                use = rows.harvest_use(roster.harvest)
        self._set_costs(1.0)
        self._take_stock(is_late=False)

    def _make_moves(self, count: float, heat: float, deadline: Deadline) -> None:
        """In slices, whose lengths do not change the result."""
        last, monitor = self.moves + count, deadline.monitor
        while self.moves < last and not deadline.passed:
            began, moves = monitor.elapsed, int(np.ceil(min(self._moves_a_slice, last - self.moves)))
            luck = self._rng.random((moves, DRAWS + 1))
            run_moves(self._roster.instance, self._state, self._move, luck, float(heat), self.tally)
            self.moves += moves
            if monitor.elapsed - began > _SLICE_SECONDS:
                self._moves_a_slice = max(1, moves // 2)
            elif moves == self._moves_a_slice:
                self._moves_a_slice = min(2 * moves, _MOST_MOVES_A_SLICE)

    def _set_costs(self, done: float) -> None:
        """For the epoch that begins when this share of the run is done."""
        model, rows, state, params = self._model, self._model.rows, self._state, self._params
        if self.moves:
            self._move_prices(state.use.values - rows.limits)
        first, last = params.stiffness
        stiffened = (1 + done) / 2 if self._cooling.is_gentle else done
        spread = first * (last / first) ** stiffened * self._pressure * np.maximum(self.prices, 1)
        is_plain = self._cooling.is_plain
        wrong_side = self.prices + spread
        right_side = np.zeros(len(rows)) if is_plain else np.maximum(self.prices - spread, 0)
        is_priced, penalties = self._estimate.is_priced, state.penalties
        is_evened = model.network.waits and not is_plain
        bend = (params.waiting_bend if is_evened else params.bend) / (np.abs(rows.limits) + 1)
        penalties.price[:] = np.where(is_priced, 0, self.prices)
        penalties.bend[:] = np.where(is_priced, bend, _CORNER)
        penalties.most_fall[:] = np.where(is_priced, self.prices, self.prices - right_side)
        penalties.most_rise[:] = np.where(is_priced, np.minimum(rows.fine - self.prices, 1), spread)

        under_target = wrong_side[rows[PRIORITIES]] * (model.targets > 0)
        for level in reversed(range(len(under_target) - 1)):  # rule 10
            under_target[level] = max(under_target[level], (1 + done) * under_target[level + 1])
        gains = self._estimate.gains(self.prices, under_target, right_side[rows[PRIORITIES]])
        harvest = self._roster.harvest
        self._flow.solve(gains, self._capacities, self._estimate.supply(harvest))
        state.use.reset(rows.harvest_use(harvest) + self._flow.volumes @ self._estimate.use)

        options, loyalty = model.options, params.loyalty * max(0.0, 1 - done / params.hot_share)
        state.bonus[:] = _MANDATORY_BONUS * options.typical_volume * options.mandatory
        if self._cooling.choice is not None and not self._cooling.is_gentle:
            state.bonus[:] += np.where(self._cooling.choice, loyalty, -loyalty) * (
                options.volume + options.typical_volume
            )

    def _move_prices(self, excess: np.ndarray) -> None:
        """Raise those of the overdrawn rows on flows, and lower the others."""
        directions = np.where(self._estimate.is_priced, np.sign(excess), 0)
        factors = np.where(directions * self._last_directions > 0, _FASTER, _SLOWER)
        self._price_steps = np.clip(self._price_steps * factors, *self._params.price_step)
        self.prices = np.clip(self.prices + directions * self._price_steps, 0, self._model.rows.fine)
        self._last_directions = np.where(self.prices > 0, directions, 0)

    def _take_stock(self, is_late: bool) -> np.ndarray:
        """The roster becomes the result if it is fit to. Gives a mask of the broken limits and the missed targets."""
        model, rows = self._model, self._model.rows
        is_broken = rows.on_harvest & ~rows.exclusive & (self._state.use.values > rows.limits + SLACK)
        lacking = model.targets * (1 + self._cooling.cushions) - self._estimate.by_level(self._flow.volumes)
        lacking = np.where(lacking > M3_TOLERANCE / 10, lacking, 0)
        is_further = self.result is not None and is_late and tuple(lacking.round(3)) > tuple(self.shortfall.round(3))
        if not (is_broken.any() or is_further or self._roster.missing) and self._is_best_so_far(lacking):
            self.result, self.shortfall = self._roster.copy(), lacking
        is_broken[rows[PRIORITIES]] = (lacking > 0) & (np.cumsum(lacking > 0) == 1)  # rule 10: the highest comes first
        return np.asarray(is_broken)

    def _is_best_so_far(self, lacking: np.ndarray) -> bool:
        """Only a plain run values plans alike in all its epochs. In the others, the cooler plan is the better."""
        if not self._cooling.is_plain:
            return True
        rank = (*-lacking.round(3), self._estimated_profit())
        self._best_rank = max(rank, self._best_rank)
        return rank == self._best_rank

    def _estimated_profit(self) -> float:
        """Less a constant. What overdraws a row on flows pays that row's price."""
        values, harvest = self._roster.instance.values, self._roster.harvest
        cut = np.flatnonzero(harvest.cut)
        of_cuts = (values.by_bucket[cut] * self._estimate.parts(harvest)).sum()
        if len(values.change_costs):
            of_cuts -= values.change_costs[cut, harvest.starts[cut]].sum()
        overdraft = np.maximum(self._state.use.values - self._model.rows.limits, 0) * self._estimate.is_priced
        of_flows = self._flow.volumes @ self._estimate.gain - overdraft @ self.prices
        return float(of_cuts + of_flows - self._roster.jobs.routes.burden.values.sum())
