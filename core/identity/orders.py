"""Recognising an order: by its mill, assortments and dates first, and by its id where those were edited."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence

from ..case.parsing.cells import fold
from .register import Terms

Key = Callable[[Terms], Hashable]


def _identity(order: Terms) -> Hashable:
    return fold(order.mill), order.assortments, order.start, order.end


def _contents(order: Terms) -> Hashable:
    return _identity(order), fold(order.length), order.volume, order.price, order.priority


def _grouped(orders: Iterable[Terms], key: Key) -> dict[Hashable, list[Terms]]:
    groups = defaultdict(list)
    for order in orders:
        groups[key(order)].append(order)
    return groups


def compete(old: Terms, new: Terms) -> bool:
    """Whether one mill takes the same wood for both on some day."""
    return fold(old.mill) == fold(new.mill) and old.overlaps(new) and bool(old.assortments & new.assortments)


class _Pairing:
    """`old` and `new` are the orders that have no partner yet."""

    def __init__(self, old: Sequence[Terms], new: Sequence[Terms]) -> None:
        self.old = {order.name: order for order in old}
        self.new = {order.name: order for order in new}
        self.names: dict[str, str] = {}

    def _join(self, old: Terms, new: Terms) -> None:
        self.names[old.name] = new.name
        del self.old[old.name], self.new[new.name]

    def by(self, key: Key, if_only_one: bool = True) -> None:
        """Pair those that agree in the key. Several that do are left, or else are paired in their tables' order."""
        new_groups = _grouped(self.new.values(), key)
        for value, olds in _grouped(self.old.values(), key).items():
            news = new_groups.get(value, [])
            if not if_only_one or len(olds) == len(news) == 1:
                for old, new in zip(olds, news):
                    self._join(old, new)

    def by_name(self, trusted: Collection[str], agree: Callable[[Terms, Terms], bool]) -> None:
        namesakes = {fold(name): order for name, order in self.new.items() if name in trusted}
        for old in list(self.old.values()):
            if (new := namesakes.get(fold(old.name))) and agree(old, new):
                self._join(old, new)

    def by_rivalry(self, agree: Callable[[Terms, Terms], bool]) -> None:
        """Pair two that compete with each other alone."""
        at_mill = _grouped(self.new.values(), lambda order: fold(order.mill))
        rivals = [
            (old, new) for old in self.old.values() for new in at_mill.get(fold(old.mill), []) if compete(old, new)
        ]
        old_count, new_count = Counter(old for old, _ in rivals), Counter(new for _, new in rivals)
        for old, new in rivals:
            if old_count[old] == new_count[new] == 1 and agree(old, new):
                self._join(old, new)


def pair_orders(
    old: Sequence[Terms], new: Sequence[Terms], old_numbers: Collection[str], new_numbers: Collection[str]
) -> dict[str, str]:
    """The new name of each old order that is still there. The `numbers` are the names that are only row numbers."""
    ids = {order.name for order in new} - set(new_numbers)
    lasting_ids = {name for name in ids if not name.isdigit()}  # a column of numbers may have been filled anew
    pairing = _Pairing(old, new)

    def is_same_identity(before: Terms, now: Terms) -> bool:
        return _identity(before) == _identity(now)

    def is_redated(before: Terms, now: Terms) -> bool:
        """An order that begins later and is smaller may be just what was left of the old one."""
        if before.name not in old_numbers and now.name in ids:  # the user has named two orders
            return False
        return before.start == now.start or before.volume == now.volume

    pairing.by_name(lasting_ids, is_same_identity)
    pairing.by(lambda order: (fold(order.name), _contents(order)))
    pairing.by(_contents, if_only_one=False)
    pairing.by_name(ids, is_same_identity)
    pairing.by(lambda order: (_identity(order), fold(order.length), order.price))
    pairing.by(lambda order: (_identity(order), fold(order.length), order.volume))
    pairing.by(lambda order: (_identity(order), fold(order.length)))
    pairing.by(_identity)
    pairing.by_name(lasting_ids, lambda before, now: True)
    pairing.by_name(ids, lambda before, now: fold(before.mill) == fold(now.mill) and before.overlaps(now))
    pairing.by_rivalry(is_redated)
    return pairing.names
