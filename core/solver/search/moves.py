"""The moves. Each is a short list of *steps*, which put a site on a day with a crew, or leave it out.

A move is drawn blindly, from a row of random numbers. Most are then refused.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...compiling.compiled import inner
from ..model.arrays import NONE
from ..model.calendar import NOT_CUT
from .clearings import fits_its_clearing
from .jobs import cut_option, date_route, lift, obeys_others, put, roads_ready, slot_for
from .state import MOST_STEPS, NOW, TEAM, Crews, Draws, Jobs, OptionTables
from .tables import Lists, Spans, ints

KINDS = (
    *("shift", "relocate", "swap", "replace", "replace_alike", "repattern", "add", "drop"),
    *("hand_over", "join", "cross", "restore"),
)
SHIFT, RELOCATE, SWAP, REPLACE, REPLACE_ALIKE, REPATTERN, ADD, DROP, HAND_OVER, JOIN, CROSS, RESTORE = range(len(KINDS))
DRAWS = 12  # random numbers that one move may use; then they repeat
_LONGEST_SHIFT = 40  # days
_TEAM_CHANCE = 0.02  # that a missing mandatory site is offered to several crews


class Move(NamedTuple):
    option: np.ndarray  # by step
    day: np.ndarray  # NOT_CUT leaves it out
    crew: np.ndarray
    counts: np.ndarray  # of the steps, and of the random numbers drawn
    luck: np.ndarray  # (DRAWS,) between 0 and 1
    crews: int  # to draw from

    @staticmethod
    def empty(crews: int) -> Move:
        option, day, crew = np.zeros((3, MOST_STEPS), np.int64)
        return Move(option, day, crew, ints([0, 0]), np.zeros(DRAWS), crews)


STEPS, DRAWN = 0, 1


@inner
def chance(move: Move) -> float:
    move.counts[DRAWN] += 1
    return float(move.luck[move.counts[DRAWN] % DRAWS])


@inner
def draw(move: Move, count: int) -> int:
    return int(chance(move) * count)


@inner
def step(move: Move, option: int, day: int, crew: int) -> None:
    """A site's first step in a move is the one that counts."""
    count = move.counts[STEPS]
    for at in range(count):
        if move.option[at] == option:
            return
    if count < MOST_STEPS and option != NONE:
        move.option[count], move.day[count], move.crew[count] = option, day, crew
        move.counts[STEPS] += 1


@inner
def _any_crew(move: Move) -> int:
    return draw(move, move.crews) if move.crews else NONE


@inner
def _any_day(windows: Spans, days: np.ndarray, move: Move, option: int) -> int:
    if windows.first[option] == windows.first[option + 1]:
        return 0
    window = windows.first[option] + draw(move, windows.first[option + 1] - windows.first[option])
    spare = windows.afters[window] - windows.starts[window] - days[option]
    return int(windows.starts[window] + draw(move, max(spare, 0) + 1))


@inner
def _job_near(jobs: Jobs, crew: int, day: int) -> int:
    """The crew's first job that is not half done on that day, or NONE."""
    slot = slot_for(jobs, crew, day)
    return int(jobs.routes.options[NOW, crew, slot]) if slot < jobs.routes.length[NOW, crew] else NONE


@inner
def _in_place_of(usual_days: np.ndarray, jobs: Jobs, move: Move, option: int, other: int) -> None:
    """With the other's crew, and with its first day or its last."""
    day, crew = jobs.start.values[other], jobs.crew.values[other]
    days = max(1, round(usual_days[option] * jobs.days.values[other] / usual_days[other]))
    if chance(move) < 0.5 and (crew < 0 or days < jobs.days.values[other]):
        day += jobs.days.values[other] - days
    step(move, option, max(day, 0), crew)


@inner
def propose(options: OptionTables, draws: Draws, jobs: Jobs, move: Move) -> int:
    """Write the steps of a random move, and give its kind."""
    start, days, crews = jobs.start.values, jobs.days.values, jobs.crew.values
    kind = draws.kinds[draw(move, len(draws.kinds))] if jobs.size[0] else ADD
    one = jobs.cut[draw(move, jobs.size[0])]
    newcomer = draws.newcomers[draw(move, len(draws.newcomers))]
    partner = NONE  # a site that takes the place of `one`, and gives it its own if it has any
    if kind == SHIFT:
        shift = int(_LONGEST_SHIFT ** chance(move))
        step(move, one, max(0, start[one] + (shift if chance(move) < 0.5 else -shift)), crews[one])
    elif kind == RELOCATE:
        step(move, one, _any_day(options.windows, options.days, move, one), _any_crew(move))
    elif kind == SWAP:
        partner = jobs.cut[draw(move, jobs.size[0])]
    elif kind == REPLACE:
        partner = newcomer
    elif kind == REPLACE_ALIKE:
        partner = draws.alike[one, draw(move, draws.alike.shape[1])]
    elif kind == REPATTERN:
        site, first_option = options.site[one], options.first_option
        partner = first_option[site] + draw(move, first_option[site + 1] - first_option[site])
    elif kind == ADD:
        _add(options, draws.mandatory, jobs, move, newcomer, one)
    elif kind == DROP:
        step(move, one, NOT_CUT, NONE)
    elif kind == HAND_OVER:
        crew = _any_crew(move)
        other = _job_near(jobs, crew, start[one])
        if other != NONE and start[other] < start[one] + days[one] // 2:
            step(move, other, start[other], crews[one])
        step(move, one, start[one], crew)
    elif kind == JOIN:
        _join(draws.near, jobs, move, one)
    elif kind == CROSS:
        _cross(draws.near, jobs, move, one)
    else:
        _restore(draws, jobs, move, one)
    if partner != NONE and partner != one and draws.is_candidate[partner]:
        _in_place_of(options.days, jobs, move, partner, one)
        if start[partner] == NOT_CUT:
            step(move, one, NOT_CUT, NONE)
        else:
            _in_place_of(options.days, jobs, move, one, partner)
    return int(kind)


@inner
def _add(options: OptionTables, mandatory: np.ndarray, jobs: Jobs, move: Move, option: int, one: int) -> None:
    """A mandatory site that is missing comes before any other. Some job may make way for it."""
    crew = _any_crew(move)
    if len(mandatory):
        must = mandatory[draw(move, len(mandatory))]
        option = must if cut_option(options.first_option, jobs.start.values, options.site[must]) == NONE else option
    day = _any_day(options.windows, options.days, move, option)
    step(
        move, option, day, TEAM if options.mandatory[option] and crew != NONE and chance(move) < _TEAM_CHANCE else crew
    )
    if not jobs.size[0] or chance(move) < 0.5:
        return
    if crew == NONE or chance(move) < 0.5:
        step(move, one, NOT_CUT, NONE)
        return
    for slot in range(jobs.routes.length[NOW, crew]):
        other = jobs.routes.options[NOW, crew, slot]
        if -jobs.days.values[other] < jobs.start.values[other] - day < options.days[option]:
            step(move, other, NOT_CUT, NONE)


@inner
def _join(near: np.ndarray, jobs: Jobs, move: Move, one: int) -> None:
    """A site nearby comes next after this one, or just before it. The job that did so may take its place."""
    crew, start = jobs.crew.values[one], jobs.start.values
    option = near[one, draw(move, near.shape[1])]
    if crew < 0 or option == one:
        return
    slot = slot_for(jobs, crew, start[one]) + (1 if chance(move) < 0.5 else -1)
    day = start[one] + jobs.days.values[one] if slot > slot_for(jobs, crew, start[one]) else start[one]
    if 0 <= slot < jobs.routes.length[NOW, crew] and chance(move) < 0.7:
        other = jobs.routes.options[NOW, crew, slot]
        day = min(day, start[other])
        if other != option:
            step(move, other, start[option], jobs.crew.values[option])
    step(move, option, day, crew)


@inner
def _cross(near: np.ndarray, jobs: Jobs, move: Move, one: int) -> None:
    """This site comes to lead to one nearby: two crews exchange the rest of their jobs (2-opt*), or one turns back."""
    routes, crew = jobs.routes, jobs.crew.values[one]
    option = near[one, draw(move, near.shape[1])]
    other_crew = jobs.crew.values[option]
    if crew < 0 or other_crew < 0:
        return
    if crew == other_crew:
        _reverse(
            jobs,
            move,
            crew,
            slot_for(jobs, crew, jobs.start.values[one]),
            slot_for(jobs, crew, jobs.start.values[option]),
        )
        return
    for giver, taker, day in (
        (crew, other_crew, jobs.start.values[one] + jobs.days.values[one]),
        (other_crew, crew, jobs.start.values[option]),
    ):
        for slot in range(routes.length[NOW, giver] - 1, slot_for(jobs, giver, day) - 1, -1):
            job = routes.options[NOW, giver, slot]
            step(move, job, jobs.start.values[job], taker)


@inner
def _reverse(jobs: Jobs, move: Move, crew: int, one: int, other: int) -> None:
    """The jobs between two places in a route, with one of those, are done in the opposite order (2-opt)."""
    route, start, days = jobs.routes.options[NOW, crew], jobs.start.values, jobs.days.values
    first, last = (one + 1, other) if one < other else (other, one - 1)
    for slot in range(first, last + 1 if last - first < MOST_STEPS else 0):
        mirrored = start[route[first]] + start[route[last]] + days[route[last]] - start[route[slot]]
        step(move, route[slot], mirrored - days[route[slot]], crew)


@inner
def _restore(draws: Draws, jobs: Jobs, move: Move, one: int) -> None:
    """A site goes back to where the last plan had it, and so may what has taken its place."""
    last_crew = draws.last_crews
    option = draws.last_options[draw(move, len(draws.last_options))]
    day, crew = draws.last_starts[option], last_crew[option]
    if jobs.start.values[option] != day or jobs.crew.values[option] != crew:
        step(move, option, day, crew)
        other = one if crew == NONE else _job_near(jobs, crew, day)
        if other != NONE and chance(move) < 0.7:
            step(move, other, draws.last_starts[other], last_crew[other])


@inner
def complete(options: OptionTables, start: np.ndarray, move: Move) -> None:
    """A site that comes turns its rivals out and brings its corridors. The last to go may take its corridor along."""
    at = 0
    while at < move.counts[STEPS]:
        option, day = move.option[at], move.day[at]
        at += 1
        comes = start[option] == NOT_CUT and day != NOT_CUT
        goes = start[option] != NOT_CUT and day == NOT_CUT
        for entry in range(options.rivals.first[option], options.rivals.first[option + 1] if comes else 0):
            if start[options.rivals.items[entry]] != NOT_CUT:
                step(move, options.rivals.items[entry], NOT_CUT, NONE)
        for entry in range(options.corridors.first[option], options.corridors.first[option + 1]):
            site = options.corridors.items[entry]
            corridor = cut_option(options.first_option, start, site)
            if comes and corridor == NONE:
                corridor = options.first_option[site] + draw(
                    move, options.first_option[site + 1] - options.first_option[site]
                )
                latest = max(day - options.lag - options.days[corridor], 0)
                step(
                    move,
                    corridor,
                    min(_any_day(options.windows, options.days, move, corridor), latest),
                    _any_crew(move),
                )
            elif (
                goes and corridor != NONE and _is_last_user(options.dependents, start, corridor) and chance(move) < 0.7
            ):
                step(move, corridor, NOT_CUT, NONE)
        for entry in range(options.dependents.first[option], options.dependents.first[option + 1] if goes else 0):
            if start[options.dependents.items[entry]] != NOT_CUT and move.counts[STEPS] == at:
                step(move, options.dependents.items[entry], NOT_CUT, NONE)


@inner
def _is_last_user(dependents: Lists, start: np.ndarray, corridor: int) -> bool:
    users = 0
    for entry in range(dependents.first[corridor], dependents.first[corridor + 1]):
        users += start[dependents.items[entry]] != NOT_CUT
    return users == 1


@inner
def make(options: OptionTables, crews: Crews, jobs: Jobs, move: Move) -> bool:
    """Carry the steps out, the last one first. False if the jobs then break a rule that is no row."""
    for at in range(move.counts[STEPS]):
        if jobs.start.values[move.option[at]] != NOT_CUT:
            lift(jobs, move.option[at])
    for at in range(move.counts[STEPS] - 1, -1, -1):
        option, day, crew = move.option[at], move.day[at], move.crew[at]
        if day == NOT_CUT:
            continue
        as_team = False
        if len(crews.output) and crews.pinned_crew[option] != NONE:
            crew = crews.pinned_crew[option]
        elif len(crews.output):
            was_left_out = options.mandatory[option] and jobs.start.before[option] == NOT_CUT
            as_team = crews.needs_team[option] or (was_left_out and crew == TEAM)
            crew = crew if crew >= 0 else _any_crew(move)
        ready = roads_ready(options, jobs.start.values, jobs.days.values, option)
        day = max(day, ready) if ready < options.horizon else day
        if not put(options, crews, jobs, option, day, crew, as_team):
            return False
    earlier = chance(move) < 0.5
    for at in range(jobs.routes.burden.size[0]):
        if not date_route(options.windows, crews, jobs, jobs.routes.burden.changed[at], earlier):
            return False
    for at in range(jobs.start.size[0]):
        if not obeys_others(options, jobs.start, jobs.days.values, jobs.start.changed[at]):
            return False
    for at in range(jobs.start.size[0] if len(options.room_ha) else 0):
        option, start = jobs.start.changed[at], jobs.start.values
        comes = start[option] != NOT_CUT and jobs.start.before[option] == NOT_CUT
        site = options.site[option]
        if comes and not fits_its_clearing(
            options.adjoining, options.room_ha, options.first_option, start, jobs.clearing, site
        ):
            return False
    return jobs.start.size[0] > 0
