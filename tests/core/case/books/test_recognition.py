"""Which table a sheet is, and what is proposed for its columns."""

from pathlib import Path

import books
import pytest
from books import sheet, write_book

from harvest_planner.core.case.books.recognition import BookSheet, proposed, recognised, sheets_in, viewed
from harvest_planner.core.case.build import missing_factors
from harvest_planner.core.case.raw import Answers
from harvest_planner.core.case.schema import TABLES
from harvest_planner.core.problems import CaseError


def tables_of(*texts, name="Sheet1", remembered=None):
    sheets = [BookSheet(Path("Book1.xlsx"), name, sheet(text)) for text in texts]
    return [(table and table.name, is_best) for table, is_best in recognised(sheets, {}, remembered or {})]


def fields_of(view):
    return [column.field for column in view.columns.values()]


@pytest.mark.parametrize(
    ("text", "table", "fields"),
    [
        (books.ORDERS, "orders", "mill_id assortment unit price - month volume"),
        (books.TARIFFS, "tariffs", "min_km max_km rate_m3"),
        (books.RECOVERY, "bucking", "species - assortment share"),
        (books.CREWS, "crews", "crew_id - rate_m3h hours_day weekdays"),
        (books.TRUCKS, "trucks", "truck_id garage payload hours_day weekdays cost_km"),
        (
            "Покупатель|Сортимент|Цена|Январь|Февраль\nЗавод|ель|5|7|8",
            "orders",
            "mill_id assortment price month volume",
        ),
    ],
)
def test_a_sheet_is_known_by_its_columns(text, table, fields):
    assert tables_of(text) == [(table, True)]
    assert [name or "-" for name in fields_of(proposed(TABLES[table], sheet(text), {}, {}))] == fields.split()


@pytest.mark.parametrize(
    "text", ["Name|Phone\nAho|555", "Read me\nFill in the yellow cells", "Product|Price\npine|5", "Name|Age\nJo|31"]
)
def test_a_sheet_of_something_else_is_not_used(text):
    assert tables_of(text) == [(None, False)]


@pytest.mark.parametrize(
    "text", ["Grade|Unit|Net price|Jan|Feb\nLog|t|50|900|300", "Buyer|Grade|Jan|Feb\nM|Log|900|300"]
)
def test_an_order_book_that_lacks_one_column_is_still_one(text):
    assert tables_of(text) == [("orders", True)]


def test_a_sheets_name_tells_like_tables_apart():
    text = "Storage|Assortment|Volume\nYard|pine|500"
    assert tables_of(text, name="Opening stock") == [("opening", True)]


def test_a_sheet_of_yields_is_no_recovery_unless_its_shares_add_up():
    known = {"assortment": ["Log", "Chip"]}
    texts = "Stand|Log|Chip\nA|90|80", "Species|Log|Chip\nPine|60|30"
    sheets = [BookSheet(Path("Book1.xlsx"), "Yield", sheet(text)) for text in texts]
    assert [table.name for table, _ in recognised(sheets, known, {})] == ["yields", "bucking"]


def test_of_two_sheets_for_one_table_the_liker_is_taken():
    assert tables_of("Mill|Product|Volume|Price\nM|pine|7|5", books.ORDERS) == [("orders", False), ("orders", True)]


def test_earlier_answers_make_a_foreign_sheet_known():
    text = "Ostaja|Laji|Määrä|Hinta\nM|pine|7|5"
    answers = {"ostaja": "mill_id", "laji": "assortment", "määrä": "volume", "hinta": "price"}
    assert tables_of(text) == [(None, False)]
    assert tables_of(text, remembered={"orders": answers}) == [("orders", True)]


def test_the_caps_of_a_limit_are_known_by_their_units():
    view = proposed(TABLES["limits"], sheet("District|Approved m3|Most acres\nNorth|500|9"), {}, {})
    assert fields_of(view) == ["", "max_volume", "max_ha"] and view.unread == []


@pytest.mark.parametrize(
    ("title", "is_taken"), [("All in tonnes", True), ("Quotas (tons)", True), ("Ton Brothers Ltd", False)]
)
def test_a_titles_unit_is_proposed_only_if_it_reads_like_one(title, is_taken):
    view = proposed(TABLES["orders"], sheet(f"{title}\nBuyer|Grade|Quantity|Net price\nM|pine|7|5"), {}, {})
    assert fields_of(view) == ["mill_id", "assortment", "volume", "price"]
    assert view.answers.takes_title_units is is_taken


@pytest.mark.parametrize(
    ("text", "table", "fields"),
    [
        ("Mill|Product|Delivered £/t|Q1|Q2\nM|pine|40|500|90", "orders", "mill_id assortment price month volume"),
        ("Customer|Grade|Contract volume (t)|Net price\nM|pine|7|5", "orders", "mill_id assortment volume price"),
        ("Km from|Km to|Base rate|Per km\n0|25|4|0.1", "tariffs", "min_km max_km rate_m3 rate_m3km"),
        ("Who|Tons/day|Hrs/day|Days/wk\nJo|90|9|5", "crews", "crew_id rate_m3h hours_day weekdays"),
        ("Crop|Peeler|Chip\nPruned|30%|60%", "bucking", "species assortment share"),
        ("Allowable cut\nForest|Yearly volume\nNorth|500", "limits", "- max_volume"),
        ("Rego|Net load t|Max hrs|Work days|Yard\nAB|30|13|Mo-Fr|Depot", "trucks",
         "truck_id payload hours_day weekdays garage"),
        ("Miles|$/cord\n0-9|6\n10+|7", "tariffs", "min_km max_km rate_m3"),
        ("Unit no|Payload|Hrs/day|Days/wk|Home base|$/mile\n7|27|9|5|Shop|3", "trucks",
         "truck_id payload hours_day weekdays garage cost_km"),
    ],
)  # fmt: skip
def test_money_and_units_in_a_header_suggest_its_field(text, table, fields):
    assert tables_of(text) == [(table, True)]
    assert [name or "-" for name in fields_of(proposed(TABLES[table], sheet(text), {}, {}))] == fields.split()


def test_a_field_moves_to_the_column_that_is_chosen_for_it():
    raw = sheet("Mill|Product|Volume|Price|Net\nM|pine|7|5|4")
    view = viewed(TABLES["orders"], raw, Answers().with_column("Net", "price"), {})
    assert fields_of(view) == ["mill_id", "assortment", "volume", "", "price"]
    assert view.confirmed() == Answers({"price": "Net"}, ("Price",))


def test_unread_dates_are_not_left_out_unless_the_user_says_so():
    raw = sheet("Mill|Product|Volume|Price|Asti\nM|pine|7|5|01.03.2027")
    view = viewed(TABLES["orders"], raw, Answers(), {})
    assert [error.field for error in view.errors()] == ["Asti"] and view.confirmed() == Answers()
    assert viewed(TABLES["orders"], raw, Answers().with_column("Asti", ""), {}).errors() == []


def test_an_unknown_unit_in_a_confirmed_order_book_needs_its_factor():
    raw = sheet("Mill|Product|Unit|Volume|Price\nM|pine|bundle|7|5")
    raw.mapping = dict(viewed(TABLES["orders"], raw, Answers(), {}).confirmed().fields)
    assert missing_factors({"orders": raw}) == [("bundle", "pine")]


def test_an_answer_about_a_column_that_has_gone_is_dropped():
    view = viewed(TABLES["orders"], sheet("Mill|Product|Volume|Price\nM|pine|7|5"), Answers({"price": "Net"}), {})
    assert view.answers == Answers() and not view.lacking


def test_only_sheets_with_rows_are_offered(tmp_path):
    path = write_book(tmp_path / "Fleet.xlsx", Crews=books.CREWS, Empty="|", Fleet=books.TRUCKS)
    assert [own.label for own in sheets_in(path)] == ["Fleet — Crews", "Fleet"]
    (tmp_path / "broken.xlsx").write_text("no workbook")
    with pytest.raises(CaseError, match="broken.xlsx: The file cannot be read"):
        sheets_in(tmp_path / "broken.xlsx")


@pytest.mark.parametrize(("numbers", "field"), [((2, 1), "how_many"), ((1, 2), "")])
def test_a_number_counts_the_trucks_unless_it_numbers_the_rows(numbers, field):
    text = "Type|No.|Payload|Working days per year\nArtic|{}|28|230\nRigid|{}|20|230".format(*numbers)
    view = proposed(TABLES["trucks"], sheet(text), {}, {})
    assert fields_of(view) == ["truck_id", field, "payload", "weekdays"] and ("No." in view.unread) is (not field)


def test_of_two_volumes_the_annual_one_is_the_limit_and_the_other_picks_no_sites():
    text = "Species|Ten-year volume|Annual allowable cut\nSS|50000|5000"
    view = proposed(TABLES["limits"], sheet(text), {}, {})
    assert tables_of(text) == [("limits", True)]
    assert fields_of(view) == ["", "", "max_volume"] and view.unread == ["Ten-year volume"]


def test_the_species_column_is_the_one_that_the_sites_use():
    view = proposed(TABLES["bucking"], sheet("Code|Species|Log|Chip\nSS|Sitka|60|30"), {"species": ["SS"]}, {})
    assert view.values("species") == {"SS"}


def test_each_assortment_is_offered_the_rates_of_its_group():
    known = {"assortment": ["Red log", "Chipwood"]}
    view = proposed(TABLES["tariffs"], sheet("km|Sawlogs (£/m3)|Roundwood (£/m3)\n0-9|6|7"), known, {})
    assert view.answers.rate_columns == {"Red log": "Sawlogs (£/m3)", "Chipwood": "Roundwood (£/m3)"}
    assert not view.lacking
