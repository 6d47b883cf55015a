"""The variants side by side, as a table with bars."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from ..plan.tables import Plan
from ..report.compare import is_within_the_gap
from ..report.replan_words import doubts
from ..report.templating import render
from ..report.words import difference, fill_text, year_profit
from ..text import figure, tr
from .what_if import Trial

_FULL_BAR = 0.03  # a gain must be at least this share of the profit to fill its bar, so that trifles look small
_ROUNDING_M3 = 0.01  # added to what is delivered, so that full orders are not rounded down to 99%


class _TrialFigures(NamedTuple):
    profit: str
    difference: str  # from the case as it is
    is_within_gap: bool
    gain_share: float  # of a full bar; negative for a loss
    fill: str
    fill_share: float
    priority_fill: str


def _fill_percent(plan: Plan, least_priority: int) -> float:
    """How much of the orders is delivered; NaN if nothing is ordered."""
    orders = plan["plan_orders"][plan["plan_orders"]["priority"] >= least_priority]
    delivered, ordered = (round(float(orders[field].sum()), 1) for field in ("delivered", "volume"))
    return 100 * (delivered + _ROUNDING_M3) / ordered if ordered else float("nan")


def _figures(plan: Plan, base: Plan, full_bar: float) -> _TrialFigures:
    fill = _fill_percent(plan, 0)
    return _TrialFigures(
        profit=figure(year_profit(plan)),
        difference="" if plan is base else difference(year_profit(base), year_profit(plan)),
        is_within_gap=plan is not base and is_within_the_gap(base, plan),
        gain_share=(year_profit(plan) - year_profit(base)) / full_bar,
        fill=fill_text(fill),
        fill_share=fill / 100,
        priority_fill=fill_text(_fill_percent(plan, 1)),
    )


def _footnotes(trials: Sequence[Trial], is_any_within_gap: bool) -> list[str]:
    footnotes = [f"{trial.name}: {text}" for trial in trials if trial.plan and (text := doubts(trial.plan))]
    if is_any_within_gap:
        footnotes.append(
            tr("* Within the gap: it may come from the search and not from the change. More time would narrow that.")
        )
    again = tr("“{name}” was planned again too, so it may differ from the plan on the map.", name=trials[0].name)
    return [*footnotes, again]


def trials_html(trials: Sequence[Trial]) -> Markup:
    """The first trial is the case as it is."""
    plans = [trial.plan for trial in trials if trial.plan]
    base = plans[0]
    gains = (abs(year_profit(plan) - year_profit(base)) for plan in plans)
    full_bar = max(1.0, _FULL_BAR * abs(year_profit(base)), *gains)
    rows = [
        (trial.name, _figures(trial.plan, base, full_bar) if trial.plan else None, trial.trouble) for trial in trials
    ]
    return render(
        "dock/what_if.html",
        titles={
            "profit": tr("Profit"),
            "difference": tr("Difference"),
            "fill": tr("Orders filled"),
            "priority_fill": tr("Priorities"),
        },
        rows=rows,
        has_priorities=base["plan_orders"]["priority"].any(),
        footnotes=_footnotes(trials, any(figures.is_within_gap for _, figures, _ in rows if figures)),
    )
