"""What a plan lacks, in the dock's Summary and in Processing's results."""

import highspy
from cases import crew, line, order, plain_folder, point, site, solve
from pytest import approx
from qgis.core import QgsProcessingContext, QgsProcessingFeedback
from qgis.PyQt.QtGui import QTextDocument

import harvest_planner as hp
from harvest_planner.core.solver.certificate import STRICT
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


def test_processing_gives_no_gap_for_a_plan_with_no_proof(app, monkeypatch, tmp_path):
    monkeypatch.delenv(STRICT)
    monkeypatch.setattr(highspy.Highs, "run", lambda _: highspy.HighsStatus.kError)
    folder = plain_folder(tmp_path / "case", settings="key,value\nstart,2027-01-01\nend,2027-01-31\n")
    values = {file.stem.upper(): str(file) for file in folder.iterdir()} | {"OUTPUT": str(tmp_path / "plan.gpkg")}
    plugin, feedback = hp.classFactory(None), QgsProcessingFeedback()
    plugin.initProcessing()
    try:
        results, _ = plugin.provider.algorithm("optimize").create().run(values, QgsProcessingContext(), feedback)
    finally:
        plugin.unload()
    assert results["PROFIT"] == approx(90_000) and not isinstance(results["FINAL_GAP"], float)
    assert "The plan has no proof of how near the best it is. Profit" in feedback.textLog()
