"""What may be cut, on three stands of 1 ha and 100 m³ that are 90, 40 and 120 years old."""

import time
from copy import deepcopy

import pytest
from pytest import approx
from qgis.PyQt.QtCore import QCoreApplication, Qt
from qgis_layers import memory, square, stream

import harvest_planner as hp
from harvest_planner.ui.rules import outcome
from harvest_planner.ui.rules.condition_dialog import BLANK, ConditionForm
from harvest_planner.ui.rules.dialog import ask_for_rules
from harvest_planner.ui.state import DockCondition, DockZone, load_state
from harvest_planner.ui.tables.inputs import our_layer

TITLE = "What may be cut"


@pytest.fixture
def open_rules(session, monkeypatch):
    monkeypatch.setattr(outcome, "_PAUSE_MS", 0)
    yield lambda: ask_for_rules(session, session.iface.window)
    session.project_changed.emit()  # closes it


def figures(form):
    """The stands, hectares and m³ of each row, once they have been worked out."""
    until = time.monotonic() + 30
    while not form.outcome.is_current:
        assert time.monotonic() < until
        QCoreApplication.processEvents()
        time.sleep(0.005)
    rows = map(form.outcome.table.topLevelItem, range(form.outcome.table.topLevelItemCount()))
    return [[float(row.text(column)) for column in (1, 2, 3)] for row in rows]


def named(project, layer, name):
    layer.setName(name)
    return project.addMapLayer(layer)


def test_the_table_and_the_map_follow_the_rules_and_cancel_leaves_nothing(session, project, open_rules):
    streams = project.addMapLayer(stream(1050))
    QCoreApplication.processEvents()
    before = deepcopy(session.state)
    project.setDirty(False)
    form = open_rules()
    form.rules.add(DockCondition("mature", "age", least=80))
    form.rules.add(DockZone(streams.id(), "streams", 10))
    form.openings.boxes["max_opening_ha"].setText("5")
    assert figures(form) == [[3, 3, 300], [2, 2, 200], [2, 1.8, 180]]
    lost = {shape["rule"]: shape.geometry().area() for shape in our_layer(project, "lost").getFeatures()}
    assert lost == approx({0: 10_000, 1: 2_000}, rel=0.01)
    form.rules.list.item(0).setCheckState(Qt.CheckState.Unchecked)
    assert figures(form) == [[3, 3, 300], [3, 2.8, 280]]
    session.iface.dialog(TITLE).cancel.click()
    assert session.state == before and our_layer(project, "lost") is None and not project.isDirty()


def test_a_zone_whose_layer_is_removed_meanwhile_shows_as_an_error(session, project, open_rules):
    streams = project.addMapLayer(stream(1050))
    session.state.zones = [DockZone(streams.id(), "<b>streams", 10)]
    form = open_rules()
    assert len(figures(form)) == 2
    project.removeMapLayer(streams)
    session.guess()
    assert figures(form) == [] and our_layer(project, "lost") is None
    assert "<b>streams: The layer is no longer" in form.outcome.problems.toPlainText()
    assert form.rules.list.item(0).text() == "<b>streams + 10 m: its layer is gone"


def test_the_projects_own_tables_and_settings_are_shown_and_can_be_turned_off(session, project, open_rules):
    named(project, memory("None", ["name:string", "field:string", "min:integer"], [("", "m", "age", 80)]), "conditions")
    named(project, memory("Polygon", [], [(square(1000, 10),)]), "zones")
    named(project, memory("Polygon", ["year:integer"], [(square(3000, 50), 2025)]), "past_cuts")
    named(project, memory("None", ["key:string", "value:string"], [("", "max_opening_ha", "5")]), "settings")
    session.guess()
    form = open_rules()
    assert [volume for _, _, volume in figures(form)] == [300, 200, 190, 140]
    assert (form.openings.date_field.currentText(), form.openings.boxes["max_opening_ha"].text()) == ("year", "5")
    for line in (0, 1):
        form.rules.list.item(line).setCheckState(Qt.CheckState.Unchecked)
    form.openings.past_cuts.setLayer(None)
    form.openings.past_cuts.activated.emit(0)
    form.openings.boxes["max_opening_ha"].clear()
    session.iface.dialog(TITLE).ok.click()
    case = session.snapshot().read(hp.Monitor())
    assert [site.volume for site in case.sites if not site.excluded] == [100, 100, 100]
    assert case.settings.max_opening_ha is None and load_state(project) == session.state

    form = open_rules()
    form.rules.list.item(1).setCheckState(Qt.CheckState.Checked)
    assert [volume for _, _, volume in figures(form)] == [300, 290]


def test_ok_waits_for_a_setting_that_can_be_read(session, open_rules):
    box = open_rules().openings.boxes["greenup_years"]
    box.setText("2.5")
    assert not session.iface.dialog(TITLE).ok.isEnabled() and "whole number" in box.toolTip()
    box.setText("3")
    session.iface.dialog(TITLE).ok.click()
    assert session.state.settings == {"greenup_years": "3"}


def test_a_condition_offers_ticks_for_words_a_range_for_numbers_and_a_name(session):
    form = ConditionForm(session, session.layer("sites"), DockCondition("", ""))
    form.field.setCurrentText("reserve")
    assert [box.text() for box in form.values.boxes.values()] == ["(blank)  (2)", "a; b && c  (1)"]
    assert not form.is_complete()
    form.values.boxes[BLANK].setChecked(True)
    assert form.condition() == DockCondition("reserve: (blank)", "reserve", values=[], blank_passes=True)
    form.field.setCurrentText("age")
    form.least.setText("80,5")
    form.greatest.setText("70")
    assert form.found.text() == "The stands have from 40 to 120." and not form.is_complete()
    form.greatest.clear()
    form.species.setCheckedItems(["fir"])
    condition = form.condition()
    assert condition == DockCondition("age: 80.5 or more (fir)", "age", least=80.5, species=["fir"])
    assert ConditionForm(session, session.layer("sites"), condition).condition() == condition


def test_opening_the_dialog_does_not_forget_past_cuts_that_have_left_the_project(session, project, open_rules):
    felled = project.addMapLayer(memory("Polygon", ["year:integer"], [(square(3000, 50), 2025)]))
    session.choose_layer("past_cuts", felled)
    project.removeMapLayer(felled)
    form = open_rules()
    assert figures(form) == [] and "no longer in the project" in form.outcome.problems.toPlainText()
    form.openings.past_cuts.activated.emit(0)
    assert [volume for _, _, volume in figures(form)] == [300]
