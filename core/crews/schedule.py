"""From the season plan to named crews, final dates, and flows solved again for those dates."""

from __future__ import annotations

import numpy as np

from ..case.model import Case
from ..network.survey import Survey
from ..solver.formulate.formulation import Formulation
from ..solver.goals import Outcome, Status
from ..solver.model.calendar import NOT_CUT
from ..solver.model.changes import Changes
from ..solver.model.solution import relative_gap
from ..solver.model.valuation import Valuation
from ..solver.params import CrewParams
from .fleet import Fleet
from .judge import Judge
from .roster import Roster
from .untangle import untangle
from .valuer import Valuer


def fleet_for(
    case: Case, survey: Survey, formulation: Formulation, season: Outcome, changes: Changes | None, params: CrewParams
) -> Fleet:
    """Its candidates are the stands that are or were cut, the best of the others, and the corridors that they need."""
    sites, stands, cut = season.model.sites, season.model.sites.stands, season.solution.harvest.cut
    merit = stands.greatest(Valuation(season.model, season.prices).start_values().max(axis=1))
    chosen = stands.greatest(cut | (changes.last.starts != NOT_CUT) if changes else cut).copy()
    others = np.argsort(-merit, kind="stable")
    chosen[others[np.isfinite(merit[others]) & ~chosen[others]][: params.reserves]] = True
    candidates = np.flatnonzero(season.model.precedence.with_corridors(chosen[stands.of]) & sites.possible).tolist()
    return Fleet(case, survey, formulation, candidates, params.km_weight * sites.typical_volume)


def schedule_freely(judge: Judge) -> None:
    """With no regard to any last plan."""
    roster, valuer = judge.built()
    if not judge.solve_exactly():
        _anneal(judge, roster, valuer)


def _anneal(judge: Judge, roster: Roster, valuer: Valuer) -> None:
    """Anneal a roster and mend the best one at its own prices. While that keeps too little, start afresh.

    If the season's search used up its time, the user has asked for more than it found, so this does too.
    """
    params, count = judge.params, max(1, int((judge.wanted != NOT_CUT).sum()))
    steps = int(np.clip(params.steps_a_site * count, *params.steps))
    heat = max(params.heat, params.heat_in_moves * judge.fleet.short_move / judge.model.sites.typical_volume)
    heat *= min(1, steps / (params.steps_a_site * count))
    mending_steps = min(steps, int(np.clip(params.mending_steps_a_site * count, *params.mending_steps)))
    for attempt in range(int(np.clip(params.restarted_sites // count, 1, params.most_starts))):
        if attempt:
            roster, valuer = judge.built()
        judge.improve(roster, valuer, steps, heat)
        for _ in range(params.mending_rounds):
            if not _is_good_enough(judge) and not judge.deadline.passed:
                judge.mend(mending_steps, min(heat, params.mending_heat))
        if _is_good_enough(judge) or judge.deadline.passed:
            break
    _untangle(judge)
    while judge.season.status is Status.TIME_LIMIT and not judge.deadline.passed:
        judge.mend(mending_steps, min(heat, params.mending_heat))


def _untangle(judge: Judge) -> None:
    if judge.best and not judge.deadline.passed:
        roster = judge.roster.copy()
        if untangle(roster, judge.valuer(roster, judge.best.solution), judge.params.untangling_tries, judge.deadline):
            judge.offer(roster)


def _is_good_enough(judge: Judge) -> bool:
    if judge.best is None or not judge.best.solution.meets(judge.model.targets):
        return False
    small_loss = judge.params.good_enough * judge.fleet.case.settings.gap
    return relative_gap(judge.best.profit, judge.season.solution.profit) <= small_loss
