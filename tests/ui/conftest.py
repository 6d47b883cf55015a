"""A QGIS application with no window, for the tests that do not need the desktop."""

import os

import pytest


@pytest.fixture(scope="session")
def app(tmp_path_factory):
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    from qgis.core import QgsApplication

    application = QgsApplication([], True, str(tmp_path_factory.mktemp("profile")))
    application.initQgis()
    pytest.qgis_application = application  # never destroyed: QGIS crashes if Python tears it down
    return application


@pytest.fixture
def project(app):
    from qgis.core import QgsProject

    yield QgsProject.instance()
    QgsProject.instance().clear()
