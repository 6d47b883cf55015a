"""The entries of a re-plan whose file has no plan_past, rebuilt from its totals."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import pandas as pd

from ..case.model import Case
from ..files.columns import to_days
from ..network.survey import Survey
from ..plan.tables import Plan
from .balance import balance
from .entries import (
    CUT,
    DELIVERY,
    OPENING,
    OTHER,
    PILE,
    PLAN,
    SITE_COST,
    STOCK,
    entries,
    joined,
    month_of,
    part_before,
    profit,
    respelt,
)
from .months import fines
from .standing_in import kept_in_storages, spells_before
from .stock import opened_with


def rebuilt_past(case: Case, plan: Plan, land: Callable[[], Survey]) -> pd.DataFrame:
    """One entry holds the money that the others leave unexplained, so that they add up to `frozen_profit`."""
    first, sites = plan.day("start"), pd.DataFrame(plan["plan_sites"].query("frozen == 1"))
    columns = sites[["volume", "pattern"]].assign(
        origin=sites["site_id"], start=to_days(sites["start"]), end=to_days(sites["end"])
    )
    cuts = spells_before(case, plan, respelt(case, entries(columns, kind=CUT, from_kind="site")), first)
    opening = opened_with(case, plan)
    facts = joined(cuts, _deliveries(case, plan), opening[opening["since"] == plan.year_begins].assign(kind=OPENING))
    flows = plan["plan_flows"]
    old = flows[flows["cut"].notna() & (to_days(flows["cut"]) < first)]
    waiting = respelt(case, entries(old[[*PILE, "volume"]], start=to_days(old["cut"])))
    counted = opening[(opening["start"] == first) & (opening["from_kind"] == "site")]
    stock = joined(waiting, counted, kept_in_storages(case, plan)).assign(kind=STOCK)
    places = {("site", site.id) for site in case.sites} | {("storage", own.id) for own in case.storages}
    empty = entries(pd.DataFrame(sorted(places), columns=PILE[:2]), kind=STOCK)
    stock = stock[np.array([place in places for place in zip(stock["from_kind"], stock["origin"])], bool)]
    wood = balance(case, entries(), facts, joined(stock, empty), first, land).wood
    past = joined(facts, wood, entries(cuts.drop_duplicates("origin")[[*PILE, "start"]], kind=SITE_COST))
    rest = profit(joined(past, fines(case, past, first))) - plan.number("frozen_profit")
    return joined(past, entries([{"kind": OTHER, "cost": rest}])).assign(source=PLAN, since=plan.year_begins)


def _deliveries(case: Case, plan: Plan) -> pd.DataFrame:
    """Spread evenly over each order's days, but for what a steady order is known to have had in the last month."""
    first, rows = plan.day("start"), []
    months = plan["plan_months"]
    this_month = months["earlier"].groupby(months["order_id"]).sum()
    for order in plan["plan_orders"].query("earlier > 0").itertuples():
        start, end = max(order.start.toordinal(), plan.year_begins), min(order.end.toordinal(), first - 1)
        begins = np.unique(np.maximum(month_of(np.arange(start, end + 1)), start))
        ends = np.append(begins[1:] - 1, end)
        volumes = order.earlier * (part_before(start, end, ends + 1) - part_before(start, end, begins))
        if len(begins) > 1 and order.order_id in this_month.index and month_of([end])[0] == month_of([first])[0]:
            known = min(this_month[order.order_id], order.earlier)
            volumes = np.append(volumes[:-1] * (order.earlier - known) / volumes[:-1].sum(), known)
        rows += [
            {
                "order_id": order.order_id,
                "dest": order.mill_id,
                "start": a,
                "end": b,
                "volume": own,
                "revenue": own * order.price,
            }
            for a, b, own in zip(begins, ends, volumes)
        ]
    return respelt(case, entries(rows, kind=DELIVERY, to_kind="mill"))
