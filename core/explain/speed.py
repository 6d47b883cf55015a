"""The warnings of a run that the computer held back."""

from __future__ import annotations

from ..compiling.compiled import IS_COMPILED
from ..problems import Problem, Severity
from ..text import tr


def uncompiled_search() -> list[Problem]:
    if IS_COMPILED:
        return []
    message = tr(
        "The solver ran uncompiled, because the Python package numba is missing or does not work here. "
        "That is many times slower, so it finds poorer plans in the same time."
    )
    remedy = tr(
        "In QGIS, open Harvest Planner and choose Vector > Install numba for Harvest Planner. Elsewhere, run "
        "“pip install --upgrade numba”. Until then, raise time_limit."
    )
    return [Problem(Severity.WARNING, message, remedy)]


def search_out_of_memory() -> Problem:
    message = tr("The search ended early, because the computer ran out of memory. This is the best plan that it had.")
    return Problem(Severity.WARNING, message, tr("Close other programs, and optimize again."))
