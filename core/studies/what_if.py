"""Variants of a case, each planned, and how their profits differ from that of the case as it is."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import cycle, islice
from typing import TypeVar

import numpy as np

from ..case.model import Case, Crew, Truck
from ..case.parsing import dates
from ..identity.former_sites import with_former_sites
from ..pipeline import solve
from ..plan.tables import Plan
from ..problems import CaseError, errors_in
from ..progress import Monitor, Stopped
from ..text import later, tr
from ..warm_up import ensure_compiled

_STEPS = (-2, -1, 1, 2)  # from the case as it is to each variant
_FLEET_STEP = 0.1  # a share of the crews or trucks, but at least one
_PRICE_STEP = 5  # per cent
_ROAD_DAYS = (7, 14, 21, 28)  # by which winter roads close earlier or open later
Variants = Iterator[tuple[str, Case]]  # with their names
Machine = TypeVar("Machine", Crew, Truck)


@dataclass(frozen=True)
class Trial:
    name: str
    plan: Plan | None
    trouble: str = ""  # why it has none


def _fleets(machines: Sequence[Machine]) -> Iterator[list[Machine]]:
    """A smaller fleet lacks the table's last rows. A larger one adds copies of its rows, from the first on."""
    step = max(1, round(_FLEET_STEP * len(machines)))
    for change in (step * steps for steps in _STEPS):
        if change > 0:
            fleet = list(machines)
            for number, machine in enumerate(islice(cycle(machines), change), 1):
                fleet.append(replace(machine, id=f"{machine.id} +{number}"))
            yield fleet
        elif len(machines) + change > 0:
            yield list(machines[:change])


def _crews(case: Case) -> Variants:
    if not case.crews:
        raise CaseError.of(tr("There is no table of crews."), tr("Add one on the Data tab."))
    for crews in _fleets(case.crews):
        yield tr("Crews: {count}", count=len(crews)), replace(case, crews=crews)


def _trucks(case: Case) -> Variants:
    if not case.trucks:
        raise CaseError.of(tr("There is no table of trucks."), tr("Add one on the Data tab."))
    for trucks in _fleets(case.trucks):
        yield tr("Trucks: {count}", count=len(trucks)), replace(case, trucks=trucks)


def _prices(case: Case) -> Variants:
    for change in (_PRICE_STEP * steps for steps in _STEPS):
        orders = [replace(order, price=order.price * (1 + change / 100)) for order in case.orders]
        yield tr("Prices {change}%", change=f"{change:+}"), replace(case, orders=orders)


def _with_shorter_winters(case: Case, days_early: int, days_late: int) -> Case:
    """Winter roads close `days_early` earlier, and open `days_late` later.

    A winter road is open on some day of the setting `winter`, and closed on most other days.
    """
    first, last = case.settings.start, case.settings.end
    days = np.arange(first, last + 1)

    def is_within(spans: Sequence[dates.Span]) -> np.ndarray:
        within = np.zeros(len(days), bool)
        for start, end in spans:
            within |= (start <= days) & (days <= end)
        return within

    is_winter = is_within(dates.expand(dates.spans(case.settings.winter), first, last))
    closures = list(case.roads.closures)
    for index, spans in enumerate(closures):
        is_closed = is_within(spans)
        if (is_winter & ~is_closed).any() and 2 * (is_closed & ~is_winter).sum() > (~is_winter).sum():
            closures[index] = tuple(
                (max(start - days_early, first), min(end + days_late, last)) for start, end in spans
            )
    if closures == case.roads.closures:
        message = tr("No winter road opens or closes that way within the plan's days.")
        raise CaseError.of(message, tr("Give such roads their dates in the field closed."))
    return replace(case, roads=replace(case.roads, closures=closures))


def _early_thaw(case: Case) -> Variants:
    for days in _ROAD_DAYS:
        yield tr("Closed {days} days early", days=days), _with_shorter_winters(case, days_early=days, days_late=0)


def _late_frost(case: Case) -> Variants:
    for days in _ROAD_DAYS:
        yield tr("Opened {days} days late", days=days), _with_shorter_winters(case, days_early=0, days_late=days)


QUESTIONS: dict[str, Callable[[Case], Variants]] = {
    later("Prices go up or down"): _prices,
    later("There are fewer or more crews"): _crews,
    later("There are fewer or more trucks"): _trucks,
    later("Winter roads close early"): _early_thaw,
    later("Winter roads open late"): _late_frost,
}


def try_variants(case: Case, question: str, previous: Plan | None, monitor: Monitor) -> list[Trial]:
    """Plans the case as it is, and then each variant, all with the same time limit. Stop returns the finished ones.

    Each begins from `previous`, and may change it freely. From nothing, short searches would differ mostly by chance.
    """
    case = with_former_sites(case, previous)
    if errors_in(case.problems):
        raise CaseError(case.problems, case.readings)
    case = replace(case, settings=replace(case.settings, change_cost=0.0))
    variants = [(tr("As it is"), case), *QUESTIONS[question](case)]
    trials: list[Trial] = []
    ensure_compiled(monitor)  # now, since the stages of each variant's own run are not shown
    monitor.time_limit = monitor.elapsed + len(variants) * case.settings.time_limit
    for number, (name, variant) in enumerate(variants, 1):
        monitor.stage(tr("{name} ({number} of {count})", name=name, number=number, count=len(variants)))
        try:
            trial = Trial(name, solve(variant, previous, monitor.lap()))
        except CaseError as error:
            if not trials:
                raise
            trial = Trial(name, None, errors_in(error.problems)[0].message)
        except Stopped:
            break
        if monitor.stopped:
            break
        trials.append(trial)
    if not trials:
        raise Stopped
    return trials
