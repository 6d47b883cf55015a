"""The MIP's own roster, which in a whole run would hide behind that of annealing."""

import pytest
from cases import crew, point, site, solve

from harvest_planner.core.progress import Deadline, Monitor
from harvest_planner.core.solver import goals
from harvest_planner.core.solver.search.exact_roster import best_roster
from harvest_planner.core.solver.search.loop import Search

SETTINGS = {"schedule": "yes", "end": "2027-01-20"}
SITES = [site("A", 1000, 95), site("B", 5000, 55)]  # 10 and 6 days
B_BY_DEAR = [{"site_id": "B", "cut": "yes", "crew_id": "dear"}]


def crews(**of_cheap):
    return [crew("cheap", **point(0), **of_cheap), crew("dear", cost_m3=5, **point(0))]


@pytest.fixture
def exact_jobs(monkeypatch):
    """Gives, for the latest run, each site's crew and first day."""
    searches = []

    def remembered(*arguments):
        searches.append(Search(*arguments))
        return searches[-1]

    def jobs():
        search = searches[-1]
        roster, is_best = best_roster(search.model, search.setting.instance(True), 1000, Deadline(Monitor(), 600))
        assert is_best
        return {"AB"[job.option]: (("cheap", "dear")[job.crew], job.start) for job in roster.listed()}

    monkeypatch.setattr(goals, "Search", remembered)
    return jobs


@pytest.mark.parametrize(
    "settings, of_cheap, pins, crew_of_b",
    [
        ({}, {}, None, "cheap"),
        ({"end": "2027-01-15"}, {}, None, "dear"),  # one crew needs 16 days for both
        ({}, {"methods": "clear:120"}, None, "dear"),
        ({}, {}, B_BY_DEAR, "dear"),
    ],
)
def test_the_cheap_crew_cuts_all_that_it_may(exact_jobs, settings, of_cheap, pins, crew_of_b):
    solve(SETTINGS | settings, sites=SITES, crews=crews(**of_cheap), pins=pins)
    assert {name: by for name, (by, _) in exact_jobs().items()} == {"A": "cheap", "B": crew_of_b}


def test_a_last_plan_keeps_its_days_and_crews_where_a_change_costs_more_than_it_saves(exact_jobs):
    pins = [{"site_id": "A", "cut": "yes", "start": "2027-01-08"}, B_BY_DEAR[0] | {"start": "2027-01-03"}]
    last = solve(SETTINGS, sites=SITES, crews=crews(), pins=pins)
    solve(SETTINGS | {"change_cost": 1000}, last, sites=SITES, crews=crews())
    assert exact_jobs() == {"A": ("cheap", 7), "B": ("dear", 2)}
