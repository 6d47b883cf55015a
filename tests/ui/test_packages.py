"""Finding QGIS's Python in each platform's folders, and deciding what to install."""

import pytest

from harvest_planner.ui import packages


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
