"""The way in: what an older plan's places and orders are called now."""

from __future__ import annotations

from dataclasses import dataclass, replace

from .orders import pair_orders
from .places import pair_places
from .register import MILL, ORDER, PLACES, SITE, Register


@dataclass(frozen=True)
class Recognition:
    old: Register
    new: Register
    names: dict[str, dict[str, str]]  # by kind: the new name of each old one that is still there
    shares_a_shape: bool  # whether any site is drawn as it was
    by_id_alone: list[str]  # the old names of the sites that lie largely on other ground now

    @property
    def is_of_other_sites(self) -> bool:
        """A few sites of another lease may pass for ours by their names, but none by its shape."""
        fewer = min(len(self.old.places[SITE]), len(self.new.places[SITE]))
        return not self.shares_a_shape and 2 * len(self.names[SITE]) < fewer

    def gone(self, kind: str) -> list[str]:
        return [name for name in self.old.names(kind) if name not in self.names[kind]]

    def added(self, kind: str) -> list[str]:
        known = set(self.names[kind].values())
        return [name for name in self.new.names(kind) if name not in known]


def recognise(old: Register, new: Register) -> Recognition:
    names, shares_a_shape, by_id_alone = {}, False, []
    for kind in PLACES:
        pairs = pair_places(old.places[kind], new.places[kind], new.row_numbers[kind], may_move=kind != SITE)
        old_names, new_names = old.names(kind), new.names(kind)
        names[kind] = {old_names[before]: new_names[now] for before, now in zip(pairs["old"], pairs["new"])}
        if kind == SITE:
            shares_a_shape = bool(pairs["same_shape"].any())
            by_id_alone = [old_names[at] for at in pairs["old"][pairs["redrawn"] == 0]]
    old_orders = [replace(order, mill=names[MILL].get(order.mill, order.mill)) for order in old.orders]
    names[ORDER] = pair_orders(old_orders, new.orders, old.row_numbers[ORDER], new.row_numbers[ORDER])
    return Recognition(replace(old, orders=old_orders), new, names, shares_a_shape, by_id_alone)
