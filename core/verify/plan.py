"""Rechecks a plan's tables against the case. A new rule gets a function that yields its faults, and a line here."""

from __future__ import annotations

from ..case.model import Case
from ..network.survey import Survey
from ..plan.tables import Plan
from . import crews, figures, forwarding, ground, harvest, limits, money, openings, pace, stands, wood
from .closing import closing_stock
from .ledger import Ledger
from .ways import DrawnRouteCheck


class PlanFault(Exception):
    """The planner made a plan that breaks a rule. This is a defect of ours, never of the data."""

    def __init__(self, faults: list[str]) -> None:
        super().__init__("; ".join(faults[:10]))
        self.faults = faults


def verify(case: Case, survey: Survey, plan: Plan) -> list[str]:
    """Every broken rule and wrong figure, in English: these are for bug reports."""
    ledger = Ledger(case, plan)
    if not ledger.is_legible:
        return ["a flow names a place, an order, an assortment or a period that does not exist"]
    drawn = DrawnRouteCheck(ledger, survey)
    measured = openings.measure(ledger)
    checks = [
        harvest.dates(ledger, survey),
        harvest.patterns(ledger),
        harvest.durations(ledger),
        harvest.capacity(ledger),
        limits.allowable_cut(ledger),
        harvest.neighbours(ledger, survey),
        harvest.corridors(ledger, survey),
        ground.bans(ledger),
        ground.zones(ledger),
        ground.past_cuts(ledger),
        openings.greenup(ledger),
        openings.largest(ledger, measured),
        stands.shares(ledger),
        stands.cut_once(ledger),
        forwarding.distances(ledger, survey),
        wood.hauls(ledger, survey),
        wood.orders(ledger),
        wood.supply(ledger),
        wood.waiting(ledger),
        pace.months(ledger),
        pace.trucks(ledger),
        wood.storages(ledger),
        closing_stock(ledger),
        wood.priorities(ledger),
        drawn.hauls(),
        figures.flows(ledger),
        figures.orders_and_mills(ledger),
        figures.storages(ledger),
        figures.periods(ledger),
        openings.figures(ledger, measured),
        stands.figures(ledger),
        money.sites(ledger, survey),
        figures.yields(ledger),
        money.summary(ledger, survey),
        money.proof(ledger),
        figures.upkeep(ledger),
        figures.preparation(ledger),
    ]
    if ledger.has_crews:
        checks += [crews.jobs(ledger, survey, drawn.points), crews.figures(ledger), drawn.moves()]
    return [fault for check in checks for fault in check]
