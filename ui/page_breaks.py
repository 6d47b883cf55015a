"""Where to cut one long rich text into pages.

Qt's own paging splits rows, and loses what follows a table that it has split.
"""

from __future__ import annotations

from typing import NamedTuple

from qgis.PyQt.QtGui import QTextCursor, QTextDocument

_CELL_PADDING = 3  # pixels, as in style.css
_MOST_BLANK = 0.25  # of a page, which may be left empty to keep a section with its heading
_SHORT_SECTION = 0.5  # of a page: a shorter section is never split


class PageBreak(NamedTuple):
    """Where a page may begin. If that is within a table, the page repeats the table's header."""

    top: float
    header_top: float = 0.0
    header_height: float = 0.0


def page_breaks(document: QTextDocument, page_height: float) -> list[PageBreak]:
    """The top of each page, and then the document's end.

    A page ends above a heading near its foot, or else at the last possible break that fits.
    """
    possible, above_headings = _possible_breaks(document)
    end = document.size().height()
    section_ends = [*(heading.top for heading in above_headings[1:]), end]
    breaks = [PageBreak(0.0)]
    while (foot := breaks[-1].top + page_height - breaks[-1].header_height) < end:
        top = breaks[-1].top
        preferred = [
            heading
            for heading, section_end in zip(above_headings, section_ends)
            if top < heading.top <= foot < section_end
            and (
                foot - heading.top < _MOST_BLANK * page_height
                or section_end - heading.top < _SHORT_SECTION * page_height
            )
        ]
        fitting = (candidate for candidate in possible if top < candidate.top <= foot)
        breaks.append(max(preferred or fitting, default=PageBreak(foot)))
    return [*breaks, PageBreak(end)]


def _possible_breaks(document: QTextDocument) -> tuple[list[PageBreak], list[PageBreak]]:
    """All of them, and those above a heading.

    They lie above paragraphs and rows, but never just under a heading or under the first row of a table.
    """
    layout = document.documentLayout()
    possible: list[PageBreak] = []
    above_headings: list[PageBreak] = []
    table_top = 0.0
    header = (0.0, 0.0)  # its top and its height
    follows_heading = False
    block = document.begin()
    while layout and block.isValid():
        top = layout.blockBoundingRect(block).top() - _CELL_PADDING
        table = QTextCursor(block).currentTable()
        cell = table.cellAt(block.position()) if table else None
        row = cell.row() if cell is not None and cell.column() == 0 else None  # if the block begins one
        if row == 0 or cell is None:
            table_top = top
            header = (0.0, 0.0)
        elif row == 1 and table and table.format().headerRowCount():
            header = table_top, top - table_top
        is_heading = block.blockFormat().headingLevel() > 0
        if not follows_heading and block.text() and (cell is None or row not in (None, 1)):
            possible.append(PageBreak(top, *header))
            if is_heading:
                above_headings.append(possible[-1])
        follows_heading = is_heading or (follows_heading and not block.text())
        block = block.next()
    return possible, above_headings
