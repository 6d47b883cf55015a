"""What a plan lacks, in the dock's Summary."""

from cases import crew, line, order, point, site, solve
from qgis.PyQt.QtGui import QTextDocument

from harvest_planner.ui.panels.plan_panel import summary_html


def test_the_summary_begins_with_what_the_plan_lacks(app):
    """No road leads from the crew's garage to the site, whose 100 m³ are too few for the order."""
    plan = solve(
        {"schedule": "yes"},
        roads=[line((0, 0), (5000, 0)), line((15_000, 0), (20_000, 0))],
        sites=[site("A", 1000, mandatory=1)],
        crews=[crew(**point(20_000))],
        orders=[order(130, priority=1)],
    )
    summary = QTextDocument()
    summary.setHtml(summary_html(plan, ""))
    assert summary.toPlainText().splitlines()[:3] == [
        "The plan has no named crews. Its warnings say why.",
        "Priority 1 is 30 m³ short.",
        "4 900",
    ]
