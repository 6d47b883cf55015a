"""The tuning of the bound. None of it changes whether a bound is true."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class BoundParams:
    first_width: float = 0.05  # of the smoothing, in typical prices of a m³
    warm_width: float = 0.005  # the same, when starting from known prices
    narrowing: float = 0.4  # the factor on the width
    rough_patience: float = 0.15  # it is narrowed when a few steps gain less than this share of the blur
    fine_patience: float = 0.01  # the same, where steps are cheap or the search has its prices
    fair_blur: float = 2e-3  # of the bound; with less, the prices will do for the search
    last_blur: float = 0.005  # of the gap; with less, the prices are final
    spare_sites: float = 1.5  # in play, for each one that is nearly worth cutting
    ease: float = 10.0  # how much further rival rows' prices move together than alone
    slice_work: float = 5e8  # in one call of `tighten`, as `Pricing.work` counts it
    few_sites: int = 700  # with no more, the choice of whole sites is worth a MIP
    branches: tuple[int, ...] = (1, 300, 1_000)  # in each such MIP
    worthwhile: float = 0.02  # the share of the gap that a MIP must close, for the next to be tried
    share_over_caps: float = 0.05  # of the fractional harvest; with less, the caps are not tried
    crew_price_steps: int = 3  # the crews' own prices are rounded down to so many above the lowest
