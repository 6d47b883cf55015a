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
from .workdays import Workdays

TEAM = -2  # in place of a crew: several share the site
MOST_STEPS = 64  # in one move


class OptionTables(NamedTuple):
    site: np.ndarray
    first_option: np.ndarray  # (sites + 1,)
    mandatory: np.ndarray
    days: np.ndarray  # rule 3
    windows: Spans
    rivals: Lists  # the options that it cannot be cut with: its neighbours, and its site's other patterns
    corridors: Lists  # the sites that it waits for
    dependents: Lists  # the options that wait for its site
    adjoining: Lists  # by node of rule 21: its neighbours, with their hectares
    room_ha: np.ndarray  # by node: what may join it. Empty if the case has no such rule
    lag: int
    horizon: int


class Crews(NamedTuple):
    """Rules 11 and 15."""

    output: np.ndarray  # by crew: work a calendar day, on average
    day_output: np.ndarray  # work on each of its working days
    workdays: Workdays
    rate: np.ndarray  # work an hour
    price: np.ndarray  # money/m³
    home: np.ndarray  # a stop, or NOWHERE
    away: Spans
    cap: np.ndarray  # (crews, methods) m³
    volume: np.ndarray  # by option
    effort: np.ndarray
    method: np.ndarray
    least_days: np.ndarray
    pinned_start: np.ndarray  # or NONE
    pinned_after: np.ndarray
    pinned_crew: np.ndarray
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
    by_bucket: np.ndarray  # (options, buckets) beside its wood's flows
    wood: Lists  # by option: the estimate's nodes for the first bucket, with m³
    change_costs: np.ndarray  # (options, days), or empty with no last plan
    period_starts: np.ndarray
    period_of_day: np.ndarray
    rows: Lists  # by option: those that it uses whenever it is cut
    paced_rows: np.ndarray  # (rules, periods) or NONE
    paced_amounts: np.ndarray  # (rules, options)
    limits: np.ndarray  # by row


class Draws(NamedTuple):
    """What the moves draw from."""

    kinds: np.ndarray  # of move, each as often as it is to be drawn
    newcomers: np.ndarray  # options, likewise
    is_candidate: np.ndarray
    mandatory: np.ndarray  # options
    alike: np.ndarray  # (options, some) candidates with about the same wood
    near: np.ndarray  # (options, some) candidates that are a short move away
    last_starts: np.ndarray  # by option, in the last plan
    last_crews: np.ndarray
    last_options: np.ndarray  # that it cut


class Instance(NamedTuple):
    options: OptionTables
    crews: Crews
    values: Values
    draws: Draws


class CrewRoutes(NamedTuple):
    """Each crew's sites in order. The second half of each table is as it was before the present move."""

    options: np.ndarray  # (2, crews, most jobs)
    volumes: np.ndarray  # the crew's part of each
    length: np.ndarray  # (2, crews)
    burden: Logged  # by crew: its pay and its moves. The crews in its log are those whose routes have changed
    scratch: np.ndarray  # by crew or by method
    needed: np.ndarray  # by place in the route that is being dated: the job's working days


NOW, BEFORE = 0, 1


class Jobs(NamedTuple):
    start: Logged  # by option. Every site whose days or crew change is in its log
    days: Logged
    crew: Logged  # NONE if it has none, or TEAM
    routes: CrewRoutes
    cut: np.ndarray  # the first `size[0]` are the sites that are cut
    place: np.ndarray  # by option, in that list
    size: np.ndarray
    clearing: np.ndarray  # (2, nodes) scratch, for rule 21

    @staticmethod
    def none(options: OptionTables, crews: Crews) -> Jobs:
        count, crew_count = len(options.site), len(crews.output)
        shape = 2, crew_count, min(count, options.horizon) + MOST_STEPS
        routes = CrewRoutes(
            options=np.zeros(shape, np.int64),
            volumes=np.zeros(shape),
            length=np.zeros(shape[:2], np.int64),
            burden=Logged.of(np.zeros(crew_count)),
            scratch=np.zeros(max(crews.cap.shape)),
            needed=np.zeros(shape[2], np.int64),
        )
        start, days, crew = map(Logged.of, (ints([NOT_CUT] * count), options.days, ints([NONE] * count)))
        clearing = np.zeros((2, len(options.room_ha)), np.int64)
        return Jobs(start, days, crew, routes, ints([0] * count), ints([0] * count), ints([0]), clearing)


class Penalties(NamedTuple):
    """By row: what one more unit of its use costs. That is its price at the limit, and bends away on either side."""

    price: np.ndarray  # nil for a row on flows, whose price is paid on the arcs
    bend: np.ndarray  # the rise for each unit over the limit
    most_fall: np.ndarray
    most_rise: np.ndarray


class SearchState(NamedTuple):
    jobs: Jobs
    use: Logged  # by row
    arc_use: Lists  # by arc of the flow: the priced rows that a m³ there uses
    penalties: Penalties
    bonus: np.ndarray  # by option, for being cut
    flow: Flow
