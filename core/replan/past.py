"""The year up to a day: what the plans had for it, corrected by the user's records and counts.

It is built in four steps, each of which gives entries (`entries.py`):

1. The *basis* is the year so far without today's records: the last plan's own past, and then what that plan does up
   to the day (`standing_in.py`).
2. The records of cutting and of deliveries replace parts of it (`recorded.py`), and work that could not have been
   done is taken out (`hindered.py`).
3. The wood then no longer adds up, so an LP settles the hauls, the stock and the surplus (`balance.py`).
4. The money that follows from those is added: the sites' fixed costs, and the fines.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import NamedTuple

import pandas as pd

from ..case.model import Case
from ..case.places import SITE
from ..network.survey import Survey, survey
from ..plan.tables import Plan, table
from ..problems import Problem
from ..progress import Monitor
from .balance import balance
from .entries import (
    CUT,
    DELIVERY,
    FINE,
    HIRE,
    OPENING,
    OTHER,
    RECORDS,
    SITE_COST,
    STOCK,
    SURPLUS,
    deliveries,
    entries,
    from_table,
    joined,
    no_entries,
    of_kind,
    spells,
)
from .gone import fines_of_gone_orders, gone_problems, gone_table, surplus_at_gone_sites, without_woodless_hauls
from .hindered import possible_cuts
from .jobs import job_table
from .months import actual_table, fines
from .older_plans import rebuilt_past
from .past_problems import corrections_to_plans, missing_records, unexplained_wood
from .recorded import recorded_cuts, recorded_hauls
from .standing_in import stand_ins
from .stock import counts_on, opened_with, years_opening


@dataclass(frozen=True)
class Past:
    """What happened before the first day to be planned. If that is the year's first day, only two fields are given."""

    year: Case  # the whole year, as the user gave it
    opening: pd.DataFrame  # the user's table of opening stock, as dated entries
    entries: pd.DataFrame = field(default_factory=no_entries)  # plan_past
    basis: pd.DataFrame = field(default_factory=no_entries)  # plan_basis; empty unless it `has_records`
    actual: pd.DataFrame = field(default_factory=lambda: table("plan_actual", []))
    jobs: pd.DataFrame = field(default_factory=lambda: table("plan_crews", []))
    has_records: bool = False  # of cutting, of deliveries, of counted stock, or of a crew that was away
    gone: pd.DataFrame | None = None  # plan_gone

    @cached_property
    def cuts(self) -> pd.DataFrame:
        """The spells of cutting."""
        return spells(self.entries)

    @cached_property
    def sites(self) -> pd.DataFrame:
        """The sites that were begun, by id: `start`, `end`, the `volume` cut, and whether it is `finished`."""
        return self.cuts.groupby("origin").agg({"start": "min", "end": "max", "volume": "sum", "finished": "max"})

    @cached_property
    def delivered(self) -> list[float]:
        """The m³ that each of the year's orders has had."""
        volumes = deliveries(self.entries).groupby("order_id")["volume"].sum()
        return [float(volumes.get(order.id, 0)) for order in self.year.orders]


def past_before(
    day: int, case: Case, previous: Plan | None, opening: pd.DataFrame, monitor: Monitor, problems: list[Problem]
) -> Past:
    """`opening` is from `dated_opening`. Adds to `problems` what the user must know of how the past was built."""
    year_survey = cache(lambda: survey(case, monitor))  # it is slow, and needed only to price what no plan had
    basis, newly_planned = _basis(case, previous, day, year_survey)

    cuts, hindrances = possible_cuts(case, recorded_cuts(case, basis, day, problems), basis, previous, year_survey)
    problems += hindrances
    hauls = recorded_hauls(case, basis, problems)
    corrected = without_woodless_hauls(case, joined(cuts, hauls, years_opening(case, opening, basis)))
    counts = counts_on(case, opening, basis, day, problems)
    has_records = bool(case.cut_records or case.deliveries or len(counts) or hindrances)

    balanced = balance(case, basis, corrected, counts, day, year_survey)

    site_costs = _site_costs(case, basis, spells(cuts), year_survey)
    past = joined(of_kind(corrected, OPENING, CUT, DELIVERY), site_costs, balanced.wood)
    past = joined(past, fines(case, past, day), of_kind(basis, HIRE, OTHER))
    past = joined(past, surplus_at_gone_sites(case, past), fines_of_gone_orders(case, previous, day))

    problems += [*gone_problems(case, previous, past), *unexplained_wood(case, past, balanced)]
    if has_records:
        problems += [*corrections_to_plans(balanced), *missing_records(case, past)]
    return Past(
        year=case,
        opening=opening,
        entries=past,
        basis=basis if has_records else no_entries(),
        actual=actual_table(case, previous, newly_planned, past, day),
        jobs=job_table(case, spells(cuts), previous),
        has_records=has_records,
        gone=gone_table(case, previous, past),
    )


class _PastByPlans(NamedTuple):
    basis: pd.DataFrame
    newly_planned: pd.DataFrame  # the entries that the last plan's plan_actual does not yet count as planned


def _basis(case: Case, previous: Plan | None, day: int, year_survey: Callable[[], Survey]) -> _PastByPlans:
    """The year so far without today's records. It has no surplus and no fines, which are always worked out anew."""
    if previous is None:
        return _PastByPlans(no_entries(), no_entries())
    earlier, newly_planned = _before_the_last_plan(case, previous, day, year_survey)
    settled = earlier[~earlier["kind"].isin([SURPLUS, FINE])]
    if day == previous.day("start"):
        return _PastByPlans(settled, newly_planned)
    standing_in = stand_ins(case, previous, earlier, day)
    settled = settled[settled["kind"] != STOCK]  # that was the stock on the last plan's first day
    return _PastByPlans(joined(settled, standing_in), joined(newly_planned, standing_in))


def _before_the_last_plan(case: Case, previous: Plan, day: int, year_survey: Callable[[], Survey]) -> _PastByPlans:
    """The last plan's own past, with the records that it had.

    But a second re-plan from the same day goes back to that plan's basis, so that a record which was wrong leaves no
    trace once it is corrected.
    """
    if not previous.is_replanned:
        opening = opened_with(case, previous)
        return _PastByPlans(opening[opening["since"] > 0].assign(kind=OPENING, source=RECORDS), no_entries())
    if not len(previous["plan_actual"]):  # an older file, which has only the totals of its past
        rebuilt = rebuilt_past(case, previous, year_survey)
        return _PastByPlans(rebuilt, rebuilt)
    goes_back = day == previous.day("start") and "past_records" in previous.summary
    return _PastByPlans(from_table(case, previous["plan_basis" if goes_back else "plan_past"]), no_entries())


def _site_costs(case: Case, basis: pd.DataFrame, cuts: pd.DataFrame, year_survey: Callable[[], Survey]) -> pd.DataFrame:
    """One entry for each site in `cuts`: the basis's if it has one, or else a new one at today's costs."""
    first_days = cuts.groupby("origin")["start"].min()
    known = of_kind(basis, SITE_COST)
    paid_for = set(known["origin"])
    road_builders = set(case.roads.built_by.tolist())
    new = []
    for row, site in enumerate(case.sites):
        if site.id in first_days.index and site.id not in paid_for:
            road_cost = year_survey().road_cost()[row] if row in road_builders else 0
            new.append({"origin": site.id, "start": first_days[site.id], "cost": site.cost_fixed + road_cost})
    still_cut = known[known["origin"].isin(first_days.index)]
    return joined(still_cut, entries(new, kind=SITE_COST, from_kind=SITE, source=RECORDS))
