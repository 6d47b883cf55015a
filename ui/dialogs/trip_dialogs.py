"""For how many days to make trips, and for which to print sheets."""

from __future__ import annotations

from datetime import date, timedelta

import pandas as pd
from qgis.PyQt.QtWidgets import QFormLayout, QSpinBox, QWidget

from ...core.plan.tables import Plan
from ...core.report.trip_words import first_wood
from ...core.text import dotted, tr
from .. import USUAL_TRIP_DAYS, export, runs
from ..editing.new_tables import make_tables
from ..session import Session
from ..widgets import ask, label
from .date_box import DateBox


def ask_for_trips(session: Session, parent: QWidget) -> None:
    plan = session.plan
    if plan is None:
        return
    if session.layer("trucks") is None:
        _offer_the_table(session, parent)
        return
    first, last = (date.fromisoformat(plan.summary[key]) for key in ("start", "end"))
    days = QSpinBox()
    span = label()
    form = QFormLayout()
    days.setRange(1, (last - first).days + 1)
    days.setValue(int(plan.number("trips_days")) if len(plan["plan_trips"]) else _usual_days(plan))

    def show_span() -> None:
        until = first + timedelta(days.value() - 1)
        span.setText(tr("From the plan's first day, {first}, to {last}.", first=dotted(first), last=dotted(until)))

    days.valueChanged.connect(lambda _: show_span())
    show_span()
    form.addRow(tr("Days"), days)
    form.addRow("", span)
    note = label(
        tr(
            "Each truck gets its shifts, stop by stop, to carry this plan's wood in whole loads. "
            "To begin on a later day, first choose More, Re-plan from a date."
        )
    )
    ask(parent, tr("Make trips"), note, form, on_ok=lambda: runs.make_trips(session, days.value()))


def _usual_days(plan: Plan) -> int:
    """Two weeks; or if no wood moves in them, until two weeks after the first wood does."""
    day = first_wood(plan)
    idle = (day - pd.Timestamp(plan.summary["start"])).days if day else 0
    return USUAL_TRIP_DAYS + (idle if idle >= USUAL_TRIP_DAYS else 0)


def _offer_the_table(session: Session, parent: QWidget) -> None:
    def create() -> None:
        if make_tables(session, ["trucks"]):
            session.messages.say(tr("Click each garage on the map. Then press Trucks."))

    note = tr(
        "Trips need a table of trucks, with a point at each one's garage. OK creates an empty one. "
        "If you have one already, cancel and choose it on the Data tab."
    )
    ask(parent, tr("No trucks yet"), label(note), on_ok=create)


def ask_for_sheets(session: Session, parent: QWidget, only: date | None = None) -> None:
    """It offers `only` that day, or else the first two weeks."""
    plan = session.plan
    if plan is None or not plan.has_trips:
        return
    first, last = (date.fromisoformat(plan.summary[key]) for key in ("start", "trips_end"))
    boxes = [DateBox(only or day, first, last) for day in (first, first + timedelta(USUAL_TRIP_DAYS - 1))]
    form = QFormLayout()
    form.addRow(tr("From"), boxes[0])
    form.addRow(tr("To"), boxes[1])
    note = label(tr("Two PDF files: a page for each driver's shift, and a list of arrivals for each mill."))

    def write() -> None:
        begins, ends = sorted(pd.Timestamp(box.day()) for box in boxes)
        export.print_sheets(session, (begins, ends))

    ask(parent, tr("Shift sheets and arrivals"), note, form, on_ok=write)
