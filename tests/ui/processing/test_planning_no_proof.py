"""Processing's results for a plan whose bound failed."""

import highspy
from cases import plain_folder
from pytest import approx
from qgis.core import QgsProcessingContext, QgsProcessingFeedback

import harvest_planner as hp
from harvest_planner.core.solver.certificate import STRICT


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
