"""The question of which volume a limit counts."""

import pytest
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtWidgets import QComboBox, QRadioButton
from qgis_layers import memory, stands_layer

import harvest_planner as hp
from harvest_planner.core.case.schema import TABLES
from harvest_planner.ui.dialogs.allowable_cut_dialog import doubtful_header, settle_allowable_cut
from harvest_planner.ui.dialogs.field_dialogs import choose_fields


def use(session, table, layer):
    session.choose_layer(table, session.project.addMapLayer(layer))


def limits_with(header):
    return memory("None", [f"{header}:integer"], [("", 250)])


def measures(session):
    return [limit.measure.value for limit in session.snapshot().read(hp.Monitor()).limits]


def answer(session, choice):
    """Gives whether the run went on."""
    went_on = []
    settle_allowable_cut(session, session.iface.window, then=lambda: went_on.append(True))
    dialog = session.iface.dialog("Allowable cut")
    assert not dialog.ok.isEnabled() and not went_on
    dialog.window.findChildren(QRadioButton)[choice].click()
    dialog.ok.click()
    return bool(went_on)


def test_it_is_asked_only_with_standing_volumes_and_a_vague_header(session):
    use(session, "limits", limits_with("limit"))
    assert doubtful_header(session) == ""
    use(session, "sites", stands_layer(standing_m3=[120, 120, 120]))
    assert doubtful_header(session) == "limit"
    for header in ("max_volume", "max_standing", "max_ha"):
        use(session, "limits", limits_with(header))
        assert doubtful_header(session) == ""


@pytest.mark.parametrize(("choice", "field"), [(0, "max_standing"), (1, "max_volume")])
def test_the_answer_holds_and_shows_among_the_fields(session, choice, field):
    use(session, "sites", stands_layer(standing_m3=[120, 120, 120]))
    use(session, "limits", limits_with("limit"))
    assert answer(session, choice) and measures(session) == [field]
    choose_fields(session, TABLES["limits"], session.iface.window)
    fields = session.iface.dialog("Fields: Limits")
    assert [box.objectName() for box in fields.window.findChildren(QComboBox) if box.currentText()] == [field]
    fields.ok.click()
    assert doubtful_header(session) == "" and measures(session) == [field]


def test_a_table_under_a_title(session, tmp_path):
    (tmp_path / "cut.csv").write_text("Approved cut,\n,\nlimit,note\n250,x\n")
    use(session, "sites", stands_layer(standing_m3=[120, 120, 120]))
    use(session, "limits", QgsVectorLayer(str(tmp_path / "cut.csv"), "cut"))
    assert answer(session, 0) and measures(session) == ["max_standing"]
