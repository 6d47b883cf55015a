"""Re-plan from a date: the day, and the tables that tell what happened before it."""

from __future__ import annotations

from datetime import date

from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QRadioButton, QVBoxLayout, QWidget

from ...core.case.parsing import cells
from ...core.case.parsing.headers import plain
from ...core.case.schema import TABLES
from ...core.text import dotted, later, tr
from .. import runs
from ..editing.new_tables import make_tables
from ..editing.reported_cuts import reports_folder
from ..session import Session
from ..tables.inputs import users_layers
from ..widgets import ask, label, tip
from .date_box import DateBox
from .reports_dialog import read_reports

RECORDS = {
    "actual_cuts": later("Cut so far"),
    "actual_deliveries": later("Delivered so far"),
    "opening": later("Counted stock"),
}
_NONE, _NEW, _REPORTS = "", "new", "reports"  # the choices that are no layer's id
_COMPLETE = "records_complete"


def _sources(session: Session, table: str) -> QComboBox:
    taken = {layer_id for name, layer_id in session.state.layers.items() if name != table}
    box = QComboBox()
    box.addItem(tr("As planned"), _NONE)
    box.addItem(tr("A new table, to fill in first"), _NEW)
    if table == "actual_cuts":
        box.addItem(tr("Harvesters' reports (.hpr)…"), _REPORTS)
    for layer in sorted(users_layers(session.project), key=lambda layer: layer.name()):
        if layer.id() not in taken:
            box.addItem(layer.name(), layer.id())
    is_from_reports = table == "actual_cuts" and reports_folder(session)
    box.setCurrentIndex(max(box.findData(_REPORTS if is_from_reports else session.state.layers.get(table, _NONE)), 0))
    return box


def _are_records_complete(session: Session) -> bool:
    try:
        return cells.flag(
            session.state.settings.get(_COMPLETE) or session.stored_settings().get(plain(_COMPLETE), "no")
        )
    except cells.BadCell:
        return False


def _completeness(session: Session, boxes: list[QComboBox]) -> tuple[QWidget, QRadioButton]:
    """The question, and its answer yes. It is asked only while one of the `boxes` has records."""
    question = QWidget()
    yes = QRadioButton(tr("Yes: what is missing from them did not happen"))
    no = QRadioButton(tr("No: where they are silent, the work went as planned"))
    question.setToolTip(tip(tr("This bears only on the kind of work for which you have chosen records above.")))
    layout = QVBoxLayout(question)
    layout.setContentsMargins(0, 6, 0, 6)
    for widget in (label(tr("Do your records list all the work up to this day?")), yes, no):
        layout.addWidget(widget)
    (yes if _are_records_complete(session) else no).setChecked(True)

    def ask_if_it_matters(*_: object) -> None:
        question.setEnabled(any(box.currentData() != _NONE for box in boxes))

    for box in boxes:
        box.currentIndexChanged.connect(ask_if_it_matters)
    ask_if_it_matters()
    return question, yes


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
    question, complete = _completeness(session, [boxes["actual_cuts"], boxes["actual_deliveries"]])
    note = tr(
        "What was done before the day is taken from your records. The rest of the year changes as little as pays."
    )

    def replan() -> None:
        chosen = {table: box.currentData() for table, box in boxes.items()}
        first_day = str(day.day())
        if complete.isChecked() != _are_records_complete(session):
            session.state.settings[_COMPLETE] = "yes" if complete.isChecked() else "no"
        for table, source in chosen.items():
            if source not in (_NEW, _REPORTS, session.state.layers.get(table, _NONE)):
                session.choose_layer(table, session.project.mapLayer(source))
        new = [table for table, source in chosen.items() if source == _NEW]
        if _REPORTS in chosen.values():
            session.edited()
            read_reports(session, parent, then=lambda: _go_on(session, first_day, new))
        else:
            _go_on(session, first_day, new)

    ask(parent, tr("Re-plan from a date"), label(note), form, question, on_ok=replan)


def _go_on(session: Session, first_day: str, new_tables: list[str]) -> None:
    session.plan_from(first_day)
    if not new_tables:
        runs.optimize(session)
    elif make_tables(session, new_tables):
        session.messages.say(tr("Enter your records under Data, Type or paste, and then press Optimize."))
