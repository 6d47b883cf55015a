"""Rule 21 for the compiled search."""

from __future__ import annotations

import numpy as np

from ...compiling.compiled import inner
from ..model.calendar import NOT_CUT
from .tables import Lists

MEMBERS, IS_MEMBER = 0, 1  # the lines of the scratch table


@inner
def fits_its_clearing(
    adjoining: Lists, room_ha: np.ndarray, first_option: np.ndarray, start: np.ndarray, scratch: np.ndarray, site: int
) -> bool:
    """By a breadth-first search from a site that is cut. `adjoining` has each neighbour's hectares as its amount."""
    room, count, done = room_ha[site], 1, 0
    scratch[MEMBERS, 0], scratch[IS_MEMBER, site] = site, 1
    while done < count and room >= 0:
        node = scratch[MEMBERS, done]
        done += 1
        for at in range(adjoining.first[node], adjoining.first[node + 1]):
            other = adjoining.items[at]
            is_open = other >= len(first_option) - 1  # beyond the sites
            if not is_open:
                for option in range(first_option[other], first_option[other + 1]):
                    is_open = is_open or start[option] != NOT_CUT
            if is_open and not scratch[IS_MEMBER, other]:
                scratch[MEMBERS, count], scratch[IS_MEMBER, other] = other, 1
                count += 1
                room -= adjoining.amounts[at]
    for at in range(count):
        scratch[IS_MEMBER, scratch[MEMBERS, at]] = 0
    return bool(room >= 0)
