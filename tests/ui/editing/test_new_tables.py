"""Create tables, for the tables of the law and the limits."""

from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayerUtils
from qgis_layers import square

import harvest_planner as hp
from harvest_planner.ui.editing.new_tables import make_tables


def add(layer, wkt="", **values):
    """Gives whether its form would take the row."""
    row = QgsFeature(layer.fields())
    row.setGeometry(QgsGeometry.fromWkt(wkt))
    for name, value in values.items():
        row[name] = value
    columns = range(1, layer.fields().count())  # after fid
    return all(QgsVectorLayerUtils.validateAttribute(layer, row, at)[0] for at in columns) and layer.addFeature(row)


def test_the_laws_tables_and_a_limit_of_area_can_be_made_and_filled(session, project, tmp_path):
    project.setFileName(str(tmp_path / "year.qgz"))
    assert make_tables(session, ["zones", "past_cuts", "conditions", "limits"], to_draw=False)
    assert add(session.layer("zones"), square(1000, 10))
    assert add(session.layer("past_cuts"), square(3000, 50), date="2026")
    assert add(session.layer("conditions"), name="young", field="age", min="-5", max="100")
    assert not add(session.layer("limits"), species="fir") and add(session.layer("limits"), max_ha="2,5")
    for table in ("zones", "past_cuts", "conditions", "limits"):
        assert session.layer(table).commitChanges()
    assert {session.layer(table).geometryType() for table in ("zones", "past_cuts")} == {
        session.layer("sites").geometryType()
    }
    case = session.snapshot().read(hp.Monitor())
    assert [round(left.volume) for left in case.sieve] == [300, 200, 190, 190]
    assert [(limit.measure.value, limit.most) for limit in case.limits] == [("max_ha", 2.5)]
