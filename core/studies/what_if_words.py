"""The variants side by side, as a table with bars."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from ..plan.tables import Plan
from ..report.compare import is_within_the_gap
from ..report.markup import note
from ..report.palette import BAD, LEFT_OUT, PARTS
from ..report.replan_words import doubts
from ..report.words import difference, fill_text, year_profit
from ..text import figure, tr
from .what_if import Trial

_BAR = 70  # pixels
_FULL_BAR = 0.03  # of the profit, at least, so that trifles look small


def _bar(share: float, colour: str, side: str = "left") -> str:
    width = round(_BAR * min(share, 1)) if share > 0 else 0
    filled = f'<td width="{width}" bgcolor="{colour}" style="padding: 0"></td>' if width else ""
    bar = f'<table cellspacing="0" align="{side}"><tr>{filled}</tr></table>'
    return f'<td width="{_BAR}" style="padding-left: 0; padding-right: 0">{bar}</td>'


def _gain_bars(share: float, is_near: bool) -> str:
    """A loss runs to the left, and a gain to the right. Within the gap, either is grey."""
    return _bar(-share, LEFT_OUT if is_near else BAD, "right") + _bar(share, LEFT_OUT if is_near else PARTS[0])


def _figure(text: str) -> str:
    return f'<td align="right">{escape(text)}</td>'


def _fill(plan: Plan, least_priority: int) -> float:
    """Per cent; NaN if nothing is ordered."""
    orders = plan["plan_orders"][plan["plan_orders"]["priority"] >= least_priority]
    delivered, ordered = (round(float(orders[field].sum()), 1) for field in ("delivered", "volume"))
    return 100 * (delivered + 0.01) / (ordered or float("nan"))


def trials_html(trials: Sequence[Trial]) -> str:
    """The first is the case as it is."""
    plans = [trial.plan for trial in trials if trial.plan]
    base = plans[0]
    gains = (abs(year_profit(plan) - year_profit(base)) for plan in plans)
    widest = max(1.0, _FULL_BAR * abs(year_profit(base)), *gains)
    has_priorities, rows, is_doubtful = base["plan_orders"]["priority"].any(), [], False
    for trial in trials:
        if (plan := trial.plan) is None:
            rows.append(f'<td>{escape(trial.name)}</td><td colspan="6">{escape(trial.trouble)}</td>')
            continue
        is_near = plan is not base and is_within_the_gap(base, plan)
        is_doubtful |= is_near
        gain = year_profit(plan) - year_profit(base)
        change = "" if plan is base else difference(year_profit(base), year_profit(plan)) + ("*" if is_near else "")
        cells = [
            f"<td>{escape(trial.name)}</td>",
            _figure(figure(year_profit(plan))) + _figure(change) + _gain_bars(gain / widest, is_near),
            _figure(fill_text(_fill(plan, 0))) + _bar(_fill(plan, 0) / 100, PARTS[1]),
            _figure(fill_text(_fill(plan, 1))) if has_priorities else "",
        ]
        rows.append("".join(cells))
    titles = [("", 1), (tr("Profit"), 1), (tr("Difference"), 3), (tr("Orders filled"), 2)]
    titles += [(tr("Priorities"), 1)] if has_priorities else []
    header = "".join(f'<th colspan="{span}">{escape(title)}</th>' for title, span in titles)
    doubt = tr("* Within the gap: it may come from the search and not from the change. More time would narrow that.")
    table = f'<table width="100%" cellspacing="0">{"".join(f"<tr>{row}</tr>" for row in (header, *rows))}</table>'
    again = tr("“{name}” was planned again too, so it may differ from the plan on the map.", name=trials[0].name)
    for trial in trials:
        if trial.plan and (reasons := doubts(trial.plan)):
            table += note(f"{trial.name}: {reasons}")
    return table + (note(doubt) if is_doubtful else "") + note(again)
