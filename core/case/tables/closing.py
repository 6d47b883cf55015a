"""Rule 23: the stock with which the storages may end the plan."""

from __future__ import annotations

from ...text import did_you_mean, iso, tr
from ..model import ClosingStock, Facility, Settings
from ..parsing.rows import ParsedRows
from .names import Assortments, Ids

_FIELDS = "storage_id", "assortment", "volume", "price", "priority"


def read_closing(
    rows: ParsedRows,
    storage_ids: Ids,
    storages: list[Facility],
    assortment: Assortments,
    grown: set[str],
    settings: Settings,
) -> list[ClosingStock]:
    """`grown` are the assortments of the sites and of the opening stock."""
    closing = []
    for row, (storage_id, name, volume, price, priority) in rows.records(*_FIELDS):
        storage = storage_ids.find(storage_id, rows, row, "storage_id")
        if storage is None:
            continue
        closes = storages[storage].closes
        if closes is not None and closes <= settings.end:
            message = tr("{name} must be empty by {day}, so the row is not used.", name=storage_id, day=iso(closes))
            rows.warn(message, tr("Clear the storage's field closes, or choose another storage."), row, "storage_id")
            continue
        if grown and assortment(name) not in grown:
            remedy = did_you_mean(name, grown) + tr("Spell it as in the sites' volumes.")
            rows.warn(tr("“{name}” grows on no site, so none can be kept.", name=name), remedy, row, "assortment")
        closing.append(ClosingStock(storage, assortment(name), volume, price, priority))
    return closing
