"""The past of a re-plan whose file is too old to have plan_past, rebuilt as entries from the totals that it has."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.places import MILL, SITE
from ..files.columns import to_days
from ..network.survey import Survey
from ..plan.tables import Plan
from .balance import balance
from .entries import (
    CUT,
    DELIVERY,
    OPENING,
    OTHER,
    PLAN,
    SITE_COST,
    STOCK,
    entries,
    joined,
    month_of,
    no_entries,
    part_before,
    profit,
    respelt,
)
from .months import fines
from .piles import PILE, PLACE, is_at
from .planned_hauls import kept_in_storages
from .standing_in import spells_before
from .stock import opened_with


def rebuilt_past(case: Case, plan: Plan, year_survey: Callable[[], Survey]) -> pd.DataFrame:
    """The plan's cuts, deliveries and stock are taken as facts, and the balance finds the hauls between them.

    One entry of the kind OTHER holds the money that the rest leave unexplained, so that all add up to the plan's
    `frozen_profit`. That covers the sites' fixed costs, whose entries here cost nothing and only mark them as paid.
    """
    first_day = plan.day("start")
    cuts = spells_before(case, plan, _frozen_cuts(case, plan), first_day)
    opening = opened_with(case, plan)
    years_opening = opening[opening["since"] == plan.year_begins].assign(kind=OPENING)
    facts = joined(cuts, _deliveries(case, plan), years_opening)
    wood = balance(case, no_entries(), facts, _first_stock(case, plan, opening), first_day, year_survey).wood
    past = joined(facts, wood, entries(cuts.drop_duplicates("origin")[[*PILE, "start"]], kind=SITE_COST))
    unexplained_cost = profit(joined(past, fines(case, past, first_day))) - plan.number("frozen_profit")
    past = joined(past, entries([{"kind": OTHER, "cost": unexplained_cost}]))
    return past.assign(source=PLAN, since=plan.year_begins)


def _frozen_cuts(case: Case, plan: Plan) -> pd.DataFrame:
    """The whole cut of each site that was begun before the plan."""
    sites = pd.DataFrame(plan["plan_sites"].query("frozen == 1"))
    columns = sites[["volume", "pattern"]].assign(
        origin=sites["site_id"], start=to_days(sites["start"]), end=to_days(sites["end"])
    )
    return respelt(case, entries(columns, kind=CUT, from_kind=SITE))


def _first_stock(case: Case, plan: Plan, opening: pd.DataFrame) -> pd.DataFrame:
    """The stock on the plan's first day, as a count of every place: each has an empty entry beside any with wood."""
    first_day = plan.day("start")
    flows = plan["plan_flows"]
    of_older_wood = flows[flows["cut"].notna() & (to_days(flows["cut"]) < first_day)]
    waiting = respelt(case, entries(of_older_wood[[*PILE, "volume"]], start=to_days(of_older_wood["cut"])))
    counted = opening[(opening["start"] == first_day) & (opening["from_kind"] == SITE)]
    stock = joined(waiting, counted, kept_in_storages(case, plan)).assign(kind=STOCK)
    places = set(case.origins)
    return joined(stock[is_at(stock, places)], entries(pd.DataFrame(sorted(places), columns=PLACE), kind=STOCK))


def _deliveries(case: Case, plan: Plan) -> pd.DataFrame:
    """What each order had before the plan, by month, spread evenly over its days.

    But plan_months tells what a steady order had in the month in which the plan begins. Only the rest is spread.
    """
    first_day = plan.day("start")
    months = plan["plan_months"]
    m3_this_month = months["earlier"].groupby(months["order_id"]).sum()
    rows = []
    for order in plan["plan_orders"].query("earlier > 0").itertuples():
        first = max(order.start.toordinal(), plan.year_begins)
        last = min(order.end.toordinal(), first_day - 1)
        starts = np.unique(np.maximum(month_of(np.arange(first, last + 1)), first))
        ends = np.append(starts[1:] - 1, last)
        volumes = order.earlier * (part_before(first, last, ends + 1) - part_before(first, last, starts))
        reaches_this_month = month_of([last])[0] == month_of([first_day])[0]
        if len(starts) > 1 and reaches_this_month and order.order_id in m3_this_month.index:
            known_m3 = min(m3_this_month[order.order_id], order.earlier)
            volumes = np.append(volumes[:-1] * (order.earlier - known_m3) / volumes[:-1].sum(), known_m3)
        for start, end, volume in zip(starts, ends, volumes):
            rows.append((order.order_id, order.mill_id, start, end, volume, volume * order.price))
    delivered = pd.DataFrame(rows, columns=["order_id", "dest", "start", "end", "volume", "revenue"])
    return respelt(case, entries(delivered, kind=DELIVERY, to_kind=MILL))
