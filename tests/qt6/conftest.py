"""The plugin on PyQt6, with no screen. `scripts/test --qt6` runs it, in a process that has no Qt5."""

import os
import sys

import pytest
from qt6.shim import put_qgis_on_qt6

put_qgis_on_qt6()
os.environ["QT_QPA_PLATFORM"] = "offscreen"


@pytest.fixture(scope="session")
def app():
    from qgis.PyQt.QtWidgets import QApplication

    pytest.qt_application = QApplication([])  # it must outlive every widget
    return pytest.qt_application


@pytest.fixture
def user(app, tmp_path, monkeypatch):
    """One who has a plan with crews and trips in the dock. An exception in any slot fails the test."""
    from qgis.PyQt.QtGui import QDesktopServices
    from qt6.user import User

    raised = []
    monkeypatch.setattr(sys, "excepthook", lambda _, error, __: raised.append(error))
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda _: True)
    user = User(tmp_path)
    yield user
    user.leave()
    if raised:
        raise raised[0]
