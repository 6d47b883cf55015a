"""What every algorithm checks before it runs."""

import highspy
import pytest
from qgis.core import QgsProcessingException

from harvest_planner.ui.processing.algorithms import Check


def test_an_old_package_that_another_plugin_has_loaded_is_named(app, monkeypatch):
    monkeypatch.setattr(highspy, "HIGHS_VERSION_MINOR", 7)
    with pytest.raises(QgsProcessingException, match="Too old a copy .*highspy"):
        Check().prepareAlgorithm({}, None, None)
