"""The user's folder of compiled code. Any file in it may be lost or damaged, and the folder may refuse new ones."""

from __future__ import annotations

import hashlib
import logging
import os
import re
import sys
import time
from contextlib import suppress
from pathlib import Path

from ..files.folders import unique_name

FOLDER_VARIABLE = "HARVEST_CACHE"
_SUFFIX = ".compiled"
_OUR_FILE = re.compile(r".+\.compiled(-[0-9a-f]{12})?")  # the ending is that of a draft
_CHECKSUM_BYTES = hashlib.sha256().digest_size
_KEPT_SECONDS = 30 * 24 * 3600
_log = logging.getLogger(__name__)


def cache_folder() -> Path:
    if chosen := os.environ.get(FOLDER_VARIABLE):
        return Path(chosen)
    if sys.platform == "win32":
        caches = os.environ.get("LOCALAPPDATA") or "~/AppData/Local"
    elif sys.platform == "darwin":
        caches = "~/Library/Caches"
    else:
        caches = os.environ.get("XDG_CACHE_HOME") or "~/.cache"
    return Path(os.path.expanduser(caches), "harvest_planner")


def read(name: str) -> bytes | None:
    """None unless the file is there and whole. Reading counts as a use, which keeps it from being removed."""
    path = cache_folder() / f"{name}{_SUFFIX}"
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    checksum, content = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
    if hashlib.sha256(content).digest() != checksum:
        return None
    with suppress(OSError):
        os.utime(path)
    return content


def write(name: str, content: bytes) -> None:
    """Another process sees the whole file or none of it."""
    folder = cache_folder()
    draft = folder / unique_name(f"{name}{_SUFFIX}-")
    try:
        folder.mkdir(0o700, parents=True, exist_ok=True)  # what is in it will be run, so it is closed to others
        draft.write_bytes(hashlib.sha256(content).digest() + content)
        draft.replace(folder / f"{name}{_SUFFIX}")
    except OSError as error:
        _log.info("Compiled code could not be kept: %s", error)
        with suppress(OSError):
            draft.unlink()


def remove_unused() -> None:
    """Those of our files that no release has read for a month."""
    for path in cache_folder().glob(f"*{_SUFFIX}*"):
        with suppress(OSError):
            if _OUR_FILE.fullmatch(path.name) and time.time() - path.stat().st_mtime > _KEPT_SECONDS:
                path.unlink()
