"""Blocks, parts and their pins, on three stands that have only their row numbers."""

import pytest
from pytest import approx
from qgis.core import QgsFeatureRequest
from qgis_layers import memory, square

import harvest_planner as hp
from harvest_planner.ui.map import joining
from harvest_planner.ui.map.selection import Selection
from harvest_planner.ui.state import DockCondition, DockZone, Scenario, load_state
from harvest_planner.ui.tables.inputs import our_layer


@pytest.fixture
def selection(session):
    selection = Selection(session)
    session.edited()
    yield selection
    selection.dispose()


@pytest.fixture
def optimize(session, tmp_path):
    """Gives the volumes of the sites that are cut."""

    def run():
        plan = hp.solve(session.snapshot().read(hp.Monitor()))
        scenarios = session.state.scenarios
        scenarios.append(Scenario("Plan", str(tmp_path / f"plan{len(scenarios)}.gpkg")))
        hp.write_plan(plan, scenarios[-1].path)
        session.show_scenario(len(scenarios) - 1, plan, "", draw=True)
        cut = plan["plan_sites"].query("selected == 1")
        return dict(zip(cut.site_id, cut.volume))

    return run


def delete_first_stand(session):
    sites = session.layer("sites")
    assert sites.startEditing() and sites.deleteFeature(1) and sites.commitChanges()


def test_a_block_keeps_its_stands_when_rows_move_and_its_pin_passes_to_them(session, project, selection, optimize):
    sites = session.layer("sites")
    sites.selectByIds([2, 3])
    joining.join(selection, "East")
    assert not sites.isModified() and load_state(project).blocks.keys() == {"2", "3"}
    (outline,) = our_layer(project, "joined").getFeatures(QgsFeatureRequest())
    assert outline.geometry().area() == approx(20_000)
    assert optimize() == {"1": 100, "East": 200}

    sites.selectByIds([3])
    assert list(selection.sites) == ["East"] and "1" in joining.taken_names(selection)
    delete_first_stand(session)
    selection.select(["East"])
    assert selection.stands().keys() == {"1", "2"}
    assert optimize() == {"East": 200}
    selection.pin(False)
    joining.split(selection)
    assert our_layer(project, "joined") is None and optimize() == {}
    assert list(session.plan["plan_sites"].cause) == ["pin", "pin"] and session.state.pins.keys() == {"1", "2"}


def test_joining_a_stand_of_a_block_takes_the_whole_block(session, selection, optimize):
    for name, stands in (("East", [2, 3]), ("All", [1, 2])):
        session.layer("sites").selectByIds(stands)
        joining.join(selection, name)
    assert optimize() == {"All": 300}


def test_pins_on_a_divided_stand(session, selection, optimize):
    session.layer("sites").selectByIds([3])
    selection.pin(False)
    session.state.settings = {"split_ha": "0.6", "neighbours": "no"}
    assert list(optimize()) == ["1/1", "1/2", "2/1", "2/2"] and list(session.state.pins) == ["3"]
    assert list(selection.sites) == ["3/1", "3/2"] and list(selection.pins()) == ["3"]
    selection.select(["3/1"])
    selection.unpin()
    delete_first_stand(session)
    assert list(optimize()) == ["1/1", "1/2", "2/1"] and list(session.state.pins) == ["2/2"]
    del session.state.settings["split_ha"]
    assert list(optimize()) == ["1", "2"]
    selection.select(["2"])
    selection.unpin()
    assert session.state.pins == {}


def test_a_stand_is_found_on_the_plan_though_a_zone_has_taken_its_middle(session, project, selection, optimize):
    pond = project.addMapLayer(memory("Polygon", [], [(square(1040, 20),)]))
    session.state.zones = [DockZone(pond.id(), "pond")]
    optimize()
    session.layer("sites").selectByIds([1])
    assert list(selection.sites) == ["1"]


def test_must_cut_on_a_barred_stand_names_the_rule(session, selection, optimize):
    session.state.conditions = [DockCondition("Maturity", "age", least=80)]
    optimize()
    for site, cut, warns in (("1", True, False), ("2", False, False), ("2", True, True)):
        selection.select([site])
        selection.pin(cut)
        assert any("Maturity" in item.text() for item in session.iface.bar.items()) == warns
