"""The plan's report, as one self-contained HTML page. `overview.py` has its first sections."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import pandas as pd
from markupsafe import Markup

from ..costs import COSTS, ROAD_BUILDING
from ..network.hauling import USUAL_TRUCK
from ..plan.tables import LAYOUTS, Plan
from ..problems import SEVERITY_TITLES
from ..text import amount, figure, listing, tr
from . import charts, maps, overview, replan_words, risk_words, totals, trip_words, words
from .accounts import accounts
from .content import (
    MOST_LISTED,
    Content,
    Footnote,
    Listing,
    Paragraph,
    Picture,
    Section,
    figures_in_a_row,
    name_value_listing,
)
from .order_units import OrderUnits, order_totals
from .site_card import method_name
from .table_text import MOST_ROWS, listed
from .templating import Embed, inline, render, write_page

_MOST_LIMITS = 15
_MOST_MINOR_ROWS = 25


def write_report(plan: Plan, path: Path | str, title: str = "") -> None:
    title = title or tr("Harvest plan")
    write_page(report_body(plan, title), path, title)


def report_body(plan: Plan, title: str, embed: Embed = inline) -> Markup:
    sections = [
        *overview.sections(plan),
        Section(tr("Map"), [Picture(maps.plan_map(plan))]),
        *risk_words.sections(plan),
        *_law_sections(plan),
        *_total_sections(plan),
        *_cutting_sections(plan),
        *_order_sections(plan),
        *_stock_sections(plan),
        *_crew_sections(plan),
        *_hauling_sections(plan),
        *_road_sections(plan),
        *_closing_sections(plan),
    ]
    return render(
        "report.html",
        title=title,
        alerts=replan_words.alerts(plan),
        headline=overview.headline(plan),
        qualifications=overview.qualifications(plan),
        sections=sections,
        embed=embed,
    )


def _cost_fields(table: str) -> list[str]:
    return [cost.field for cost in COSTS if cost.table == table]


def _without_figures(reason: str) -> str:
    """Drops a first sentence that has a figure, if another follows. Rows with the same cause then read the same."""
    first, _, rest = reason.partition(". ")
    return rest if rest and any(map(str.isdigit, first)) else reason


def _grouped_by_reason(table: str, rows: pd.DataFrame, fields: list[str]) -> list[Content]:
    """Each reason is given once, above its rows."""
    contents: list[Content] = []
    for reason, group in rows.groupby(rows["reason"].map(_without_figures), sort=False):
        contents += [Paragraph(str(reason)), listed(table, group, fields, _MOST_MINOR_ROWS)]
    return contents


def _law_sections(plan: Plan) -> Iterator[Section]:
    if limits := words.limit_rows(plan):
        yield Section(words.limits_title(plan), [name_value_listing(limits)])
    if len(rules := plan["plan_rules"]):
        lead = Footnote(tr("What is left after each rule."))
        yield Section(
            tr("What may be cut"), [lead, listed("plan_rules", rules, ["name", "stands", "area_ha", "volume"])]
        )
    clearings = plan["plan_clearings"]
    if len(clearings) and (plan.setting("max_opening_ha") or clearings["too_large"].any()):
        clearings = clearings.assign(sites=clearings["sites"].str.replace(";", ", "))
        fields = ["sites", "area_ha", "past_ha"]
        yield Section(tr("The largest openings"), [listed("plan_clearings", clearings, fields, _MOST_LIMITS)])


def _total_sections(plan: Plan) -> Iterator[Section]:
    yield Section(tr("By month"), [totals.by_month(plan).shortened()])
    if len(totals.volumes(plan)) > overview.MOST_ASSORTMENTS:
        yield Section(tr("All assortments"), [totals.by_assortment(plan).shortened()])
    shown = accounts(plan)
    costs = {**shown.costs, tr("Total cost"): shown.total_cost}
    yield Section(tr("Costs"), [name_value_listing([(title, figure(cost)) for title, cost in costs.items()])])
    for comparison in replan_words.against_actual(plan):
        yield Section(comparison.title, [comparison.shortened()])


def _cutting_sections(plan: Plan) -> Iterator[Section]:
    if "fleet_capacity" in plan.summary:
        yield Section(tr("Use of the machines"), [_use_of_machines(plan)])
    yield Section(tr("Cut by period"), [Picture(charts.cut_chart(plan))])
    if patterns := words.pattern_rows(plan):
        yield Section(tr("Bucking patterns"), [name_value_listing(patterns)])


def _use_of_machines(plan: Plan) -> Listing:
    work = words.work(plan)
    capacity = plan.number("fleet_capacity")
    work_title = tr("Volume cut, m³") if work == plan.number("volume") else tr("Work, in normal m³")
    of_named_crews = {
        tr("Hours worked"): "hours_worked",
        tr("Moving, hours"): "move_hours",
        tr("Moving, km"): "move_km",
    }
    return figures_in_a_row(
        {
            work_title: amount(work),
            tr("Capacity, m³"): amount(capacity),
            tr("Fleet used"): words.share_text(work, capacity),
            **{title: amount(plan.number(key)) for title, key in of_named_crews.items() if key in plan.summary},
        }
    )


def _order_sections(plan: Plan) -> Iterator[Section]:
    mills = plan["plan_mills"].assign(fill=plan["plan_mills"]["fill"].map(words.fill_text))
    fields = ["mill_id", "ordered", "delivered", "fill", *([] if plan.is_replanned else ["revenue"])]
    by_priority = name_value_listing(words.order_rows(plan))
    yield Section(tr("Orders filled"), [by_priority, Paragraph(""), listed("plan_mills", mills, fields)])
    units = OrderUnits(plan["plan_orders"])
    if len(in_units := plan["plan_orders"].dropna(subset=["unit"])):
        yield Section(
            tr("Orders in other units, m³"),
            [order_totals(in_units, {"mill_id": tr("Mill"), "assortment": tr("Assortment")}).shortened()],
        )
    if len(orders := words.short_orders(plan)):
        orders = units.in_cells(orders, ["volume", "delivered"])
        fields = ["order_id", "mill_id", "assortment", "priority", "start", "end", "volume", "delivered"]
        yield Section(tr("Short orders"), _grouped_by_reason("plan_orders", orders, fields))
    if len(months := words.short_months(plan)):
        months = units.in_cells(months, ["least", "delivered", "short"])
        fields = ["order_id", "mill_id", "start", "end", "least", "delivered", "short", *_cost_fields("plan_months")]
        yield Section(tr("Steady months that are short"), [listed("plan_months", months, fields, _MOST_MINOR_ROWS)])


def _stock_sections(plan: Plan) -> Iterator[Section]:
    if len(plan["plan_roadside"]):
        yield Section(tr("Stock at the roadside"), [Picture(charts.roadside_chart(plan))])
    if len(storages := plan["plan_storages"]):
        chart = [Picture(charts.stock_chart(plan))] if storages["peak"].any() else []
        table = listed("plan_storages", storages, ["storage_id", "capacity", "peak", "put_in"])
        yield Section(tr("Stock in storage"), [*chart, table])
    if len(closing := plan["plan_closing"]):
        yield Section(tr("Closing stock"), [listed("plan_closing", closing, list(closing))])


def _crew_sections(plan: Plan) -> Iterator[Section]:
    if len(plan["plan_crews"]):
        fields = ["crew_id", "sites", "volume", "hours", "used", "move_km", "move_hours", *_cost_fields("plan_crews")]
        table = listed("plan_fleet", plan["plan_fleet"], fields)
        yield Section(tr("Crew schedule"), [*map(Picture, charts.crew_charts(plan)), table])


def _hauling_sections(plan: Plan) -> Iterator[Section]:
    if plan.number("truck_hours") > 0:
        yield Section(tr("Hauling"), [Picture(charts.truck_chart(plan)), *_truck_hours(plan)])
    for number, (title, rows) in enumerate(trip_words.sections(plan)):
        proof = [Paragraph(trip_words.bound_sentence(plan))] if number == 0 else []
        yield Section(title, [*proof, name_value_listing(rows)])
    if len(piles := plan["plan_left"].head(_MOST_MINOR_ROWS)):
        fields = ["origin", "assortment", "volume", "until"]
        yield Section(tr("The largest piles left"), _grouped_by_reason("plan_left", piles, fields))


def _truck_hours(plan: Plan) -> list[Content]:
    periods = plan["plan_periods"]
    fields = ["start", "end", "trucks", "truck_h", "own_h", "hired_h", *_cost_fields("plan_periods")]
    table = listed("plan_periods", periods, fields)
    if periods["own_h"].notna().any():
        return [table]
    assumption = tr(
        "With no trucks table, a truck is taken to carry {payload} m³ and to work {hours} hours on {days} days a week.",
        payload=amount(USUAL_TRUCK.payload),
        hours=amount(USUAL_TRUCK.hours_day),
        days=amount(USUAL_TRUCK.days_week),
    )
    return [Footnote(assumption), table]


def _road_sections(plan: Plan) -> Iterator[Section]:
    if len(roads := plan["plan_works"].query("kind == 'build'")):
        yield Section(tr("Roads to build"), _roads_to_build(plan, roads))
    if len(plan["plan_upkeep"]):
        yield Section(tr("Road upkeep"), _upkeep(plan))


def _roads_to_build(plan: Plan, roads: pd.DataFrame) -> list[Content]:
    table = listed("plan_works", roads, ["road_id", "corridor", "start", "end", "km", "cost", "quarry"])
    fixed_costs = plan.number(ROAD_BUILDING.key) - roads["cost"].sum()
    if fixed_costs < 1:
        return [table]
    remark = tr("Their corridors cost {money} more, as fixed costs.", money=words.money(plan, fixed_costs))
    return [table, Footnote(remark)]


def _upkeep(plan: Plan) -> list[Content]:
    roads = plan["plan_upkeep"]
    lead = tr("{km} km of existing roads carry wood.", km=amount(roads["km"].sum(), 1))
    if (cost := plan.number("upkeep_cost")) > 0:
        lead += " " + tr("Their upkeep is {money}, which is not in the profit.", money=words.money(plan, cost))
    roads = roads.assign(months=[words.month_spans(months.split(";")) for months in roads["months"]])
    fields = ["road_id", "months", "km", "volume", "upkeep_km", "cost"]
    return [Paragraph(lead), listed("plan_upkeep", roads, fields, _MOST_MINOR_ROWS)]


def _closing_sections(plan: Plan) -> Iterator[Section]:
    if len(limits := words.binding_limits(plan)):
        yield Section(tr("What limits profit"), _limits(limits))
    if plan.number("sites"):
        yield Section(tr("Sites to cut"), [_sites_to_cut(plan)])
    if search := f"{words.ending_sentence(plan)} {replan_words.stillness_sentence(plan)}".strip():
        yield Section(tr("The search"), [Paragraph(search)])
    yield Section(tr("Warnings"), [_warnings(plan)])


def _limits(limits: pd.DataFrame) -> list[Content]:
    limits = limits.assign(name=[*map(words.limit_name, limits["kind"], limits["name"])])
    limits["value"] = limits["value"].map(figure)  # as on the first page
    return [
        Footnote(tr("Estimates from the solver's prices, good for small changes.")),
        listed("plan_limits", limits, ["name", "used", "available", "unit", "value"], _MOST_LIMITS),
    ]


def _sites_to_cut(plan: Plan) -> Listing:
    """A site that is begun is listed with what is left of it."""
    sites = pd.DataFrame(plan["plan_sites"][~plan.is_finished].query("selected == 1"))
    sites["start"] = sites["resumes"].fillna(sites["start"])
    sites["volume"] -= sites["earlier"].fillna(0)
    sites["method"] = [*map(method_name, sites.itertuples())]
    sites["stands"] = sites["stands"].str.replace(";", ", ")
    fields = ["site_id", "stands", "method", "pattern", "start", "end", "crews", "volume", "profit"]
    return listed("plan_sites", sites.sort_values(["start", "site_id"]), fields, MOST_LISTED)


def _warnings(plan: Plan) -> Content:
    """Those with the same words share a row, and a remedy is given once."""
    problems = pd.concat([pd.DataFrame(plan[name]) for name in ("trip_problems", "problems")])
    problems = problems[["severity", "layer", "feature", "message", "remedy"]].fillna("")
    groups = problems.groupby(["severity", "layer", "message", "remedy"], sort=False)
    rows = []
    remedies_given = set()
    for (severity, layer, message, remedy), group in groups:
        advice = "" if remedy in remedies_given else f" {remedy}"
        remedies_given.add(remedy)
        features = listing(dict.fromkeys(filter(None, group["feature"])))
        rows.append((tr(SEVERITY_TITLES[severity]), layer, features, message + advice))
    if not rows:
        return Footnote(tr("No problems found."))
    header = [tr(LAYOUTS["problems"].fields[field][1]) for field in ("severity", "layer", "feature", "message")]
    return Listing(header, rows).shortened(MOST_ROWS)
