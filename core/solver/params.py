"""All of the solver's tuning. None of it changes which plans are legal, or whether a bound is true.

Work is counted in steps, never in seconds, so a run that the clock does not cut short repeats exactly.
"""

from __future__ import annotations

from dataclasses import dataclass, field

from .bound.params import BoundParams
from .flows.params import FlowParams
from .model.changes import ChangeParams
from .search.params import SearchParams


@dataclass(frozen=True)
class TimeParams:
    mandatory_seconds: float = 10.0  # to fit the mandatory sites, however short the time limit
    files_seconds: float = 1.4  # for verifying and writing even the smallest plan
    of_preparing: float = 1.0  # and so many times what came before the search
    most_for_tables: float = 0.3  # of the limit, for those two
    most_for_evening: float = 0.05  # of the limit, for evening the trucks' load
    seconds_a_row: float = 15e-6  # and for each assortment of a site in a period


@dataclass(frozen=True)
class Params:
    time: TimeParams = TimeParams()
    changes: ChangeParams = ChangeParams()
    flows: FlowParams = FlowParams()
    bound: BoundParams = field(default_factory=BoundParams)
    search: SearchParams = field(default_factory=SearchParams)
