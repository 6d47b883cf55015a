"""The tables of rules 18 to 22: what each rule leaves, the openings, and the stands in blocks and parts."""

from __future__ import annotations

import numpy as np
import pandas as pd
import shapely

from ..case.model import HECTARE_M2, Case
from ..explain.law import is_oversized
from ..plan.tables import table
from ..solved import Solved


def rule_table(case: Case) -> pd.DataFrame:
    """It is empty if no rule of the law was given."""
    lines = case.sieve if any(line.is_law for line in case.sieve) else []
    rows = [
        {
            "kind": line.rule or None,
            "name": line.title,
            "stands": line.stands,
            "area_ha": round(line.hectares, 2),
            "volume": round(line.volume, 1),
        }
        for line in lines
    ]
    return table("plan_rules", rows)


def stand_table(solved: Solved) -> pd.DataFrame:
    rows = [
        {
            "site_id": site.id,
            "stand_id": stand.id,
            "area_ha": round(stand.hectares, 4),
            "volume": round(stand.volume(site.pattern), 3),
        }
        for site in solved.sites
        if site.is_regrouped
        for stand in site.stands
    ]
    return table("plan_stands", rows)


def clearing_table(solved: Solved) -> pd.DataFrame:
    """The largest first. One that is only points has no shape."""
    case = solved.case
    rows, shapes = [], []
    for clearing in sorted(solved.clearings, key=lambda clearing: -clearing.hectares):
        past = [ground.shape for ground in clearing.past]
        areas = [case.sites[row].shape for row in clearing.sites if case.sites[row].hectares]
        shapes.append(shapely.union_all([*areas, *past]) if areas or past else None)
        hectares = 0.0 if shapes[-1] is None else shapes[-1].area / HECTARE_M2
        rows.append(
            {
                "area_ha": round(hectares, 4),
                "past_ha": round(sum(shape.area for shape in past) / HECTARE_M2, 4),
                "sites": ";".join(case.sites[row].id for row in clearing.sites),
                "too_large": is_oversized(case, hectares),
            }
        )
    return table("plan_clearings", rows, case.plane.output(np.array(shapes, object)), case.plane.output_wkt)
