"""A plan's figures, as the tables show them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ..core.plan.tables import Plan

Rows = Iterator[tuple]  # a table, with its headings first
SPREAD = (("least", np.min), ("median", np.median), ("most", np.max))


def million(value: float | None) -> str:
    if value is None:
        return "no plan"
    decimals = next((count for under, count in ((1e6, 4), (1e7, 3), (1e9, 2)) if value < under), 1)
    return f"{value / 1e6:,.{decimals}f}"


def shown(value: float, pattern: str) -> str:
    """Blank for a figure that the plan lacks."""
    return "" if np.isnan(value) else format(value, pattern)


def when(seconds: float | None) -> str:
    return "never" if seconds is None else f"{seconds:.1f}"


def volumes(by_priority: Iterable[float]) -> str:
    return "; ".join(f"{volume:,.0f}" for volume in by_priority)


def by_priority(plan: Plan, figure: str = "delivered") -> tuple[float, ...]:
    """The m³ `delivered`, or the `target`, from the highest priority down."""
    return tuple(plan.number(key) for key in plan.summary if key.startswith("priority_") and key.endswith(figure))


def unfilled_m3(plan: Plan) -> float:
    """What the priority orders lack, whether or not any plan could fill them."""
    if not plan.number("short_priorities") > 0:
        return 0.0
    orders = plan["plan_orders"].query("priority > 0")
    return float((orders["volume"] - orders["delivered"]).clip(lower=0).sum())


def shortage(plan: Plan) -> str:
    """With a note if the plan warns that a priority might get more."""
    warns = any(problem.field == "priority" for problem in plan.problems)
    return f"{unfilled_m3(plan):,.1f}".removesuffix(".0") + (", warned" if warns else "")
