"""Every cost in a plan's profit. The summary, the report, Compare and re-planning all go by `COSTS`.

A cost that each hauled m³ pays has a `HaulCost`. Its rate reaches the solver, the reasons and a column of plan_flows.
The verifier does not read this module: it has formulas of its own, in `verify/ledger.py`.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .case.model import Case
from .case.places import STORAGE
from .network.routes import haul_rate
from .text import later


class Haul(NamedTuple):
    """Some hauls of one assortment. The arrays broadcast against each other.

    It has no date, since the solver prices a haul once for many periods. Nor may a rate depend on the case's first day,
    which a re-plan moves.
    """

    assortment: str
    km: np.ndarray  # inf where there is no way
    destination: np.ndarray  # a number in the case's `destinations`
    warm_days: np.ndarray | int = 0  # at the roadside before it. The solver gives 0, and adds rule 12's loss itself


@dataclass(frozen=True)
class Cost:
    key: str  # in plan_summary
    title: str
    table: str = ""  # of the plan, and the field that adds up to it. With none, `assembly/summary.py` works it out
    field: str = ""  # at most ten characters
    is_usual: bool = False  # it is shown even if it is nil


@dataclass(frozen=True)
class HaulCost(Cost):
    table: str = "plan_flows"
    label: str = ""  # of the field, if that is not the title
    per_m3: Callable[[Case, Haul], np.ndarray | float] = lambda case, haul: 0.0  # inf bars the haul


def _tariff(case: Case, haul: Haul) -> np.ndarray:
    return haul_rate(case.tariffs, haul.assortment, haul.km)


def _entering_a_storage(case: Case, haul: Haul) -> np.ndarray:
    rates = np.zeros(len(case.destinations))
    rates[case.destinations.numbers(STORAGE)] = [storage.cost_m3 for storage in case.storages]
    return np.asarray(rates[haul.destination])


def _loss_at_the_roadside(case: Case, haul: Haul) -> np.ndarray | float:
    return case.keeping(haul.assortment).loss_m3day * haul.warm_days


# fmt: off
CUTTING = Cost("cutting_cost", later("Cutting"), is_usual=True)
FORWARDING = Cost("forward_cost", later("Forwarding"))
HAULING = HaulCost("haul_cost", later("Hauling"), field="cost", label=later("Haul cost"), per_m3=_tariff, is_usual=True)
ROAD_BUILDING = Cost("road_cost", later("Road building"), is_usual=True)
COSTS = (  # in the order in which they are shown
    CUTTING,
    FORWARDING,
    HAULING,
    ROAD_BUILDING,
    HaulCost("storage_cost", later("Storage"), field="yard_cost", label=later("Storage cost"),
             per_m3=_entering_a_storage, is_usual=True),
    HaulCost("loss_cost", later("Loss at the roadside"), field="loss_cost", per_m3=_loss_at_the_roadside),
    Cost("short_cost", later("Fines for short months"), "plan_months", "short_cost"),
    Cost("hire_cost", later("Hired trucks"), "plan_periods", "hire_cost"),
    Cost("crew_cost", later("Crews' own costs"), "plan_crews", "crew_cost"),
    Cost("move_cost", later("Moving the crews"), "plan_crews", "move_cost"),
)
# fmt: on
HAUL_COSTS = tuple(cost for cost in COSTS if isinstance(cost, HaulCost))
HAUL_COST_FIELDS = [cost.field for cost in HAUL_COSTS]


def haul_costs_per_m3(case: Case, haul: Haul) -> dict[str, np.ndarray]:
    """By field of plan_flows."""
    shape = np.broadcast(haul.km, haul.destination).shape
    return {cost.field: np.broadcast_to(cost.per_m3(case, haul), shape) for cost in HAUL_COSTS}
