"""Fix the days of the selected sites, their crew, or both."""

from __future__ import annotations

from datetime import date

import pandas as pd
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QFormLayout, QWidget

from ...core.plan.tables import Plan
from ...core.text import tr
from ..map.selection import Selection
from ..widgets import ask
from .date_box import DateBox

_OFFERED_PERIODS = 4  # to fix the dates of sites that have none, the plan's first periods are offered


def _offered_days(plan: Plan | None, sites: pd.DataFrame) -> tuple[date, date]:
    if plan is None:
        return date.today(), date.today()
    cut = sites[sites["selected"] == 1]
    rows = cut if len(cut) else plan["plan_periods"].head(_OFFERED_PERIODS)
    return rows["start"].min().date(), rows["end"].max().date()


def ask_for_days_or_crew(selection: Selection, sites: pd.DataFrame, parent: QWidget) -> None:
    """`sites` are the selected rows of plan_sites. Choosing a crew frees the days, unless the user has touched them."""
    plan = selection.session.plan
    days = _offered_days(plan, sites)
    has_days = QCheckBox(tr("Cut on exactly these days"))
    has_days.setChecked(True)
    first, last = DateBox(days[0]), DateBox(days[1])
    crew = QComboBox()
    crew.addItem(tr("Any crew"), None)
    for crew_id in plan["plan_fleet"]["crew_id"] if plan else ():
        crew.addItem(crew_id, crew_id)
    form = QFormLayout()
    form.addRow(has_days)
    form.addRow(tr("First day"), first)
    form.addRow(tr("Last day"), last)
    if crew.count() > 1:
        form.addRow(tr("Crew"), crew)

    def keep_duration() -> None:
        if (day := first.day()) and not last.isModified():
            last.set_day(day + (days[1] - days[0]))

    def free_the_days() -> None:
        if crew.currentData() and (first.day(), last.day()) == days:
            has_days.setChecked(False)

    def fix() -> None:
        start, end = sorted(str(box.day()) for box in (first, last)) if has_days.isChecked() else (None, None)
        selection.pin(True, start, end, crew.currentData())

    first.textChanged.connect(keep_duration)
    crew.activated.connect(free_the_days)
    for box in (first, last):
        has_days.toggled.connect(box.setEnabled)
    ask(parent, tr("Fix dates or crew"), form, on_ok=fix)
