"""The warning of a run whose solver met a fault."""

from __future__ import annotations

from ..problems import Problem, Severity
from ..text import tr


def lost_proof() -> Problem:
    message = tr("The result obeys every rule, but has no proof, because of a fault in the solver.")
    return Problem(Severity.WARNING, message, tr("A better one may exist. Please report this, with your data."))
