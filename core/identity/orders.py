"""Recognising an order: by its mill, assortments and dates first, and by its id where those were edited."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence

from ..case.parsing.cells import fold
from .register import OrderTerms

Key = Callable[[OrderTerms], Hashable]


def _identity(order: OrderTerms) -> Hashable:
    """The terms that make an order what it is. Its volume and price are often edited."""
    return fold(order.mill), order.assortments, order.start, order.end


def _contents(order: OrderTerms) -> Hashable:
    """All the terms but the name."""
    return _identity(order), fold(order.length), order.volume, order.price, order.priority


def _grouped(orders: Iterable[OrderTerms], key: Key) -> dict[Hashable, list[OrderTerms]]:
    groups = defaultdict(list)
    for order in orders:
        groups[key(order)].append(order)
    return groups


def compete(old: OrderTerms, new: OrderTerms) -> bool:
    """Whether one mill takes the same wood for both on some day."""
    return fold(old.mill) == fold(new.mill) and old.overlaps(new) and bool(old.assortments & new.assortments)


class _Pairing:
    """Pairs old orders with new ones, in passes. `old` and `new` are those that have no partner yet."""

    def __init__(self, old: Sequence[OrderTerms], new: Sequence[OrderTerms]) -> None:
        self.old = {order.name: order for order in old}
        self.new = {order.name: order for order in new}
        self.names: dict[str, str] = {}  # the new name by the old, of those that are paired

    def _join(self, old: OrderTerms, new: OrderTerms) -> None:
        self.names[old.name] = new.name
        del self.old[old.name], self.new[new.name]

    def by_key(self, key: Key, if_only_one: bool = True) -> None:
        """Pairs those with the same key. Where several share one, they wait `if_only_one`, or else pair off in turn."""
        new_groups = _grouped(self.new.values(), key)
        for value, old_group in _grouped(self.old.values(), key).items():
            new_group = new_groups.get(value, [])
            if not if_only_one or len(old_group) == len(new_group) == 1:
                for old, new in zip(old_group, new_group):
                    self._join(old, new)

    def by_name(self, trusted: Collection[str], agree: Callable[[OrderTerms, OrderTerms], bool]) -> None:
        """Pairs those with the same name, if it is one of the `trusted` and they also `agree`."""
        namesakes = {fold(name): order for name, order in self.new.items() if name in trusted}
        for old in list(self.old.values()):
            if (new := namesakes.get(fold(old.name))) and agree(old, new):
                self._join(old, new)

    def by_rivalry(self, agree: Callable[[OrderTerms, OrderTerms], bool]) -> None:
        """Pairs two that compete with each other and with no other, if they also `agree`."""
        at_mill = _grouped(self.new.values(), lambda order: fold(order.mill))
        rivals = [
            (old, new) for old in self.old.values() for new in at_mill.get(fold(old.mill), []) if compete(old, new)
        ]
        old_count = Counter(old for old, _ in rivals)
        new_count = Counter(new for _, new in rivals)
        for old, new in rivals:
            if old_count[old] == new_count[new] == 1 and agree(old, new):
                self._join(old, new)


def pair_orders(
    old: Sequence[OrderTerms],
    new: Sequence[OrderTerms],
    old_row_numbers: Collection[str],
    new_row_numbers: Collection[str],
) -> dict[str, str]:
    """The new name of each old order that is still there. The `row_numbers` are names that prove nothing.

    The passes go from the strongest evidence to the weakest, and each takes only what the earlier ones have left.
    """
    ids = {order.name for order in new} - set(new_row_numbers)
    lasting_ids = {name for name in ids if not name.isdigit()}  # a column of numbers may have been filled anew

    def has_same_identity(before: OrderTerms, now: OrderTerms) -> bool:
        return _identity(before) == _identity(now)

    def overlaps_at_same_mill(before: OrderTerms, now: OrderTerms) -> bool:
        return fold(before.mill) == fold(now.mill) and before.overlaps(now)

    def is_redated(before: OrderTerms, now: OrderTerms) -> bool:
        """Not if both the first day and the volume differ: the new order may be just what was left of the old one."""
        if before.name not in old_row_numbers and now.name in ids:  # the user has named two orders
            return False
        return before.start == now.start or before.volume == now.volume

    pairing = _Pairing(old, new)
    # The mill, the assortments and the dates are as they were.
    pairing.by_name(lasting_ids, has_same_identity)
    pairing.by_key(lambda order: (fold(order.name), _contents(order)))
    pairing.by_key(_contents, if_only_one=False)
    pairing.by_name(ids, has_same_identity)
    pairing.by_key(lambda order: (_identity(order), fold(order.length), order.price))
    pairing.by_key(lambda order: (_identity(order), fold(order.length), order.volume))
    pairing.by_key(lambda order: (_identity(order), fold(order.length)))
    pairing.by_key(_identity)
    # Some of those were edited.
    pairing.by_name(lasting_ids, lambda before, now: True)
    pairing.by_name(ids, overlaps_at_same_mill)
    pairing.by_rivalry(is_redated)
    return pairing.names
