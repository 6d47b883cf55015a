"""The report's charts over the plan's days."""

from __future__ import annotations

from datetime import date

import numpy as np
import pandas as pd

from ..files.columns import to_days
from ..plan.tables import Plan
from ..text import MONTHS, amount, tr
from .drawing import INK, WIDTH, box, legend, line, svg, text
from .palette import DONE, MONTH_COLOURS

_LEFT, _RIGHT, _GRID = 84, 10, "#dddddd"
_CREWS_A_CHART = 50


class _Calendar:
    """The plan's days along the x axis."""

    def __init__(self, plan: Plan, first: int | None = None) -> None:
        periods = plan["plan_periods"]
        self.today = plan.day("start")  # all before it is done
        self.first, self.after = min(to_days(periods["start"])[0], first or 10**9), to_days(periods["end"])[-1] + 1

    def x(self, day: np.ndarray | int) -> np.ndarray:
        return _LEFT + (np.asarray(day) - self.first) / (self.after - self.first) * (WIDTH - _LEFT - _RIGHT)

    def grid(self, top: float, bottom: float) -> list[str]:
        firsts = [day for day in range(self.first, self.after) if date.fromordinal(day).day == 1]
        parts = []
        for day in firsts[:: len(firsts) // 18 + 1]:
            x, label = float(self.x(day)), tr(MONTHS[date.fromordinal(day).month - 1])
            parts += [line([(x, top), (x, bottom + 4)], _GRID), text(x + 3, bottom + 14, label)]
        return parts


def tick_step(top: float, most_ticks: int) -> float:
    """A round step for an axis that must reach `top`."""
    return float(
        next(size for size in np.outer(10.0 ** np.arange(-1, 12), (1, 2, 5)).ravel() if size * most_ticks >= top)
    )


def _by_period(plan: Plan, volume: np.ndarray, most: np.ndarray, labels: tuple[str, str]) -> str:
    """Bars under a stepped line."""
    calendar, periods, bottom = _Calendar(plan), plan["plan_periods"], 170
    left, right = calendar.x(to_days(periods["start"])), calendar.x(to_days(periods["end"]) + 1)
    top = max(np.nanmax(np.r_[volume, most]), 1.0)
    step = tick_step(top, 5)
    scale, parts = (bottom - 12) / (np.ceil(top / step) * step), calendar.grid(12, bottom)
    for tick in np.arange(np.ceil(top / step) + 1) * step:
        y = bottom - tick * scale
        parts += [
            line([(_LEFT, y), (WIDTH - _RIGHT, y)], _GRID),
            text(_LEFT - 6, y + 4, amount(tick, int(step < 1)), "end"),
        ]
    parts += [box(a + 0.5, bottom - v * scale, b - a - 1, v * scale, "#3f8f5f") for a, b, v in zip(left, right, volume)]
    entries = [(labels[0], "#3f8f5f")]
    if np.isfinite(most).all():
        parts.append(line([(x, bottom - v * scale) for a, b, v in zip(left, right, most) for x in (a, b)], INK, 1.5))
        entries.append((labels[1], INK))
    return svg(bottom + 40, parts + legend(bottom + 34, entries))


def _days(periods: pd.DataFrame) -> np.ndarray:
    return np.asarray(to_days(periods["end"]) - to_days(periods["start"]) + 1)


def cut_chart(plan: Plan) -> str:
    """By the day, because periods differ in length."""
    periods = plan["plan_periods"]
    days = _days(periods)
    work = periods["work"].fillna(periods["volume"])
    label = tr("Cut, m³ a day") if work.equals(periods["volume"]) else tr("Work, normal m³ a day")
    return _by_period(
        plan, work.to_numpy() / days, periods["capacity"].to_numpy() / days, (label, tr("Fleet's capacity"))
    )


def truck_chart(plan: Plan) -> str:
    periods = plan["plan_periods"]
    days = _days(periods)
    needed, own = (periods[field].to_numpy() / days for field in ("truck_h", "own_h"))
    return _by_period(plan, needed, own, (tr("Truck hours a day"), tr("Hours of own trucks")))


def _at_period_ends(plan: Plan, table: str) -> np.ndarray:
    return plan[table].groupby("end")["volume"].sum().reindex(plan["plan_periods"]["end"], fill_value=0).to_numpy(float)


def roadside_chart(plan: Plan) -> str:
    stock = _at_period_ends(plan, "plan_roadside")
    return _by_period(plan, stock, np.full(len(stock), np.nan), (tr("Stock at the period's end, m³"), ""))


def stock_chart(plan: Plan) -> str:
    stock = _at_period_ends(plan, "plan_stock")
    most = np.full(len(stock), plan["plan_storages"]["capacity"].sum(skipna=False))
    return _by_period(plan, stock, most, (tr("Stock at the period's end, m³"), tr("Capacity, m³")))


def crew_charts(plan: Plan) -> list[str]:
    """A row for each crew, in pieces that fit a page."""
    jobs, names = plan["plan_crews"], list(plan["plan_fleet"]["crew_id"])
    calendar = _Calendar(plan, min(to_days(jobs["start"]), default=None))
    return [_crew_chart(calendar, jobs, names[at : at + _CREWS_A_CHART]) for at in range(0, len(names), _CREWS_A_CHART)]


def _crew_chart(calendar: _Calendar, jobs: pd.DataFrame, names: list[str]) -> str:
    row, today = 17, float(calendar.x(calendar.today))
    parts = calendar.grid(0, row * len(names))
    for index, name in enumerate(names):
        own, y = jobs[jobs["crew_id"] == name], row * index
        parts.append(text(_LEFT - 6, y + 12, name if len(name) < 13 else name[:11] + "…", "end"))
        spans = zip(calendar.x(to_days(own["start"])), calendar.x(to_days(own["end"]) + 1))
        for site, start, (a, b) in zip(own["site_id"], own["start"], spans):
            parts.append(box(a, y + 1.5, b - a - 1, row - 3, MONTH_COLOURS[start.month - 1]))
            if a < today:
                parts.append(box(a, y + 1.5, min(b - 1, today) - a, row - 3, DONE))
            if b - a > 6 * len(site) + 3:
                is_light = (5 <= start.month <= 8 or start.month == 3) and (a + b) / 2 > today
                ink = "black" if is_light else "white"
                parts.append(text((a + b) / 2, y + 12, site, "middle", f'fill="{ink}" font-size="9"'))
    return svg(row * len(names) + 20, parts)
