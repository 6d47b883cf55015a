"""What the compiled search reads, and the one state that it changes: the jobs, each a site with its days and crew.

With `schedule` off there are no crews here. A site then takes the days of rule 3, and the fleet is a row like others.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..model.arrays import NONE
from ..model.calendar import NOT_CUT
from .min_cost_flow import Flow
from .tables import Lists, Logged, Spans, ints

TEAM = -2  # in place of a crew: several share the site
MOST_STEPS = 64  # in one move


class Sites(NamedTuple):
    stand: np.ndarray
    first_site: np.ndarray  # (stands + 1,)
    mandatory: np.ndarray
    days: np.ndarray  # rule 3
    windows: Spans
    rivals: Lists  # the sites that it cannot be cut with: its neighbours, and its stand's other patterns
    corridors: Lists  # the stands that it waits for
    dependents: Lists  # the sites that wait for its stand
    lag: int
    horizon: int


class Crews(NamedTuple):
    """Rules 11 and 15."""

    output: np.ndarray  # by crew: work a day
    rate: np.ndarray  # work an hour
    price: np.ndarray  # money/m³
    home: np.ndarray  # a stop, or NOWHERE
    away: Spans
    cap: np.ndarray  # (crews, methods) m³
    volume: np.ndarray  # by site
    effort: np.ndarray
    method: np.ndarray
    least_days: np.ndarray
    pinned_start: np.ndarray  # or NONE
    pinned_after: np.ndarray
    needs_team: np.ndarray
    stop: np.ndarray
    last_crew: np.ndarray  # in the last plan, or NONE
    handover: np.ndarray  # what another crew than that costs
    move_hours: np.ndarray  # (stops, stops)
    move_burden: np.ndarray  # money, with a little more for each kilometre
    idle_price: float  # money for a m³ of output that a job leaves unused


class Values(NamedTuple):
    """What a cut earns and uses."""

    bucket_starts: np.ndarray
    bucket_of_day: np.ndarray
    by_bucket: np.ndarray  # (sites, buckets) beside its wood's flows
    wood: Lists  # by site: the estimate's nodes for the first bucket, with m³
    change_costs: np.ndarray  # (sites, days), or empty with no last plan
    period_starts: np.ndarray
    period_of_day: np.ndarray
    rows: Lists  # by site: those that it uses whenever it is cut
    paced_rows: np.ndarray  # (rules, periods) or NONE
    paced_amounts: np.ndarray  # (rules, sites)
    limits: np.ndarray  # by row


class Choices(NamedTuple):
    """What the moves draw from."""

    kinds: np.ndarray  # of move, each as often as it is to be drawn
    newcomers: np.ndarray  # sites, likewise
    is_candidate: np.ndarray
    mandatory: np.ndarray  # sites
    alike: np.ndarray  # (sites, some) candidates with about the same wood
    near: np.ndarray  # (sites, some) candidates that are a short move away
    last_starts: np.ndarray  # by site, in the last plan
    last_crews: np.ndarray
    last_sites: np.ndarray  # that it cut


class Problem(NamedTuple):
    sites: Sites
    crews: Crews
    values: Values
    choices: Choices


class Routes(NamedTuple):
    """Each crew's sites in order. The second half of each table is as it was before the present move."""

    sites: np.ndarray  # (2, crews, most jobs)
    volumes: np.ndarray  # the crew's part of each
    length: np.ndarray  # (2, crews)
    burden: Logged  # by crew: its pay and its moves. The crews in its log are those whose routes have changed
    scratch: np.ndarray  # by crew or by method


NOW, BEFORE = 0, 1


class Jobs(NamedTuple):
    start: Logged  # by site. Every site whose days or crew change is in its log
    days: Logged
    crew: Logged  # NONE if it has none, or TEAM
    routes: Routes
    cut: np.ndarray  # the first `size[0]` are the sites that are cut
    place: np.ndarray  # by site, in that list
    size: np.ndarray

    @staticmethod
    def none(sites: Sites, crews: Crews) -> Jobs:
        count, crew_count = len(sites.stand), len(crews.output)
        shape = 2, crew_count, min(count, sites.horizon) + MOST_STEPS
        routes = Routes(
            sites=np.zeros(shape, np.int64),
            volumes=np.zeros(shape),
            length=np.zeros(shape[:2], np.int64),
            burden=Logged.of(np.zeros(crew_count)),
            scratch=np.zeros(max(crews.cap.shape)),
        )
        start, days, crew = map(Logged.of, (ints([NOT_CUT] * count), sites.days, ints([NONE] * count)))
        return Jobs(start, days, crew, routes, ints([0] * count), ints([0] * count), ints([0]))


class Penalties(NamedTuple):
    """By row: what one more unit of its use costs. That is its price at the limit, and bends away on either side."""

    price: np.ndarray  # nil for a row on flows, whose price is paid on the arcs
    bend: np.ndarray  # the rise for each unit over the limit
    most_fall: np.ndarray
    most_rise: np.ndarray


class State(NamedTuple):
    jobs: Jobs
    use: Logged  # by row
    arc_use: Lists  # by arc of the flow: the priced rows that a m³ there uses
    penalties: Penalties
    bonus: np.ndarray  # by site, for being cut
    flow: Flow
