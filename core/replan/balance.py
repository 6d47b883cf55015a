"""Where every m³ of the year so far has gone. Records and counts are facts, and the plans yield to them.

Once records are laid over the plans, the wood no longer adds up: a site gave less than the plan hauls from it, or a
mill got wood and no record says from where. One LP makes it add up again. Its constants are in capitals:

    for each pile:    CUT + OPENING STOCK + found + hauled in  =  hauled out + COUNTED STOCK + other stock + surplus
    for each order:   supplies + found                         =  RECORDED DELIVERIES
                      planned hauls + substitutes             <=  THE PLANS' HAULS TO IT

Wood is hauled as a planned haul, a substitute or a supply. The objective is not money. It ranks the things that may
have become of a m³, by the gains below, so that the answer is the one nearest to the plans that the facts allow.

Say that the plan cut 300 m³ at A and hauled them to an order, but the records have 200 m³ cut at A and 150 at B. A's
haul shrinks to 200. B substitutes the other 100. B's last 50 are stock at its roadside, or surplus if they are stale.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.places import STORAGE, Place
from ..network.survey import Survey
from ..solver.model.calendar import part_within
from .balance_program import BalanceProgram
from .entries import (
    CUT,
    DELIVERY,
    FOUND,
    HAUL,
    LEAST_M3,
    OPENING,
    PLAN,
    RECORDS,
    STOCK,
    SUPPLY,
    SURPLUS,
    deliveries,
    entries,
    joined,
    of_kind,
)
from .lanes import substitute_lanes, supply_lanes
from .piles import DATED_PILE, PILE, arrivals, cut_wood, is_at, may_still_go, negated, places_of, volume_by_pile

# What the LP gains by a m³ of each, best first. The terms that break ties are too small to change this order.
_PLANNED_HAUL = 100.0  # it went as the plans had it, or as an earlier balance did
_PLANNED_SURPLUS = 30.0  # the plans wrote it off
_PLANNED_STOCK = 10.0  # it lies where the plans have it
_SUBSTITUTE = 5.0  # it went to an order in place of planned wood that was not there
_NEW_ROADSIDE_STOCK = 2.0  # it lies at the roadside, and is fresh enough to be hauled yet
_NEW_STORAGE_STOCK = 0.5  # it lies in a storage
_NEW_SURPLUS = 0.0  # nothing tells where it went, so it is written off
_NEW_SUPPLY = -0.1  # it went to a recorded delivery or a count by a new lane. Being negative, it is used only at need
_FOUND = -10_000.0  # it came from nowhere: the last resort, which keeps the LP feasible


@dataclass(frozen=True)
class Balance:
    """The balanced wood, and the corrections that it took, of which the user is told."""

    wood: pd.DataFrame  # all the year's entries of the kinds HAUL, SUPPLY, FOUND, STOCK and SURPLUS
    newly_found: pd.DataFrame  # the wood that this balance had to find
    undelivered_m3: float  # of the plans' deliveries, for which there was no wood
    new_surplus: pd.DataFrame  # the surplus that the plans did not have


def balance(
    case: Case,
    basis: pd.DataFrame,
    corrected: pd.DataFrame,
    counts: pd.DataFrame,
    day: int,
    year_survey: Callable[[], Survey],
) -> Balance:
    """Balances the wood of the days before `day`.

    `basis` has the entries by the plans alone. `corrected` has the opening stock, cuts, hauls and deliveries with the
    records laid over them. `counts` is the stock that was counted for the day: a counted place holds nothing else.
    """
    cuts = of_kind(corrected, CUT)
    cut = cut_wood(case, cuts)
    hauls = of_kind(corrected, HAUL, SUPPLY)
    recorded_deliveries = of_kind(corrected, DELIVERY)
    found_before = of_kind(basis, FOUND)
    found_before = found_before[found_before["order_id"] == ""]  # what was found for an order is worked out anew

    # The equations.
    fixed_wood = joined(cut, of_kind(corrected, OPENING), found_before, negated(counts))
    supplies = supply_lanes(case, joined(fixed_wood, arrivals(hauls)), recorded_deliveries, counts, year_survey)
    moves = joined(hauls, supplies)
    program = BalanceProgram(case, fixed_wood, joined(moves, arrivals(moves)), _by_order(recorded_deliveries))
    piles = program.piles()

    # Wood that has gone. Where it runs short the latest hauls fail first, and a cheap lane is used before a dear one.
    substitutes = substitute_lanes(case, cut_wood(case, cuts[cuts["source"] == RECORDS]), hauls, year_survey)
    haul_block = program.add(hauls, _PLANNED_HAUL + _relative_age(case, hauls, day))
    supply_block = program.add(supplies, _NEW_SUPPLY * (1 + _relative_cost(supplies)), unlimited=True)
    substitute_block = program.add(substitutes, _SUBSTITUTE - _relative_cost(substitutes), unlimited=True)
    planned_deliveries = _by_order(deliveries(hauls))
    program.cap_hauls(planned_deliveries, haul_block, substitute_block)

    # Wood that is still there. The oldest is taken to have gone first.
    settled_places = _closed_storages(case, day).union(places_of(counts))

    def possible_stock(rows: pd.DataFrame) -> pd.DataFrame:
        return program.in_balanced_piles(rows[~is_at(rows, settled_places)]).assign(kind=STOCK)

    planned_stock = possible_stock(of_kind(basis, STOCK))
    roadside_stock = possible_stock(_fresh_wood(case, cut, of_kind(corrected, OPENING), planned_stock, day))
    storage_stock = possible_stock(piles[piles["from_kind"] == STORAGE])
    stock_blocks = [
        program.add(planned_stock, _PLANNED_STOCK - _relative_age(case, planned_stock, day)),
        program.add(roadside_stock, _NEW_ROADSIDE_STOCK - _relative_age(case, roadside_stock, day)),
        program.add(storage_stock, _NEW_STORAGE_STOCK, unlimited=True),
    ]

    # Wood that is left over, and wood that is lacking.
    planned_surplus = program.in_balanced_piles(_planned_surplus(case, basis, cut))
    planned_surplus_block = program.add(planned_surplus, _PLANNED_SURPLUS)
    new_surplus_block = program.add(piles.assign(kind=SURPLUS), _NEW_SURPLUS, unlimited=True)
    found_block = program.add(_findable(counts, recorded_deliveries, day), _FOUND, unlimited=True)

    solved = program.solve()
    hauled = joined(solved[haul_block], solved[substitute_block])
    wood = joined(
        hauled,
        solved[supply_block],
        found_before,
        solved[found_block],
        _total_stock(*(solved[block] for block in stock_blocks)),
        counts[counts["volume"] > 0],
        _total_surplus(case, solved[planned_surplus_block], solved[new_surplus_block]),
    )
    return Balance(
        wood=wood,
        newly_found=solved[found_block],
        undelivered_m3=float(planned_deliveries.sum() - deliveries(hauled)["volume"].sum()),
        new_surplus=solved[new_surplus_block],
    )


def _by_order(rows: pd.DataFrame) -> pd.Series:
    return rows.groupby("order_id")["volume"].sum()


def _relative_age(case: Case, rows: pd.DataFrame, day: int) -> np.ndarray:
    """From 0 for an entry that starts on the day, to about 1 for one that starts with the year."""
    return np.asarray((day - rows["start"].to_numpy()) / (day - case.settings.start + 1)).clip(0, 1)


def _relative_cost(lanes: pd.DataFrame) -> np.ndarray:
    """From 0 for a lane that costs nothing, to at most 1 for the dearest."""
    return np.asarray(lanes["cost"].to_numpy() / max([1.0, *lanes["cost"]]))


def _closed_storages(case: Case, day: int) -> set[Place]:
    return {Place(STORAGE, storage.id) for storage in case.storages if storage.closes and storage.closes < day}


def _fresh_wood(
    case: Case, cut: pd.DataFrame, opening: pd.DataFrame, planned_stock: pd.DataFrame, day: int
) -> pd.DataFrame:
    """The most that could lie at each roadside beyond the `planned_stock`: `cut` and `opening` wood, unless stale.

    Wood ages from the first day of the period in which it is cut, so there is an entry for each pile and period.
    """
    period_starts = case.period_starts()
    periods = np.column_stack([period_starts[:-1], period_starts[1:]])
    first, last = cut["start"].to_numpy(), cut["end"].to_numpy()
    shares = part_within(first, last - first + 1, periods)
    row, period = np.nonzero(shares)
    by_period = cut.iloc[row].assign(
        start=period_starts[period], volume=cut["volume"].to_numpy()[row] * shares[row, period]
    )
    by_period = joined(by_period, opening[opening["from_kind"] != STORAGE])
    fresh = by_period[may_still_go(case, period_starts, by_period["assortment"], by_period["start"].to_numpy(), day)]
    beyond_plan = joined(fresh, negated(planned_stock)).groupby(DATED_PILE, as_index=False)["volume"].sum()
    return entries(beyond_plan[(beyond_plan["volume"] > LEAST_M3) & (beyond_plan["assortment"] != "")])


def _planned_surplus(case: Case, basis: pd.DataFrame, cut: pd.DataFrame) -> pd.DataFrame:
    """By pile: what the plans neither haul nor keep. It shrinks in proportion where less was `cut` than they had.

    If a plan cuts 100 m³ and hauls 80, its surplus is 20. If only 50 were cut, it is 10.
    """
    hauls = of_kind(basis, HAUL, SUPPLY)
    planned_cut = cut_wood(case, of_kind(basis, CUT))
    came = volume_by_pile(planned_cut, of_kind(basis, OPENING, FOUND), arrivals(hauls[hauls["to_kind"] == STORAGE]))
    surplus = came.sub(volume_by_pile(hauls, of_kind(basis, STOCK)), fill_value=0)
    planned_m3 = volume_by_pile(planned_cut)
    share_cut = volume_by_pile(cut).div(planned_m3.where(planned_m3 > 0), fill_value=0)
    surplus *= share_cut.reindex(surplus.index).astype(float).fillna(1).clip(upper=1)
    return entries(surplus[surplus > 0].reset_index(), kind=SURPLUS)


def _findable(counts: pd.DataFrame, recorded_deliveries: pd.DataFrame, day: int) -> pd.DataFrame:
    """An entry of 1 m³ for each fact that may need more wood than there is: a counted pile, or an order's records."""
    facts = joined(entries(counts[PILE]), entries(recorded_deliveries[["order_id"]])).drop_duplicates()
    return facts.assign(kind=FOUND, volume=1.0, start=day, source=RECORDS)


def _total_stock(*parts: pd.DataFrame) -> pd.DataFrame:
    return entries(joined(*parts).groupby(DATED_PILE, as_index=False)["volume"].sum(), kind=STOCK, source=PLAN)


def _total_surplus(case: Case, *parts: pd.DataFrame) -> pd.DataFrame:
    surplus = entries(volume_by_pile(*parts).reset_index(), kind=SURPLUS)
    return surplus.assign(revenue=surplus["volume"] * case.settings.surplus_price)
