"""The report as a PDF, drawn by Qt from the same HTML as the web page."""

from __future__ import annotations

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
from ..core.report.page import STYLE, report_body

_DOTS, _SHARPNESS = 96, 3
_FOOTER, _CELL_PADDING = 24, 3  # dots


def write_pdf(plan: Plan, path: Path, title: str) -> None:
    with draft_of(path) as draft:
        writer, painter = QPdfWriter(str(draft)), QPainter()
        writer.setTitle(title)
        writer.setResolution(_DOTS)
        writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        writer.setPageMargins(QMarginsF(14, 14, 14, 10), QPageLayout.Unit.Millimeter)
        width, height = writer.width(), writer.height() - _FOOTER
        document = _document(plan, title, width)
        edges = _page_edges(document, height)
        if not painter.begin(writer):
            raise OSError(path.name)
        for number, (top, bottom) in enumerate(zip(edges, edges[1:]), 1):
            if number > 1:
                writer.newPage()
            painter.save()
            painter.translate(0, -top)
            document.drawContents(painter, QRectF(0, top, width, bottom - top))
            painter.restore()
            painter.setFont(document.defaultFont())
            painter.drawText(
                QRectF(0, height, width, _FOOTER), Qt.AlignmentFlag.AlignCenter, f"{number} / {len(edges) - 1}"
            )
        painter.end()


def _document(plan: Plan, title: str, width: int) -> QTextDocument:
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

    font.setPixelSize(11)
    document.setDefaultFont(font)
    document.setDefaultStyleSheet(STYLE + "body { color: black; }")  # not the dark theme's
    document.setHtml(f"<body>{report_body(plan, title, picture)}</body>")
    for number, image in enumerate(images, 1):
        document.addResource(2, QUrl(f"picture{number}"), image)  # 2 is ImageResource, an int on Qt 5 and 6 alike
    document.setTextWidth(width)
    return document


def _page_edges(document: QTextDocument, height: float) -> list[float]:
    """Where to cut the one long page: between rows, and never just under a heading.

    Qt's own paging splits rows, and loses what follows a table that it has split.
    """
    layout, block, cuts, held = document.documentLayout(), document.begin(), [], False
    while layout and block.isValid():
        table = QTextCursor(block).currentTable()
        cell = table.cellAt(block.position()) if table else None
        if not held and block.text() and (cell is None or (cell.column() == 0 and cell.row() != 1)):
            cuts.append(layout.blockBoundingRect(block).top() - _CELL_PADDING)
        held = block.blockFormat().headingLevel() > 0 or (held and not block.text())
        block = block.next()
    edges, end = [0.0], document.size().height()
    while end - edges[-1] > height:
        edges.append(max((cut for cut in cuts if edges[-1] < cut <= edges[-1] + height), default=edges[-1] + height))
    return [*edges, end]
