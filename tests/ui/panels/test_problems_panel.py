"""The list of problems."""

from unittest.mock import MagicMock

from qgis.PyQt.QtGui import QFont

from harvest_planner.core.problems import Problem, Severity
from harvest_planner.ui.panels.problems_panel import ProblemsPanel


def test_a_row_has_room_for_all_its_lines(app):
    """Qt draws each line at the font's full height, though it measures this font's lines two pixels closer."""
    session = MagicMock(readings=[], problems=[Problem(Severity.ERROR, "\n".join("abcdefghijkl"))])
    panel = ProblemsPanel(session)
    panel.list.setFont(QFont("DejaVu Sans", 10))
    panel.refresh()
    assert panel.list.sizeHintForRow(0) >= 12 * panel.list.fontMetrics().height()
