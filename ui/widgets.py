"""Small pieces that the panels and dialogs share. The installer uses them, so they need none of our packages."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from html import escape
from typing import Any, cast

from qgis.core import QgsApplication
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QMainWindow,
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
_SHARE_OF_WINDOW = 0.25


def label(text: str = "") -> QLabel:
    """Wrapping plain text, so that a user's names are never read as HTML."""
    widget = QLabel(text)
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setWordWrap(True)
    widget.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return widget


def tip(text: str) -> str:
    """A tooltip that shows this text as it is. Qt wraps only tooltips that are rich text."""
    return f"<p>{escape(text)}</p>" if text else ""


def faint(ink: QColor) -> QColor:
    """For a chart's grid, in a light or a dark theme."""
    return QColor(ink.red(), ink.green(), ink.blue(), 40)


class _Button(QPushButton):
    def mouseDoubleClickEvent(self, _: object) -> None:  # noqa: N802
        """A double click is one press, even where the first click has put another button under the mouse."""


def button(text: str, action: Action, hint: str = "") -> QPushButton:
    widget = _Button(text)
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


def _fill(layout: QHBoxLayout | QVBoxLayout, items: Sequence[QWidget | QLayout | None]) -> None:
    for item in items:
        if item is None:
            layout.addStretch()
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)


def row(*items: QWidget | QLayout | None) -> QHBoxLayout:
    """The items side by side. None stands for space that stretches."""
    layout = QHBoxLayout()
    _fill(layout, items)
    return layout


def column(parent: QWidget, *items: QWidget | QLayout | None, margin: int = 6) -> QVBoxLayout:
    layout = QVBoxLayout(parent)
    _fill(layout, items)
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


def open_low(dock: QgsDockWidget, window: QMainWindow) -> None:
    """A chart's dock is low at first, so that half the window's height stays with the map."""
    dock.setAutoFillBackground(True)  # Qt may leave the tab bar of hidden docks drawn behind it
    if not dock.isVisible():
        dock.setUserVisible(True)
        window.resizeDocks([dock], [round(_SHARE_OF_WINDOW * window.height())], Qt.Orientation.Vertical)
    dock.raise_()


def _dialog(parent: QWidget, title: str, items: Sequence[QWidget | QLayout], buttons: QDialogButtonBox) -> QDialog:
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    dialog.finished.connect(dialog.deleteLater)
    column(dialog, *items, buttons, margin=10)
    dialog.setMinimumWidth(420)
    return dialog


def ask(
    parent: QWidget,
    title: str,
    *items: QWidget | QLayout,
    on_ok: Action,
    size: tuple[int, int] | None = None,
    is_modal: bool = True,
    is_complete: Callable[[], bool] | None = None,
    changes: Sequence[Any] = (),
) -> QPushButton:
    """Open a dialog of these items over OK and Cancel, and return at once with its OK button.

    `on_ok` runs while the items can still be read. That is not so after `exec`, which lets PyQt delete them.
    OK waits until every box can be read; or, with `is_complete`, until that says so after a signal of `changes`.
    """
    kinds = QDialogButtonBox.StandardButton
    buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
    ok = cast(QPushButton, buttons.button(kinds.Ok))
    dialog = _dialog(parent, title, items, buttons)
    boxes = dialog.findChildren(QLineEdit)

    def allow_ok(*_: object) -> None:
        ok.setEnabled(is_complete() if is_complete else all(box.hasAcceptableInput() for box in boxes))

    for signal in (*changes, *(box.textChanged for box in boxes)):
        signal.connect(allow_ok)
    if is_complete:
        allow_ok()
    dialog.accepted.connect(lambda: on_ok())
    dialog.setModal(is_modal)
    if size:
        dialog.resize(*size)
    dialog.show()
    return ok


def tell(parent: QWidget, title: str, *items: QWidget) -> QDialog:
    """Open a window of these items, which leaves the map usable."""
    dialog = _dialog(parent, title, items, QDialogButtonBox(QDialogButtonBox.StandardButton.Close))
    dialog.resize(600, 440)
    dialog.show()
    return dialog


def move_over(dialog: QDialog, panel: QWidget) -> None:
    """Move the dialog onto a dock's panel, where it hides the least of the map."""
    corner = panel.mapToGlobal(panel.rect().topRight())
    screen = panel.screen()
    room = screen.availableGeometry() if screen else panel.geometry()
    top = min(corner.y(), room.bottom() - dialog.frameGeometry().height())
    dialog.move(max(corner.x() - dialog.width(), room.left()), max(top, room.top()))
