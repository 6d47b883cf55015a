"""The question before a run that would forget what the plan on the map has cut."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QRadioButton, QWidget

from ...core.text import listing, tr
from .. import runs
from ..map.selection import Selection
from ..state import Pin
from ..widgets import ask, label


def ask_about_felled(selection: Selection, parent: QWidget, sites: list[str]) -> None:
    """`sites` are cut by that plan before the first day that the orders and settings now give."""
    session = selection.session
    lead = tr(
        "The plan on the map cuts these sites before the days that are now to be planned: {names}.",
        names=listing(sites),
    )
    are_cut = QRadioButton(tr("They are cut. Pin them “Do not cut”, and plan the others"))
    still_stand = QRadioButton(tr("They still stand. Plan anew, with no regard to that plan"))
    are_cut.setChecked(True)
    notes = [label(tr("For a new year it is better to put the dates back, and choose More, Start next year."))]
    if session.plan is not None and session.plan["plan_works"]["corridor"].isin(sites).any():
        notes.append(label(tr("It also builds roads. Clear built_by for those that exist now, or they are not used.")))

    def optimize() -> None:
        if are_cut.isChecked():
            selection.set_pins({**session.state.pins, **{site: Pin(cut=False) for site in sites}})
        runs.optimize(session, anew=still_stand.isChecked())

    ask(parent, tr("Are these sites cut?"), label(lead), are_cut, still_stand, *notes, on_ok=optimize)
