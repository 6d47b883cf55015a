"""A maximum with its corner rounded off, from which the whole of the pricing is built.

It equals the maximum where the two values differ by more than `width`, and lies at most `width / 4` above it
elsewhere. It is convex, never falls as a value rises, and has a continuous slope. So a bound that is made of such
maxima is still a bound, and a quasi-Newton method can minimise it. Either value may be -inf, or both.
"""

from __future__ import annotations

from ...compiling.compiled import inner

SHARP = 1e-12  # a width that leaves the maximum as it is


@inner
def smooth_max(first: float, second: float, width: float) -> float:
    overlap = width - abs(second - first)
    overlap = overlap if overlap > 0 else 0.0
    return (first if first > second else second) + overlap * overlap * (0.25 / width)


@inner
def second_share(first: float, second: float, width: float) -> float:
    """The slope of `smooth_max` in its second value: the share that takes this choice rather than the first."""
    share = 0.5 + (second - first) * (0.5 / width)
    share = share if share > 0 else 0.0
    return share if share < 1 else 1.0
