"""A first plan of the mandatory sites alone, or the reason why there is none."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from ..progress import Deadline
from .flows.mip import OptionColumns, Options
from .model.arrays import NONE, SLACK
from .model.calendar import NOT_CUT, Harvest
from .model.model import Model
from .program import INF, Program

_ROUGH_GAP = 0.5  # any proof of an overload will do


class Obstacle(Enum):
    NO_START = auto()
    NEIGHBOURS = auto()
    ROWS = auto()
    UNKNOWN = auto()  # time ran out with nothing proven


@dataclass(frozen=True)
class Clash:
    obstacle: Obstacle
    sites: tuple[int, ...]
    block: str = ""  # of the overdrawn rows
    rows: tuple[int, ...] = ()  # within that block
    excess: float = 0.0  # m³

    def by_stand(self, model: Model) -> Clash:
        """With the case's sites in place of the model's."""
        return replace(self, sites=tuple(model.sites.stands.of[list(self.sites)].tolist()))


class Infeasible(Exception):
    def __init__(self, clashes: list[Clash]) -> None:
        super().__init__(clashes)
        self.clashes = clashes

    @staticmethod
    def unproven(model: Model) -> Infeasible:
        return Infeasible([Clash(Obstacle.UNKNOWN, tuple(np.flatnonzero(_smallest(model)).tolist()))])


def mandatory_harvest(model: Model, deadline: Deadline) -> Harvest | None:
    """None if time ran out; raises Infeasible if there provably is none."""
    if clashes := _plain_clashes(model):
        raise Infeasible(clashes)
    harvest = _first_fit(model)
    if model.permits(harvest):
        return harvest
    rows, program = model.rows, Program()
    options = Options.allowed(model, model.sites.allowed & model.sites.mandatory[:, None])
    columns = OptionColumns(program, model.without_costs(), options, model.sites.mandatory)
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
    """A mask of each mandatory stand's site with the least wood, of those that can be cut if any can."""
    sites = model.sites
    chosen = np.zeros(len(sites), bool)
    chosen[sites.stands.best(np.where(sites.possible, -sites.volume, -np.inf))] = True
    return np.asarray(chosen & sites.mandatory)


def _plain_clashes(model: Model) -> list[Clash]:
    """The clashes that show without choosing any date."""
    rows, must = model.rows, _smallest(model)
    clashes = [Clash(Obstacle.NO_START, (site,)) for site in np.flatnonzero(must & ~model.sites.possible).tolist()]
    for site in np.flatnonzero(must).tolist():
        clashes += [
            Clash(Obstacle.NEIGHBOURS, (site, rival)) for rival in model.rivals[site] if must[rival] and rival > site
        ]
    excess = must @ rows.by_cut - rows.limits
    any_day = model.harvest(np.where(must, 0, NOT_CUT))
    for row in np.flatnonzero(rows.on_choice & ~rows.exclusive & (excess > SLACK)):
        clashes.append(_overdraft(model, any_day, np.array([row]), excess[row]))
    return clashes


def _overdraft(model: Model, harvest: Harvest, overdrawn: np.ndarray, excess: float) -> Clash:
    """The clash on those of the overdrawn rows that lie in the first one's block."""
    block, own = model.rows.locate(overdrawn)
    site = np.flatnonzero(harvest.cut)
    use = model.rows.cut_use(site, Harvest(harvest.starts[site], harvest.days[site]))
    users = np.unique(site[use.owner[np.isin(use.row, overdrawn) & (use.amount > 0)]])
    return Clash(Obstacle.ROWS, tuple(users.tolist()), block, tuple(own.tolist()), excess)


def _first_fit(model: Model) -> Harvest:
    """Each mandatory site on the first day that the rows have room, those with the fewest starts first."""
    sites, rows, precedence = model.sites, model.rows, model.precedence
    starts, room = np.full(len(sites), NOT_CUT), np.where(rows.on_harvest, rows.limits + SLACK, np.inf)
    day, must = np.arange(model.calendar.horizon), _smallest(model)

    def place(site: int) -> None:
        if starts[site] != NOT_CUT or not must[site]:
            return
        for parent in precedence.parents[site]:
            place(parent)
        in_time = sites.allowed[site] & (day >= precedence.first_start(site, starts, sites.days))
        starts[site] = (in_time & rows.starts_that_fit(site, sites.days[site], room)).argmax()
        room[:] -= rows.cut_use(np.array([site]), Harvest(starts[[site]], sites.days[[site]])).by_row(len(rows))

    for site in sorted(np.flatnonzero(must).tolist(), key=lambda site: sites.allowed[site].sum()):
        place(site)
    return model.harvest(starts)
