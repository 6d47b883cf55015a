"""Several tables on one sheet."""

import pytest
from books import sheet, write_book

from harvest_planner.core.case.books.parts import part_of, parts_of
from harvest_planner.core.case.books.recognition import recognised, sheets_in
from harvest_planner.core.case.parsing.tidying import tidied
from harvest_planner.core.case.schema import TABLES
from harvest_planner.core.problems import CaseError

UNDER = """Our fleet in 2027

    CREWS
    Crew|m3 per day|Hours a day|Days a week
    North|80|8|5
    South|60|8|5

    * Both are contractors

    TRUCKS
    Truck|Payload|Hours a day|Days a week
    X1|40|10|6"""
CLOSE_UNDER = """Crew|m3 per day|Hours a day|Days a week
    North|80|8|5
    South|60|8|5
    Truck|Payload|Hours a day|Days a week
    X1|40|10|6"""
BESIDE = """Crew|m3 per day|Hours a day|Days a week||Truck|Payload|Hours a day|Days a week
    North|80|8|5||X1|40|10|6
    South|60|8|5"""


def read(table, raw):
    return [[cell for cell in row if cell is not None] for row in tidied(TABLES[table], raw).rows]


@pytest.mark.parametrize("text", [UNDER, BESIDE, CLOSE_UNDER, CLOSE_UNDER.replace("Truck|", "Our trucks\nTruck|")])
def test_each_table_has_its_own_rows(text):
    parts = parts_of(sheet(text))
    assert list(parts) == ["Crew", "Truck"]
    assert read("crews", parts["Crew"]) == [["North", 80, 8, 5], ["South", 60, 8, 5]]
    assert read("trucks", parts["Truck"]) == [["X1", 40, 10, 6]]


def test_the_lower_table_may_have_labels_over_its_header():
    _, trucks = parts_of(sheet(CLOSE_UNDER.replace("Truck|", "\nWhich|Figures\nTruck|"))).values()
    assert read("trucks", trucks) == [["X1", 40, 10, 6]]


def test_the_sheets_title_is_that_of_each_table_and_the_rows_keep_their_lines():
    trucks = tidied(TABLES["trucks"], part_of(sheet(UNDER), "Truck"))
    assert (trucks.titles, trucks.fids) == (["Our fleet in 2027", "TRUCKS"], [12])


@pytest.mark.parametrize("text", [UNDER, BESIDE])
def test_each_is_recognised_whatever_the_sheet_is_called(tmp_path, text):
    sheets = sheets_in(write_book(tmp_path / "Book.xlsx", Crews=text))
    assert [own.label for own in sheets] == ["Book — Crews (Crew)", "Book — Crews (Truck)"]
    assert [table.name for table, _ in recognised(sheets, {}, {})] == ["crews", "trucks"]


@pytest.mark.parametrize(
    "text",
    [
        "Mill|Product|Volume|Price\nA|pine|7|5\nA|oak|7|5\n\nB|pine|8|6",
        "Mill|Product|Volume|Price\nA|pine|7|5\nA|oak|7|5\n\nB|pine|tbc|tbc\nB|oak|8|6",
        "Mill|Product|Volume|Price\nA|pine|7|5\nA|oak|7|5\n\nMill B|see Jo\n|oak|8|6",
        "Mill|Product|Volume|Price\nA|pine|7|5\nA|oak|7|5\nB|elm|tbc|tbc\nB|oak|8|6",
        "Company|Acme\nYear|2027\n\nMill|Product|Volume|Price\nA|pine|7|5",
        "Mill|Price||Product|Jan|Feb\nA|5||pine|7|8\nB|5||oak|7|\nTotal||||14|8",
        "Mill|Product|Price||Jan|Feb\nA|pine|5||7|8\nB|oak|5\nC|oak|5||1|2",
    ],
)
def test_blank_rows_and_columns_within_a_table_do_not_divide_it(text):
    assert len(parts_of(sheet(text))) == 1


def test_a_table_is_found_again_when_others_come_and_go():
    with_another = "Yard|Capacity|Cost\nY|900|2\n\n" + BESIDE
    alone = "Truck|Payload|Hours a day|Days a week\nX1|40|10|6"
    for text in (with_another, alone):
        assert read("trucks", part_of(sheet(text), "Truck")) == [["X1", 40, 10, 6]]
    with pytest.raises(CaseError, match="no longer has a table that begins with “Crew”"):
        part_of(sheet(alone), "Crew")
