"""A disk that fills, with no need of root: the system refuses to let any file of this process grow past a size."""

import re
import sqlite3
import sys
import zipfile
from contextlib import closing, contextmanager

import pytest

import harvest_planner as hp

_MOMENT = r"\d{4}-\d\d-\d\dT[\d:.]+Z"


@contextmanager
def disk_full_at(size):
    resource = pytest.importorskip("resource", reason="Windows has no such limit")
    limits, wrote_bytecode = resource.getrlimit(resource.RLIMIT_FSIZE), sys.dont_write_bytecode
    sys.dont_write_bytecode = True  # or an import would leave a cut .pyc
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        sys.dont_write_bytecode = wrote_bytecode


def content(path):
    """All that a file or a folder holds, but for the time at which it was written."""
    if path.is_dir():
        return {file.name: content(file) for file in path.iterdir()}
    if path.suffix == ".gpkg":
        with closing(sqlite3.connect(path)) as db:
            return [re.sub(_MOMENT, "", statement) for statement in db.iterdump()]
    if path.suffix == ".xlsx":
        with zipfile.ZipFile(path) as book:
            return {name: book.read(name) for name in book.namelist() if name.startswith("xl/")}
    if path.suffix == ".pdf":
        return path.stat().st_size
    return path.read_bytes()[4 if path.suffix == ".dbf" else 0 :]


def check_whole_or_nothing(write, folder, steps):
    """`write` fills a folder. The disk fills at so many even steps, and just short of the largest file's end."""
    (whole := folder / "whole").mkdir()
    write(whole)
    largest = max(file.stat().st_size for file in whole.rglob("*") if file.is_file())
    refusals = 0
    for size in {largest * step // steps for step in range(steps)} | {largest - 100, largest - 2}:
        (output := folder / str(size)).mkdir()
        try:
            with disk_full_at(size):
                write(output)
        except hp.CaseError as error:
            refusals += 1
            assert "space on the disk" in str(error) and not re.search("SQL|sqlite|draft-", str(error)), size
            assert not list(output.iterdir()), size
        else:
            assert content(output) == content(whole), size
    assert refusals >= steps
