"""Makes the checkout importable as `harvest_planner`, here and in child processes, whatever its folder is called."""

import atexit
import gc
import importlib.util
import os
import shutil
import sys
import tempfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
if sys.platform != "win32":  # there a link needs an administrator, so PYTHONPATH must lead to the package already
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


def pytest_configure():
    """The pyarrow of QGIS 4 for Windows has no regular expressions, so here it has none either."""
    if importlib.util.find_spec("pyarrow"):
        import pyarrow.compute

        for name in [name for name in vars(pyarrow.compute) if "regex" in name or name == "match_like"]:
            delattr(pyarrow.compute, name)


def pytest_collection_finish():
    gc.freeze()  # or each full collection would walk through all that the tests have imported


@pytest.fixture(
    params=[pytest.param("exact", marks=pytest.mark.sample), pytest.param("annealed", marks=pytest.mark.slow)]
)
def solver_path(request, monkeypatch):
    """Runs a test by each of the solver's methods, although its case is small enough for the first."""
    from cases import take_path

    take_path(request.param, monkeypatch)
    return request.param
