"""CSV and other delimited text, in whatever encoding and with whatever separator."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from pathlib import Path
from typing import Any

from ..parsing.encoding import encoding_note, guess_encoding
from ..raw import RawTable

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
_SAMPLE_LETTERS, _SAMPLE_LINES = 20_000, 50  # enough to tell the separator


def _decoded(data: bytes) -> tuple[str, str, str]:
    """The text, its encoding and its separator."""
    encoding = guess_encoding(data)
    text = re.sub(r"\r+\n?", "\n", data.decode(encoding, "replace")).rstrip("\x1a\0")
    if declared := re.match(r'"?sep=(.)"?\n', text):  # Excel's way of declaring it
        return text[declared.end() - 1 :], encoding, declared.group(1)
    return text, encoding, max(",;\t|", key=lambda mark: _fit(text, mark))


def has_semicolons(path: Path) -> bool:
    with path.open("rb") as file:
        _, _, delimiter = _decoded(file.read(_SAMPLE_LETTERS))
    return delimiter == ";"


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


def _fit(text: str, delimiter: str) -> int:
    """How well a delimiter splits the first lines into equal rows under a header of words."""
    lines = [line for line in text[:_SAMPLE_LETTERS].split("\n")[:_SAMPLE_LINES] if line.strip()]
    rows = list(csv.reader(lines, delimiter=delimiter))
    widths = Counter(len(row) for row in rows)
    header_widths = {len(row) for row in rows if len(row) > 1 and not any(cell.strip()[:1].isdigit() for cell in row)}
    return max((widths[width] * width for width in header_widths), default=0)
