"""A finished plan is never lost: if it cannot be written where asked, it is kept somewhere else."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ..files.folders import free_path
from ..problems import CaseError, Problem
from ..text import tr
from .store import is_ours, write_plan, write_with_trips
from .tables import Plan


@dataclass(frozen=True)
class Kept:
    path: Path | None  # None if no folder would take it
    trouble: Problem | None = None  # why it is not where it was wanted, and where it is


def write_unless_foreign(
    plan: Plan, path: Path, styles: Mapping[str, str] | None = None, source: Path | None = None
) -> None:
    """Replaces an earlier plan, but never a file with other data.

    `source` is a file of the same plan before its trips were made, which is quicker to copy.
    """
    with suppress(PermissionError):  # a folder that we may not even look into; writing will say so
        if path.exists() and not is_ours(path):
            raise CaseError.of(tr("This file holds other data than a plan."), tr("Choose a new name."), str(path))
    if source:
        write_with_trips(plan, source, path)
    else:
        write_plan(plan, path, styles)


def keep_plan(
    plan: Plan,
    wanted: Path,
    styles: Mapping[str, str] | None = None,
    refuges: Sequence[Path] = (),
    source: Path | None = None,
) -> Kept:
    """Write to `wanted`, or else under a new name: beside it, in one of `refuges`, or in the temporary folder."""
    try:
        write_unless_foreign(plan, wanted, styles, source)
        return Kept(wanted)
    except CaseError as error:
        trouble = error.problems[0]
    for folder in _folders(wanted.parent, *refuges):
        with suppress(CaseError, OSError):
            path = free_path(folder / wanted.name)
            write_plan(plan, path, styles)
            return Kept(path, replace(trouble, remedy=tr("The plan is kept as {path}", path=path.absolute())))
    return Kept(None, trouble)


def _folders(*first: Path) -> Iterator[Path]:
    yield from first
    with suppress(FileNotFoundError):  # there is no usable temporary folder
        yield Path(tempfile.gettempdir())
