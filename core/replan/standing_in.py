"""What the last plan does from its first day up to a later one, as entries.

They *stand in* for missing records: where the user does not say otherwise, the plan is taken to have been carried out.
The cutting is worked out here, and the hauls and the stock in `planned_hauls.py`.
"""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.places import SITE
from ..files.columns import to_days
from ..plan.tables import Plan
from .cut_costs import priced_cuts, site_rates
from .entries import (
    CUT,
    HIRE,
    NEGLIGIBLE_M3,
    OPENING,
    PLAN,
    SITE_COST,
    STOCK,
    entries,
    joined,
    of_kind,
    part_before,
    respelt,
    sites_as_cut,
)
from .piles import PLACE
from .planned_hauls import hauls_and_roadside_stock, storage_stock


def stand_ins(case: Case, plan: Plan, earlier: pd.DataFrame, day: int) -> pd.DataFrame:
    """The plan's cuts, costs and hauls before `day`, and its stock on that day. `earlier` is the plan's own past."""
    cuts = planned_cuts(case, plan)
    spells = spells_before(case, plan, _at_todays_volumes(case, cuts, earlier), day)
    unpaid_spells = spells[~spells["origin"].isin(of_kind(earlier, SITE_COST)["origin"])]
    first_stock = of_kind(earlier, STOCK if plan.is_replanned else OPENING)
    hauls, roadside_stock = hauls_and_roadside_stock(case, plan, cuts, first_stock, day)
    return joined(
        spells.assign(source=PLAN),
        _site_costs(case, plan, unpaid_spells),
        _hired_trucks(plan, day),
        roadside_stock,
        hauls,
        storage_stock(case, plan, hauls),
    ).assign(since=plan.day("start"))


def planned_cuts(case: Case, plan: Plan) -> pd.DataFrame:
    """An entry for each site that the plan has still to cut on its first day, with the days and m³ that are left."""
    first_day = plan.day("start")
    sites = plan["plan_sites"]
    sites = pd.DataFrame(sites[(sites["selected"] == 1) & (to_days(sites["end"]) >= first_day)])
    start, end = to_days(sites["start"]), to_days(sites["end"])
    cut_before = sites["earlier"].fillna(sites["volume"] * part_before(start, end, first_day))  # blank in older files
    columns = {
        "origin": sites["site_id"],
        "start": np.maximum(to_days(sites["resumes"].fillna(sites["start"])), first_day),
        "end": end,
        "volume": sites["volume"] - cut_before,
        "pattern": sites["pattern"],
    }
    return respelt(case, entries(columns, kind=CUT, from_kind=SITE))


def _at_todays_volumes(case: Case, cuts: pd.DataFrame, earlier: pd.DataFrame) -> pd.DataFrame:
    """The user may have corrected a site's estimate since the plan. A deleted site keeps the plan's volume."""
    sites = sites_as_cut(case, cuts)
    cut_before = of_kind(earlier, CUT).groupby("origin")["volume"].sum()
    volumes = [
        max(sites[site_id].volume - cut_before.get(site_id, 0), 0) if site_id in sites else planned_m3
        for site_id, planned_m3 in zip(cuts["origin"], cuts["volume"])
    ]
    return cuts.assign(volume=volumes)


def spells_before(case: Case, plan: Plan, cuts: pd.DataFrame, day: int) -> pd.DataFrame:
    """The parts of these cuts that lie before the day, as one priced spell for each of the plan's jobs on them.

    A cut runs at an even pace. Of 300 m³ from 1 to 30 June, 100 are cut before 11 June. If two crews have 200 and 100
    m³ of that site in the plan, their spells get two thirds and one third of those 100.
    """
    begun = cuts[cuts["start"] < day]
    spells = begun.drop(columns=["crew_id", "move_km"]).merge(_crews_shares(case, plan, begun), on="origin", how="left")
    crews_share = spells["share"].astype(float).fillna(1)  # a plan with no named crews has no jobs
    spells = spells.assign(
        volume=spells["volume"] * crews_share * part_before(spells["start"], spells["end"], day),
        finished=spells["end"] < day,
        end=np.minimum(spells["end"], day - 1),
    )
    return priced_cuts(case, entries(spells), plan)


def _crews_shares(case: Case, plan: Plan, cuts: pd.DataFrame) -> pd.DataFrame:
    """For each of the plan's jobs on these cuts: its `origin` and `crew_id`, its `share` of the cut, and `move_km`."""
    rows = plan["plan_crews"]
    columns = {
        "origin": rows["site_id"],
        "crew_id": rows["crew_id"],
        "move_km": rows["move_km"],
        "volume": rows["volume"],
        "start": to_days(rows["start"]),
        "end": to_days(rows["end"]),
    }
    cut_starts = cuts[["origin", "start"]].rename(columns={"start": "cut_start"})
    jobs = respelt(case, entries(columns)).merge(cut_starts, on="origin")
    jobs = jobs[jobs["end"] >= jobs["cut_start"]]  # plan_crews also lists the jobs of the plan's own past
    weight = jobs["volume"] + NEGLIGIBLE_M3  # a corridor may have no wood
    return jobs[["origin", "crew_id"]].assign(
        share=weight / weight.groupby(jobs["origin"]).transform("sum"),
        move_km=jobs["move_km"].where(jobs["start"] >= jobs["cut_start"], 0),  # else the crew was there already
    )


def _site_costs(case: Case, plan: Plan, spells: pd.DataFrame) -> pd.DataFrame:
    """For each site of these spells: its fixed cost and the roads that it builds, all paid on its first day."""
    built = plan["plan_works"].query("kind == 'build'")
    roads = respelt(case, entries({"origin": built["corridor"], "cost": built["cost"]}))
    road_costs = roads.groupby("origin")["cost"].sum()
    fixed_costs = site_rates(case, plan)["cost_fixed"]
    first_spells = spells.drop_duplicates("origin")
    costs = [fixed_costs.get(site_id, 0) + road_costs.get(site_id, 0) for site_id in first_spells["origin"]]
    return entries(first_spells[[*PLACE, "start"]], kind=SITE_COST, source=PLAN, cost=costs)


def _hired_trucks(plan: Plan, day: int) -> pd.DataFrame:
    """Each period's cost is spread evenly over its days."""
    periods = plan["plan_periods"]
    start, end = to_days(periods["start"]), to_days(periods["end"])
    cost = periods["hire_cost"].fillna(0).to_numpy() * part_before(start, end, day)
    hired = entries({"start": start, "end": np.minimum(end, day - 1), "cost": cost}, kind=HIRE, source=PLAN)
    return hired[hired["cost"] > 0]
