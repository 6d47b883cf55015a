"""The report's map."""

import re

import pytest
from cases import point, site, solve
from pytest import approx
from reporting import two_month_plan

import harvest_planner as hp
from harvest_planner.core.report import maps


@pytest.fixture
def plan():
    return two_month_plan()


@pytest.mark.parametrize("crs", [None, 3857, 4326])
def test_the_scale_bar_measures_the_ground(plan, crs):
    """The two sites are 8 km apart."""
    tables = {name: rows.to_crs(crs) if crs and "geometry" in rows else rows for name, rows in plan.tables.items()}
    picture = maps.plan_map(hp.Plan(tables))
    first, second = map(float, re.findall(r'<circle cx="([\d.]+)"', picture))
    right, km = re.search(r'<polyline points="8.0,\S+ 8.0,\S+ ([\d.]+),[^>]+><text[^>]+>(\d+) km', picture).groups()
    assert abs(second - first) / (float(right) - 8) * int(km) == approx(8, rel=0.005)


def test_sites_that_would_be_a_heap_of_dots_are_one_ring():
    sites = [site(name, x, method="selective") for name, x in (("A", 18_000), ("B", 18_150), ("C", 18_300))]
    far, near = (maps.plan_map(solve(sites=sites, mills=[point(x, mill_id="M")])) for x in (0, 17_000))
    assert ">3</text>" in far and "A ring is a block" in far
    assert "A ring" not in near and near.count("<path") == 3
