"""From 3.40, QGIS imports the system's shapely before any plugin. Each test is one start of QGIS."""

import subprocess
import sys

START = """
import sys
from pathlib import Path
sys.path.insert(0, "system")
import qgis.core, shapely, shapely.geometry
qgis.core._shapely = shapely
del shapely
{other_plugins}
from harvest_planner.ui.install import packages
packages.activate(Path("profile"))
is_usable = not packages.vital_lacks() and not packages.old_copies()
import shapely.geometry
print(is_usable, Path(shapely.geometry.__file__).relative_to(Path.cwd()).parts[0])
"""


def write_shapely(folder, version):
    (folder / "shapely").mkdir(parents=True)
    (folder / "shapely" / "__init__.py").write_text(f"__version__ = {version!r}")
    (folder / "shapely" / "geometry.py").write_text(
        "class Point: pass\nclass base: BaseGeometry = Point"
    )  # QGIS names it
    (folder / f"shapely-{version}.dist-info").mkdir()
    (folder / f"shapely-{version}.dist-info" / "METADATA").write_text(f"Name: shapely\nVersion: {version}\n")


def start_qgis(folder, other_plugins=""):
    """Gives whether the dock would open, and whose shapely it would get."""
    script = START.format(other_plugins=other_plugins)
    done = subprocess.run([sys.executable, "-c", script], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_a_shapely_that_has_lost_its_number_is_used(tmp_path):
    write_shapely(tmp_path / "system", "0+unknown")
    assert start_qgis(tmp_path) == ["True", "system"]


def test_ours_takes_the_place_of_an_old_one(tmp_path):
    write_shapely(tmp_path / "system", "1.8.0")
    write_shapely(tmp_path / "profile" / "1", "2.1.2")
    assert start_qgis(tmp_path) == ["True", "profile"]


def test_an_old_one_stays_for_another_plugin_that_uses_it(tmp_path):
    write_shapely(tmp_path / "system", "1.8.0")
    write_shapely(tmp_path / "profile" / "1", "2.1.2")
    (tmp_path / "system" / "other_plugin.py").write_text("from shapely.geometry import Point")
    assert start_qgis(tmp_path, "import other_plugin") == ["False", "system"]
