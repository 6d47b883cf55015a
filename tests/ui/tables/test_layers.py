"""Layers are read as QGIS shows them, unless it shows their files wrongly."""

import random

import openpyxl
import pytest
from cases import frame, site
from pytest import approx
from qgis.analysis import QgsGraphAnalyzer, QgsGraphBuilder, QgsNetworkDistanceStrategy, QgsVectorLayerDirector
from qgis.core import QgsFeature, QgsField, QgsPointXY, QgsVectorLayer, QgsVectorLayerJoinInfo
from qgis.PyQt.QtCore import QVariant
from qgis_layers import memory, read

import harvest_planner as hp
from harvest_planner.core.case.schema import TABLES
from harvest_planner.core.network.survey import survey
from harvest_planner.ui.state import State
from harvest_planner.ui.tables.layers import LayerSource
from harvest_planner.ui.tables.site_names import site_ids


def text_layer(path, text, subset=""):
    path.write_text(text)
    layer = QgsVectorLayer(f"{path.as_uri()}?type=csv&geomType=none", path.stem, "delimitedtext")
    layer.setSubsetString(subset)
    return layer


def test_columns_that_look_boolean_are_read_as_written(layers, tmp_path):
    """QGIS 3.40 shows each of these columns as True and False."""
    layers["tariffs"] = text_layer(tmp_path / "t.csv", "rate_m3,rate_m3km,n\n1,0,5\n0,1,6\n", "n = 6")
    layers["mills"] = memory("Point", ["mill_id:string"], [("POINT(500000 500000)", "T")])
    layers["orders"] = text_layer(
        tmp_path / "o.csv", "buyer,assortment,volume,price,start,end,priority\nT,pine,999,50,2027-01-01,2027-01-31,1\n"
    )
    plan = hp.solve(read(layers))
    assert plan.profit == approx(100 * (49 + 48 + 47)) and list(plan["plan_orders"].priority) == [1]
    layers["tariffs"] = text_layer(tmp_path / "u.csv", "rate_m3,rate_m3km\nyes,0\n")
    with pytest.raises(hp.CaseError, match="“yes” is not a number"):
        hp.solve(read(layers))


def test_a_point_among_semicolons_is_not_taken_for_a_decimal(layers, tmp_path):
    (tmp_path / "t.csv").write_text("rate_m3;rate_m3km\n1.000;0\n")
    for address, provider in ((f"{(tmp_path / 't.csv').as_uri()}?delimiter=;&geomType=none", "delimitedtext"),
                              (str(tmp_path / "t.csv"), "ogr")):  # fmt: skip
        layers["tariffs"] = QgsVectorLayer(address, "t", provider)
        assert "could mean 1000" in str(read(layers).problems[0])


def test_a_sheet_is_read_as_excel_shows_it_or_not_at_all(layers, tmp_path):
    book = openpyxl.Workbook()
    for row in (["rate_m3", "rate_m3km", "max_km"], [5, 1, 1.5], [None, 2, 9]):
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.save(tmp_path / "t.xlsx")
    layers["tariffs"] = QgsVectorLayer(str(tmp_path / "t.xlsx"), "t")
    assert [tariff.rate_m3 for tariff in read(layers).tariffs] == [5, 5]
    layers["tariffs"].setSubsetString("max_km > 0")
    assert "QGIS shows this sheet wrongly" in str(read(layers).problems[0])


def test_rows_are_counted_as_on_the_command_line(layers):
    layers["tariffs"].startEditing()
    unsaved = QgsFeature(layers["tariffs"].fields())
    unsaved.setAttributes([-1.0, None])
    layers["tariffs"].addFeature(unsaved)
    assert read(layers).problems[0].feature == "row 2"
    layers["tariffs"].rollBack()


def test_a_filter_or_a_deletion_changes_no_default_id(layers):
    sites = layers["sites"]
    sites.setSubsetString("lease = 'b'")
    assert [s.id for s in read(layers).sites] == ["2", "3"] and site_ids(sites, State(), [2]) == {2: "3"}
    sites.setSubsetString("")
    sites.startEditing()
    sites.deleteFeature(0)
    sites.changeAttributeValue(2, sites.fields().indexOf("v_pine"), 55)
    assert [(s.id, s.volume) for s in read(layers).sites] == [("2", 100), ("3", 55)]
    sites.rollBack()


def test_joins_and_virtual_fields(layers, project):
    costs, join = memory("None", ["lease:string", "cost_m3:double"], [("", "b", 9.0)]), QgsVectorLayerJoinInfo()
    project.addMapLayers([costs, layers["sites"]])
    join.setJoinLayer(costs)
    join.setJoinFieldName("lease")
    join.setTargetFieldName("lease")
    join.setPrefix("")
    layers["sites"].addJoin(join)
    layers["sites"].addExpressionField("v_pine * 2", QgsField("cost_fixed", QVariant.Double))
    assert [(s.cost_m3, s.cost_fixed) for s in read(layers).sites] == [(0, 200), (9, 200), (9, 200)]


def test_curves_with_heights_and_measures(layers):
    arc = "CIRCULARSTRING ZM (500000 500000 1 1, 500500 499500 90 2, 501000 500000 1 3)"
    layers["roads"] = memory("CompoundCurveZM", [], [(arc,), ("",)])
    assert survey(read(layers), hp.Monitor()).routes.km[0, 0, 0] == approx(3.1416 / 2, abs=0.002)


def test_a_snapshot_outlives_its_layer(layers, project):
    layer = layers.pop("sites")
    project.addMapLayer(layer)
    source = LayerSource(TABLES["sites"], layer, State())
    project.removeMapLayer(layer.id())
    assert len(source.read(hp.Monitor()).rows) == 3


def test_distances_agree_with_qgis_network_analysis(layers):
    rng = random.Random(4)
    node = {
        (i, j): (34 + 0.1 * i + rng.uniform(0, 0.04), 62 + 0.05 * j + rng.uniform(0, 0.02))
        for i in range(7)
        for j in range(7)
    }
    links = [(a, b) for a in node for b in ((a[0] + 1, a[1]), (a[0], a[1] + 1)) if b in node]
    ways = [
        ("LINESTRING({} {}, {} {})".format(*node[a], *node[b]), rng.choice(["no"] * 4 + ["yes", "-1"]))
        for a, b in links
    ]
    layers["roads"] = roads = memory("LineString", ["oneway:string"], ways, "EPSG:4326")
    layers["sites"] = memory(
        "Point", ["v_pine:double"], [("POINT({} {})".format(*xy), 1.0) for xy in node.values()], "EPSG:4326"
    )
    layers["mills"] = memory("Point", ["mill_id:integer"], [("POINT({} {})".format(*node[3, 3]), 7)], "EPSG:4326")
    director = QgsVectorLayerDirector(roads, 0, "yes", "-1", "no", QgsVectorLayerDirector.DirectionBoth)
    director.addStrategy(QgsNetworkDistanceStrategy())
    builder = QgsGraphBuilder(roads.crs())
    tied = director.makeGraph(builder, [QgsPointXY(*xy) for xy in node.values()])
    graph = builder.graph()
    mill = graph.findVertex(tied[list(node).index((3, 3))])
    theirs = [QgsGraphAnalyzer.dijkstra(graph, graph.findVertex(spot), 0)[1][mill] / 1000 for spot in tied]
    assert list(survey(read(layers), hp.Monitor()).routes.km[0, :, 0]) == approx(theirs, abs=0.002)


def test_a_kml_files_fields_are_read_though_qgis_does_not_show_them(layers, tmp_path, monkeypatch):
    """As where GDAL has only its plain KML driver."""
    frame([site("A", 1000, cost_m3=7)]).to_crs(4326).to_file(tmp_path / "sites.kml", driver="KML")
    layers["sites"] = QgsVectorLayer(str(tmp_path / "sites.kml"), "sites")
    source = LayerSource(TABLES["sites"], layers["sites"], State())
    source.blank.headers = ["Name", "Description"]
    monkeypatch.setattr("harvest_planner.ui.tables.layers.as_written", lambda *_: ["A", ""])
    assert {"v_pine", "cost_m3"} <= set(source.read(hp.Monitor()).headers)
    source.as_stored = False
    assert "cost_m3, site_id, v_pine" in source.read(hp.Monitor()).problems[0].message


@pytest.mark.parametrize("provider", ["ogr", "delimitedtext"])
@pytest.mark.parametrize("is_replaced", [False, True])
def test_a_file_that_was_changed_outside_qgis_is_read_as_it_is_now(layers, tmp_path, provider, is_replaced):
    file = tmp_path / "t.csv"
    file.write_text("rate_m3,rate_m3km\n5,1\n")
    address = str(file) if provider == "ogr" else f"{file.as_uri()}?geomType=none"
    layers["tariffs"] = QgsVectorLayer(address, "t", provider)
    layers["tariffs"].selectAll()
    assert [tariff.rate_m3 for tariff in read(layers).tariffs] == [5]
    written = tmp_path / "new.csv" if is_replaced else file
    written.write_text("rate_m3,rate_m3km\n7.25,2\n")
    written.replace(file)
    assert [tariff.rate_m3 for tariff in read(layers).tariffs] == [7.25]
    assert layers["tariffs"].selectedFeatureCount() == 1
