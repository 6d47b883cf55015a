"""Builders of QGIS layers, for the tests in ui/."""

from types import SimpleNamespace

import shapely
from cases import CRS, frame, site
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsGeometry, QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import QDate, QDateTime, QObject, QTime, pyqtSignal
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QWidget

import harvest_planner as hp
from harvest_planner.ui.session import Session
from harvest_planner.ui.state import State
from harvest_planner.ui.tables.case_source import CaseSource


def memory(kind, fields, rows, crs=CRS):
    layer = QgsVectorLayer(f"{kind}?" + "&".join(f"field={field}" for field in fields), "layer", "memory")
    layer.setCrs(QgsCoordinateReferenceSystem(crs if crs.startswith("EPSG") else f"PROJ:{crs}"))
    for wkt, *values in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        feature.setAttributes(values)
        assert layer.dataProvider().addFeature(feature)
    return layer


def small_case(folder):
    """By table. Its three sites, at 1, 2 and 3 km from the mill, are in a shapefile and have no ids."""
    frame([site("", x, lease=lease) for x, lease in ((1000, "a"), (2000, "b"), (3000, "b"))]).drop(
        columns="site_id"
    ).to_file(folder / "s.shp")
    return {
        "sites": QgsVectorLayer(str(folder / "s.shp"), "stands"),
        "roads": memory("LineString", [], [("LINESTRING(500000 500000, 520000 500000)",)]),
        "mills": memory("Point", ["mill_id:integer"], [("POINT(500000 500000)", 7)]),
        "orders": memory(
            "None",
            ["buyer:double", "assortment:string", "volume:integer", "price:double", "start:date", "end:datetime"],
            [("", 7.0, "pine", 1000, 50.0, QDate(2027, 1, 1), QDateTime(QDate(2027, 1, 31), QTime(23, 0)))],
        ),
        "tariffs": memory("None", ["rate_m3km:double", "max_km:double"], [("", 1.0, None)]),
    }


def stands_layer(**fields):
    """Three squares of 1 ha with 100 m³ of pine and no ids, 1, 2 and 3 km from the mill. `fields` are by column."""
    columns = {"v_pine": [100, 100, 100], **fields}
    kinds = {name: "integer" if isinstance(values[0], int) else "string" for name, values in columns.items()}
    squares = [square(x) for x in (1000, 2000, 3000)]
    return memory("Polygon", [f"{name}:{kind}" for name, kind in kinds.items()], zip(squares, *columns.values()))


def square(x, width=100):
    """As WKT: 100 m high, with its west side this far east of the mill."""
    return shapely.box(500_000 + x, 500_010, 500_000 + x + width, 500_110).wkt


def stream(x):
    """A layer of one line from south to north."""
    layer = memory("LineString", ["width:integer"], [(f"LINESTRING({500_000 + x} 500000, {500_000 + x} 501000)", 25)])
    layer.setName("streams")
    return layer


class Interface(QObject):
    """As much of QGIS's window as a session needs."""

    projectRead = pyqtSignal()

    def __init__(self):
        super().__init__()
        self.window = QWidget()
        self.canvas, self.bar = QgsMapCanvas(self.window), QgsMessageBar(self.window)
        self.mapCanvas, self.messageBar = lambda: self.canvas, lambda: self.bar
        self.layerTreeCanvasBridge = lambda: SimpleNamespace(setCanvasLayers=lambda: None)
        self.activeLayer, self.setActiveLayer = lambda: None, lambda _: None

    def dialog(self, title):
        """The open one of this title, with its buttons."""
        (found,) = (box for box in self.window.findChildren(QDialog) if box.windowTitle() == title and box.isVisible())
        (buttons,) = (box for box in found.children() if isinstance(box, QDialogButtonBox))
        kinds = buttons.StandardButton
        return SimpleNamespace(window=found, ok=buttons.button(kinds.Ok), cancel=buttons.button(kinds.Cancel))


def open_session(project, layers):
    iface = Interface()
    session = Session(iface, iface)
    project.addMapLayers(layers.values())
    session.state.layers = {name: layer.id() for name, layer in layers.items()}
    session.state.fields = {"orders": {"mill_id": "buyer"}}
    return session


def read(layers, **state):
    state = State({name: layer.id() for name, layer in layers.items()}, {"orders": {"mill_id": "buyer"}}, **state)
    return CaseSource(layers, state, {}).read(hp.Monitor())
