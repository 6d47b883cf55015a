"""Warnings for the priorities that get less than they surely should."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..case.problems import Problem, Severity
from ..plan.solved import Solved
from ..text import amount, tr

_NOTICEABLE_M3 = 0.05


def missed_priorities(solved: Solved) -> Iterator[Problem]:
    season = solved.season
    by_search = season.solution.shortfall(season.safe_targets)
    by_crews = solved.solution.shortfall(season.model.targets)
    for level, unfound, unstaffed in zip(solved.formulation.priorities, by_search, by_crews):
        if unfound > _NOTICEABLE_M3:
            message = tr(
                "Priority {level} gets {volume} m³ less than its target. No plan was found that meets it, "
                "though none is ruled out.",
                level=level,
                volume=amount(unfound, 1),
            )
            yield _warning(solved, message, tr("Raise time_limit."))
        if unstaffed > _NOTICEABLE_M3:
            message = tr(
                "With named crews, priority {level} gets {volume} m³ less than it could without.",
                level=level,
                volume=amount(unstaffed, 1),
            )
            yield _warning(solved, message, tr("Raise time_limit, or add a crew."))


def _warning(solved: Solved, message: str, remedy: str) -> Problem:
    return replace(solved.case.problem(Severity.WARNING, message, remedy, "orders"), field="priority")
