"""The real QGIS desktop under Xvfb. Set HARVEST_SHOTS to a folder to keep the screenshots."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from cases import messy_folder

ROOT = Path(__file__).resolve().parents[2]
PACKAGES = sysconfig.get_path("purelib")


def desktop(tmp_path, journey, packages=PACKAGES, ini="", linked=True, **variables):
    profile, out = tmp_path / "profiles" / "default", tmp_path / "out"
    for folder in (profile / "QGIS", profile / "python" / "plugins", out):
        folder.mkdir(parents=True)
    if linked:
        (profile / "python" / "plugins" / "harvest_planner").symlink_to(ROOT)
    (profile / "QGIS" / "QGIS3.ini").write_text("[PythonPlugins]\nharvest_planner=true\n" * linked + ini)
    script = tmp_path / "start.py"
    script.write_text(
        f"import sys\nsys.path.append({str(ROOT / 'tests' / 'desktop')!r})\n"
        f"import driver, journeys\ndriver.play(journeys.{journey})\n"
    )
    env = {**os.environ, "PYTHONPATH": packages, "PATH": "/usr/bin:/bin", "JOURNEY_OUTPUT": str(out), **variables}
    for name in ("PROJ_DATA", "QT_QPA_PLATFORM"):
        env.pop(name, None)
    command = [
        "xvfb-run",
        "-a",
        "-s",
        f"-screen 0 {env.get('JOURNEY_SCREEN', '1366x768')}x24",
        "timeout",
        "280",
        "qgis",
        "--nologo",
        "--noversioncheck",
        "--profiles-path",
        str(tmp_path),
        "--code",
        str(script),
    ]
    run = subprocess.run(command, env=env, capture_output=True, text=True)
    print(run.stdout)
    if kept := os.environ.get("HARVEST_SHOTS"):
        shutil.copytree(out, Path(kept, tmp_path.name), dirs_exist_ok=True)
    assert (out / "result.json").exists(), run.stderr[-3000:]
    errors = json.loads((out / "result.json").read_text())["errors"]
    assert not errors, "\n".join(errors)
    return out


def pdf_text(path):
    return subprocess.run(["pdftotext", str(path), "-"], capture_output=True, text=True, check=True).stdout


def test_whole_job(tmp_path):
    text = pdf_text(desktop(tmp_path, "whole_job") / "report.pdf")
    assert all(heading in text for heading in ("Results", "Costs", "Use of the machines", "Crew schedule", "Warnings"))


def test_russian_and_dark(tmp_path):
    ini = "[locale]\noverrideFlag=true\nuserLocale=ru\n[UI]\nUITheme=Night Mapping\n"
    assert "График бригад" in pdf_text(desktop(tmp_path, "whole_job", ini=ini, JOURNEY_SECONDS="6") / "report.pdf")


def test_interruptions(tmp_path):
    desktop(tmp_path, "interruptions")


def test_from_nothing(tmp_path):
    desktop(tmp_path, "from_nothing")


def test_own_folder(tmp_path):
    """JOURNEY_CASE may name another folder of shapefiles and CSVs."""
    desktop(tmp_path, "own_folder", JOURNEY_CASE=os.environ.get("JOURNEY_CASE") or str(messy_folder(tmp_path / "case")))


def test_twice_under_new_pyproj(tmp_path):
    desktop(tmp_path, "twice", f"{Path(sys.prefix, 'pyproj-3.7')}:{PACKAGES}", JOURNEY_PYPROJ="3.7.2")


def test_install_from_zip(tmp_path):
    if subprocess.run(["/usr/bin/python3", "-I", "-c", "import geopandas"], capture_output=True).returncode == 0:
        pytest.skip("the system's Python has geopandas, so there is nothing to install")
    archive = tmp_path / "harvest_planner.zip"
    subprocess.run([sys.executable, ROOT / "scripts" / "build_zip.py", archive], check=True)
    desktop(tmp_path, "install", "", linked=False, JOURNEY_ZIP=str(archive))
