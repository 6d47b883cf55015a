"""The user's table of opening stock: which rows opened the year, and which are a count for this re-plan."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..case.model import Case, Stock, index_by_id
from ..case.parsing.cells import fold
from ..files.columns import to_days
from ..plan.tables import Plan, table
from ..problems import Problem, Severity
from ..text import amount, iso, listing, tr
from .entries import OPENING, PILE, RECORDS, STOCK, entries, joined, of_kind, respelt, stock_entries
from .standing_in import kept_in_storages

_LEAST_M3 = 0.01


def opened_with(case: Case, plan: Plan) -> pd.DataFrame:
    """The plan's table as entries; `since` is 0 for a row that no plan has used.

    An older file does not say when a row was used, and the oldest tell only of the stock that they kept.
    """
    rows, first = plan["plan_opening"], plan.day("start")
    if not len(rows):
        return kept_in_storages(case, plan).assign(start=first, since=first)
    date, since = to_days(rows["date"]), to_days(rows["since"])
    if not since.any():
        since = np.where(date <= plan.year_begins, plan.year_begins, np.where(date <= first, date, 0))
        since = np.where((date == first - 1) & (date > plan.year_begins), first, since)
    at_site = rows["storage_id"].isna()
    places = {
        "from_kind": np.where(at_site, "site", "storage"),
        "origin": np.where(at_site, rows["site_id"], rows["storage_id"]),
    }
    return respelt(case, entries(rows[["assortment", "volume"]], **places, start=date, since=since))


def dated_opening(case: Case, previous: Plan | None, day: int) -> pd.DataFrame:
    """The user's table as entries. `since` is the first day of the plan that opens with the row, or 0 if none does.

    A row with no date is of `day`, the first planned. But one that the last plan had already is no new stock. A count
    of an earlier day will do only at the year's beginning: later, wood has come and gone since.
    """
    year_begins, rows = case.settings.start, stock_entries(case, case.opening, source=RECORDS)
    earlier = opened_with(case, previous) if previous else entries()
    dates = {(*pile, round(volume, 2)): date for *pile, volume, date in earlier[[*PILE, "volume", "start"]].to_numpy()}
    used = {tuple(key): since for *key, since in earlier[[*PILE, "start", "since"]].to_numpy()}
    for at, (*pile, volume, date) in enumerate(rows[[*PILE, "volume", "start"]].to_numpy()):
        date = date or dates.get((*pile, round(volume, 2)), day)
        if date <= year_begins:
            since = year_begins
        else:
            since = used.get((*pile, date)) or (day if day - 1 <= date <= day else 0)
        rows.loc[at, ["start", "since"]] = date, since
    return rows


def unused_counts(case: Case, opening: pd.DataFrame, day: int) -> Iterator[Problem]:
    if len(days := opening["start"][opening["since"] == 0]):
        message = tr(
            "Stock counted on {days} is not used, since the plan begins on {day}.",
            days=listing(map(iso, sorted(set(days)))),
            day=iso(day),
        )
        yield case.problem(
            Severity.WARNING, message, tr("Re-plan from the day of the count, or correct its date."), "opening"
        )


def years_opening(case: Case, opening: pd.DataFrame, basis: pd.DataFrame) -> pd.DataFrame:
    """A pile whose row has since made way for a newer count keeps what the plans had."""
    own, known = opening[opening["since"] == case.settings.start].assign(kind=OPENING), of_kind(basis, OPENING)
    listed = set(map(tuple, own[PILE].to_numpy()))
    return joined(own, known[np.array([tuple(pile) not in listed for pile in known[PILE].to_numpy()], bool)])


def counts_on(
    case: Case, opening: pd.DataFrame, basis: pd.DataFrame, day: int, problems: list[Problem]
) -> pd.DataFrame:
    """The stock that was counted for this day. Once one storage is, the others count as empty."""
    counts, planned = opening[opening["since"] == day].assign(kind=STOCK), of_kind(basis, STOCK)
    is_counted = [
        place in set(zip(counts["from_kind"], counts["origin"]))
        for place in zip(planned["from_kind"], planned["origin"])
    ]
    uncounted = planned[~np.array(is_counted, bool) & planned["from_kind"].isin(counts["from_kind"])]
    for kind, own in uncounted.groupby("from_kind"):
        words = {"names": listing(dict.fromkeys(own["origin"])), "volume": amount(own["volume"].sum())}
        if kind == "site":
            message = tr(
                "The roadsides of {names} were not counted, and keep the {volume} m³ that the last plan has there.",
                **words,
            )
            remedy = tr("If one is empty, give it a row with the volume 0.")
        else:
            message = tr(
                "The storages {names} have no row, and count as empty. The last plan has {volume} m³ there.", **words
            )
            remedy = tr("Add their stock.")
        problems.append(case.problem(Severity.WARNING, message, remedy, "opening"))
    if not (counts["from_kind"] == "storage").any():
        return counts
    empty = [
        storage.id
        for storage in case.storages
        if storage.id not in set(counts["origin"][counts["from_kind"] == "storage"])
    ]
    return joined(counts, entries({"origin": empty}, kind=STOCK, from_kind="storage"))


def as_stock(case: Case, rows: pd.DataFrame) -> list[Stock]:
    sites, storages = index_by_id(case.sites), index_by_id(case.storages)
    stocks = []
    for kind, place, name, volume, date in rows[[*PILE, "volume", "start"]].itertuples(index=False):
        if volume > _LEAST_M3:
            storage, site = (None, sites[fold(place)]) if kind == "site" else (storages[fold(place)], None)
            stocks.append(Stock(storage, site, name, volume, date or None))
    return stocks


def opening_table(opening: pd.DataFrame) -> pd.DataFrame:
    at_site = opening["from_kind"] == "site"
    columns = opening.assign(
        site_id=opening["origin"].where(at_site),
        storage_id=opening["origin"].where(~at_site),
        date=opening["start"],
        since=opening["since"].where(opening["since"] > 0),
    )
    return table("plan_opening", columns)
