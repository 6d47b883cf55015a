"""Joining the selected stands into a block, and splitting it again. Blocks live in the state, not in the layer."""

from __future__ import annotations

from dataclasses import replace

from ...core.case.parsing import cells
from ...core.text import listing, tr
from ..drawing import map_layers
from ..session import Session
from ..state import BlockMember
from ..tables.site_names import names_in
from .selection import Selection


def _members_today(session: Session) -> dict[str, BlockMember]:
    """By the ids that the user's layer gives the stands now."""
    members = session.state.blocks
    spots = {stand: member.lon_lat for stand, member in members.items()}
    return {today: members[stand] for stand, today in names_in(session.layer("sites"), session.state, spots).items()}


def selected_blocks(selection: Selection) -> set[str]:
    """Those made in the dock that are selected, or one of whose stands is."""
    if not selection.sites or not selection.session.state.blocks:
        return set()
    stands = selection.stands()
    return {member.block for stand, member in _members_today(selection.session).items() if stand in stands}


def join(selection: Selection, name: str) -> None:
    """A block that one of the stands is in already joins the new one whole."""
    session = selection.session
    absorbed = selected_blocks(selection)
    members = _members_today(session)
    _pin_their_stands(selection, absorbed - {name}, members)
    for stand, member in members.items():
        if member.block in absorbed:
            members[stand] = replace(member, block=name)
    members.update({stand: BlockMember(name, spot) for stand, spot in selection.stands().items()})
    count = sum(member.block == name for member in members.values())
    _keep(selection, members)
    session.messages.say(tr("From the next run, “{name}” is one site. Its stands: {count}.", name=name, count=count))


def split(selection: Selection) -> None:
    session = selection.session
    blocks = selected_blocks(selection)
    members = _members_today(session)
    _pin_their_stands(selection, blocks, members)
    _keep(selection, {stand: member for stand, member in members.items() if member.block not in blocks})
    session.messages.say(tr("From the next run, the stands of {names} are apart again.", names=listing(sorted(blocks))))


def taken_names(selection: Selection) -> set[str]:
    """Those that a block of the selected stands cannot have, folded: the other blocks' and the other sites'."""
    session = selection.session
    names = {member.block for member in session.state.blocks.values()}
    if session.plan is not None:
        names.update(session.plan["plan_sites"]["site_id"])
    return set(map(cells.fold, names - selected_blocks(selection)))


def _pin_their_stands(selection: Selection, blocks: set[str], members: dict[str, BlockMember]) -> None:
    """The pin of a block that is about to go passes to its stands."""
    pins = selection.session.state.pins
    if blocks.isdisjoint(pins):
        return
    kept = {name: pin for name, pin in pins.items() if name not in blocks}
    for stand, member in members.items():
        if member.block in blocks and member.block in pins:
            kept[stand] = replace(pins[member.block], lon_lat=member.lon_lat)
    selection.set_pins(kept)


def _keep(selection: Selection, members: dict[str, BlockMember]) -> None:
    session = selection.session
    session.state.blocks = members
    session.edited()
    with map_layers.same_active_layer(session.iface):
        map_layers.show_joined(session.project, session.layer("sites"), session.state)
    selection.changed.emit()
