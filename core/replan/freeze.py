"""What a run takes from the last plan: the work already done before the `freeze` day, and dates to prefer."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from ..case.cells import fold
from ..case.model import Case, Crew, Site, index_by_id
from ..case.names import Assortments
from ..case.problems import CaseError, Severity
from ..crews.schedule import Previous
from ..plan.tables import Plan, to_days
from ..solver.model.calendar import NOT_CUT
from ..text import iso, listing, tr


@dataclass(frozen=True)
class Past:
    started: dict[int, int] = field(default_factory=dict)  # site -> its first day
    cut: dict[int, float] = field(default_factory=dict)  # site -> m³ that `Site.yields` no longer holds
    delivered: dict[int, float] = field(default_factory=dict)  # order -> m³
    ordered: dict[int, float] = field(default_factory=dict)  # order -> its whole volume
    jobs: pd.DataFrame | None = None  # rows of plan_crews
    profit: float = 0.0
    first_day: int | None = None  # of the whole plan


def _chosen(case: Case, previous: Plan) -> dict[int, tuple[int, int]]:
    sites, index = previous["plan_sites"], index_by_id(case.sites)
    rows = zip(sites["site_id"], sites["selected"], to_days(sites["start"]).tolist(), to_days(sites["end"]).tolist())
    return {index[fold(name)]: (start, end) for name, selected, start, end in rows if selected and fold(name) in index}


def previous_dates(case: Case, previous: Plan) -> Previous:
    first, rows = case.settings.start, previous["plan_sites"]
    crew, index = index_by_id(case.crews), index_by_id(case.sites)
    final = {
        site: max(0, a - first)
        for site, (a, b) in _chosen(case, previous).items()
        if b >= first and a <= case.settings.end
    }
    season = np.full(len(case.sites), NOT_CUT)
    for name, day in zip(map(fold, rows["site_id"]), to_days(rows["season"]).tolist()):
        if name in index and day:
            season[index[name]] = day - first if first <= day <= case.settings.end else final.get(index[name], NOT_CUT)
    jobs = zip(map(fold, previous["plan_crews"]["crew_id"]), map(fold, previous["plan_crews"]["site_id"]))
    known = [(crew[name], index[site]) for name, site in jobs if name in crew and site in index]
    return Previous(season, {site: (own, final[site]) for own, site in known if site in final})


def freeze(case: Case, previous: Plan | None) -> tuple[Case, Past]:
    """The rest of the year as a case of its own. Without a `freeze` setting, the case as it is."""
    day, settings = case.settings.freeze, case.settings
    if day is None or day <= settings.start:
        return case, Past()
    if previous is None:
        raise CaseError.of(tr("There is no earlier plan to freeze."), tr("Optimize once first, or clear freeze."))
    began = pd.Timestamp(previous.summary["start"]).toordinal()
    if not began <= day <= settings.end:
        remedy = tr("Choose a day from {first} to {last}.", first=iso(began), last=iso(settings.end))
        raise CaseError.of(tr("The last plan cannot be frozen on {day}.", day=iso(day)), remedy)
    dates = {site: span for site, span in _chosen(case, previous).items() if span[0] < day}
    part = {site: _part_before(*span, day) for site, span in dates.items()}
    flows = _flows_before(previous, day)
    sites = [_frozen(site, dates[at], part[at], day) if at in dates else site for at, site in enumerate(case.sites)]
    limits = [
        replace(
            limit,
            max_volume=max(
                limit.max_volume - sum(case.sites[s].volume * part.get(s, 0) for s in limit.sites),
                sum(sites[s].volume for s in limit.sites if sites[s].begun),
            ),
        )
        for limit in case.limits
    ]
    served: dict[str, float] = defaultdict(float)
    for name, volume in [
        *zip(flows["order_id"], flows["volume"]),
        *previous["plan_orders"][["order_id", "earlier"]].values,
    ]:
        served[fold(name or "")] += volume
    delivered = {at: served[fold(order.id)] for at, order in enumerate(case.orders)}
    orders = [
        replace(order, volume=max(0.0, round(order.volume - delivered[at], 3)) if order.end >= day else 0.0)
        for at, order in enumerate(case.orders)
    ]
    jobs = previous["plan_crews"][to_days(previous["plan_crews"]["start"]) < day]
    old, known = previous["plan_sites"], {fold(site.id) for site in case.sites}
    lost = [
        name
        for name in old["site_id"][(old["selected"] == 1) & (to_days(old["start"]) < day)]
        if fold(name) not in known
    ]
    message = tr("These sites were cut before the freeze but are not in the layer now: {names}.", names=listing(lost))
    warning = case.problem(
        Severity.WARNING, message, tr("Put them back, so that they count towards the limits."), "sites"
    )
    rest = replace(
        case,
        settings=replace(settings, start=day),
        sites=sites,
        limits=limits,
        orders=orders,
        crews=[_worked(case, crew, jobs, day) for crew in case.crews],
        opening=_stock(case, previous, flows, began) if case.opening is None else case.opening,
        problems=case.problems + [warning] * bool(lost),
    )
    cut = {site: case.sites[site].volume * share for site, share in part.items() if share < 1}
    ordered = {at: order.volume for at, order in enumerate(case.orders)}
    profit = _profit(case, previous, flows, dates, began, day)
    return rest, Past(
        {site: span[0] for site, span in dates.items()}, cut, delivered, ordered, jobs, profit, settings.start
    )


def _part_before(start: int, end: int, day: int) -> float:
    return min(1.0, max(0.0, (day - start) / (end - start + 1)))


def _frozen(site: Site, span: tuple[int, int], part: float, day: int) -> Site:
    if part == 1:
        return replace(site, done=span, mandatory=False, fixed_start=None, fixed_end=None)
    left = {name: volume * (1 - part) for name, volume in site.yields.items()}
    return replace(
        site, begun=True, yields=left, cost_fixed=0.0, mandatory=True, excluded="", fixed_start=day, fixed_end=span[1]
    )


def _flows_before(previous: Plan, day: int) -> pd.DataFrame:
    """The flows before `day`. In the period that holds it, each has the part that its days of work had."""
    flows = previous["plan_flows"][to_days(previous["plan_flows"]["start"]) < day].copy()
    first, last = to_days(flows["start"]), to_days(flows["end"])
    sites = previous["plan_sites"].set_index("site_id").reindex(flows["origin"])
    from_site = (flows["from_kind"] == "site").to_numpy()
    first = np.where(from_site, np.maximum(first, to_days(sites["start"])), first)
    last = np.where(from_site, np.minimum(last, to_days(sites["end"])), last)
    for name in ("volume", "cost", "yard_cost", "revenue"):
        flows[name] *= np.clip((day - first) / (last - first + 1), 0, 1)
    return flows


def _stock(case: Case, previous: Plan, flows: pd.DataFrame, began: int) -> dict[tuple[int, str], float]:
    stock: dict[tuple[str, str], float] = defaultdict(float)
    opening = previous["plan_stock"][to_days(previous["plan_stock"]["end"]) < began]
    for rows, place, sign in (
        (opening, "storage_id", 1),
        (flows[flows["to_kind"] == "storage"], "dest", 1),
        (flows[flows["from_kind"] == "storage"], "origin", -1),
    ):
        for storage, name, volume in zip(rows[place], rows["assortment"], rows["volume"]):
            stock[fold(storage), name] += sign * volume
    index, spelt = index_by_id(case.storages), Assortments()
    for order in case.orders:
        for name in order.assortments:
            spelt(name)
    return {
        (index[s], spelt(name)): round(volume, 3) for (s, name), volume in stock.items() if s in index and volume > 0.01
    }


def _worked(case: Case, crew: Crew, jobs: pd.DataFrame, day: int) -> Crew:
    """The crew where its last job left it, with what remains of its caps."""
    index, caps, at_site = index_by_id(case.sites), dict(crew.methods or {}), None
    own = jobs[[fold(name) == fold(crew.id) for name in jobs["crew_id"]]].sort_values("start") if len(jobs) else jobs
    for name, start, end, volume in zip(own["site_id"], to_days(own["start"]), to_days(own["end"]), own["volume"]):
        at_site = index.get(fold(name))
        if at_site is not None and (method := case.sites[at_site].method) in caps:
            caps[method] = max(1e-3, caps[method] - volume * _part_before(start, end, day) + 1e-3)
    return replace(crew, methods=caps or None, at_site=at_site)


def _profit(
    case: Case, previous: Plan, flows: pd.DataFrame, dates: dict[int, tuple[int, int]], began: int, day: int
) -> float:
    """What the last plan earns before `day`. A site's fixed and road costs fall on its first day."""
    works, surplus_price = previous["plan_works"], case.settings.surplus_price
    roads = works.groupby(works["corridor"].map(fold, na_action="ignore"))["cost"].sum()
    profit = previous.number("frozen_profit") + (flows["revenue"] - flows["cost"] - flows["yard_cost"]).sum()
    profit -= surplus_price * flows["volume"][flows["from_kind"] == "site"].sum()
    for at, (start, end) in dates.items():
        site = case.sites[at]
        volume = site.volume * (_part_before(start, end, day) - _part_before(start, end, began))
        profit += volume * (surplus_price - site.cost_m3) - (start >= began) * (
            site.cost_fixed + roads.get(fold(site.id), 0)
        )
    return float(profit)
