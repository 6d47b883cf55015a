"""The way in: what an older plan's places and orders are called now."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..case.places import MILL, SITE
from .orders import pair_orders
from .places import pair_places
from .register import ORDER, PLACE_KINDS, Register


@dataclass(frozen=True)
class Recognition:
    old: Register
    new: Register
    names: dict[str, dict[str, str]]  # by kind: the new name of each old one that is still there
    shares_a_shape: bool  # whether any site is drawn as it was
    by_id_alone: list[str]  # the old names of the sites that lie largely on other ground now

    @property
    def is_of_other_sites(self) -> bool:
        """Whether the two are of different leases: no site has the same shape, and under half are recognised at all.

        A few sites of another lease may pass for ours by their names, but none by its shape.
        """
        most_pairs = min(len(self.old.places[SITE]), len(self.new.places[SITE]))
        return not self.shares_a_shape and len(self.names[SITE]) < most_pairs / 2

    def gone(self, kind: str) -> list[str]:
        """The old names of those that are no longer there."""
        return [name for name in self.old.names(kind) if name not in self.names[kind]]

    def added(self, kind: str) -> list[str]:
        """The new names of those that were not there before."""
        recognised = set(self.names[kind].values())
        return [name for name in self.new.names(kind) if name not in recognised]


def recognise(old: Register, new: Register) -> Recognition:
    """The places come first, since an order is known by its mill, which may have been renamed."""
    pairs, names = {}, {}
    for kind in PLACE_KINDS:
        pairs[kind] = pair_places(old.places[kind], new.places[kind], new.row_numbers[kind], may_move=kind != SITE)
        old_names, new_names = old.names(kind), new.names(kind)
        rows = zip(pairs[kind]["old"], pairs[kind]["new"])
        names[kind] = {old_names[old_row]: new_names[new_row] for old_row, new_row in rows}
    old_orders = [replace(order, mill=names[MILL].get(order.mill, order.mill)) for order in old.orders]
    names[ORDER] = pair_orders(old_orders, new.orders, old.row_numbers[ORDER], new.row_numbers[ORDER])

    site_pairs = pairs[SITE]
    old_site_names = old.names(SITE)
    return Recognition(
        old=replace(old, orders=old_orders),
        new=new,
        names=names,
        shares_a_shape=bool(site_pairs["same_shape"].any()),
        by_id_alone=[old_site_names[row] for row in site_pairs["old"][site_pairs["same_ground"] == 0]],
    )
