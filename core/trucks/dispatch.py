"""Trips for a plan. The dock, Processing, the command line and the Python API all call `trips`."""

from __future__ import annotations

from ..case.model import Case
from ..explain.proof import lost_proof
from ..identity.renaming import in_the_plans_names
from ..network.survey import placed, survey
from ..plan.tables import TRIP_KEYS, Plan, problem_table, summary_table
from ..problems import CaseError, errors_in, within_memory
from ..progress import Deadline, Monitor
from ..replan.correcting import corrected_as_in
from ..solver.certificate import collecting_faults
from ..solver.helpers import Helpers
from ..text import amount, tr
from ..verify.plan import PlanFault
from ..verify.trips import verify_trips
from .bound import Bounding
from .cautions import require_hours, require_trucks, short_rests, shortfall, truck_problems, usable_trucks
from .fleet import TruckFleet
from .leftovers import left_table
from .loads import TruckRoster
from .matching import match
from .mismatches import milder_changes
from .params import PARAMS
from .search import TripSearch
from .summary import trip_figures
from .tables import month_table, shift_table, trip_table
from .timetable import ShiftTiming
from .wood import WoodToHaul


def trips(case: Case, plan: Plan, days: int | None = None, monitor: Monitor | None = None) -> Plan:
    """The plan again, with verified trips for all its days or the first few, in place of any that it had.

    The case's time limit counts from the monitor's making. Raises CaseError for bad input, and Stopped if the monitor
    is stopped before there are any trips.
    """
    if days is not None and (days < 1 or days != int(days)):
        raise CaseError.of(tr("Trips cannot be made for {days} days.", days=days), tr("Give a whole number from 1."))
    monitor = monitor or Monitor()
    monitor.time_limit = case.settings.time_limit
    with within_memory():
        return _trips(corrected_as_in(in_the_plans_names(case, plan), plan), plan, days, monitor)


@collecting_faults()
def _trips(case: Case, plan: Plan, days: int | None, monitor: Monitor) -> Plan:
    matched = match(case, plan)
    require_trucks(case)
    require_hours(case)
    monitor.stage(tr("Building the road network"))
    land = survey(case, monitor)
    if errors_in(land.problems):
        raise CaseError(placed(case, land.problems))
    truck_rows, problems = usable_trucks(case, land)
    plan_days = matched.last + 1 - matched.first
    wood = WoodToHaul(matched, land.period_starts, min(int(days or plan_days), plan_days))
    load_count = wood.lots["volume"].sum() / min(case.trucks[row].payload for row in truck_rows)
    if load_count > PARAMS.most_loads:
        message = tr("About {count} loads are too many to plan at once.", count=amount(load_count))
        raise CaseError.of(message, tr("Make trips for fewer days."))
    fleet = TruckFleet(wood, land, truck_rows, monitor)
    roster, timings, crowded_stops, bound = _search(wood, fleet, _deadline(monitor, load_count))

    monitor.stage(tr("Verifying the trips"))
    trip_rows = trip_table(wood, fleet, roster, timings)
    shifts = shift_table(fleet, trip_rows)
    left = left_table(wood, fleet, roster, timings, crowded_stops)
    figures = trip_figures(wood, fleet, roster, shifts, left, bound)
    if figures["trips_bound"] == "":
        problems.insert(0, lost_proof())
    problems += [
        *truck_problems(case),
        *milder_changes(matched.case, plan, matched.sites_not_begun()),
        *short_rests(case, shifts),
        *shortfall(case, figures, monitor),
    ]
    summary = {key: value for key, value in plan.summary.items() if not key.startswith(TRIP_KEYS)}
    tables = {
        "plan_summary": summary_table({**summary, **figures}),
        "plan_trips": trip_rows,
        "plan_shifts": shifts,
        "plan_trucks": month_table(wood, fleet, shifts),
        "plan_left": left,
        "trip_problems": problem_table(placed(case, problems), plan["plan_sites"].crs.to_wkt()),
    }
    result = Plan({**plan.tables, **tables})
    if faults := verify_trips(case, land, result):
        raise PlanFault(faults)
    return result


def _search(
    wood: WoodToHaul, fleet: TruckFleet, deadline: Deadline
) -> tuple[TruckRoster, dict[int, ShiftTiming], set[int], float]:
    """The roster, its timings by duty, the stops whose bays turned loads away, and a lower bound on its cost."""
    if not len(wood.lots) or not len(fleet.duty_day):
        return TruckRoster([], []), {}, set(), 0.0
    search = TripSearch(wood, fleet)
    search.make_loads(deadline)
    with Helpers(deadline.monitor) as helpers:
        bounding = Bounding(fleet, search.roster, helpers, deadline)
        timings = search.make_shifts(deadline)
        bound = bounding.of(search.roster)
    return search.roster, timings, search.crowded_stops, bound


def _deadline(monitor: Monitor, load_count: float) -> Deadline:
    """For the search, which must leave time to verify and write the result.

    The time taken so far tells how large the files are, and how slow the machine is.
    """
    params, limit = PARAMS.time, monitor.time_limit
    for_files = params.for_files + params.for_files_per_second_read * monitor.elapsed
    for_files += params.for_files_per_load * load_count
    return Deadline(monitor, limit - min(for_files, params.most_for_files * limit))
