"""Assortments: whether those that grow, are ordered and have tariffs agree, and how long each may wait."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from ...problems import MOST_TOLD_APART
from ...text import amount, did_you_mean, listing, tr
from ..model import ClosingStock, Keeping, Order, Settings, Site, Stock, Tariff
from ..parsing.rows import ParsedRows
from ..schema import GRAVEL, MOST_ASSORTMENTS
from .names import Assortments

_MISSPELT_ASSORTMENT = 0.85  # the least likeness; pine_pulp is no slip for spruce_pulp


def check_assortments(
    tables: dict[str, ParsedRows],
    grown: set[str],
    orders: list[Order],
    closing: list[ClosingStock],
    tariffs: list[Tariff],
) -> None:
    """`grown` are the assortments of the sites and of the opening stock."""
    if len(grown) > MOST_ASSORTMENTS:
        message = tr("There are {count} assortments; the limit is {most}.", count=len(grown), most=MOST_ASSORTMENTS)
        remedy = tr(
            "Check that the right field is read as the assortment or the species: {names}.",
            names=listing(sorted(grown), MOST_TOLD_APART),
        )
        source = next((rows for rows in (tables["yields"], tables["bucking"]) if len(rows)), tables["sites"])
        source.error(message, remedy, None, "species" if source is tables["sites"] else "assortment")
        return
    if not grown:
        return
    first_order = {name: order for order in reversed(orders) for name in order.assortments}
    ordered = set(first_order)
    if _are_other_names(grown, ordered):  # `report_unordered` tells of it once
        return
    for name in sorted(ordered - grown):
        message = tr("“{name}” is ordered but grows on no site.", name=name)
        row = tables["orders"].raw.fids.index(first_order[name].fid)
        tables["orders"].warn(message, _spelling_remedy(name, grown), row, "assortment")

    priced = {tariff.assortment for tariff in tariffs}
    for name in sorted(filter(None, priced - grown - ordered - {GRAVEL})):
        message = tr("“{name}” has a tariff but grows on no site.", name=name)
        tables["tariffs"].warn(message, _spelling_remedy(name, grown), None, "assortment")
    if tariffs and None not in priced:  # a tariff with no assortment would cover them
        for name in sorted((grown & ordered.union(stock.assortment for stock in closing)) - priced):
            message = tr("“{name}” has no tariff, so it cannot be hauled.", name=name)
            tables["tariffs"].warn(
                message, tr("Add a row for it, or a row with a blank assortment."), None, "assortment"
            )


def _are_other_names(grown: set[str], ordered: set[str]) -> bool:
    """Whether the two share no name, and have too many for that to be a slip of spelling."""
    return bool(grown and ordered) and grown.isdisjoint(ordered) and len(grown | ordered) > MOST_TOLD_APART


def _spelling_remedy(name: str, grown: set[str]) -> str:
    return did_you_mean(name, grown) + tr("Spell it as in the sites' volumes.")


def report_unordered(volume_table: ParsedRows, sites: Sequence[Site], ordered: set[str]) -> None:
    """Warn of wood that no order or closing stock names; often it is a slip of spelling."""
    if not ordered:
        return
    volumes: Counter[str] = Counter()  # if each site is cut by the pattern that gives most of the assortment
    for site in sites:
        choices = (site.yields, *site.patterns.values())
        volumes.update({name: max(yields.get(name, 0) for yields in choices) for name in sorted(site.assortments)})
    if len(volumes) > MOST_ASSORTMENTS:  # which is an error already
        return
    if _are_other_names(set(volumes), ordered):
        message = tr(
            "No order asks for any of the sites' wood. The orders name {ordered}; the sites have {grown}.",
            ordered=listing(sorted(ordered)),
            grown=listing(name for name, _ in volumes.most_common()),
        )
        remedy = tr(
            "If those are species, give the volumes as a stock, with a bucking table. If not, spell them alike."
        )
        volume_table.warn(message, remedy)
        return
    for name, volume in volumes.items():
        if name not in ordered:
            message = tr(
                "No order asks for “{name}”, of which the sites have {volume} m³.", name=name, volume=amount(volume)
            )
            hint = did_you_mean(name, ordered, _MISSPELT_ASSORTMENT)
            volume_table.warn(message, hint + tr("If it is cut, it counts as surplus."))


def report_unordered_stock(rows: ParsedRows, opening: Sequence[Stock], ordered: set[str]) -> None:
    if not ordered:
        return
    for name in sorted({stock.assortment for stock in opening} - ordered):
        remedy = did_you_mean(name, ordered) + tr("It counts as surplus.")
        rows.warn(tr("No order asks for “{name}”.", name=name), remedy, None, "assortment")


def read_keepings(rows: ParsedRows, assortment: Assortments, grown: set[str], settings: Settings) -> dict[str, Keeping]:
    """The assortments table. A blank cell takes the setting."""
    keepings: dict[str, Keeping] = {}
    for row, (name, days, loss) in rows.records("assortment", "wait_days", "loss_m3day"):
        keeping = Keeping(settings.wait_days if days is None else days, settings.loss_m3day if loss is None else loss)
        if keepings.setdefault(assortment(name), keeping) != keeping:
            rows.error(tr("The assortment has two rows that differ."), tr("Keep one of them."), row, "assortment")
        elif grown and assortment(name) not in grown:
            remedy = _spelling_remedy(name, grown)
            rows.warn(tr("“{name}” grows on no site, so the row is not used.", name=name), remedy, row, "assortment")
        elif loss and not keeping.wait_days:
            message = tr("The loss is not used, because the wood may wait for no warm day.")
            rows.warn(message, tr("Fill in wait_days."), row, "loss_m3day")
    return keepings
