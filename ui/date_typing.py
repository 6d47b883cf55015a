"""Lets a date be typed as it is shown, in the date pickers of our tables."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QEvent, QObject
from qgis.PyQt.QtGui import QKeyEvent
from qgis.PyQt.QtWidgets import QApplication, QDateTimeEdit, QLineEdit, QWidget

from .own_files import OWN_FILE


class DateTyping(QObject):
    """Qt moves on after a day's second digit and again at the dot, so that 15.03.2027 would end in the year 0320."""

    def __init__(self, iface: Any, parent: QObject) -> None:
        super().__init__(parent)
        self.iface = iface
        QApplication.instance().focusChanged.connect(self._watch)  # type: ignore[union-attr]

    def dispose(self) -> None:
        QApplication.instance().focusChanged.disconnect(self._watch)  # type: ignore[union-attr]

    def _watch(self, _: QWidget | None, focused: QWidget | None) -> None:
        layer = self.iface.activeLayer() if focused is not None and focused.inherits("QgsDateTimeEdit") else None
        if focused is not None and layer is not None and layer.customProperty(OWN_FILE):
            focused.installEventFilter(self)

    def eventFilter(self, box: QObject | None, event: QEvent | None) -> bool:  # noqa: N802
        if isinstance(box, QDateTimeEdit) and isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            selected = box.findChild(QLineEdit).selectedText()
            if event.text().isdigit() and selected == box.text():
                box.setSelectedSection(QDateTimeEdit.Section.DaySection)
            return event.text() == "." and selected.isdigit()  # the next part is waiting already
        return False
