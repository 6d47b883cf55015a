"""The solver's hauls as the plan's flows: first by number, for the other tables to be made from, and then by name."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.places import NO_PLACE, SITE
from ..costs import HAUL_COST_FIELDS, Haul, haul_costs_per_m3
from ..network.hauling import hours_a_load, mean_payloads
from ..plan.tables import table
from ..solved import Solved
from ..solver.model.arrays import NONE, pick
from ..solver.model.unmerging import hauls_by_period

_LEAST_M3 = 5e-7


def numbered_flows(solved: Solved) -> pd.DataFrame:
    """A row for each flow, with its `volume`, `km`, `hours`, `truck_h`, `revenue`, costs, and these:

    - `origin`, `dest`: numbers in the case's `origins` and `destinations`. The opening stock that a storage keeps is a
      flow too, from NO_PLACE.
    - `order`: its row, or NONE into a storage.
    - `assortment`, `period`: their numbers.
    - `cut`: the day from which its wait at the roadside counts, or NaN if it is not from a site.
    """
    origin, lot, cut_period, assortment, period, node, haul_volume = hauls_by_period(solved.model, solved.solution)
    haul, order, volume = _dealt_to_orders(solved, node, period, haul_volume)
    flows = pd.DataFrame(
        {
            "origin": origin[haul],
            "dest": solved.model.network.nodes.place[node[haul]],
            "order": order,
            "assortment": assortment[haul],
            "period": period[haul],
            "cut": _cut_days(solved, origin, lot, cut_period)[haul],
            "volume": volume.round(6),
        }
    )
    keys = ["period", "origin", "assortment", "dest", "order", "cut"]
    return _with_figures(solved, flows[volume > _LEAST_M3].sort_values(keys, ignore_index=True))


def _dealt_to_orders(solved: Solved, node: np.ndarray, period: np.ndarray, volume: np.ndarray) -> list[np.ndarray]:
    """The haul, the order and the m³ of each flow, given the node that each haul enters.

    The orders behind one outlet take the same wood, so the solver does not say which gets whose. They are filled in
    turn, by the north-west corner rule: hauls of 30 and 50 m³ to orders of 60 and 20 give flows of 30, 30 and 20.
    """
    nodes, arcs = solved.model.network.nodes, solved.model.network.arcs
    into_storage = np.flatnonzero(nodes.is_pile[node])
    parts = [(into_storage, np.full(len(into_storage), NONE), volume[into_storage])]
    by_node = np.lexsort((period, node))
    for outlet in np.unique(node[~nodes.is_pile[node]]):
        hauls = by_node[slice(*np.searchsorted(node, [outlet, outlet + 1], sorter=by_node))]
        exits = np.arange(*np.searchsorted(arcs.tail, [outlet, outlet + 1]))
        arrived, taken = np.cumsum(volume[hauls]), np.cumsum(solved.solution.arc_volume[exits])
        breaks = np.unique(np.r_[0, arrived, taken].clip(max=min(arrived[-1], taken[-1])))
        haul = hauls[np.searchsorted(arrived, breaks[1:])]
        arc = exits[np.searchsorted(taken, breaks[1:])]
        parts.append((haul, arcs.order[arc], np.diff(breaks)))
    return [np.concatenate(column) for column in zip(*parts)]


def _cut_days(solved: Solved, origin: np.ndarray, lot: np.ndarray, period: np.ndarray) -> np.ndarray:
    """By haul: the first day of the period of its cut, or the day on which its opening stock was counted."""
    case, lots = solved.case, solved.model.network.lots
    counted_by_lot = np.zeros(len(lots.option), int)
    counted_by_lot[lots.option == NONE] = [stock.date or 0 for stock in case.opening]
    counted = pick(counted_by_lot, lot, 0)
    days = np.where(counted > 0, counted, solved.survey.period_starts[period])
    return np.where(case.origins.is_kind(SITE, origin), days, np.nan)


def _haul_costs(solved: Solved, flows: pd.DataFrame, km: np.ndarray) -> dict[str, np.ndarray]:
    """By field of plan_flows. A storage's opening stock is not hauled, and pays nothing."""
    case = solved.case
    leaves = solved.survey.period_starts[flows["period"]]
    warm_days = case.settings.warm_days(np.fmin(flows["cut"].to_numpy(), leaves), leaves)
    destination, volume = flows["dest"].to_numpy(), flows["volume"].to_numpy()
    costs = {field: np.zeros(len(flows)) for field in HAUL_COST_FIELDS}
    for assortment, name in enumerate(solved.formulation.assortments):
        hauled = np.flatnonzero((flows["assortment"] == assortment) & (flows["origin"] != NO_PLACE))
        haul = Haul(name, km[hauled], destination[hauled], warm_days[hauled])
        for field, per_m3 in haul_costs_per_m3(case, haul).items():
            costs[field][hauled] = per_m3 * volume[hauled]
    return costs


def _with_figures(solved: Solved, flows: pd.DataFrame) -> pd.DataFrame:
    case, routes = solved.case, solved.survey.routes
    origin, dest, order, period = (flows[name].to_numpy() for name in ("origin", "dest", "order", "period"))
    volume = flows["volume"].to_numpy()
    is_hauled = origin != NO_PLACE
    km = np.where(is_hauled, routes.km[routes.state[period], origin, dest], 0)
    driving = np.where(is_hauled, routes.hours[routes.state[period], origin, dest], 0)
    loads = volume / mean_payloads(case, solved.survey.period_starts)[period]
    return flows.assign(
        km=km,
        hours=driving.round(3),
        truck_h=np.where(is_hauled, hours_a_load(case, driving) * loads, 0),
        **_haul_costs(solved, flows, km),
        revenue=np.array([*(order.price for order in case.orders), 0.0])[order] * volume,
    )


def with_place_names(case: Case, flows: pd.DataFrame) -> pd.DataFrame:
    """Flows or hauls, with the ids and kinds of their `origin` and `dest` instead of the numbers."""
    origin, dest = flows["origin"].to_numpy(), flows["dest"].to_numpy()
    return flows.assign(
        origin=case.origins.id[origin],
        dest=case.destinations.id[dest],
        from_kind=case.origins.kind[origin],
        to_kind=case.destinations.kind[dest],
    )


def flow_table(solved: Solved, flows: pd.DataFrame) -> pd.DataFrame:
    flows = flows[flows["origin"] != NO_PLACE]
    starts = solved.survey.period_starts
    columns = with_place_names(solved.case, flows).assign(
        order_id=np.array([*(order.id for order in solved.case.orders), None], object)[flows["order"]],
        assortment=np.array(solved.formulation.assortments, object)[flows["assortment"]],
        start=starts[flows["period"]],
        end=starts[flows["period"] + 1] - 1,
    )
    return table("plan_flows", columns.round(dict.fromkeys([*HAUL_COST_FIELDS, "revenue"], 4)))
