"""The way in: the rest of the year as a case of its own, from the `freeze` day on.

All before that day is *frozen*: it has happened, and is not planned again. What it has used is taken from the sites,
crews, limits and orders, and its stock becomes the opening stock. So the solver knows nothing of freezing.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..case.model import Case, Order
from ..network.survey import Survey, placed
from ..plan.tables import Plan
from ..problems import CaseError, Problem, Severity, errors_in
from ..progress import Monitor
from ..text import iso, tr
from .entries import RECORDS, STOCK, month_of, no_entries, of_kind
from .jobs import crews_after, with_room_for
from .limits import limit_left
from .months import delivered_by_month
from .past import Past, past_before
from .recorded import too_late
from .sites import sites_after
from .standing_in import planned_cuts
from .stock import as_stock, dated_opening, unused_counts


def freeze(case: Case, previous: Plan | None, monitor: Monitor | None = None) -> tuple[Case, Past]:
    """The case that is still to plan, and its past. Raises CaseError if there can be no plan from the `freeze` day."""
    day = case.settings.freeze
    if day is None or not case.is_frozen:
        return _whole_year(case, previous)
    _check_day(case, previous, day)
    opening = dated_opening(case, previous, day)
    problems = [*case.problems, *too_late(case, day), *unused_counts(case, opening, day)]
    if errors_in(problems):
        raise CaseError(placed(case, problems), case.readings)

    past = past_before(day, case, previous, opening, monitor or Monitor(), problems)
    rest = replace(case, settings=replace(case.settings, start=day), crews=crews_after(case, past.cuts))
    sites = sites_after(rest, past, planned_cuts(case, previous) if previous else no_entries(), problems)
    rest = replace(rest, sites=sites)
    rest = replace(
        rest,
        crews=with_room_for(rest.crews, sites),
        limits=[limit_left(limit, rest, past, problems) for limit in case.limits],
        orders=list(orders_left(past, day)),
        opening=as_stock(case, of_kind(past.entries, STOCK)),
        problems=problems,
    )
    return rest, past


def _whole_year(case: Case, previous: Plan | None) -> tuple[Case, Past]:
    """With nothing frozen, the case only loses the stock that was counted after its first day."""
    first_day = case.settings.start
    opening = dated_opening(case, None, first_day)
    problems = [*case.problems, *unused_counts(case, opening, first_day), *_ignored_past(case, previous)]
    used_stock = as_stock(case, opening[opening["since"] > 0])
    return replace(case, opening=used_stock, problems=problems), Past(case, opening)


def _check_day(case: Case, previous: Plan | None, day: int) -> None:
    if previous is None and not case.cut_records and not errors_in(case.problems):  # which may have cost the records
        raise CaseError.of(tr("There is no earlier plan to freeze."), tr("Optimize once first, or clear freeze."))
    first = previous.day("start") if previous else case.settings.start
    last = case.settings.end
    if not first <= day <= last:
        remedy = tr("Choose a day from {first} to {last}.", first=iso(first), last=iso(last))
        raise CaseError.of(tr("The last plan cannot be frozen on {day}.", day=iso(day)), remedy)


def _ignored_past(case: Case, previous: Plan | None) -> Iterator[Problem]:
    """Warnings that a plan of the whole year ignores the last plan's past, and the records."""
    remedy = tr("To keep what is done, re-plan from a date.")
    if previous and previous.is_replanned and previous.day("start") > case.settings.start:
        message = tr(
            "The last plan had all before {day} as done, but this one plans the whole year anew.",
            day=previous.summary["start"],
        )
        yield Problem(Severity.WARNING, message, remedy)
    for table_name, records in (("actual_cuts", case.cut_records), ("actual_deliveries", case.deliveries)):
        if records:
            message = tr("These records are not used, because the whole year is planned.")
            yield case.problem(Severity.WARNING, message, remedy, table_name)


def orders_left(past: Past, day: int) -> Iterator[Order]:
    """Each order less what it has had. A steady one keeps the months that have not ended."""
    m3_by_month = delivered_by_month(past.entries)
    this_month = month_of([day])[0]
    for order, delivered_m3 in zip(past.year.orders, past.delivered):
        months = [month for month in order.months if month.end >= day]
        if months and month_of([months[0].start])[0] == this_month:
            earlier_m3 = m3_by_month.get((order.id, this_month), 0.0)
            months[0] = replace(months[0], start=max(months[0].start, day), earlier=earlier_m3)
        left_m3 = max(0.0, round(order.volume - delivered_m3, 3)) if order.end >= day else 0.0
        yield replace(order, volume=left_m3, months=tuple(months))


def broken_in_the_past(case: Case, past: Past, land: Survey) -> Iterator[Problem]:
    """Where the records break rule 5 or 6 among the sites that are cut already. `case` is the rest of the year."""
    cut_rows = {row for row, site in enumerate(case.sites) if site.begun or site.done}
    yield from _neighbours_both_cut(case, past, land, cut_rows)
    yield from _cut_without_a_road(case, past, land, cut_rows)


def _neighbours_both_cut(case: Case, past: Past, land: Survey, cut_rows: set[int]) -> Iterator[Problem]:
    recorded_as_cut = set(past.cuts["origin"][past.cuts["source"] == RECORDS])
    for pair in land.neighbours.tolist():
        first, second = (case.sites[row] for row in pair)
        if cut_rows.issuperset(pair) and {first.id, second.id} & recorded_as_cut:
            message = tr("Neighbouring clear-cuts are both cut: {names}.", names=f"{first.id}, {second.id}")
            remedy = tr("If one was not cut, give it a row with the volume 0.")
            yield case.problem(Severity.WARNING, message, remedy, "sites", first)


def _cut_without_a_road(case: Case, past: Past, land: Survey, cut_rows: set[int]) -> Iterator[Problem]:
    with_records = set(past.entries["origin"][past.entries["source"] == RECORDS])  # even one that says "not cut"
    uncut_builders = set(case.roads.built_by.tolist()) - cut_rows
    for row in sorted(cut_rows):
        site = case.sites[row]
        for corridor_row in sorted(land.needs[row] & uncut_builders):
            corridor = case.sites[corridor_row]
            if {site.id, corridor.id} & with_records:
                message = tr("It is cut, but corridor {name}, which builds its road, is not.", name=corridor.id)
                remedy = tr("Record the corridor's cutting, or correct the site's.")
                yield case.problem(Severity.ERROR, message, remedy, "sites", site)
