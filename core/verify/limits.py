"""Rechecks the limits of rule 4, each in its own measure and on its own days."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..case.model import Limit, Measure, Site
from .comparing import TENTHS
from .ledger import M3, Ledger
from .stands import hectares, standing_m3

_HECTARES, _HUNDREDTHS = 0.001, 0.01  # by which a limit on the area may be passed, and its stated figures be off


def slack(limit: Limit) -> float:
    """By which it may be passed."""
    return _HECTARES if limit.measure is Measure.AREA else M3


def use_by_site(limit: Limit, row: int, site: Site) -> float:
    """By what is left of the site, whatever the days. `site` has the pattern that is cut."""
    if limit.measure is Measure.LOGS:
        amount = sum(site.yields.values())
    elif limit.measure is Measure.STANDING:
        amount = standing_m3(site) * site.share_left
    else:
        amount = hectares(site) * site.share_left
    return amount * limit.shares.get((row, site.pattern), 1.0)


def share_counted(limit: Limit, start: int, end: int) -> float:
    """Of work at an even pace from `start` to `end`: the share that falls in the limit's days."""
    if limit.during is None:
        return 1.0
    days = {day for first, last in limit.during for day in range(max(first, start), min(last, end) + 1)}
    return len(days) / max(1, end - start + 1)


def _used(ledger: Ledger, limit: Limit) -> float:
    return sum(
        use_by_site(limit, row, ledger.case.sites[row]) * share_counted(limit, *ledger.dates[row])
        for row in ledger.dates.keys() & limit.sites
    )


def allowable_cut(ledger: Ledger) -> Iterator[str]:
    """The limits, and their rows in plan_limits."""
    rows = ledger.plan["plan_limits"]
    stated = rows.loc[rows["kind"] == "limit", ["name", "used", "available"]].to_numpy().tolist()
    for limit in ledger.case.limits:
        used = _used(ledger, limit)
        if used > limit.most + slack(limit):
            yield f"the limit for {limit.label} is exceeded"
        rounding = _HUNDREDTHS if limit.measure is Measure.AREA else TENTHS
        expected = used, limit.most
        if not any(name == limit.label and np.allclose(figures, expected, 0, rounding) for name, *figures in stated):
            yield f"plan_limits is wrong for {limit.label}"
