"""Numbers for the days, stops, assortments and piles of a plan, and its flows in those numbers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..case.parsing.cells import fold
from ..case.places import MILL, SITE, STORAGE
from ..files.columns import to_days
from ..network.legs import Stops, truck_places
from ..solver.model.arrays import NONE
from .matching import Matched
from .names import place_rows, rows_of

NO_WOOD = 1e-4  # m³; less is rounding noise


def sum_by(numbers: ArrayLike, values: ArrayLike, count: int) -> np.ndarray:
    """The sum of the values for each number from 0 up to `count`. Those whose number is NONE are left out."""
    return np.bincount(np.asarray(numbers) + 1, np.asarray(values), count + 1)[1:]


class Numbering:
    """Day 0 is the trips' first, so the plan's `first_day` and the day `since` of `past.py` may be negative.

    A place that sees no wood from `since` up to the day `days` is no stop, and has no piles.

    `flows` has every row of plan_flows, those of other days too:

        origin, dest    stops, or NONE
        pile, into      the piles at these two, or NONE. A mill has none
        order           its row in the case, or NONE for wood that goes into a storage
        assortment      a position in `assortments`
        start, end      the first and the last day of the period in which the wood goes
        cut             the day from which it ages: the first of the period in which it is cut
        volume
    """

    def __init__(self, matched: Matched, case_period_starts: np.ndarray, days: int) -> None:
        self.matched = matched
        self.days = days
        self.first_day = matched.plan.day("start") - matched.first
        self.since = matched.driven.since - matched.first
        self.period_starts = _period_starts(matched, case_period_starts)  # and then the day after the plan
        flows = matched.plan["plan_flows"]
        self.assortments = _assortments(matched)
        self._assortment_numbers = {fold(name): number for number, name in enumerate(self.assortments)}

        self._places = truck_places(matched.case)
        origin = self._place_numbers(flows["origin"], flows["from_kind"], SITE)
        dest = self._place_numbers(flows["dest"], flows["to_kind"], MILL)
        start, end = (to_days(flows[field]) - matched.first for field in ("start", "end"))
        is_current = (start < days) & (end >= self.since)
        self.stops = Stops(self._places, np.union1d(origin[is_current], dest[is_current]))
        flows = pd.DataFrame(
            {
                "origin": self.stops.at_places(origin),
                "dest": self.stops.at_places(dest),
                "order": rows_of(flows["order_id"], matched.case.orders),
                "assortment": self.assortment_numbers(flows["assortment"]),
                "start": start,
                "end": end,
                "cut": to_days(flows["cut"].fillna(flows["start"])) - matched.first,
                "volume": flows["volume"].to_numpy(),
            }
        )

        has_pile = self._where_piles_are(flows[flows["start"] < days])
        self.pile_stop, self.pile_assortment = np.nonzero(has_pile)
        self._pile_numbers = np.full(has_pile.shape, NONE)
        self._pile_numbers[has_pile] = np.arange(len(self.pile_stop))
        self.flows = flows.assign(
            pile=self.pile_at(flows["origin"], flows["assortment"]),
            into=self.pile_at(flows["dest"], flows["assortment"]),
        )
        # The stacks of the trips that count as driven, with their `pile`, `order`, `day` and `volume`
        self.loaded, self.unloaded = (self._driven_stacks(action) for action in ("load", "unload"))

    def assortment_numbers(self, names: Iterable[str]) -> np.ndarray:
        """NONE for one that the plan neither cuts nor moves."""
        return np.array([self._assortment_numbers.get(fold(name), NONE) for name in names], int)

    def stops_in_rows(self, kind: str, rows: ArrayLike) -> np.ndarray:
        """The stops at these rows of the case's places of one kind, or NONE."""
        return self.stops.at_places(self._places.number(kind, rows))

    def pile_at(self, stops: ArrayLike, assortments: ArrayLike) -> np.ndarray:
        """NONE where there is no such pile, or where the stop or the assortment is NONE."""
        return np.asarray(self._pile_numbers[np.asarray(stops), np.asarray(assortments)])

    def cut_sites(self) -> Iterator[tuple[int, int]]:
        """The stop and the row of each site that is cut. Others may have only opening stock."""
        for stop, (kind, row) in enumerate(zip(self.stops.kind, self.stops.row.tolist())):
            if kind == SITE and row in self.matched.cut_days:
                yield stop, row

    def _driven_stacks(self, action: str) -> pd.DataFrame:
        rows = self.matched.driven.stacks(action)
        places = self._place_numbers(rows["place"], rows["kind"], SITE if action == "load" else MILL)
        columns = {
            "pile": self.pile_at(self.stops.at_places(places), self.assortment_numbers(rows["assortment"])),
            "order": rows_of(rows["order_id"], self.matched.case.orders),
            "day": rows["day"].to_numpy(),
            "volume": rows["volume"].to_numpy(),
        }
        return pd.DataFrame(columns)

    def _place_numbers(self, names: pd.Series, kinds: pd.Series, other_kind: str) -> np.ndarray:
        """For one end of the flows, at which each place is a storage or of one other kind."""
        as_storage, as_other = (
            self._places.number(kind, place_rows(self.matched.case, kind, names)) for kind in (STORAGE, other_kind)
        )
        return np.where((kinds == STORAGE).to_numpy(), as_storage, as_other)

    def _where_piles_are(self, flows: pd.DataFrame) -> np.ndarray:
        """(stops + 1, assortments + 1). The last row and column are there for the index NONE."""
        has_pile = np.zeros((len(self.stops) + 1, len(self.assortments) + 1), bool)
        has_pile[flows["origin"], flows["assortment"]] = True
        stored = flows[flows["order"] == NONE]
        has_pile[stored["dest"], stored["assortment"]] = True
        for stop, row in self.cut_sites():
            has_pile[stop, self.assortment_numbers(self.matched.case.sites[row].yields)] = True
        has_pile[NONE] = False
        return has_pile


def _period_starts(matched: Matched, case_period_starts: np.ndarray) -> np.ndarray:
    """The plan's periods count, if it lists any: the case's may have been split by an order that was added since."""
    starts = to_days(matched.plan["plan_periods"]["start"])
    if len(starts):
        return np.asarray(np.append(starts, matched.last + 1) - matched.first)
    return np.asarray(case_period_starts[case_period_starts >= matched.plan.day("start")] - matched.first)


def _assortments(matched: Matched) -> list[str]:
    """Those that the plan cuts, and then those that it only moves."""
    cut = sorted({name for row in matched.cut_days for name in matched.case.sites[row].yields})
    folded = {fold(name) for name in cut}
    return cut + sorted(name for name in set(matched.plan["plan_flows"]["assortment"]) if fold(name) not in folded)
