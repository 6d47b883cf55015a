"""Workbooks and maps that are chosen or dropped."""

import books
import pytest
from books import write_book
from cases import frame, line, point
from qgis.core import QgsSettings
from qgis.PyQt.QtCore import QCoreApplication, QMimeData, QUrl
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QLabel, QLineEdit, QStackedWidget

import harvest_planner as hp
from harvest_planner.ui.books.dialog import Books
from harvest_planner.ui.books.files import dropped_files, take_files
from harvest_planner.ui.books.sheet_page import SheetPage
from harvest_planner.ui.dialogs.questions import ask_before_a_check
from harvest_planner.ui.next_steps import next_steps
from harvest_planner.ui.tables.remembered import remember, remembered_answers

ORDERS = "Sales 2027\nBuyer|Grade|Net price|Phone|Jan|Feb\n7|pine|{price}|555|30|20"
FOREIGN = "Myynti\nOstaja|Laji|Määrä|Hinta|Alkaa|Loppuu\n7|pine|70|5|2027-01-01|2027-01-31"


def take(session, *paths):
    take_files(session, paths, session.iface.window)
    return session.iface.dialog("Your books")


def choose(box, data):
    box.setCurrentIndex(box.findData(data))
    box.activated.emit(box.currentIndex())
    QCoreApplication.processEvents()


def over(dialog, header):
    return [box for box in dialog.window.findChildren(QComboBox, header) if box.isVisible()][-1]


def kinds(dialog):
    stack = dialog.window.findChild(QStackedWidget)
    return [stack.widget(at).findChild(QComboBox) for at in range(stack.count())]


def orders(session):
    return [(own.volume, own.price) for own in session.snapshot().read(hp.Monitor()).orders]


def test_a_workbook_stays_linked_and_is_never_changed(session, tmp_path):
    path = write_book(tmp_path / "Sales & more.xlsx", Sheet1=ORDERS.format(price=50), Notes="Read me\nFill it in")
    as_saved = path.read_bytes()
    dialog = take(session, path)
    assert [box.currentData() for box in kinds(dialog)] == ["orders", ""]
    dialog.ok.click()
    assert orders(session) == [(30, 50), (20, 50)] and next_steps(session) == []
    assert not [own for own in session.snapshot().read(hp.Monitor()).problems if own.field == "Phone"]
    assert path.read_bytes() == as_saved
    write_book(path, Sheet1="A new line\n" + ORDERS.format(price=55))
    assert orders(session) == [(30, 55), (20, 55)]


def test_it_outlives_saving_and_moving_the_project(session, tmp_path):
    (tmp_path / "old").mkdir()
    take(session, write_book(tmp_path / "old" / "Sales.xlsx", Sheet1=ORDERS.format(price=50))).ok.click()
    assert session.project.write(str(tmp_path / "old" / "year.qgz"))
    (tmp_path / "old").rename(tmp_path / "new")
    assert session.project.read(str(tmp_path / "new" / "year.qgz"))
    session.load()
    raw = session.snapshot().sources["orders"].read(hp.Monitor())
    assert raw.rows[-1][:3] == [7, "pine", 50] and raw.mapping["mill_id"] == "Buyer"
    assert raw.answers.left_out == ("Phone",)


@pytest.mark.parametrize("mishap", ["renamed sheet", "deleted file"])
def test_a_linked_sheet_that_has_gone_is_an_error_and_no_old_copy_is_read(session, tmp_path, mishap):
    path = write_book(tmp_path / "Sales.xlsx", Sheet1=ORDERS.format(price=50))
    take(session, path).ok.click()
    write_book(path, Other=ORDERS.format(price=50)) if mishap == "renamed sheet" else path.unlink()
    with pytest.raises(hp.CaseError, match=r"no sheet or layer “Sheet1”|Sales.xlsx is not there"):
        orders(session)


@pytest.mark.parametrize("encoding", ["utf-16", "cp1252"])
def test_a_text_file_is_linked_whatever_qgis_makes_of_it(session, tmp_path, encoding):
    (tmp_path / "myynti.csv").write_text(ORDERS.format(price="50,5").replace("|", ";"), encoding)
    take(session, tmp_path / "myynti.csv").ok.click()
    assert orders(session) == [(30, 50.5), (20, 50.5)]


def test_answers_about_columns_are_remembered_for_the_next_book(session, tmp_path):
    dialog = take(session, write_book(tmp_path / "a.xlsx", Taul1=FOREIGN))
    choose(kinds(dialog)[0], "orders")
    assert not dialog.ok.isEnabled()
    assert any("Choose the column for: Volume, Price" in text.text() for text in dialog.window.findChildren(QLabel))
    for header, name in {"Määrä": "volume", "Hinta": "price", "Alkaa": "start", "Loppuu": "end"}.items():
        choose(over(dialog, header), name)
    dialog.ok.click()
    assert orders(session) == [(70, 5)]
    take(session, write_book(tmp_path / "b.xlsx", Taul1=FOREIGN.replace("70", "80"))).ok.click()
    assert orders(session) == [(80, 5)]


def test_the_dock_knows_what_a_sheet_of_settings_says(session, tmp_path):
    settings = "Our figures\nSetting|Value|Note\ncost_m3|15|a contractor\ncost_fixed|300|"
    take(session, write_book(tmp_path / "a.xlsx", Settings=settings)).ok.click()
    assert session.stored_settings() == {"costm3": "15", "costfixed": "300"}


def test_a_workbook_that_is_corrected_meanwhile_keeps_its_answers(session, tmp_path):
    dialog = take(session, write_book(tmp_path / "a.xlsx", Sheet1=ORDERS.format(price="ask") + "\n7|oak|40|555|1|1"))
    choose(over(dialog, "Phone"), "length")
    write_book(tmp_path / "a.xlsx", Sheet1=ORDERS.format(price=50))
    assert "is not a number" in dialog.window.findChild(SheetPage).fault.text()
    dialog.window.findChild(Books).read_again()
    assert dialog.window.findChild(SheetPage).fault.text() == "" and over(dialog, "Phone").currentData() == "length"


def test_the_titles_unit_can_be_declined(session, tmp_path):
    path = write_book(tmp_path / "a.xlsx", Sheet1="In thousands\n" + ORDERS.format(price=50))
    take(session, path).ok.click()
    assert orders(session) == [(30_000, 50), (20_000, 50)]
    dialog = take(session, path)
    dialog.window.findChild(QCheckBox).click()
    dialog.ok.click()
    assert orders(session) == [(30, 50), (20, 50)]


def test_mills_and_garages_are_found_by_the_names_in_the_books(session, tmp_path):
    frame([point(0, code="A", label="Sawmill")]).to_file(tmp_path / "plants.gpkg")
    frame([point(900, what="Shop")]).to_file(tmp_path / "ours.gpkg")
    session.project.removeMapLayer(session.layer("mills"))
    book = write_book(tmp_path / "a.xlsx", A=books.ORDERS, B=books.TRUCKS.replace("Sawmill", "shop"))
    take(session, book, tmp_path / "plants.gpkg", tmp_path / "ours.gpkg").ok.click()
    assert (session.fields("mills"), session.fields("garages")) == ({"mill_id": "label"}, {"garage_id": "what"})


def test_what_no_column_holds_is_typed_once_and_kept(session, tmp_path):
    tariffs = "km|Small (€/m3)|Big (€/m3)\n0-50|4|6"
    dialog = take(session, write_book(tmp_path / "a.xlsx", Crews="Team|m3 per day\nNorth|80", Rates=tariffs))
    assert not dialog.ok.isEnabled()
    for name, text in {"hours_day": "8", "weekdays": "Mo-Fr"}.items():
        dialog.window.findChild(QLineEdit, name).textEdited.emit(text)
    dialog.window.findChild(QComboBox, "pine").activated.emit(0)
    QCoreApplication.processEvents()
    dialog.ok.click()
    session.load()
    case = session.snapshot().read(hp.Monitor())
    assert (case.crews[0].rate_m3h, case.crews[0].days_week, case.tariffs[0].rate_m3) == (10, 5, 4)


def test_rates_by_group_follow_the_orders_and_are_never_guessed_in_doubt(session, tmp_path):
    orders = "Myynti 2027\nBuyer|Mikä|Volume|Price\n7|pine|70|5\n7|big oak|70|5"
    dialog = take(
        session, write_book(tmp_path / "a.xlsx", Sales=orders, Rates="km|Small €/m3|Big €/m3|Other €/m3\n0-9|4|6|7")
    )
    sales, rates = dialog.window.findChild(Books).pages
    choose(sales.findChildren(QComboBox, "Mikä")[-1], "assortment")
    assert rates.fault.text() == "Choose the rates for: pine." and not dialog.ok.isEnabled()
    rates.findChildren(QComboBox, "pine")[-1].activated.emit(0)
    QCoreApplication.processEvents()
    dialog.ok.click()
    tariffs = session.snapshot().read(hp.Monitor()).tariffs
    assert {own.assortment: own.rate_m3 for own in tariffs} == {"pine": 4, "big oak": 6}


def test_two_tables_of_one_sheet_are_both_linked(session, tmp_path):
    path = write_book(tmp_path / "a.xlsx", Fleet=f"{books.CREWS}\n\n{books.TRUCKS}")
    take(session, path).ok.click()
    write_book(path, Fleet=f"{books.TRUCKS}\n\n{books.CREWS}\nSouth|556|80|8|Mon-Fri")
    session.load()
    case = session.snapshot().read(hp.Monitor())
    assert ([own.id for own in case.crews], [own.id for own in case.trucks]) == (["North", "South"], ["X1", "X2"])
    assert next_steps(session) == []


def answer_factors(session, *texts):
    ask_before_a_check(session, session.iface.window, lambda: None)
    dialog = session.iface.dialog("Before the plan")
    assert not dialog.ok.isEnabled()
    for box, text in zip(dialog.window.findChildren(QLineEdit), texts):
        box.setText(text)
    dialog.ok.click()


IN_TONNES = "Sales 2027\nBuyer|Grade|Volume, t|Price, €/t\n7|pine|80|50\n7|birch|80|50"


def test_one_factor_will_do_for_all_assortments_and_may_be_a_quotient(session, tmp_path):
    take(session, write_book(tmp_path / "a.xlsx", Sales=IN_TONNES)).ok.click()
    answer_factors(session, "1/0.8")
    assert orders(session) == [(100, 40), (100, 40)]


def test_a_factor_that_the_sheet_of_units_lacks_is_asked_for_until_it_has_one(session, tmp_path):
    path = write_book(tmp_path / "a.xlsx", Sales=IN_TONNES, Densities="Product|t/m3\npine|0.8")
    take(session, path).ok.click()
    answer_factors(session, "2")
    session.load()
    assert orders(session) == [(100, 40), (160, 25)]
    write_book(path, Sales=IN_TONNES, Densities="Product|t/m3\npine|0.8\nbirch|1.0")
    assert orders(session) == [(100, 40), (80, 50)]


def test_two_sheets_cannot_be_one_table(session, tmp_path):
    dialog = take(session, write_book(tmp_path / "a.xlsx", One=books.CREWS, Two=books.CREWS))
    assert any("only one can be" in text.text() for text in dialog.window.findChildren(QLabel))
    choose(kinds(dialog)[1], "crews")
    assert not dialog.ok.isEnabled()
    dialog.cancel.click()
    assert session.layer("crews") is None


def test_a_folders_maps_are_added_once_and_the_rest_is_named(session, tmp_path):
    folder = tmp_path / "company"
    folder.mkdir()
    frame([point(500, Name="Yard")]).to_file(folder / "yard.gpkg")
    frame([line((0, 0), (0, 900), river="Brook")]).to_file(folder / "streams.shp")
    (folder / "letter.docx").write_text("")
    before = len(session.project.mapLayers())
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(folder))])
    for _ in range(2):
        take_files(session, dropped_files(data), session.iface.window)
    assert len(session.project.mapLayers()) == before + 2 and session.layer("storages").name() == "yard"
    assert session.iface.bar.currentItem().text().endswith("can be read: letter.docx.")


@pytest.mark.parametrize("stored", ["not JSON", '{"format": 1, "answers": 7}'])
def test_damaged_answers_are_forgotten(app, stored):
    QgsSettings().setValue("harvest_planner/columns", stored)
    remember("orders", {"Ostaja ": "mill_id"})
    assert remembered_answers() == {"orders": {"ostaja": "mill_id"}}


def test_a_newer_releases_answers_are_left_alone(app):
    QgsSettings().setValue("harvest_planner/columns", newer := '{"format": 2}')
    remember("orders", {"Ostaja": "mill_id"})
    assert remembered_answers() == {} and QgsSettings().value("harvest_planner/columns") == newer
