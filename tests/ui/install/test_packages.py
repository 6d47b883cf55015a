"""Finding QGIS's Python in each platform's folders, and deciding what to install."""

import importlib.metadata
import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import highspy
import pytest
from empty_wheels import write_wheel
from qgis.PyQt.QtTest import QSignalSpy

from harvest_planner.core.compiling import compiled
from harvest_planner.ui.install import packages
from harvest_planner.ui.install.pip_run import PipRun


@pytest.mark.parametrize("platform, prefix, executable, python", [
    ("win32", "QGIS 3.40/apps/Python312", "QGIS 3.40/bin/qgis-ltr-bin.exe", "QGIS 3.40/apps/Python312/python.exe"),
    ("win32", "conda/envs/gis", "conda/envs/gis/Library/bin/qgis.exe", "conda/envs/gis/python.exe"),
    ("darwin", "QGIS.app/Contents/Frameworks", "QGIS.app/Contents/MacOS/QGIS", "QGIS.app/Contents/MacOS/python"),
    ("darwin", "QGIS.app/Contents/MacOS", "QGIS.app/Contents/MacOS/QGIS", "QGIS.app/Contents/MacOS/bin/python3"),
    ("linux", "flatpak/usr", "flatpak/app/bin/qgis", "flatpak/usr/bin/python3.12"),
    ("linux", "usr", "home/.pyenv/shims/python3", "usr/bin/python3.12"),
])  # fmt: skip
def test_the_interpreter_is_found_and_is_never_qgis_itself(tmp_path, platform, prefix, executable, python):
    for file in (executable, python):
        (tmp_path / file).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / file).touch()
    found = packages.interpreters(platform, str(tmp_path / prefix), str(tmp_path / executable), (3, 12))
    assert found[0] == tmp_path / python and tmp_path / executable not in found


def test_qgis_own_packages_are_never_replaced(monkeypatch):
    versions = {**packages.LEAST, "shapely": "1.8.5", "numpy": "1.19.0", "highspy": None, "scipy": "1.10.1"}
    monkeypatch.setattr(packages, "installed", versions.get)
    assert {lack.name: lack.curable for lack in packages.lacking()} == {
        "numpy": False,
        "shapely": True,
        "highspy": True,
    }


def test_an_upgrade_that_lacks_only_the_workbook_readers_goes_on_working(monkeypatch):
    monkeypatch.setattr(packages, "installed", {**packages.LEAST, "xlrd": None}.get)
    assert [lack.name for lack in packages.lacking()] == ["xlrd"] and not packages.vital_lacks()


@pytest.mark.parametrize("version", [None, "0.56.4"])
def test_a_missing_or_old_numba_is_offered_but_not_vital(monkeypatch, version):
    monkeypatch.setattr(packages, "installed", {**packages.LEAST, "numba": version}.get)
    monkeypatch.setitem(sys.modules, "numba", SimpleNamespace(__version__=version))
    assert packages.lacks_numba() and not packages.vital_lacks() and not packages.old_copies()


def test_a_numba_that_cannot_be_imported_is_lacking_until_another_is_installed(monkeypatch):
    versions = {**packages.LEAST, "numba": "0.61.0"}
    monkeypatch.setattr(packages, "installed", versions.get)
    monkeypatch.setattr(packages, "_unusable_numba", None)
    monkeypatch.setattr(compiled, "IS_COMPILED", False)
    packages.load()
    assert packages.lacks_numba() and not packages.numba_awaits_restart()
    versions["numba"] = "0.62.0"
    assert not packages.lacks_numba() and packages.numba_awaits_restart()


@pytest.mark.parametrize(("numpy", "expected"), [(">=1.22", {"xlrd", "numba", "llvmlite"}), (">=99", {"xlrd"})])
def test_numba_comes_only_if_it_fits_the_numpy_of_qgis(app, tmp_path, numpy, expected):
    for name in ("xlrd", "numpy", "llvmlite"):
        write_wheel(tmp_path, name)
    write_wheel(tmp_path, "numba", [f"numpy{numpy}", "llvmlite>=99"])
    lacks = [SimpleNamespace(name=name, requirement=f"{name}>=99") for name in ("xlrd", "numba")]
    run = PipRun(tmp_path / "home", lacks, ["--no-index", "--find-links", str(tmp_path)])
    ended = QSignalSpy(run.ended)
    run.start()
    assert ended.wait(60_000) and ended[0] == [True]
    assert {path.name.partition("-")[0] for path in tmp_path.glob("home/*/*.dist-info")} == expected


def test_an_old_highspy_that_another_plugin_has_loaded_is_noticed(monkeypatch):
    assert not packages.old_copies()
    monkeypatch.setattr(highspy, "HIGHS_VERSION_MINOR", 7)
    assert [copy.name for copy in packages.old_copies()] == ["highspy"]


def test_a_highspy_with_no_record_of_its_install_is_found(monkeypatch):
    def unknown(name):
        raise importlib.metadata.PackageNotFoundError(name)

    real = importlib.metadata.version("highspy")
    monkeypatch.setattr(importlib.metadata, "version", unknown)
    assert packages.installed("highspy") == real


def test_pyproj_is_shown_the_database_in_the_macos_bundle(tmp_path):
    """As there: a pyproj with no data of its own, no PROJ_DATA, and a folder that only QGIS knows of."""
    bundle = tmp_path / "QGIS.app" / "Contents" / "Resources" / "qgis" / "proj"
    bundle.mkdir(parents=True)
    shutil.copytree(Path(sys.prefix, "pyproj-3.7"), tmp_path / "site", ignore=shutil.ignore_patterns("proj_dir"))
    shutil.copy(Path(sys.prefix, "pyproj-3.7/pyproj/proj_dir/share/proj/proj.db"), bundle)
    code = f"""
import sys, threading, types
sys.path.insert(0, {str(tmp_path / "site")!r})
from harvest_planner.ui.install import packages
packages.QgsProjUtils = types.SimpleNamespace(searchPaths=lambda: [{str(tmp_path)!r}, {str(bundle)!r}])
packages.load()
import pyproj
threading.Thread(target=lambda: print(pyproj.CRS(32636).name, pyproj.datadir.get_data_dir())).start()
"""
    env = {name: value for name, value in os.environ.items() if name not in ("PROJ_DATA", "PROJ_LIB")}
    done = subprocess.run([sys.executable, "-c", code], env={**env, "PATH": ""}, capture_output=True, text=True)
    assert done.stdout == f"WGS 84 / UTM zone 36N {bundle}\n" and "Warning" not in done.stderr, done.stderr
