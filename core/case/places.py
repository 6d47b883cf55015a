"""Places: the sites, mills, storages and garages between which wood and trucks move.

A plan's tables name a place by its kind and its id, since a site and a storage may have the same id. Arrays name it by
its number in a table of `Places`, such as a case's `origins` or its `destinations`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

SITE, MILL, STORAGE, GARAGE = "site", "mill", "storage", "garage"  # the kinds, as a plan's tables spell them
TABLE_OF_KIND = {SITE: "sites", MILL: "mills", STORAGE: "storages", GARAGE: "trucks"}  # of the case
NO_PLACE = -1  # in place of a number or a row


class Place(NamedTuple):
    kind: str
    id: str


class Places:
    """A table of places, numbered from 0 in the order of the kinds given.

    With the sites A and B and the storage Y, number 2 has the `kind` STORAGE, the `id` "Y" and the `row` 0.
    """

    def __init__(self, items_by_kind: Mapping[str, Sequence[Any]]) -> None:
        counts = [len(items) for items in items_by_kind.values()]
        self.items = [item for items in items_by_kind.values() for item in items]  # the case's own objects
        self.kind = np.repeat(np.array(list(items_by_kind), object), counts)
        self.id = np.array([item.id for item in self.items], object)
        self.row = np.concatenate([np.arange(count) for count in counts])  # in the case's list of that kind
        self._numbers = {kind: np.flatnonzero(self.kind == kind) for kind in items_by_kind}

    def __len__(self) -> int:
        return len(self.items)

    def __iter__(self) -> Iterator[Place]:
        return map(Place, self.kind, self.id)

    def numbers(self, kind: str) -> np.ndarray:
        """Of all the places of a kind, by row."""
        return self._numbers[kind]

    def number(self, kind: str, row: ArrayLike) -> np.ndarray:
        """Of the places of a kind in these rows. The row NO_PLACE gives NO_PLACE."""
        return np.append(self._numbers[kind], NO_PLACE)[np.asarray(row, int)]

    def row_in(self, kind: str, number: ArrayLike) -> np.ndarray:
        """The row of each place that is of this kind, and NO_PLACE for every other number."""
        return np.append(np.where(self.kind == kind, self.row, NO_PLACE), NO_PLACE)[np.asarray(number, int)]

    def is_kind(self, kind: str, number: ArrayLike) -> np.ndarray:
        """False for NO_PLACE."""
        return np.asarray(self.row_in(kind, number) != NO_PLACE)

    def number_in(self, other: Places, number: ArrayLike) -> np.ndarray:
        """The same places' numbers in another table of the same case, or NO_PLACE if it lacks their kind."""
        numbers = np.full(len(self) + 1, NO_PLACE)
        for kind in self._numbers.keys() & other._numbers.keys():
            numbers[self.numbers(kind)] = other.numbers(kind)
        return numbers[np.asarray(number, int)]

    def find(self, kinds: Iterable[str], ids: Iterable[str]) -> np.ndarray:
        """The numbers of places whose ids are spelt just as here, and NO_PLACE for unknown ones."""
        numbers = {place: number for number, place in enumerate(self)}
        return np.array([numbers.get(Place(kind, id_), NO_PLACE) for kind, id_ in zip(kinds, ids)], int)
