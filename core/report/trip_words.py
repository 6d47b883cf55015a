"""The trips' figures as sentences and rows, shared by the dock, the report and the command line."""

from __future__ import annotations

import math
from datetime import date
from typing import Any

import pandas as pd

from ..case.parsing.weekdays import WEEK_DAYS
from ..case.places import SITE
from ..files.columns import to_days
from ..plan.tables import Plan
from ..progress import WIDEST_GAP
from ..text import MONTHS, amount, dotted, later, percent, tr
from .content import Row
from .words import money, rounded_up

_NO_GAP = 1e-4  # a smaller gap counts as none
CAUSES = {
    "no_way": later("Out of the trucks' reach"),
    "next": later("Goes with the next trips"),
    "no_day": later("No truck or mill works on its days"),
    "storage": later("Too late at the storage"),
    "replaced": later("Other wood went instead"),
    "remnant": later("Too little for a load"),
    "trucks": later("Too few trucks"),
    "full": later("No way through the storage"),
    "bays": later("No slot at the mill"),
    "search": later("Not fitted in by the search"),
}
_SHARES = {
    "trips_full": later("Loads are full to"),
    "trips_loaded": later("Share driven loaded"),
    "trips_revenue_kept": later("The plan's revenue kept"),
    "trips_revenue_due": later("Counting what earlier days left"),
    "trips_priority_kept": later("Its priority volume kept"),
}
_WEEKDAYS = (
    later("Monday"),
    later("Tuesday"),
    later("Wednesday"),
    later("Thursday"),
    later("Friday"),
    later("Saturday"),
    later("Sunday"),
)


def day_name(day: pd.Timestamp) -> str:
    return f"{tr(_WEEKDAYS[day.weekday()])} {dotted(day)}"


def shift_name(shift: Any) -> str:
    """For a row of plan_trips or plan_shifts. A truck's second shift of a date is told from its first."""
    return str(shift.truck_id) if shift.shift == 1 else tr("{truck}, second shift", truck=shift.truck_id)


def first_wood(plan: Plan, since: int) -> pd.Timestamp | None:
    """The first day on which the plan has wood to move, in the periods that have not ended before that day."""
    flows = plan["plan_flows"]
    flows = flows[to_days(flows["end"]) >= since]
    cut_from = flows["origin"].map(plan["plan_sites"].set_index("site_id")["start"]).astype(flows["start"].dtype)
    waits_for_cut = (flows["from_kind"] == SITE) & (flows["start"] < cut_from) & (cut_from <= flows["end"])
    return flows["start"].mask(waits_for_cut, cut_from).min() if len(flows) else None


def days_of_next_trips(plan: Plan) -> tuple[date, date]:
    """From the next working day, to the weekday on which the plan's trips end. At the plan's end, their own days."""
    first, last = plan.trips_start, plan.day("trips_end")
    begins = plan.day("trips_next") if "trips_next" in plan.summary else last + 1  # older plans do not name it
    if begins > plan.day("end"):
        return date.fromordinal(first), date.fromordinal(last)
    weeks = math.ceil(max(last + 1 - first, begins - last) / WEEK_DAYS)
    return date.fromordinal(begins), date.fromordinal(last + WEEK_DAYS * weeks)


def bound_sentence(plan: Plan) -> str:
    if not plan.number("trips_loads"):
        if (day := first_wood(plan, plan.trips_start)) and day > pd.Timestamp(plan.summary["trips_end"]):
            return tr("The plan moves no wood before {day}. Choose other days.", day=dotted(day))
        return tr("No wood can be carried in these days.")
    if not plan.number("trips_cost"):
        return tr("The trucks have no costs filled in, so their time and distance were kept low.")
    if math.isnan(plan.number("trips_bound")):
        return tr("The trips have no proof of how near the least cost they are.")
    gap = plan.number("trips_gap")
    if math.isnan(gap) or gap > WIDEST_GAP:
        return tr(
            "Proven only that the same loads cost at least {money}.", money=money(plan, plan.number("trips_bound"))
        )
    if gap < _NO_GAP:
        return tr("Proven: the same loads cannot be carried for less.")
    gap = rounded_up(gap, 3)
    return tr("Proven within {gap} of the least cost of carrying the same loads on their days.", gap=percent(gap, 1))


def past_sentence(plan: Plan) -> str:
    """What the trips take to have happened before their first day; "" if that is the plan's."""
    driven = plan["plan_driven"]
    if plan.trips_start == plan.day("start"):
        return ""
    if (driven["action"] == "start").any():
        return tr("They go on from the earlier trips, which count as driven, and fetch what those left.")
    return tr(
        "Until their first day the plan counts as carried out in whole loads. What did not fill a load is taken to "
        "lie at the roadside still."
    )


def sentences(plan: Plan) -> str:
    return f"{bound_sentence(plan)} {past_sentence(plan)}".strip()


def _trip_rows(plan: Plan) -> list[Row]:
    number, is_hired = plan.number, "trips_hired_loads" in plan.summary
    rows = [
        (tr("Shifts"), amount(number("trips_shifts"))),
        (tr("Loads"), amount(number("trips_loads"))),
        *([(tr("Of those, by hired trucks"), amount(number("trips_hired_loads")))] if is_hired else []),
        (tr("Distance, km"), amount(number("trips_km"))),
        (tr("Delivered, m³"), amount(number("trips_sold"))),
    ]
    rows += [(tr(title), percent(number(key), 1)) for key, title in _SHARES.items() if key in plan.summary]
    if number("trips_cost"):
        rows += [
            (tr("Cost"), money(plan, number("trips_cost"))),
            *([(tr("Of that, for hired trucks"), money(plan, number("trips_hired_cost")))] if is_hired else []),
            (tr("Proven least cost"), money(plan, number("trips_bound"))),
        ]
    for key, title in (("trips_cost", tr("Cost of a m³ delivered")), ("trips_tariff", tr("A m³ by the tariffs"))):
        if number(key) and number("trips_sold"):
            rows.append((title, money(plan, number(key) / number("trips_sold"))))
    return rows


def _month_rows(plan: Plan) -> list[Row]:
    return [
        (
            f"{tr(MONTHS[month.start.month - 1])} {month.start.year}",
            tr("{mean}, at most {peak} a day", mean=amount(month.trucks, 1), peak=month.peak),
        )
        for month in plan["plan_trucks"].itertuples()
    ]


def _left_rows(plan: Plan) -> list[Row]:
    left = plan["plan_left"]
    totals = left.groupby("cause")["volume"].sum().sort_values(ascending=False)
    rows = [(tr(CAUSES.get(cause, "")), amount(volume)) for cause, volume in totals.items() if round(volume)]
    if round(can_wait := left["volume"][left["until"] > pd.Timestamp(plan.summary["trips_end"])].sum()):
        rows.append((tr("Of all this, can go later"), amount(can_wait)))
    return rows


def sections(plan: Plan) -> list[tuple[str, list[Row]]]:
    if not plan.has_trips:
        return []
    first, last = (dotted(date.fromordinal(day)) for day in (plan.trips_start, plan.day("trips_end")))
    found = [
        (tr("Trips, {first} to {last}", first=first, last=last), _trip_rows(plan)),
        (tr("Trucks needed"), _month_rows(plan)),
        (tr("Wood left behind, m³"), _left_rows(plan)),
    ]
    return [(title, rows) for title, rows in found if rows]
