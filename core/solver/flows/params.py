"""The tuning of the flows. Money is in typical prices of a m³."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class FlowParams:
    """A *departure* is a cell with one of the periods in which it may leave."""

    most_lot_periods: int = 1_000_000  # lots times periods; with more, each assortment merges the periods it can
    few_departures: int = 1_500  # with no more, the LP needs no better prices than it is given
    most_exact_departures: int = 20_000  # with more, the method of multipliers has the last word
    passes: int = 40  # of that method over all the wood
    least_passes: int = 12  # when time is short, or the LP follows
    overrun: float = 15.0  # seconds past the deadline, at most, for those passes
    tie_margin: float = 5e-3  # the ways that lose no more at the flows' prices may serve to even the trucks' load
    most_evened_departures: int = 40_000  # of the largest parts of the wood, which may move for that
    evening_seconds: float = 1.6  # that so many take
