"""The report and the sheets as PDF, drawn by Qt from the same HTML as their web pages."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from qgis.PyQt.QtCore import QBuffer, QByteArray, QIODevice, QMarginsF, QRectF, Qt, QUrl
from qgis.PyQt.QtGui import (
    QColor,
    QFont,
    QImage,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
    QTextCursor,
    QTextDocument,
)
from qgis.PyQt.QtSvg import QSvgRenderer

from ..core.files.writing import draft_of
from ..core.plan.tables import Plan
from ..core.progress import Monitor
from ..core.report.markup import STYLE, Part
from ..core.report.page import report_body
from ..core.report.work_orders import work_orders
from ..core.text import tr, xml_safe

_DOTS, _SHARPNESS = 96, 3
_IMAGE = 2  # ImageResource, which must be an int on Qt 5 and 6 alike
_FOOTER, _CELL_PADDING = 24, 3  # dots
_MOST_BLANK = 0.25  # of a page, to keep a table with its heading
_SHORT = 0.5  # of a page: a shorter section is never split
_FONT, _SHEET_FONT = 11, 12  # dots; a sheet is read in a cab


class _Cut(NamedTuple):
    """Where a page may begin."""

    top: float
    header: tuple[float, float] = (0, 0)  # the top and the height of the header of a table that it splits


def write_pdf(plan: Plan, path: Path, title: str) -> None:
    with draft_of(path) as draft:
        _print([lambda picture: report_body(plan, title, picture)], draft, title, _FONT)


def write_work_orders(plan: Plan, path: Path, monitor: Monitor) -> None:
    with draft_of(path) as draft:
        _print(_until_stopped(work_orders(plan), monitor), draft, tr("Work orders"), _FONT)


def _until_stopped(parts: Iterable[Part], monitor: Monitor) -> Iterator[Part]:
    for part in parts:
        monitor.raise_if_stopped()
        yield part


def write_sheets(files: Iterable[tuple[Iterable[str], Path, str]], monitor: Monitor) -> None:
    """Each file has its sheets, path and title. A sheet begins a page. Raises Stopped if the monitor is stopped."""
    # Every document lives to the end. Off the main thread, PyQt hears late that one has gone, and then takes
    # whatever has its address by that time for deleted.
    documents = []
    with ExitStack() as drafts:  # so that all are written, or none
        for sheets, path, title in files:
            parts: Iterator[Part] = (lambda _, sheet=sheet: sheet for sheet in sheets)  # type: ignore[misc]
            draft = drafts.enter_context(draft_of(path))
            documents += _print(_until_stopped(parts, monitor), draft, title, _SHEET_FONT)


def _print(parts: Iterable[Part], path: Path, title: str, font_size: int) -> list[QTextDocument]:
    """By way of memory, since Qt reports no failure to write a PDF."""
    documents, content = [], QBuffer()
    content.open(QIODevice.OpenModeFlag.WriteOnly)
    writer, painter = QPdfWriter(content), QPainter()
    writer.setTitle(xml_safe(title))
    writer.setResolution(_DOTS)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF(14, 14, 14, 10), QPageLayout.Unit.Millimeter)
    if not painter.begin(writer):
        raise OSError(path.name)
    try:
        for number, part in enumerate(parts):
            if number:
                writer.newPage()
            document, pictures = _document(part, writer.width(), font_size)
            _paint(document, writer, painter)
            for url in pictures:  # a thousand sites' maps would fill the memory
                document.addResource(_IMAGE, url, QImage())
            documents.append(document)
    finally:
        painter.end()
    path.write_bytes(content.data().data())
    return documents


def _paint(document: QTextDocument, writer: QPdfWriter, painter: QPainter) -> None:
    width, height = writer.width(), writer.height() - _FOOTER
    edges = _page_edges(document, height)
    pages = len(edges) - 1
    for number, (first, after) in enumerate(zip(edges, edges[1:]), 1):
        if number > 1:
            writer.newPage()
        for down, (top, size) in ((0, first.header), (first.header[1], (first.top, after.top - first.top))):
            if size:
                painter.save()
                painter.translate(0, down - top)
                document.drawContents(painter, QRectF(0, top, width, size))
                painter.restore()
        if pages > 1:
            painter.setFont(document.defaultFont())
            footer = f"{document.begin().text()}    {number} / {pages}"
            painter.drawText(QRectF(0, height, width, _FOOTER), Qt.AlignmentFlag.AlignCenter, footer)


def _document(part: Part, width: int, font_size: int) -> tuple[QTextDocument, list[QUrl]]:
    document, font, images = QTextDocument(), QFont(), []

    def picture(svg: str) -> str:
        renderer = QSvgRenderer(QByteArray(xml_safe(svg).encode()))
        size = renderer.defaultSize()
        images.append(image := QImage(size * _SHARPNESS, QImage.Format.Format_RGB32))
        image.fill(QColor("white"))
        renderer.render(painter := QPainter(image))
        painter.end()
        shown = size * ((width - 12) / size.width())
        return f'<p><img src="picture{len(images)}" width="{shown.width()}" height="{shown.height()}"></p>'

    font.setPixelSize(font_size)
    document.setDefaultFont(font)
    document.setDefaultStyleSheet(STYLE + "body { color: black; }")  # not the dark theme's
    document.setHtml(xml_safe(f"<body>{part(picture)}</body>"))
    urls = [QUrl(f"picture{number + 1}") for number in range(len(images))]
    for url, image in zip(urls, images):
        document.addResource(_IMAGE, url, image)
    document.setTextWidth(width)
    return document, urls


def _page_edges(document: QTextDocument, height: float) -> list[_Cut]:
    """Where to cut the one long page: above a heading near the foot, or else between rows but not under one.

    Qt's own paging splits rows, and loses what follows a table that it has split.
    """
    cuts, headings = _cuts(document)
    edges, end = [_Cut(0.0)], document.size().height()
    while (foot := edges[-1].top + height - edges[-1].header[1]) < end:
        near = [
            cut
            for cut, after in zip(headings, [*headings[1:], _Cut(end)])
            if edges[-1].top < cut.top <= foot < after.top
            and (foot - cut.top < _MOST_BLANK * height or after.top - cut.top < _SHORT * height)
        ]
        edges.append(max(near or (cut for cut in cuts if edges[-1].top < cut.top <= foot), default=_Cut(foot)))
    return [*edges, _Cut(end)]


def _cuts(document: QTextDocument) -> tuple[list[_Cut], list[_Cut]]:
    """All of them, and those above a heading."""
    layout, block, held = document.documentLayout(), document.begin(), False
    cuts, headings, table_top, header = [], [], 0.0, (0.0, 0.0)
    while layout and block.isValid():
        table, top = QTextCursor(block).currentTable(), layout.blockBoundingRect(block).top() - _CELL_PADDING
        cell = table.cellAt(block.position()) if table else None
        row = cell.row() if cell is not None and cell.column() == 0 else None
        if row == 0 or cell is None:
            table_top, header = top, (0.0, 0.0)
        elif row == 1 and table and table.format().headerRowCount():
            header = table_top, top - table_top
        if not held and block.text() and (cell is None or row not in (None, 1)):
            cuts.append(_Cut(top, header))
            if block.blockFormat().headingLevel():
                headings.append(cuts[-1])
        held = block.blockFormat().headingLevel() > 0 or (held and not block.text())
        block = block.next()
    return cuts, headings
