"""The grid shows a garage's longitude and latitude under their own names."""

from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer

from harvest_planner.core.case.schema import TABLES
from harvest_planner.ui.editing.grid_rows import grid_fields, read_rows


def test_a_garage_on_the_central_meridian(project):
    """UTM zone 36 has its easting of 500 km at 33° E, and 60° N lies 6,651,411.19 m up that meridian."""
    layer = QgsVectorLayer("Point?crs=EPSG:32636", "trucks", "memory")
    garage = QgsFeature()
    garage.setGeometry(QgsGeometry.fromWkt("Point (500000 6651411.19)"))
    layer.dataProvider().addFeatures([garage])
    (row,) = read_rows(layer, grid_fields(TABLES["trucks"], layer))
    assert row.texts == {"lon": "33.000000", "lat": "60.000000"}
