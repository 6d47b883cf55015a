"""What a run takes from the last plan: the work already done before the `freeze` day, and dates to prefer."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from ..case.cells import fold
from ..case.model import Case, Crew, Month, Order, Site, Stock, index_by_id
from ..case.problems import CaseError, Severity
from ..crews.schedule import Previous
from ..plan.tables import Plan, to_days
from ..solver.model.calendar import NOT_CUT
from ..text import iso, listing, tr
from .stock import PastFlows, dated_opening, with_opening


@dataclass(frozen=True)
class Past:
    started: dict[int, int] = field(default_factory=dict)  # site -> its first day
    cut: dict[int, float] = field(default_factory=dict)  # site -> m³ that `Site.yields` no longer holds
    delivered: dict[int, float] = field(default_factory=dict)  # order -> m³
    ordered: dict[int, float] = field(default_factory=dict)  # order -> its whole volume
    jobs: pd.DataFrame | None = None  # rows of plan_crews
    profit: float = 0.0
    first_day: int | None = None  # of the whole plan
    opening: Sequence[Stock] = ()  # the user's table, each row with the date that it is taken to have


def _chosen(case: Case, previous: Plan) -> dict[int, tuple[int, int]]:
    sites, index = previous["plan_sites"], index_by_id(case.sites)
    rows = zip(sites["site_id"], sites["selected"], to_days(sites["start"]).tolist(), to_days(sites["end"]).tolist())
    return {index[fold(name)]: (start, end) for name, selected, start, end in rows if selected and fold(name) in index}


def _patterns(previous: Plan) -> dict[str, str]:
    """By folded site id."""
    rows = previous["plan_sites"]
    return {fold(name): fold(pattern) for name, pattern in zip(rows["site_id"], rows["pattern"].fillna(""))}


def previous_dates(case: Case, cuts: list[Site], previous: Plan) -> Previous:
    """By index into `cuts`. A site whose pattern is gone has its first."""
    first, rows, patterns = case.settings.start, previous["plan_sites"], _patterns(previous)
    crew, index = index_by_id(case.crews), {}
    for at, site in enumerate(cuts):
        if (name := fold(site.id)) not in index or fold(site.pattern) == patterns.get(name):
            index[name] = at
    final = {
        index[fold(case.sites[site].id)]: max(0, a - first)
        for site, (a, b) in _chosen(case, previous).items()
        if b >= first and a <= case.settings.end
    }
    season = np.full(len(cuts), NOT_CUT)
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
        opening = dated_opening(case, None, settings.start)
        return with_opening(case, opening, None, settings.start), Past(opening=opening)
    if previous is None:
        raise CaseError.of(tr("There is no earlier plan to freeze."), tr("Optimize once first, or clear freeze."))
    began = pd.Timestamp(previous.summary["start"]).toordinal()
    if not began <= day <= settings.end:
        remedy = tr("Choose a day from {first} to {last}.", first=iso(began), last=iso(settings.end))
        raise CaseError.of(tr("The last plan cannot be frozen on {day}.", day=iso(day)), remedy)
    dates = {site: span for site, span in _chosen(case, previous).items() if span[0] < day}
    part = {site: _part_before(*span, day) for site, span in dates.items()}
    patterns, past = _patterns(previous), PastFlows(case, previous, day)
    whole = [
        site.cut_by(patterns.get(fold(site.id), "")) if at in dates else site for at, site in enumerate(case.sites)
    ]
    case, flows = replace(case, sites=whole), past.before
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
    this_month = _of_the_month(flows, "volume", day), _of_the_month(previous["plan_months"], "earlier", day)
    orders = [
        replace(
            order,
            volume=max(0.0, round(order.volume - delivered[at], 3)) if order.end >= day else 0.0,
            months=_months_left(order, *this_month, day),
        )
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
        problems=case.problems + [warning] * bool(lost),
    )
    cut = {site: case.sites[site].volume * share for site, share in part.items() if share < 1}
    ordered = {at: order.volume for at, order in enumerate(case.orders)}
    profit = _profit(case, previous, past, dates, began, day) - _other_costs(previous, began, day)
    started, opening = {site: span[0] for site, span in dates.items()}, dated_opening(case, previous, day)
    before = Past(started, cut, delivered, ordered, jobs, profit, settings.start, opening)
    return with_opening(rest, opening, past, settings.start), before


def _part_before(start: int, end: int, day: int) -> float:
    return min(1.0, max(0.0, (day - start) / (end - start + 1)))


def _frozen(site: Site, span: tuple[int, int], part: float, day: int) -> Site:
    left = site.yields if part == 1 else {name: volume * (1 - part) for name, volume in site.yields.items()}
    site = replace(site, yields=left, patterns={site.pattern: left} if site.patterns else {})
    if part == 1:
        return replace(site, done=span, mandatory=False, fixed_start=None, fixed_end=None)
    return replace(site, begun=True, cost_fixed=0.0, mandatory=True, excluded="", fixed_start=day, fixed_end=span[1])


def _months_left(order: Order, flows: pd.DataFrame, before: pd.DataFrame, day: int) -> tuple[Month, ...]:
    """`flows` are those of the month that holds `day`, before it; `before` is that month's plan_months."""
    months = [month for month in order.months if month.end >= day]
    if months and months[0].start < day:
        earlier = flows["volume"].get(fold(order.id), 0) + before["earlier"].get(fold(order.id), 0)
        months[0] = replace(months[0], start=day, earlier=float(earlier))
    return tuple(months)


def _of_the_month(rows: pd.DataFrame, field: str, day: int) -> pd.DataFrame:
    """A field's total by folded order id, over the rows that start in the month of `day`."""
    own = rows[rows["start"].dt.to_period("M") == pd.Period(iso(day), "M")]
    return own.groupby(own["order_id"].map(fold, na_action="ignore"))[[field]].sum()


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
    case: Case, previous: Plan, past: PastFlows, dates: dict[int, tuple[int, int]], began: int, day: int
) -> float:
    """What the last plan earns before `day`. A site's fixed and road costs fall on its first day."""
    works, flows, surplus_price = previous["plan_works"], past.before, case.settings.surplus_price
    roads = works.groupby(works["corridor"].map(fold, na_action="ignore"))["cost"].sum()
    profit = previous.number("frozen_profit") + (flows["revenue"] - flows["cost"] - flows["yard_cost"]).sum()
    profit -= flows["loss_cost"].sum() + surplus_price * past.cut_for_sale
    for at, (start, end) in dates.items():
        site = case.sites[at]
        volume = site.volume * (_part_before(start, end, day) - _part_before(start, end, began))
        profit += volume * (surplus_price - site.cost_m3) - (start >= began) * (
            site.cost_fixed + roads.get(fold(site.id), 0)
        )
    return float(profit)


def _other_costs(previous: Plan, began: int, day: int) -> float:
    """What the last plan pays before `day` in fines, for hired trucks, and for its crews and their moves."""
    months, periods, jobs = (
        previous[f"plan_{name}"].fillna({"short_cost": 0, "hire_cost": 0, "crew_cost": 0, "move_cost": 0})
        for name in ("months", "periods", "crews")
    )
    cost = months["short_cost"][to_days(months["end"]) < day].sum()
    for rows, name in ((periods, "hire_cost"), (jobs, "crew_cost")):
        for start, end, money in zip(to_days(rows["start"]), to_days(rows["end"]), rows[name]):
            cost += money * (_part_before(start, end, day) - _part_before(start, end, began))
    starts = to_days(jobs["start"])
    return float(cost + jobs["move_cost"][(began <= starts) & (starts < day)].sum())
