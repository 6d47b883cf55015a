"""Paths that reach GDAL as they are.

pyogrio parses every path as a URL: it drops the server of //server/share, and cuts at ! and ;. A file with such a path
is read from, or written to, a plainly named stand-in in the temporary folder.
"""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pyogrio.errors
from pyogrio.util import vsi_path

from .drafts import DraftFolder

GDAL_ERRORS = (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError)
_STAND_IN = "data"


def _is_mangled(path: Path) -> bool:
    return vsi_path(str(path)) not in (str(path), f"/vsizip/{path}")


def _temporary_folder() -> DraftFolder:
    return DraftFolder(Path(tempfile.gettempdir()), is_private=True)


@contextmanager
def for_reading(path: Path) -> Iterator[Path]:
    """The path itself, or that of a copy which lasts as long as the block."""
    if not _is_mangled(path):
        yield path
        return
    with _temporary_folder() as folder:
        for file in path.parent.iterdir():
            copy = Path(folder, _STAND_IN + file.name[len(path.stem) :])
            if file.name.startswith(f"{path.stem}.") and file.is_file():  # with its sidecars and its journal
                shutil.copyfile(file, copy)
            elif file == path:  # a File Geodatabase
                shutil.copytree(file, copy)
        yield Path(folder, _STAND_IN + path.suffix)


@contextmanager
def for_writing(path: Path) -> Iterator[Path]:
    """For a new file, or a new folder of files. A stand-in is copied to `path` if the block succeeds."""
    if not _is_mangled(path):
        yield path
        return
    with _temporary_folder() as folder:
        stand_in = Path(folder, _STAND_IN + path.suffix)
        yield stand_in
        if stand_in.is_dir():  # copied, since a move would bring the temporary folder's rights along
            path.mkdir()
            for file in stand_in.iterdir():
                shutil.copyfile(file, path / file.name)
        else:
            shutil.copyfile(stand_in, path)
