"""A cell that holds both ends of a range: an order's days, or a band of distance."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..parsing import cells
from ..parsing.headers import columns_of, is_figure, is_remark
from ..raw import RawTable
from ..schema import Table

_DATE = r"\d{1,4}[./-]\d{1,2}[./-]\d{1,4}"
PERIODS = (rf"(?P<low>{_DATE}) ?(?:[-–—/]|\.\.+|to|по) ?(?P<high>{_DATE})", "")  # a blank one is the plan's
_KM = r"\d+(?:[.,]\d+)?"
_MILES = r"(?<![a-z])mi(?:les?)?\b"
_IN_KM = rf"(?: ?km| ?км| ?{_MILES})?"
BANDS = (
    rf"(?:от |from )?(?P<low>{_KM}) ?(?:[-–—]|\.\.+|to|до) ?(?P<high>{_KM}){_IN_KM}",
    rf"(?:up to|under|below|less than|<=?|≤|до) ?(?P<high>{_KM}){_IN_KM}",
    rf"(?:over|above|more than|>=?|≥|свыше|более|от) ?(?P<low>{_KM}){_IN_KM}",
    rf"(?P<low>{_KM}){_IN_KM} ?(?:[-+–<]|and (?:over|above|more)|or more|и более|и выше){_IN_KM}",
)
_OTHER_RANGES = re.compile(r"\b(age|dbh|diam\w*|length|slope|возраст\w*|диаметр\w*|длина)\b", re.IGNORECASE)


def range_ends(cell: Any, patterns: Sequence[str]) -> list[str] | None:
    """The low and the high end, either of which may be ""; None if the cell is no range."""
    for pattern in patterns:
        if found := re.fullmatch(pattern, cells.fold(cells.name_or_empty(cell))):
            return [found.groupdict().get(end, "") for end in ("low", "high")]
    return None


def split_ranges(table: Table, raw: RawTable, patterns: Sequence[str], fields: Sequence[str]) -> RawTable:
    """A column of ranges, such as “0-5” and “over 5”, becomes the first two `fields`, if no other has any of them.

    Their headers keep any unit that it names. A few cells of other words go into both, to be refused there.
    """
    read = columns_of(table, raw)
    for column, header in enumerate(raw.headers):
        is_told_elsewhere = any(read.get(name, header) != header for name in fields)
        is_another_field = any(other == header and name not in fields for name, other in read.items())
        is_for_people = header in raw.answers.left_out or (header.strip() and is_remark(header))
        if is_told_elsewhere or is_another_field or is_for_people or _OTHER_RANGES.search(header):
            continue
        texts = [cells.name_or_empty(row[column]) for row in raw.rows]
        ends = [range_ends(text, patterns) for text in texts]
        odd = [text for text, pair in zip(texts, ends) if not pair]
        if 2 * len(odd) < sum(map(bool, texts)) and all(text and not is_figure(text) for text in odd):
            ends = [pair or [text, text] for text, pair in zip(texts, ends)]
            in_miles = any(re.search(_MILES, text.lower()) for text in texts) and not re.search(_MILES, header.lower())
            halves = [f"{name} ({header}{', miles' if in_miles else ''})" for name in fields[:2]]
            headers = [*raw.headers[:column], *halves, *raw.headers[column + 1 :]]
            rows = [[*row[:column], *(pair or ()), *row[column + 1 :]] for row, pair in zip(raw.rows, ends)]
            return replace(raw, headers=headers, rows=rows)
    return raw
