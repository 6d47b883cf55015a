"""The rest of the year as a case of its own, from the `freeze` day on."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..case.model import Case, Limit, Order, Site
from ..network.survey import Survey, placed
from ..plan.tables import Plan
from ..problems import CaseError, Problem, Severity, errors_in
from ..progress import Monitor
from ..text import amount, iso, tr
from .entries import NOTICEABLE_M3, RECORDS, STOCK, entries, month_of, of_kind
from .jobs import crews_after, with_room_for
from .months import delivered_by_month
from .past import Past, past_before
from .recorded import too_late
from .sites import sites_after
from .standing_in import planned_cuts
from .stock import as_stock, dated_opening, unused_counts


def freeze(case: Case, previous: Plan | None, monitor: Monitor | None = None) -> tuple[Case, Past]:
    """Without a `freeze` setting, the case as it is. Raises CaseError if there can be no plan from that day."""
    day, settings = case.settings.freeze, case.settings
    if day is None or not case.is_frozen:
        opening = dated_opening(case, None, settings.start)
        problems = [*case.problems, *unused_counts(case, opening, settings.start), *_past_unheard(case, previous)]
        return replace(case, opening=as_stock(case, opening[opening["since"] > 0]), problems=problems), Past(
            case, opening
        )
    _check_day(case, previous, day)
    opening = dated_opening(case, previous, day)
    problems = [*case.problems, *too_late(case, day), *unused_counts(case, opening, day)]
    if errors_in(problems):
        raise CaseError(placed(case, problems), case.readings)
    past = past_before(day, case, previous, opening, monitor or Monitor(), problems)
    rest = replace(case, settings=replace(settings, start=day), crews=crews_after(case, past.cuts))
    sites = sites_after(rest, past, planned_cuts(case, previous) if previous else entries(), problems)
    return replace(
        rest,
        sites=sites,
        crews=with_room_for(rest.crews, sites),
        limits=[_limit_left(case, limit, sites, past, problems) for limit in case.limits],
        orders=list(_orders_left(past, day)),
        opening=as_stock(case, of_kind(past.entries, STOCK)),
        problems=problems,
    ), past


def _check_day(case: Case, previous: Plan | None, day: int) -> None:
    if previous is None and not case.cut_records:
        raise CaseError.of(tr("There is no earlier plan to freeze."), tr("Optimize once first, or clear freeze."))
    first, last = previous.day("start") if previous else case.settings.start, case.settings.end
    if not first <= day <= last:
        remedy = tr("Choose a day from {first} to {last}.", first=iso(first), last=iso(last))
        raise CaseError.of(tr("The last plan cannot be frozen on {day}.", day=iso(day)), remedy)


def _past_unheard(case: Case, previous: Plan | None) -> Iterator[Problem]:
    remedy = tr("To keep what is done, re-plan from a date.")
    if previous and previous.is_replanned and previous.day("start") > case.settings.start:
        message = tr(
            "The last plan had all before {day} as done, but this one plans the whole year anew.",
            day=previous.summary["start"],
        )
        yield Problem(Severity.WARNING, message, remedy)
    for name, records in (("actual_cuts", case.cut_records), ("actual_deliveries", case.deliveries)):
        if records:
            message = tr("These records are not used, because the whole year is planned.")
            yield case.problem(Severity.WARNING, message, remedy, name)


def _limit_left(case: Case, limit: Limit, sites: list[Site], past: Past, problems: list[Problem]) -> Limit:
    """The sites that are begun are finished, even if that is over the limit."""
    cut = past.sites["volume"].reindex([sites[at].id for at in limit.sites]).sum()
    begun = sum(sites[at].volume for at in limit.sites if sites[at].begun)
    if (excess := cut + begun - limit.max_volume) > NOTICEABLE_M3:
        message = tr(
            "What is cut and begun exceeds the limit for {name} by {volume} m³.",
            name=limit.label,
            volume=amount(excess),
        )
        remedy = tr("Check the records. To stop a site that is begun, pin it: do not cut.")
        problems.append(case.problem(Severity.WARNING, message, remedy, "limits"))
    return replace(limit, max_volume=float(max(limit.max_volume - cut, begun)))


def _orders_left(past: Past, day: int) -> Iterator[Order]:
    by_month, this_month = delivered_by_month(past.entries).to_dict(), month_of([day])[0]
    for order, delivered in zip(past.year.orders, past.delivered):
        months = [month for month in order.months if month.end >= day]
        if months and month_of([months[0].start])[0] == this_month:
            earlier = by_month.get((order.id, this_month), 0.0)
            months[0] = replace(months[0], start=max(months[0].start, day), earlier=earlier)
        left = max(0.0, round(order.volume - delivered, 3)) if order.end >= day else 0.0
        yield replace(order, volume=left, months=tuple(months))


def broken_in_the_past(case: Case, past: Past, land: Survey) -> Iterator[Problem]:
    """Rules 5 and 6 among the sites that are cut already. `case` is the rest of the year."""
    recorded, builders = set(past.cuts["origin"][past.cuts["source"] == RECORDS]), set(case.roads.built_by.tolist())
    told = set(past.entries["origin"][past.entries["source"] == RECORDS])
    begun = {at for at, site in enumerate(case.sites) if site.begun or site.done}
    for pair in land.neighbours.tolist():
        first, second = (case.sites[at] for at in pair)
        if begun.issuperset(pair) and {first.id, second.id} & recorded:
            message = tr("Neighbouring clear-cuts are both cut: {names}.", names=f"{first.id}, {second.id}")
            remedy = tr("If one was not cut, give it a row with the volume 0.")
            yield case.problem(Severity.WARNING, message, remedy, "sites", first)
    for at in sorted(begun):
        site = case.sites[at]
        for corridor in (case.sites[other] for other in sorted((land.needs[at] & builders) - begun)):
            if {site.id, corridor.id} & told:
                message = tr("It is cut, but corridor {name}, which builds its road, is not.", name=corridor.id)
                remedy = tr("Record the corridor's cutting, or correct the site's.")
                yield case.problem(Severity.ERROR, message, remedy, "sites", site)
