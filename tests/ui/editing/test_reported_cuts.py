"""Harvesters' reports in the table Cut so far."""

from collections import Counter
from datetime import date

from qgis.core import QgsFeature

import harvest_planner as hp
from harvest_planner.core.case.reading.harvesters import MachineDay, Production
from harvest_planner.ui.compat import q_date
from harvest_planner.ui.editing.reported_cuts import reports_folder, write_reported

DAY = date(2027, 1, 10).toordinal()


def reported(volume):
    logs = {MachineDay((DAY, DAY), "1", "H1"): Counter({"Furu: SAGT": volume})}
    return Production(logs, ["pine"], []).as_table({"Furu: SAGT": "pine"})


def test_reading_them_again_replaces_their_rows_and_keeps_what_the_user_added(session, project, tmp_path):
    project.setFileName(str(tmp_path / "year.qgz"))
    assert reports_folder(session) == "" and write_reported(session, reported(1.234), "week 2")
    layer = session.layer("actual_cuts")
    (row,) = layer.getFeatures()
    row["finished"] = "done"
    own = QgsFeature(layer.fields())
    own["site_id"], own["date"], own["volume"] = "2", q_date(DAY), "7,5"
    assert layer.updateFeature(row) and layer.addFeature(own) and layer.commitChanges()

    assert write_reported(session, reported(2.345), "week 3") and reports_folder(session) == "week 3"
    records = session.snapshot().read(hp.Monitor()).cut_records
    found = sorted((record.site, record.start, record.volume, record.finished) for record in records)
    assert session.layer("actual_cuts") is layer and found == [(0, DAY, 2.345, True), (1, DAY, 7.5, None)]
