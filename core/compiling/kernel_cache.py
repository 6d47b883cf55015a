"""Keeps each kernel's machine code from run to run.

numba's cache would not do. It misses a change in a function of another file, it goes by the source's path, a damaged
file makes it raise, and its folder can be chosen only for the whole process, which in QGIS other plugins share.
"""

from __future__ import annotations

import logging
from collections.abc import Iterable
from typing import Any

from . import cache_files
from .kernel_key import kernel_key

_CORE = __name__.rsplit(".", 2)[0]
_log = logging.getLogger(__name__)
_asked_for: set[str] = set()
_allowed: frozenset[str] | None = None


class UnexpectedKernel(Exception):
    """A kernel was called with types that the warm-up never gave it, so a user would see it compile within a run."""


def is_ours(module_name: str) -> bool:
    return module_name.startswith(f"{_CORE}.")


def files_asked_for() -> list[str]:
    """One for each kernel and set of types that this process has called so far."""
    return sorted(_asked_for)


def allow_only(files: Iterable[str]) -> None:
    """For tests. From now on any other kernel of ours raises at its first call, even if the cache has it."""
    global _allowed
    _allowed = frozenset(files)


class KernelCache:
    """What a numba dispatcher asks before it compiles for new types, and tells afterwards.

    It uses parts of numba that are not public. If a release changes them, the kernel is compiled in each process.
    """

    def __init__(self, dispatcher: Any) -> None:
        self._dispatcher = dispatcher

    @property
    def cache_path(self) -> str:
        return str(cache_files.cache_folder())

    def load_overload(self, argument_types: Any, target_context: Any) -> Any:
        try:
            from numba.core import compiler, serialize

            name = self._file_name(argument_types)
            self._note(name, argument_types)
            target_context.refresh()
            content = cache_files.read(name)
            return compiler.CompileResult._rebuild(target_context, *serialize.loads(content)) if content else None
        except UnexpectedKernel:
            raise
        except Exception:
            _log.info("%s could not be loaded", self._dispatcher.__name__, exc_info=True)
            return None

    def save_overload(self, argument_types: Any, compiled: Any) -> None:
        try:
            from numba.core import serialize

            if not compiled.library.has_dynamic_globals:  # such code holds addresses of this process
                cache_files.write(self._file_name(argument_types), serialize.dumps(compiled._reduce()))
        except Exception:
            _log.info("%s could not be kept", self._dispatcher.__name__, exc_info=True)

    def _note(self, name: str, argument_types: Any) -> None:
        if is_ours(self._dispatcher.__module__):
            if _allowed is not None and name not in _allowed:
                raise UnexpectedKernel(f"warm_up._exercise does not call {self._dispatcher.__name__}{argument_types}")
            _asked_for.add(name)

    def _file_name(self, argument_types: Any) -> str:
        return f"{self._dispatcher.__name__}-{kernel_key(self._dispatcher, argument_types)}"
