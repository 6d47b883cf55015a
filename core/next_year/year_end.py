"""What the plan and the records have cut, and what they leave in stock, by next year's first day."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..case.model import Case, CutRecord, Site, Stock
from ..files.columns import to_days
from ..identity.recognition import recognise
from ..identity.register import of_case, of_plan
from ..network.survey import placed
from ..plan.tables import Plan
from ..problems import CaseError, Problem, Severity, errors_in
from ..progress import Monitor
from ..replan.continuing import continued
from ..replan.correcting import corrected_as_in
from ..replan.entries import CUT, RECORDS, SAME_M3, STOCK, from_table, of_kind, sites_as_cut
from ..replan.past import Past, past_before
from ..replan.recorded import last_days_of_records
from ..replan.stock import as_stock, dated_opening, unused_counts
from ..text import iso, listing, tr
from .dates import year_on


@dataclass(frozen=True)
class Felling:
    """The year's work on one site."""

    site: Site  # with the bucking pattern by which it was cut
    last_day: int
    volume: float
    is_finished: bool

    @property
    def share_left(self) -> float:
        """Of its wood. A corridor over open land has none, and all its work is taken to be left."""
        if self.is_finished:
            return 0.0
        return 1 - self.volume / self.site.volume if self.site.volume else 1.0


@dataclass(frozen=True)
class YearEnd:
    case: Case  # this year's
    plan: Plan  # in the case's names
    past: Past
    fellings: dict[int, Felling]  # by site
    stock: list[Stock]
    problems: list[Problem]

    def is_finished(self, site: int) -> bool:
        return site in self.fellings and self.fellings[site].is_finished

    @property
    def under_way(self) -> dict[int, Felling]:
        return {site: felling for site, felling in self.fellings.items() if not felling.is_finished}


def year_end(case: Case, plan: Plan, monitor: Monitor) -> YearEnd:
    """Raises CaseError if the plan is not of this case, or if the past could be booked wrongly."""
    _refuse_another_cases_plan(case, plan)
    start = min(case.settings.start, plan.year_begins)  # January's orders may have been deleted since
    day = year_on(start)
    _refuse_what_reaches(day, case, plan)
    case = replace(case, settings=replace(case.settings, start=start, freeze=day), problems=[])
    case, renamed, _ = continued(case, plan)
    plan = renamed or plan
    case = corrected_as_in(case, plan)

    opening = dated_opening(case, plan, day)
    problems = [*case.problems, *unused_counts(case, opening, day)]
    if plan.day("start") < day:
        case = _without_outdated_records(case, plan, problems)
        case, plan = _up_to_the_last_record(case, plan, day, problems)
    past = past_before(day, case, plan, opening, monitor, problems)
    if errors_in(problems):
        raise CaseError(placed(case, problems), case.readings)
    stock = as_stock(case, of_kind(past.entries, STOCK))
    return YearEnd(case, plan, past, dict(_fellings(case, past)), stock, problems)


def _refuse_another_cases_plan(case: Case, plan: Plan) -> None:
    if recognise(of_plan(plan), of_case(case)).is_of_other_sites:
        raise CaseError.of(tr("The plan is of other sites than these."), tr("Choose a plan that was made from them."))
    settings = case.settings
    shares_days = settings.start <= plan.day("end") and plan.year_begins <= settings.end
    earlier, later = sorted((settings.start, plan.year_begins))
    if not shares_days or later >= year_on(earlier):
        message = tr(
            "The plan runs from {first} to {last}, but the orders and settings run from {start} to {end}.",
            first=iso(plan.year_begins),
            last=plan.summary["end"],
            start=iso(settings.start),
            end=iso(settings.end),
        )
        raise CaseError.of(message, tr("Choose a plan of their year. If you have moved their dates on, put them back."))


def _refuse_what_reaches(day: int, case: Case, plan: Plan) -> None:
    """Next year begins on `day`, and has no past."""
    if plan.day("start") > day:
        message = tr(
            "The plan was re-planned from {start}, but next year begins on {day}.",
            start=plan.summary["start"],
            day=iso(day),
        )
        raise CaseError.of(message, tr("Choose an earlier plan."))
    for last_day, row in _recorded_days(case):
        if last_day >= day:
            message = tr("This record reaches {last}, but next year begins on {day}.", last=iso(last_day), day=iso(day))
            remedy = tr("Keep only this year's work in the table, and record the rest in next year's.")
            raise CaseError([row.saying(Severity.ERROR, message, remedy)])


def _recorded_days(case: Case) -> list[tuple[int, Problem]]:
    """The last day of each record of work, with its row."""
    cuts, deliveries = last_days_of_records(case)
    return cuts + deliveries


def _cutting_starts(plan: Plan) -> np.ndarray:
    """By row of plan_sites: the first day of the work that the plan has still to do there; 0 if it has none."""
    sites = plan["plan_sites"]
    starts = to_days(sites["resumes"].fillna(sites["start"]))
    return np.where((sites["selected"] == 1) & (starts >= plan.day("start")), starts, 0)


def _without_outdated_records(case: Case, plan: Plan, problems: list[Problem]) -> Case:
    """A row that said "not cut" at the last re-plan does not undo the cutting that was then planned for the site."""
    known = of_kind(from_table(case, plan["plan_past"]), CUT)
    said_before = set(known["origin"][(known["source"] == RECORDS) & (known["start"] == 0)])
    planned_since = said_before & set(plan["plan_sites"]["site_id"][_cutting_starts(plan) > 0])

    def is_outdated(record: CutRecord) -> bool:
        says_not_cut = record.volume == 0 and record.start is None and (record.end or 0) < plan.day("start")
        return says_not_cut and case.sites[record.site].id in planned_since

    if outdated := list(filter(is_outdated, case.cut_records)):
        message = tr(
            "These sites were not cut at the last re-plan, but the plan cuts them later, and that counts: {names}.",
            names=listing(case.sites[record.site].id for record in outdated),
        )
        remedy = tr("If one still stands, give its row the year's last day as its end.")
        problems.append(case.problem(Severity.WARNING, message, remedy, "actual_cuts"))
    return replace(case, cut_records=[record for record in case.cut_records if not is_outdated(record)])


def _up_to_the_last_record(case: Case, plan: Plan, day: int, problems: list[Problem]) -> tuple[Case, Plan]:
    """Next year is mostly planned before this one is over. Even complete records say nothing of the months to come.

    With records up to 15 October, a site that has none was not cut if it was planned for September. If it is planned
    for November, it counts as cut.
    """
    cut_days = [max(cut.start or 0, cut.end or 0) for cut in case.cut_records]
    last_recorded = max([0, *cut_days, *(delivery.day for delivery in case.deliveries)])  # a row of 0 m³ counts too
    starts = _cutting_starts(plan)
    work_starts = np.append(starts, to_days(plan["plan_flows"]["start"]))
    if not ((last_recorded < work_starts) & (work_starts < day)).any():
        return case, plan
    if last_recorded >= plan.day("start"):
        message = tr(
            "The records are newer than the plan, and end on {day}. "
            "For the sites and orders that they name, no later work counts.",
            day=iso(last_recorded),
        )
        remedy = tr("To count the rest of the year, first re-plan from {day}.", day=iso(last_recorded + 1))
        problems.append(Problem(Severity.WARNING, message, remedy))
    if case.settings.records_complete and case.cut_records:
        sites = plan["plan_sites"]
        newer = [cut for cut in case.cut_records if cut.end is None or cut.end >= plan.day("start")]
        has_newer_records = sites["site_id"].isin([case.sites[cut.site].id for cut in newer])
        was_skipped = (starts > 0) & (starts <= last_recorded) & ~has_newer_records
        plan = Plan({**plan.tables, "plan_sites": sites.assign(selected=sites["selected"].where(~was_skipped, 0))})
    return replace(case, settings=replace(case.settings, records_complete=False)), plan


def _fellings(case: Case, past: Past) -> Iterator[tuple[int, Felling]]:
    for row, site in enumerate(sites_as_cut(case, past.cuts).values()):
        if site.id in past.sites.index:
            last_day, volume, is_finished = past.sites.loc[site.id, ["end", "volume", "finished"]]
            has_given_all = 0 < site.volume <= volume + SAME_M3
            yield row, Felling(site, int(last_day), float(volume), bool(is_finished or has_given_all or site.off_map))
