"""Rechecks rule 17 from the plan's tables. It shares no code with `core/trucks/`."""

from __future__ import annotations

from ...case.model import Case
from ...network.survey import Survey
from ...plan.tables import Plan
from . import driving, figures, wood, working_time
from .earlier import done_flows
from .logbook import Logbook


def verify_trips(case: Case, survey: Survey, plan: Plan) -> list[str]:
    """Every broken rule and wrong figure, in English: these are for bug reports."""
    book = Logbook(case, plan)
    if not book.is_legible:
        return ["a trip names a truck, a place, an order or a day that does not exist"]
    supply = wood.supply_of(book)
    done = done_flows(book, supply)
    checks = [
        working_time.days(book),
        working_time.turns(book),
        working_time.rests(book),
        driving.shifts(book),
        driving.loads(book),
        driving.mills(book),
        driving.legs(book, survey),
        wood.piles(book, supply, done),
        wood.storages(book, done),
        wood.orders(book, done),
        figures.shifts(book),
        figures.summary(book),
    ]
    return [fault for check in checks for fault in check]
