"""A first plan of the mandatory sites alone, or the reason why there is none."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from ..progress import Deadline
from .flows.mip import CutColumns, ListedCuts
from .model.arrays import NONE, SLACK
from .model.calendar import NOT_CUT, Harvest
from .model.model import Model
from .program import INF, Program

_ROUGH_GAP = 0.5  # any proof of an overload will do


class Obstacle(Enum):
    NO_START = auto()
    NEIGHBOURS = auto()
    CLEARING = auto()
    ROWS = auto()
    UNKNOWN = auto()  # time ran out with nothing proven


@dataclass(frozen=True)
class Clash:
    obstacle: Obstacle
    sites: tuple[int, ...]
    block: str = ""  # of the overdrawn rows
    rows: tuple[int, ...] = ()  # within that block
    excess: float = 0.0  # in the units of the rows


class Infeasible(Exception):
    def __init__(self, clashes: list[Clash]) -> None:
        super().__init__(clashes)
        self.clashes = clashes

    @staticmethod
    def unproven(model: Model) -> Infeasible:
        return Infeasible([Clash(Obstacle.UNKNOWN, _sites_of(model, np.flatnonzero(_smallest(model))))])


def _sites_of(model: Model, options: np.ndarray | list[int]) -> tuple[int, ...]:
    return tuple(model.options.sites.of[options].tolist())


def mandatory_harvest(model: Model, deadline: Deadline) -> Harvest | None:
    """None if time ran out; raises Infeasible if there provably is none."""
    if clashes := _plain_clashes(model):
        raise Infeasible(clashes)
    harvest = _first_fit(model)
    if model.permits(harvest):
        return harvest
    rows, program = model.rows, Program()
    cuts = ListedCuts.allowed(model, model.options.allowed & model.options.mandatory[:, None])
    columns = CutColumns(program, model.without_costs(), cuts, model.options.mandatory)
    shared = program.rows_where(rows.on_harvest & ~rows.exclusive, -INF, rows.limits)
    columns.use_rows(shared)
    program.put(shared[shared != NONE], program.columns(-np.ones((shared != NONE).sum())), -1.0)
    result = program.solve_mip(deadline, mip_rel_gap=_ROUGH_GAP)
    if result.values is not None:
        harvest = model.harvest(columns.read(result.values))
    if model.permits(harvest):
        return harvest
    if result.bound < -SLACK:
        overdrawn = np.flatnonzero(rows.on_harvest & (rows.harvest_use(harvest) > rows.limits + SLACK))
        if len(overdrawn):
            raise Infeasible([_overdraft(model, harvest, _within_reach(model, harvest, overdrawn), -result.bound)])
    return None


def _within_reach(model: Model, harvest: Harvest, overdrawn: np.ndarray) -> np.ndarray:
    """The overdrawn rows, and those like them that their sites could use instead: where it shows is chance."""
    shares, found = model.calendar.shares(harvest), [overdrawn]
    for paced in model.rows.paced:
        users = shares[:, np.isin(paced.row, overdrawn)].any(axis=1)
        found.append(paced.row[model.reach[users].any(axis=0) & (paced.row != NONE)])
    return np.unique(np.concatenate(found))


def _smallest(model: Model) -> np.ndarray:
    """A mask of each mandatory site's option with the least wood, of those that can be cut if any can."""
    options = model.options
    chosen = np.zeros(len(options), bool)
    chosen[options.sites.best(np.where(options.possible, -options.volume, -np.inf))] = True
    return np.asarray(chosen & options.mandatory)


def _plain_clashes(model: Model) -> list[Clash]:
    """The clashes that show without choosing any date."""
    rows, must = model.rows, _smallest(model)
    clashes = [
        Clash(Obstacle.NO_START, _sites_of(model, [option]))
        for option in np.flatnonzero(must & ~model.options.possible).tolist()
    ]
    too_large = model.clearings.too_large(must & model.options.possible)
    clashes += [Clash(Obstacle.CLEARING, tuple(sites)) for sites in too_large]
    told = np.isin(model.options.sites.of, [site for sites in too_large for site in sites])
    for option in np.flatnonzero(must & ~told).tolist():
        clashes += [
            Clash(Obstacle.NEIGHBOURS, _sites_of(model, [option, rival]))
            for rival in model.rivals[option]
            if must[rival] and rival > option
        ]
    excess = must @ rows.by_cut - rows.limits
    any_day = model.harvest(np.where(must, 0, NOT_CUT))
    for row in np.flatnonzero(rows.on_choice & ~rows.exclusive & (excess > SLACK)):
        clashes.append(_overdraft(model, any_day, np.array([row]), excess[row]))
    return clashes


def _overdraft(model: Model, harvest: Harvest, overdrawn: np.ndarray, excess: float) -> Clash:
    """The clash on those of the overdrawn rows that lie in the first one's block."""
    block, rows_in_block = model.rows.locate(overdrawn)
    option = np.flatnonzero(harvest.cut)
    use = model.rows.cut_use(option, Harvest(harvest.starts[option], harvest.days[option]))
    users = np.unique(option[use.owner[np.isin(use.row, overdrawn) & (use.amount > 0)]])
    return Clash(Obstacle.ROWS, _sites_of(model, users), block, tuple(rows_in_block.tolist()), excess)


def _first_fit(model: Model) -> Harvest:
    """Each mandatory site on the first day that the rows have room, those with the fewest starts first."""
    options, rows, precedence = model.options, model.rows, model.precedence
    starts, room = np.full(len(options), NOT_CUT), np.where(rows.on_harvest, rows.limits + SLACK, np.inf)
    day, must = np.arange(model.calendar.horizon), _smallest(model)

    def place(option: int) -> None:
        if starts[option] != NOT_CUT or not must[option]:
            return
        for parent in precedence.parents[option]:
            place(parent)
        in_time = options.allowed[option] & (day >= precedence.first_start(option, starts, options.days))
        starts[option] = (in_time & rows.starts_that_fit(option, options.days[option], room)).argmax()
        room[:] -= rows.cut_use(np.array([option]), Harvest(starts[[option]], options.days[[option]])).by_row(len(rows))

    for option in sorted(np.flatnonzero(must).tolist(), key=lambda option: options.allowed[option].sum()):
        place(option)
    return model.harvest(starts)
