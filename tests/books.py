"""Synthetic books, laid out as companies lay them out. Cells are parted by |."""

from dataclasses import replace

import openpyxl

from harvest_planner.core.case.raw import Answers, RawTable


def _cell(text):
    try:
        return float(text) if "." in text else int(text)
    except ValueError:
        return text or None


def rows_of(text):
    rows = [[_cell(cell) for cell in line.strip().split("|")] for line in text.strip().splitlines()]
    width = max(map(len, rows))
    return [[*row, *[None] * (width - len(row))] for row in rows]


def sheet(text, label="book", mapping=None, is_confirmed=False, **answers):
    """As a workbook's reader gives it, which skips blank rows."""
    (_, header), *rows = [(line, row) for line, row in enumerate(rows_of(text), 1) if set(row) != {None}]
    headers = ["" if cell is None else str(cell) for cell in header]
    raw = RawTable(label, headers, [row for _, row in rows], [line for line, _ in rows], lines=True, is_workbook=True)
    return replace(raw, mapping=mapping or {}, answers=Answers(**answers), is_confirmed=is_confirmed)


def write_book(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        page = book.create_sheet(name)
        for row in rows_of(text):
            page.append(row)
    book.save(path)
    return path


ORDERS = """Sales agreed for 2027
    Buyer|Grade|Unit|Net price|Jan|Feb|Total
    Sawmill|Log|m3|50|9000|11000|20000
    Sawmill|Chip wood|t|30|9000||9000"""
TARIFFS = """Freight
    Haul, km|Price, €/m3
    0-20|10
    over 20|14"""
RECOVERY = """What a standing m3 gives, %
    Tree|Log|Chip wood|Waste
    spruce|60|20|20
    Other||80|20"""
CREWS = """Our people
    Team|Foreman's phone|m3 per shift|Shift hours|Working days
    North|555|400|8|Mon-Fri"""
TRUCKS = """Plate|Depot|Load, m3|Shift hours|Days per week|Cost per km
    X1|Sawmill|40|20|7|2
    X2|Sawmill|40|20|7|2"""
