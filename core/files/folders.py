"""Names for new files and folders. It needs none of the planner's packages, so that the installer can use it."""

from __future__ import annotations

import itertools
import re
import uuid
from pathlib import Path


def unique_name(prefix: str) -> str:
    return f"{prefix}{uuid.uuid4().hex[:12]}"


def new_folder(parent: Path, prefix: str, is_private: bool = False) -> Path:
    """Make a folder with a name of its own, and unless it is private, the rights that `parent` gives.

    `tempfile.mkdtemp` will not do on Windows. Files made in its folders stay closed to colleagues even once moved, and
    where it may not write it goes on trying for hours.
    """
    folder = parent / unique_name(prefix)
    parent.mkdir(parents=True, exist_ok=True)
    folder.mkdir(0o700 if is_private else 0o777)
    return folder


def free_stem(folder: Path, stem: str, *suffixes: str) -> str:
    """`stem`, or else stem_2, stem_3 and so on: the first that is free with each of these suffixes."""
    stems = itertools.chain([stem], (f"{stem}_{number}" for number in itertools.count(2)))
    return next(free for free in stems if not any((folder / f"{free}{suffix}").exists() for suffix in suffixes))


def free_path(wanted: Path) -> Path:
    return wanted.with_name(free_stem(wanted.parent, wanted.stem, wanted.suffix) + wanted.suffix)


def file_stem(name: str) -> str:
    """A scenario's name as any file system will take it."""
    return re.sub(r"[^\w-]+", "_", name).strip("_") or "plan"
