"""Finding the layers of mills and of garages by the names that the books use, whatever those layers are called."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...core.case.books.columns import lacking
from ...core.case.parsing.cells import fold
from ...core.case.schema import TABLES
from ...core.case.tables.names import bare_name
from ..session import Session
from ..tables.inputs import can_hold, users_layers
from .linked import values_in_use


def find_named_places(session: Session) -> None:
    _find(session, "mills", values_in_use(session, "orders", "mill_id"))
    garages = values_in_use(session, "crews", "garage") | values_in_use(session, "trucks", "garage")
    places = values_in_use(session, "mills", "mill_id") | values_in_use(session, "storages", "storage_id")
    folded_places = set(map(fold, places))
    _find(session, "garages", {name for name in garages if fold(name) not in folded_places})


def _find(session: Session, table: str, names: set[str]) -> None:
    """Unless the table has its layer and its field of names, it takes the field that holds most of `names`."""
    present = session.layer(table)
    if present is not None and not lacking(TABLES[table], session.fields(table)):
        return
    taken = set(session.state.layers.values())
    free = [layer for layer in users_layers(session.project) if layer.id() not in taken and layer.isSpatial()]
    layers = [layer for layer in free if _is_short(layer, table)] if present is None else [present]
    wanted = set(map(bare_name, names))
    counts = {
        (layer, field): len(wanted & _words(layer, column))
        for layer in layers
        for column, field in enumerate(layer.fields().names())
    }
    best = max(counts, key=counts.__getitem__, default=None)
    if best and 2 * counts[best] > len(wanted):
        layer, field = best
        session.state.layers[table] = layer.id()
        session.state.fields[table] = {TABLES[table].key: field}


def _is_short(layer: QgsVectorLayer, table: str) -> bool:
    return can_hold(layer, table) and layer.featureCount() <= TABLES[table].most_rows


def _words(layer: QgsVectorLayer, column: int) -> set[str]:
    return {bare_name(value) for value in layer.uniqueValues(column) if isinstance(value, str)}
