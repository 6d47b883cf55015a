"""Recomputes the profit of each site and of the plan, and checks the stated bounds and gaps against it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..network.survey import Survey
from .comparing import CENTS, TENTHS, compare, compare_summary
from .ledger import ABSENT, M3, Ledger

_VOLUME_NOISE = 1e-6  # the share by which the flows' volumes may be off, in all
_NOISE_M3 = 0.01  # a profit may be off, or pass its bound, by the worth of this much wood
_GAP_NOISE = 2e-6


def _dearest_m3(ledger: Ledger) -> float:
    """The most money that a m³ can stand for."""
    prices = [abs(ledger.case.settings.surplus_price), *(order.price for order in ledger.case.orders)]
    prices += [row.price for row in ledger.case.closing]
    return max(prices) + float(np.nan_to_num(ledger.tariff).max(initial=0))


def _money_slack(ledger: Ledger, volume: np.ndarray) -> np.ndarray:
    """By which rounding may put off the money from so many m³."""
    return TENTHS + _dearest_m3(ledger) * (_NOISE_M3 + _VOLUME_NOISE * volume)


def _road_costs(ledger: Ledger, survey: Survey) -> np.ndarray:
    """By site: of the roads that it builds."""
    cost = np.zeros(len(ledger.case.sites))
    for work in survey.works:
        if work.corridor in ledger.dates:
            cost[work.corridor] += work.cost
    return cost


def _cutting_costs(ledger: Ledger) -> tuple[np.ndarray, np.ndarray]:
    """By site: those by the m³, and the fixed ones."""
    sites = ledger.case.sites
    fixed = [site.cost_fixed if row in ledger.dates else 0.0 for row, site in enumerate(sites)]
    return ledger.cut_volume * [site.cost_m3 for site in sites], np.array(fixed)


def _forward_costs(ledger: Ledger) -> np.ndarray:
    """By site. All that is cut is brought to the road, whether it is sold or not."""
    km = np.array([site.forward_km for site in ledger.case.sites])
    return np.asarray(ledger.case.settings.forward_m3km * km * ledger.cut_volume)


def _crew_costs(ledger: Ledger) -> np.ndarray:
    """By site: its crews' own costs and their moves to it."""
    jobs = ledger.plan["plan_crews"]
    by_name = (jobs["crew_cost"] + jobs["move_cost"]).groupby(jobs["site_id"]).sum()
    return np.asarray(by_name.reindex(ledger.plan["plan_sites"]["site_id"], fill_value=0))


def _worth_in_storage(ledger: Ledger, net: np.ndarray, onward: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """By assortment: the least and the most that a m³ goes on to earn once it is in a storage.

    `net` is what each flow earns, and `onward` marks those that leave a storage. The most is that of the best sale or
    closing stock. The least is that of the worst, after the dearest transfer has been made between all the storages
    in every period.
    """
    per_m3 = net[onward] / ledger.volume[onward]
    assortment = ledger.assortment[onward]
    is_sale = ledger.order[onward] != ABSENT
    most, least, worst_transfer = np.zeros((3, len(ledger.assortments)))
    closing = [row for row, kept in zip(ledger.case.closing, ledger.kept) if kept > 0]
    closing = [row for row in closing if row.assortment in ledger.assortments]
    sold = np.append(assortment[is_sale], [ledger.assortments.index(row.assortment) for row in closing]).astype(int)
    earned = np.append(per_m3[is_sale], [row.price for row in closing])
    most[sold] = least[sold] = earned  # any one sale, to start from
    np.maximum.at(most, sold, earned)
    np.minimum.at(least, sold, earned)
    np.minimum.at(worst_transfer, assortment[~is_sale], per_m3[~is_sale])
    return least + worst_transfer * len(ledger.case.storages) * ledger.periods, most


def sites(ledger: Ledger, survey: Survey) -> Iterator[str]:
    """The figures of plan_sites.

    The plan shares out among the sites what their stored wood later earns. So each one's profit is only held between
    the least and the most that its share could be, while their sum is held exactly.
    """
    case, rows = ledger.case, ledger.plan["plan_sites"]
    count = len(case.sites)
    sold = ledger.total(ledger.site, count)
    standing = np.array([0.0 if site.done else site.volume for site in case.sites])
    yield from compare(ledger, "plan_sites", M3, sold=sold, volume=standing + rows["earlier"].to_numpy())
    effort = [site.effort for site in case.sites]
    yield from compare(ledger, "plan_sites", 0, month=rows["start"].dt.month.fillna(0), effort=effort)

    net = ledger.revenue - sum(cost.by_flow for cost in ledger.haul_costs)
    surplus = ledger.cut_volume + ledger.roadside_stock - sold
    direct_profit = ledger.total(ledger.site, count, net) + case.settings.surplus_price * surplus
    direct_profit -= _crew_costs(ledger) + _forward_costs(ledger)
    direct_profit -= sum(_cutting_costs(ledger)) + _road_costs(ledger, survey)

    onward = (ledger.from_storage != ABSENT) & (ledger.volume > 0)
    stored = np.where(ledger.to_storage != ABSENT, ledger.volume, 0)
    low, high = (
        direct_profit + ledger.total(ledger.site, count, stored * worth[ledger.assortment])
        for worth in _worth_in_storage(ledger, net, onward)
    )
    yield from compare(ledger, "plan_sites", _money_slack(ledger, sold), profit=np.clip(rows["profit"], low, high))

    error = abs(rows["profit"].sum() - direct_profit.sum() - net[onward].sum() - ledger.closing_value)
    has_opening_stock = ledger.stock[:, :, 0].any()  # in a storage, so that what it earns is no site's
    if error > _money_slack(ledger, ledger.volume.sum()) + CENTS * len(ledger.dates) and not has_opening_stock:
        yield "the sites' profits do not add up"


def summary(ledger: Ledger, survey: Survey) -> Iterator[str]:
    """The fines and the costs of trucks and crews are checked in their own tables, and only added up here."""
    case, plan = ledger.case, ledger.plan
    surplus = ledger.cut_volume.sum() - ledger.volume[ledger.site != ABSENT].sum()
    surplus += sum(stock.volume for stock in case.opening) - ledger.stock[:, :, 0].sum()
    by_volume, fixed = _cutting_costs(ledger)
    is_corridor = np.array([site.is_corridor for site in case.sites])
    roads = _road_costs(ledger, survey).sum()
    income = {
        "revenue": ledger.revenue.sum(),
        "surplus_value": surplus * case.settings.surplus_price,
        "closing_value": ledger.closing_value,
    }
    costs = {
        "cutting_cost": by_volume.sum() + fixed[~is_corridor].sum(),
        "forward_cost": _forward_costs(ledger).sum(),
        "road_cost": roads + fixed[is_corridor].sum(),
        **{cost.key: cost.by_flow.sum() for cost in ledger.haul_costs},
        "short_cost": plan["plan_months"]["short_cost"].sum(),
        "hire_cost": plan["plan_periods"]["hire_cost"].sum(),
        "crew_cost": plan["plan_crews"]["crew_cost"].sum(),
        "move_cost": plan["plan_crews"]["move_cost"].sum(),
    }
    profit = sum(income.values()) - sum(costs.values())
    slack = float(_money_slack(ledger, ledger.volume.sum()))
    yield from compare_summary(plan, slack, {**income, **costs, "profit": profit})

    volumes = {
        "sites": len(ledger.dates),
        "volume": ledger.cut_volume.sum(),
        "surplus_volume": surplus,
        "work": ledger.cut_work.sum(),
    }
    if case.crews:
        volumes["fleet_capacity"] = ledger.fleet_capacity.sum()
    yield from compare_summary(plan, TENTHS + _VOLUME_NOISE * volumes["volume"], volumes)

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
    dearest = _dearest_m3(ledger)
    season_profit = float(plan.summary.get("season_profit", plan.profit))
    for prefix, profit in (("", season_profit), ("final_", plan.profit)):
        bound = plan.number(f"{prefix}bound")
        bound_slack = CENTS + _NOISE_M3 * max(dearest, 1.0) + _GAP_NOISE * abs(profit)
        scale = max(abs(bound), abs(profit), CENTS)
        gap = max(bound - profit, 0) / scale
        gap_slack = _GAP_NOISE + (CENTS + _GAP_NOISE * dearest) / scale
        if not profit <= bound + bound_slack:
            yield f"the {prefix}bound is below the profit"
        elif not abs(plan.number(f"{prefix}gap") - gap) <= gap_slack:
            yield f"the {prefix}gap does not follow from the {prefix}bound"
