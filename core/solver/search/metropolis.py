"""The annealing's inner loop: draw a move, make it, value it, and keep it or take it back."""

from __future__ import annotations

import math

import numpy as np

from ...compiling.compiled import inner, kernel
from ..model.arrays import NONE, TINY
from ..model.calendar import NOT_CUT
from .jobs import settle_jobs
from .min_cost_flow import rebalance, settle_flow
from .moves import DRAWN, DRAWS, STEPS, Move, complete, make, propose, step
from .state import Crews, Instance, Jobs, OptionTables, Penalties, SearchState, Values
from .tables import Lists, Logged, add, settle

TRIED, LEGAL, ROUTED, KEPT, GAINED = range(5)  # the columns of the tally, by kind of move


@kernel
def run_moves(
    instance: Instance, state: SearchState, move: Move, luck: np.ndarray, heat: float, tally: np.ndarray
) -> None:
    """One move for each row of `luck`, which has one number more than a move draws."""
    for turn in range(len(luck)):
        for number in range(DRAWS):
            move.luck[number] = luck[turn, number]
        move.counts[STEPS] = move.counts[DRAWN] = 0
        kind = propose(instance.options, instance.draws, state.jobs, move)
        complete(instance.options, state.jobs.start.values, move)
        tally[kind, TRIED] += 1
        least_gain = heat * math.log(1 - luck[turn, DRAWS])
        is_legal = make(instance.options, instance.crews, state.jobs, move)
        settle_jobs(state.jobs, is_legal and _pays(instance.values, state, least_gain, tally[kind]))


@kernel
def take_steps(options: OptionTables, crews: Crews, jobs: Jobs, move: Move, steps: np.ndarray) -> None:
    """Each row of (option, day, crew) adds a site or drops one, if that is legal and not done already."""
    for row in range(len(steps)):
        if (jobs.start.values[steps[row, 0]] == NOT_CUT) != (steps[row, 1] == NOT_CUT):
            move.counts[STEPS] = 0
            step(move, steps[row, 0], steps[row, 1], steps[row, 2])
            settle_jobs(jobs, make(options, crews, jobs, move))


@inner
def _pays(values: Values, state: SearchState, least_gain: float, tally: np.ndarray) -> bool:
    """Whether the move that was made gains more than `least_gain`. If so, the rows' use and the flow follow it."""
    jobs, burden = state.jobs, state.jobs.routes.burden
    tally[LEGAL] += 1
    gain = 0.0
    for at in range(burden.size[0]):
        gain += burden.before[burden.changed[at]] - burden.values[burden.changed[at]]
    for stage in range(2):  # the wood is booked only once the move has a chance
        for at in range(2 * jobs.start.size[0]):
            option, is_new = jobs.start.changed[at // 2], at % 2 == 1
            start, days = jobs.start.values[option], jobs.days.values[option]
            if start == jobs.start.before[option] and days == jobs.days.before[option]:
                continue
            if not is_new:
                start, days = jobs.start.before[option], jobs.days.before[option]
            sign = 1.0 if is_new else -1.0
            if start != NOT_CUT and stage == 0:
                gain += sign * (
                    state.bonus[option] + _worth_of_cut(values, state.flow.worth.values, option, start, days)
                )
                _use_rows(values, state.use, option, start, days, sign)
            elif start != NOT_CUT:
                _supply_wood(values, state.flow.excess, option, start, days, sign)
        if stage == 0:
            gain -= _change_of_penalties(values.limits, state.use, state.penalties, 0)
        if gain <= least_gain + TINY:
            settle(state.use, False)
            return False
    tally[ROUTED] += 1
    gain -= rebalance(state.flow, gain - least_gain)
    if gain > least_gain:
        on_harvest = state.use.size[0]
        _use_arcs(state.arc_use, state.flow.room, state.use)
        gain -= _change_of_penalties(values.limits, state.use, state.penalties, on_harvest)
    pays = gain > least_gain + TINY
    settle_flow(state.flow, pays)
    settle(state.use, pays)
    if pays:
        tally[KEPT] += 1
        tally[GAINED] += max(gain, 0.0)
    return pays


@inner
def _part_within(edges: np.ndarray, span: int, start: int, days: int) -> float:
    return float(min(edges[span + 1], start + days) - max(edges[span], start)) / days


@inner
def _worth_of_cut(values: Values, worth: np.ndarray, option: int, start: int, days: int) -> float:
    """With its wood at what the flow's nodes are worth now."""
    wood, total = values.wood, 0.0
    if len(values.change_costs):
        total -= values.change_costs[option, start]
    for bucket in range(values.bucket_of_day[start], values.bucket_of_day[start + days - 1] + 1):
        earned = values.by_bucket[option, bucket]
        for lot in range(wood.first[option], wood.first[option + 1]):
            earned += wood.amounts[lot] * worth[wood.items[lot] + bucket]
        total += earned * _part_within(values.bucket_starts, bucket, start, days)
    return float(total)


@inner
def _supply_wood(values: Values, excess: Logged, option: int, start: int, days: int, sign: float) -> None:
    wood = values.wood
    for lot in range(wood.first[option], wood.first[option + 1]):
        for bucket in range(values.bucket_of_day[start], values.bucket_of_day[start + days - 1] + 1):
            part = _part_within(values.bucket_starts, bucket, start, days)
            add(excess, wood.items[lot] + bucket, sign * part * wood.amounts[lot])


@inner
def _use_rows(values: Values, use: Logged, option: int, start: int, days: int, sign: float) -> None:
    for at in range(values.rows.first[option], values.rows.first[option + 1]):
        add(use, values.rows.items[at], sign * values.rows.amounts[at])
    for rule in range(len(values.paced_rows)):
        for period in range(values.period_of_day[start], values.period_of_day[start + days - 1] + 1):
            if values.paced_rows[rule, period] != NONE:
                part = _part_within(values.period_starts, period, start, days)
                add(use, values.paced_rows[rule, period], sign * part * values.paced_amounts[rule, option])


@inner
def _use_arcs(arc_use: Lists, room: Logged, use: Logged) -> None:
    """An arc's flow is the room of its twin, so that is where its rows are listed."""
    for at in range(room.size[0]):
        arc = room.changed[at]
        for entry in range(arc_use.first[arc], arc_use.first[arc + 1]):
            add(use, arc_use.items[entry], (room.values[arc] - room.before[arc]) * arc_use.amounts[entry])


@inner
def _change_of_penalties(limits: np.ndarray, use: Logged, penalties: Penalties, first: int) -> float:
    """Of the rows from that place in the log on."""
    change = 0.0
    for at in range(first, use.size[0]):
        row = use.changed[at]
        change += _penalty(penalties, row, use.values[row] - limits[row])
        change -= _penalty(penalties, row, use.before[row] - limits[row])
    return change


@inner
def _penalty(penalties: Penalties, row: int, excess: float) -> float:
    rise = min(max(penalties.bend[row] * excess, -penalties.most_fall[row]), penalties.most_rise[row])
    return float((penalties.price[row] + rise) * excess - rise * rise / (2 * penalties.bend[row]))
