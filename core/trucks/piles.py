"""How much wood each pile gets, on which day, and when that wood becomes too old to go."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..case.places import SITE, STORAGE
from ..files.columns import to_days
from ..solver.model.arrays import NONE
from .lots import PlannedLots, fresh_until
from .names import place_rows
from .numbering import Numbering, sum_by


@dataclass(frozen=True)
class Piles:
    """Arrays are by pile. `cut_by` and `stale_by` are running totals in m³, of the shape (piles, days + 1).

    If 20 m³ are cut on each of the days 0 to 2, `cut_by` is 20, 40, 60, 60, and so on. If that wood may go until day
    27, `stale_by` is 0 up to that day and 60 from then on. Neither is lessened by what the trucks take,
    but both lack what has gone before day 0.
    """

    stop: np.ndarray
    assortment: np.ndarray
    in_storage: np.ndarray
    cut_by: np.ndarray  # ready by a day's end. In a storage, this is only the opening stock
    stale_by: np.ndarray  # too old to leave on a day
    closing_stock: np.ndarray  # what the plan has in a storage after the last day


def supply_of(numbering: Numbering) -> pd.DataFrame:
    """All the wood that is cut, or is there when the plan begins: rows of `pile`, `day` and `volume`.

    `cut` is the day from which it ages, and `is_opening` marks the opening stock.
    """
    opening = _opening_stock(numbering).assign(day=numbering.first_day, is_opening=True)
    return pd.concat([_daily_cuts(numbering).assign(is_opening=False), opening])


def _daily_cuts(numbering: Numbering) -> pd.DataFrame:
    """A site is cut at an even pace. Its wood ages from the first day of the period in which it is cut."""
    matched, period_starts = numbering.matched, numbering.period_starts
    plans_first = matched.first + numbering.first_day
    rows = []
    for stop, row in numbering.cut_sites():
        start, end = matched.cut_days[row]
        yields = matched.case.sites[row].yields
        piles = numbering.pile_at(stop, numbering.assortment_numbers(yields))
        for pile, volume in zip(piles, yields.values()):
            daily = volume / (end - start + 1)
            rows += [(pile, day - matched.first, daily) for day in range(max(start, plans_first), end + 1)]
    cuts = pd.DataFrame(np.array(rows).reshape(-1, 3), columns=["pile", "day", "volume"])
    cuts = cuts.astype({"pile": int, "day": int})
    return cuts.assign(cut=period_starts[np.searchsorted(period_starts, cuts["day"], "right") - 1])


def _opening_stock(numbering: Numbering) -> pd.DataFrame:
    """Wood that was cut before the plan's first day, was counted at a roadside on that day, or lay in a storage."""
    plan, flows = numbering.matched.plan, numbering.flows
    first = plan.day("start")
    counted, stored = plan["plan_opening"], plan["plan_stock"]
    stock = pd.concat(
        [
            flows[flows["cut"] < numbering.first_day][["pile", "cut", "volume"]],
            _by_pile(numbering, counted[to_days(counted["date"]) == first], SITE, "site_id"),
            _by_pile(numbering, stored[to_days(stored["end"]) < first], STORAGE, "storage_id"),
        ]
    )
    return stock[stock["pile"] != NONE]


def _by_pile(numbering: Numbering, stock: pd.DataFrame, kind: str, id_field: str) -> pd.DataFrame:
    stops = numbering.stops_in_rows(kind, place_rows(numbering.matched.case, kind, stock[id_field]))
    piles = numbering.pile_at(stops, numbering.assortment_numbers(stock["assortment"]))
    return pd.DataFrame({"pile": piles, "cut": numbering.first_day, "volume": stock["volume"].to_numpy()})


def piles_of(
    numbering: Numbering, supply: pd.DataFrame, planned: PlannedLots, lots: pd.DataFrame, open_until: np.ndarray
) -> Piles:
    """`lots` are those still to go, and `open_until` is by stop.

    Roadside wood that the plan keeps for later lots is not there to be taken.
    """
    days, stop, is_storage = numbering.days, numbering.pile_stop, numbering.stops.is_storage
    in_storage = is_storage[stop]
    missing = pd.concat([planned.done, planned.later])
    missing = missing.assign(day=missing["ready"], volume=-missing["volume"])[supply.columns]
    at_roadside = pd.concat([supply, missing])
    cut_by, stale_by = _running_totals(numbering, at_roadside[~in_storage[at_roadside["pile"]]])
    cut_by[in_storage] = _stored(numbering, supply, planned.done)[in_storage, None]

    put_in = sum_by(lots["into"], lots["volume"], len(stop))
    taken = sum_by(lots["pile"], lots["volume"], len(stop))
    may_keep_stock = in_storage & (open_until[stop] >= days - 1)
    return Piles(
        stop=stop,
        assortment=numbering.pile_assortment,
        in_storage=in_storage,
        cut_by=cut_by,
        stale_by=np.minimum(stale_by, cut_by),
        closing_stock=np.where(may_keep_stock, cut_by[:, -1] + put_in - taken, 0).clip(0),
    )


def _running_totals(numbering: Numbering, supply: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """`cut_by` and `stale_by` at the roadsides, less what the driven trips took. These took the oldest fresh wood."""
    days, since = numbering.days, numbering.since
    supply = supply[supply["day"] < days]
    # Column 0 is the day `since`, and the last takes what stays fresh throughout.
    cut_on, stale_on = np.zeros((2, len(numbering.pile_stop), days - since + 2))
    first_stale_day = np.minimum(fresh_until(numbering, supply), days) + 1
    np.add.at(cut_on, (supply["pile"], (supply["day"] - since).clip(0)), supply["volume"].to_numpy())
    np.add.at(stale_on, (supply["pile"], (first_stale_day - since).clip(0)), supply["volume"].to_numpy())
    cut_by, stale_by = (daily.clip(0).cumsum(axis=1)[:, :-1] for daily in (cut_on, stale_on))

    gone = np.zeros(len(cut_by))
    for day, taken in numbering.loaded[numbering.loaded["pile"] != NONE].groupby("day"):
        gone = np.maximum(gone, stale_by[:, day - since]) + sum_by(taken["pile"], taken["volume"], len(gone))
    gone = np.maximum(gone, stale_by[:, -since])[:, None]
    return (cut_by[:, -since:] - gone).clip(0), (stale_by[:, -since:] - gone).clip(0)


def _stored(numbering: Numbering, supply: pd.DataFrame, done: pd.DataFrame) -> np.ndarray:
    """By pile: what it has before day 0, if it is in a storage."""
    flows = numbering.flows
    from_no_stop = flows[(flows["pile"] == NONE) & (flows["end"] < numbering.since)]

    def by_pile(rows: pd.DataFrame, field: str) -> np.ndarray:
        return sum_by(rows[field], rows["volume"], len(numbering.pile_stop))

    come = by_pile(supply, "pile") + by_pile(from_no_stop, "into") + by_pile(done, "into")
    as_planned = (come - by_pile(done, "pile")).clip(0)  # within a period, the plan may send wood on before it has come
    return np.asarray((as_planned + by_pile(numbering.unloaded, "pile") - by_pile(numbering.loaded, "pile")).clip(0))
