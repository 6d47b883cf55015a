"""The plan as one self-contained HTML page, in the subset of HTML that Qt can also print."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from html import escape
from pathlib import Path
from typing import Any

import pandas as pd

from ..case.problems import SEVERITY_TITLES
from ..network.hauling import USUAL_TRUCK
from ..plan.store import draft_of
from ..plan.tables import LAYOUTS, Plan
from ..text import amount, figure, iso, percent, tr
from . import charts, replan_words, trip_words, words
from .palette import BAD

_MOST_ROWS, _MOST_MINOR_ROWS, _MOST_ACTUAL_ROWS = 60, 25, 200
_IF_USED = ("cost", "quarry", "crew_cost", "move_cost", "upkeep_km", "own_h", "hired_h", "hire_cost", "short_cost")
STYLE = """
h1 { font-size: 20pt; color: #1f5c3a; } h2 { font-size: 13pt; color: #1f5c3a; margin-top: 22px; margin-bottom: 6px; }
table { border-collapse: collapse; } th { background-color: #e4eee7; } td, th { padding: 3px 6px; }
td { border-bottom: 1px solid #dddddd; } .note { color: #666666; }
"""
_SCREEN = """
body { font: 14px sans-serif; color: #222; background: #fff; max-width: 800px; margin: 24px auto; padding: 0 12px; }
svg { max-width: 100%; height: auto; }
"""


def html_table(
    header: Sequence[str], rows: Iterable[Sequence[str]], numeric: Iterable[int] = (), widths: Sequence[int] = ()
) -> str:
    """All text is escaped here. `numeric` are the columns to align right, and `widths` are per cent."""
    right, sizes = set(numeric), {at: f' width="{width}%"' for at, width in enumerate(widths)}

    def line(cells: Sequence[str], tag: str) -> str:
        return (
            "<tr>"
            + "".join(
                f'<{tag} align="{"right" if at in right else "left"}"{sizes.get(at, "")}>{escape(cell)}</{tag}>'
                for at, cell in enumerate(cells)
            )
            + "</tr>"
        )

    head = f"<thead>{line(header, 'th')}</thead>" if header else ""
    return f'<table width="100%" cellspacing="0">{head}{"".join(line(row, "td") for row in rows)}</table>'


def _cell(value: Any) -> str:
    if pd.isna(value):
        return ""
    if isinstance(value, pd.Timestamp):
        return f"{value:%d.%m.%Y}"
    return value if isinstance(value, str) else amount(value, 0 if abs(value) >= 100 or value == round(value) else 1)


def _note(text: str) -> str:
    return f'<p class="note">{escape(text)}</p>'


def _listed(name: str, frame: pd.DataFrame, fields: Sequence[str], most: int = _MOST_ROWS) -> str:
    layout = LAYOUTS[name].fields
    fields = [field for field in fields if field not in _IF_USED or frame[field].dropna().astype(bool).any()]
    rows = ([_cell(value) for value in row] for row in frame[list(fields)].head(most).itertuples(index=False))
    numeric = [at for at, field in enumerate(fields) if layout[field][0] in ("int", "real")]
    more = _note(tr("{count} more rows are in the workbook.", count=len(frame) - most)) if len(frame) > most else ""
    return html_table([tr(layout[field][1]) for field in fields], rows, numeric) + more


def listing_html(listing: replan_words.Listing) -> str:
    more = len(listing.rows) - _MOST_ACTUAL_ROWS
    note = _note(tr("{count} more rows are in the workbook.", count=more)) if more > 0 else ""
    return html_table(listing.header, listing.rows[:_MOST_ACTUAL_ROWS], listing.numeric) + note


def loss_html(plan: Plan) -> str:
    loss = replan_words.loss_sentence(plan["plan_orders"])
    return f'<p style="color: {BAD}"><b>{escape(loss)}</b></p>' if loss else ""


def _figures(values: dict[str, str]) -> str:
    return html_table(list(values), [list(values.values())], range(len(values)))


def _trucks(plan: Plan) -> str:
    periods = plan["plan_periods"]
    listed = _listed("plan_periods", periods, ["start", "end", "trucks", "truck_h", "own_h", "hired_h", "hire_cost"])
    if periods["own_h"].notna().any():
        return listed
    usual = tr(
        "With no trucks table, a truck is taken to carry {payload} m³ and to work {hours} hours on {days} days a week.",
        payload=amount(USUAL_TRUCK.payload),
        hours=amount(USUAL_TRUCK.hours_day),
        days=amount(USUAL_TRUCK.days_week),
    )
    return _note(usual) + listed


def _upkeep(plan: Plan) -> str:
    roads, budget = plan["plan_upkeep"], plan.number("upkeep_cost")
    lead = tr("{km} km of existing roads carry wood.", km=amount(roads["km"].sum(), 1))
    if budget > 0:
        lead += " " + tr("Their upkeep is {money}, which is not in the profit.", money=words.money(plan, budget))
    roads = roads.assign(months=[words.month_spans(months.split(";")) for months in roads["months"]])
    fields = ["road_id", "months", "km", "volume", "upkeep_km", "cost"]
    return f"<p>{escape(lead)}</p>" + _listed("plan_upkeep", roads, fields, _MOST_MINOR_ROWS)


def _sections(plan: Plan, picture: Callable[[str], str]) -> Iterator[tuple[str, str]]:
    number, cost = plan.number, words.total_cost(plan)
    yield tr("Map"), picture(charts.plan_map(plan))
    surplus = {tr("Surplus wood"): figure(number("surplus_value"))} if number("surplus_value") else {}
    yield (
        tr("Results from {day} on", day=words.first_day(plan)) if plan.is_replanned else tr("Results"),
        _figures(
            {
                tr("Volume cut, m³"): amount(number("volume")),
                tr("Total cost"): figure(cost),
                tr("Revenue"): figure(number("revenue")),
                **surplus,
                tr("Profit"): figure(plan.profit),
                tr("Profit per m³"): figure(words.per_m3(plan)),
            }
        ),
    )
    costs = {**words.costs(plan), tr("Total cost"): cost}
    yield tr("Costs"), html_table([], [(title, figure(own)) for title, own in costs.items()], [1])
    for listing in replan_words.against_actual(plan):
        yield listing.title, listing_html(listing)
    if "fleet_capacity" in plan.summary:
        worked = tr("Volume cut, m³") if words.work(plan) == number("volume") else tr("Work, in normal m³")
        named = {tr("Hours worked"): "hours_worked", tr("Moving, hours"): "move_hours", tr("Moving, km"): "move_km"}
        yield (
            tr("Use of the machines"),
            _figures(
                {
                    worked: amount(words.work(plan)),
                    tr("Capacity, m³"): amount(number("fleet_capacity")),
                    tr("Fleet used"): percent(words.work(plan) / max(number("fleet_capacity"), 1e-9), 1),
                    **{title: amount(number(key)) for title, key in named.items() if key in plan.summary},
                }
            ),
        )
    yield tr("Cut by period"), picture(charts.cut_chart(plan))
    if patterns := words.pattern_rows(plan):
        yield tr("Bucking patterns"), html_table([], patterns, [1])
    orders = plan["plan_orders"]
    yield (
        tr("Orders filled"),
        html_table([], words.order_rows(plan), [1])
        + "<p></p>"
        + _listed("plan_mills", plan["plan_mills"], ["mill_id", "ordered", "delivered", "fill", "revenue"]),
    )
    if len(short := orders[orders["reason"].notna()].sort_values("priority", ascending=False, kind="stable")):
        yield (
            tr("Short orders"),
            _listed("plan_orders", short, ["order_id", "assortment", "volume", "delivered", "reason"], 30),
        )
    if len(months := words.short_months(plan)):
        fields = ["order_id", "mill_id", "start", "end", "least", "delivered", "short", "short_cost"]
        yield tr("Steady months that are short"), _listed("plan_months", months, fields, _MOST_MINOR_ROWS)
    if len(plan["plan_roadside"]):
        yield tr("Stock at the roadside"), picture(charts.roadside_chart(plan))
    if len(plan["plan_storages"]):
        yield (
            tr("Stock in storage"),
            picture(charts.stock_chart(plan))
            + _listed("plan_storages", plan["plan_storages"], ["storage_id", "capacity", "peak", "put_in"]),
        )
    if len(plan["plan_crews"]):
        yield (
            tr("Crew schedule"),
            "".join(map(picture, charts.crew_charts(plan)))
            + _listed(
                "plan_fleet",
                plan["plan_fleet"],
                ["crew_id", "sites", "volume", "hours", "used", "move_km", "move_hours", "crew_cost", "move_cost"],
            ),
        )
    if number("truck_hours") > 0:
        yield tr("Hauling"), picture(charts.truck_chart(plan)) + _trucks(plan)
    for at, (title, rows) in enumerate(trip_words.sections(plan)):
        yield title, ("" if at else f"<p>{escape(trip_words.bound_sentence(plan))}</p>") + html_table([], rows, [1])
    if len(left := plan["plan_left"]):
        fields = ["origin", "assortment", "volume", "until", "reason"]
        yield tr("The largest piles left"), _listed("plan_left", left, fields, _MOST_MINOR_ROWS)
    if len(roads := plan["plan_works"].query("kind == 'build'")):
        yield (
            tr("Roads to build"),
            _listed("plan_works", roads, ["road_id", "corridor", "start", "end", "km", "cost", "quarry"]),
        )
    if len(plan["plan_upkeep"]):
        yield tr("Road upkeep"), _upkeep(plan)
    if len(limits := words.binding_limits(plan)):
        limits = limits.assign(name=[*map(words.limit_name, limits["kind"], limits["name"])])
        note = _note(tr("Estimates from the solver's prices, good for small changes."))
        yield (
            tr("What limits profit"),
            note + _listed("plan_limits", limits, ["name", "used", "available", "unit", "value"], 15),
        )
    problems = pd.concat(
        [pd.DataFrame(plan[name]).drop(columns="geometry") for name in ("trip_problems", "problems")]
    ).assign(
        severity=lambda rows: [tr(SEVERITY_TITLES[severity]) for severity in rows["severity"]],
        message=lambda rows: [f"{message} {remedy or ''}" for message, remedy in zip(rows["message"], rows["remedy"])],
    )
    listed = _listed("problems", problems, ["severity", "layer", "feature", "message"])
    yield tr("Warnings"), listed if len(problems) else _note(tr("No problems found."))


def report_body(plan: Plan, title: str, picture: Callable[[str], str] = "<p>{}</p>".format) -> str:
    """`picture` turns an SVG into HTML."""
    days = tr("{first} to {last}.", first=iso(plan.year_begins), last=plan.summary["end"])
    lead = f"<b>{escape(days)} {escape(replan_words.headline(plan))}</b>"
    notes = escape(f"{replan_words.proof(plan)} {replan_words.source_sentence(plan)}".strip())
    sections = "".join(f"<h2>{escape(heading)}</h2>{body}" for heading, body in _sections(plan, picture))
    return f"<h1>{escape(title)}</h1>{loss_html(plan)}<p>{lead} {notes}</p>{sections}"


def write_report(plan: Plan, path: Path | str, title: str = "") -> None:
    title = title or tr("Harvest plan")
    write_page(report_body(plan, title), path, title)


def write_page(body: str, path: Path | str, title: str) -> None:
    page = (
        f'<!DOCTYPE html><html><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
        f"<title>{escape(title)}</title><style>{STYLE}{_SCREEN}</style></head>"
        f"<body>{body}</body></html>"
    )
    with draft_of(Path(path)) as draft:
        draft.write_text(page, encoding="utf-8")
