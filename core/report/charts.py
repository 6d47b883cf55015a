"""The report's pictures, in the plain SVG that both browsers and Qt draw."""

from __future__ import annotations

from datetime import date
from html import escape

import numpy as np
import pandas as pd
import shapely

from ..plan.tables import Plan, to_days
from ..text import amount, tr
from .palette import DONE, HAUL, LEFT_OUT, MONTH_COLOURS, MONTHS, NEW_ROAD

WIDTH = 760
_LEFT, _RIGHT, _INK, _GRID = 84, 10, "#333333", "#dddddd"
_CREWS_A_CHART = 50


def _svg(height: float, parts: list[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height:.0f}" width="{WIDTH}" '
        f'height="{height:.0f}" font-family="sans-serif" font-size="11">{"".join(parts)}</svg>'
    )


def _text(x: float, y: float, words: str, anchor: str = "start", more: str = "") -> str:
    printable = "".join(letter for letter in words if letter >= " ")
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {more or f"fill={_INK!r}"}>{escape(printable)}</text>'


def _box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return (
        f'<rect x="{x:.1f}" y="{y:.1f}" width="{max(width, 0.6):.1f}" height="{max(height, 0):.1f}" fill="{colour}"/>'
    )


def _line(points: np.ndarray | list, colour: str, width: float = 1.0) -> str:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    pen = f'stroke="{colour}" stroke-width="{width:.2f}" stroke-linecap="round" stroke-linejoin="round"'
    return f'<polyline points="{path}" fill="none" {pen}/>'


def _legend(y: float, entries: list[tuple[str, str]]) -> list[str]:
    parts, x = [], 4.0
    for label, colour in entries:
        if x + 22 + 6.8 * len(label) > WIDTH:
            x, y = 4.0, y + 16
        parts += [_box(x, y - 9, 10, 10, colour), _text(x + 14, y, label)]
        x += 26 + 6.8 * len(label)
    return parts


def plan_map(plan: Plan) -> str:
    """Sites by month, roads by load and mills by fill, in the plan's CRS."""
    sites, mills, roads, works = (plan[f"plan_{name}"] for name in ("sites", "mills", "roads", "works"))
    roads = roads.assign(key=roads.geometry.to_wkb()).groupby("key").agg({"volume": "sum", "geometry": "first"})
    shapes = [np.asarray(column.values, object) for column in (sites.geometry, mills.geometry, roads["geometry"])]
    west, south, east, north = shapely.total_bounds(np.concatenate(shapes))
    squeeze = np.cos(np.radians((south + north) / 2)) if sites.crs.is_geographic else 1.0
    scale = min((WIDTH - 120) / max((east - west) * squeeze, 1e-9), 560 / max(north - south, 1e-9))
    height = (north - south) * scale + 40

    def xy(shape: shapely.Geometry | np.ndarray) -> np.ndarray:
        points = shapely.get_coordinates(shapely.simplify(shape, 0.4 / scale))
        return (points - ((west + east) / 2, north)) * (scale * squeeze, -scale) + (WIDTH / 2, 20)

    parts, heaviest = [], max(roads["volume"].max(), 1.0)
    for shape, volume in zip(roads["geometry"], roads["volume"]):
        parts.append(_line(xy(shape), HAUL, 0.6 + 4.5 * np.sqrt(volume / heaviest)))
    parts += [
        _line(xy(line), NEW_ROAD, 1.8) for line in shapely.get_parts(works.geometry[works["kind"] == "build"].values)
    ]
    radius = 3.6 if len(sites) < 1000 else 2
    for site in sites.assign(done=plan.is_finished)[sites.geometry.notna()].sort_values("selected").itertuples():
        colour = DONE if site.done else MONTH_COLOURS[site.month - 1] if site.selected else LEFT_OUT
        x, y = xy(site.geometry.representative_point())[0]
        size = radius if site.selected else radius / 2
        parts.append(
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{size}" fill="{colour}" stroke="white" stroke-width="0.5"/>'
        )
    for mill in mills.itertuples():
        (x, y), label = xy(mill.geometry)[0], mill.mill_id + ("" if np.isnan(mill.fill) else f" {mill.fill:.0f}%")
        halo = 'fill="white" stroke="white" stroke-width="3"'
        parts += [
            _box(x - 4.5, y - 4.5, 9, 9, _INK),
            _text(x, y - 8, label, "middle", halo),
            _text(x, y - 8, label, "middle"),
        ]
    others = [
        *([(tr("Finished"), DONE)] if plan.is_replanned else []),
        (tr("Left out"), LEFT_OUT),
        (tr("Hauls"), HAUL),
        (tr("Roads to build"), NEW_ROAD),
        (tr("Mills, with orders filled"), _INK),
    ]
    return _svg(
        height + 40, parts + _legend(height + 12, [*zip(map(tr, MONTHS), MONTH_COLOURS)]) + _legend(height + 30, others)
    )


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
            parts += [_line([(x, top), (x, bottom + 4)], _GRID), _text(x + 3, bottom + 14, label)]
        return parts


def _by_period(plan: Plan, volume: np.ndarray, most: np.ndarray, labels: tuple[str, str]) -> str:
    """Bars under a stepped line."""
    calendar, periods, bottom = _Calendar(plan), plan["plan_periods"], 170
    left, right = calendar.x(to_days(periods["start"])), calendar.x(to_days(periods["end"]) + 1)
    top = max(np.nanmax(np.r_[volume, most]), 1.0)
    step = next(size for size in np.outer(10.0 ** np.arange(-1, 12), (1, 2, 5)).ravel() if size * 5 >= top)
    scale, parts = (bottom - 12) / (np.ceil(top / step) * step), calendar.grid(12, bottom)
    for tick in np.arange(np.ceil(top / step) + 1) * step:
        y = bottom - tick * scale
        parts += [
            _line([(_LEFT, y), (WIDTH - _RIGHT, y)], _GRID),
            _text(_LEFT - 6, y + 4, amount(tick, int(step < 1)), "end"),
        ]
    parts += [
        _box(a + 0.5, bottom - v * scale, b - a - 1, v * scale, "#3f8f5f") for a, b, v in zip(left, right, volume)
    ]
    entries = [(labels[0], "#3f8f5f")]
    if np.isfinite(most).all():
        parts.append(_line([(x, bottom - v * scale) for a, b, v in zip(left, right, most) for x in (a, b)], _INK, 1.5))
        entries.append((labels[1], _INK))
    return _svg(bottom + 40, parts + _legend(bottom + 34, entries))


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
        parts.append(_text(_LEFT - 6, y + 12, name if len(name) < 13 else name[:11] + "…", "end"))
        spans = zip(calendar.x(to_days(own["start"])), calendar.x(to_days(own["end"]) + 1))
        for site, start, (a, b) in zip(own["site_id"], own["start"], spans):
            parts.append(_box(a, y + 1.5, b - a - 1, row - 3, MONTH_COLOURS[start.month - 1]))
            if a < today:
                parts.append(_box(a, y + 1.5, min(b - 1, today) - a, row - 3, DONE))
            if b - a > 6 * len(site) + 3:
                is_light = (5 <= start.month <= 8 or start.month == 3) and (a + b) / 2 > today
                ink = "black" if is_light else "white"
                parts.append(_text((a + b) / 2, y + 12, site, "middle", f'fill="{ink}" font-size="9"'))
    return _svg(row * len(names) + 20, parts)
