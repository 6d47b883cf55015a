"""Rows that were copied from a spreadsheet."""

import openpyxl
import pytest

from harvest_planner.core.case.pasting import Pasted, pasted, with_figures, write_starter
from harvest_planner.core.case.schema import TABLES


def guesses(table, text, **known):
    return [column.field for column in pasted(TABLES[table], text, known).columns]


def test_a_header_is_matched_and_titles_and_totals_are_skipped():
    text = 'Orders\r\nЦена\tЗавод\tVolume, m3\tNote\r\n50\t"Big\tmill"\t7\tx\r\n\r\n60\tM\t3\r\n\tTotal\t10\r\n'
    found = pasted(TABLES["orders"], text)
    assert found.rows == [["50", "Big\tmill", "7", "x"], ["60", "M", "3", ""]]
    assert guesses("orders", text) == ["price", "mill_id", "volume", ""] and not found.is_in_doubt


@pytest.mark.parametrize("header", ["Volume, thousand m3", "Volume (tonnes)", "Quantity, t"])
def test_a_column_in_another_unit_is_not_pasted_as_if_it_were_in_ours(header):
    _, volume = pasted(TABLES["orders"], f"mill\t{header}\nM\t7").columns
    assert volume.field == "" and "volume" not in volume.choices


@pytest.mark.parametrize(
    ("table", "header", "row", "fields"),
    [
        ("orders", "Customer|Product|Quantity, m3|Price|Delivery from|Delivery to", "M|oak|7|5|1.1.27|2.1.27",
         "mill_id|assortment|volume|price|start|end"),
        ("orders", "Ostaja|Laji|Määrä|Hinta", "m|Oak|7|5", "mill_id|assortment||"),
        ("orders", "Покупатель|Сортимент|Количество|Срок с|Срок по", "Z|elm|7|1.1.27|2.1.27",
         "mill_id|assortment|volume|start|end"),
        ("tariffs", "From km|To km|EUR/m3/km|EUR/m3", "0|10|0,1|4,50", "min_km|max_km|rate_m3km|rate_m3"),
        ("crews", "Crew|Output m3/h|Hours per day|Days per week", "P 1|12,5|10|5",
         "crew_id|rate_m3h|hours_day|days_week"),
        ("trucks", "Truck|Load, m3|Hours a day|Days a week", "Volvo|32|12|6", "truck_id|payload|hours_day|days_week"),
    ],
)  # fmt: skip
def test_other_headers_are_guessed_for_the_user_to_confirm(table, header, row, fields):
    text = f"{header}\n{row}".replace("|", "\t")
    assert guesses(table, text, mill_id=["M"], assortment=["oak"]) == fields.split("|")
    assert pasted(TABLES[table], text).is_in_doubt and pasted(TABLES[table], text).rows == [row.split("|")]


def test_rows_with_no_header_stay_as_they_are():
    assert pasted(TABLES["orders"], "Mill\tpine\nMill\toak\t7\n") == Pasted(
        [["Mill", "pine", ""], ["Mill", "oak", "7"]]
    )
    assert pasted(TABLES["orders"], "M\tpine\t7\tsoon\nM\toak\t8\t5").columns is None
    assert pasted(TABLES["orders"], "West\n12\n").columns is None
    assert pasted(TABLES["orders"], "\n") == Pasted([])


def test_rows_of_the_starter_that_were_not_filled_in_are_skipped():
    rows = [["M", "oak", "7", ""], ["M", "elm", "", ""], ["M", "ash", "", "5"]]
    assert with_figures(TABLES["orders"], rows, ["mill_id", "assortment", "volume", "price"]) == rows[::2]
    assert with_figures(TABLES["orders"], rows, ["mill_id", "assortment", "", ""]) == rows


def test_the_starter_workbook_keeps_names_as_text(tmp_path):
    write_starter(tmp_path / "start.xlsx", ["=1+1"], ["pine"])
    book = openpyxl.load_workbook(tmp_path / "start.xlsx")
    assert (
        book.sheetnames == ["orders", "tariffs", "crews", "trucks", "help"] and book["trucks"]["A1"].value == "truck_id"
    )
    assert ("tariffs", "rate_m3km", "Price for each kilometre (money/m³/km)") in book["help"].values
    assert (book["orders"]["B2"].value, book["orders"]["B2"].data_type) == ("=1+1", "s")
