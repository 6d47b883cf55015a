"""Wood that is already cut, and how long each assortment may wait at the roadside."""

from __future__ import annotations

from collections import defaultdict

from ...text import did_you_mean, tr
from ..model import Facility, Keeping, Settings, Stock
from ..parsing.rows import ParsedRows
from .names import Assortments, Ids


def read_opening(
    rows: ParsedRows, storages: Ids, places: list[Facility], sites: Ids, assortment: Assortments
) -> list[Stock]:
    """Rows for the same wood are added up."""
    volumes: dict[tuple[int | None, int | None, str, int | None], float] = defaultdict(float)
    held: dict[tuple[int, int | None], float] = defaultdict(float)
    for row, (storage_id, site_id, name, volume, day) in rows.records(
        "storage_id", "site_id", "assortment", "volume", "date"
    ):
        if (storage_id is None) == (site_id is None):
            message = tr("The wood must lie either in a storage or at a site.")
            rows.error(message, tr("Fill in one of storage_id and site_id."), row, "storage_id")
            continue
        storage, site = storages.find(storage_id, rows, row, "storage_id"), sites.find(site_id, rows, row, "site_id")
        if storage is not None or site is not None:
            volumes[storage, site, assortment(name), day] += volume
        if storage is not None:
            held[storage, day] += volume
    for storage in sorted({storage for (storage, _), volume in held.items() if volume > places[storage].capacity}):
        message = tr("Storage {name} opens with more than its capacity.", name=places[storage].id)
        rows.warn(message, tr("Check the volumes."))
    return [Stock(storage, site, name, volume, day) for (storage, site, name, day), volume in volumes.items()]


def read_keepings(rows: ParsedRows, assortment: Assortments, grown: set[str], settings: Settings) -> dict[str, Keeping]:
    keepings: dict[str, Keeping] = {}
    for row, (name, days, loss) in rows.records("assortment", "wait_days", "loss_m3day"):
        own = Keeping(settings.wait_days if days is None else days, settings.loss_m3day if loss is None else loss)
        if keepings.setdefault(assortment(name), own) != own:
            rows.error(tr("The assortment has two rows that differ."), tr("Keep one of them."), row, "assortment")
        elif grown and assortment(name) not in grown:
            remedy = did_you_mean(name, grown) + tr("Spell it as in the sites' volumes.")
            rows.warn(tr("“{name}” grows on no site, so the row is not used.", name=name), remedy, row, "assortment")
        elif loss and not own.wait_days:
            message = tr("The loss is not used, because the wood may wait for no warm day.")
            rows.warn(message, tr("Fill in wait_days."), row, "loss_m3day")
    return keepings
