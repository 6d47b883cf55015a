"""The report and the sheets as PDF, drawn by Qt from the same HTML as their web pages."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from qgis.PyQt.QtCore import QByteArray, QMarginsF, QRectF, Qt, QUrl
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

from ..core.plan.store import draft_of
from ..core.plan.tables import Plan
from ..core.progress import Monitor
from ..core.report.page import STYLE, report_body

_DOTS, _SHARPNESS = 96, 3
_FOOTER, _CELL_PADDING = 24, 3  # dots
_MOST_BLANK = 0.25  # of a page, to keep a table with its heading
_FONT, _SHEET_FONT = 11, 13  # dots; a sheet is read in a cab
Part = Callable[[Callable[[str], str]], str]  # gives its HTML, with a function that turns an SVG into HTML


def write_pdf(plan: Plan, path: Path, title: str) -> None:
    _print([lambda picture: report_body(plan, title, picture)], path, title, _FONT)


def write_sheets(files: Iterable[tuple[Iterable[str], Path, str]], monitor: Monitor) -> None:
    """Each file has its sheets, path and title. A sheet begins a page. Raises Stopped if the monitor is stopped."""

    def parts(sheets: Iterable[str]) -> Iterator[Part]:
        for sheet in sheets:
            monitor.raise_if_stopped()
            yield lambda _, sheet=sheet: sheet  # type: ignore[misc]

    # Every document lives to the end. Off the main thread, PyQt hears late that one has gone, and then takes
    # whatever has its address by that time for deleted.
    documents = []
    for sheets, path, title in files:
        documents += _print(parts(sheets), path, title, _SHEET_FONT)


def _print(parts: Iterable[Part], path: Path, title: str, font_size: int) -> list[QTextDocument]:
    documents = []
    with draft_of(path) as draft:
        writer, painter = QPdfWriter(str(draft)), QPainter()
        writer.setTitle(title)
        writer.setResolution(_DOTS)
        writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        writer.setPageMargins(QMarginsF(14, 14, 14, 10), QPageLayout.Unit.Millimeter)
        if not painter.begin(writer):
            raise OSError(path.name)
        try:
            for number, part in enumerate(parts):
                if number:
                    writer.newPage()
                documents.append(_document(part, writer.width(), font_size))
                _paint(documents[-1], writer, painter)
        finally:
            painter.end()
    return documents


def _paint(document: QTextDocument, writer: QPdfWriter, painter: QPainter) -> None:
    width, height = writer.width(), writer.height() - _FOOTER
    edges = _page_edges(document, height)
    pages = len(edges) - 1
    for number, (top, bottom) in enumerate(zip(edges, edges[1:]), 1):
        if number > 1:
            writer.newPage()
        painter.save()
        painter.translate(0, -top)
        document.drawContents(painter, QRectF(0, top, width, bottom - top))
        painter.restore()
        if pages > 1:
            painter.setFont(document.defaultFont())
            footer = f"{document.begin().text()}    {number} / {pages}"
            painter.drawText(QRectF(0, height, width, _FOOTER), Qt.AlignmentFlag.AlignCenter, footer)


def _document(part: Part, width: int, font_size: int) -> QTextDocument:
    document, font, images = QTextDocument(), QFont(), []

    def picture(svg: str) -> str:
        renderer = QSvgRenderer(QByteArray(svg.encode()))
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
    document.setHtml(f"<body>{part(picture)}</body>")
    for number, image in enumerate(images, 1):
        document.addResource(2, QUrl(f"picture{number}"), image)  # 2 is ImageResource, an int on Qt 5 and 6 alike
    document.setTextWidth(width)
    return document


def _page_edges(document: QTextDocument, height: float) -> list[float]:
    """Where to cut the one long page: above a heading near the foot, or else between rows but not under one.

    Qt's own paging splits rows, and loses what follows a table that it has split.
    """
    layout, block, cuts, held = document.documentLayout(), document.begin(), [], False
    headings = []
    while layout and block.isValid():
        table = QTextCursor(block).currentTable()
        cell = table.cellAt(block.position()) if table else None
        if not held and block.text() and (cell is None or (cell.column() == 0 and cell.row() != 1)):
            cuts.append(layout.blockBoundingRect(block).top() - _CELL_PADDING)
            if block.blockFormat().headingLevel():
                headings.append(cuts[-1])
        held = block.blockFormat().headingLevel() > 0 or (held and not block.text())
        block = block.next()
    edges, end = [0.0], document.size().height()
    while end - edges[-1] > height:
        top, foot = edges[-1], edges[-1] + height
        near = [cut for cut in headings if foot - _MOST_BLANK * height < cut <= foot]
        edges.append(max(near or (cut for cut in cuts if top < cut <= foot), default=foot))
    return [*edges, end]
