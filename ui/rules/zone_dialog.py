"""One zone: a layer of the project, with its buffer."""

from __future__ import annotations

from collections.abc import Callable

from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QComboBox, QWidget

from ...core.case.parsing import cells
from ...core.case.schema import TABLES
from ...core.text import listing, tr
from ..compat import LayerFilter
from ..dialogs.checked_box import cell_box
from ..session import Session
from ..state import DockZone
from ..widgets import ask, column, label
from .choices import SomeOf, layer_box, leave_out_ours, method_title, method_titles, narrow, titled


def describe_zone(project: QgsProject, zone: DockZone) -> str:
    """Such as "streams + 20 m"."""
    layer = project.mapLayer(zone.layer)
    words = [zone.name if layer is None else layer.name()]
    if zone.buffer_field:
        words[0] += f" + {zone.buffer_field}"
    elif zone.buffer_m:
        words[0] += f" + {cells.name(zone.buffer_m)} {tr('m')}"
    if zone.closed:
        words.append(zone.closed)
    if zone.methods:
        words.append(listing(map(method_title, zone.methods)))
    return ", ".join(words)


class ZoneForm(QWidget):
    def __init__(self, session: Session, given: DockZone) -> None:
        super().__init__()
        self._given = given
        self._project = session.project
        self.layer = layer_box(session.project, LayerFilter.HasGeometry, given.layer)
        self.buffer = cell_box(TABLES["zones"].field("buffer_m"), given.buffer_m or None, "0")
        self.buffer_field = QComboBox()
        narrow(self.buffer_field)
        self.closed = cell_box(TABLES["zones"].field("closed"), given.closed, tr("always; or such as 01.03-31.07"))
        self.methods = SomeOf(method_titles(session), given.methods)
        form = titled(
            (tr("Layer"), self.layer),
            (tr("Buffer, m"), self.buffer),
            (tr("Or from the field"), self.buffer_field),
            (tr("Closed days"), self.closed),
            (tr("Methods barred"), self.methods),
        )
        column(self, form, margin=0)
        self.buffer_field.currentTextChanged.connect(lambda name: self.buffer.setEnabled(not name))
        self.layer.layerChanged.connect(lambda _: self._offer_fields())
        session.inputs_changed.connect(self._hide_our_layers)
        self._offer_fields()
        self.buffer_field.setCurrentText(given.buffer_field)

    def _hide_our_layers(self) -> None:
        """The shading may reach the map while this dialog is open."""
        leave_out_ours(self.layer, self._project)

    def _offer_fields(self) -> None:
        layer = self.layer.currentLayer()
        self.buffer_field.clear()
        self.buffer_field.addItems(["", *([] if layer is None else layer.fields().names())])

    def is_complete(self) -> bool:
        are_readable = self.buffer.hasAcceptableInput() and self.closed.hasAcceptableInput()
        return are_readable and self.layer.currentLayer() is not None

    def zone(self) -> DockZone:
        layer = self.layer.currentLayer()
        return DockZone(
            layer=layer.id(),
            name=layer.name(),
            buffer_m=self.buffer.value(),
            buffer_field=self.buffer_field.currentText(),
            closed=self.closed.text().strip(),
            methods=self.methods.ticked(),
            is_on=self._given.is_on,
        )


def ask_for_zone(session: Session, parent: QWidget, given: DockZone, keep: Callable[[DockZone], None]) -> None:
    form = ZoneForm(session, given)
    note = tr(
        "Ground within the buffer of the layer's points, lines or polygons is not cut. "
        "With closed days, the stands that it reaches are cut on other days."
    )
    ask(
        parent,
        tr("Zone"),
        label(note),
        form,
        on_ok=lambda: keep(form.zone()),
        is_complete=form.is_complete,
        changes=[form.layer.layerChanged],
    )
