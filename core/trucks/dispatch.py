"""Trips for a plan. `trips` in `pipeline.py` calls this, once the search is compiled."""

from __future__ import annotations

from ..case.model import Case
from ..explain.proof import lost_proof
from ..explain.speed import uncompiled_search
from ..identity.renaming import in_the_plans_names
from ..network.survey import placed, survey
from ..plan.tables import PLAN_FORMAT, TRIP_KEYS, Plan, joined_trips, problem_table, summary_table
from ..problems import CaseError, errors_in
from ..progress import Deadline, Monitor
from ..replan.correcting import corrected_as_in
from ..solver.certificate import collecting_faults
from ..solver.helpers import Helpers
from ..text import amount, tr
from ..verify.plan import PlanFault
from ..verify.trips import verify_trips
from .bound import Bounding
from .cautions import require_hours, require_trucks, short_rests, shortfall, skipped_days, truck_problems, usable_trucks
from .fleet import TruckFleet
from .leftovers import left_lots, left_table, waiting_for_next_trips
from .loads import TruckRoster
from .matching import match
from .mismatches import milder_changes
from .params import PARAMS
from .remnants import with_remnants
from .search import TripSearch
from .summary import share_brought, trip_figures
from .tables import month_table, shift_table, trip_table
from .wood import WoodToHaul


@collecting_faults()
def with_trips(case: Case, plan: Plan, first: int, days: int | None, monitor: Monitor) -> Plan:
    """For so many days from the day `first`, or until the plan's end."""
    case = corrected_as_in(in_the_plans_names(case, plan), plan)
    matched = match(case, plan, first)
    require_trucks(case)
    require_hours(case)
    monitor.stage(tr("Building the road network"))
    land = survey(case, monitor)
    if errors_in(land.problems):
        raise CaseError(placed(case, land.problems))
    truck_rows, problems = usable_trucks(case, land)
    matched = with_remnants(matched, land.period_starts)
    plan_days = matched.last + 1 - matched.first
    wood = WoodToHaul(matched, land.period_starts, min(int(days or plan_days), plan_days))
    load_count = wood.lots["volume"].sum() / min(case.trucks[row].payload for row in truck_rows)
    if load_count > PARAMS.most_loads:
        message = tr("About {count} loads are too many to plan at once.", count=amount(load_count))
        raise CaseError.of(message, tr("Make trips for fewer days."))
    fleet = TruckFleet(wood, land, truck_rows, monitor)
    roster, bound = _search(wood, fleet, _deadline(monitor, load_count))

    monitor.stage(tr("Verifying the trips"))
    trip_rows = trip_table(wood, fleet, roster)
    shifts = shift_table(fleet, trip_rows)
    not_carried = left_lots(wood, fleet, roster)
    left = left_table(wood, not_carried)
    figures = trip_figures(wood, fleet, roster, shifts, left, bound)
    if figures["trips_bound"] == "":
        problems.insert(0, lost_proof())
    brought = share_brought(wood, fleet, roster, waiting_for_next_trips(fleet, not_carried))
    problems += [
        *skipped_days(case, matched.driven),
        *truck_problems(case),
        *milder_changes(matched.case, plan, matched.sites_not_begun()),
        *short_rests(case, joined_trips(matched.driven.rows, trip_rows), first),
        *shortfall(case, figures, brought, monitor),
        *uncompiled_search(),
    ]
    summary = {key: value for key, value in plan.summary.items() if not key.startswith(TRIP_KEYS)}
    tables = {
        "plan_summary": summary_table({**summary, **figures, "format": PLAN_FORMAT}),
        "plan_trips": trip_rows,
        "plan_driven": matched.driven.rows,
        "plan_shifts": shifts,
        "plan_trucks": month_table(wood, fleet, shifts),
        "plan_left": left,
        "trip_problems": problem_table(placed(case, problems), plan["plan_sites"].crs.to_wkt()),
    }
    result = Plan({**plan.tables, **tables})
    if faults := verify_trips(case, land, result):
        raise PlanFault(faults)
    return result


def _search(wood: WoodToHaul, fleet: TruckFleet, deadline: Deadline) -> tuple[TruckRoster, float]:
    """The roster, and a lower bound on what our own trucks cost in it."""
    if not len(wood.lots) or not len(fleet.duty_day):
        return TruckRoster([], []), 0.0
    search = TripSearch(wood, fleet)
    search.make_loads(deadline)
    with Helpers(deadline.monitor) as helpers:
        bounding = Bounding(fleet, search.roster, helpers, deadline)
        search.make_shifts(deadline)
        return search.roster, bounding.of(search.roster)


def _deadline(monitor: Monitor, load_count: float) -> Deadline:
    """For the search, which must leave time to verify and write the result.

    The time taken so far tells how large the files are, and how slow the machine is.
    """
    params, limit = PARAMS.time, monitor.time_limit
    for_files = params.for_files + params.for_files_per_second_read * monitor.elapsed
    for_files += params.for_files_per_load * load_count
    return Deadline(monitor, limit - min(for_files, params.most_for_files * limit))
