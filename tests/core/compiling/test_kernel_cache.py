"""The cache of compiled code. The toy's first kernel gives 2 × 10 m³ of pine + 1, and its second 2 × 4."""

import os
import shutil
import sys
import time
from pathlib import Path

import pytest
from toy_kernels import Toy, printed_by

from harvest_planner.core.compiling import cache_files

pytestmark = pytest.mark.slow  # nearly all start numba anew, and it is the newest numba that may break them
DAY = 24 * 3600


@pytest.fixture(scope="module")
def full_cache(tmp_path_factory):
    """It is filled by two processes at once."""
    folder = tmp_path_factory.mktemp("first")
    toy = Toy(folder, folder / "cache")
    for process in [toy.start(), toy.start()]:
        assert printed_by(process).startswith("21.0 8")
    return toy.cache


@pytest.fixture
def toy(tmp_path, full_cache):
    return Toy(tmp_path, shutil.copytree(full_cache, tmp_path / "cache"))


def test_a_copy_of_the_code_in_another_folder_compiles_nothing(toy):
    toy.edit("helpers.py", "@inner", "# A remark changes no code.\n@inner")
    assert toy.run() == "21.0 8"
    assert len(list(toy.cache.iterdir())) == 2


@pytest.mark.parametrize(
    ("file", "old", "new", "result"),
    [
        ("helpers.py", "+ BONUS", "- BONUS", 19.0),
        ("constants.py", "BONUS = 1.0", "BONUS = 5.0", 25.0),
        ("constants.py", "FACTOR = 2.0", "FACTOR = 3.0", 31.0),
        ("shapes.py", "pine: np.ndarray\n    birch", "birch: np.ndarray\n    pine", 21.0),
    ],
    ids=["callee", "constant", "constant of a module", "order of fields"],
)
def test_a_change_in_another_file_recompiles_just_the_kernel_that_depends_on_it(toy, file, old, new, result):
    toy.edit(file, old, new)
    assert toy.run() == f"{result} 8 first_pine"


def test_another_release_of_numba_compiles_anew(toy):
    assert toy.run(before="import numba; numba.__version__ += '.1'") == "21.0 8 first_pine double"


def test_damaged_files_are_replaced(toy):
    cut_short, altered = toy.cache.iterdir()
    cut_short.write_bytes(cut_short.read_bytes()[:1000])
    content = altered.read_bytes()
    altered.write_bytes(content[:1000] + bytes(200) + content[1200:])
    assert toy.run() == "21.0 8 first_pine double"
    assert toy.run() == "21.0 8"


def test_a_folder_that_cannot_be_made_only_costs_time(toy):
    assert toy.run(HARVEST_CACHE=str(toy.core / "kernels.py" / "cache")) == "21.0 8 first_pine double"


def test_numbas_settings_are_left_to_other_plugins(toy):
    before = "import os, numba; state = lambda: repr((vars(numba.config), os.environ)); first = state()"
    assert toy.run("first_pine(wood); print(state() == first)", before) == "True"


def test_options_that_numba_lacks_are_left_out(toy):
    toy.edit("compiling/compiled.py", "_nrt=False", "no_such_option=True")
    assert toy.run(HARVEST_CACHE=str(toy.folder / "empty-cache")) == "21.0 8 first_pine double"


@pytest.mark.parametrize(
    "numba",
    ["raise ImportError('Numba needs NumPy 2.0 or less')", "raise OSError('no LLVM')", "__version__ = '0.56.4'"],
)
def test_the_code_runs_uncompiled_beside_an_unfit_numba(toy, numba):
    (toy.folder / "numba.py").write_text(numba)
    assert toy.run("print(first_pine(wood), type(first_pine).__name__)") == "21.0 function"


def test_only_our_files_that_were_long_unused_are_removed(tmp_path, monkeypatch):
    monkeypatch.setenv("HARVEST_CACHE", str(tmp_path))
    cache_files.write("unused", b"1")
    cache_files.write("used", b"2")
    (tmp_path / "abandoned.compiled-0123456789ab").touch()
    (tmp_path / "notes.compiled.txt").touch()
    for path in tmp_path.iterdir():
        os.utime(path, (time.time() - 31 * DAY,) * 2)
    assert cache_files.read("used") == b"2"
    cache_files.remove_unused()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["notes.compiled.txt", "used.compiled"]


@pytest.mark.parametrize(
    ("platform", "caches"), [("win32", "/local"), ("darwin", "/home/ann/Library/Caches"), ("linux", "/home/ann/.cache")]
)
def test_the_folder_is_among_the_users_caches(monkeypatch, platform, caches):
    monkeypatch.setattr(os, "environ", {"HOME": "/home/ann", "LOCALAPPDATA": "/local"})
    monkeypatch.setattr(sys, "platform", platform)
    assert cache_files.cache_folder() == Path(caches, "harvest_planner")
