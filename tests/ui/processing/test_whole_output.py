"""On a full disk an algorithm says so, and spares the file that was there."""

import pyogrio
import pytest
from cases import plain_folder
from full_disk import content, disk_full_at
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsVectorLayer,
)

from harvest_planner.ui.processing.algorithms import Check


@pytest.fixture
def check_data(project, tmp_path_factory):
    """Runs Processing's check, on a case with a warning. Gives its results and its context."""
    folder = plain_folder(tmp_path_factory.mktemp("case"), orders="mill_id,assortment,volume,price\nM,oak,9,9\n")
    layers = {file.stem.upper(): QgsVectorLayer(str(file)) for file in folder.iterdir()}

    def run(output):
        algorithm, context, feedback = Check().create(), QgsProcessingContext(), QgsProcessingFeedback()
        context.setProject(project)
        parameters = {**layers, "OUTPUT": output}
        algorithm.prepareAlgorithm(parameters, context, feedback)
        return algorithm.processAlgorithm(parameters, context, feedback), context

    return run


@pytest.mark.parametrize("suffix", ["csv", "gpkg", "shp", "xlsx"])
def test_an_algorithms_table_is_whole_or_absent(check_data, project, tmp_path, suffix):
    results, context = check_data(QgsProcessingOutputLayerDefinition(str(tmp_path / f"problems.{suffix}"), project))
    assert list(context.layersToLoadOnCompletion()) == [results["OUTPUT"]]
    assert "oak" in pyogrio.read_dataframe(results["OUTPUT"], read_geometry=False).to_csv()
    before = content(tmp_path)
    largest = max(file.stat().st_size for file in tmp_path.iterdir())
    with pytest.raises(QgsProcessingException, match="space on the disk"), disk_full_at(largest - 20):
        check_data(str(tmp_path / f"problems.{suffix}"))
    assert content(tmp_path) == before
