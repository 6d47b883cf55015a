"""The solver's arcs as named flows, and what follows from them: stock, and each site's earnings."""

from __future__ import annotations

import numpy as np
import pandas as pd
import shapely

from ..costs import HAUL_COST_FIELDS, Haul, haul_costs_per_m3
from ..network.hauling import hours_a_load, mean_payloads
from ..plan.tables import table
from ..solved import Solved
from ..solver.model.arrays import NONE, pick
from ..solver.model.unmerging import hauls_by_period

_LEAST_M3, _LEAST_STOCK_M3 = 5e-7, 0.005


def loads(solved: Solved) -> pd.DataFrame:
    """Every flow by index: `origin` and `dest` as the routes count them, `order` (-1 into a storage), `sort`, `period`.

    `cut` is a day, or NaN from a storage. A storage's opening stock appears with `origin` -1.
    """
    solution, nodes, arcs = solved.solution, solved.model.network.nodes, solved.model.network.arcs
    origin, lot, cut, sort, period, node, volume = hauls_by_period(solved.model, solution)
    into_storage = np.flatnonzero(nodes.is_pile[node])
    parts = [(into_storage, np.full(len(into_storage), NONE), volume[into_storage])]
    by_node = np.lexsort((period, node))
    for outlet in np.unique(node[~nodes.is_pile[node]]):
        # The orders of an outlet take the same wood, so they are filled in turn.
        own = by_node[slice(*np.searchsorted(node, [outlet, outlet + 1], sorter=by_node))]
        exits = np.arange(*np.searchsorted(arcs.tail, [outlet, outlet + 1]))
        arrived, taken = np.cumsum(volume[own]), np.cumsum(solution.arc_volume[exits])
        edges = np.unique(np.r_[0, arrived, taken].clip(max=min(arrived[-1], taken[-1])))
        load, order = np.searchsorted(arrived, edges[1:]), np.searchsorted(taken, edges[1:])
        parts.append((own[load], arcs.order[exits[order]], np.diff(edges)))
    load, order, volume = (np.concatenate(part) for part in zip(*parts))
    flows = pd.DataFrame(
        {
            "origin": origin[load],
            "dest": nodes.place[node[load]],
            "order": order,
            "sort": sort[load],
            "period": period[load],
            "cut": _cut_days(solved, origin, lot, cut)[load],
            "volume": volume.round(6),
        }
    )
    flows = flows[volume > _LEAST_M3].sort_values(
        ["period", "origin", "sort", "dest", "order", "cut"], ignore_index=True
    )
    return _priced(solved, flows)


def _cut_days(solved: Solved, origin: np.ndarray, lot: np.ndarray, period: np.ndarray) -> np.ndarray:
    """The day from which each haul's wait counts."""
    case, lots = solved.case, solved.model.network.lots
    counted = np.zeros(len(lots.site), int)
    counted[lots.site == NONE] = [stock.date or 0 for stock in case.opening]
    days = np.where(pick(counted, lot, 0) > 0, pick(counted, lot, 0), solved.survey.period_starts[period])
    return np.where((origin != NONE) & (origin < len(case.sites)), days, np.nan)


def _haul_costs(solved: Solved, flows: pd.DataFrame, km: np.ndarray) -> dict[str, np.ndarray]:
    """By field of plan_flows. A storage's opening stock is not hauled, and pays nothing."""
    case, leaves = solved.case, solved.survey.period_starts[flows["period"]]
    warm_days = case.settings.warm_days(np.fmin(flows["cut"].to_numpy(), leaves), leaves)
    destination, volume = flows["dest"].to_numpy(), flows["volume"].to_numpy()
    costs = {field: np.zeros(len(flows)) for field in HAUL_COST_FIELDS}
    for sort, name in enumerate(solved.formulation.assortments):
        hauled = np.flatnonzero((flows["sort"] == sort) & (flows["origin"] != NONE))
        haul = Haul(name, km[hauled], destination[hauled], warm_days[hauled])
        for field, per_m3 in haul_costs_per_m3(case, haul).items():
            costs[field][hauled] = per_m3 * volume[hauled]
    return costs


def _priced(solved: Solved, flows: pd.DataFrame) -> pd.DataFrame:
    case, routes = solved.case, solved.survey.routes
    origin, dest, order, period = (flows[name].to_numpy() for name in ("origin", "dest", "order", "period"))
    real, volume = origin >= 0, flows["volume"].to_numpy()
    km = np.where(real, routes.km[routes.state[period], origin, dest], 0)
    driving = np.where(real, routes.hours[routes.state[period], origin, dest], 0)
    loads = volume / mean_payloads(case, solved.survey.period_starts)[period]
    return flows.assign(
        km=km,
        hours=driving.round(3),
        truck_h=np.where(real, hours_a_load(case, driving) * loads, 0),
        **_haul_costs(solved, flows, km),
        revenue=np.array([*(order.price for order in case.orders), 0.0])[order] * volume,
    )


def named(solved: Solved, flows: pd.DataFrame) -> pd.DataFrame:
    """Flows or hauls with names in place of their `origin` and `dest`."""
    case, origin, dest = solved.case, flows["origin"].to_numpy(), flows["dest"].to_numpy()
    stores = [storage.id for storage in case.storages]
    return flows.assign(
        origin=np.array([item.id for item in case.sites] + stores, object)[origin],
        dest=np.array([item.id for item in case.mills] + stores, object)[dest],
        from_kind=np.array(["storage", "site"], object)[(origin < len(case.sites)).astype(int)],
        to_kind=np.array(["storage", "mill"], object)[(dest < len(case.mills)).astype(int)],
    )


def flow_table(solved: Solved, flows: pd.DataFrame) -> pd.DataFrame:
    flows, starts = flows[flows["origin"] >= 0], solved.survey.period_starts
    columns = named(solved, flows).assign(
        order_id=np.array([*(order.id for order in solved.case.orders), None], object)[flows["order"]],
        assortment=np.array(solved.formulation.assortments, object)[flows["sort"]],
        start=starts[flows["period"]],
        end=starts[flows["period"] + 1] - 1,
    )
    return table("plan_flows", columns.round(dict.fromkeys([*HAUL_COST_FIELDS, "revenue"], 4)))


def stock_levels(solved: Solved, flows: pd.DataFrame) -> np.ndarray:
    """(storages, assortments, periods + 1) m³ at the plan's start and at the end of each period."""
    case, model = solved.case, solved.model
    change = np.zeros((len(case.storages), len(solved.formulation.assortments), model.calendar.periods + 1))
    entering, leaving = flows[flows["order"] < 0], flows[flows["origin"] >= len(case.sites)]
    when = np.where(entering["origin"] < 0, 0, entering["period"] + 1)
    np.add.at(change, (entering["dest"] - len(case.mills), entering["sort"], when), entering["volume"].to_numpy())
    np.add.at(
        change,
        (leaving["origin"] - len(case.sites), leaving["sort"], leaving["period"] + 1),
        -leaving["volume"].to_numpy(),
    )
    stock = change.cumsum(axis=2)
    return np.where(stock > _LEAST_STOCK_M3, stock.round(3), 0)


def stock_table(solved: Solved, stock: np.ndarray) -> pd.DataFrame:
    storage, sort, period = np.nonzero(stock)
    return table(
        "plan_stock",
        {
            "storage_id": [solved.case.storages[index].id for index in storage],
            "assortment": [solved.formulation.assortments[index] for index in sort],
            "end": solved.survey.period_starts[period] - 1,
            "volume": stock[storage, sort, period],
        },
    )


def roadside_table(solved: Solved, flows: pd.DataFrame) -> pd.DataFrame:
    """The wood that awaits its haul at each period's end, where its site joins the road. Surplus is not counted."""
    case, starts = solved.case, solved.survey.period_starts
    flows = flows[flows["cut"].notna()]
    change = np.zeros((len(case.sites), len(starts) - 1))
    cut = np.maximum(np.searchsorted(starts, flows["cut"], "right") - 1, 0)
    np.add.at(change, (flows["origin"], cut), flows["volume"].to_numpy())
    np.subtract.at(change, (flows["origin"], flows["period"]), flows["volume"].to_numpy())
    stock = change.cumsum(axis=1)
    site, period = np.nonzero(stock > _LEAST_STOCK_M3)
    columns = {
        "site_id": [case.sites[index].id for index in site],
        "start": starts[period],
        "end": starts[period + 1] - 1,
        "volume": stock[site, period].round(3),
    }
    spots = shapely.points(solved.survey.graph.points()[solved.survey.nodes["sites"][site]])
    return table("plan_roadside", columns, case.plane.output(spots), case.plane.output_wkt)


def site_earnings(solved: Solved, flows: pd.DataFrame) -> np.ndarray:
    """(sites,) revenue less waiting, hauling and storage. Stored wood earns its pile's average."""
    case, sorts = solved.case, len(solved.formulation.assortments)
    origin, sort, volume = (flows[name].to_numpy() for name in ("origin", "sort", "volume"))
    net = (flows["revenue"] - flows[HAUL_COST_FIELDS].sum(axis=1)).to_numpy()
    piles, leaving = len(case.storages) * sorts, origin >= len(case.sites)
    source = ((origin - len(case.sites)) * sorts + sort)[leaving]
    target = np.where(flows["order"] < 0, (flows["dest"] - len(case.mills)) * sorts + sort, -1)
    worth, out = np.zeros(piles + 1), np.bincount(source, volume[leaving], piles)
    for _ in range(100 if (target[leaving] >= 0).any() else 1):  # transfers pass worth from pile to pile
        worth[:-1] = np.bincount(source, (net + volume * worth[target])[leaving], piles) / np.maximum(out, 1e-12)
    from_site = (origin >= 0) & ~leaving
    return np.bincount(origin[from_site], (net + volume * worth[target])[from_site], len(case.sites))
