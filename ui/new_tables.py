"""Create tables: empty, editable layers with forms made from the schema."""

from __future__ import annotations

from datetime import date
from pathlib import Path

import geopandas as gpd
import pandas as pd
from qgis.core import (
    QgsAttributeEditorContainer,
    QgsAttributeEditorField,
    QgsDefaultValue,
    QgsEditFormConfig,
    QgsEditorWidgetSetup,
    QgsFieldConstraints,
    QgsVectorLayer,
)
from qgis.PyQt.QtWidgets import QCheckBox, QWidget

from ..core.case import cells
from ..core.case.problems import CaseError
from ..core.case.schema import GRAVEL, TABLES, Field, Kind, Shape, Table
from ..core.plan.store import draft_of, write_layer
from ..core.plan.tables import typed
from ..core.text import tr
from .compat import plain_value
from .session import Level, Session
from .widgets import ask, label

_MADE = "harvest_planner/made"  # a custom property of the tables whose forms we keep up to date
_TYPES = {Kind.NUMBER: "real", Kind.WHOLE: "int", Kind.DATE: "date"}
_LIMIT_FIELDS = ("lease", "category", "method", "species")


def _fields(table: Table) -> list[Field]:
    own = [field for field in table.fields if field.name not in ("lon", "lat")]
    return own + [TABLES["sites"].field(name) for name in _LIMIT_FIELDS if table.name == "limits"]


def create_tables(session: Session, parent: QWidget) -> None:
    has_volumes = session.volume_fields() or session.layer("stock") is not None
    ticks = {}
    for table in TABLES.values():
        if session.layer(table.name) is None and table.name not in ("sites", "roads", "pins", "settings"):
            ticks[table.name] = QCheckBox(f"{tr(table.title)}: {tr(table.help)}")
            ticks[table.name].setObjectName(table.name)
            ticks[table.name].setChecked(table.required or (table.name == "yields" and not has_volumes))
    note = label(tr("The ticked tables are made in a new GeoPackage in {folder}.", folder=session.folder()))
    if ask(parent, tr("Create tables"), note, *ticks.values()).exec():
        try:
            make_tables(session, [name for name, tick in ticks.items() if tick.isChecked()])
        except CaseError as error:
            session.say(str(error), Level.Warning)


def make_tables(session: Session, names: list[str]) -> None:
    if not names:
        return
    paths = (session.folder() / f"harvest_tables{f'_{n}' if n > 1 else ''}.gpkg" for n in range(1, 10_000))
    path = next(path for path in paths if not path.exists())
    _write(path, names, session)
    group = session.project.layerTreeRoot().insertGroup(0, tr("Planning tables"))
    for name in names:
        layer = QgsVectorLayer(f"{path}|layername={name}", tr(TABLES[name].title), "ogr")
        layer.setCustomProperty(_MADE, name)
        _lay_out_form(layer, TABLES[name])
        session.state.layers[name] = layer.id()
        session.project.addMapLayer(layer, False)
        group.addLayer(layer)
        layer.startEditing()
        layer.layerModified.connect(session.inputs_changed)
    session.edited()
    session.iface.setActiveLayer(session.layer(names[0]))
    if TABLES[names[0]].shape is not Shape.NONE:
        session.iface.actionAddFeature().trigger()


def _write(path: Path, names: list[str], session: Session) -> None:
    sites = session.layer("sites")
    crs = sites.crs().toWkt() if sites is not None and sites.crs().isValid() else "EPSG:4326"
    with draft_of(path) as draft:
        for name in names:
            frame = pd.DataFrame(
                {field.name: typed([], _TYPES.get(field.kind, "text")) for field in _fields(TABLES[name])}
            )
            if TABLES[name].shape is not Shape.NONE:
                frame = gpd.GeoDataFrame(frame, geometry=gpd.GeoSeries([], crs=crs))
            write_layer(draft, name, frame, "GPKG", "Point")


def _lay_out_form(layer: QgsVectorLayer, table: Table) -> None:
    """Each field under its help text, with a date picker or a range where that fits."""
    config, year = layer.editFormConfig(), date.today().year + 1
    config.setLayout(QgsEditFormConfig.EditorLayout.TabLayout)
    config.clearTabs()
    layer.setEditorWidgetSetup(layer.fields().indexOf("fid"), QgsEditorWidgetSetup("Hidden", {}))
    for field in _fields(table):
        index = layer.fields().indexOf(field.name)
        box = QgsAttributeEditorContainer(field.caption, None)
        box.setIsGroupBox(True)
        box.addChildElement(QgsAttributeEditorField(field.name, index, box))
        config.addTab(box)
        if field.required:
            layer.setFieldConstraint(index, QgsFieldConstraints.Constraint.ConstraintNotNull)
        if field.kind is Kind.DATE:
            options = {
                "calendar_popup": True,
                "allow_null": True,
                "display_format": "dd.MM.yyyy",
                "field_format": "yyyy-MM-dd",
            }
            layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("DateTime", options))
        elif field.kind in _TYPES:
            layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("TextEdit", {}))
            layer.setConstraintExpression(
                index, f'"{field.name}" IS NULL OR "{field.name}" >= 0', tr("Type 0 or more.")
            )
        if table.name == "orders" and field.kind is Kind.DATE:
            layer.setDefaultValueDefinition(
                index, QgsDefaultValue(f"to_date('{year}-{'01-01' if field.name == 'start' else '12-31'}')")
            )
    layer.setEditFormConfig(config)


def _distinct(session: Session, table: str, field: str) -> set[str]:
    layer, header = session.layer(table), session.fields(table).get(field)
    values = (
        map(plain_value, layer.uniqueValues(layer.fields().indexOf(header), 500))
        if layer is not None and header
        else ()
    )
    return {cells.name(value) for value in values if not cells.is_blank(value)}


def _drop_down(session: Session, table: str, field: Field) -> tuple[str, dict] | None:
    """The editor's type and options, if the field has known values to offer."""
    target = session.layer(field.refers)
    if target is not None and (key := session.fields(field.refers).get(TABLES[field.refers].key)):
        return "ValueRelation", {
            "Layer": target.id(),
            "Key": key,
            "Value": key,
            "OrderByValue": True,
            "AllowNull": False,
        }
    if field.name == "assortment" and table in ("yields", "bucking"):
        return "UniqueValues", {"Editable": True}
    choices = _distinct(session, "sites", field.name) if table == "limits" else set()
    if field.name == "assortment":
        tabled = _distinct(session, "yields", "assortment") | _distinct(session, "bucking", "assortment")
        choices = set(session.volume_fields().values()) or tabled
    if choices and table == "tariffs":
        choices.add(GRAVEL)
    blank = [] if field.required else [{tr("(any)"): ""}]
    return ("ValueMap", {"map": [*blank, *({choice: choice} for choice in sorted(choices))]}) if choices else None


def refresh_forms(session: Session) -> None:
    """Point the drop-downs of the tables we made at the present mills, storages, sites and assortments."""
    for table in TABLES.values():
        layer = session.layer(table.name)
        if layer is not None and layer.customProperty(_MADE) == table.name:
            for field in _fields(table):
                setup, index = _drop_down(session, table.name, field), layer.fields().indexOf(field.name)
                if setup and index >= 0 and layer.editorWidgetSetup(index).config() != setup[1]:
                    layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup(*setup))
