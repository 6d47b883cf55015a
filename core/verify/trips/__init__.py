"""Rechecks rule 17 from the plan's tables. It shares no code with `core/trucks/`."""

from __future__ import annotations

from ...case.model import Case
from ...network.survey import Survey
from ...plan.tables import Plan
from . import driving, figures, wood
from .logbook import Logbook


def verify_trips(case: Case, survey: Survey, plan: Plan) -> list[str]:
    """Every broken rule and wrong figure, in English: these are for bug reports."""
    book = Logbook(case, plan)
    if not book.is_legible:
        return ["a trip names a truck, a place, an order or a day that does not exist"]
    checks = [
        driving.shifts(book),
        driving.loads(book),
        driving.mills(book),
        driving.legs(book, survey),
        wood.piles(book),
        wood.storages(book),
        wood.orders(book),
        figures.shifts(book),
        figures.summary(book),
    ]
    return [fault for check in checks for fault in check]
