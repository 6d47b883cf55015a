"""Re-plan from a date: the day, and the tables that tell what happened before it."""

from __future__ import annotations

from datetime import date

from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QWidget

from ...core.case.schema import TABLES
from ...core.text import dotted, later, tr
from .. import runs
from ..editing.new_tables import make_tables
from ..session import Session
from ..tables.inputs import users_layers
from ..widgets import ask, label, tip
from .date_box import DateBox

RECORDS = {
    "actual_cuts": later("Cut so far"),
    "actual_deliveries": later("Delivered so far"),
    "opening": later("Counted stock"),
}
_NONE, _NEW = "", "new"  # the choices that are no layer's id


def _sources(session: Session, table: str) -> QComboBox:
    taken = {layer_id for name, layer_id in session.state.layers.items() if name != table}
    box = QComboBox()
    box.addItem(tr("As planned"), _NONE)
    box.addItem(tr("A new table, to fill in first"), _NEW)
    for layer in sorted(users_layers(session.project), key=lambda layer: layer.name()):
        if layer.id() not in taken:
            box.addItem(layer.name(), layer.id())
    box.setCurrentIndex(max(box.findData(session.state.layers.get(table, _NONE)), 0))
    return box


def replan_from(session: Session, parent: QWidget) -> None:
    plan = session.plan
    if plan is None:
        return
    first, last = (date.fromordinal(plan.day(key)) for key in ("start", "end"))
    day = DateBox(date.today(), first, last)
    form = QFormLayout()
    form.addRow(tr("Plan anew from"), day)
    span = tr("This plan runs from {first} to {last}.", first=dotted(first), last=dotted(last))
    form.addRow("", label(span))
    boxes = {table: _sources(session, table) for table in RECORDS}
    for table, box in boxes.items():
        box.setToolTip(tip(tr(TABLES[table].help)))
        form.addRow(tr(RECORDS[table]), box)
    note = tr(
        "What was done before the day is taken from your records. Where they are silent, this plan stands in. "
        "The rest of the year is changed as little as pays."
    )

    def replan() -> None:
        chosen = {table: box.currentData() for table, box in boxes.items()}
        for table, source in chosen.items():
            if source not in (_NEW, session.state.layers.get(table, _NONE)):
                session.choose_layer(table, session.project.mapLayer(source))
        session.plan_from(str(day.day()))
        if not (new := [table for table, source in chosen.items() if source == _NEW]):
            runs.optimize(session)
        elif make_tables(session, new):
            session.messages.say(tr("Enter your records under Data, Type or paste, and then press Optimize."))

    ask(parent, tr("Re-plan from a date"), label(note), form, on_ok=replan)
