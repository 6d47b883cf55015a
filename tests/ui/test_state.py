"""What the plugin keeps in a project outlives saving and opening."""

import json
import shutil

import pytest
from cases import STORED

import harvest_planner as hp
from harvest_planner import read_plan
from harvest_planner.ui import RESOURCES
from harvest_planner.ui.state import Pin, Scenario, State, load_state, save_state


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
    project.writeEntry("harvest_planner", "state", json.dumps({"format": 2}))
    with pytest.raises(hp.CaseError, match="newer"):
        load_state(project)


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
