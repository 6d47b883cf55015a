"""What a user does in the real QGIS desktop. Started by tests/ui/test_desktop.py."""

import os
import time
from pathlib import Path

import qgis.utils
from driver import OUT, dialog_from, dock, idle, opened, ours, pause, shot
from qgis.core import QgsFeature, QgsGeometry, QgsProject, QgsVectorLayer, QgsVectorLayerUtils
from qgis.gui import QgsAttributeDialog
from qgis.PyQt.QtCore import QDate, QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QDateEdit, QDialog, QFileDialog, QTextBrowser
from qgis.utils import iface, plugins

project = QgsProject.instance()


def open_example(seconds):
    plugins["harvest_planner"].action.trigger()
    project.setDirty(False)
    dock().data.example_button.click()
    box = dock().data.settings.boxes["time_limit"]
    box.clear()
    QTest.keyClicks(box, str(seconds))


def optimize():
    count = len(dock().session.state.scenarios)
    dock().optimize_button.click()
    yield idle
    assert len(dock().session.state.scenarios) == count + 1, dock().session.problems


def export_shapefiles():
    QFileDialog.getExistingDirectory = lambda *_: str(OUT)
    before = set(OUT.iterdir())
    dock().plan.export_menu.actions()[0].trigger()
    yield idle
    (folder,) = set(OUT.iterdir()) - before
    sites, plan = QgsVectorLayer(str(folder / "plan_sites.shp")), dock().session.plan
    chosen = [site for site in sites.getFeatures() if site["selected"]]
    assert len(chosen) == plan.number("sites") > 0 and isinstance(chosen[0]["start"], QDate)
    assert sites.renderer().type() == "RuleRenderer" and sites.crs().isValid()
    assert QgsVectorLayer(str(folder / "plan_hauls.shp")).featureCount() == len(plan["plan_hauls"])


def whole_job():
    plugins["harvest_planner"].action.trigger()
    yield from shot("empty")
    open_example(os.environ.get("JOURNEY_SECONDS", 8))
    d, session = dock(), dock().session
    yield from shot("example")
    d.optimize_button.click()
    yield lambda: idle() or session.job.monitor.state.gap is not None
    yield from shot("running")
    yield idle
    first = session.plan
    yield from shot("plan")
    for role in ("plan_sites", "plan_hauls", "plan_mills", "plan_works"):
        assert ours(role).featureCount() and ours(role).renderer().type() == "RuleRenderer"
    assert ours("plan_sites").labelsEnabled() and ours("plan_hauls").temporalProperties().isActive()
    yield from export_shapefiles()

    # The crew chart and the map select each other.
    d.plan.crews.click()
    yield pause(0.3)
    chart = d.gantt.chart
    bar = chart.bars[chart.crews[1]][1]
    QTest.mouseClick(chart.canvas, Qt.LeftButton, pos=chart.box(1, bar).center())
    assert [site["site_id"] for site in ours("plan_sites").selectedFeatures()] == [bar.site]
    assert d.selection.routes.size() == (first["plan_hauls"].origin == bar.site).sum() > 0
    assert bar.site in d.plan.site.text.toPlainText()
    yield from shot("crews")
    QTest.mouseClick(chart.canvas, Qt.LeftButton, pos=QPoint(5, chart.box(1, bar).center().y()))
    assert {move["crew_id"] for move in ours("plan_moves").getFeatures()} == {chart.crews[1]}
    yield from shot("crew-path")
    project.layerTreeRoot().findLayer(ours("plan_moves")).setItemVisibilityChecked(False)
    d.gantt.hide()

    # Ask why, overrule, re-optimize.
    sites = first["plan_sites"]
    wanted = sites[sites.cause.isin(["limit", "outbid"])].sort_values("margin").iloc[-1]
    session.layer("sites").selectByExpression(f"site_id = '{wanted.site_id}'")
    assert wanted.reason.replace("\xa0", " ") in d.plan.site.text.toPlainText()
    d.plan.site.must_cut.click()
    session.layer("sites").removeSelection()
    d.selection.select([wanted.site_id])
    whole = iface.mapCanvas().extent()
    d.selection.zoom()
    yield from shot("why")
    iface.mapCanvas().setExtent(whole)
    assert ours("pins").featureCount() == 1 and not session.layer("sites").isModified()
    d.plan.site.replan.click()
    yield idle
    assert session.plan["plan_sites"].set_index("site_id").selected[wanted.site_id] == 1 and session.change
    d.selection.select([])
    d.plan.more_menu.actions()[0].trigger()
    comparison = d.findChild(QDialog, "comparison")
    assert session.change.replace("\xa0", " ") in comparison.findChild(QTextBrowser).toPlainText()
    assert {site["change"] for site in ours("changes").getFeatures(f"site_id = '{wanted.site_id}'")} == {"added"}
    yield from shot("compare", comparison)
    comparison.close()
    yield from shot("changes")

    d.plan.report.click()
    yield idle
    assert "<svg" in Path(opened[0]).read_text(encoding="utf-8")
    for suffix in (".html", ".pdf"):
        Path(opened[0]).with_suffix(suffix).replace(OUT / f"report{suffix}")

    project.removeMapLayer(ours("changes"))
    d.plan.tabs.setCurrentWidget(d.plan.limits)
    d.plan.play.click()
    yield lambda: iface.mapCanvas().temporalController().currentFrameNumber() >= 3
    iface.mapCanvas().temporalController().pause()
    yield from shot("playing")
    d.plan.play.click()

    # All of it reopens with the project.
    profit = session.plan.profit
    assert project.write(str(OUT / "project.qgz"))
    project.clear()
    assert session.plan is None
    iface.addProject(str(OUT / "project.qgz"))
    assert session.plan.profit == profit and len(session.state.scenarios) == 2
    assert list(session.state.pins) == [wanted.site_id] and ours("pins").featureCount() == 1

    dialog = yield from dialog_from(d.plan.more_menu.actions()[1].trigger)
    dialog.findChild(QDateEdit).setDate(QDate(2027, 9, 10))
    yield from shot("freeze", dialog)
    session.state.settings["time_limit"] = "3"
    dialog.accept()
    yield pause(0.2)
    yield idle
    assert session.plan.summary["start"] == "2027-09-10" and session.plan["plan_sites"].frozen.sum() > 40
    d.tabs.setCurrentIndex(0)
    for box in (d.data.more, d.data.folded_settings):
        box.setCollapsed(False)
    project.layerTreeRoot().findLayer(ours("margins")).setItemVisibilityChecked(True)
    yield from shot("unfolded")
    yield from shot("settings", d.data)
    dialog = yield from dialog_from(d.data.field_buttons["orders"].click)
    yield from shot("fields", dialog)
    dialog.reject()


def interruptions():
    def searching():
        return dock().session.job.monitor.state.gap is not None

    open_example(600)
    dock().optimize_button.click()
    yield searching
    project.removeMapLayer(dock().session.layer("limits"))
    dock().stop_button.click()
    began = time.monotonic()
    yield idle
    print(f"Stop took {time.monotonic() - began:.1f} s", flush=True)
    assert dock().session.plan.status == "stopped" and dock().session.plan.number("sites") > 50

    dock().optimize_button.click()
    worker = dock().session.job.worker
    yield pause(1)
    project.clear()
    yield lambda: not worker.is_alive()
    yield pause(0.5)
    assert idle() and dock().session.plan is None and not project.mapLayers()

    open_example(600)
    dock().optimize_button.click()
    worker = dock().session.job.worker
    yield searching
    assert qgis.utils.unloadPlugin("harvest_planner") and not worker.is_alive()
    yield pause(0.5)
    assert ours("plan_sites") is None


def from_nothing():
    """Only stands and roads, with a gap in a road."""
    stands = QgsVectorLayer("Polygon?crs=EPSG:32636&field=ель:double&field=сосна:double", "Лесной фонд", "memory")
    roads = QgsVectorLayer("LineString?crs=EPSG:32636", "network 2026", "memory")

    def add(layer, wkt, values=()):
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        feature.setAttributes(list(values))
        layer.dataProvider().addFeatures([feature])

    for x in (501_000, 503_000, 507_000):
        add(stands, f"POLYGON(({x} 6800020,{x + 200} 6800020,{x + 200} 6800220,{x} 6800220,{x} 6800020))", (100, 50))
    for a, b in ((500_000, 505_000), (505_050, 509_000)):
        add(roads, f"LINESTRING({a} 6800000,{b} 6800000)")
    project.addMapLayers([stands, roads])
    plugins["harvest_planner"].action.trigger()
    d, session = dock(), dock().session
    assert session.layer("sites") is stands and session.layer("roads") is roads
    dialog = yield from dialog_from(d.data.volumes.click)
    for name in ("ель", "сосна"):
        dialog.findChild(QCheckBox, name).setChecked(True)
    dialog.findChild(QComboBox).setCurrentIndex(1)
    yield from shot("volumes", dialog)
    dialog.accept()
    yield pause(0.2)
    dialog = yield from dialog_from(d.data.create_button.click)
    yield from shot("create", dialog)
    dialog.accept()
    yield lambda: session.layer("tariffs") is not None

    def fill(table, values, wkt=""):
        layer = session.layer(table)
        feature = QgsVectorLayerUtils.createFeature(layer, QgsGeometry.fromWkt(wkt))
        for name, value in values.items():
            feature[name] = value
        assert layer.addFeature(feature)
        return feature

    fill("mills", {"mill_id": "<b>Завод</b>"}, "POINT(500000 6800000)")
    order = fill("orders", {"mill_id": "<b>Завод</b>", "assortment": "ель", "volume": 5000, "price": 50})
    fill("tariffs", {"rate_m3": 10})
    form = QgsAttributeDialog(session.layer("orders"), order, False)
    form.resize(520, 700)
    form.show()
    yield from shot("order-form", form)
    offered = [{box.itemText(at) for at in range(box.count())} for box in form.findChildren(QComboBox)]
    assert {"<b>Завод</b>"} in offered and {"ель", "сосна"} in offered
    form.reject()
    d.check_button.click()
    yield idle
    d.problems.list.setCurrentRow(0)
    assert "51" in d.problems.list.item(0).text() and ours("problems").featureCount() == 1
    assert abs(iface.mapCanvas().center().x() - 505_025) < 1
    yield from shot("problems")
    yield from optimize()
    assert abs(session.plan.profit / (2 * 4 * 100 * (50 - 10)) - 1) < 0.002  # two stands of 4 ha reach the mill
    d.selection.select(["1"])
    dialog = yield from dialog_from(d.plan.more_menu.actions()[5].trigger)
    dialog.accept()
    yield lambda: d.findChild(QDialog, "comparison") is not None
    assert "100" in session.change
    yield from shot("score", d.findChild(QDialog, "comparison"))


def own_folder():
    """The files of the folder in JOURNEY_CASE, added as a user would drag them in."""
    for file in sorted(Path(os.environ["JOURNEY_CASE"]).iterdir()):
        if file.suffix in (".shp", ".csv"):
            layer = QgsVectorLayer(str(file), file.stem, "ogr")
            if not layer.isValid():  # UTF-16, which only the delimited text dialog opens
                layer = QgsVectorLayer(f"{file.as_uri()}?geomType=none", file.stem, "delimitedtext")
            project.addMapLayer(layer)
    plugins["harvest_planner"].action.trigger()
    dock().session.state.settings["time_limit"] = os.environ.get("JOURNEY_SECONDS", "10")
    yield from optimize()
    iface.zoomToActiveLayer()
    yield from shot("plan")
    Path(OUT / "plan.gpkg").write_bytes(Path(dock().session.scenario.path).read_bytes())
    yield from export_shapefiles()


def twice():
    open_example(2)
    yield from optimize()
    yield from optimize()
    if expected := os.environ.get("JOURNEY_PYPROJ"):
        import pyproj

        assert pyproj.__version__ == expected


def install():
    import importlib.util

    import numpy
    import pyplugin_installer

    assert not importlib.util.find_spec("highspy") and not importlib.util.find_spec("geopandas")
    pyplugin_installer.instance().installFromZipFile(os.environ["JOURNEY_ZIP"])
    plugins["harvest_planner"].action.trigger()
    dialog = plugins["harvest_planner"].installer
    assert "highspy" in dialog.message.text() and "geopandas" in dialog.message.text()
    yield from shot("prompt", dialog)
    home = Path(qgis.utils.home_plugin_path).parent.parent / "harvest_planner"

    dialog.install_button.click()
    yield pause(1)
    dialog.cancel_button.click()
    plugins["harvest_planner"].action.trigger()
    (OUT / "nothing").mkdir()
    dialog.folder.setFilePath(str(OUT / "nothing"))
    dialog.install_button.click()
    yield lambda: dialog.run is None
    assert not list(home.glob("*/*")) and dock() is None and "pip download" in dialog.message.text()
    yield from shot("failed", dialog)

    dialog.folder.setFilePath("")
    dialog.install_button.click()
    yield lambda: dialog.run is None
    assert dock() is not None, dialog.log.toPlainText()
    assert not [path for name in ("numpy", "scipy", "pyproj") for path in home.glob(f"*/*/{name}")]
    yield from twice()
    yield from export_shapefiles()
    assert qgis.utils.unloadPlugin("harvest_planner")
    yield pause(0.3)
    assert qgis.utils.loadPlugin("harvest_planner") and qgis.utils.startPlugin("harvest_planner")
    assert len(dock().session.state.scenarios) == 2 and dock().session.plan is not None
    from osgeo import gdal_array

    assert gdal_array.numpy is numpy and numpy.__file__.startswith("/usr/lib")
