"""A QGIS application with no window, for the tests that do not need the desktop."""

import os

import pytest


@pytest.fixture(scope="session")
def app(tmp_path_factory):
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    from qgis.core import QgsApplication
    from qgis.PyQt.QtCore import QSettings

    profile = str(tmp_path_factory.mktemp("profile"))
    QSettings.setPath(QSettings.Format.NativeFormat, QSettings.Scope.UserScope, profile)  # not the developer's own
    application = QgsApplication([], True, profile)
    application.initQgis()
    pytest.qgis_application = application  # never destroyed: QGIS crashes if Python tears it down
    return application


@pytest.fixture(autouse=True)
def forget_answers():
    yield
    if hasattr(pytest, "qgis_application"):
        from qgis.core import QgsSettings

        QgsSettings().remove("harvest_planner/columns")


@pytest.fixture
def project(app):
    from qgis.core import QgsProject

    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture
def layers(project, tmp_path):
    from qgis_layers import small_case

    return small_case(tmp_path)


@pytest.fixture
def session(project, layers):
    """On `layers`, whose sites are three stands of different ages. One is in a reserve."""
    from qgis_layers import open_session, stands_layer

    layers["sites"] = stands_layer(age=[90, 40, 120], reserve=[None, None, "a; b & c"], species=["pine", "fir", "fir"])
    session = open_session(project, layers)
    yield session
    session.dispose()


@pytest.fixture(scope="session")
def plan_with_trips():
    """It has a crew too, and its site's name has a character that XML forbids."""
    import hauling
    from cases import crew, point

    sites = [hauling.site("Birch\ufffehill", 10)]
    return hauling.trips({"schedule": "yes"}, sites=sites, crews=[crew(daily=100, **point(0))])
