"""The opening stock: wood that is already cut."""

from __future__ import annotations

from collections import defaultdict

from ...text import tr
from ..model import Facility, Stock
from ..parsing.rows import ParsedRows
from .names import Assortments, Ids

_FIELDS = "storage_id", "site_id", "assortment", "volume", "date"


def read_opening(
    rows: ParsedRows, storage_ids: Ids, storages: list[Facility], site_ids: Ids, assortment: Assortments
) -> list[Stock]:
    """Rows for the same wood are added up."""
    volumes: dict[tuple[int | None, int | None, str, int | None], float] = defaultdict(float)
    held: dict[tuple[int, int | None], float] = defaultdict(float)  # by storage and day of counting
    for row, (storage_id, site_id, name, volume, day) in rows.records(*_FIELDS):
        if (storage_id is None) == (site_id is None):
            message = tr("The wood must lie either in a storage or at a site.")
            rows.error(message, tr("Fill in one of storage_id and site_id."), row, "storage_id")
            continue
        storage = storage_ids.find(storage_id, rows, row, "storage_id")
        site = site_ids.find(site_id, rows, row, "site_id")
        if storage is not None or site is not None:
            volumes[storage, site, assortment(name), day] += volume
        if storage is not None:
            held[storage, day] += volume
    overfull = {storage for (storage, _), volume in held.items() if volume > storages[storage].capacity}
    for storage in sorted(overfull) if rows.is_in_m3 and storage_ids.rows.is_in_m3 else ():
        message = tr("Storage {name} opens with more than its capacity.", name=storages[storage].id)
        rows.warn(message, tr("Check the volumes."))
    return [Stock(storage, site, name, volume, day) for (storage, site, name, day), volume in volumes.items()]
