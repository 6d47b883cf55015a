"""The algorithm that tells how sure a plan is."""

from cases import plain_folder
from pytest import approx
from qgis.core import QgsProcessingContext, QgsProcessingFeedback, QgsVectorLayer

import harvest_planner as hp
from harvest_planner.ui.processing.risk import Risk


def test_risk_writes_its_tables_and_styles_the_stands(project, tmp_path):
    """A has 1,000 m³ ± 100, each of which earns 90. The 10th percentile lies 1.28 deviations down."""
    folder = plain_folder(tmp_path / "case")
    hp.write_plan(hp.solve(hp.read_case(folder)), tmp_path / "plan.gpkg")
    values = {file.stem.upper(): str(file) for file in folder.iterdir()}
    values |= {"PLAN": str(tmp_path / "plan.gpkg"), "SET": "volume_error=0.1", "OUTPUT": str(tmp_path / "out.gpkg")}
    feedback = QgsProcessingFeedback()
    results, is_good = Risk().create().run(values, QgsProcessingContext(), feedback)
    assert is_good and "your assumption" in feedback.textLog()
    profits = [results[f"PROFIT_{name}"] for name in ("LOW", "MEDIAN", "HIGH")]
    assert profits == approx([90 * 872, 90 * 1000, 90 * 1128], abs=300)
    stands = QgsVectorLayer(results["PLAN_MEASURE"])
    assert [feature["stake"] for feature in stands.getFeatures()] == approx([9000])
    assert stands.renderer().type() == "RuleRenderer" and QgsVectorLayer(results["PLAN_RISK"]).featureCount() == 1
