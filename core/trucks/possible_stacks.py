"""The stacks that each trip could carry, which are the columns of the LP in `filling.py`."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..solver.model.arrays import NONE, pick
from .fleet import TruckFleet
from .numbering import NO_WOOD
from .wood import WoodToHaul

_STACK = ["trip", "pile", "order"]


def possible_stacks(
    wood: WoodToHaul, fleet: TruckFleet, trips: pd.DataFrame, calls: pd.DataFrame, present: pd.DataFrame
) -> pd.DataFrame:
    """Rows of `trip`, `pile`, `order`, `dest`, `into`, `day` and `volume`. The arguments are those of `Filling`.

    The present stacks have their volume. A new one has NaN, and is offered only to a trip that may take one more.
    """
    present = present.groupby(_STACK, as_index=False)["volume"].sum()
    may_take_more = np.bincount(present["trip"], minlength=len(trips)) < wood.case.settings.stacks
    may_take_more |= np.isinf(trips["payload"].to_numpy())
    calls = calls[may_take_more[calls["trip"]]].join(trips[["dest", "day", "until"]], on="trip")
    new = calls.merge(_stacks_on_lanes(wood, calls[["origin", "dest"]].drop_duplicates()))
    stacks = present.merge(new[_is_allowed(wood, fleet, new)][_STACK], how="outer")
    stacks = stacks.join(trips[["dest", "day"]], on="trip")
    return stacks.assign(into=wood.pile_at(stacks["dest"], wood.piles.assortment[stacks["pile"]]))


def _stacks_on_lanes(wood: WoodToHaul, lanes: pd.DataFrame) -> pd.DataFrame:
    """Each pile at a lane's origin, with each order or storage at its destination that takes the assortment."""
    piles, orders = wood.piles, wood.orders
    at_origins = pd.DataFrame(
        {"origin": piles.stop, "assortment": piles.assortment, "pile": np.arange(len(piles.stop))}
    )
    order, assortment = np.nonzero(orders.takes & (orders.room > NO_WOOD)[:, None])
    stored = np.flatnonzero(piles.in_storage)
    at_dests = pd.DataFrame(
        {
            "dest": np.r_[orders.stop[order], piles.stop[stored]],
            "assortment": np.r_[assortment, piles.assortment[stored]],
            "order": np.r_[order, np.full(len(stored), NONE)],
        }
    )
    return lanes.merge(at_origins).merge(at_dests)


def _is_allowed(wood: WoodToHaul, fleet: TruckFleet, stacks: pd.DataFrame) -> np.ndarray:
    """Whether the pile may have fresh wood, the order is open until the unloading, and the tariffs allow the haul."""
    piles, orders = wood.piles, wood.orders
    pile, order, day, until = (stacks[field].to_numpy() for field in ("pile", "order", "day", "until"))
    may_have_wood = piles.in_storage[pile] | (piles.cut_by[pile, day] > piles.stale_by[pile, until] + NO_WOOD)
    is_open = (pick(orders.first, order, 0) <= day) & (until <= pick(orders.last, order, wood.days))
    is_open &= orders.month[order, day] == orders.month[order, until]
    km = fleet.km[fleet.state[day], stacks["origin"], stacks["dest"]]
    return np.asarray(may_have_wood & is_open & np.isfinite(wood.tariff_rates(stacks, km)))
