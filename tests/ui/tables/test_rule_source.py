"""The dock's conditions, zones, past cuts and blocks reach the case. Each stand has 100 m³ on 1 ha."""

from datetime import date

import pytest
from pytest import approx
from qgis_layers import memory, square, stream

import harvest_planner as hp
from harvest_planner.core.case.writing.pack import pack_case
from harvest_planner.ui.state import BlockMember, DockCondition, DockZone, State
from harvest_planner.ui.tables.inputs import guess_layers


def free(case):
    return {site.id: site.volume for site in case.sites if not site.excluded}


def free_in(session):
    case = session.snapshot().read(hp.Monitor())
    assert [problem for problem in case.problems if problem.severity.value == "error"] == []
    return free(case)


@pytest.mark.parametrize(
    ("condition", "left"),
    [
        (DockCondition("x", "age", least=80, greatest=100), ["1"]),
        (DockCondition("x", "age", least=100, species=["fir"]), ["1", "3"]),
        (DockCondition("x", "age", least=200, methods=["thinning"]), ["1", "2", "3"]),
        (DockCondition("x", "age", least=200, is_on=False), ["1", "2", "3"]),
        (DockCondition("x", "reserve", values=["a; b & c"]), ["3"]),
        (DockCondition("x", "reserve", values=[], blank_passes=True), ["1", "2"]),
    ],
)
def test_conditions(session, condition, left):
    session.state.conditions = [condition]
    assert list(free_in(session)) == left


def test_a_zone_is_read_anew_at_each_run_and_is_missed_when_it_has_gone(session, project):
    streams = project.addMapLayer(stream(1050))
    zone = DockZone(streams.id(), "streams", 10)
    session.state.zones = [zone]
    assert free_in(session) == approx({"1": 80, "2": 100, "3": 100}, abs=0.1)
    zone.buffer_field = "width"
    assert streams.startEditing() and streams.translateFeature(1, 1000, 0) == 0
    assert free_in(session) == approx({"1": 100, "2": 50, "3": 100}, abs=0.1)
    streams.rollBack()
    project.removeMapLayer(streams)
    with pytest.raises(hp.CaseError, match="streams.*no longer in the project"):
        free_in(session)
    zone.is_on = False
    assert len(free_in(session)) == 3


def test_past_cuts_with_one_year_and_their_layer_gone(session, project):
    felled = project.addMapLayer(memory("Polygon", ["note:string"], [(square(1000, 30), "x")]))
    session.state.layers["past_cuts"] = felled.id()
    session.state.past_year = "2026"
    case = session.snapshot().read(hp.Monitor())
    assert free(case)["1"] == approx(70, abs=0.1) and case.past_cuts[0].day == date(2026, 12, 31).toordinal()
    project.removeMapLayer(felled)
    with pytest.raises(hp.CaseError, match="Past cuts.*no longer in the project"):
        free_in(session)


def test_one_geopackage_holds_the_docks_rules(session, project, tmp_path):
    session.state.conditions = [
        DockCondition("mature", "age", least=80),
        DockCondition("kinds", "reserve", values=["a; b & c"], blank_passes=True),
    ]
    session.state.zones = [DockZone(project.addMapLayer(stream(1050)).id(), "streams", 10)]
    session.state.blocks = {"1": BlockMember("Both"), "3": BlockMember("Both")}
    source = session.snapshot()
    pack_case(source.tables(hp.Monitor()), source.settings, tmp_path / "case.gpkg")
    assert free(hp.read_case(tmp_path / "case.gpkg")) == approx({"Both": 180}, abs=0.1)


def test_the_laws_layers_are_guessed_only_by_their_whole_names_and_are_never_sites_or_roads(project):
    def add(kind, name):
        layer = project.addMapLayer(memory(kind, [], []))
        layer.setName(name)
        return layer.id()

    lines, streams = add("LineString", "tiet"), add("LineString", "purot")
    polygons, felled = add("Polygon", "harvest zones"), add("Polygon", "hakkuut")
    add("None", "soil conditions")
    assert guess_layers(project, State()) == {}
    state = State({"past_cuts": felled}, zones=[DockZone(streams, "purot")])
    assert guess_layers(project, state) == {"sites": polygons, "roads": lines}
    zones = add("LineString", "case — zones")
    assert guess_layers(project, state) == {"sites": polygons, "roads": lines, "zones": zones}


def test_limits_that_have_left_the_project_are_missed_until_none_is_chosen(session, project):
    limits = project.addMapLayer(memory("None", ["max_volume:integer"], [("", 100)]))
    session.choose_layer("limits", limits)
    project.removeMapLayer(limits)
    with pytest.raises(hp.CaseError, match="Limits.*no longer in the project.*More data"):
        free_in(session)
    session.choose_layer("limits", None)
    assert len(free_in(session)) == 3
