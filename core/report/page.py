"""The plan's report, as one self-contained HTML page."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from pathlib import Path

import pandas as pd

from ..network.hauling import USUAL_TRUCK
from ..plan.tables import LAYOUTS, Plan
from ..problems import SEVERITY_TITLES
from ..text import amount, figure, listing, tr
from . import charts, maps, overview, replan_words, totals, trip_words, words
from .accounts import accounts
from .markup import (
    MOST_LISTED,
    MOST_MINOR_ROWS,
    MOST_ROWS,
    Listing,
    Picture,
    figure_table,
    html_table,
    inline,
    listed,
    listing_html,
    note,
    write_page,
)
from .site_card import method_name

_MOST_LIMITS = 15


def _trucks(plan: Plan) -> str:
    periods = plan["plan_periods"]
    table = listed("plan_periods", periods, ["start", "end", "trucks", "truck_h", "own_h", "hired_h", "hire_cost"])
    if periods["own_h"].notna().any():
        return table
    usual = tr(
        "With no trucks table, a truck is taken to carry {payload} m³ and to work {hours} hours on {days} days a week.",
        payload=amount(USUAL_TRUCK.payload),
        hours=amount(USUAL_TRUCK.hours_day),
        days=amount(USUAL_TRUCK.days_week),
    )
    return note(usual) + table


def _roads_to_build(plan: Plan, roads: pd.DataFrame) -> str:
    table = listed("plan_works", roads, ["road_id", "corridor", "start", "end", "km", "cost", "quarry"])
    rest = plan.number("road_cost") - roads["cost"].sum()
    if rest < 1:
        return table
    return table + note(tr("Their corridors cost {money} more, as fixed costs.", money=words.money(plan, rest)))


def _upkeep(plan: Plan) -> str:
    roads, budget = plan["plan_upkeep"], plan.number("upkeep_cost")
    lead = tr("{km} km of existing roads carry wood.", km=amount(roads["km"].sum(), 1))
    if budget > 0:
        lead += " " + tr("Their upkeep is {money}, which is not in the profit.", money=words.money(plan, budget))
    roads = roads.assign(months=[words.month_spans(months.split(";")) for months in roads["months"]])
    fields = ["road_id", "months", "km", "volume", "upkeep_km", "cost"]
    return f"<p>{escape(lead)}</p>" + listed("plan_upkeep", roads, fields, MOST_MINOR_ROWS)


def _without_figures(reason: str) -> str:
    """Less a first sentence with a figure, if another follows that says why."""
    first, _, rest = reason.partition(". ")
    return rest if rest and any(map(str.isdigit, first)) else reason


def _under_reasons(name: str, rows: pd.DataFrame, fields: list[str]) -> str:
    """Rows of the plan's table `name`. Each reason is given once."""
    groups = rows.groupby(rows["reason"].map(_without_figures), sort=False)
    return "".join(f"<p>{escape(str(why))}</p>{listed(name, own, fields, MOST_MINOR_ROWS)}" for why, own in groups)


def _short_orders(plan: Plan) -> str:
    fields = ["order_id", "mill_id", "assortment", "priority", "start", "end", "volume", "delivered"]
    return _under_reasons("plan_orders", words.short_orders(plan), fields)


def _limits(limits: pd.DataFrame) -> str:
    limits = limits.assign(name=[*map(words.limit_name, limits["kind"], limits["name"])])
    limits["value"] = limits["value"].map(figure)  # as on the first page
    remark = note(tr("Estimates from the solver's prices, good for small changes."))
    return remark + listed("plan_limits", limits, ["name", "used", "available", "unit", "value"], _MOST_LIMITS)


def _sites_to_cut(plan: Plan) -> str:
    """Of a site that is begun, what is left."""
    sites = pd.DataFrame(plan["plan_sites"][~plan.is_finished].query("selected == 1"))
    sites["start"] = sites["resumes"].fillna(sites["start"])
    sites["volume"] -= sites["earlier"].fillna(0)
    sites["method"] = [*map(method_name, sites.itertuples())]
    fields = ["site_id", "method", "pattern", "start", "end", "crews", "volume", "profit"]
    return listed("plan_sites", sites.sort_values(["start", "site_id"]), fields, MOST_LISTED)


def _warnings(plan: Plan) -> str:
    """Those with the same words share a row, and a remedy is given once."""
    problems = pd.concat([pd.DataFrame(plan[name]) for name in ("trip_problems", "problems")])
    problems = problems[["severity", "layer", "feature", "message", "remedy"]].fillna("")
    rows, advised = [], set()
    for (severity, layer, message, remedy), own in problems.groupby(
        ["severity", "layer", "message", "remedy"], sort=False
    ):
        advice = "" if remedy in advised else f" {remedy}"
        advised.add(remedy)
        rows.append(
            (
                tr(SEVERITY_TITLES[severity]),
                layer,
                listing(dict.fromkeys(filter(None, own["feature"]))),
                message + advice,
            )
        )
    header = [tr(LAYOUTS["problems"].fields[field][1]) for field in ("severity", "layer", "feature", "message")]
    return listing_html(Listing("", header, rows, ()), MOST_ROWS) if rows else note(tr("No problems found."))


def _sections(plan: Plan, picture: Picture) -> Iterator[tuple[str, str]]:
    number, shown = plan.number, accounts(plan)
    yield from overview.sections(plan)
    yield tr("Map"), picture(maps.plan_map(plan))
    yield tr("By month"), listing_html(totals.by_month(plan))
    if len(totals.volumes(plan)) > overview.MOST_ASSORTMENTS:
        yield tr("All assortments"), listing_html(totals.by_assortment(plan))
    costs = {**shown.costs, tr("Total cost"): shown.total_cost}
    yield tr("Costs"), html_table([], [(title, figure(own)) for title, own in costs.items()], [1])
    for own in replan_words.against_actual(plan):
        yield own.title, listing_html(own)
    if "fleet_capacity" in plan.summary:
        worked = tr("Volume cut, m³") if words.work(plan) == number("volume") else tr("Work, in normal m³")
        named = {tr("Hours worked"): "hours_worked", tr("Moving, hours"): "move_hours", tr("Moving, km"): "move_km"}
        yield (
            tr("Use of the machines"),
            figure_table(
                {
                    worked: amount(words.work(plan)),
                    tr("Capacity, m³"): amount(number("fleet_capacity")),
                    tr("Fleet used"): words.share_text(words.work(plan), number("fleet_capacity")),
                    **{title: amount(number(key)) for title, key in named.items() if key in plan.summary},
                }
            ),
        )
    yield tr("Cut by period"), picture(charts.cut_chart(plan))
    if patterns := words.pattern_rows(plan):
        yield tr("Bucking patterns"), html_table([], patterns, [1])
    mills = plan["plan_mills"].assign(fill=plan["plan_mills"]["fill"].map(words.fill_text))
    yield (
        tr("Orders filled"),
        html_table([], words.order_rows(plan), [1])
        + "<p></p>"
        + listed(
            "plan_mills",
            mills,
            ["mill_id", "ordered", "delivered", "fill", *([] if plan.is_replanned else ["revenue"])],
        ),
    )
    if len(words.short_orders(plan)):
        yield tr("Short orders"), _short_orders(plan)
    if len(months := words.short_months(plan)):
        fields = ["order_id", "mill_id", "start", "end", "least", "delivered", "short", "short_cost"]
        yield tr("Steady months that are short"), listed("plan_months", months, fields, MOST_MINOR_ROWS)
    if len(plan["plan_roadside"]):
        yield tr("Stock at the roadside"), picture(charts.roadside_chart(plan))
    if len(plan["plan_storages"]):
        yield (
            tr("Stock in storage"),
            (picture(charts.stock_chart(plan)) if plan["plan_storages"]["peak"].any() else "")
            + listed("plan_storages", plan["plan_storages"], ["storage_id", "capacity", "peak", "put_in"]),
        )
    if len(plan["plan_crews"]):
        yield (
            tr("Crew schedule"),
            "".join(map(picture, charts.crew_charts(plan)))
            + listed(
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
        fields = ["origin", "assortment", "volume", "until"]
        yield tr("The largest piles left"), _under_reasons("plan_left", left.head(MOST_MINOR_ROWS), fields)
    if len(roads := plan["plan_works"].query("kind == 'build'")):
        yield tr("Roads to build"), _roads_to_build(plan, roads)
    if len(plan["plan_upkeep"]):
        yield tr("Road upkeep"), _upkeep(plan)
    if len(limits := words.binding_limits(plan)):
        yield tr("What limits profit"), _limits(limits)
    if plan.number("sites"):
        yield tr("Sites to cut"), _sites_to_cut(plan)
    if search := f"{words.ending_sentence(plan)} {replan_words.stillness_sentence(plan)}".strip():
        yield tr("The search"), f"<p>{escape(search)}</p>"
    yield tr("Warnings"), _warnings(plan)


def report_body(plan: Plan, title: str, picture: Picture = inline) -> str:
    sections = "".join(f"<h2>{escape(heading)}</h2>{body}" for heading, body in _sections(plan, picture))
    return f"<h1>{escape(title)}</h1>{overview.lead(plan)}{sections}"


def write_report(plan: Plan, path: Path | str, title: str = "") -> None:
    title = title or tr("Harvest plan")
    write_page(report_body(plan, title), path, title)
