"""A work order for each crew: its sites in turn, each with its wood, its buyers and a map."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

import pandas as pd

from ..plan.ground import Ground
from ..plan.tables import Plan
from ..problems import CaseError
from ..text import amount, date_span, listing, tr
from .maps import SiteMaps
from .markup import GAP, Part, Picture, html_table, inline, note, write_pages
from .site_card import method_name
from .totals import with_total
from .words import LEAST_M3, coordinates

_MOST_BUYERS = 5


def jobs_to_come(plan: Plan) -> pd.DataFrame:
    """A job that is under way keeps just what is left of it, which is its crew's total less the later jobs."""
    first = pd.Timestamp(plan.summary["start"])
    jobs = plan["plan_crews"][plan["plan_crews"]["end"] >= first].copy()
    is_begun, fleet = jobs["start"] < first, plan["plan_fleet"].set_index("crew_id")
    for field in ("volume", "move_km"):
        left = fleet[field].sub(jobs[~is_begun].groupby("crew_id")[field].sum(), fill_value=0).clip(lower=0)
        jobs[field] = jobs[field].mask(is_begun, jobs["crew_id"].map(left))
    return jobs.assign(start=jobs["start"].mask(is_begun, first))


def work_orders(plan: Plan) -> Iterator[Part]:
    if not len(jobs := jobs_to_come(plan)):
        remedy = tr("Add a table of crews, switch on their naming under Settings, and optimize again.")
        raise CaseError.of(tr("This plan has no named crews."), remedy)
    orders = _WorkOrders(plan)
    by_crew = dict(list(jobs.sort_values("start").groupby("crew_id")))
    for crew in dict.fromkeys([*plan["plan_fleet"]["crew_id"], *by_crew]):
        if crew in by_crew:
            yield partial(orders.of, str(crew), by_crew[crew])


def write_work_orders(plan: Plan, path: Path | str) -> None:
    write_pages([part(inline) for part in work_orders(plan)], path, tr("Work orders"))


class _WorkOrders:
    def __init__(self, plan: Plan) -> None:
        sites, flows = plan["plan_sites"].query("selected == 1"), plan["plan_flows"].query("from_kind == 'site'")
        self.sites = {site.site_id: site for site in sites.itertuples()}
        self.maps, self.spots = SiteMaps(plan), coordinates(sites, "site_id")
        self.ground = Ground(sites.crs)
        self.yields = dict(list(plan["plan_yields"].groupby("site_id")))
        hauled = flows.groupby(["origin", "assortment", "dest"])["volume"].sum().sort_values(ascending=False)
        self.hauled: dict[tuple[str, str], dict[str, float]] = {}
        for (site, name, dest), volume in hauled.items():
            self.hauled.setdefault((site, name), {})[dest] = volume

    def of(self, crew: str, jobs: pd.DataFrame, picture: Picture) -> str:
        sites = (self._site(number, job, picture) for number, job in enumerate(jobs.itertuples(), 1))
        title = tr("Work order: {crew}", crew=crew)
        pace = note(tr("The dates go by the crew's mean output, with its days off spread evenly over the week."))
        return f"<h1>{escape(title)}</h1>{GAP.join([self._list(jobs) + pace, *sites])}"

    def _list(self, jobs: pd.DataFrame) -> str:
        sites = [self.sites[name] for name in jobs["site_id"]]
        areas = pd.Series([round(self.ground.hectares(site.geometry), 1) for site in sites])  # as on their cards
        columns = {
            tr("No."): [*map(str, range(1, len(jobs) + 1)), ""],
            tr("Site"): [*jobs["site_id"], tr("Total")],
            tr("Dates"): [*map(date_span, jobs["start"], jobs["end"]), ""],
            tr("Method"): [*map(method_name, sites), ""],
            **({tr("Area, ha"): with_total(areas, digits=1)} if areas.any() else {}),
            tr("m³"): with_total(jobs["volume"]),
            tr("Move, km"): with_total(jobs["move_km"].fillna(0)),
        }
        return html_table(list(columns), zip(*columns.values()), range(4, len(columns)))

    def _buyers(self, wood: Any) -> str:
        """`wood` is a row of plan_yields."""
        hauled = self.hauled.get((wood.site_id, wood.assortment), {})
        shares = [*hauled.items(), (tr("Surplus wood"), wood.volume - sum(hauled.values()))]
        return listing((f"{name} ({amount(volume)})" for name, volume in shares if volume >= LEAST_M3), _MOST_BUYERS)

    def _site(self, number: int, job: Any, picture: Picture) -> str:
        site = self.sites[job.site_id]
        facts = {
            tr("Method"): method_name(site),
            tr("Bucking pattern"): site.pattern,
            tr("Latitude, longitude"): self.spots.get(site.site_id),
            tr("Crews"): site.crews if ";" in (site.crews or "") else None,
            tr("Corridors needed"): site.needs,
            tr("Cut so far, m³"): amount(site.earlier) if site.earlier > 0 else None,
        }
        lead = " ".join(f"{name}: {value}." for name, value in facts.items() if value)
        heading = f"{number}. {tr('Site')} {site.site_id}, {date_span(job.start, job.end)}"
        text = f"<h2>{escape(heading)}</h2><p>{escape(lead)}</p>"
        text += picture(self.maps.of(site)) if site.geometry is not None else ""
        if site.site_id not in self.yields:
            return text
        rows = [
            (own.assortment, amount(own.volume), self._buyers(own))
            for own in self.yields[site.site_id].sort_values("volume", ascending=False).itertuples()
        ]
        text += html_table([tr("Assortment"), tr("m³"), tr("Where its wood goes")], rows, [1], (30, 12, 58))
        if site.earlier > 0:
            text += note(tr("Its buyers also get any wood that was cut before and still lies at the roadside."))
        return text
