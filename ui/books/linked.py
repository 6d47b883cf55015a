"""A sheet as a layer of the project. Its file is read anew for each run, by our own readers."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsProviderRegistry, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl

from ...core.case.books.columns import OF_THE_SITES, Known
from ...core.case.books.recognition import BookSheet, SheetView, viewed
from ...core.case.parsing import cells
from ...core.case.raw import Answers
from ...core.case.schema import TABLES
from ...core.problems import CaseError
from ...core.text import tr
from ..compat import plain_value
from ..editing.forms import distinct, known_assortments
from ..session import Session
from ..tables.delimited import separator_of
from ..tables.inputs import file_of, sublayer_of, users_layers
from ..tables.remembered import remember
from ..tables.sheet_layers import cells_of, is_a_sheet

_MOST_VALUES = 200  # of a field that a limit might pick the sites by


def link(session: Session, sheet: BookSheet, view: SheetView) -> None:
    """Make the sheet the view's table, with its answers."""
    layer = layer_of(session, sheet)
    if layer is None:
        layer = _new_layer(sheet)
        root = session.project.layerTreeRoot()
        title = tr("Books")
        group = root.findGroup(title) or root.addGroup(title)
        session.project.addMapLayer(layer, False)
        group.addLayer(layer)
    state = session.state
    for table in [table for table, layer_id in state.layers.items() if layer_id == layer.id()]:
        if not sheet.part or state.part(table) in ("", sheet.part):
            state.choose(table, "")
    state.choose(view.table.name, layer.id())
    keep_answers(session, replace(view, answers=replace(view.answers, part=sheet.part)))


def keep_answers(session: Session, view: SheetView) -> None:
    table, answers = view.table.name, view.confirmed()
    session.state.fields[table] = dict(answers.fields)
    session.state.linked[table] = replace(answers, fields={})
    chosen = {header: name for name, header in answers.fields.items()}
    remember(table, {**dict.fromkeys(view.answers.left_out, ""), **chosen})


def layer_of(session: Session, sheet: BookSheet) -> QgsVectorLayer | None:
    layers = (layer for layer in users_layers(session.project) if is_a_sheet(layer))
    return next(
        (layer for layer in layers if (file_of(layer), sublayer_of(layer) or "") == (sheet.file, sheet.name)), None
    )


def _new_layer(sheet: BookSheet) -> QgsVectorLayer:
    if sheet.name:
        parts = {"path": sheet.file.as_posix(), "layerName": sheet.name}
        return QgsVectorLayer(QgsProviderRegistry.instance().encodeUri("ogr", parts), sheet.title, "ogr")
    address = QUrl.fromLocalFile(str(sheet.file)).toString(QUrl.ComponentFormattingOption.FullyEncoded)
    options = f"type=csv&geomType=none&detectTypes=no&delimiter={separator_of(sheet.file)}"
    return QgsVectorLayer(f"{address}?{options}", sheet.title, "delimitedtext")


def answers_in_use(session: Session, table: str) -> Answers:
    return replace(session.state.linked.get(table, Answers()), fields=session.state.fields.get(table, {}))


def view_in_use(session: Session, table: str, known: Known | None = None) -> SheetView | None:
    """None unless the table's layer is a sheet that can be read. A run says what is wrong with it."""
    try:
        raw = cells_of(session.layer(table), table, session.state.part(table))
    except CaseError:
        return None
    if raw is None:
        return None
    if known is None:  # a layout needs only these, and the dock asks at each refresh
        known = {"assortment": _assortments(session)}
    return viewed(TABLES[table], raw, answers_in_use(session, table), known)


def values_in_use(session: Session, table: str, field: str) -> set[str]:
    """The different values that a field has, also where a sheet holds them under a title or across the top."""
    view = view_in_use(session, table, {})
    return distinct(session, table, field) if view is None else view.values(field)


def known_values(session: Session) -> dict[str, list[str]]:
    """By which the columns of a sheet are recognised."""
    return {
        "mill_id": sorted(values_in_use(session, "mills", "mill_id")),
        "assortment": _assortments(session),
        "species": sorted(distinct(session, "sites", "species")),
        OF_THE_SITES: _words_of(session.layer("sites")),
    }


def _assortments(session: Session) -> list[str]:
    return sorted(known_assortments(session) | values_in_use(session, "orders", "assortment"))


def _words_of(layer: QgsVectorLayer | None) -> list[str]:
    """Its fields' names, and the values of those fields that have few."""
    if layer is None:
        return []
    names = layer.fields().names()
    by_field = (layer.uniqueValues(column, _MOST_VALUES + 1) for column in range(len(names)))
    few = (plain_value(value) for values in by_field if len(values) <= _MOST_VALUES for value in values)
    return [*names, *map(cells.name_or_empty, few)]
