"""Warnings for the priorities that may get less than they should, and for those that cost much."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..problems import Problem, Severity
from ..solved import Solved
from ..solver.flows.pruning import option_accounts, removable
from ..solver.goals import Status
from ..text import amount, figure, listing, tr

_NOTICEABLE_M3 = 0.05
_NOTICEABLE_LOSS = 0.02  # of the profit


def missed_priorities(solved: Solved) -> Iterator[Problem]:
    outcome = solved.outcome
    for level, unfound in zip(solved.formulation.priorities, solved.solution.shortfall(outcome.safe_targets)):
        if unfound > _NOTICEABLE_M3:
            message = tr(
                "Priority {level} might get up to {volume} m³ more. No such plan was found, but none is ruled out.",
                level=level,
                volume=amount(unfound, 1),
            )
            yield _warning(solved, message, _how_to_go_on(outcome.status))


def _how_to_go_on(status: Status) -> str:
    if status is Status.TIME_LIMIT:
        return tr("Raise time_limit.")
    return tr("Optimize again, or pin sites that have its wood.")


def dear_priorities(solved: Solved) -> Iterator[Problem]:
    """The sites that lose money, with their roads, and are cut only for their priority wood."""
    model, solution = solved.model, solved.solution
    profit, volumes = option_accounts(model, solution)
    groups = [group for group in removable(model, solution) if profit[group].sum() < 0 and volumes[group].sum() > 0]
    losers = sorted(set().union(*groups), key=profit.__getitem__)
    if -profit[losers].sum() > _NOTICEABLE_LOSS * abs(solution.profit):
        sites = [solved.formulation.option_sites[option] for option in losers]
        message = tr(
            "To fill the priorities, sites are cut at a loss of {money}: {names}.",
            money=figure(-profit[losers].sum() * model.unit),
            names=listing([site.id for site in sites]),
        )
        remedy = tr("If the orders are not worth that, clear their priority.")
        yield solved.case.problem(Severity.WARNING, message, remedy, "sites", sites[0])


def _warning(solved: Solved, message: str, remedy: str) -> Problem:
    return replace(solved.case.problem(Severity.WARNING, message, remedy, "orders"), field="priority")
