"""A sheet that holds several tables, under one another, or beside one another with a blank column between."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile
from typing import Any

from ...problems import CaseError
from ...text import tr
from ..parsing import cells
from ..parsing.dates import A_YEAR_ALONE
from ..parsing.headers import is_figure
from ..parsing.totals import is_total
from ..raw import RawTable

_MOST_HEADER_LINES = 2
_WIDEST_NOTE = 2  # columns, as in “Year | 2027”


@dataclass
class _Line:
    """A row of the sheet that holds something."""

    number: int
    cells: list[Any]

    @cached_property
    def texts(self) -> dict[int, str]:
        """By column, of the cells that are filled."""
        return {column: cells.name(cell) for column, cell in enumerate(self.cells) if not cells.is_blank(cell)}

    @property
    def is_title(self) -> bool:
        return len(self.texts) == 1

    @cached_property
    def figures(self) -> set[int]:
        """The columns that hold one."""
        return {column for column, text in self.texts.items() if is_figure(text)}

    def within(self, columns: range) -> _Line:
        return _Line(self.number, [cell if column in columns else None for column, cell in enumerate(self.cells)])


def parts_of(raw: RawTable) -> dict[str, RawTable]:
    """Each of its tables, by the first cell of its header. A title over the whole sheet is the title of each."""
    if not (raw.lines and raw.rows):
        return {"": raw}
    rows = [_Line(0, list(raw.headers)), *map(_Line, raw.fids, raw.rows)]  # the header's own line is not known
    lines = [line for line in rows if line.texts]
    tables = _split(lines)
    titles = _titles_of_the_sheet(lines)
    parts, times = {}, Counter[str]()
    for table in tables:
        name = next((text for line in _without_titles(table) for text in line.texts.values()), "")
        times[name] += 1
        whole = [*titles, *(line for line in table if line.number > (titles[-1].number if titles else -1))]
        parts[name if times[name] == 1 else f"{name} {times[name]}"] = raw if len(tables) == 1 else _as_raw(raw, whole)
    return parts


def part_of(raw: RawTable, name: str) -> RawTable:
    """With no name, the whole sheet. Raises CaseError if it no longer has that table."""
    parts = parts_of(raw) if name else {"": raw}
    if name not in parts:
        message = tr("The sheet no longer has a table that begins with “{name}”.", name=name)
        raise CaseError.of(message, tr("Press Add files, and choose the file again."), raw.label)
    return parts[name]


def _as_raw(sheet: RawTable, lines: list[_Line]) -> RawTable:
    first, *others = lines
    headers = [cells.name_or_empty(cell) for cell in first.cells]
    return replace(sheet, headers=headers, rows=[line.cells for line in others], fids=[line.number for line in others])


def _without_titles(lines: list[_Line]) -> list[_Line]:
    return lines[len(list(takewhile(lambda line: line.is_title, lines))) :]


def _titles_of_the_sheet(lines: list[_Line]) -> list[_Line]:
    """Those at the top that have a blank row under them."""
    top = len(lines) - len(_without_titles(lines))
    gaps = [at for at in range(1, min(top + 1, len(lines))) if lines[at].number > max(lines[at - 1].number, 1) + 1]
    return lines[: max(gaps, default=0)]


def _split(lines: list[_Line]) -> list[list[_Line]]:
    halves = _one_under_another(lines) or _side_by_side(lines)
    return [table for half in halves for table in _split(half)] if halves else [lines]


def _one_under_another(lines: list[_Line]) -> tuple[list[_Line], list[_Line]] | None:
    for at in range(2, len(lines)):
        is_after_a_gap = lines[at].number > lines[at - 1].number + 1
        if not (is_after_a_gap or _breaks_the_figures(lines, at)):
            continue
        upper, lower = lines[:at], _without_titles(lines[at:])
        has_group_labels = is_after_a_gap and bool(lower) and not lower[0].figures and _begins_another(lower[1:], upper)
        if (has_group_labels or _begins_another(lower, upper)) and _is_a_table(upper):
            first = _first_own_line(lines, at)
            return lines[:first], lines[first:]
    return None


def _breaks_the_figures(lines: list[_Line], at: int) -> bool:
    """Whether it is a title, or has different words under several figures: a row that only says “tbc” has not."""
    words = {lines[at].texts.get(column, "") for column in lines[at - 1].figures - lines[at].figures}
    return bool(words) and (lines[at].is_title or len(words - {""}) > 1)


def _first_own_line(lines: list[_Line], at: int) -> int:
    """Of several lone lines between two tables, those before the last blank row are footnotes of the upper table."""
    header = len(lines) - len(_without_titles(lines[at:]))
    return max((line for line in range(at, header) if lines[line].number > lines[line - 1].number + 1), default=at)


def _side_by_side(lines: list[_Line]) -> tuple[list[_Line], list[_Line]] | None:
    """A blank column within one table has the same rows on both its sides, and one title at most."""
    filled = {column for line in lines for column in line.texts}
    for blank in (column for column in range(min(filled, default=0), max(filled, default=0)) if column not in filled):
        sides = range(blank), range(blank, max(filled) + 1)
        left, right = ([part for line in lines if (part := line.within(side)).texts] for side in sides)
        if not (_is_a_table(left) and _is_a_table(right)):
            continue
        begins_with_names = not any(min(line.texts) in line.figures for line in _data(right))
        differ = {line.number for line in _data(left)} != {line.number for line in _data(right)}
        if (begins_with_names and differ) or (left[0].is_title and right[0].is_title):
            return left, right
    return None


def _data(lines: list[_Line]) -> list[_Line]:
    """Under the header, without totals and notes."""
    under = _without_titles(lines)[1:]
    return [line for line in under if not line.is_title and not any(map(is_total, line.texts.values()))]


def _is_a_table(lines: list[_Line]) -> bool:
    """Rather than a few notes over one, such as “Company | Acme” and “Year | 2027”."""
    with_figures = [line for line in _data(lines) if line.figures]
    return len(with_figures) > 1 or any(len(line.texts) > _WIDEST_NOTE for line in with_figures)


def _begins_another(lines: list[_Line], upper: list[_Line]) -> bool:
    """Whether the first line is a header: a word stands over each figure below, and none is a value of `upper`."""
    below = next((line for line in lines[1 : 1 + _MOST_HEADER_LINES] if line.figures), None)
    if below is None:
        return False
    words = lines[0].texts
    if any(
        (is_figure(word) and not A_YEAR_ALONE.fullmatch(word)) or cells.says_nothing(word) for word in words.values()
    ):
        return False
    values = {item for line in _data(upper) for item in line.texts.items()}
    return below.figures <= words.keys() and values.isdisjoint(words.items())
