"""The report's first page, for a director: the profit, the wood, the contracts that are short, and what next."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape

from ..plan.tables import Plan
from ..text import amount, figure, tr
from . import replan_words, totals, words
from .accounts import accounts
from .markup import figure_table, html_table, listing_html, note
from .palette import BAD

MOST_ASSORTMENTS, _MOST_CONTRACTS, _MOST_LIMITS = 10, 6, 5


def alerts_html(plan: Plan) -> str:
    lines = "<br>".join(map(escape, replan_words.alerts(plan)))
    return f'<p style="color: {BAD}"><b>{lines}</b></p>' if lines else ""


def lead(plan: Plan) -> str:
    days = tr("{first} to {last}.", first=words.day_text(plan.year_begins), last=words.day_text(plan.day("end")))
    proof = words.bound_sentence(plan) if words.has_proof(plan) else ""
    notes = f"{proof} {replan_words.caveats(plan)}".strip()
    return f"{alerts_html(plan)}<p><b>{escape(days)} {escape(replan_words.headline(plan))}</b> {escape(notes)}</p>"


def sections(plan: Plan) -> Iterator[tuple[str, str]]:
    title = tr("Results from {day} on", day=words.first_day(plan)) if plan.is_replanned else tr("Results")
    yield title, _results(plan)
    yield tr("What is cut and sold"), listing_html(totals.by_assortment(plan, MOST_ASSORTMENTS))
    yield tr("Contracts that are short"), _contracts(plan)
    yield tr("What would earn most next"), _next(plan)


def _results(plan: Plan) -> str:
    shown = accounts(plan)
    return figure_table(
        {
            tr("Sites cut"): plan.summary["sites"],
            tr("Volume cut, m³"): amount(plan.number("volume")),
            tr("Revenue"): figure(shown.revenue),
            **({tr("Surplus wood"): figure(shown.surplus)} if shown.surplus else {}),
            tr("Total cost"): figure(shown.total_cost),
            tr("Profit"): figure(plan.profit),
            tr("Profit per m³"): figure(words.per_m3(plan)),
        }
    )


def _contracts(plan: Plan) -> str:
    """By mill and assortment, the highest priority first."""
    short = words.short_orders(plan)
    if not len(short):
        return f"<p>{escape(tr('Every order is filled.'))}</p>"
    groups = short.groupby(["priority", "mill_id", "assortment"])["short"].agg(["size", "sum"]).reset_index()
    rows = [
        (mill, name, str(level) if level else "–", str(count), amount(volume))
        for level, mill, name, count, volume in groups.sort_values(["priority", "sum"], ascending=False).to_numpy()
    ]
    header = [tr("Mill"), tr("Assortment"), tr("Priority"), tr("Orders"), tr("Short, m³")]
    text = tr(
        "{count} of {whole} orders lack {volume} m³ in all.",
        count=len(short),
        whole=len(plan["plan_orders"]),
        volume=amount(short["short"].sum()),
    )
    if plan["plan_orders"]["priority"].any() and not short["priority"].any():
        text = f"{tr('Every priority order is filled.')} {text}"
    return f"<p>{escape(text)}</p>{html_table(header, rows[:_MOST_CONTRACTS], [2, 3, 4])}"


def _next(plan: Plan) -> str:
    rows = words.limit_worths(plan)[:_MOST_LIMITS]
    if not rows:
        return f"<p>{escape(tr('No limit holds the profit back.'))}</p>"
    remarks = [tr("What one more unit is worth, estimated for small changes.")]
    demands = words.binding_limits(plan).head(_MOST_LIMITS).query("kind == 'demand'")
    if (demands["available"] - demands["used"] >= words.LEAST_M3).any():
        remarks.append(tr("Sites are cut whole, so more demand may pay even where an order is a little short."))
    return note(" ".join(remarks)) + html_table([], rows, [1])
