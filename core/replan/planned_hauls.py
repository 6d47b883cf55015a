"""What the last plan has hauled before a day, and the stock that this leaves at the roadsides and in the storages."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.places import SITE, STORAGE
from ..costs import HAUL_COST_FIELDS
from ..files.columns import to_days
from ..plan.tables import Plan
from .carried import ROUTE, carried_before, still_waiting
from .entries import HAUL, LEAST_M3, PLAN, STOCK, TRIPS, entries, joined, month_of, part_before, respelt
from .piles import DATED_PILE, PILE, arrivals, negated

_LANE = [*ROUTE, "order_id", "assortment"]


def hauls_and_roadside_stock(
    case: Case, plan: Plan, cuts: pd.DataFrame, first_stock: pd.DataFrame, day: int
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The HAUL entries before the day, and STOCK entries for the wood that is cut by then and awaits its haul.

    `cuts` are from `planned_cuts`, and `first_stock` is what the plan began with. The plan's trips tell what has gone,
    if they cover all its days until then. Otherwise its flows do. A flow runs evenly through its period, but wood that
    leaves in the period of its cut goes as soon as it is cut. So of a flow of 150 m³ from 1 to 15 May, 50 have gone
    before 6 May if its wood was cut in April, and none if its site is begun on 10 May.
    """
    rows = plan["plan_flows"]
    flows = _as_entries(case, rows)
    cut_day = to_days(rows["cut"].fillna(rows["start"]))  # from which each flow's wood has waited
    is_cut_in_plan, share_ready = _readiness(plan, flows, cut_day, cuts, first_stock, day)
    if plan.has_trips and plan.trips_since == plan.day("start") and plan.day("trips_end") >= day - 1:
        carried = carried_before(plan, day)
        hauled = _as_entries(case, carried.assign(end=carried["start"])).assign(source=TRIPS)
        waiting_m3 = still_waiting(case, plan, carried, share_ready * flows["volume"].to_numpy(), cut_day, day)
    else:
        goes_when_cut = is_cut_in_plan & (cut_day == flows["start"])
        share_gone = np.where(goes_when_cut, share_ready, part_before(flows["start"], flows["end"], day))
        hauled = _parts_gone(flows, share_gone, day)
        waiting_m3 = np.maximum(share_ready - share_gone, 0) * flows["volume"].to_numpy()
    waiting = flows.assign(start=cut_day, volume=waiting_m3)
    return _monthly_hauls(hauled), _stock(waiting, by=DATED_PILE)


def storage_stock(case: Case, plan: Plan, hauls: pd.DataFrame) -> pd.DataFrame:
    """What lies in the storages after these of the plan's hauls."""
    entering = hauls[hauls["to_kind"] == STORAGE]
    leaving = hauls[hauls["from_kind"] == STORAGE]
    return _stock(joined(kept_in_storages(case, plan), arrivals(entering), negated(leaving)), by=PILE)


def kept_in_storages(case: Case, plan: Plan) -> pd.DataFrame:
    """The storages' stock on the plan's first day. It lacks the opening stock that the plan writes off."""
    levels = plan["plan_stock"]
    levels = levels[to_days(levels["end"]) < plan.day("start")]
    kept = entries(levels[["assortment", "volume"]], from_kind=STORAGE, origin=levels["storage_id"].to_numpy())
    return respelt(case, kept)


def _as_entries(case: Case, flows: pd.DataFrame) -> pd.DataFrame:
    """Rows of plan_flows, each with the sum of its haul costs."""
    start, end = to_days(flows["start"]), to_days(flows["end"])
    cost = flows[HAUL_COST_FIELDS].sum(axis=1).to_numpy()
    return respelt(case, entries(flows[[*_LANE, "volume", "revenue"]], start=start, end=end, cost=cost))


def _readiness(
    plan: Plan, flows: pd.DataFrame, cut_day: np.ndarray, cuts: pd.DataFrame, first_stock: pd.DataFrame, day: int
) -> tuple[np.ndarray, np.ndarray]:
    """By flow: whether the plan itself cuts its wood, and the share of it that has reached the roadside by the day.

    The share is 1 for wood that was cut before the plan, and 0 for a flow from a storage, which has no roadside.
    """
    first_day = plan.day("start")
    periods = plan["plan_periods"]
    period_of_cut = np.searchsorted(to_days(periods["start"]), cut_day, "right") - 1
    site_days = cuts.set_index("origin")[["start", "end"]].reindex(flows["origin"], fill_value=0)
    # A flow's wood is cut on those of its site's days that lie in the period of its cut.
    cutting_starts = np.maximum(cut_day, site_days["start"].to_numpy())
    cutting_ends = np.minimum(to_days(periods["end"])[period_of_cut], site_days["end"].to_numpy())
    is_from_site = (flows["from_kind"] == SITE).to_numpy()
    is_cut_in_plan = is_from_site & (cutting_starts <= cutting_ends) & (cut_day >= first_day)

    share_in_stock = _share_in_first_stock(flows, cut_day, first_stock, first_day)
    share_cut = share_in_stock + (1 - share_in_stock) * part_before(cutting_starts, cutting_ends, day)
    return is_cut_in_plan, np.select([is_cut_in_plan, is_from_site], [share_cut, 1.0], 0.0)


def _share_in_first_stock(
    flows: pd.DataFrame, cut_day: np.ndarray, first_stock: pd.DataFrame, first_day: int
) -> np.ndarray:
    """By flow: the share of its wood that was counted on the plan's first day, and so needed no cutting.

    Such wood has the same date as the first period's cut, so plan_flows does not tell them apart. If 40 m³ were
    counted, and the flows take 100 of that date from the pile, each of them has the share 0.4.
    """
    counted_by_pile = first_stock[first_stock["start"] == first_day].groupby(PILE)["volume"].sum()
    counted_m3 = counted_by_pile.reindex(pd.MultiIndex.from_frame(flows[PILE]), fill_value=0)
    hauled_m3 = flows.assign(start=cut_day).groupby(DATED_PILE)["volume"].transform("sum").to_numpy()
    share = np.where(cut_day == first_day, counted_m3, 0) / np.maximum(hauled_m3, LEAST_M3)
    return np.asarray(np.minimum(share, 1))


def _parts_gone(flows: pd.DataFrame, share_gone: np.ndarray, day: int) -> pd.DataFrame:
    scaled = {field: flows[field] * share_gone for field in ("volume", "revenue", "cost")}
    gone = flows.assign(**scaled, end=np.minimum(flows["end"], day - 1), source=PLAN)
    return gone[gone["start"] < day]


def _monthly_hauls(hauled: pd.DataFrame) -> pd.DataFrame:
    """One entry for each lane and month."""
    by_month = hauled.assign(month=month_of(hauled["start"])).groupby([*_LANE, "source", "month"], as_index=False)
    totals = by_month.agg({"start": "min", "end": "max", "volume": "sum", "revenue": "sum", "cost": "sum"})
    return entries(totals[totals["volume"] > 0], kind=HAUL)


def _stock(wood: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    totals = wood.groupby(by, as_index=False)["volume"].sum()
    return entries(totals[totals["volume"] > LEAST_M3], kind=STOCK, source=PLAN)
