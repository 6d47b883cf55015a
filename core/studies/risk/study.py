"""The way in. The dock, Processing, the command line and the Python API all call `risk`."""

from __future__ import annotations

import numpy as np

from ... import pipeline
from ...case.model import Case
from ...identity.renaming import in_the_plans_names
from ...plan.tables import Plan, summary_table
from ...problems import CaseError, errors_in, within_memory
from ...progress import Deadline, Monitor, Stopped
from ...report.words import money
from ...solver.certificate import collecting_faults
from ...text import amount, tr
from ...verify.plan import PlanFault
from ...warm_up import ensure_compiled
from .draws import draw_factors
from .planned import planned_year
from .tables import measuring_table, risk_figures, risk_table
from .years import DrawnYear, YearDrawer

USUAL_DRAWS = 200
_LEAST_DRAWS, _MOST_DRAWS = 20, 5_000
_NOISE = 1e-6  # of the revenue: by so much two LPs may differ
_ROUNDING_M3 = 0.05  # and by the price of so much wood, since the plan's tables are rounded
_NEARLY_BEST = 0.01  # of the revenue: what flows may lose that are not found by an LP, when time is short


def risk(case: Case, plan: Plan, draws: int = USUAL_DRAWS, monitor: Monitor | None = None) -> Plan:
    """The plan again, with the chance of each order, the range of its profit, and the stands to measure.

    The case's time limit does not apply. Raises CaseError for bad input, or a case that is no longer the plan's. If
    the monitor is stopped, the draws so far are used; with too few of them it raises Stopped.
    """
    if not _LEAST_DRAWS <= draws <= _MOST_DRAWS or draws != int(draws):
        remedy = tr("Give a whole number from {low} to {high}.", low=_LEAST_DRAWS, high=amount(_MOST_DRAWS))
        raise CaseError.of(tr("The risk cannot be told from {count} draws.", count=draws), remedy)
    case = in_the_plans_names(case, plan)
    if errors_in(case.problems):
        raise CaseError(case.problems, case.readings)
    monitor = monitor or Monitor()
    monitor.time_limit = float("inf")
    ensure_compiled(monitor)
    with within_memory():
        return _risk(case, plan, int(draws), monitor)


@collecting_faults()
def _risk(case: Case, plan: Plan, draws: int, monitor: Monitor) -> Plan:
    monitor.stage(tr("Building the road network"))
    planned = planned_year(case, plan, monitor)
    factors = draw_factors(planned.case, planned.cut_rows, draws)
    drawer = YearDrawer(planned, plan, factors.max(axis=0, initial=1.0), pipeline.PARAMS.flows)

    monitor.stage(tr("Finding the plan's own flows again"))
    as_estimated = drawer.as_estimated(Deadline(monitor))
    if as_estimated is None:
        raise _no_flows(monitor)
    _require_same_profit(case, plan, as_estimated.profit, drawer.is_exact)

    years = _drawn_years(drawer, factors, monitor)
    tables = {
        "plan_summary": summary_table({**plan.summary, **risk_figures(planned, as_estimated, years)}),
        "plan_risk": risk_table(planned, years),
        "plan_measure": measuring_table(planned, plan, years),
    }
    return Plan({**plan.tables, **tables})


def _drawn_years(drawer: YearDrawer, factors: np.ndarray, monitor: Monitor) -> list[DrawnYear]:
    years: list[DrawnYear] = []
    began = monitor.elapsed
    for site_factors in factors:
        if years:  # the progress bar goes by time, so it is told when the last draw is likely to end
            monitor.time_limit = began + (monitor.elapsed - began) * len(factors) / len(years) or float("inf")
        monitor.stage(tr("Trying other volumes"))
        if (year := drawer.drawn(site_factors, Deadline(monitor))) is not None:
            years.append(year)
        elif monitor.stopped and len(years) >= _LEAST_DRAWS:
            break
        else:
            raise _no_flows(monitor)
    return years


def _no_flows(monitor: Monitor) -> Exception:
    """Flows always exist, since wood may be surplus. So the user has stopped the run, or HiGHS has failed."""
    return Stopped() if monitor.stopped else PlanFault(["no flows were found for a draw of the volumes"])


def _require_same_profit(case: Case, plan: Plan, profit: float, is_exact: bool) -> None:
    """With no errors, the flows that are found anew must earn what the plan's do.

    The very best flows can never earn less. They may earn a little more, if the plan's were only nearly the best.
    """
    revenue = plan.number("revenue")
    noise = _NOISE * revenue + _ROUNDING_M3 * max(1.0, *(order.price + order.short_m3 for order in case.orders))
    leeway = noise + _NEARLY_BEST * revenue
    if not -(noise if is_exact else leeway) <= profit - plan.profit <= leeway:
        message = tr(
            "With today's tables and settings, the plan's sites earn {now}, but the plan has {then}.",
            now=money(plan, profit),
            then=money(plan, plan.profit),
        )
        remedy = tr(
            "If a cost, a road or another input has changed, optimize again and use the new plan. "
            "If nothing has changed, please report this as a fault."
        )
        raise CaseError.of(message, remedy)
