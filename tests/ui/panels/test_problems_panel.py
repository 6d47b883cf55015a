"""The list of problems."""

from qgis.PyQt.QtGui import QFont

from harvest_planner.core.problems import Problem, Severity
from harvest_planner.core.text import tr
from harvest_planner.ui.panels.problems_panel import ProblemsPanel


def overlap(name, other):
    message = tr("The site overlaps {name} by {area} ha.", name=other, area=len(other))
    return Problem(Severity.WARNING, message, "Mend it.", "sites", "stands", name)


def test_a_row_has_room_for_all_its_lines(session):
    """Qt draws each line at the font's full height, though it measures this font's lines two pixels closer."""
    panel = ProblemsPanel(session)
    panel.list.setFont(QFont("DejaVu Sans", 10))
    session.show_problems([Problem(Severity.ERROR, "\n".join("abcdefghijkl"))])
    assert panel.list.sizeHintForRow(0) >= 12 * panel.list.fontMetrics().height()


def test_a_kind_is_one_row_and_an_error_comes_first(session):
    panel = ProblemsPanel(session)
    error = Problem(Severity.ERROR, "It is gone.", "Find it.", "roads", "tracks", "7", "speed")
    session.show_problems([overlap("A", "Bog"), *[overlap("B", "Ridge")] * 502, error])
    single, many = map(panel.list.topLevelItem, range(panel.list.topLevelItemCount()))
    assert single.text(0) == "tracks, 7, field speed\nIt is gone. Find it." and not single.childCount()
    assert many.text(0) == "503 alike: stands\nFor example: The site overlaps Bog by 3 ha. Mend it."
    assert [many.child(at).text(0) for at in (1, 500)] == ["B\nThe site overlaps Ridge by 5 ha.", "… and 3 more"]
    assert panel.summary.text().startswith("Errors: 1, warnings: 1, repairs: 0.")
