"""The report's map."""

import re

import pytest
from cases import order, point, site, solve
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
    assert ">3</text>" in far and "A ring is a group" in far
    assert "A ring" not in near and near.count("<path") == 3


def test_a_long_name_at_the_edge_stays_within_the_map():
    """Its 40 letters need some 270 pixels, and the mill lies 60 from the left."""
    name = "M" * 40
    picture = maps.plan_map(solve(mills=[point(0, mill_id=name)], orders=[order(mill_id=name)]))
    assert float(re.search(rf'<text x="([\d.]+)"[^>]*>{name}', picture)[1]) > 135


def test_a_work_orders_map_names_only_the_neighbours_that_have_room_for_it():
    """At 2 km from the road, a square of 100 m is 7 pixels wide. Beside the road it is 46."""

    def names(y):
        sites = [site("A", 5000, y=y), site("Next", 5200, y=y)]
        plan = solve({"max_access_m": 5000}, sites=sites)
        return re.findall(r">(A|Next)</text>", maps.SiteMaps(plan).of(next(plan["plan_sites"].itertuples())))

    assert (sorted(names(10)), names(2000)) == (["A", "Next"], ["A"])
