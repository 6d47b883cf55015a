"""Rows that were copied from a spreadsheet."""

import openpyxl

from harvest_planner.core.case.pasting import Pasted, pasted, write_starter
from harvest_planner.core.case.schema import TABLES


def test_a_header_is_matched_and_titles_and_totals_are_skipped():
    text = 'Orders\r\nЦена\tЗавод\tVolume, m3\tNote\r\n50\t"Big\tmill"\t7\tx\r\n\r\n60\tM\t3\r\n\tTotal\t10\r\n'
    found = pasted(TABLES["orders"], text)
    assert [dict(zip(found.fields, row)) for row in found.rows] == [
        {"price": "50", "mill_id": "Big\tmill", "volume": "7"},
        {"price": "60", "mill_id": "M", "volume": "3"},
    ]
    assert found.left_out == ["Note"]


def test_a_column_in_another_unit_is_not_pasted_as_if_it_were_in_ours():
    for header in ("Volume, thousand m3", "Volume (tonnes)"):
        assert pasted(TABLES["orders"], f"mill\t{header}\nM\t7") == Pasted([["M"]], ["mill_id"], [header])


def test_rows_with_no_header_stay_as_they_are():
    assert pasted(TABLES["orders"], "Mill\tpine\t7\nMill\toak\n") == Pasted(
        [["Mill", "pine", "7"], ["Mill", "oak", ""]]
    )
    assert pasted(TABLES["orders"], "\n") == Pasted([])


def test_the_starter_workbook_keeps_names_as_text(tmp_path):
    write_starter(tmp_path / "start.xlsx", ["=1+1"], ["pine"])
    book = openpyxl.load_workbook(tmp_path / "start.xlsx")
    assert book.sheetnames == ["orders", "tariffs", "crews", "trucks"] and book["trucks"]["A1"].value == "truck_id"
    assert (book["orders"]["B2"].value, book["orders"]["B2"].data_type) == ("=1+1", "s")
