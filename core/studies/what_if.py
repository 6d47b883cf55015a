"""Variants of a case, each planned, and how their profits differ from that of the case as it is."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import cycle, islice
from typing import TypeVar

import numpy as np

from ..case.model import Case, Crew, Truck
from ..case.parsing import dates
from ..pipeline import solve
from ..plan.tables import Plan
from ..problems import CaseError, errors_in
from ..progress import Monitor, Stopped
from ..text import later, tr
from ..warm_up import ensure_compiled

_STEPS = (-2, -1, 1, 2)
_FLEET_STEP, _PRICE_STEP, _ROAD_DAYS = 0.1, 5, (7, 14, 21, 28)  # a share of the fleet; per cent
Variants = Iterator[tuple[str, Case]]
Machine = TypeVar("Machine", Crew, Truck)


@dataclass(frozen=True)
class Trial:
    name: str
    plan: Plan | None
    trouble: str = ""  # why it has none


def _fleets(machines: Sequence[Machine]) -> Iterator[list[Machine]]:
    """Fewer lose the table's last rows. More are copies of its rows, from the first on."""
    step = max(1, round(_FLEET_STEP * len(machines)))
    for steps in _STEPS:
        copies = enumerate(islice(cycle(machines), max(step * steps, 0)), 1)
        fleet = list(machines[: max(len(machines) + step * steps, 0)])
        if fleet:
            yield fleet + [replace(own, id=f"{own.id} +{number}") for number, own in copies]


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


def _with_shorter_winters(case: Case, early: int, late: int) -> Case:
    """A winter road is open on some day of the setting `winter`, and closed on most other days."""
    first, last = case.settings.start, case.settings.end

    def mask(spans: Sequence[dates.Span]) -> np.ndarray:
        day = np.arange(first, last + 1)
        return np.asarray(np.any([(a <= day) & (day <= b) for a, b in ((0, 0), *spans)], axis=0))

    winter, closures = mask(dates.expand(dates.spans(case.settings.winter), first, last)), list(case.roads.closures)
    for at, spans in enumerate(closures):
        closed = mask(spans)
        if (winter & ~closed).any() and 2 * (closed & ~winter).sum() > (~winter).sum():
            closures[at] = tuple((max(a - early, first), min(b + late, last)) for a, b in spans)
    if closures == case.roads.closures:
        message = tr("No winter road opens or closes that way within the plan's days.")
        raise CaseError.of(message, tr("Give such roads their dates in the field closed."))
    return replace(case, roads=replace(case.roads, closures=closures))


def _early_thaw(case: Case) -> Variants:
    for days in _ROAD_DAYS:
        yield tr("Closed {days} days early", days=days), _with_shorter_winters(case, days, 0)


def _late_frost(case: Case) -> Variants:
    for days in _ROAD_DAYS:
        yield tr("Opened {days} days late", days=days), _with_shorter_winters(case, 0, days)


QUESTIONS: dict[str, Callable[[Case], Variants]] = {
    later("Prices go up or down"): _prices,
    later("There are fewer or more crews"): _crews,
    later("There are fewer or more trucks"): _trucks,
    later("Winter roads close early"): _early_thaw,
    later("Winter roads open late"): _late_frost,
}


def try_variants(case: Case, question: str, previous: Plan | None, monitor: Monitor) -> list[Trial]:
    """The case as it is comes first, so that all have had the same time. After Stop, those that were finished.

    Each begins from `previous`, and may change it freely. From nothing, short searches would differ mostly by chance.
    """
    if errors_in(case.problems):
        raise CaseError(case.problems, case.readings)
    case = replace(case, settings=replace(case.settings, change_cost=0.0))
    variants = [(tr("As it is"), case), *QUESTIONS[question](case)]
    trials: list[Trial] = []
    ensure_compiled(monitor)  # here, since nobody sees the stages of a lap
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
