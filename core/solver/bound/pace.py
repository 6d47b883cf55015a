"""Rule 11 for the bound: no schedule cuts a site faster than all the crews together, but any may be slower."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...case.model import Case
from ...network.survey import Survey
from ..capacity import least_output
from ..durations import fewest_days, has_fixed_dates
from ..formulate.formulation import Formulation
from ..formulate.market import network_of
from ..formulate.starts import allowed_starts
from ..model.model import Model
from ..rules import Facts, all_rows


@dataclass(frozen=True)
class Pace:
    may_be_slower: np.ndarray  # (options,) whether it may take more than the model's days
    least_output: Callable[[np.ndarray], np.ndarray]  # of any crew, in so many days


def pace_of(case: Case, formulation: Formulation, named_crews: bool) -> Pace:
    may_be_slower = np.array([named_crews and not has_fixed_dates(option) for option in formulation.option_sites], bool)
    return Pace(may_be_slower, partial(least_output, case))


def at_quickest_pace(case: Case, survey: Survey, formulation: Formulation) -> Model:
    """The model in which each site takes its fewest days. It shares the network and the rows if it can."""
    model = formulation.model
    days = np.minimum([fewest_days(case, option) for option in formulation.option_sites], model.calendar.horizon + 1)
    allowed, _ = allowed_starts(case, survey, model.precedence, model.clearings, days, any_pace=True)
    options = replace(model.options, days=days, allowed=allowed)
    network = model.network
    rows = model.rows
    has_more_options = (options.possible & ~model.options.possible).any()
    if has_more_options:
        network = network_of(case, survey, options, model.unit, network.is_merged)
    if has_more_options or rows.implied.any():
        shared = model.unit, model.calendar, options, model.precedence, model.clearings, network
        rows = all_rows(Facts(case, survey, formulation.option_sites, *shared))
    return replace(model, options=options, network=network, rows=rows)
