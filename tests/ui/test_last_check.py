"""The last check's findings in a project that is opened again."""

import json

import pytest
from cases import STORED

from harvest_planner.core import text
from harvest_planner.core.problems import Problem, Reading, Severity
from harvest_planner.ui.last_check import MOST_CHARACTERS
from harvest_planner.ui.panels.problems_panel import ProblemsPanel
from harvest_planner.ui.tables.inputs import our_layer

ENTRY = "harvest_planner", "last_check"
FORMAT_1 = (STORED / "check-format-1.json").read_text(encoding="utf-8")


def overlap(name):
    message = text.tr("The site overlaps {name} by {area} ha.", name=name, area=1)
    return Problem(Severity.WARNING, message, "Mend it.", "sites", "stands", f"<{name}\ufffe", "", 3, (34.0, 62.0))


def test_all_comes_back_and_the_project_is_not_changed(session, project, tmp_path, monkeypatch):
    found = [Problem(Severity.ERROR, "It is gone."), overlap("Bog"), overlap("Ель")]
    session.readings = readings = [Reading("sites", "stands", [("NR", "site_id")], ["age"], [("Rows", "3")])]
    session.show_problems(found)
    project.write(str(tmp_path / "year.qgs"))
    project.clear()
    assert session.problems is None
    monkeypatch.setattr(text, "_sentences", set())  # as when QGIS has just started
    panel = ProblemsPanel(session)
    project.read(str(tmp_path / "year.qgs"))
    session.load()
    assert (session.problems, session.readings) == (found, readings) and not project.isDirty()
    assert panel.list.topLevelItemCount() == 2 and our_layer(project, "problems").featureCount() == 2
    assert all(
        words.startswith("From the last check") for words in (panel.summary.text(), panel.readings.toPlainText())
    )
    session.show_problems([])
    assert panel.summary.text() == "No problems found."


def test_a_flood_is_kept_short_with_its_count(session, project):
    session.show_problems([Problem(Severity.ERROR, "ж" * 200_000), *(overlap(f"S{n}") for n in range(5000))])
    assert len(project.readEntry(*ENTRY)[0]) <= MOST_CHARACTERS
    session.load()
    assert [kind.count for kind in session.last_check.kinds] == [1, 5000] and len(session.problems) > 100


def test_errors_of_other_layers_do_not_come_back(session):
    session.show_problems([Problem(Severity.ERROR, "It is gone.")])
    session.choose_layer("mills", None)
    session.load()
    assert session.problems is None


def test_format_1(session, project):
    project.writeEntry(*ENTRY, FORMAT_1)
    session.load()
    (kind,) = session.last_check.kinds
    assert (kind.count, kind.members[0].lon_lat, session.readings[0].unused) == (7, (34, 62), ["age"])


@pytest.mark.parametrize("damaged", [
    FORMAT_1[:90], "[]", "[" * 100_000, json.dumps({**json.loads(FORMAT_1), "format": 2}),
    *(FORMAT_1.replace(*change) for change in (('"sites"', '"lakes"'), ("34.0,", ""), (": 7", ": 1e999"))),
    FORMAT_1.replace("warning", "hint"),
], ids=range(8))  # fmt: skip
def test_a_damaged_or_newer_entry_is_passed_over(session, project, damaged):
    project.writeEntry(*ENTRY, damaged)
    session.load()
    assert session.problems is None and project.readEntry(*ENTRY)[0] == damaged
