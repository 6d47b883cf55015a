"""Rule 11 for the bound: no schedule cuts a site faster than all the crews together, but any may be slower."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...case.model import Case
from ...network.survey import Survey
from ..durations import fewest_days, has_fixed_dates
from ..formulate.formulation import Formulation
from ..formulate.market import network_of
from ..formulate.starts import allowed_starts
from ..model.model import Model
from ..rules import Facts, all_rows


@dataclass(frozen=True)
class Pace:
    may_be_slower: np.ndarray  # (sites,) whether it may take more than the model's days
    slowest_output: float  # of a crew in a day


def pace_of(case: Case, formulation: Formulation, named_crews: bool) -> Pace:
    may_be_slower = np.array([named_crews and not has_fixed_dates(site) for site in formulation.cuts], bool)
    return Pace(may_be_slower, min((crew.output for crew in case.crews), default=0.0))


def at_quickest_pace(case: Case, survey: Survey, formulation: Formulation) -> Model:
    """The model in which each site takes its fewest days. It shares the network and the rows if it can."""
    model = formulation.model
    days = np.minimum([fewest_days(case, site) for site in formulation.cuts], model.calendar.horizon + 1)
    allowed, _ = allowed_starts(case, survey, model.precedence, days, any_pace=True)
    sites, network, rows = replace(model.sites, days=days, allowed=allowed), model.network, model.rows
    has_more_sites = (sites.possible & ~model.sites.possible).any()
    if has_more_sites:
        network = network_of(case, survey, sites, model.unit, network.is_merged)
    if has_more_sites or rows.implied.any():
        facts = Facts(case, survey, formulation.cuts, model.unit, model.calendar, sites, model.precedence, network)
        rows = all_rows(facts)
    return replace(model, sites=sites, network=network, rows=rows)
