"""Which sign separates the cells of a text file.

A comma is the least sure, since it also stands in "1,5" and in "Volume, m³". But a semicolon may stand in a list.
"""

from __future__ import annotations

import csv
import re

from ..parsing.headers import plain
from ..parsing.units import split_header, without_units
from ..schema import TABLES

_SEPARATORS = "\t;|,"  # of two that fit equally well, the earlier is taken
_SAMPLE_LETTERS, _SAMPLE_LINES = 20_000, 50
_FIELD_NAMES = {
    plain(word) for table in TABLES.values() for spec in table.fields for word in (spec.name, *spec.aliases.split())
}
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_ONE_NUMBER = re.compile(r"\s*[+-]?\d[\d\s]*(,\d+)?\s*")


def guess_separator(text: str) -> str:
    lines = [line for line in text[:_SAMPLE_LETTERS].split("\n") if line.strip()][:_SAMPLE_LINES]
    if _is_one_column_of_numbers(lines):
        return ";"
    fits = {separator: _fit(lines, separator) for separator in _SEPARATORS}
    best = max(fits, key=fits.__getitem__)
    return best if any(fits[best]) else ","


def _is_one_column_of_numbers(lines: list[str]) -> bool:
    """Such as "Limit, 1000 m³" over "1,5". A spreadsheet that uses semicolons writes none of them here."""
    if len(lines) < 2 or not all(map(_ONE_NUMBER.fullmatch, lines[1:])) or any(sign in lines[0] for sign in "\t;|"):
        return False
    _, comma, rest = lines[0].partition(",")
    is_one_header = not comma or (rest.startswith(" ") and not without_units(rest))
    return is_one_header and any("," in line for line in lines)


def _fit(lines: list[str], separator: str) -> tuple[int, int]:
    """The most fields that a line names, if it names several; and how many lines are cut, from a header on."""
    rows = [next(csv.reader([line], delimiter=separator, skipinitialspace=True)) for line in lines]
    named = max((sum(map(_names_a_field, row)) for row in rows), default=0)
    header = next((index for index, row in enumerate(rows) if _may_be_a_header(row)), len(rows))
    cut = [line for line, row in zip(lines[header:], rows[header:]) if len(row) > 1]
    if separator == ",":
        cut = [line for line in cut if not _has_only_decimal_commas(line)]
    return (named if named > 1 else 0), len(cut)


def _names_a_field(cell: str) -> bool:
    return plain(split_header(cell)[0]) in _FIELD_NAMES


def _may_be_a_header(row: list[str]) -> bool:
    """It has several cells, and begins with a word. The rest may be months or bands of distance."""
    return len(row) > 1 and not row[0].strip()[:1].isdigit()


def _has_only_decimal_commas(line: str) -> bool:
    """And another sign that can separate its cells."""
    return "," not in _DECIMAL_COMMA.sub("", line) and any(sign in line for sign in _SEPARATORS[:-1])
