"""A year that is planned and then carried over. Wood sells at 50 and hauls at 1 per m³ and km."""

from typing import NamedTuple

from cases import tables

import harvest_planner as hp
from harvest_planner.core.case.build import build_case
from harvest_planner.core.case.writing.frames import as_raw
from harvest_planner.core.next_year.following import following_year

YEAR = {"start": "2027-01-01", "end": "2027-12-31", "schedule": "no", "gap": 0, "m3_per_day": 10}


def planned(settings=None, previous=None, **given):
    return hp.solve(build_case(tables(**given), {**YEAR, **(settings or {})}), previous)


class Carried(NamedTuple):
    frames: dict
    case: object  # next year's
    shown: dict  # by title, and then by name
    said: str

    def table(self, name):
        return self.frames[name].to_dict("records") if name in self.frames else []

    def site(self, name):
        return next(site for site in self.case.sites if site.id == name)

    @property
    def standing(self):
        """The m³ of the sites that may be cut."""
        return {site.id: round(site.volume, 2) for site in self.case.sites if not site.excluded}

    @property
    def past_cuts(self):
        return {cut["name"]: (f"{cut['date']:%F}", cut["method"]) for cut in self.table("past_cuts")}


def carried(plan, settings=None, **given):
    year = following_year(tables(**given), {**YEAR, **(settings or {})}, plan, hp.Monitor())
    shown = {title: {name: text.replace("\xa0", " ") for name, text in rows} for title, rows in year.sections}
    return Carried(year.frames, build_case(as_raw(year.frames)), shown, "\n".join(map(str, year.problems)))


def on_days(name, start, end):
    """A pin."""
    return {"site_id": name, "start": f"2027-{start}", "end": f"2027-{end}"}


def kept(name):
    return {"site_id": name, "cut": "no"}
