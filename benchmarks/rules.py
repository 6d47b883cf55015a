"""What each of rules 12 to 16 is worth: a case with one of them turned off, and measures that need no rule."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..core import pipeline
from ..core.case.model import Case
from ..core.case.reading.folder import read_case
from ..core.files.columns import to_days
from ..core.plan.tables import Plan
from .bench import Bench
from .figures import Rows, million, shown

CASE, SECONDS = "working-198", 60


def _no_waiting(case: Case) -> Case:
    return replace(case, keepings={}, settings=replace(case.settings, wait_days=0, warm=""))


def _not_steady(case: Case) -> Case:
    return replace(case, orders=[replace(order, months=()) for order in case.orders])


def _free_trucks(case: Case) -> Case:
    """The table stays, so that the peak is counted in the same trucks."""
    return replace(case, settings=replace(case.settings, hire_hour=0.0))


def _free_crews(case: Case) -> Case:
    crews = [replace(crew, cost_m3=0.0) for crew in case.crews]
    return replace(case, crews=crews, settings=replace(case.settings, move_cost=0.0, move_cost_km=0.0))


def _first_pattern(case: Case) -> Case:
    return replace(case, sites=[replace(site, pattern="", patterns={}) for site in case.sites])


def _all_off(case: Case) -> Case:
    return _no_waiting(_not_steady(_free_trucks(_free_crews(_first_pattern(case)))))


TURNED_OFF: dict[str, Callable[[Case], Case]] = {
    "none": lambda case: case,
    "12, waiting": _no_waiting,
    "13, steady orders": _not_steady,
    "14, trucks": _free_trucks,
    "15, crews' costs": _free_crews,
    "16, patterns": _first_pattern,
    "all five": _all_off,
}


def unevenness(case: Case, plan: Plan) -> float:
    """The share of the steady orders' wood that would have to change its month for each to arrive at an even pace."""
    flows, astray, whole = plan["plan_flows"], 0.0, 0.0
    for order in (order for order in case.orders if order.months):
        loads = flows[flows["order_id"] == order.id]
        firsts, days = np.array([(month.start, month.end - month.start + 1) for month in order.months]).T
        got = np.bincount(np.searchsorted(firsts, to_days(loads["start"]), "right") - 1, loads["volume"], len(days))
        astray += np.maximum(got - got.sum() * days / days.sum(), 0).sum()
        whole += got.sum()
    return astray / whole if whole else 0.0


def rules(bench: Bench) -> Rows:
    yield "turned off", "profit, million", "gap", "surplus, m³", "uneven", "peak trucks", "moves, km"
    names = list(filter(bench.wants, TURNED_OFF))
    if not names or not bench.can_run(CASE, names[0]):
        return
    case = read_case(bench.cases[CASE], time_limit=bench.limit(SECONDS))
    for name in names:
        plan = pipeline.solve(TURNED_OFF[name](case))
        yield (
            name,
            million(plan.profit),
            shown(plan.number("final_gap"), ".2%"),
            f"{plan.number('surplus_volume'):,.0f}",
            f"{unevenness(case, plan):.0%}",
            f"{plan.number('peak_trucks'):.1f}",
            f"{plan.number('move_km'):,.0f}",
        )
