"""The dialog that says which of a layer's fields mean what."""

from __future__ import annotations

from markupsafe import Markup
from qgis.PyQt.QtWidgets import QComboBox, QGridLayout, QLabel, QWidget

from ...core.case.parsing.headers import guess_fields
from ...core.case.schema import Table
from ...core.text import tr
from ..session import Session
from ..widgets import ask, column, label, scrolling


def choose_fields(session: Session, table: Table, parent: QWidget) -> None:
    layer = session.layer(table.name)
    if layer is None:
        return
    names = layer.fields().names()
    guessed = guess_fields(table, names)
    form = QWidget()
    grid = QGridLayout()
    boxes = {}
    for line, field in enumerate(table.fields):
        if field.of_inventory or (field.name in ("lon", "lat") and layer.isSpatial()):
            continue
        box = boxes[field.name] = QComboBox()
        box.setObjectName(field.name)
        box.addItems(["", *names])
        box.setCurrentText(session.fields(table.name).get(field.name, ""))
        grid.addWidget(QLabel(Markup("<b>{}</b> *").format(field.name) if field.required else field.name), line, 0)
        grid.addWidget(box, line, 1)
        grid.addWidget(label(field.caption), line, 2)
    grid.setColumnStretch(2, 1)
    column(form, grid, None)
    note = label(tr("Fields of “{layer}”, guessed from their names. Those with * are required.", layer=layer.name()))

    def keep() -> None:
        chosen = {name: box.currentText() for name, box in boxes.items()}
        others = {name: text for name, text in session.state.fields.get(table.name, {}).items() if name not in boxes}
        changed = {name: text for name, text in chosen.items() if text != guessed.get(name, "")}
        session.state.fields[table.name] = {**others, **changed}
        session.edited()

    size = 720, min(600, 130 + 36 * len(boxes))
    ask(parent, tr("Fields: {table}", table=tr(table.title)), note, scrolling(form), on_ok=keep, size=size)
