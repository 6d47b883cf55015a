"""Recomputes every figure that a user reads, from the case, the sites' dates and the flows' volumes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..network.survey import Survey
from ..plan.tables import to_days
from .ledger import ABSENT, M3, Ledger

_TENTHS, _CENTS = 0.1, 0.02  # the rounding of figures that are shown with one decimal, or with two
_VOLUME_NOISE = 1e-6  # the share by which the flows' volumes may be off, in all
_GAP = 2e-6


def compare(ledger: Ledger, table: str, slack: Any, **expected: Any) -> Iterator[str]:
    """Each keyword is a field. A blank must be expected as NaN."""
    for field, values in expected.items():
        stated = ledger.plan[table][field].to_numpy(float)
        values = np.broadcast_to(values, len(stated)) if np.ndim(values) == 0 else np.asarray(values, float)
        if len(stated) != len(values):
            yield f"{table} has {len(stated)} rows, not {len(values)}"
            return
        wrong = np.flatnonzero(~((abs(stated - values) <= slack) | (np.isnan(stated) & np.isnan(values))))
        if len(wrong):
            yield f"{table}.{field} is {stated[wrong[0]]:.2f} in row {wrong[0] + 1}, not {values[wrong[0]]:.2f}"


def _dearest(ledger: Ledger) -> float:
    """The most money that a m³ can stand for."""
    prices = [abs(ledger.case.settings.surplus_price), *(order.price for order in ledger.case.orders)]
    return max(prices) + float(np.nan_to_num(ledger.rate).max(initial=0))


def _money_slack(ledger: Ledger) -> float:
    return _TENTHS + _dearest(ledger) * (0.01 + _VOLUME_NOISE * ledger.volume.sum())


def flows(ledger: Ledger) -> Iterator[str]:
    yield from compare(ledger, "plan_flows", _CENTS, **ledger.money)
    if (abs(ledger.stock - ledger.stated_stock) > M3).any():
        yield "plan_stock does not follow from the flows"
    key = ["from_kind", "origin", "to_kind", "dest"]
    by_flows, by_hauls = (
        ledger.plan[name].groupby(key)[["volume", "cost"]].agg(["sum", "size"]) for name in ("plan_flows", "plan_hauls")
    )
    error = by_flows.sub(by_hauls, fill_value=0).abs()
    slack = _CENTS * (1 + by_flows["volume", "size"].reindex(error.index, fill_value=0))
    if any((error[field, "sum"] > slack).any() for field in ("volume", "cost")):
        yield "plan_hauls does not add up to the flows"


def places(ledger: Ledger) -> Iterator[str]:
    case, orders, total = ledger.case, ledger.plan["plan_orders"], ledger.total
    delivered = total(ledger.order, len(case.orders)) + orders["earlier"].to_numpy()
    yield from compare(ledger, "plan_orders", M3, delivered=delivered)
    yield from compare(
        ledger,
        "plan_orders",
        0,
        price=[row.price for row in case.orders],
        priority=[row.priority for row in case.orders],
    )
    if not case.settings.freeze:
        yield from compare(ledger, "plan_orders", M3, volume=[row.volume for row in case.orders], earlier=0)
    mill, mills = [row.mill for row in case.orders], len(case.mills)
    ordered, got = (np.bincount(mill, own, mills) for own in (orders["volume"], delivered))
    yield from compare(
        ledger,
        "plan_mills",
        _TENTHS,
        ordered=ordered,
        delivered=got,
        revenue=total(ledger.mill, mills, ledger.money["revenue"]),
    )
    shown = ledger.plan["plan_mills"]
    yield from compare(
        ledger, "plan_mills", _TENTHS, fill=100 * shown["delivered"] / shown["ordered"].where(shown["ordered"] > 0)
    )
    peak = ledger.stock.sum(axis=1).max(axis=1)
    put_in = total(ledger.into, len(case.storages)) + ledger.stock[:, :, 0].sum(axis=1)
    yield from compare(ledger, "plan_storages", _TENTHS + M3 * len(ledger.names) / 8, peak=peak, put_in=put_in)
    capacity = ledger.fleet_capacity if case.crews else np.nan
    yield from compare(ledger, "plan_periods", _TENTHS, volume=ledger.cut_volume @ ledger.part, capacity=capacity)
    limits = ledger.plan["plan_limits"]
    stated = set(map(tuple, limits.loc[limits["kind"] == "limit", ["name", "used", "available"]].to_numpy()))
    for limit in case.limits:
        own = limit.label, ledger.cut_volume[list(limit.sites)].sum(), limit.max_volume
        if not any(row[0] == own[0] and np.allclose(row[1:], own[1:], 0, _TENTHS) for row in stated):
            yield f"plan_limits is wrong for {limit.label}"


def _road_costs(ledger: Ledger, survey: Survey) -> np.ndarray:
    cost = np.zeros(len(ledger.case.sites))
    for work in survey.works:
        cost[work.corridor] += work.cost if work.corridor in ledger.dates else 0
    return cost


def _cutting_costs(ledger: Ledger) -> tuple[np.ndarray, np.ndarray]:
    """By site: by the m³, and fixed."""
    sites = ledger.case.sites
    fixed = [site.cost_fixed if at in ledger.dates else 0.0 for at, site in enumerate(sites)]
    return ledger.cut_volume * [site.cost_m3 for site in sites], np.array(fixed)


def sites(ledger: Ledger, survey: Survey) -> Iterator[str]:
    """What stored wood earns is shared out among the sites, so each is held to the least and the most that it could."""
    case, rows, count, money = ledger.case, ledger.plan["plan_sites"], len(ledger.case.sites), ledger.money
    sold, volume = ledger.total(ledger.site, count), np.array([site.volume for site in case.sites])
    yield from compare(
        ledger,
        "plan_sites",
        M3,
        sold=sold,
        volume=np.where([site.begun for site in case.sites], rows["volume"], volume),
    )
    yield from compare(ledger, "plan_sites", 0, month=rows["start"].dt.month.fillna(0))

    net = money["revenue"] - money["cost"] - money["yard_cost"]
    own = ledger.total(ledger.site, count, net) + case.settings.surplus_price * (ledger.cut_volume - sold)
    own -= sum(_cutting_costs(ledger)) + _road_costs(ledger, survey)
    onward = (ledger.out_of != ABSENT) & (ledger.volume > 0)
    per_m3, sort, is_sale = net[onward] / ledger.volume[onward], ledger.sort[onward], ledger.order[onward] != ABSENT
    most, least, transfer = np.zeros((3, len(ledger.names)))
    most[sort[is_sale]] = least[sort[is_sale]] = per_m3[is_sale]
    np.maximum.at(most, sort[is_sale], per_m3[is_sale])
    np.minimum.at(least, sort[is_sale], per_m3[is_sale])
    np.minimum.at(transfer, sort[~is_sale], per_m3[~is_sale])
    least += transfer * len(case.storages) * ledger.periods
    stored = np.where(ledger.into != ABSENT, ledger.volume, 0)
    low, high = (own + ledger.total(ledger.site, count, stored * worth[ledger.sort]) for worth in (least, most))
    slack = _TENTHS + _dearest(ledger) * (0.01 + _VOLUME_NOISE * sold)
    yield from compare(ledger, "plan_sites", slack, profit=np.clip(rows["profit"], low, high))
    error = abs(rows["profit"].sum() - own.sum() - net[onward].sum())
    if error > _money_slack(ledger) + _CENTS * len(ledger.dates) and not ledger.stock[:, :, 0].any():
        yield "the sites' profits do not add up"


def summary(ledger: Ledger, survey: Survey) -> Iterator[str]:
    case, plan, money = ledger.case, ledger.plan, ledger.money
    surplus = ledger.cut_volume.sum() - ledger.volume[ledger.site != ABSENT].sum()
    surplus += sum((case.opening or {}).values()) - ledger.stock[:, :, 0].sum()
    by_volume, fixed = _cutting_costs(ledger)
    is_corridor, roads = np.array([site.is_corridor for site in case.sites]), _road_costs(ledger, survey).sum()
    income = {"revenue": money["revenue"].sum(), "surplus_value": surplus * case.settings.surplus_price}
    costs = {
        "cutting_cost": by_volume.sum() + fixed[~is_corridor].sum(),
        "road_cost": roads + fixed[is_corridor].sum(),
        "haul_cost": money["cost"].sum(),
        "storage_cost": money["yard_cost"].sum(),
    }
    profit, slack = sum(income.values()) - sum(costs.values()), _money_slack(ledger)
    volumes = {"sites": len(ledger.dates), "volume": ledger.cut_volume.sum(), "surplus_volume": surplus}
    if case.crews:
        volumes["fleet_capacity"] = ledger.fleet_capacity.sum()
    for figures, allowed in (
        ({**income, **costs, "profit": profit}, slack),
        (volumes, _TENTHS + _VOLUME_NOISE * volumes["volume"]),
    ):
        for key, value in figures.items():
            if not abs(plan.number(key) - value) <= allowed:
                yield f"the stated {key} is {plan.number(key):.2f}, not {value:.2f}"
    works = plan["plan_works"]
    if abs(works.loc[works["kind"] == "build", "cost"].sum() - roads) > slack:
        yield "plan_works does not add up to the cost of the roads"
    season = float(plan.summary.get("season_profit", plan.profit))
    for prefix, reached in (("", season), ("final_", plan.profit)):
        bound = plan.number(f"{prefix}bound")
        scale = max(abs(bound), abs(reached), _CENTS)
        if not reached <= bound + slack:
            yield f"the {prefix}bound is below the profit"
        elif (
            not abs(plan.number(f"{prefix}gap") - max(bound - reached, 0) / scale)
            <= _GAP + (_CENTS + _GAP * _dearest(ledger)) / scale
        ):
            yield f"the {prefix}gap does not follow from the {prefix}bound"


def preparation(ledger: Ledger) -> Iterator[str]:
    rows, sites = ledger.plan["plan_prepare"], ledger.case.sites
    due = {
        (sites[at].id, start - ledger.case.settings.prepare_days)
        for at, (start, _) in ledger.dates.items()
        if not sites[at].begun
    }
    if set(zip(rows["site_id"], to_days(rows["date"]).tolist())) != due:
        yield "plan_prepare does not follow from the sites' dates"
