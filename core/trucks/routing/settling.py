"""What comes before and after annealing: timing the shifts anew, placing waiting loads, and starting in the morning."""

from __future__ import annotations

import numpy as np

from ...case.parsing.times import DAY_MINUTES
from ...compiling.compiled import kernel
from ..gates import NEVER
from .recreate import insert
from .state import RoutingState, end_move, touch
from .tables import RoutingTask
from .timing import adopt, book_shift, dissolve, drive_from, free_hours, measure


@kernel
def time_anew(task: RoutingTask, state: RoutingState, working: np.ndarray) -> None:
    """For shifts whose loads may have changed since they were timed. Each sheds its least worthy loads until it fits.

    All the old bookings are made first, so that no shift takes the bay of one that has not changed.
    """
    shifts, draft = state.now, state.draft
    for duty in working:
        book_shift(task, shifts, duty, 1)
    for duty in working:
        touch(state, duty)
        dissolve(task, shifts, duty, draft)
        while not adopt(task, shifts, duty, draft, shifts.start[duty]):
            draft.size[0] -= 1
            least = 0
            for slot in range(1, draft.size[0] + 1):
                if task.loads.worth[draft.loads[slot]] < task.loads.worth[draft.loads[least]]:
                    least = slot
            for slot in range(least, draft.size[0]):
                draft.loads[slot] = draft.loads[slot + 1]
        end_move(task, state, True)


@kernel
def place(task: RoutingTask, state: RoutingState, waiting: np.ndarray, sample: int) -> None:
    """These loads in turn, each where it costs least."""
    for load in waiting:
        insert(task, state, load, task.loads.worth[load], sample, 0.0)
        end_move(task, state, True)


@kernel
def give_to_first_shift(task: RoutingTask, state: RoutingState, lone_seconds: np.ndarray) -> None:
    """For second shifts whose truck has no first on that day. Each becomes the first, if it then takes no longer."""
    shifts, draft = state.now, state.draft
    for duty in lone_seconds:
        first = task.duties.previous[duty]
        touch(state, duty)
        touch(state, first)
        dissolve(task, shifts, duty, draft)
        fits = adopt(task, shifts, first, draft, shifts.start[duty])
        end_move(task, state, fits and shifts.end[first] - shifts.start[first] <= shifts.end[duty] - shifts.start[duty])


@kernel
def start_as_usual(task: RoutingTask, state: RoutingState, working: np.ndarray, wishes: np.ndarray) -> None:
    """Move each of these shifts as near to its wish as it can start without taking longer."""
    shifts, draft = state.now, state.draft
    for at in range(len(working)):
        duty = working[at]
        start, length = shifts.start[duty], shifts.end[duty] - shifts.start[duty]
        dissolve(task, shifts, duty, draft)
        measure(task, duty, draft)
        first_start, last_start, last_end = free_hours(task, shifts, duty)
        for turn in range(2 * min(abs(start - wishes[at]), DAY_MINUTES)):
            tried = wishes[at] + (turn // 2 if turn % 2 else -(turn // 2))
            if first_start <= tried <= last_start:
                end = drive_from(task, draft, tried, last_end)
                if end != NEVER and end - tried <= length:
                    start = tried
                    break
        adopt(task, shifts, duty, draft, start)
