"""The controls that the rules' dialogs share."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from qgis.core import QgsProject
from qgis.gui import QgsCheckableComboBox, QgsMapLayerComboBox
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QGridLayout, QLabel, QScrollArea, QWidget

from ...core.case.parsing import cells
from ...core.case.schema import METHODS
from ...core.text import tr
from ..editing.forms import distinct
from ..session import Session
from ..tables.inputs import OURS
from ..widgets import column

_LEAST_LETTERS = 10  # that a drop-down shows


class Ticks(QScrollArea):
    """A list of values to tick."""

    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.boxes: dict[str, QCheckBox] = {}

    def offer(self, titles: Mapping[str, str], ticked: Collection[str]) -> None:
        """`titles` are by value."""
        self.boxes = {value: QCheckBox(title.replace("&", "&&")) for value, title in titles.items()}
        for value, box in self.boxes.items():
            box.setChecked(value in ticked)
            box.toggled.connect(lambda _: self.changed.emit())
        holder = QWidget()
        column(holder, *self.boxes.values(), None).setSpacing(2)
        self.setWidget(holder)

    def ticked(self) -> list[str]:
        return [value for value, box in self.boxes.items() if box.isChecked()]


class SomeOf(QgsCheckableComboBox):
    """A drop-down of ticks, in which none means all."""

    def __init__(self, titles: Mapping[str, str], ticked: Collection[str]) -> None:
        super().__init__()
        narrow(self)
        self.setDefaultText(tr("all"))
        for value in dict.fromkeys([*titles, *ticked]):
            state = Qt.CheckState.Checked if value in ticked else Qt.CheckState.Unchecked
            self.addItemWithCheckState(titles.get(value, value), state, value)

    def ticked(self) -> list[str]:
        return list(self.checkedItemsData())


def titled(*rows: tuple[str, QWidget]) -> QGridLayout:
    """Each control on a line, after its title."""
    grid = QGridLayout()
    for line, (title, control) in enumerate(rows):
        grid.addWidget(QLabel(title), line, 0)
        grid.addWidget(control, line, 1)
    grid.setColumnStretch(1, 1)
    return grid


def narrow(box: QComboBox) -> None:
    """So that a long name cannot widen the dialog."""
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(_LEAST_LETTERS)


def method_title(method: str) -> str:
    return tr(METHODS[method]) if method in METHODS else method


def method_titles(session: Session) -> dict[str, str]:
    """The usual methods, and the user's own words for others."""
    own = {cells.method(word) for word in distinct(session, "sites", "method")} - set(METHODS)
    return {method: method_title(method) for method in (*METHODS, *sorted(own))}


def layer_box(project: QgsProject, kinds: Any, layer_id: str) -> QgsMapLayerComboBox:
    """Offers the user's layers of these kinds, and none."""
    box = QgsMapLayerComboBox()
    narrow(box)
    box.setFilters(kinds)
    box.setAllowEmptyLayer(True)
    leave_out_ours(box, project)
    box.setLayer(project.mapLayer(layer_id))
    return box


def leave_out_ours(box: QgsMapLayerComboBox, project: QgsProject) -> None:
    box.setExceptedLayerList([layer for layer in project.mapLayers().values() if layer.customProperty(OURS)])
