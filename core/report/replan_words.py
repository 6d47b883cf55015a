"""What a plan says of the last one and of the year so far, as sentences and rows."""

from __future__ import annotations

from typing import Any

import pandas as pd

from ..case.tables.names import is_bare_number
from ..plan.tables import Plan
from ..replan.entries import CUT, PLAN, RECORDS
from ..replan.months import BOTH
from ..text import amount, later, listing, tr
from . import words
from .accounts import accounts
from .markup import Listing

_MOST_NAMES = 4
_SOURCES = {RECORDS: later("records"), PLAN: later("the plan"), BOTH: later("both")}


def loss_sentence(orders: pd.DataFrame) -> str:
    """Of the priority orders that get less than `before`, or "" if none does."""
    orders = orders[(orders["priority"] > 0) & orders["before"].notna()]
    orders = orders.assign(lost=orders[["before", "volume"]].min(axis=1) - orders["delivered"])
    orders = orders[orders["lost"] >= words.LEAST_M3].sort_values(["priority", "lost"], ascending=False)
    if not len(orders):
        return ""
    names = (
        tr("{order} at {mill} ({volume} m³)", order=order.order_id, mill=order.mill_id, volume=amount(order.lost))
        for order in orders.itertuples()
    )
    return tr(
        "Priority orders lose {volume} m³: {names}.",
        volume=amount(orders["lost"].sum()),
        names=listing(names, _MOST_NAMES),
    )


def _short_sentence(plan: Plan) -> str:
    """Of the priorities that get less than they ask, the highest first. Only orders within the plan's days count."""
    orders = words.short_orders(plan)
    first, last = (pd.Timestamp(plan.summary[key]) for key in ("start", "end"))
    orders = orders[(orders["priority"] > 0) & (orders["start"] <= last) & (orders["end"] >= first)]
    return " ".join(
        tr("Priority {level} is {volume} m³ short.", level=level, volume=amount(volume))
        for level, volume in orders.groupby("priority", sort=False)["short"].sum().items()
    )


def _crews_sentence(plan: Plan) -> str:
    return tr("The plan has no named crews. Its warnings say why.") if words.lacks_named_crews(plan) else ""


def _cut_again_sentence(plan: Plan) -> str:
    count = plan.summary.get("cut_again")
    return (
        tr("Sites that are cut again, though the last plan had cut them already: {count}.", count=count)
        if count
        else ""
    )


def _nothing_found_sentence(plan: Plan) -> str:
    if plan.status != "time_limit" or plan.number("sites") or not plan.number("final_gap") > 0:
        return ""
    return tr("The time ran out before any site was chosen. Allow a longer run under Settings.")


def _no_proof_sentence(plan: Plan) -> str:
    return "" if words.has_proof(plan) else words.bound_sentence(plan)


def doubts(plan: Plan) -> str:
    """Why its profit may not compare with another plan's, or ""."""
    return f"{_crews_sentence(plan)} {_no_proof_sentence(plan)}".strip()


def alerts(plan: Plan) -> list[str]:
    """What is amiss with the plan. These go ahead of all other news."""
    lines = (
        _nothing_found_sentence(plan),
        _cut_again_sentence(plan),
        _crews_sentence(plan),
        loss_sentence(plan["plan_orders"]),
        _short_sentence(plan),
        _no_proof_sentence(plan),
    )
    return [line for line in lines if line]


def split_sentences(plan: Plan) -> list[str]:
    """The parts of the year's profit; none if nothing is done yet."""
    earned = words.money(plan, accounts(plan).frozen_profit)
    done = tr("Done before {day}: {money}.", day=words.first_day(plan), money=earned)
    return [done, tr("To come: {money}.", money=words.money(plan, plan.profit))] if plan.is_replanned else []


def profit_sentence(plan: Plan) -> str:
    text = later("Profit for the year: {money}.") if plan.is_replanned else later("Profit: {money}.")
    return tr(text, money=words.money(plan, words.year_profit(plan)))


def headline(plan: Plan) -> str:
    return " ".join([profit_sentence(plan), *split_sentences(plan)])


def stillness_sentence(plan: Plan) -> str:
    """What it costs to keep to the last plan, or "" if there was none or it cannot have cost anything."""
    most = plan.number("final_bound") - plan.profit
    if not (plan.number("change_price") > 0 and most >= 1):
        return ""
    if (gain := plan.number("free_profit") - plan.profit) >= 1 and "free_profit" in plan.summary:
        return tr(
            "Staying near the last plan costs {money}: a plan that changes {many} sites was found to earn "
            "that much more. To get such a plan, set the price of change to 0 under Settings.",
            money=words.money(plan, gain),
            many=plan.summary["free_changed_sites"],
        )
    return tr(
        "Staying near the last plan costs at most {money}, and no plan with more changes was found to earn more.",
        money=words.money(plan, most),
    )


def source_sentence(plan: Plan) -> str:
    """How much of the past is known, and how much assumed. "" if the plan has no past, or does not tell."""
    rows = plan["plan_actual"]
    if not len(rows):
        return ""
    if (rows["source"] == PLAN).all():
        return tr("The last plan stands in for all that is done, since there are no records.")
    sentences = []
    for is_cut, *wordings in (
        (
            True,
            tr("The cutting so far is from your records."),
            tr("The plan stands in for some records of cutting."),
            tr("The plan stands in for the cutting so far, of which there are no records."),
        ),
        (
            False,
            tr("The deliveries so far are from your records."),
            tr("The plan stands in for some records of deliveries."),
            tr("The plan stands in for the deliveries so far, of which there are no records."),
        ),
    ):
        own = rows[(rows["kind"] == CUT) == is_cut]
        is_assumed = (own["source"] != RECORDS) & (own["actual"] > 0)
        if (own["source"] != PLAN).any():
            sentences.append(wordings[int(is_assumed.any())])
        elif is_assumed.any():
            sentences.append(wordings[-1])
    return " ".join(sentences)


def caveats(plan: Plan) -> str:
    """What the profit takes for granted."""
    is_free = plan.number("volume") > 0 and plan.number("cutting_cost") == 0 and not plan.number("crew_cost") > 0
    free = tr("Cutting is counted as free: no cost was given for it.") if is_free else ""
    return f"{source_sentence(plan)} {free}".strip()


def proof(plan: Plan) -> str:
    """The gap, with the part of it that keeping still may account for. That there is none is an alert."""
    if not words.has_proof(plan):
        return words.ending_sentence(plan)
    return f"{words.gap_sentence(plan)} {stillness_sentence(plan)}".strip()


def news(plan: Plan) -> list[str]:
    """In the order in which it must be heard."""
    return [*filter(None, (*alerts(plan), headline(plan), proof(plan), caveats(plan)))]


def against_actual(plan: Plan) -> list[Listing]:
    """Plan against actual by month: the cutting, then each order."""
    rows, header = plan["plan_actual"], [tr("Month"), tr("Plan"), tr("Actual"), tr("Taken from")]
    cuts, sales = rows[rows["kind"] == CUT], rows[rows["kind"] != CUT]
    sales = sales[sales[["planned", "actual"]].max(axis=1) >= words.LEAST_M3]
    orders = plan["plan_orders"]
    names = {
        own.order_id: f"{own.order_id}, {own.mill_id}, {own.assortment}"
        for own in orders[orders["order_id"].map(is_bare_number)].itertuples()
    }
    places = {name: at for at, name in enumerate(orders["order_id"])}
    sales = sales.sort_values("order_id", key=lambda own: own.map(places), kind="stable")
    months = dict(zip(rows["start"], words.month_names(rows["start"])))

    def cells(row: Any) -> tuple[str, ...]:
        return months[row.start], amount(row.planned), amount(row.actual), tr(_SOURCES[row.source])

    found = [
        Listing(tr("Cut so far, m³"), header, [*map(cells, cuts.itertuples())], [1, 2, 3]),
        Listing(
            tr("Delivered so far, m³"),
            [tr("Order"), *header],
            [(names.get(row.order_id, row.order_id), *cells(row)) for row in sales.itertuples()],
            [2, 3, 4],
        ),
    ]
    return [own for own in found if own.rows]
