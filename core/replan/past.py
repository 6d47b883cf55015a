"""The year up to a day: what the plans had for it, corrected by the user's records and counts."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property

import pandas as pd

from ..case.model import Case
from ..network.survey import Survey, survey
from ..plan.tables import Plan, table
from ..problems import Problem, Severity
from ..progress import Monitor
from ..text import amount, listing, tr
from . import entries as book
from . import gone
from .balance import Balance, balance
from .entries import (
    CUT,
    DELIVERY,
    FINE,
    HIRE,
    NOTICEABLE_M3,
    OPENING,
    OTHER,
    RECORDS,
    SITE_COST,
    STOCK,
    SURPLUS,
    joined,
    of_kind,
)
from .jobs import job_table
from .months import actual_table, fines
from .older_plans import rebuilt_past
from .recorded import recorded_cuts, recorded_hauls
from .standing_in import stand_ins
from .stock import counts_on, opened_with, years_opening

_MEASURING_ERROR = 0.05  # the share by which the mills may measure more wood than the crews did


@dataclass(frozen=True)
class Past:
    """For a plan from the year's first day, all but the first two are empty."""

    year: Case  # as the user gave it
    opening: pd.DataFrame  # that table, as dated entries
    entries: pd.DataFrame = field(default_factory=book.entries)
    basis: pd.DataFrame = field(default_factory=book.entries)  # the same without this day's records, if it has any
    actual: pd.DataFrame = field(default_factory=lambda: table("plan_actual", []))
    jobs: pd.DataFrame = field(default_factory=lambda: table("plan_crews", []))
    has_records: bool = False  # or counts of stock
    gone: pd.DataFrame | None = None  # plan_gone

    @cached_property
    def cuts(self) -> pd.DataFrame:
        return _worked(self.entries)

    @cached_property
    def sites(self) -> pd.DataFrame:
        """By id, for those that were begun: `start`, `end`, `volume`, and whether it is `finished`."""
        return self.cuts.groupby("origin").agg({"start": "min", "end": "max", "volume": "sum", "finished": "max"})

    @cached_property
    def delivered(self) -> list[float]:
        """By order."""
        volumes = book.deliveries(self.entries).groupby("order_id")["volume"].sum()
        return [float(volumes.get(order.id, 0)) for order in self.year.orders]


def _worked(past: pd.DataFrame) -> pd.DataFrame:
    cuts = of_kind(past, CUT)
    return cuts[cuts["start"] > 0]


def past_before(
    day: int, case: Case, previous: Plan | None, opening: pd.DataFrame, monitor: Monitor, problems: list[Problem]
) -> Past:
    """Adds to `problems` what the user must know of how it was put together."""
    land = cache(lambda: survey(case, monitor))  # of the whole year; only records need it
    basis, planned = _basis(case, previous, day, land)
    cuts = recorded_cuts(case, basis, day, problems)
    facts = joined(cuts, recorded_hauls(case, basis, problems), years_opening(case, opening, basis))
    facts = gone.without_woodless_hauls(case, facts)
    counts = counts_on(case, opening, basis, day, problems)
    wood = balance(case, basis, facts, counts, day, land)
    past = joined(of_kind(facts, OPENING, CUT, DELIVERY), _site_costs(case, basis, _worked(cuts), land), wood.wood)
    past = joined(past, fines(case, past, day), of_kind(basis, HIRE, OTHER))
    past = joined(past, gone.surplus_at_gone_sites(case, past), gone.fines_of_gone_orders(case, previous, day))
    has_records = bool(case.cut_records or case.deliveries or len(counts))
    problems += [*gone.gone_problems(case, previous, past), *_unexplained(case, past, wood)]
    if has_records:
        problems += [*_corrections(case, wood), *_standing_in(case, past)]
    return Past(
        case,
        opening,
        past,
        basis if has_records else book.entries(),
        actual_table(case, previous, planned, past, day),
        job_table(case, _worked(cuts), previous),
        has_records,
        gone.gone_table(case, previous, past),
    )


def _basis(
    case: Case, previous: Plan | None, day: int, land: Callable[[], Survey]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The entries by the plans alone, and those of them that the last plan's plan_actual does not count yet.

    The time before the last plan is settled. But a re-plan from the same day goes back to that plan's own basis, so
    that a record which was wrong leaves no trace once it is mended.
    """
    if previous is None:
        return book.entries(), book.entries()
    is_same_day, uncounted = previous.day("start") == day, book.entries()
    if not previous.is_replanned:
        opening = opened_with(case, previous)
        earlier = opening[opening["since"] > 0].assign(kind=OPENING, source=RECORDS)
    elif len(previous["plan_actual"]):
        has_basis = is_same_day and "past_records" in previous.summary
        earlier = book.from_table(case, previous["plan_basis" if has_basis else "plan_past"])
    else:
        earlier = uncounted = rebuilt_past(case, previous, land)
    settled = earlier[~earlier["kind"].isin([SURPLUS, FINE])]
    if is_same_day:
        return settled, uncounted
    since = stand_ins(case, previous, earlier, day)
    return joined(settled[settled["kind"] != STOCK], since), joined(uncounted, since)


def _site_costs(case: Case, basis: pd.DataFrame, cuts: pd.DataFrame, land: Callable[[], Survey]) -> pd.DataFrame:
    known, first = of_kind(basis, SITE_COST), cuts.groupby("origin")["start"].min()
    paid, builders = set(known["origin"]), set(case.roads.built_by.tolist())
    rows = [
        {
            "origin": site.id,
            "start": first[site.id],
            "cost": site.cost_fixed + (land().road_cost()[at] if at in builders else 0),
        }
        for at, site in enumerate(case.sites)
        if site.id in first.index and site.id not in paid
    ]
    return joined(
        known[known["origin"].isin(first.index)], book.entries(rows, kind=SITE_COST, from_kind="site", source=RECORDS)
    )


def _piles(rows: pd.DataFrame) -> str:
    """The largest first."""
    rows = rows.sort_values("volume", ascending=False)
    return listing(f"{own.origin} {own.assortment} ({amount(own.volume)})" for own in rows.itertuples())


def _unexplained(case: Case, past: pd.DataFrame, wood: Balance) -> Iterator[Problem]:
    """Wood that was delivered or counted, though neither the records nor the plans have cut it."""
    sold, counted = (wood.found[(wood.found["order_id"] != "") == is_sale] for is_sale in (True, False))
    if sold["volume"].sum() > NOTICEABLE_M3 and case.deliveries:
        delivered = of_kind(past, DELIVERY)["volume"].sum()
        there = of_kind(past, CUT, OPENING)["volume"].sum()
        remedy = tr("Check the volumes, and add the sites that were cut, or the year's opening stock.")
        if delivered > (1 + _MEASURING_ERROR) * there:
            message = tr(
                "{delivered} m³ were delivered, but only {volume} m³ were cut or in stock.",
                delivered=amount(delivered),
                volume=amount(there),
            )
            yield case.problem(Severity.ERROR, message, remedy, "actual_deliveries")
        else:
            message = tr(
                "{volume} m³ more were delivered than the sites had cut of those assortments by then: {names}.",
                volume=amount(sold["volume"].sum()),
                names=listing(sold["order_id"]),
            )
            yield case.problem(Severity.WARNING, message, remedy, "actual_deliveries")
    if counted["volume"].sum() > NOTICEABLE_M3:
        message = tr(
            "{volume} m³ more were counted than the year's cutting has left: {names}.",
            volume=amount(counted["volume"].sum()),
            names=_piles(counted),
        )
        remedy = tr("They are planned with. Check the count, and add the sites that were cut.")
        yield case.problem(Severity.WARNING, message, remedy, "opening")


def _corrections(case: Case, wood: Balance) -> Iterator[Problem]:
    if wood.undelivered > NOTICEABLE_M3:
        message = tr(
            "Your records leave no wood for {volume} m³ of the plan's deliveries, which count as not made.",
            volume=amount(wood.undelivered),
        )
        yield Problem(Severity.WARNING, message, tr("If they were made, record them."))
    if wood.missing["volume"].sum() > NOTICEABLE_M3:
        message = tr(
            "{volume} m³ that were cut are neither delivered nor in stock, and count as surplus: {names}.",
            volume=amount(wood.missing["volume"].sum()),
            names=_piles(wood.missing),
        )
        yield Problem(Severity.WARNING, message, tr("Record their delivery, or count them as opening stock."))


def _standing_in(case: Case, past: pd.DataFrame) -> Iterator[Problem]:
    """Where a table of records has gaps."""
    assumed = past[past["source"] != RECORDS]
    if case.cut_records and (names := list(dict.fromkeys(_worked(assumed)["origin"]))):
        message = tr("The plan stands in for the missing records of these sites: {names}.", names=listing(names))
        yield case.problem(
            Severity.WARNING, message, tr("If one was not cut, give it a row with the volume 0."), "actual_cuts"
        )
    if case.deliveries and (names := list(dict.fromkeys(book.deliveries(assumed)["order_id"]))):
        message = tr("The plan stands in for the missing records of these orders: {names}.", names=listing(names))
        remedy = tr("If one has had nothing, give it a row with the volume 0.")
        yield case.problem(Severity.WARNING, message, remedy, "actual_deliveries")
