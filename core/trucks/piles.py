"""How much wood each pile gets, on which day, and when that wood becomes too old to go."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..case.model import GRACE_DAYS
from ..case.places import SITE, STORAGE
from ..files.columns import to_days
from ..solver.model.arrays import NONE
from .names import place_rows
from .numbering import Numbering, sum_by


@dataclass(frozen=True)
class Piles:
    """Arrays are by pile. `cut_by` and `stale_by` are running totals in m³, of the shape (piles, days + 1).

    If 20 m³ are cut on each of the days 0 to 2, `cut_by` is 20, 40, 60, 60, and so on. If that wood may go until day
    27, `stale_by` is 0 up to that day and 60 from then on. Neither is lessened by what the trucks take.
    """

    stop: np.ndarray
    assortment: np.ndarray
    in_storage: np.ndarray
    cut_by: np.ndarray  # ready by a day's end. In a storage, this is only the opening stock
    stale_by: np.ndarray  # too old to leave on a day
    closing_stock: np.ndarray  # what the plan has in a storage after the last day


def supply_of(numbering: Numbering) -> pd.DataFrame:
    """All the wood that is cut, or is there at first: rows of `pile`, `day` and `volume`.

    `cut` is the day from which it ages, and `is_opening` marks the opening stock.
    """
    opening = _opening_stock(numbering).assign(day=0, is_opening=True)
    return pd.concat([_daily_cuts(numbering).assign(is_opening=False), opening])


def _daily_cuts(numbering: Numbering) -> pd.DataFrame:
    """A site is cut at an even pace. Its wood ages from the first day of the period in which it is cut."""
    matched, period_starts = numbering.matched, numbering.period_starts
    rows = []
    for stop, row in numbering.cut_sites():
        start, end = matched.cut_days[row]
        yields = matched.case.sites[row].yields
        piles = numbering.pile_at(stop, numbering.assortment_numbers(yields))
        for pile, volume in zip(piles, yields.values()):
            daily = volume / (end - start + 1)
            rows += [(pile, day - matched.first, daily) for day in range(max(start, matched.first), end + 1)]
    cuts = pd.DataFrame(np.array(rows).reshape(-1, 3), columns=["pile", "day", "volume"])
    cuts = cuts.astype({"pile": int, "day": int})
    return cuts.assign(cut=period_starts[np.searchsorted(period_starts, cuts["day"], "right") - 1])


def _opening_stock(numbering: Numbering) -> pd.DataFrame:
    """Wood that was cut before the first day, that was counted at a roadside on that day, or that lay in a storage."""
    plan, first, flows = numbering.matched.plan, numbering.matched.first, numbering.flows
    counted, stored = plan["plan_opening"], plan["plan_stock"]
    stock = pd.concat(
        [
            flows[flows["cut"] < 0][["pile", "cut", "volume"]],
            _by_pile(numbering, counted[to_days(counted["date"]) == first], SITE, "site_id"),
            _by_pile(numbering, stored[to_days(stored["end"]) < first], STORAGE, "storage_id"),
        ]
    )
    return stock[stock["pile"] != NONE]


def _by_pile(numbering: Numbering, stock: pd.DataFrame, kind: str, id_field: str) -> pd.DataFrame:
    stops = numbering.stops_in_rows(kind, place_rows(numbering.matched.case, kind, stock[id_field]))
    piles = numbering.pile_at(stops, numbering.assortment_numbers(stock["assortment"]))
    return pd.DataFrame({"pile": piles, "cut": np.zeros(len(stock), int), "volume": stock["volume"].to_numpy()})


def fresh_until(numbering: Numbering, wood: pd.DataFrame) -> np.ndarray:
    """For rows with `pile` and `cut`: the last day on which their wood may leave its pile.

    By rule 12, it may leave in any period that begins within its `wait_days` warm days. Rule 17 adds GRACE_DAYS after
    the last such period. Wood in a storage keeps until the plan's end.
    """
    case, first, period_starts = numbering.matched.case, numbering.matched.first, numbering.period_starts
    wait_days = np.array([case.keeping(name).wait_days for name in numbering.assortments])
    warm_at_cut = case.settings.warm_days(first, first + wood["cut"].to_numpy(int))
    warm_at_period = case.settings.warm_days(first, first + period_starts[:-1])
    most_warm = warm_at_cut + wait_days[numbering.pile_assortment[wood["pile"]]]
    first_barred_period = np.maximum(np.searchsorted(warm_at_period, most_warm, "right"), 1)
    plans_last_day = period_starts[-1] - 1
    at_roadside = np.minimum(period_starts[first_barred_period] - 1 + GRACE_DAYS, plans_last_day)
    return np.where(numbering.stops.is_storage[numbering.pile_stop[wood["pile"]]], plans_last_day, at_roadside)


def piles_of(
    numbering: Numbering, supply: pd.DataFrame, lots: pd.DataFrame, later_lots: pd.DataFrame, open_until: np.ndarray
) -> Piles:
    """`open_until` is by stop. Roadside wood that the plan keeps for its `later_lots` is not there to be taken."""
    days, stop, is_storage = numbering.days, numbering.pile_stop, numbering.stops.is_storage
    kept = later_lots[~is_storage[later_lots["origin"]]]
    supply = pd.concat([supply, kept.assign(day=kept["ready"], volume=-kept["volume"])[supply.columns]])
    supply = supply[supply["day"] < days]
    cut_on, stale_on = np.zeros((2, len(stop), days + 2))  # the last column takes what stays fresh throughout
    np.add.at(cut_on, (supply["pile"], supply["day"]), supply["volume"].to_numpy())
    first_stale_day = np.minimum(fresh_until(numbering, supply), days) + 1
    np.add.at(stale_on, (supply["pile"], first_stale_day), supply["volume"].to_numpy())
    cut_by, stale_by = (daily.clip(0).cumsum(axis=1)[:, :-1] for daily in (cut_on, stale_on))

    put_in = sum_by(lots["into"], lots["volume"], len(stop))
    taken = sum_by(lots["pile"], lots["volume"], len(stop))
    may_keep_stock = is_storage[stop] & (open_until[stop] >= days - 1)
    return Piles(
        stop=stop,
        assortment=numbering.pile_assortment,
        in_storage=is_storage[stop],
        cut_by=cut_by,
        stale_by=np.minimum(stale_by, cut_by),
        closing_stock=np.where(may_keep_stock, cut_by[:, -1] + put_in - taken, 0).clip(0),
    )
