"""Workbooks as offices keep them. In `plain_folder` the one site earns 1,000 m³ × (100 - 10)."""

import zipfile
from datetime import date

import openpyxl
import pytest
import xlwt
from cases import plain_folder
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from pytest import approx

from harvest_planner import CaseError, check, read_case, solve

HEADER = ["mill_id", "assortment", "volume", "price", "start", "end"]
JUNE = [date(2027, 6, 1), date(2027, 6, 30)]


def with_book(tmp_path, name, rows, merged=(), change=lambda book: None):
    folder = plain_folder(tmp_path, **{name.partition(".")[0]: ""})
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for block in merged:
        book.active.merge_cells(block)
    change(book)
    book.save(folder / name)
    return folder


def orders(folder):
    return [(o.volume, o.price, date.fromordinal(o.start), date.fromordinal(o.end)) for o in read_case(folder).orders]


def test_merged_cells_hold_for_every_row(tmp_path):
    rows = [["Orders of 2027"], HEADER, ["M", "pine", 100, 90, *JUNE], [None, "pine", 200]]
    folder = with_book(tmp_path, "orders.xlsx", rows, ["A1:F1", "A3:A4", "D3:D4", "E3:E4", "F3:F4"])
    assert orders(folder) == [(100, 90, *JUNE), (200, 90, *JUNE)]
    assert [p.message for p in check(read_case(folder))] == ["The text above the header was skipped: Orders of 2027."]


def test_a_merged_volume_is_not_counted_twice(tmp_path):
    folder = with_book(tmp_path, "orders.xlsx", [HEADER, ["M", "pine", 100, 90], ["M", "pine", None, 80]], ["C2:C3"])
    with pytest.raises(CaseError, match=r"row 2 \(line 3\), field volume: One volume is merged"):
        solve(read_case(folder))


def test_dates_from_1904(tmp_path):
    rows = [HEADER, ["M", "pine", 100, 90, *JUNE]]
    folder = with_book(tmp_path, "orders.xlsx", rows, change=lambda book: setattr(book, "epoch", CALENDAR_MAC_1904))
    assert orders(folder) == [(100, 90, *JUNE)]


@pytest.mark.parametrize("cell, words", [("=2+3", r"formula =2\+3 has no saved value"), ("#N/A", "ends in #N/A")])
def test_a_formula_without_a_value_is_no_blank(tmp_path, cell, words):
    with pytest.raises(CaseError, match=words):
        solve(read_case(with_book(tmp_path, "tariffs.xlsx", [["rate_m3", "rate_m3km"], [cell, 1]])))


@pytest.mark.parametrize("saved, profit", [(5, 85_000), (0, None)])
def test_a_saved_value_counts_unless_it_was_never_calculated(tmp_path, saved, profit):
    folder = with_book(tmp_path / "case", "tariffs.xlsx", [["rate_m3", "rate_m3km"], ["=2+3", 1]])
    (folder / "tariffs.xlsx").rename(tmp_path / "unsaved.xlsx")
    with zipfile.ZipFile(tmp_path / "unsaved.xlsx") as old, zipfile.ZipFile(folder / "tariffs.xlsx", "w") as new:
        for name in old.namelist():
            value = f"<v>{saved}</v>".encode()
            new.writestr(name, old.read(name).replace(b"<v></v>", value).replace(b"<v />", value))
    if profit:
        assert solve(read_case(folder)).profit == approx(profit)
    else:
        assert "no saved value" in str(check(read_case(folder))[0])


def test_xlsm(tmp_path):
    assert solve(read_case(with_book(tmp_path, "limits.xlsm", [["max_volume"], [999]]))).profit == 0


def test_xls(tmp_path):
    book, day = xlwt.Workbook(), xlwt.easyxf(num_format_str="DD.MM.YYYY")
    book.dates_1904 = True
    sheet = book.add_sheet("Лист1")
    for at, (header, value) in enumerate(zip(HEADER, ["M", "pine", 100, 90, *JUNE])):
        sheet.write(0, at, header)
        if header == "volume":
            sheet.write(1, at, value)
            sheet.write(2, at, 200)
        else:
            sheet.write_merge(1, 2, at, at, value, *([day] if value in JUNE else []))
    book.save(str(plain_folder(tmp_path, orders="") / "orders.xls"))
    assert orders(tmp_path) == [(100, 90, *JUNE), (200, 90, *JUNE)]


def test_hidden_rows_and_other_sheets_are_reported(tmp_path):
    def change(book):
        book.active.title, book.active.row_dimensions[3].hidden = "orders", True
        book.create_sheet("autumn").append(HEADER)

    folder = with_book(tmp_path, "orders.xlsx", [HEADER, ["M", "pine", 1, 9], ["M", "pine", 2, 9]], change=change)
    text = " ".join(map(str, check(read_case(folder))))
    assert "1 hidden row(s)" in text and "These sheets are not used: autumn" in text


def test_a_sheet_of_notes_is_passed_over(tmp_path):
    def change(book):
        notes = book.create_sheet("Read me", 0)
        for text in ("Made in December", "Ask the sales office"):
            notes.append([text])

    folder = with_book(tmp_path, "orders.xlsx", [HEADER, ["M", "pine", 100, 90, *JUNE]], change=change)
    assert orders(folder) == [(100, 90, *JUNE)] and "not used: Read me" in str(check(read_case(folder))[0])


def test_a_header_of_two_rows_with_the_year_over_the_months(tmp_path):
    rows = [["mill_id", "assortment", "price", 2028], [None, None, None, "Jan", "Feb"], ["M", "pine", 90, None, 7]]
    folder = with_book(tmp_path, "orders.xlsx", rows, ["A1:A2", "B1:B2", "C1:C2", "D1:E1"])
    assert orders(folder) == [(7, 90, date(2028, 2, 1), date(2028, 2, 29))]


def test_what_titles_and_formats_say_is_reported(tmp_path):
    def change(book):
        book.active["C3"].number_format = '0 "t"'
        book.active["D3"].number_format, book.active["D4"].number_format = "0 [$€-407]", "$0"
        book.active["B4"].font = openpyxl.styles.Font(strike=True)

    rows = [["Orders, in thousand m3"], HEADER, ["M", "pine", 1, 9], ["M", "pine", 2, 9], [None, None, 3]]
    found = read_case(with_book(tmp_path, "orders.xlsx", rows, change=change))
    text = " ".join(str(problem) for problem in check(found) if problem.severity.value == "warning")
    for words in ("thousand m3” seems to name a unit", "“t” seems", "Several currencies", "1 row(s) with struck-out"):
        assert words in text
    assert [order.volume for order in found.orders] == [1, 2]
