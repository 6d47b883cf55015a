"""Start next year in the dock and in Processing. Three stands of 100 m³ with no ids lie 1, 2 and 3 km from the mill."""

import time
from copy import deepcopy

import pytest
from cases import chosen
from qgis.core import QgsProcessingContext, QgsProcessingFeedback
from qgis.PyQt.QtCore import QCoreApplication
from qgis_layers import stream

import harvest_planner as hp
from harvest_planner.ui import runs
from harvest_planner.ui.dialogs.next_year_dialog import start_next_year
from harvest_planner.ui.map.selection import Selection
from harvest_planner.ui.state import DockCondition, DockZone, Pin, load_state
from harvest_planner.ui.years import go_to_its_year


def finish(session):
    until = time.monotonic() + 300
    while session.job:
        assert time.monotonic() < until
        QCoreApplication.processEvents()
        time.sleep(0.005)


@pytest.fixture
def planned(session, project, tmp_path):
    """The first stand is cut. The second is too young, and the third is kept, and loses a fifth to a stream."""
    project.setFileName(str(tmp_path / "year.qgz"))
    session.iface.canvas.setMapTool = lambda _: None
    session.state.conditions = [DockCondition("mature", "age", least=80)]
    session.state.zones = [DockZone(project.addMapLayer(stream(3050)).id(), "streams", 10)]
    session.state.pins = {"3": Pin(cut=False)}
    session.state.settings = {"cost_m3": "2"}
    runs.optimize(session)
    finish(session)
    assert chosen(session.plan) == {"1"}
    return session


def test_the_dock_turns_to_next_year_and_back(planned, project):
    session, selection = planned, Selection(planned)
    this_year, questions = deepcopy(session.state), []
    session.felled_found.connect(questions.append)

    def ask():
        start_next_year(selection, session.iface.window)
        finish(session)
        return session.iface.dialog("Start next year")

    ask().cancel.click()
    assert session.state == this_year and not list(session.folder().glob("*.gpkg"))
    ask().ok.click()
    finish(session)
    assert session.plan is None and not session.state.pins and session.layer("sites").name() == "Sites 2028"
    runs.optimize(session)
    finish(session)
    sites = session.plan["plan_sites"]
    assert (session.plan.summary["start"], list(sites.cause[:2])) == ("2028-01-01", ["past_cut", "condition"])
    assert session.plan.profit == pytest.approx(80 * (50 - 3.05 - 2), abs=1) and not questions

    session.open_scenario(0)
    assert session.plan is not None and session.last_plan is None and load_state(project) == session.state
    go_to_its_year(selection)
    session.guess()
    assert {name: layer for name, layer in session.state.layers.items() if layer} == this_year.layers
    assert (session.state.conditions, list(session.state.pins)) == (this_year.conditions, ["3"])
    assert session.last_plan is session.plan and not project.layerTreeRoot().findGroup("Year 2028").isVisible()
    session.open_scenario(1)
    go_to_its_year(selection)
    assert session.layer("orders").name() == "Orders 2028" and not session.state.conditions
    assert project.layerTreeRoot().findGroup("Year 2028").isVisible()
    selection.dispose()


def test_processing_is_filled_in_by_the_dock(planned, project, tmp_path):
    plugin = hp.classFactory(None)
    plugin.initProcessing()
    context = QgsProcessingContext()
    context.setProject(project)

    def run():
        algorithm, feedback = plugin.provider.algorithm("next").create(), QgsProcessingFeedback()
        filled = {item.name(): item.defaultValueForGui() for item in algorithm.parameterDefinitions()}
        return algorithm.run({**filled, "OUTPUT": str(tmp_path / "new.gpkg")}, context, feedback)[1], feedback.textLog()

    try:
        (is_done, log), (is_done_again, refusal) = run(), run()
    finally:
        plugin.unload()
    assert is_done and "01.01.2028" in log and not is_done_again and "exists already" in refusal
    assert [site.excluded for site in hp.read_case(tmp_path / "new.gpkg").sites] == ["past_cut", "condition", ""]
