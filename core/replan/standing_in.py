"""What the last plan does from its first day up to another, as entries. They stand in for missing records."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..case.model import Case
from ..costs import HAUL_COST_FIELDS
from ..files.columns import to_days
from ..plan.tables import Plan
from .carried import carried_before, still_waiting
from .entries import (
    CUT,
    HAUL,
    HIRE,
    LEAST_M3,
    OPENING,
    PILE,
    PLAN,
    SITE_COST,
    STOCK,
    TRIPS,
    entries,
    joined,
    month_of,
    of_kind,
    part_before,
    respelt,
    sites_as_cut,
)
from .gone import site_costs
from .jobs import priced_cuts

_LANE = ["origin", "from_kind", "dest", "to_kind", "order_id", "assortment"]


def planned_cuts(case: Case, plan: Plan) -> pd.DataFrame:
    """An entry for each site that the plan has still to cut on its first day, with what is left of it."""
    first, rows = plan.day("start"), plan["plan_sites"]
    rows = pd.DataFrame(rows[(rows["selected"] == 1) & (to_days(rows["end"]) >= first)])
    start, end = to_days(rows["start"]), to_days(rows["end"])
    earlier = rows["earlier"].fillna(rows["volume"] * part_before(start, end, first))
    columns = {
        "origin": rows["site_id"],
        "start": np.maximum(to_days(rows["resumes"].fillna(rows["start"])), first),
        "end": end,
        "volume": rows["volume"] - earlier,
        "pattern": rows["pattern"],
    }
    return respelt(case, entries(columns, kind=CUT, from_kind="site"))


def stand_ins(case: Case, plan: Plan, earlier: pd.DataFrame, day: int) -> pd.DataFrame:
    """`earlier` are the entries before the plan. The stock in the result is what the plan has on `day`."""
    first, cuts = plan.day("start"), planned_cuts(case, plan)
    sites, had = sites_as_cut(case, cuts), of_kind(earlier, CUT).groupby("origin")["volume"].sum()
    left = [  # the site's volume may have been corrected since
        max(sites[name].volume - had.get(name, 0), 0) if name in sites else volume
        for name, volume in zip(cuts["origin"], cuts["volume"])
    ]
    spells = spells_before(case, plan, cuts.assign(volume=left), day)
    opening = of_kind(earlier, STOCK if plan.is_replanned else OPENING)
    hauls, waiting = _hauls(case, plan, cuts, opening, day)
    periods = plan["plan_periods"]
    start, end = to_days(periods["start"]), to_days(periods["end"])
    hired = entries({"start": start, "end": np.minimum(end, day - 1)}, kind=HIRE)
    hired["cost"] = periods["hire_cost"].fillna(0).to_numpy() * part_before(start, end, day)
    begun = spells[~spells["origin"].isin(of_kind(earlier, SITE_COST)["origin"])]
    others = joined(spells, _site_costs(case, plan, begun), hired[hired["cost"] > 0], waiting)
    found = joined(others.assign(source=PLAN), hauls, _in_storages(case, plan, hauls).assign(source=PLAN))
    return found.assign(since=first)


def spells_before(case: Case, plan: Plan, cuts: pd.DataFrame, day: int) -> pd.DataFrame:
    """The parts of these cuts that lie before the day, shared among the plan's crews."""
    cuts, jobs = cuts[cuts["start"] < day], plan["plan_crews"]
    columns = {"origin": jobs["site_id"], "crew_id": jobs["crew_id"], "move_km": jobs["move_km"]}
    jobs = respelt(
        case, entries(columns, volume=jobs["volume"].to_numpy(), start=to_days(jobs["start"]), end=to_days(jobs["end"]))
    )
    jobs = jobs.merge(cuts[["origin", "start"]].rename(columns={"start": "resumes"}), on="origin")
    jobs = jobs[jobs["end"] >= jobs["resumes"]]
    weight = jobs["volume"] + LEAST_M3**2  # a corridor may have no wood
    crews = jobs[["origin", "crew_id"]].assign(
        share=weight / weight.groupby(jobs["origin"]).transform("sum"),
        move_km=jobs["move_km"].where(jobs["start"] >= jobs["resumes"], 0),
    )
    spells = cuts.drop(columns=["crew_id", "move_km"]).merge(crews, on="origin", how="left")
    spells = spells.assign(
        volume=spells["volume"]
        * spells["share"].astype(float).fillna(1)
        * part_before(spells["start"], spells["end"], day),
        finished=spells["end"] < day,
        end=np.minimum(spells["end"], day - 1),
    )
    return priced_cuts(case, entries(spells), plan)


def _site_costs(case: Case, plan: Plan, spells: pd.DataFrame) -> pd.DataFrame:
    """A site's fixed cost and its roads fall on its first day."""
    works = plan["plan_works"].query("kind == 'build'")
    roads = respelt(case, entries({"origin": works["corridor"], "cost": works["cost"]})).groupby("origin")["cost"].sum()
    fixed, begun = site_costs(case, plan)["cost_fixed"], spells.drop_duplicates("origin")
    cost = [fixed.get(name, 0) + roads.get(name, 0) for name in begun["origin"]]
    return entries(begun[["origin", "from_kind", "start"]], kind=SITE_COST, cost=cost)


def _hauls(
    case: Case, plan: Plan, cuts: pd.DataFrame, opening: pd.DataFrame, day: int
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """What has gone, by month, and what awaits its haul at the roadsides. Trips tell if they reach the day.

    A flow runs evenly through its period; but wood that does not wait leaves at the pace of its cut.
    """
    rows = plan["plan_flows"]
    flows, cut_day = _as_hauls(case, rows), to_days(rows["cut"].fillna(rows["start"]))
    is_fresh, ready = _cut_by(plan, flows, cut_day, cuts, opening, day)
    if plan.has_trips and plan.day("trips_end") >= day - 1:
        carried = carried_before(plan, day)
        waiting = still_waiting(case, plan, carried, pd.Series(ready * flows["volume"]), cut_day, day)
        gone = _as_hauls(case, carried.assign(end=carried["start"])).assign(source=TRIPS)
    else:
        part = np.where(is_fresh & (cut_day == flows["start"]), ready, part_before(flows["start"], flows["end"], day))
        waiting = np.maximum(ready - part, 0) * flows["volume"].to_numpy()
        gone = flows.assign(**{name: flows[name] * part for name in ("volume", "revenue", "cost")}, source=PLAN)
        gone = gone[gone["start"] < day].assign(end=lambda own: np.minimum(own["end"], day - 1))
    totals = {"start": "min", "end": "max", "volume": "sum", "revenue": "sum", "cost": "sum"}
    gone = gone.assign(month=month_of(gone["start"])).groupby([*_LANE, "source", "month"], as_index=False).agg(totals)
    piles = flows.assign(start=cut_day, volume=waiting).groupby([*PILE, "start"], as_index=False)["volume"].sum()
    return entries(gone[gone["volume"] > 0], kind=HAUL), entries(piles[piles["volume"] > LEAST_M3], kind=STOCK)


def _as_hauls(case: Case, flows: pd.DataFrame) -> pd.DataFrame:
    cost = flows[HAUL_COST_FIELDS].sum(axis=1).to_numpy()
    rows = flows[[*_LANE, "volume", "revenue"]]
    return respelt(case, entries(rows, start=to_days(flows["start"]), end=to_days(flows["end"]), cost=cost))


def _cut_by(
    plan: Plan, flows: pd.DataFrame, cut_day: np.ndarray, cuts: pd.DataFrame, opening: pd.DataFrame, day: int
) -> tuple[np.ndarray, np.ndarray]:
    """By flow: whether the plan itself cuts its wood, and the part of it that has reached the roadside by the day."""
    periods, first, from_site = plan["plan_periods"], plan.day("start"), (flows["from_kind"] == "site").to_numpy()
    period_end = to_days(periods["end"])[np.searchsorted(to_days(periods["start"]), cut_day, "right") - 1]
    start, end = cuts.set_index("origin")[["start", "end"]].reindex(flows["origin"], fill_value=0).to_numpy().T
    begins, ends = np.maximum(cut_day, start), np.minimum(period_end, end)
    is_fresh = from_site & (begins <= ends) & (cut_day >= first)
    # Stock that was counted on the first day has the same date as that period's cut.
    counted = opening[opening["start"] == first].groupby(PILE)["volume"].sum()
    stock = np.where(cut_day == first, counted.reindex(pd.MultiIndex.from_frame(flows[PILE]), fill_value=0), 0)
    hauled = flows.assign(start=cut_day).groupby([*PILE, "start"])["volume"].transform("sum").to_numpy()
    old = np.minimum(stock / np.maximum(hauled, LEAST_M3), 1)
    return is_fresh, np.where(is_fresh, old + (1 - old) * part_before(begins, ends, day), from_site)


def kept_in_storages(case: Case, plan: Plan) -> pd.DataFrame:
    """Of the opening stock there. The plan writes off the rest."""
    levels = plan["plan_stock"][to_days(plan["plan_stock"]["end"]) < plan.day("start")]
    return respelt(
        case, entries(levels[["assortment", "volume"]], from_kind="storage", origin=levels["storage_id"].to_numpy())
    )


def _in_storages(case: Case, plan: Plan, hauls: pd.DataFrame) -> pd.DataFrame:
    entering, leaving = hauls[hauls["to_kind"] == "storage"], hauls[hauls["from_kind"] == "storage"]
    changes = joined(
        kept_in_storages(case, plan),
        entering.assign(from_kind="storage", origin=entering["dest"]),
        leaving.assign(volume=-leaving["volume"]),
    )
    levels = changes.groupby(PILE, as_index=False)["volume"].sum()
    return entries(levels[levels["volume"] > LEAST_M3], kind=STOCK)
