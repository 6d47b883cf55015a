"""A digest of all that a kernel's machine code depends on, and of nothing else, such as where its file lies.

numba copies into a kernel the functions that it calls and the constants that these read, from whatever file. So the
digest follows each global name in the kernel's bytecode, and does the same for each function that it finds.
"""

from __future__ import annotations

import hashlib
import sys
from collections.abc import Iterator, Sequence
from enum import EnumMeta
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

_DIGEST_LETTERS = 24
_VERSIONED = ("numpy", "numba", "math")  # `compiler_description` stands for what is in these


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:_DIGEST_LETTERS]


def compiler_description() -> str:
    """The releases, settings and processor that machine code is made with."""
    import llvmlite
    import numba
    from numba.core.registry import cpu_target

    releases = sys.implementation.cache_tag, numba.__version__, llvmlite.__version__, np.__version__
    settings = [getattr(numba.config, name, None) for name in ("BOUNDSCHECK", "OPT", "DEBUGINFO_DEFAULT")]
    return repr((releases, settings, cpu_target.target_context.codegen().magic_tuple()))


def kernel_key(dispatcher: Any, argument_types: Sequence[Any]) -> str:
    code = list(_describe(dispatcher, [], set()))
    arguments = [part for argument_type in argument_types for part in _describe_type(argument_type)]
    return digest(compiler_description(), code, arguments)


def _describe_type(numba_type: Any) -> Iterator[object]:
    """numba's name for the type of a named tuple leaves out the names of its fields."""
    yield str(numba_type)
    if hasattr(numba_type, "instance_class"):
        yield from _describe(numba_type.instance_class, [], set())
    for member in getattr(numba_type, "types", ()):
        yield from _describe_type(member)


def _describe(value: Any, names: list[str], seen: set[object]) -> Iterator[object]:
    """`names` are all those in the code that reads the value. Any of them may be an attribute of it."""
    if hasattr(value, "py_func"):
        yield sorted(value.targetoptions.items())
        yield from _describe_function(value.py_func, seen)
    elif isinstance(value, FunctionType):
        yield from _describe_function(value, seen)
    elif isinstance(value, ModuleType):
        yield value.__name__
        if not _is_versioned(value.__name__) and (visit := (value, *names)) not in seen:
            seen.add(visit)
            yield from _describe_named(vars(value), names, seen)
    elif isinstance(value, EnumMeta):
        yield value.__module__, value.__qualname__, repr(value.__members__)
    elif isinstance(value, type):
        yield value.__module__, value.__qualname__, getattr(value, "_fields", ()), getattr(value, "_field_defaults", ())
    elif isinstance(value, np.ndarray):
        yield str(value.dtype), value.shape, value.tobytes()
    elif isinstance(value, tuple):
        yield getattr(value, "_fields", len(value))
        for item in value:
            yield from _describe(item, names, seen)
    elif isinstance(value, CodeType):
        yield value.co_code, value.co_names, value.co_varnames, value.co_argcount
        yield from _describe(value.co_consts, names, seen)
    elif isinstance(value, np.generic):
        yield str(value.dtype), value.tobytes()  # how numpy prints it depends on its settings
    else:
        yield repr(value)


def _describe_function(function: FunctionType, seen: set[object]) -> Iterator[object]:
    yield function.__module__, function.__qualname__
    if function in seen or _is_versioned(function.__module__):
        return
    seen.add(function)
    names = sorted(set(_names_in(function.__code__)))
    enclosed = tuple(cell.cell_contents for cell in function.__closure__ or ())
    yield from _describe((function.__code__, function.__defaults__, enclosed), names, seen)
    yield from _describe_named(function.__globals__, names, seen)


def _describe_named(namespace: dict[str, Any], names: list[str], seen: set[object]) -> Iterator[object]:
    for name in names:
        if name in namespace:
            yield name
            yield from _describe(namespace[name], names, seen)


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)


def _is_versioned(module_name: str) -> bool:
    return module_name.partition(".")[0] in _VERSIONED
