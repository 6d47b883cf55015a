"""The rules that limit what sites share. Each module here is one rule, and is found by its place in this folder.

A module has one function, `rows(facts: Facts)`, which gives a `RowBlock` or a list of them, with its inequality in the
docstring. The bound, the search and the flows then obey it with no further code, and its `RowWords` bring it into the
reasons and the report.
Give it a check of its own in `core/verify/`.
"""

from __future__ import annotations

import importlib
import pkgutil
from dataclasses import dataclass

from ...case.model import Case, Site
from ...network.survey import Survey
from ...text import iso
from ..model.calendar import Calendar
from ..model.clearings import Clearings
from ..model.network import Network
from ..model.options import Options, Precedence
from ..model.rows import Rows


@dataclass(frozen=True)
class Facts:
    """All that a rule may read."""

    case: Case
    survey: Survey
    option_sites: list[Site]  # by option of the model
    unit: float  # of money
    calendar: Calendar
    options: Options
    precedence: Precedence
    clearings: Clearings
    network: Network

    def days_of(self, period: int) -> dict[str, str]:
        """Its `first` and `last` day, for the name of a row."""
        first, after = self.survey.period_starts[period : period + 2]
        return {"first": iso(first), "last": iso(after - 1)}


def all_rows(facts: Facts) -> Rows:
    names = sorted(module.name for module in pkgutil.iter_modules(__path__))
    blocks = []
    for name in names:
        found = importlib.import_module(f"{__name__}.{name}").rows(facts)
        blocks += found if isinstance(found, list) else [found]
    return Rows(blocks, facts.calendar, facts.network)
