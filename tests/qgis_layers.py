"""Builders of QGIS layers, for the tests in ui/."""

from cases import CRS, frame, site
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QDateTime, QTime

import harvest_planner as hp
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


def read(layers, **state):
    state = State({name: layer.id() for name, layer in layers.items()}, {"orders": {"mill_id": "buyer"}}, **state)
    return CaseSource(layers, state, {}).read(hp.Monitor())
