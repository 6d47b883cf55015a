"""Corrects two habits of QGIS's forms, for the tables that we made: where they open, and how they take a date."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QEvent, QObject
from qgis.PyQt.QtGui import QKeyEvent
from qgis.PyQt.QtWidgets import QApplication, QDateTimeEdit, QLineEdit, QWidget

from ..tables.inputs import OWN_FILE


def _keep_on_screen(window: QWidget) -> None:
    """A form opens where the last one was, whatever its size, and on 3.22 a little lower each time."""
    if screen := window.screen():
        frame = window.frameGeometry()
        room = screen.availableGeometry()
        x = max(room.left(), min(frame.x(), room.right() - frame.width()))
        y = max(room.top(), min(frame.y(), room.bottom() - frame.height()))
        if (x, y) != (frame.x(), frame.y()) and not window.isMaximized():
            window.move(x, y)


class FormWatcher(QObject):
    def __init__(self, iface: Any, parent: QObject) -> None:
        super().__init__(parent)
        self.iface = iface
        QApplication.instance().focusChanged.connect(self._watch)  # type: ignore[union-attr]

    def dispose(self) -> None:
        QApplication.instance().focusChanged.disconnect(self._watch)  # type: ignore[union-attr]

    def _watch(self, _: QWidget | None, focused: QWidget | None) -> None:
        layer = self.iface.activeLayer()
        if focused is None or layer is None or not layer.customProperty(OWN_FILE):
            return
        if focused.inherits("QgsDateTimeEdit"):
            focused.installEventFilter(self)
        if (window := focused.window()) and window.inherits("QgsAttributeDialog"):
            _keep_on_screen(window)

    def eventFilter(self, box: QObject | None, event: QEvent | None) -> bool:  # noqa: N802
        """Qt moves on after a day's second digit and again at the dot, so 15.03.2027 would end in the year 0320."""
        if isinstance(box, QDateTimeEdit) and isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            selected = box.findChild(QLineEdit).selectedText()
            if event.text().isdigit() and selected == box.text():
                box.setSelectedSection(QDateTimeEdit.Section.DaySection)
            return event.text() == "." and selected.isdigit()  # the next part is waiting already
        return False
