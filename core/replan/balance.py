"""Where every m³ of the year so far has gone. Records and counts are facts, and the plans yield to them.

For each pile, and for each order that has `delivery` entries:

    cut + opening stock + found + hauled in  =  hauled out + stock + surplus
    supplies + found                         =  delivered

An LP keeps as much as it can of the plans' hauls, then of their surplus, then of their stock. Where a haul to an
order has lost its wood, other wood that the records have cut may take its place.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..case.model import Case
from ..network.survey import Survey
from ..problems import CaseError
from ..progress import Deadline, Monitor
from ..solver.model.arrays import NONE
from ..solver.model.calendar import part_within
from ..solver.program import INF, Program
from ..text import tr
from .carried import may_still_go
from .entries import (
    CUT,
    DELIVERY,
    FOUND,
    HAUL,
    LEAST_M3,
    OPENING,
    PILE,
    PLAN,
    RECORDS,
    STOCK,
    SUPPLY,
    SURPLUS,
    deliveries,
    entries,
    joined,
    of_kind,
    sites_as_cut,
)
from .lanes import substitute_lanes, supply_lanes

# What the LP gains by a m³ of each. The small terms that break ties add up to less than any step between these.
_FOUND, _NEW_SUPPLY, _NEW_STORED, _NEW_ROADSIDE = -10_000.0, -0.1, 0.5, 1.0
_SUBSTITUTE, _PLANNED_STOCK, _PLANNED_SURPLUS, _PLANNED_HAUL = 5.0, 10.0, 30.0, 100.0


@dataclass(frozen=True)
class Balance:
    wood: pd.DataFrame  # the entries of hauls, supplies, stock and surplus, and of all wood that was found
    found: pd.DataFrame  # those of it that are new
    undelivered: float  # m³ of the plans' deliveries that there was no wood for
    missing: pd.DataFrame  # the surplus that the plans did not have


def cut_wood(case: Case, cuts: pd.DataFrame) -> pd.DataFrame:
    """Each spell split among its site's assortments."""
    sites, rows = sites_as_cut(case, cuts), []
    for name, start, end, volume in zip(cuts["origin"], cuts["start"], cuts["end"], cuts["volume"]):
        if volume > 0 and (site := sites.get(name)):
            shares = {sort: own / site.volume for sort, own in site.yields.items()} if site.volume else {"": 1.0}
            rows += [(name, sort, start, end, volume * share) for sort, share in shares.items()]
    return entries(pd.DataFrame(rows, columns=["origin", "assortment", "start", "end", "volume"]), from_kind="site")


def _arrivals(hauls: pd.DataFrame) -> pd.DataFrame:
    """With the piles that they come to, in place of those that they leave."""
    return hauls.assign(from_kind=hauls["to_kind"], origin=hauls["dest"])


def _by_pile(*parts: pd.DataFrame) -> pd.Series:
    return joined(*parts).groupby(PILE)["volume"].sum()


def _dearness(lanes: pd.DataFrame) -> np.ndarray:
    """From 0 to 1."""
    return np.asarray(lanes["cost"].to_numpy() / max([1.0, *lanes["cost"]]))


def _planned_surplus(case: Case, basis: pd.DataFrame, cut: pd.DataFrame) -> pd.DataFrame:
    """What the plans neither haul nor keep; less in proportion where less was cut than they had."""
    hauls, planned = of_kind(basis, HAUL, SUPPLY), cut_wood(case, of_kind(basis, CUT))
    come = _by_pile(planned, of_kind(basis, OPENING, FOUND), _arrivals(hauls[hauls["to_kind"] == "storage"]))
    left = come.sub(_by_pile(hauls, of_kind(basis, STOCK)), fill_value=0)
    share = _by_pile(cut).div(_by_pile(planned).where(lambda own: own > 0), fill_value=0)
    left *= share.reindex(left.index).astype(float).fillna(1).clip(upper=1)
    return entries(left[left > 0].reset_index(), kind=SURPLUS)


class _Books:
    """The LP. Each block of its columns is a set of entries, whose volumes it finds."""

    def __init__(self, case: Case, given: pd.DataFrame, named: pd.DataFrame, delivered: pd.Series) -> None:
        """`given` is the wood that is known to have come to the piles, and `named` lists any other piles."""
        places = {("site", site.id) for site in case.sites} | {("storage", own.id) for own in case.storages}
        supply = _by_pile(given, named.assign(volume=0.0))
        supply = supply[np.array([pile[:2] in places for pile in supply.index], bool)]
        self.program, self.piles, self.orders = Program(), supply.index, delivered.index
        self._pile_rows = np.append(self.program.rows(supply.to_numpy(float), supply.to_numpy(float)), NONE)
        self._order_rows = np.append(self.program.rows(delivered.to_numpy(float), delivered.to_numpy(float)), NONE)
        self._blocks: dict[str, tuple[pd.DataFrame, np.ndarray]] = {}

    def _rows(self, rows: pd.DataFrame) -> np.ndarray:
        """A place that the case no longer has is not held to any balance."""
        if not (len(rows) and len(self.piles)):
            return np.full(len(rows), NONE)
        return np.asarray(self._pile_rows[self.piles.get_indexer(pd.MultiIndex.from_frame(rows[PILE]))])

    def known(self, rows: pd.DataFrame) -> pd.DataFrame:
        return rows[self._rows(rows) != NONE]

    def add(self, name: str, rows: pd.DataFrame, gain: np.ndarray | float, endless: bool = False) -> None:
        """Entries that take wood from their piles, up to their volumes. Wood that is found comes to them instead."""
        most = INF if endless else rows["volume"].to_numpy()
        columns = self.program.columns(np.zeros(len(rows)) + gain, most)
        self.program.put(self._rows(rows), columns, np.where(rows["kind"] == FOUND, -1.0, 1.0))
        self.program.put(self._rows(_arrivals(rows)), columns, -1.0)
        order = self._order_rows[self.orders.get_indexer(pd.Index(rows["order_id"], dtype=object))]
        self.program.put(np.where(rows["kind"] == HAUL, NONE, order), columns, 1.0)
        self._blocks[name] = rows, columns

    def cap_orders(self, most: pd.Series, *names: str) -> None:
        """These blocks together give each of the orders no more."""
        caps = np.append(self.program.rows(-INF, most.to_numpy(float)), NONE)
        for rows, columns in map(self._blocks.__getitem__, names):
            at = most.index.get_indexer(pd.Index(rows["order_id"], dtype=object))
            self.program.put(np.where(rows["kind"] == HAUL, caps[at], NONE), columns, 1.0)

    def solve(self) -> dict[str, pd.DataFrame]:
        values = self.program.solve_mip(Deadline(Monitor())).values if self.program.column_count else np.empty(0)
        if values is None:  # there is always a solution, since wood can be found
            raise CaseError.of(tr("The solver failed on the year so far."), tr("Please report this, with your data."))
        solved = {}
        for name, (rows, columns) in self._blocks.items():
            volume = values[columns]
            part = volume / np.maximum(rows["volume"].to_numpy(), LEAST_M3**2)
            rows = rows.assign(volume=volume, revenue=rows["revenue"] * part, cost=rows["cost"] * part)
            solved[name] = rows[volume > LEAST_M3**2]
        return solved


def balance(
    case: Case, basis: pd.DataFrame, facts: pd.DataFrame, counts: pd.DataFrame, day: int, land: Callable[[], Survey]
) -> Balance:
    """`basis` is what the plans had, and `facts` the same with the records. `counts` are the stock in their places."""
    cut, hauls = cut_wood(case, of_kind(facts, CUT)), of_kind(facts, HAUL, SUPPLY)
    recorded, earlier = of_kind(facts, DELIVERY), of_kind(basis, FOUND)
    earlier = earlier[earlier["order_id"] == ""]
    given = joined(cut, of_kind(facts, OPENING), earlier, counts.assign(volume=-counts["volume"]))
    lanes = supply_lanes(case, joined(given, _arrivals(hauls)), recorded, counts, land)
    moves = joined(hauls, lanes)
    books = _Books(case, given, joined(moves, _arrivals(moves)), recorded.groupby("order_id")["volume"].sum())
    piles = entries(books.piles.to_frame(index=False), volume=1.0)

    def may_keep(rows: pd.DataFrame) -> pd.DataFrame:
        shut = {("storage", own.id) for own in case.storages if (own.closes or day) < day}
        settled = shut.union(zip(counts["from_kind"], counts["origin"]))
        is_open = np.array([place not in settled for place in zip(rows["from_kind"], rows["origin"])], bool)
        return books.known(rows[is_open]).assign(kind=STOCK)

    def recency(rows: pd.DataFrame) -> np.ndarray:
        return np.asarray((rows["start"].to_numpy() - day) / (day - case.settings.start + 1)).clip(-1, 0)

    waiting = may_keep(of_kind(basis, STOCK))
    fresh = may_keep(_fresh_wood(case, cut, waiting, day))
    surplus = _planned_surplus(case, basis, cut)
    books.add("hauls", hauls, _PLANNED_HAUL - recency(hauls))
    books.add("lanes", lanes, _NEW_SUPPLY * (1 + _dearness(lanes)), endless=True)
    facts_cut = of_kind(facts, CUT)
    others = substitute_lanes(case, cut_wood(case, facts_cut[facts_cut["source"] == RECORDS]), hauls, land)
    books.add("others", others, _SUBSTITUTE - _dearness(others), endless=True)
    standing_in = deliveries(hauls).groupby("order_id")["volume"].sum()
    books.cap_orders(standing_in, "hauls", "others")
    books.add("waiting", waiting, _PLANNED_STOCK + recency(waiting))
    books.add("fresh", fresh, _NEW_ROADSIDE + 1 + recency(fresh))
    books.add("stored", may_keep(piles[piles["from_kind"] == "storage"]), _NEW_STORED, endless=True)
    books.add("surplus", books.known(surplus), _PLANNED_SURPLUS)
    books.add("missing", piles.assign(kind=SURPLUS), 0.0, endless=True)
    unknown = joined(counts[PILE].pipe(entries), entries(recorded[["order_id"]])).drop_duplicates()
    books.add("found", unknown.assign(kind=FOUND, volume=1.0, start=day, source=RECORDS), _FOUND, endless=True)
    solved = books.solve()

    stock = joined(solved["waiting"], solved["fresh"], solved["stored"])
    stock = entries(stock.groupby([*PILE, "start"], as_index=False)["volume"].sum(), kind=STOCK, source=PLAN)
    surplus = entries(_by_pile(solved["surplus"], solved["missing"]).reset_index(), kind=SURPLUS)
    surplus["revenue"] = surplus["volume"] * case.settings.surplus_price
    counted = counts[counts["volume"] > 0]
    hauled = joined(solved["hauls"], solved["others"])
    return Balance(
        joined(hauled, solved["lanes"], earlier, solved["found"], stock, counted, surplus),
        solved["found"],
        float(standing_in.sum() - deliveries(hauled)["volume"].sum()),
        solved["missing"],
    )


def _fresh_wood(case: Case, cut: pd.DataFrame, waiting: pd.DataFrame, day: int) -> pd.DataFrame:
    """What each period has cut that could still lie at the roadside, beyond what is `waiting` there by the plan."""
    starts = case.period_starts()
    first, last = cut["start"].to_numpy(), cut["end"].to_numpy()
    parts = part_within(first, last - first + 1, np.column_stack([starts[:-1], starts[1:]]))
    row, period = np.nonzero(parts)
    lots = cut.iloc[row].assign(start=starts[period], volume=cut["volume"].to_numpy()[row] * parts[row, period])
    lots = lots[may_still_go(case, starts, lots["assortment"], lots["start"].to_numpy(), day)]
    lots = joined(lots, waiting.assign(volume=-waiting["volume"]))
    lots = lots.groupby([*PILE, "start"], as_index=False)["volume"].sum()
    return entries(lots[(lots["volume"] > LEAST_M3) & (lots["assortment"] != "")])
