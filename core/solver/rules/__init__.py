"""The rules that limit what sites share. Each module here is one rule, and is found by its place in this folder.

A module has one function, `rows(facts: Facts) -> RowBlock`, with its inequality in the docstring. The bound, the
search and the flows then obey it with no further code. Give it a check of its own in `core/verify/`.
"""

from __future__ import annotations

import importlib
import pkgutil
from dataclasses import dataclass

from ...case.model import Case, Site
from ...network.survey import Survey
from ..model.calendar import Calendar
from ..model.network import Network
from ..model.rows import Rows
from ..model.sites import Precedence, Sites


@dataclass(frozen=True)
class Facts:
    """All that a rule may read."""

    case: Case
    survey: Survey
    cuts: list[Site]  # by site of the model
    unit: float  # of money
    calendar: Calendar
    sites: Sites
    precedence: Precedence
    network: Network


def all_rows(facts: Facts) -> Rows:
    names = sorted(module.name for module in pkgutil.iter_modules(__path__))
    blocks = [importlib.import_module(f"{__name__}.{name}").rows(facts) for name in names]
    return Rows(blocks, facts.calendar, facts.network)
