"""A plan laid over the case as it is now, which may have gained its trucks since."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace

import numpy as np
import pandas as pd

from ..case.model import Case, Located, Order, Site, index_by_id
from ..case.parsing.cells import fold
from ..files.columns import to_days
from ..plan.tables import Plan
from ..problems import CaseError, Problem, Severity, errors_in
from ..solver.model.arrays import NONE
from ..text import date_span, iso, listing, tr

_SAME_M3 = 0.05
_RULE_SETTINGS = ("wait_days", "warm", "route_by_time", "snap_m", "skid_m", "max_access_m", "road_lag_days")


@dataclass(frozen=True)
class Matched:
    """`case` has the plan's patterns, just the wood left to cut, and no opening stock: the plan has that."""

    case: Case
    plan: Plan
    first: int  # the plan's first day
    last: int
    dates: dict[int, tuple[int, int]]  # by site that is cut

    def ready(self) -> dict[int, int]:
        """By corridor that is cut: the first day of its road."""
        builders = set(self.case.roads.built_by.tolist())
        lag = self.case.settings.road_lag_days
        return {site: end + lag + 1 for site, (_, end) in self.dates.items() if site in builders}


def rows_of(names: pd.Series, items: Sequence[Located | Order]) -> np.ndarray:
    """The position of each name among the items, or NONE."""
    index = index_by_id(items)
    found = {name: index.get(fold(name), NONE) for name in names.dropna().unique()}
    return np.asarray(names.map(found).fillna(NONE).to_numpy(int))


def match(case: Case, plan: Plan) -> Matched:
    """Raises CaseError if the case has errors, or is no longer the one that was planned."""
    if errors_in(case.problems):
        raise CaseError(case.problems, case.readings)
    first, last = plan.day("start"), plan.day("end")
    cut = plan["plan_sites"].query("selected == 1")
    rows, sites = rows_of(cut["site_id"], case.sites), list(case.sites)
    for row, pattern in zip(rows[rows != NONE], cut["pattern"].fillna("")[rows != NONE]):
        sites[row] = sites[row].cut_by(pattern)
    case = replace(case, sites=sites, opening=[])
    if problems := [*_other_days(case, first, last), *_gone(case, plan), *_other_volumes(case, cut, rows, first)]:
        raise CaseError(problems)
    if problems := [*_other_orders(case, plan), *_other_storages(case, plan)]:
        raise CaseError(problems)
    for row, volume, earlier, resumes in zip(rows, cut["volume"], cut["earlier"], cut["resumes"].notna()):
        if row != NONE and resumes and volume:
            left = {name: own * (1 - earlier / volume) for name, own in sites[row].yields.items()}
            sites[row] = replace(sites[row], yields=left)
    spans = zip(to_days(cut["resumes"].fillna(cut["start"])).tolist(), to_days(cut["end"]).tolist())
    return Matched(
        replace(case, sites=sites),
        plan,
        first,
        last,
        {row: span for row, span in zip(rows.tolist(), spans) if row != NONE},
    )


def _again() -> str:
    return tr("Optimize again, and make the trips from the new plan.")


def _other_days(case: Case, first: int, last: int) -> Iterator[Problem]:
    if first < case.settings.start or last > case.settings.end:
        message = tr(
            "The plan runs from {first} to {last}, but the orders and settings now give other days.",
            first=iso(first),
            last=iso(last),
        )
        yield Problem(Severity.ERROR, message, _again())


def _gone(case: Case, plan: Plan) -> Iterator[Problem]:
    flows = plan["plan_flows"]
    places = pd.concat([flows["origin"], flows["dest"]], ignore_index=True)
    kinds = pd.concat([flows["from_kind"], flows["to_kind"]], ignore_index=True)
    for table, items, names in (
        ("sites", case.sites, places[kinds == "site"]),
        ("mills", case.mills, places[kinds == "mill"]),
        ("storages", case.storages, places[kinds == "storage"]),
    ):
        if len(gone := names[rows_of(names, items) == NONE].unique()):  # type: ignore[arg-type]
            message = tr("The plan names {names}, which the table no longer has.", names=listing(gone))
            yield case.problem(Severity.ERROR, message, _again(), table)
    orders = plan["plan_orders"][plan["plan_orders"]["order_id"].isin(flows["order_id"])]
    if len(orders := orders[rows_of(orders["order_id"], case.orders) == NONE]):
        terms = (
            f"{order.order_id} ({order.mill_id}, {order.assortment}, {date_span(order.start, order.end)})"
            for order in orders.itertuples()
        )
        message = tr("The plan names {names}, which the table no longer has.", names=listing(terms))
        yield case.problem(Severity.ERROR, message, _again(), "orders")
    sales = flows[["order_id", "dest", "assortment"]].dropna().drop_duplicates()
    for row, mill, assortment in zip(rows_of(sales["order_id"], case.orders), sales["dest"], sales["assortment"]):
        order = case.orders[row]
        is_same = fold(case.mills[order.mill].id) == fold(mill) and fold(assortment) in map(fold, order.assortments)
        if row != NONE and not is_same:
            message = tr("In the plan, this order is for {name} at {mill}.", name=assortment, mill=mill)
            yield case.problem(Severity.ERROR, message, _again(), "orders", order)


def _other_volumes(case: Case, cut: pd.DataFrame, rows: np.ndarray, first: int) -> Iterator[Problem]:
    changed: list[Site] = [
        case.sites[row]
        for row, volume, end in zip(rows, cut["volume"], to_days(cut["end"]))
        if row != NONE and end >= first and abs(case.sites[row].volume - volume) > _SAME_M3
    ]
    if changed:
        message = tr(
            "The volumes of {names} have changed since the plan was made.", names=listing(site.id for site in changed)
        )
        yield case.problem(Severity.ERROR, message, _again(), "sites", changed[0])


def _other_orders(case: Case, plan: Plan) -> Iterator[Problem]:
    sales = plan["plan_flows"].groupby("order_id").agg(start=("start", "min"), end=("end", "max"))
    sales = sales.join(plan["plan_orders"].set_index("order_id")["delivered"])
    rows = rows_of(sales.index.to_series(), case.orders)
    for row, first, last, volume in zip(rows, to_days(sales["start"]), to_days(sales["end"]), sales["delivered"]):
        order = case.orders[row]
        if first < order.start or last > order.end or volume > order.volume + _SAME_M3:
            message = tr("The plan's wood no longer fits the volume or the dates of this order.")
            yield case.problem(Severity.ERROR, message, _again(), "orders", order)


def _other_storages(case: Case, plan: Plan) -> Iterator[Problem]:
    lanes = plan["plan_flows"].query("from_kind == 'site'")[["origin", "dest", "to_kind"]].drop_duplicates()
    stored = np.where(lanes["to_kind"] == "storage", rows_of(lanes["dest"], case.storages), NONE)
    for row, storage in sorted(set(zip(rows_of(lanes["origin"], case.sites).tolist(), stored.tolist()))):
        if (via := case.sites[row].storage) is not None and via != storage:
            message = tr(
                "Its wood must now go through {storage}, but in the plan it does not.", storage=case.storages[via].id
            )
            yield case.problem(Severity.ERROR, message, _again(), "sites", case.sites[row])


def milder_changes(matched: Matched) -> Iterator[Problem]:
    """Warnings. The trips obey the settings as they are now, and take the plan's word for which sites are cut."""
    case, plan = matched.case, matched.plan
    sites = (case.sites[row] for row, (start, _) in matched.dates.items() if start >= matched.first)
    if barred := [site for site in sites if site.excluded in ("field", "pin")]:
        message = tr("The plan cuts {names}, which are now excluded.", names=listing(site.id for site in barred))
        yield case.problem(Severity.WARNING, message, _again(), "sites", barred[0])
    then, now = dict(plan["plan_settings"][["key", "value"]].values), asdict(case.settings)
    if changed := [key for key in _RULE_SETTINGS if key in then and then[key] != str(now[key])]:
        message = tr("These settings have changed since the plan was made: {names}.", names=listing(changed))
        yield case.problem(Severity.WARNING, message, _again(), "settings")
