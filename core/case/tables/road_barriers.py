"""The barriers in the roads' field `blocked_m`, as gaps in their lines."""

from __future__ import annotations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import substring

from ...text import tr
from ..parsing import cells
from ..parsing.rows import ParsedRows

# A gap reaches this much farther than snap_m to each side. So it is never closed again, while a side road that began
# at least this far from the barrier still joins its own side.
_BEYOND_SNAP_M = 1.0
_LENGTH_SLACK = 1.001  # the plane's lengths differ a little from those on the ground


def cut_at_barriers(rows: ParsedRows, shapes: np.ndarray, snap_m: float) -> None:
    """In `shapes`, take out each barrier. The road on either side of it stays in use."""
    reach = snap_m + _BEYOND_SNAP_M
    cut = []
    for row, written in enumerate(rows["blocked_m"]):
        if not written or shapes[row] is None:
            continue
        try:
            barriers = sorted(cells.number(text, rows.habits) for text in written)
        except cells.BadCell as error:
            rows.error(error.message, error.remedy, row, "blocked_m")
            continue
        length = shapes[row].length
        if barriers[0] < 0 or barriers[-1] > length * _LENGTH_SLACK + reach:
            remedy = tr("Type a number from {low} to {high}.", low=0, high=int(length))
            rows.error(tr("“{value}” is out of range.", value="; ".join(written)), remedy, row, "blocked_m")
            continue
        shapes[row] = _between(shapes[row], [min(metres, length) for metres in barriers], reach)
        cut.append(row)
    if cut:
        message = tr("{count} road(s) are cut by a barrier that no truck can pass, such as a block.", count=len(cut))
        remedy = tr("If trucks can pass them all, add barrier:yes to road_classes.")
        rows.warn(message, remedy, cut[0], "blocked_m")


def _between(road: BaseGeometry, barriers: list[float], reach: float) -> BaseGeometry | None:
    """What is left of a road, whose parts count as laid end to end."""
    starts = [0.0, *(metres + reach for metres in barriers)]
    ends = [*(metres - reach for metres in barriers), road.length]
    pieces = []
    passed = 0.0
    for part in shapely.get_parts(shapely.get_parts(road)):
        for start, end in zip(starts, ends):
            first, last = max(start - passed, 0), min(end - passed, part.length)
            if first < last:
                pieces.append(substring(part, first, last))
        passed += part.length
    return shapely.MultiLineString(pieces) if pieces else None
