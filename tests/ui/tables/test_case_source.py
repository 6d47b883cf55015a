"""The layers, with the dock's pins and selection, give the same plan as the files do."""

import pytest
from cases import MESSY_PROFIT, messy_folder
from pytest import approx
from qgis.core import QgsVectorLayer
from qgis_layers import memory, read

import harvest_planner as hp
from harvest_planner.ui.state import Pin, State
from harvest_planner.ui.tables.case_source import CaseSource
from harvest_planner.ui.tables.inputs import guess_layers


def test_a_pin_stays_on_its_site_when_the_rows_move(layers):
    """The sites at 1, 2 and 3 km have only their row numbers. The first is deleted after the pins were set."""
    first = hp.solve(read(layers))
    spots = first["plan_sites"].representative_point().to_crs(4326)
    pins = {name: Pin(False, lon_lat=[spots[at].x, spots[at].y]) for at, name in enumerate("12")}
    sites = layers["sites"]
    assert sites.startEditing() and sites.deleteFeature(0) and sites.commitChanges()
    plan = hp.solve(read(layers, pins=pins), first)
    assert list(plan["plan_sites"].query("selected == 1").centroid.x) == approx([503_000])
    assert [problem.feature for problem in plan.problems if "pin is not used" in problem.remedy] == ["1?"]


def test_the_messy_case_gives_the_same_plan_as_on_the_command_line(project, tmp_path):
    folder = messy_folder(tmp_path / "case")
    for file in (*folder.glob("*.shp"), *folder.glob("*.csv")):
        text = file.suffix == ".csv"
        project.addMapLayer(
            QgsVectorLayer(
                f"{file.as_uri()}?geomType=none" if text else str(file), file.stem, "delimitedtext" if text else "ogr"
            )
        )
    found = {name: project.mapLayer(layer) for name, layer in guess_layers(project, State()).items()}
    ours, theirs = hp.solve(CaseSource(found, State(), {}).read(hp.Monitor())), hp.solve(hp.read_case(folder))
    assert ours.profit == approx(MESSY_PROFIT)
    assert ours["plan_flows"].equals(theirs["plan_flows"]) and ours["plan_sites"].start.equals(
        theirs["plan_sites"].start
    )


def test_only_the_selected_sites_and_pins(layers):
    with pytest.raises(hp.CaseError, match="No site is selected"):
        read(layers, selected_only=True)
    layers["sites"].selectByIds([1, 2])
    plan = hp.solve(read(layers, selected_only=True, pins={"3": Pin(False)}))
    assert list(plan["plan_sites"].cause) == ["selection", None, "pin"] and plan.profit == approx(4800)


def test_a_table_of_pins_counts_unless_the_dock_has_a_pin_for_the_site(project, layers):
    layers["pins"] = memory("None", ["stand:string", "cut:string"], [("", "1", "no"), ("", "2", "no")])
    exported = memory("None", ["site_id:string"], [])
    for layer, name in ((layers["pins"], "case — pins"), (exported, "plan — plan_pins")):
        layer.setName(name)
        project.addMapLayer(layer)
    assert guess_layers(project, State())["pins"] == layers["pins"].id()
    sites = read(layers, pins={"2": Pin(True, "2027-01-05", "2027-01-06")}).sites
    assert [site.pin for site in sites] == ["keep", "dates", ""]
