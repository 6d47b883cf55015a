"""Pricing the room that two rows both count in their limits, though it can be used only once.

Whatever a plan does, so much of the two limits stays unused. In the relaxation that falls to the cheaper row.
"""

from __future__ import annotations

import numpy as np

from ...compiling.compiled import kernel
from ..worth.smooth import second_share, smooth_max


@kernel
def unused_room(shared: np.ndarray, prices: np.ndarray, width: float) -> tuple[float, np.ndarray]:
    """Its value, which is never above nil, and how much falls to each row. `shared` is by the first of the two rows."""
    value, use = 0.0, np.zeros(len(prices))
    for row in range(len(shared)):
        if shared[row] > 0:
            value += shared[row] * smooth_max(-prices[row], -prices[row + 1], width)
            of_next = shared[row] * second_share(-prices[row], -prices[row + 1], width)
            use[row] += shared[row] - of_next
            use[row + 1] += of_next
    return value, use
