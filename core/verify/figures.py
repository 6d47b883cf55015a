"""Recomputes every figure that a user reads, from the case, the sites' dates and the flows' volumes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ..files.columns import to_days
from ..network.survey import Survey
from .comparing import CENTS, TENTHS, compare
from .ledger import ABSENT, M3, Ledger

_VOLUME_NOISE = 1e-6  # the share by which the flows' volumes may be off, in all
_GAP, _KM = 2e-6, 0.001
_BOUND_NOISE_M3 = 0.01  # a plan may pass its bound by the worth of this much wood


def _dearest(ledger: Ledger) -> float:
    """The most money that a m³ can stand for."""
    prices = [abs(ledger.case.settings.surplus_price), *(order.price for order in ledger.case.orders)]
    return max(prices) + float(np.nan_to_num(ledger.rate).max(initial=0))


def _money_slack(ledger: Ledger) -> float:
    return TENTHS + _dearest(ledger) * (0.01 + _VOLUME_NOISE * ledger.volume.sum())


def flows(ledger: Ledger) -> Iterator[str]:
    costs = {cost.field: cost.by_flow for cost in ledger.haul_costs}
    yield from compare(ledger, "plan_flows", CENTS, revenue=ledger.revenue, **costs)
    if (abs(ledger.stock - ledger.stated_stock) > M3).any():
        yield "plan_stock does not follow from the flows"
    key = ["from_kind", "origin", "to_kind", "dest"]
    by_flows, by_hauls = (
        ledger.plan[name].groupby(key)[["volume", "cost"]].agg(["sum", "size"]) for name in ("plan_flows", "plan_hauls")
    )
    error = by_flows.sub(by_hauls, fill_value=0).abs()
    slack = CENTS * (1 + by_flows["volume", "size"].reindex(error.index, fill_value=0))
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
        TENTHS,
        ordered=ordered,
        delivered=got,
        revenue=total(ledger.mill, mills, ledger.revenue),
    )
    shown = ledger.plan["plan_mills"]
    yield from compare(
        ledger, "plan_mills", TENTHS, fill=100 * shown["delivered"] / shown["ordered"].where(shown["ordered"] > 0)
    )
    peak = ledger.stock.sum(axis=1).max(axis=1)
    put_in = total(ledger.into, len(case.storages)) + ledger.stock[:, :, 0].sum(axis=1)
    yield from compare(ledger, "plan_storages", TENTHS + M3 * len(ledger.names) / 8, peak=peak, put_in=put_in)
    capacity = ledger.fleet_capacity if case.crews else np.nan
    yield from compare(
        ledger,
        "plan_periods",
        TENTHS,
        volume=ledger.cut_volume @ ledger.part,
        work=ledger.cut_work @ ledger.part,
        capacity=capacity,
    )
    limits = ledger.plan["plan_limits"]
    stated = set(map(tuple, limits.loc[limits["kind"] == "limit", ["name", "used", "available"]].to_numpy()))
    for limit in case.limits:
        own = limit.label, ledger.cut_volume[list(limit.sites)].sum(), limit.max_volume
        if not any(row[0] == own[0] and np.allclose(row[1:], own[1:], 0, TENTHS) for row in stated):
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
    case, rows, count = ledger.case, ledger.plan["plan_sites"], len(ledger.case.sites)
    sold, volume = ledger.total(ledger.site, count), np.array([site.volume for site in case.sites])
    yield from compare(
        ledger,
        "plan_sites",
        M3,
        sold=sold,
        volume=np.where([bool(site.done) for site in case.sites], 0, volume) + rows["earlier"].to_numpy(),
    )
    effort = [site.effort for site in case.sites]
    yield from compare(ledger, "plan_sites", 0, month=rows["start"].dt.month.fillna(0), effort=effort)

    net = ledger.revenue - sum(cost.by_flow for cost in ledger.haul_costs)
    surplus, jobs = ledger.cut_volume + ledger.roadside_stock - sold, ledger.plan["plan_crews"]
    own = ledger.total(ledger.site, count, net) + case.settings.surplus_price * surplus
    own -= (
        (jobs["crew_cost"] + jobs["move_cost"])
        .groupby(jobs["site_id"])
        .sum()
        .reindex(rows["site_id"], fill_value=0)
        .to_numpy()
    )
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
    slack = TENTHS + _dearest(ledger) * (0.01 + _VOLUME_NOISE * sold)
    yield from compare(ledger, "plan_sites", slack, profit=np.clip(rows["profit"], low, high))
    error = abs(rows["profit"].sum() - own.sum() - net[onward].sum())
    if error > _money_slack(ledger) + CENTS * len(ledger.dates) and not ledger.stock[:, :, 0].any():
        yield "the sites' profits do not add up"


def yields(ledger: Ledger) -> Iterator[str]:
    sites, rows = ledger.case.sites, ledger.plan["plan_yields"]
    error = Counter({(sites[at].id, name): own for at in ledger.dates for name, own in sites[at].yields.items()})
    error.subtract(rows.groupby(["site_id", "assortment"])["volume"].sum().to_dict())
    if any(abs(own) > M3 for own in error.values()):
        yield "plan_yields is not the wood of the sites that are cut"


def summary(ledger: Ledger, survey: Survey) -> Iterator[str]:
    """The fines and the costs of trucks and crews are checked in their own tables, and only added up here."""
    case, plan = ledger.case, ledger.plan
    surplus = ledger.cut_volume.sum() - ledger.volume[ledger.site != ABSENT].sum()
    surplus += sum(stock.volume for stock in case.opening) - ledger.stock[:, :, 0].sum()
    by_volume, fixed = _cutting_costs(ledger)
    is_corridor, roads = np.array([site.is_corridor for site in case.sites]), _road_costs(ledger, survey).sum()
    income = {"revenue": ledger.revenue.sum(), "surplus_value": surplus * case.settings.surplus_price}
    costs = {
        "cutting_cost": by_volume.sum() + fixed[~is_corridor].sum(),
        "road_cost": roads + fixed[is_corridor].sum(),
        **{cost.key: cost.by_flow.sum() for cost in ledger.haul_costs},
        "short_cost": plan["plan_months"]["short_cost"].sum(),
        "hire_cost": plan["plan_periods"]["hire_cost"].sum(),
        "crew_cost": plan["plan_crews"]["crew_cost"].sum(),
        "move_cost": plan["plan_crews"]["move_cost"].sum(),
    }
    profit, slack = sum(income.values()) - sum(costs.values()), _money_slack(ledger)
    volumes = {
        "sites": len(ledger.dates),
        "volume": ledger.cut_volume.sum(),
        "surplus_volume": surplus,
        "work": ledger.cut_work.sum(),
    }
    if case.crews:
        volumes["fleet_capacity"] = ledger.fleet_capacity.sum()
    for figures, allowed in (
        ({**income, **costs, "profit": profit}, slack),
        (volumes, TENTHS + _VOLUME_NOISE * volumes["volume"]),
    ):
        for key, value in figures.items():
            if not abs(plan.number(key) - value) <= allowed:
                yield f"the stated {key} is {plan.number(key):.2f}, not {value:.2f}"
    works = plan["plan_works"]
    if abs(works.loc[works["kind"] == "build", "cost"].sum() - roads) > slack:
        yield "plan_works does not add up to the cost of the roads"


def proof(ledger: Ledger) -> Iterator[str]:
    """A plan states all its bounds and gaps, or else none."""
    plan = ledger.plan
    if not any(plan.summary[key] for key in ("bound", "gap", "final_bound", "final_gap")):
        if plan.status in ("optimal", "gap_reached"):
            yield f"the status is {plan.status}, but there is no bound"
        return
    season = float(plan.summary.get("season_profit", plan.profit))
    for prefix, reached in (("", season), ("final_", plan.profit)):
        bound = plan.number(f"{prefix}bound")
        scale = max(abs(bound), abs(reached), CENTS)
        noise = CENTS + _BOUND_NOISE_M3 * max(_dearest(ledger), 1.0) + _GAP * abs(reached)
        if not reached <= bound + noise:
            yield f"the {prefix}bound is below the profit"
        elif (
            not abs(plan.number(f"{prefix}gap") - max(bound - reached, 0) / scale)
            <= _GAP + (CENTS + _GAP * _dearest(ledger)) / scale
        ):
            yield f"the {prefix}gap does not follow from the {prefix}bound"


def upkeep(ledger: Ledger) -> Iterator[str]:
    """Against the road works, which list each road that is kept open in each period."""
    rows, works = ledger.plan["plan_upkeep"], ledger.plan["plan_works"].query("kind == 'keep_open'")
    listed = {(road, month) for road, months in zip(rows["road_id"], rows["months"]) for month in months.split(";")}
    used = works[["road_id", "start"]].assign(start=works["start"].to_numpy().astype("datetime64[M]").astype(str))
    if listed != set(used.itertuples(index=False, name=None)):
        yield "plan_upkeep does not list the roads and months in use"
    whole = rows["upkeep_km"] * (rows["km"] + _KM)
    yield from compare(
        ledger,
        "plan_upkeep",
        CENTS,
        count=rows["months"].str.count(";") + 1,
        cost=np.clip(rows["cost"], 0, whole * rows["count"]),
    )
    if not abs(ledger.plan.number("upkeep_cost") - rows["cost"].sum()) <= TENTHS:
        yield f"the stated upkeep_cost is {ledger.plan.number('upkeep_cost'):.2f}, not {rows['cost'].sum():.2f}"


def preparation(ledger: Ledger) -> Iterator[str]:
    rows, sites = ledger.plan["plan_prepare"], ledger.case.sites
    due = {
        (sites[at].id, start - ledger.case.settings.prepare_days)
        for at, (start, _) in ledger.dates.items()
        if not sites[at].begun
    }
    if set(zip(rows["site_id"], to_days(rows["date"]).tolist())) != due:
        yield "plan_prepare does not follow from the sites' dates"
