"""A case with rules 18 to 22 is the same after it is saved as one GeoPackage."""

import pytest
from cases import tables
from law_cases import BLOCK, BROOK, LONG, NEST, OLD, RESERVE, RIPE, A, ground, in_a_row, pin
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.case.build import build_case
from harvest_planner.core.case.raw import zone_key, zone_layer
from harvest_planner.core.case.writing.pack import pack_case

SETTINGS = {
    "start": "2027-01-01",
    "end": "2027-01-31",
    "gap": 0,
    "greenup_years": 2,
    "inventory_date": 2020,
    "max_opening_ha": 2.5,
    "split_ha": 1.5,
    "forward_m3km": 10,
    "cost_ha": 100,
}
STOCKED = {"v_pine": None, "stock_ha": 200, "composition": "10pine", "age": 90}
STANDS = [
    *({**stand, **STOCKED} for stand in BLOCK),
    {**LONG, **ground(3000, 3300), **STOCKED},
    {**A, **ground(5000, 5100), **STOCKED, "site_id": "young", "age": 20},
]
GIVEN = {
    "sites": [{key: value for key, value in stand.items() if key != "v_pine"} for stand in STANDS],
    "bucking": [{"species": "pine", "assortment": "pine", "share": 0.5}],
    "conditions": [{**RIPE, "method": "clear"}],
    "zones": [BROOK, NEST, ground(3250, 3400, name="Bog", methods="clear;thinning")],
    "past_cuts": [OLD],
    "limits": [{"lease": "L1", "max_standing": 500, "max_ha": 3, "during": "05.01-31.01"}],
    "pins": pin("B"),
}


def saved(given, settings, folder):
    pack_case(given, settings, folder / "case.gpkg")
    return hp.read_case(folder / "case.gpkg")


def facts(made):
    sites = {
        own.id: (
            own.excluded,
            own.mandatory,
            made.open_windows(own),
            [round(x or 0, 3) for x in (own.hectares, own.volume, own.standing)],
        )
        for own in made.sites
    }
    limits = [
        (limit.label, limit.most, limit.sites, limit.during, [round(share, 6) for share in limit.shares.values()])
        for limit in made.limits
    ]
    return sites, limits, made.settings.inventory_date, [(cut.name, cut.day) for cut in made.past_cuts]


def test_the_saved_case_gives_the_same_plan(tmp_path):
    """The brook leaves 1.2 ha of the block, and the bog 2.5 ha of stand 12, in two parts. A hectare has 100 m³."""
    again = saved(tables(**GIVEN), SETTINGS, tmp_path)
    assert facts(again) == facts(build_case(tables(**GIVEN), SETTINGS))
    plan = hp.solve(again)
    assert plan.profit == approx(120 * (48.9 - 0.4) + 250 * (46.875 - 0.6) - 370, abs=0.5)
    hp.write_plan(plan, tmp_path / "plan.gpkg")
    read = hp.read_plan(tmp_path / "plan.gpkg")
    assert sorted(read["plan_clearings"].area_ha) == [2.2, 2.5] and len(read["plan_stands"]) == 4


@pytest.mark.parametrize(
    "condition",
    [
        {"field": "Soil type", "none_of": "peat; bog"},
        {"field": "stock_ha", "min": 150},
        {"field": "age", "min": 80, "species": "pine"},
    ],
)
@pytest.mark.slow
def test_the_fields_that_conditions_test_are_saved(condition, tmp_path):
    fields = [
        {"Soil type": "Peat", "stock_ha": 100, "age": 10, "species": "pine"},
        {"Soil type": "sand", "stock_ha": 200, "age": 10, "species": "birch"},
    ]
    sites = [{**stand, **own, "composition": "10pine"} for stand, own in zip(in_a_row({}, {}), fields)]
    again = saved(tables(sites=sites, conditions=[{"name": "Rule", **condition}]), SETTINGS, tmp_path)
    assert [own.excluded for own in again.sites] == ["condition", ""]


@pytest.mark.slow
def test_any_layer_that_serves_as_zones_is_saved(tmp_path):
    given = tables(sites=in_a_row(100, 100), zones=[RESERVE], streams=[{"shape": BROOK["shape"], "buffer_m": 1}])
    given[zone_key(1)] = zone_layer(given.pop("streams"), 70)
    again = saved(given, SETTINGS, tmp_path)
    assert [own.excluded for own in again.sites] == ["zone", ""] and again.sites[1].hectares == approx(0.3)
    assert {zone.shape.geom_type for zone in again.zones} <= {"Polygon", "MultiPolygon"}  # one layer in QGIS
