"""Dialogs that say which of a layer's fields mean what."""

from __future__ import annotations

import re

from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QGridLayout, QLabel, QLineEdit, QWidget

from ..core.case.headers import guess_fields
from ..core.case.schema import Table
from ..core.text import tr
from .session import Session
from .widgets import ask, column, label, scrolling


def choose_fields(session: Session, table: Table, parent: QWidget) -> None:
    layer = session.layer(table.name)
    if layer is None:
        return
    names, form, boxes = layer.fields().names(), QWidget(), {}
    guessed, grid = guess_fields(table, names), QGridLayout()
    for line, field in enumerate(table.fields):
        if field.name in ("lon", "lat") and layer.isSpatial():
            continue
        box = boxes[field.name] = QComboBox()
        box.setObjectName(field.name)
        box.addItems(["", *names])
        box.setCurrentText(session.fields(table.name).get(field.name, ""))
        grid.addWidget(QLabel(f"<b>{field.name}</b> *" if field.required else field.name), line, 0)
        grid.addWidget(box, line, 1)
        grid.addWidget(label(field.caption), line, 2)
    grid.setColumnStretch(2, 1)
    column(form, grid, None)
    note = label(tr("Fields of “{layer}”, guessed from their names. Those with * are required.", layer=layer.name()))

    def keep() -> None:
        chosen = {name: box.currentText() for name, box in boxes.items()}
        session.state.fields[table.name] = {
            name: text for name, text in chosen.items() if text != guessed.get(name, "")
        }
        session.edited()

    size = 720, min(600, 130 + 36 * len(boxes))
    ask(parent, tr("Fields: {table}", table=tr(table.title)), note, scrolling(form), on_ok=keep, size=size)


def choose_volumes(session: Session, parent: QWidget) -> None:
    layer, state = session.layer("sites"), session.state
    if layer is None:
        return
    taken = {*session.fields("sites").values(), "fid"}
    fields = sorted(
        (field for field in layer.fields() if field.name() not in taken), key=lambda field: not field.isNumeric()
    )
    current = session.volume_fields()
    form, grid, rows = QWidget(), QGridLayout(), {}
    grid.addWidget(QLabel(f"<b>{tr('Field')}</b>"), 0, 0)
    grid.addWidget(QLabel(f"<b>{tr('Assortment')}</b>"), 0, 1)
    for line, field in enumerate(fields, 1):
        tick = QCheckBox(field.name().replace("&", "&&"))
        name = QLineEdit(current.get(field.name(), re.sub(r"^[vV]_", "", field.name())))
        tick.setObjectName(field.name())
        tick.toggled.connect(name.setEnabled)
        tick.setChecked(field.name() in current)
        name.setEnabled(tick.isChecked())
        grid.addWidget(tick, line, 0)
        grid.addWidget(name, line, 1)
        rows[field.name()] = tick, name
    column(form, grid, None)
    unit = QComboBox()
    unit.addItems([tr("The fields hold m³ on the whole site"), tr("The fields hold m³ per hectare")])
    unit.setCurrentIndex(int(state.per_hectare))
    note = label(
        tr(
            "Tick each field that holds an assortment's volume, and name the assortment as your orders do. "
            "With none ticked, volumes come from a Yields table, or from Stock and Bucking, under More data."
        )
    )

    def keep() -> None:
        state.volume_fields = {
            field: name.text().strip() or field for field, (tick, name) in rows.items() if tick.isChecked()
        }
        state.per_hectare = bool(unit.currentIndex() and state.volume_fields)
        session.edited()

    ask(parent, tr("Volumes"), note, scrolling(form), unit, on_ok=keep, size=(480, min(600, 240 + 32 * len(rows))))
