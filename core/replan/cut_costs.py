"""What the cutting so far has cost. Today's rates apply; a site or a crew that was deleted has the last plan's."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..case.model import Case
from ..network.moves import move_cost
from ..plan.tables import Plan


def priced_cuts(case: Case, cuts: pd.DataFrame, plan: Plan | None = None) -> pd.DataFrame:
    """The spells with their `cost`: the site's rate for each m³, the crew's pay and its move."""
    cost_m3 = site_rates(case, plan)["cost_m3"].reindex(cuts["origin"]).to_numpy()
    pay, moving = crews_costs(case, cuts, plan)
    return cuts.assign(cost=cost_m3 * cuts["volume"] + (pay + moving))


def site_rates(case: Case, plan: Plan | None) -> pd.DataFrame:
    """By site's id: `cost_m3` and `cost_fixed`. An older plan does not keep them, so its mean cost of a m³ is used."""
    todays = pd.DataFrame(
        [(case.cost_to_the_road(site), site.cost_fixed) for site in case.sites],
        index=[site.id for site in case.sites],
        columns=["cost_m3", "cost_fixed"],
    )
    if plan is None:
        return todays
    mean_cost_m3 = plan.number("cutting_cost") / plan.number("volume") if plan.number("volume") else 0.0
    planned = pd.DataFrame(plan["plan_sites"]).set_index("site_id")[todays.columns]
    return todays.combine_first(planned.fillna({"cost_m3": mean_cost_m3, "cost_fixed": 0.0}))


def crews_costs(case: Case, cuts: pd.DataFrame, plan: Plan | None) -> tuple[np.ndarray, np.ndarray]:
    """Rule 15, by spell: what its crew is paid, and what the crew's move to the site costs."""
    if not case.names_crews:
        return np.zeros(len(cuts)), np.zeros(len(cuts))
    rates = _crew_rates(case, plan)
    pay = np.array([rates.get(crew_id, 0.0) for crew_id in cuts["crew_id"]]) * cuts["volume"].to_numpy()
    return pay, move_cost(case.settings, cuts["move_km"].to_numpy())


def _crew_rates(case: Case, plan: Plan | None) -> dict[str, float]:
    """By crew's id: what it is paid for a m³."""
    todays = {crew.id: crew.cost_m3 for crew in case.crews}
    if plan is None:
        return todays
    totals = plan["plan_crews"].groupby("crew_id")[["crew_cost", "volume"]].sum().query("volume > 0")
    planned = (totals["crew_cost"] / totals["volume"]).to_dict()
    return {**planned, **todays}
