"""Small pieces that the panels and dialogs share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from html import escape

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMenu,
    QPushButton,
    QScrollArea,
    QTextBrowser,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from .compat import QAction

Action = Callable[[], object]


def label(text: str = "") -> QLabel:
    """Wrapping plain text, so that a user's names are never read as HTML."""
    widget = QLabel(text)
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setWordWrap(True)
    widget.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return widget


def tip(text: str) -> str:
    return f"<p>{escape(text)}</p>" if text else ""


def button(text: str, action: Action, hint: str = "") -> QPushButton:
    widget = QPushButton(text)
    widget.setToolTip(tip(hint))
    widget.clicked.connect(lambda: action())
    return widget


def icon_button(icon: str, hint: str, action: Action | None = None) -> QToolButton:
    widget = QToolButton()
    widget.setIcon(QgsApplication.getThemeIcon(icon))
    widget.setToolTip(tip(hint))
    widget.setAccessibleName(hint)
    if action:
        widget.clicked.connect(lambda: action())
    return widget


def menu(parent: QWidget, entries: Sequence[tuple[str, Action]]) -> QMenu:
    widget = QMenu(parent)
    for text, action in entries:
        entry = QAction(text, widget)
        entry.triggered.connect(lambda _=False, action=action: action())
        widget.addAction(entry)
    return widget


def _filled(layout: QHBoxLayout | QVBoxLayout, items: Sequence[QWidget | QLayout | None]) -> None:
    for item in items:
        if item is None:
            layout.addStretch()
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)


def row(*items: QWidget | QLayout | None) -> QHBoxLayout:
    """None is stretch."""
    _filled(layout := QHBoxLayout(), items)
    return layout


def column(parent: QWidget, *items: QWidget | QLayout | None, margin: int = 6) -> QVBoxLayout:
    _filled(layout := QVBoxLayout(parent), items)
    layout.setContentsMargins(margin, margin, margin, margin)
    return layout


def scrolling(widget: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidget(widget)
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    return area


def page() -> QTextBrowser:
    """For HTML of our own making, in the theme's colours."""
    widget = QTextBrowser()
    widget.setOpenLinks(False)
    widget.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    widget.setFrameShape(QFrame.Shape.NoFrame)
    document = widget.document()
    if document:
        document.setDefaultStyleSheet("td, th { padding: 1px 3px; } h4 { margin-top: 10px; margin-bottom: 2px; }")
    return widget


def ask(parent: QWidget | None, title: str, *items: QWidget | QLayout, cancel: bool = True) -> QDialog:
    """A dialog of these items over OK and Cancel."""
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    kinds = QDialogButtonBox.StandardButton
    buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel if cancel else kinds.Close)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    column(dialog, *items, buttons, margin=10)
    dialog.setMinimumWidth(420)
    return dialog
