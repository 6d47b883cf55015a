"""A first plan of the mandatory sites alone, or the reason why there is none."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..progress import Deadline
from .mip import Starts
from .model import NOT_CUT, Model
from .program import Program


@dataclass(frozen=True)
class Clash:
    rule: str  # "no_start", "neighbours", "cap", "fleet", or "unknown" if time ran out with nothing proven
    sites: tuple[int, ...]
    where: tuple[int, ...] = ()  # the cap, or the periods
    excess: float = 0.0  # m³


class Infeasible(Exception):
    def __init__(self, clashes: list[Clash]) -> None:
        super().__init__(clashes)
        self.clashes = clashes


def plain_clashes(model: Model) -> list[Clash]:
    """The clashes that show without choosing any date."""
    must = model.mandatory
    clashes = [Clash("no_start", (site,)) for site in np.flatnonzero(must & ~model.alive).tolist()]
    clashes += [
        Clash("neighbours", tuple(pair)) for pair in model.neighbours[must[model.neighbours].all(axis=1)].tolist()
    ]
    excess = model.cap_use @ must - model.cap
    for cap in np.flatnonzero(excess > 1e-6).tolist():
        members = model.cap_use[cap].indices
        clashes.append(Clash("cap", tuple(sorted(members[must[members]].tolist())), (cap,), excess[cap]))
    return clashes


def first_starts(model: Model, deadline: Deadline) -> np.ndarray | None:
    """Starts for the mandatory sites. None if time ran out; raises Infeasible if there are provably none."""
    if clashes := plain_clashes(model):
        raise Infeasible(clashes)
    starts = _spread(model)
    if model.permits(starts):
        return starts
    program = Program()
    site, day = np.nonzero(model.allowed & model.mandatory[:, None])
    x = Starts(program, model, site, day, model.days[site], np.zeros(model.sites))
    x.require_mandatory()
    x.order_corridors()
    excess = program.columns(-np.ones(model.periods))
    program.put(x.limit_fleet(), excess, -1.0)
    result = program.solve_mip(deadline, mip_rel_gap=0.5)
    starts = starts if result.values is None else x.read(result.values)
    if model.permits(starts):
        return starts
    if result.bound < -1e-6:
        shares = model.shares(starts, model.days)
        over = model.volume @ shares - model.fleet
        sites = np.flatnonzero(shares[:, over > 1e-6].any(axis=1) & (model.volume > 0))
        raise Infeasible(
            [Clash("fleet", tuple(sites.tolist()), tuple(np.flatnonzero(over > 1e-6).tolist()), -result.bound)]
        )
    return None


def _spread(model: Model) -> np.ndarray:
    """Each mandatory site on the first day that the fleet has room, those with the fewest days first."""
    starts, room = np.full(model.sites, NOT_CUT), model.fleet + 1e-6

    def place(site: int) -> None:
        if starts[site] == NOT_CUT:
            for parent in model.parents[site]:
                place(parent)
            ready = max((starts[parent] + model.days[parent] + model.lag for parent in model.parents[site]), default=0)
            work = model.volume[site] * model.shares_by_start(model.days[site])
            fits = model.allowed[site] & (np.arange(model.horizon) >= ready) & (work <= room).all(axis=1)
            starts[site] = fits.argmax()
            room[:] -= work[starts[site]]

    for site in sorted(np.flatnonzero(model.mandatory).tolist(), key=lambda site: model.allowed[site].sum()):
        place(site)
    return starts
