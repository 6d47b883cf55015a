"""The grid shows a garage's longitude and latitude under their own names."""

from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer

from harvest_planner.core.case.schema import TABLES
from harvest_planner.ui.compat import memory_layer
from harvest_planner.ui.editing.grid_rows import grid_fields, read_rows


def test_a_garage_on_the_central_meridian(project):
    """UTM zone 36 has its easting of 500 km at 33° E, and 60° N lies 6,651,411.19 m up that meridian."""
    layer = QgsVectorLayer("Point?crs=EPSG:32636", "trucks", "memory")
    garage = QgsFeature()
    garage.setGeometry(QgsGeometry.fromWkt("Point (500000 6651411.19)"))
    layer.dataProvider().addFeatures([garage])
    (row,) = read_rows(layer, grid_fields(TABLES["trucks"], layer))
    assert row.texts == {"lon": "33.000000", "lat": "60.000000"}


def test_a_new_table_has_weekdays_and_an_older_one_keeps_its_days(project):
    older = memory_layer("", dict.fromkeys(("crew_id", "away", "days_week"), "text"))
    assert [field.name for field in grid_fields(TABLES["crews"], older)][:3] == ["crew_id", "days_week", "away"]
    new = [field.name for field in grid_fields(TABLES["crews"], None)]
    assert new[:4] == ["crew_id", "rate_m3h", "hours_day", "weekdays"] and "days_week" not in new
