"""Hidden folders for files that are still being written. It needs none of the planner's packages.

A draft's owner holds the system's lock on a file in it, which ends with the process, however that dies. Once it has the
lock, the owner writes its computer's name there. A draft that is unlocked and names this computer is thus abandoned.
Not every shared folder shows one computer's locks to another, so any other draft must also be a week old.
"""

from __future__ import annotations

import re
import shutil
import socket
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from .folders import new_folder

_PREFIX = ".draft-"
_DRAFT_NAME = re.compile(r"\.draft-[0-9a-f]{12}")
_LOCK_NAME = ".draft-lock"
_WEEK_SECONDS = 7 * 24 * 3600
_open_drafts: set[DraftFolder] = set()


class DraftFolder:
    """A new folder in `parent`, to be used with `with` or ended by `discard`. Abandoned ones there are removed."""

    def __init__(self, parent: Path, is_private: bool = False) -> None:
        _remove_abandoned(parent)
        self.path = new_folder(parent, _PREFIX, is_private)
        self._lock_file: BinaryIO | None = None
        _open_drafts.add(self)
        try:
            self._lock_file = (self.path / _LOCK_NAME).open("wb", buffering=0)
            if _try_to_lock(self._lock_file):
                self._lock_file.write(_computer_name())
        except OSError:
            self.discard()
            raise

    def __enter__(self) -> Path:
        return self.path

    def __exit__(self, *_: object) -> None:
        self.discard()

    def discard(self) -> None:
        if self._lock_file:
            with suppress(OSError):
                self._lock_file.close()
        _remove(self.path)
        _open_drafts.discard(self)


def discard_open_drafts() -> None:
    """For a process that is about to end at once."""
    for draft in list(_open_drafts):
        draft.discard()


def without_drafts(path: Path) -> Path:
    """Where a file in a draft will be in the end."""
    return Path(*(part for part in path.parts if not _DRAFT_NAME.fullmatch(part)))


def _computer_name() -> bytes:
    return ascii(socket.gethostname()).encode()


def _try_to_lock(file: BinaryIO) -> bool:
    """Until the file is closed. False if it is locked already, by this process too, or if its disk has no locks."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return False
    return True


def _remove_abandoned(parent: Path) -> None:
    with suppress(OSError):  # the folder may be yet to make, or closed to reading
        for folder in list(parent.glob(f"{_PREFIX}*")):
            if _DRAFT_NAME.fullmatch(folder.name) and not folder.is_symlink() and _is_abandoned(folder):
                _remove(folder)


def _is_abandoned(folder: Path) -> bool:
    lock_path = folder / _LOCK_NAME
    try:
        is_old = time.time() - folder.stat().st_mtime > _WEEK_SECONDS
        if not lock_path.exists() or not lock_path.stat().st_size:  # its owner has taken no lock, or not yet
            return is_old
        with lock_path.open("r+b", buffering=0) as lock_file:
            return _try_to_lock(lock_file) and (is_old or lock_file.read() == _computer_name())
    except OSError:  # it is another user's, or has just gone
        return False


def _remove(folder: Path) -> None:
    """The lock's file goes last, so that whatever cannot be removed now is still known to be abandoned."""
    with suppress(OSError):
        for path in list(folder.iterdir()):
            if path.is_dir():
                shutil.rmtree(path)
            elif path.name != _LOCK_NAME:
                path.unlink()
        (folder / _LOCK_NAME).unlink(missing_ok=True)
        folder.rmdir()
