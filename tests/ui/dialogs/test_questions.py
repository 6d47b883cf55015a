"""What is asked before a run."""

import pytest
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QLineEdit, QRadioButton
from qgis_layers import memory, stands_layer

import harvest_planner as hp
from harvest_planner.core.case.schema import TABLES
from harvest_planner.ui.dialogs.field_dialogs import choose_fields
from harvest_planner.ui.dialogs.questions import ask_before_a_check, ask_before_a_plan, doubtful_header


def use(session, table, layer):
    session.choose_layer(table, session.project.addMapLayer(layer))


def limits_with(header):
    return memory("None", [f"{header}:integer"], [("", 250)])


def measures(session):
    return [limit.measure.value for limit in session.snapshot().read(hp.Monitor()).limits]


def answer(session, choice):
    """Gives whether the run went on."""
    went_on = []
    session.state.settings.update(cost_m3="0", cost_fixed="0")
    ask_before_a_plan(session, session.iface.window, then=lambda: went_on.append(True))
    dialog = session.iface.dialog("Before the plan")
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


def is_asked(session, ask=ask_before_a_plan):
    went_on = []
    ask(session, session.iface.window, then=lambda: went_on.append(True))
    return not went_on


def type_in(session, *texts):
    dialog = session.iface.dialog("Before the plan")
    for box, text in zip(dialog.window.findChildren(QLineEdit), texts, strict=True):
        box.setText(text)
    return dialog.ok


def test_the_costs_are_asked_for_once_and_0_is_an_answer(session):
    assert not is_asked(session, ask_before_a_check) and is_asked(session)
    assert not type_in(session, "12", "").isEnabled() and not type_in(session, "12", "free").isEnabled()
    assert not type_in(session, "7,500", "0").isEnabled()
    assert any("could mean" in note.text() for note in session.iface.window.findChildren(QLabel))
    type_in(session, "12,5", "0").click()
    assert not is_asked(session)
    assert {(site.cost_m3, site.cost_fixed) for site in session.snapshot().read(hp.Monitor()).sites} == {(12.5, 0)}


def test_the_question_tells_of_the_crews_own_rates(session):
    fields = [f"{name}:integer" for name in ("crew_id", "rate_m3h", "hours_day", "days_week", "cost_m3")]
    use(session, "crews", memory("None", fields, [("", 1, 9, 8, 5, 19)]))
    assert is_asked(session)
    assert any("paid on top" in note.text() for note in session.iface.window.findChildren(QLabel))


def test_costs_that_the_sites_have_are_not_asked_for(session):
    use(session, "sites", stands_layer(cost_m3=[1, 2, 3], cost_fixed=[5, 5, 5]))
    assert not is_asked(session)


def test_each_units_factor_is_asked_for_once(session, tmp_path):
    def orders_in(*units):
        fields = ["mill_id:integer", "assortment:string", "volume:integer", "price:integer", "unit:string"]
        use(session, "orders", memory("None", fields, [("", 7, "pine", 100, 60, unit) for unit in units]))

    session.project.setFileName(str(tmp_path / "year.qgz"))
    session.state.settings.update(start="2027-01-01", end="2027-01-31")
    orders_in("t", "tonnes", "m3")
    assert is_asked(session, ask_before_a_check) and not type_in(session, "0").isEnabled()
    type_in(session, "1.2").click()
    orders_in("t", "cord")
    assert is_asked(session, ask_before_a_check)
    type_in(session, "2.4").click()
    assert not is_asked(session, ask_before_a_check)
    orders = session.snapshot().read(hp.Monitor()).orders
    assert [(order.volume, order.price) for order in orders] == [pytest.approx((120, 50)), pytest.approx((240, 25))]
