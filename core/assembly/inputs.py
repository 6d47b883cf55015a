"""The tables that tell what a run was given, and that the next run begins from."""

from __future__ import annotations

from dataclasses import asdict

import pandas as pd

from ..case.model import Case
from ..case.schema import SETTINGS
from ..plan.tables import table
from ..replan import entries
from ..replan.outturn import outturn_table
from ..replan.past import Past
from ..replan.stock import opening_table
from ..solved import Solved
from ..text import iso


def input_tables(case: Case, past: Past) -> dict[str, pd.DataFrame]:
    """The settings, pins, opening stock and past of the run, so that a plan's file tells how it was made."""
    of_the_year = {**asdict(case.settings), "start": past.year.settings.start}
    values = {key: value for key, value in of_the_year.items() if value not in (None, "")}
    settings = [
        {"key": key, "value": iso(value) if SETTINGS[key].is_date else str(value)} for key, value in values.items()
    ]
    pins = [
        {
            "site_id": site.id,
            "cut": site.pin != "keep",
            "start": site.fixed_start,
            "end": site.fixed_end,
            "crew_id": site.crew_id or None,
        }
        for site in case.sites
        if site.pin and not (site.begun or site.done)
    ]
    return {
        "plan_settings": table("plan_settings", settings),
        "plan_pins": table("plan_pins", pins),
        "plan_opening": opening_table(past.opening),
        "plan_actual": past.actual,
        "plan_outturn": outturn_table(past),
        "plan_gone": table("plan_gone", [], [], case.plane.output_wkt) if past.gone is None else past.gone,
        "plan_past": entries.to_table("plan_past", past.entries),
        "plan_basis": entries.to_table("plan_basis", past.basis),
    }


def price_table(solved: Solved) -> pd.DataFrame:
    """The bound's prices. Starting from them, the next run proves nearly as much as this one in a few seconds."""
    prices = {"season": solved.outcome.remembered, "final": solved.outcome.remembered if solved.fleet else {}}
    return table("plan_prices", pd.DataFrame(prices).rename_axis("key").reset_index())
