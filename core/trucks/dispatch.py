"""Trips for a plan. The dock, Processing, the command line and the Python API all call `trips`."""

from __future__ import annotations

from ..case.model import Case
from ..explain.proof import lost_proof
from ..identity.renaming import in_the_plans_names
from ..network.survey import placed, survey
from ..plan.tables import TRIP_KEYS, Plan, problem_table, summary_table
from ..problems import CaseError, errors_in, within_memory
from ..progress import Deadline, Monitor
from ..solver.certificate import collecting_faults
from ..solver.helpers import Helpers
from ..text import amount, tr
from ..verify.plan import PlanFault
from ..verify.trips import verify_trips
from .bound import Bounding
from .cautions import of_the_trucks, require_hours, require_trucks, short_rests, shortfall, usable_trucks
from .fleet import Fleet
from .leftovers import left_table
from .loads import Roster
from .matching import match, milder_changes
from .params import PARAMS
from .search import Search
from .tables import figures, month_table, shift_table, trip_table
from .wood import Wood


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
        return _trips(in_the_plans_names(case, plan), plan, days, monitor)


@collecting_faults()
def _trips(case: Case, plan: Plan, days: int | None, monitor: Monitor) -> Plan:
    matched = match(case, plan)
    require_trucks(case)
    require_hours(case)
    monitor.stage(tr("Building the road network"))
    land, whole = survey(case, monitor), matched.last + 1 - matched.first
    if errors_in(land.problems):
        raise CaseError(placed(case, land.problems))
    rows, problems = usable_trucks(case, land)
    wood = Wood(matched, land.period_starts, min(int(days or whole), whole))
    loads = wood.lots["volume"].sum() / min(case.trucks[row].payload for row in rows)
    if loads > PARAMS.most_loads:
        message = tr("About {count} loads are too many to plan at once.", count=amount(loads))
        raise CaseError.of(message, tr("Make trips for fewer days."))
    fleet, deadline = Fleet(wood, land, rows, monitor), _deadline(monitor, loads)

    roster, timings, crowded, bound = Roster([], []), {}, set(), 0.0
    if len(wood.lots) and len(fleet.duty_day):
        search = Search(wood, fleet)
        search.make_loads(deadline)
        with Helpers(monitor) as helpers:
            bounding = Bounding(fleet, search.roster, helpers, deadline)
            timings = search.make_shifts(deadline)
            bound = bounding.of(search.roster)
        roster, crowded = search.roster, search.crowded

    monitor.stage(tr("Verifying the trips"))
    stacks = trip_table(wood, fleet, roster, timings)
    shifts, left = shift_table(fleet, stacks), left_table(wood, fleet, roster, timings, crowded)
    own = figures(wood, fleet, roster, shifts, left, bound)
    if own["trips_bound"] == "":
        problems.insert(0, lost_proof())
    problems += [
        *of_the_trucks(case),
        *milder_changes(matched),
        *short_rests(case, shifts),
        *shortfall(case, own, monitor),
    ]
    summary = {key: value for key, value in plan.summary.items() if not key.startswith(TRIP_KEYS)}
    tables = {
        "plan_summary": summary_table({**summary, **own}),
        "plan_trips": stacks,
        "plan_shifts": shifts,
        "plan_trucks": month_table(wood, fleet, shifts),
        "plan_left": left,
        "trip_problems": problem_table(placed(case, problems), plan["plan_sites"].crs.to_wkt()),
    }
    result = Plan({**plan.tables, **tables})
    if faults := verify_trips(case, land, result):
        raise PlanFault(faults)
    return result


def _deadline(monitor: Monitor, loads: float) -> Deadline:
    """What it took to read the files tells how large they are, and how slow the machine is."""
    params, limit = PARAMS.time, monitor.time_limit
    for_files = params.for_files + params.of_reading * monitor.elapsed + params.for_files_a_load * loads
    return Deadline(monitor, limit - min(for_files, params.most_for_files * limit))
