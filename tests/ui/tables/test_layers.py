"""Layers are read as QGIS shows them, and give the same plan as the files do."""

import json
import random

import openpyxl
import pytest
from cases import CRS, MESSY_PROFIT, STORED, frame, messy_folder, site
from pytest import approx
from qgis.analysis import QgsGraphAnalyzer, QgsGraphBuilder, QgsNetworkDistanceStrategy, QgsVectorLayerDirector
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDateTimeRange,
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsGeometry,
    QgsPointXY,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
    QgsVectorLayerTemporalContext,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QTime, QVariant

import harvest_planner as hp
from harvest_planner.core.case.schema import TABLES
from harvest_planner.core.network.survey import survey
from harvest_planner.ui.drawing import map_layers, styles
from harvest_planner.ui.map.selection import one_of
from harvest_planner.ui.state import Pin, State, load_state, save_state
from harvest_planner.ui.tables.inputs import guess_layers
from harvest_planner.ui.tables.layers import CaseSource, LayerSource
from harvest_planner.ui.tables.site_names import site_ids


def memory(kind, fields, rows, crs=CRS):
    layer = QgsVectorLayer(f"{kind}?" + "&".join(f"field={field}" for field in fields), "layer", "memory")
    layer.setCrs(QgsCoordinateReferenceSystem(crs if crs.startswith("EPSG") else f"PROJ:{crs}"))
    for wkt, *values in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        feature.setAttributes(values)
        assert layer.dataProvider().addFeature(feature)
    return layer


@pytest.fixture
def layers(project, tmp_path):
    frame([site("", x, lease=lease) for x, lease in ((1000, "a"), (2000, "b"), (3000, "b"))]).drop(
        columns="site_id"
    ).to_file(tmp_path / "s.shp")
    return {
        "sites": QgsVectorLayer(str(tmp_path / "s.shp"), "stands"),
        "roads": memory("LineString", [], [("LINESTRING(500000 500000, 520000 500000)",)]),
        "mills": memory("Point", ["mill_id:integer"], [("POINT(500000 500000)", 7)]),
        "orders": memory(
            "None",
            ["buyer:double", "assortment:string", "volume:integer", "price:double", "start:date", "end:datetime"],
            [("", 7.0, "pine", 1000, 50.0, QDate(2027, 1, 1), QDateTime(QDate(2027, 1, 31), QTime(23, 0)))],
        ),
        "tariffs": memory("None", ["rate_m3km:double", "max_km:double"], [("", 1.0, None)]),
    }


def read(layers, **state):
    state = State({name: layer.id() for name, layer in layers.items()}, {"orders": {"mill_id": "buyer"}}, **state)
    return CaseSource(layers, state, {}).read(hp.Monitor())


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


def test_only_the_selected_sites_and_pins(layers):
    with pytest.raises(hp.CaseError, match="No site is selected"):
        read(layers, selected_only=True)
    layers["sites"].selectByIds([1, 2])
    plan = hp.solve(read(layers, selected_only=True, pins={"3": Pin(False)}))
    assert list(plan["plan_sites"].cause) == ["selection", None, "pin"] and plan.profit == approx(4800)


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


def test_names_stay_text_in_expressions(app):
    names = ["O'Brien", "a\\", "') OR TRUE OR ('"]
    layer = memory("None", ["site_id:string"], [("", name) for name in names])
    assert [[feature[0] for feature in layer.getFeatures(one_of("site_id", [name]))] for name in names] == [
        [name] for name in names
    ]


def test_exported_styles_load_and_the_year_plays(layers, project, tmp_path):
    plan = hp.solve(
        read(
            layers,
            pins={
                "1": Pin(True, "2027-01-05", "2027-01-09"),
                "2": Pin(False),
                "3": Pin(True, "2027-01-20", "2027-01-21"),
            },
        )
    )
    hp.write_plan(plan, tmp_path / "plan.gpkg", styles.style_sheets(plan))
    sites = QgsVectorLayer(f"{tmp_path / 'plan.gpkg'}|layername=plan_sites")
    assert [rule.label() for rule in sites.renderer().rootRule().children()] == [
        "Left out",
        "Jan",
    ] and sites.labelsEnabled()
    map_layers.show_plan(project, plan, str(tmp_path / "plan.gpkg"), "Plan 1")
    sites, context = map_layers.our_layer(project, "plan_sites"), QgsVectorLayerTemporalContext()
    context.setLayer(sites)
    for day, shown in ((4, ["2"]), (5, ["1", "2"]), (9, ["1", "2"]), (10, ["2"])):
        frame_ = QgsDateTimeRange(*(QDateTime(QDate(2027, 1, d), QTime(0, 0)) for d in (day, day + 1)), True, False)
        request = QgsFeatureRequest().setFilterExpression(
            sites.temporalProperties().createFilterString(context, frame_)
        )
        assert [feature["site_id"] for feature in sites.getFeatures(request)] == shown

    project.addMapLayer(layers["roads"], False)
    project.layerTreeRoot().findGroup("Plan 1").addLayer(layers["roads"])
    map_layers.remove_plan(project)
    assert [node.layer() for node in project.layerTreeRoot().findLayers()] == [layers["roads"]]


def test_a_crews_path_stored_by_version_1_0_goes(layers, project):
    moves = memory("LineString", ["fid:integer"], [("", 1), ("", 2)])
    moves.setCustomProperty(map_layers.OURS, "plan_moves")
    moves.setSubsetString("fid IN (-1,2)")
    project.addMapLayer(moves)
    map_layers.tidy_reopened(project)
    assert moves.featureCount() == 2 and not project.layerTreeRoot().findLayer(moves).isVisible()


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


def test_a_table_of_pins_counts_unless_the_dock_has_a_pin_for_the_site(project, layers):
    layers["pins"] = memory("None", ["stand:string", "cut:string"], [("", "1", "no"), ("", "2", "no")])
    exported = memory("None", ["site_id:string"], [])
    for layer, name in ((layers["pins"], "case — pins"), (exported, "plan — plan_pins")):
        layer.setName(name)
        project.addMapLayer(layer)
    assert guess_layers(project, State())["pins"] == layers["pins"].id()
    sites = read(layers, pins={"2": Pin(True, "2027-01-05", "2027-01-06")}).sites
    assert [site.pin for site in sites] == ["keep", "dates", ""]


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
