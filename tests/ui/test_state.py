"""What the plugin keeps in a project outlives saving and opening."""

import json
import shutil

import pytest
from cases import STORED
from qgis_layers import memory, stands_layer

import harvest_planner as hp
from harvest_planner import read_plan
from harvest_planner.core.case.raw import Answers
from harvest_planner.ui import RESOURCES
from harvest_planner.ui.state import (
    BlockMember,
    DockCondition,
    DockZone,
    Pin,
    Scenario,
    State,
    load_state,
    save_state,
)
from harvest_planner.ui.tables.case_source import CaseSource
from harvest_planner.ui.tables.inputs import guess_layers


def test_a_project_of_format_1_still_opens(project):
    """The stored text is never rewritten."""
    project.writeEntry("harvest_planner", "state", (STORED / "state-format-1.json").read_text(encoding="utf-8"))
    state = load_state(project)
    assert (
        state.pins["Д7"] == Pin(True, "2027-01-05", "2027-01-09", [34.0, 62.0]) and state.scenarios[0].name == "Plan 1"
    )
    assert (state.fields["orders"], state.volume_fields, state.settings) == (
        {"mill_id": "buyer"},
        {"SOSNA": "pine"},
        {"gap": "0.01"},
    )
    save_state(project, state)
    assert load_state(project) == state
    project.writeEntry("harvest_planner", "state", json.dumps({"format": 6}))
    with pytest.raises(hp.CaseError, match="newer"):
        load_state(project)


def test_a_project_of_format_2_still_opens(project):
    project.writeEntry("harvest_planner", "state", (STORED / "state-format-2.json").read_text(encoding="utf-8"))
    state = load_state(project)
    assert state.conditions == [
        DockCondition("Спелость", "age", least=80, species=["pine"], methods=["clear"]),
        DockCondition("No reserve", "reserve", values=[], blank_passes=True, is_on=False),
    ]
    assert state.zones == [DockZone("streams_1", "streams", 20, "", "01.03-31.07", ["clear"])]
    assert (state.past_year, state.blocks) == ("2026", {"7": BlockMember("North", [34.0, 62.0])})
    save_state(project, state)
    assert load_state(project) == state


def test_a_project_of_format_3_still_opens(project):
    project.writeEntry("harvest_planner", "state", (STORED / "state-format-3.json").read_text(encoding="utf-8"))
    state = load_state(project)
    assert (state.pins["7"].crew_id, state.products) == ("C2", {"MASSE": "pulp", "Vrak": ""})
    assert state.shows_another_year and state.scenario.inputs.layers == {"sites": "sites_1"}
    save_state(project, state)
    assert load_state(project) == state


def test_a_project_of_format_4_still_opens(project):
    project.writeEntry("harvest_planner", "state", (STORED / "state-format-4.json").read_text(encoding="utf-8"))
    state = load_state(project)
    assert (state.linked, state.fields) == (
        {"crews": Answers({}, ("Machines",), True, {"hours_day": "8"})},
        {"crews": {"crew_id": "Team"}},
    )
    save_state(project, state)
    assert load_state(project) == state


def test_a_project_of_format_5_still_opens(project):
    project.writeEntry("harvest_planner", "state", (STORED / "state-format-5.json").read_text(encoding="utf-8"))
    state = load_state(project)
    assert state.linked == {"trucks": Answers(part="Truck"), "units": Answers(factors=(("t", "", "1.05"),))}
    save_state(project, state)
    assert load_state(project) == state


def test_an_older_projects_layer_called_units_is_not_taken_for_that_table(project):
    units = memory("None", ["unit:string"], [("", "North")])
    units.setName("units")
    project.addMapLayer(units)
    for number, is_taken in ((3, False), (4, True)):
        project.writeEntry("harvest_planner", "state", (STORED / f"state-format-{number}.json").read_text("utf-8"))
        assert ("units" in guess_layers(project, load_state(project))) is is_taken


def test_a_project_of_format_1_plans_as_it_did(project, layers):
    """Its sites have a field called block, and it has a layer called zones over all of them."""
    layers["sites"] = stands_layer(block=["x", "x", "x"])
    zones = memory("Polygon", [], [(layers["sites"].extent().asWktPolygon(),)])
    zones.setName("zones")
    project.addMapLayers([*layers.values(), zones])
    stored = json.loads((STORED / "state-format-1.json").read_text(encoding="utf-8"))
    stored.update(layers={name: layer.id() for name, layer in layers.items()}, volume_fields={}, pins={})

    def free_sites(text):
        project.writeEntry("harvest_planner", "state", text)
        state = load_state(project)
        state.layers.update(guess_layers(project, state))
        used = {name: project.mapLayer(layer) for name, layer in state.layers.items() if layer}
        return [site.id for site in CaseSource(used, state, {}).read(hp.Monitor()).sites if not site.excluded]

    assert free_sites(json.dumps(stored)) == ["1", "2", "3"]
    newer = {**stored, "format": 2, "conditions": [], "zones": [], "blocks": {}}
    assert free_sites(json.dumps(newer)) == []
    project.removeMapLayer(zones)
    assert free_sites(json.dumps(newer)) == ["x"]


def test_a_project_on_a_share_finds_its_plans(project, tmp_path):
    """QGIS gives //server/share/...; on Linux, //tmp/... is a real path of that form."""
    shutil.copy(RESOURCES.parent / "tests" / "stored" / "plan-format-1.gpkg", tmp_path / "plan.gpkg")
    project.setFileName(f"/{tmp_path}/year.qgz")
    save_state(project, State(scenarios=[Scenario("Plan 1", f"/{tmp_path}/plan.gpkg")]))
    assert read_plan(load_state(project).scenarios[0].path).profit > 0


def test_a_name_with_a_character_that_xml_forbids_outlives_saving(project, tmp_path):
    save_state(project, State(settings={"currency": "a\ufffeb"}))
    project.write(str(tmp_path / "year.qgs"))
    project.clear()
    assert project.read(str(tmp_path / "year.qgs")) and load_state(project).settings == {"currency": "a\ufffeb"}
