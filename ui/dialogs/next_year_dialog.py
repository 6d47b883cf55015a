"""Start next year: what would be carried over, and on OK the new year's tables in the dock."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QWidget

from ...core.case.writing.pack import write_case
from ...core.files.folders import free_path
from ...core.next_year.following import NextYear, following_year
from ...core.next_year.notes import as_html
from ...core.text import tr
from ..map.selection import Selection
from ..messages import Level
from ..widgets import ask, label, page
from ..years import begin_year

_SIZE = (560, 560)


def start_next_year(selection: Selection, parent: QWidget) -> None:
    """Nothing is written before the user has seen it."""
    session = selection.session
    plan = session.last_plan
    if plan is None:
        return
    source = session.snapshot()
    session.start(
        tr("Working out the year's end"),
        lambda monitor: following_year(source.tables(monitor), source.settings, plan, monitor),
        lambda year: _ask(selection, parent, year),
    )


def _ask(selection: Selection, parent: QWidget, year: NextYear) -> None:
    lead = tr(
        "The dock turns to new tables for {year}, made from the plan on the map and your records. "
        "Your layers stay as they are, and this year's plans stay in the list.",
        year=year.name,
    )
    account = page()
    account.setHtml(as_html(year.sections, year.problems))
    ask(parent, tr("Start next year"), label(lead), account, on_ok=lambda: _write(selection, year), size=_SIZE)


def _write(selection: Selection, year: NextYear) -> None:
    session = selection.session
    path = free_path(session.folder() / f"harvest_{year.name}.gpkg")

    def begin(_: None) -> None:
        begin_year(selection, year, path)
        news = tr("The tables for {year} are ready. Bring the orders up to date, or press Optimize.", year=year.name)
        session.messages.say(news, Level.Success)

    session.start(tr("Saving the case"), lambda _: write_case(year.frames, path), begin, path)
