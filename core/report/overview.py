"""The report's first page, for a director: the profit, the wood, the contracts that are short, and what next."""

from __future__ import annotations

from collections.abc import Iterator

from ..plan.tables import Plan
from ..text import amount, figure, tr
from . import replan_words, totals, words
from .accounts import accounts
from .content import Content, Footnote, Listing, Paragraph, Section, figures_in_a_row, name_value_listing

MOST_ASSORTMENTS = 10
_MOST_CONTRACTS = 6
_MOST_LIMITS = 5


def headline(plan: Plan) -> str:
    days = tr("{first} to {last}.", first=words.day_text(plan.year_begins), last=words.day_text(plan.day("end")))
    return f"{days} {replan_words.headline(plan)}"


def qualifications(plan: Plan) -> str:
    """How near the best the profit is, and what it takes for granted."""
    proof = words.bound_sentence(plan) if words.has_proof(plan) else ""
    return f"{proof} {replan_words.caveats(plan)}".strip()


def sections(plan: Plan) -> Iterator[Section]:
    title = tr("Results from {day} on", day=words.first_day(plan)) if plan.is_replanned else tr("Results")
    yield Section(title, [_results(plan)])
    yield Section(tr("What is cut and sold"), [totals.by_assortment(plan, MOST_ASSORTMENTS)])
    yield Section(tr("Contracts that are short"), [*_short_contracts(plan), *_short_months(plan)])
    yield Section(tr("What would earn most next"), _dearest_limits(plan))


def _results(plan: Plan) -> Listing:
    shown = accounts(plan)
    return figures_in_a_row(
        {
            tr("Sites cut"): plan.summary["sites"],
            tr("Volume cut, m³"): amount(plan.number("volume")),
            tr("Revenue"): figure(shown.revenue),
            **{title: figure(value) for title, value in shown.other_income.items()},
            tr("Total cost"): figure(shown.total_cost),
            tr("Profit"): figure(plan.profit),
            tr("Profit per m³"): figure(words.per_m3(plan)),
        }
    )


def _short_contracts(plan: Plan) -> list[Content]:
    """By mill and assortment, the highest priority first."""
    short = words.short_orders(plan)
    if not len(short):
        return [Paragraph(tr("Every order is filled."))]
    groups = short.groupby(["priority", "mill_id", "assortment"])["short"].agg(["size", "sum"]).reset_index()
    worst = groups.sort_values(["priority", "sum"], ascending=False).head(_MOST_CONTRACTS)
    rows = [
        (mill, assortment, str(priority) if priority else "–", str(count), amount(volume))
        for priority, mill, assortment, count, volume in worst.to_numpy()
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
    return [Paragraph(text), Listing(header, rows, numeric=[2, 3, 4])]


def _short_months(plan: Plan) -> list[Content]:
    """An order may be filled over the year, and still get too little in some months."""
    short = words.short_months(plan)
    if not len(short):
        return []
    text = tr(
        "Steady orders lack {volume} m³ of their monthly least, in {count} of {whole} months.",
        volume=amount(short["short"].sum()),
        count=len(short),
        whole=len(plan["plan_months"]),
    )
    return [Paragraph(text)]


def _dearest_limits(plan: Plan) -> list[Content]:
    rows = words.limit_worths(plan)[:_MOST_LIMITS]
    if not rows:
        return [Paragraph(tr("No limit holds the profit back."))]
    remarks = [tr("What one more unit is worth, estimated for small changes.")]
    demands = words.binding_limits(plan).head(_MOST_LIMITS).query("kind == 'demand'")
    if (demands["available"] - demands["used"] >= words.LEAST_M3).any():
        remarks.append(tr("Sites are cut whole, so more demand may pay even where an order is a little short."))
    return [Footnote(" ".join(remarks)), name_value_listing(rows)]
