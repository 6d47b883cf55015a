"""Printing the trips' sheets for chosen days."""

from types import SimpleNamespace

import pandas as pd
import pytest
from cases import point
from hauling import site, trips, truck
from qgis.PyQt.QtCore import QEventLoop

from harvest_planner.core.progress import Monitor
from harvest_planner.ui import export
from harvest_planner.ui.session import Session


@pytest.fixture(scope="module")
def night():
    """Its one shift begins on Friday 8 January, and unloads on Saturday."""
    mills = [point(0, mill_id="M", hours="Sa 00:10-00:40")]
    return trips(days=7, sites=[site("A", 10, first=8)], mills=mills, trucks=[truck()])


def only(day):
    return (pd.Timestamp(2027, 1, day),) * 2


@pytest.mark.parametrize("day, name", [(8, "plan_shifts.pdf"), (9, "plan_arrivals.pdf")])
def test_a_day_gets_the_files_for_which_it_has_pages(app, night, tmp_path, day, name):
    written = export.write_trip_sheets(night, tmp_path, "plan", Monitor(), only(day))
    assert written == list(tmp_path.iterdir()) == [tmp_path / name]


def test_a_print_that_fails_is_only_a_message(session, night, monkeypatch, tmp_path):
    said, shown = [], []
    monkeypatch.setattr(Session, "scenario", SimpleNamespace(name="Plan"))
    monkeypatch.setattr(session, "plan", night)
    monkeypatch.setattr(session, "folder", lambda: tmp_path)
    monkeypatch.setattr(session, "show_problems", shown.append)
    monkeypatch.setattr(session.messages, "say", lambda text, level: said.append(text))
    export.print_sheets(session, only(10))
    until_done = QEventLoop()
    session.job_changed.connect(until_done.quit)
    until_done.exec()
    assert len(said) == 1 and "No truck works in these days" in said[0] and not shown
