"""What the installer says and does where a restart cannot help, and where there is no pip."""

import sys
import venv
from pathlib import Path
from types import ModuleType

import highspy
import pytest
from empty_wheels import VERSION, write_wheel
from qgis.PyQt.QtTest import QSignalSpy

from harvest_planner.ui.install import installer, packages


@pytest.fixture
def dialog(app, tmp_path, monkeypatch):
    monkeypatch.setattr(installer, "package_home", lambda: tmp_path / "home")
    monkeypatch.setattr(sys, "path", list(sys.path))
    dialog = installer.InstallDialog(None)
    yield dialog
    dialog.reject()


@pytest.fixture
def without_xlrd(dialog, tmp_path, monkeypatch):
    """It is in a folder of packages, and counts as installed once it is in the profile."""

    def installed(name):
        return packages.LEAST[name] if name in packages.LEAST and (name != "xlrd" or fetched(tmp_path)) else None

    monkeypatch.setitem(packages.LEAST, "xlrd", VERSION)
    monkeypatch.delitem(sys.modules, "xlrd", raising=False)
    monkeypatch.setattr(packages, "installed", installed)
    monkeypatch.setattr(packages, "PROTECTED", ())
    write_wheel(tmp_path / "wheels", "xlrd")
    dialog.folder.setFilePath(str(tmp_path / "wheels"))
    dialog.offer()


@pytest.fixture
def without_pip(without_xlrd, tmp_path, monkeypatch):
    venv.create(tmp_path / "python", symlinks=True)
    monkeypatch.setattr(packages, "interpreters", lambda *_: [tmp_path / "python" / "bin" / "python"])
    monkeypatch.setattr(sys, "path", [path for path in sys.path if not Path(path, "pip").exists()])


def fetched(folder):
    return bool(list(folder.glob("home/[0-9]*/xlrd-99.dist-info")))


def install(dialog):
    ended = QSignalSpy(dialog.packages_changed)
    dialog.install_button.click()
    assert len(ended) or ended.wait(60_000)


def test_with_no_pip_pythons_spare_one_is_used(dialog, without_pip, tmp_path):
    install(dialog)
    assert fetched(tmp_path) and not dialog.isVisible(), dialog.log.toPlainText()


def test_with_no_spare_pip_either_that_is_named_first(dialog, without_pip, monkeypatch):
    monkeypatch.setattr(packages, "spare_pips", list, raising=False)
    install(dialog)
    text = dialog.message.text()
    assert text.startswith("QGIS's Python has no pip") and "apt install python3-pip" in text
    assert "proxy" not in text and not dialog.detours.isVisible() and dialog.install_button.isEnabled()


def test_a_python_of_another_release_is_not_taken_for_a_lack_of_pip(dialog, without_xlrd, tmp_path, monkeypatch):
    (other := tmp_path / "python").write_text("#!/bin/sh\necho Python 2.7\n")
    other.chmod(0o755)
    monkeypatch.setattr(packages, "interpreters", lambda *_: [other])
    install(dialog)
    assert "reinstall QGIS" in dialog.message.text() and "proxy" not in dialog.message.text()


def test_a_restart_is_asked_for_after_an_install(dialog, without_xlrd, monkeypatch):
    monkeypatch.setattr(highspy, "HIGHS_VERSION_MINOR", 7)
    install(dialog)
    assert "Restart QGIS" in dialog.message.text()


def test_after_the_restart_an_old_copy_that_still_loads_first_is_named(dialog, monkeypatch):
    old = ModuleType("pandas")
    old.__version__, old.__file__ = "1.3.5", "/system/pandas/__init__.py"
    monkeypatch.setitem(sys.modules, "pandas", old)
    dialog.offer()
    text = dialog.message.text()
    assert "pandas 1.3.5" in text and "/system/pandas," in text and "Restart QGIS" not in text
