"""The decorators for compiled code. Where no fit numba can be imported, the same code runs as plain Python."""

from __future__ import annotations

import logging
from collections.abc import Callable
from typing import Any, TypeVar

from ..versions import LEAST_NUMBA, version_numbers
from .kernel_cache import KernelCache

Function = TypeVar("Function", bound=Callable)
_log = logging.getLogger(__name__)


def _import_numba() -> Any:
    try:
        import numba.extending
    except Exception as error:  # beside a numpy or a system that it does not fit, it fails in many ways
        _log.info("numba cannot be imported: %r", error)
        return None
    if version_numbers(numba.__version__) < version_numbers(LEAST_NUMBA) or numba.config.DISABLE_JIT:
        return None
    return numba


_numba = _import_numba()
IS_COMPILED = _numba is not None


def kernel(function: Function) -> Function:
    """For a function that Python calls. It may make arrays, and it leaves the interpreter free for other threads."""
    if not IS_COMPILED:
        return function
    dispatcher = _numba.njit(nogil=True, error_model="numpy")(function)
    dispatcher._cache = KernelCache(dispatcher)
    return dispatcher


def inner(function: Function) -> Function:
    """For one that only compiled code calls. It may not make arrays, and so need not count references to them."""
    if not IS_COMPILED:
        return function
    options = _known_options(_nrt=False, forceinline=True, no_cfunc_wrapper=True)
    return _numba.extending.register_jitable(error_model="numpy", **options)(function)


def _known_options(**options: bool) -> dict[str, bool]:
    """Those that this numba has. They only make the code faster, and numba does not promise to keep them."""
    known = _numba.core.cpu.CPUTargetOptions
    return {name: value for name, value in options.items() if hasattr(known, name)}
