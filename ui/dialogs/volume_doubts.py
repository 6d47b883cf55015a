"""The volumes are only estimates: how far off they may be, and by what to correct them."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QDoubleSpinBox, QFormLayout, QLineEdit, QWidget

from ...core.case.parsing.cells import BadCell
from ...core.case.parsing.headers import plain
from ...core.case.schema import SETTINGS
from ...core.case.tables.settings import parse_setting
from ...core.report.outturn_words import offered_factors, yield_sentence
from ...core.text import tr
from .. import runs
from ..session import Session
from ..widgets import ask, label

_PER_CENT = 100


def _error_box(session: Session, name: str) -> QDoubleSpinBox:
    """It shows the setting that is in force, or the default if that cannot be read."""
    try:
        share = parse_setting(name, session.state.settings.get(name) or session.stored_settings().get(plain(name)))[1]
    except BadCell:
        share = SETTINGS[name].default
    box = QDoubleSpinBox()
    box.setRange(0, _PER_CENT)
    box.setDecimals(1)
    box.setSuffix(" %")
    box.setValue(_PER_CENT * share)
    return box


def ask_for_risk(session: Session, parent: QWidget) -> None:
    boxes = {name: _error_box(session, name) for name in ("volume_error", "common_error")}
    form = QFormLayout()
    form.addRow(tr("Error of each site's volume"), boxes["volume_error"])
    form.addRow(tr("Error common to all sites"), boxes["common_error"])
    purpose = tr(
        "This plan is tried with other volumes than the estimates. That gives each order's chance of being filled, "
        "the range of the profit, and the stands to measure first."
    )
    caution = tr(
        "The errors are your assumption. With 20%, two stands in three are within 20% of their estimate. "
        "Where the sites' table gives a site its own error, that is used."
    )

    def assess() -> None:
        session.state.settings.update({name: f"{box.value():g}%" for name, box in boxes.items()})
        session.edited()
        runs.assess_risk(session)

    ask(parent, tr("How sure is it?"), label(purpose), form, label(caution), on_ok=assess)


def ask_to_correct(session: Session, parent: QWidget) -> None:
    plan = session.plan
    if plan is None:
        return
    box = QLineEdit(offered_factors(plan))
    box.setCursorPosition(0)
    form = QFormLayout()
    form.addRow(tr("Multiply the estimates by"), box)
    note = tr(
        "OK plans the rest of the year again. The factors apply to the stands that are not begun, in place of any "
        "earlier ones. Your layers stay as they are. To undo it, clear the factors under Settings, Re-planning."
    )

    def is_readable() -> bool:
        try:
            return bool(parse_setting("yield_factors", box.text())[1])
        except BadCell:
            return False

    def correct() -> None:
        session.state.settings["yield_factors"] = box.text()
        session.edited()
        runs.optimize(session)

    items = label(yield_sentence(plan)), form, label(note)
    ask(parent, tr("Correct the stands to come"), *items, on_ok=correct, is_complete=is_readable)
