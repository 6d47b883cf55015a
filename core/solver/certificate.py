"""The one place where a bound becomes a proof: it is held against a feasible plan, and never raised to suit it.

A bound under a feasible plan is a *fault*, and so is an error of HiGHS. A run that meets one goes on, but proves
nothing. With the environment variable `STRICT` set, as it is in the tests, a fault raises instead.
"""

from __future__ import annotations

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .model.solution import relative_gap

STRICT = "HARVEST_STRICT"
NO_BOUND = float("inf")
# A plan may pass a true bound by this much, which comes from the tolerances of the LPs.
_NOISE = 0.005  # in the model's units: m³, or the typical price of one
_RELATIVE_NOISE = 1e-6

_log = logging.getLogger(__name__)
_faults: ContextVar[list[str]] = ContextVar("faults")  # of the present run


class SolverFault(Exception):
    """A defect of ours or of HiGHS, never of the data."""


@contextmanager
def collecting_faults() -> Iterator[None]:
    """Around one run. Its helper threads must work in a copy of its context."""
    token = _faults.set([])
    try:
        yield
    finally:
        _faults.reset(token)


def report_fault(text: str) -> None:
    """In English, for a bug report."""
    if os.environ.get(STRICT):
        raise SolverFault(text)
    faults = _faults.get([])
    if not faults:  # the rest mostly follow from the first
        _log.warning(text)
        faults.append(text)


def run_has_fault() -> bool:
    return bool(_faults.get([]))


def checked_bound(bound: float, reached: float, noise: float = _NOISE) -> float:
    """An upper bound as it is; or NO_BOUND, and a fault, if a feasible plan has `reached` more."""
    if reached <= bound + noise + _RELATIVE_NOISE * abs(reached) or reached == -float("inf"):
        return bound
    report_fault(f"the bound {bound} is under a feasible plan's {reached}")
    return NO_BOUND


def proven_gap(profit: float, bound: float) -> float | None:
    """The share of the bound that a feasible plan does not reach. None if the run proves nothing."""
    gap = relative_gap(profit, checked_bound(bound, profit))
    if run_has_fault() or gap == float("inf"):
        return None
    return gap if gap > 0 else 0.0  # the check has shown that less is only noise
