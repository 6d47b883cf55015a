"""A simple case as an fhops scenario, and fhops's run on it."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import numpy as np

from ..core.pipeline import Prepared
from ..core.solver.model.arrays import NONE
from ..core.solver.rules import fleet
from ..core.text import iso
from .rivals import run_rival


def scenario(prepared: Prepared) -> dict[str, Any]:
    """Blocks of one hectare, so that yields per hectare are volumes. fhops is given our haul costs."""
    case, model, names = prepared.case, prepared.formulation.model, prepared.formulation.assortments
    starts, periods = prepared.survey.period_starts, [f"P{t}" for t in range(model.calendar.periods)]
    return {
        "name": "benchmark",
        "economics": {"objective_profile": "max_discounted_profit"},
        "periods": [
            {
                "period_id": p,
                "level": "month",
                "sequence": t + 1,
                "start_date": iso(starts[t]),
                "end_date": iso(starts[t + 1] - 1),
            }
            for t, p in enumerate(periods)
        ],
        "products": [{"product_id": name} for name in names],
        "planning_units": [
            {"block_id": site.id, "gross_area_ha": 1, "operable_area_ha": 1, "product_yields_m3_per_ha": site.yields}
            for site in case.sites
        ],
        "harvest_system_options": [
            {
                "option_id": f"{site.id}{p}",
                "block_id": site.id,
                "system_id": "fleet",
                "period_id": p,
                "variable_cost_per_m3": site.cost_m3,
                "fixed_cost": site.cost_fixed,
            }
            for site in case.sites
            for p in periods
        ],
        "fleet_capacity": [
            {"system_id": "fleet", "period_id": p, "capacity_m3": most}
            for p, most in zip(periods, model.rows.limits[model.rows[fleet.NAME]])
        ],
        "facilities": [{"facility_id": mill.id, "accepted_products": names} for mill in case.mills],
        "facility_demand": [
            {
                "facility_id": case.mills[order.mill].id,
                "product_id": order.assortments[0],
                "period_id": periods[is_open.argmax()],
                "maximum_m3": order.volume,
                "value_per_m3": order.price,
            }
            for order, is_open in zip(case.orders, model.network.orders.is_open)
        ],
        "transport_arcs": [
            {
                "arc_id": f"{site}_{name}_{mill}_{p}",
                "origin_id": case.sites[site].id,
                "destination_id": case.mills[mill].id,
                "product_id": name,
                "period_id": p,
                "cost_per_m3": -gain * model.unit,
            }
            for name, places, sources in zip(names, model.network.place, model.network.sources_of_assortment)
            for mill, gains in zip(places, model.network.sources.gain[0, :, sources])
            for site, gain in zip(model.network.sources.origin[sources], gains)
            if mill != NONE and np.isfinite(gain)
            for p in periods
        ],
    }


def run_fhops(prepared: Prepared, seconds: float, folder: Path) -> dict[str, Any]:
    (folder / "fhops.json").write_text(json.dumps(scenario(prepared)))
    return json.loads(run_rival("fhops", ["fhops==1.1.0", "highspy"], folder / "fhops.json", seconds))
