"""CSV and other delimited text, in whatever encoding and with whatever separator."""

from __future__ import annotations

import csv
import io
import re
from pathlib import Path
from typing import Any

from ..parsing.encoding import encoding_note, guess_encoding
from ..raw import RawTable
from .separators import guess_separator

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
_SAMPLE_BYTES = 20_000  # enough to tell the separator


def _decoded(data: bytes) -> tuple[str, str, str]:
    """The text, its encoding and its separator."""
    encoding = guess_encoding(data)
    text = re.sub(r"\r+\n|\r", "\n", data.decode(encoding, "replace")).rstrip("\x1a\0")
    if declared := re.match(r'"?sep=(.)"?\n', text):  # Excel's way of declaring it
        return text[declared.end() - 1 :], encoding, declared.group(1)
    return text, encoding, guess_separator(text)


def _beginning(path: Path) -> tuple[str, str]:
    """Of the text, with its separator."""
    with path.open("rb") as file:
        text, _, delimiter = _decoded(file.read(_SAMPLE_BYTES))
    return text, delimiter


def has_semicolons(path: Path) -> bool:
    return _beginning(path)[1] == ";"


def is_split_wrongly(shown: RawTable) -> bool:
    """Whether another program, which shows a text file as this table, has cut its lines at the wrong sign."""
    if shown.file is None or shown.file.suffix.lower() not in TEXT_SUFFIXES:
        return False
    try:
        text, delimiter = _beginning(shown.file)
        rows = list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True))
    except (OSError, csv.Error):
        return False
    whole_cells = {cell.strip() for row in rows for cell in row}
    has_uncut_header = any(delimiter in header and header.strip() not in whole_cells for header in shown.headers)
    return has_uncut_header or len(shown.headers) > max(map(len, rows), default=0)


def read_text(path: Path) -> RawTable:
    text, encoding, delimiter = _decoded(path.read_bytes())
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    numbered = [(reader.line_num, row) for row in reader if any(cell.strip() for cell in row)]
    if not numbered:
        return RawTable(path.name, [], [], [])
    width = max(len(row) for _, row in numbered)
    rows: list[list[Any]] = [row + [""] * (width - len(row)) for _, row in numbered]
    notes = [encoding_note(path.name, encoding, text)] if encoding.startswith("cp") else []
    lines = [line for line, _ in numbered[1:]]
    prj = path.with_suffix(".prj")  # for shapes in a column of text
    crs = prj.read_text("latin-1") if prj.is_file() else None
    return RawTable(
        path.name, rows[0], rows[1:], lines, crs=crs, problems=notes, lines=True, semicolons=delimiter == ";"
    )
