"""The dialog that says which of a layer's fields mean what."""

from __future__ import annotations

from collections.abc import Callable

from markupsafe import Markup
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtWidgets import QComboBox, QGridLayout, QLabel, QWidget

from ...core.case.parsing.headers import guess_fields
from ...core.case.schema import Table
from ...core.text import tr
from ..session import Session
from ..state import State
from ..tables.inputs import mapped_fields
from ..widgets import ask, column, label, scrolling


def choose_fields(session: Session, table: Table, parent: QWidget) -> None:
    if (layer := session.layer(table.name)) is not None:
        ask_for_fields(session.state, table, layer, parent, session.edited)


def ask_for_fields(
    state: State, table: Table, layer: QgsVectorLayer, parent: QWidget, edited: Callable[[], None]
) -> None:
    """On OK the choices go into `state`, and `edited` is called."""
    current = mapped_fields(table.name, layer, state)
    names = layer.fields().names()
    guessed = guess_fields(table, names)
    form = QWidget()
    grid = QGridLayout()
    boxes = {}
    for line, field in enumerate(table.having([name for name, header in current.items() if header]).fields):
        if field.of_inventory or (field.name in ("lon", "lat") and layer.isSpatial()):
            continue
        box = boxes[field.name] = QComboBox()
        box.setObjectName(field.name)
        box.addItems(["", *names])
        box.setCurrentText(current.get(field.name, ""))
        grid.addWidget(QLabel(Markup("<b>{}</b> *").format(field.name) if field.required else field.name), line, 0)
        grid.addWidget(box, line, 1)
        grid.addWidget(label(field.caption), line, 2)
    grid.setColumnStretch(2, 1)
    column(form, grid, None)
    note = label(tr("Fields of “{layer}”, guessed from their names. Those with * are required.", layer=layer.name()))

    def keep() -> None:
        chosen = {name: box.currentText() for name, box in boxes.items()}
        earlier = state.fields.get(table.name, {})
        own = {name: text for name, text in chosen.items() if text != guessed.get(name, "") or name in earlier}
        state.fields[table.name] = {**earlier, **own}
        edited()

    size = 720, min(600, 130 + 36 * len(boxes))
    ask(parent, tr("Fields: {table}", table=tr(table.title)), note, scrolling(form), on_ok=keep, size=size)
