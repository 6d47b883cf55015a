"""What a first plan still needs, in the order in which to give it."""

from __future__ import annotations

from typing import NamedTuple

from ..core.case.books.columns import lacking
from ..core.case.schema import TABLES, Field
from ..core.text import listing, tr
from .books.linked import view_in_use
from .session import Session
from .tables.sheet_layers import is_a_sheet


class NextStep(NamedTuple):
    what: str
    how: str


def lacking_fields(session: Session, table: str) -> list[list[Field]]:
    """Of a table that has a layer. Of each list, any one field will do."""
    layer = session.layer(table)
    if layer is None or not (by_its_names := lacking(TABLES[table], session.fields(table))):
        return []
    view = view_in_use(session, table)  # QGIS knows nothing of title rows, or of months across the top
    return by_its_names if view is None else view.lacking


def _has_rows(session: Session, table: str) -> bool:
    layer = session.layer(table)
    return layer is not None and (layer.featureCount() != 0 or is_a_sheet(layer))


def _titles(tables: list[str]) -> str:
    return listing(tr(TABLES[table].title) for table in tables)


def next_steps(session: Session) -> list[NextStep]:
    """With none left, a plan can be tried."""
    steps = []
    if maps := [table for table in ("sites", "roads") if session.layer(table) is None]:
        steps.append(NextStep(_titles(maps), tr("add their files, or choose their layers below.")))
    if not session.volume_source():
        steps.append(NextStep(tr("Volumes"), tr("press Choose, and say which fields hold them.")))
    if session.layer("mills") is None:
        steps.append(NextStep(_titles(["mills"]), tr("add their file, or press Create tables and click the map.")))
    elif not _has_rows(session, "mills"):
        steps.append(NextStep(_titles(["mills"]), tr("click the map for each, with Add Point Feature.")))
    if books := [table for table in ("orders", "tariffs") if not _has_rows(session, table)]:
        steps.append(NextStep(_titles(books), tr("add your workbooks, or press Type or paste.")))
    if unclear := [name for name, table in TABLES.items() if not table.is_law and lacking_fields(session, name)]:
        steps.append(NextStep(_titles(unclear), tr("press the button with the warning, and choose the fields.")))
    return steps
