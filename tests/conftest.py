"""Makes the checkout importable as `harvest_planner`, here and in child processes, whatever its folder is called."""

import atexit
import gc
import os
import shutil
import sys
import tempfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
_links = Path(tempfile.mkdtemp(prefix="harvest-tests-"))
(_links / "harvest_planner").symlink_to(ROOT)
atexit.register(shutil.rmtree, _links, ignore_errors=True)
sys.path.insert(0, str(_links))
os.environ["PYTHONPATH"] = str(_links)
os.environ["HARVEST_STRICT"] = "1"  # a false bound or an error of HiGHS raises, in child processes and QGIS too
# Compiled code is shared with the child processes that are given a new home.
os.environ.setdefault("HARVEST_CACHE", os.path.expanduser("~/.cache/harvest_planner"))

if Path("/usr/share/proj/proj.db").exists() and any(path.endswith("dist-packages") for path in sys.path):
    os.environ.setdefault("PROJ_DATA", "/usr/share/proj")  # Debian's pyproj does not find it from a venv


def pytest_collection_finish():
    gc.freeze()  # or each full collection would walk through all that the tests have imported


@pytest.fixture(params=["exact", pytest.param("annealed", marks=pytest.mark.slow)])
def solver_path(request, monkeypatch):
    """Runs a test by each of the solver's methods, although its case is small enough for the first."""
    from cases import take_path

    take_path(request.param, monkeypatch)
    return request.param
