"""A box whose text is read as a table's cell would be."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtGui import QValidator
from qgis.PyQt.QtWidgets import QLineEdit

from ...core.case.parsing import cells
from ...core.case.parsing.fields import parse_cell
from ...core.case.schema import Field
from ...core.report.palette import BAD
from ..widgets import tip

Reader = Callable[[str], Any]  # raises BadCell


def _fault(read: Reader, text: str) -> str:
    try:
        read(text)
    except cells.BadCell as error:
        return f"{error.message} {error.remedy}"
    return ""


class _Readable(QValidator):
    def __init__(self, box: QLineEdit, read: Reader) -> None:
        super().__init__(box)
        self._read = read

    def validate(self, text: str | None, cursor: int) -> tuple[QValidator.State, str, int]:
        state = self.State.Intermediate if _fault(self._read, text or "") else self.State.Acceptable
        return state, text or "", cursor


class CheckedBox(QLineEdit):
    """While its text cannot be read it is red, its tooltip says why, and its dialog's OK waits."""

    def __init__(self, read: Reader, text: str = "", placeholder: str = "") -> None:
        super().__init__()
        self._read = read
        self.setValidator(_Readable(self, read))
        self.setPlaceholderText(placeholder)
        self.textChanged.connect(self._mark)
        self.setText(text)

    def value(self) -> Any:
        """None if the text cannot be read."""
        return self._read(self.text()) if self.hasAcceptableInput() else None

    def _mark(self, text: str) -> None:
        fault = _fault(self._read, text)
        self.setStyleSheet(f"QLineEdit {{ color: {BAD} }}" if fault else "")
        self.setToolTip(tip(fault))


def cell_box(field: Field, value: object, placeholder: str = "") -> CheckedBox:
    """For a value of this field of the schema."""
    text = "" if value is None else cells.name(value)
    return CheckedBox(lambda typed: parse_cell(field, typed, cells.Habits()), text, placeholder)
