"""For which days to make trips, and for which to print sheets."""

from __future__ import annotations

from datetime import date, timedelta

import pandas as pd
from qgis.PyQt.QtWidgets import QFormLayout, QWidget

from ...core.plan.tables import Plan
from ...core.report.sheets import last_day_to_print
from ...core.report.trip_words import days_of_next_trips, first_wood
from ...core.text import tr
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
    first, last = (date.fromordinal(plan.day(key)) for key in ("start", "end"))
    form, boxes = _days_form(*_usual_days(plan), first, last)
    note = label(
        tr(
            "Each truck gets its shifts, stop by stop, to carry this plan's wood in whole loads. "
            "Begin on the day after the last trips, and these go on from them."
        )
    )

    def make() -> None:
        start, end = sorted(filter(None, (box.day() for box in boxes)))
        runs.make_trips(session, start, (end - start).days + 1)

    ask(parent, tr("Make trips"), note, form, on_ok=make)


def _days_form(begins: date, ends: date, first: date, last: date) -> tuple[QFormLayout, tuple[DateBox, DateBox]]:
    """From and To, between `first` and `last`. To follows From, so that the number of days stays."""
    boxes = DateBox(begins, first, last), DateBox(ends, first, last)
    form = QFormLayout()
    form.addRow(tr("From"), boxes[0])
    form.addRow(tr("To"), boxes[1])

    def follow() -> None:
        if day := boxes[0].day():
            boxes[1].set_day(min(day + (ends - begins), last))

    boxes[0].textChanged.connect(lambda _: follow())
    return form, boxes


def _usual_days(plan: Plan) -> tuple[date, date]:
    """Those after the trips that it has; or else two weeks from the day on which its first wood moves."""
    if len(plan["plan_trips"]) or plan["plan_driven"]["action"].eq("start").any():
        return days_of_next_trips(plan)
    day = first_wood(plan, plan.day("start"))
    begins = day.date() if day else date.fromordinal(plan.day("start"))
    return begins, begins + timedelta(USUAL_TRIP_DAYS - 1)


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
    first, last = date.fromordinal(plan.trips_start), date.fromordinal(plan.day("trips_end"))
    ends = last_day_to_print(plan, pd.Timestamp(only)).date() if only else first + timedelta(USUAL_TRIP_DAYS - 1)
    form, boxes = _days_form(only or first, ends, first, last)
    note = label(tr("Two PDF files: a page for each driver's shift, and a list of arrivals for each mill."))

    def write() -> None:
        begins, ends = sorted(pd.Timestamp(box.day()) for box in boxes)
        export.print_sheets(session, (begins, ends))

    ask(parent, tr("Shift sheets and arrivals"), note, form, on_ok=write)
