"""The forms of the tables that we made: a line for each field, with drop-downs that follow the other tables."""

from __future__ import annotations

import math
import textwrap
from datetime import date

from qgis.core import (
    QgsAttributeEditorContainer,
    QgsAttributeEditorField,
    QgsDefaultValue,
    QgsEditFormConfig,
    QgsEditorWidgetSetup,
    QgsExpression,
    QgsFieldConstraints,
    QgsProperty,
    QgsPropertyCollection,
    QgsVectorLayer,
)

from ...core.case.outside.forest_centre import ASSORTMENTS
from ...core.case.parsing import cells
from ...core.case.parsing.dates import FIRST_YEAR, LAST_YEAR
from ...core.case.schema import GRAVEL, TABLES, Field, Kind, Table
from ...core.text import tr
from ..compat import FORMS_CAN_FOLD, plain_value
from ..session import Session

_MADE = "harvest_planner/made"  # a custom property of the tables whose forms we keep up to date
_LIMIT_FIELDS = ("lease", "category", "method", "species")
_MOST_ROWS, _LINE_LETTERS = 5, 90  # so that a form fits a laptop's screen, and leaves some of the map in view
_NUMBER = "[.,]?[0-9][0-9 \u00a0.,]*%?"
_DATE_PICKER = {
    "calendar_popup": True,
    "allow_null": True,
    "display_format": "dd.MM.yyyy",
    "field_format": "yyyy-MM-dd",
}


def form_fields(table: Table) -> list[Field]:
    own = [field for field in table.fields if field.name not in ("lon", "lat", "month", "year")]
    return own + [TABLES["sites"].field(name) for name in _LIMIT_FIELDS if table.name == "limits"]


def lay_out_form(layer: QgsVectorLayer, table: Table) -> None:
    """The labels explain the fields, while the attribute table keeps their bare names.

    Not QGIS's generated layout: that scrolls, and so opens as small as whatever form was open last.
    """
    layer.setCustomProperty(_MADE, table.name)
    layer.setEditorWidgetSetup(layer.fields().indexOf("fid"), QgsEditorWidgetSetup("Hidden", {}))
    config, fields = layer.editFormConfig(), form_fields(table)
    config.setLayout(QgsEditFormConfig.EditorLayout.TabLayout)
    config.clearTabs()
    config.addTab(_group(config, layer, tr(table.title), [field for field in fields if not field.seldom]))
    if (seldom := [field for field in fields if field.seldom]) and FORMS_CAN_FOLD:  # else only the table has them
        folded = _group(config, layer, tr("More (optional)"), seldom)
        folded.setCollapsed(True)
        config.addTab(folded)
    for field in fields:
        _set_up_field(layer, table, field)
    layer.setEditFormConfig(config)


def _group(
    config: QgsEditFormConfig, layer: QgsVectorLayer, title: str, fields: list[Field]
) -> QgsAttributeEditorContainer:
    group = QgsAttributeEditorContainer(title, None)
    group.setColumnCount(len(fields) if fields[0].seldom else math.ceil(len(fields) / _MOST_ROWS))
    for field in fields:
        index = layer.fields().indexOf(field.name)
        group.addChildElement(QgsAttributeEditorField(field.name, index, group))
        config.setLabelOnTop(index, True)  # beside it, the box would be squeezed
        config.setDataDefinedFieldProperties(field.name, _label(field, _LINE_LETTERS // group.columnCount()))
    return group


def _label(field: Field, letters: int) -> QgsPropertyCollection:
    text = QgsExpression.quotedString(textwrap.fill(f"{field.name}: {field.caption}", letters))
    properties = QgsPropertyCollection()
    properties.setProperty(QgsEditFormConfig.DataDefinedProperty.Alias, QgsProperty.fromExpression(text))
    return properties


def _set_up_field(layer: QgsVectorLayer, table: Table, field: Field) -> None:
    index, name = layer.fields().indexOf(field.name), QgsExpression.quotedColumnRef(field.name)
    if field.required:
        layer.setFieldConstraint(index, QgsFieldConstraints.Constraint.ConstraintNotNull)
    if field.kind is Kind.DATE:
        layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("DateTime", _DATE_PICKER))
        rule = f"{name} IS NULL OR year({name}) >= {FIRST_YEAR} AND year({name}) <= {LAST_YEAR}"
        layer.setConstraintExpression(index, rule, tr("Check the dates."))
        if table.name == "orders":
            day = f"{date.today().year + 1}-{'01-01' if field.name == 'start' else '12-31'}"
            layer.setDefaultValueDefinition(index, QgsDefaultValue(f"to_date('{day}')"))
        return
    layer.setDefaultValueDefinition(index, QgsDefaultValue("''"))  # else the box holds the word NULL to type after
    if field.kind in (Kind.NUMBER, Kind.WHOLE):
        pattern = f"^({_NUMBER})$" if field.required else f"^({_NUMBER})?$"
        layer.setConstraintExpression(
            index, f"regexp_match(trim(coalesce({name}, '')), '{pattern}')", tr("Type 0 or more.")
        )
    elif field.required:
        layer.setConstraintExpression(index, f"trim({name}) <> ''", tr("The value is missing."))


def distinct(session: Session, table: str, field: str) -> set[str]:
    layer, header = session.layer(table), session.fields(table).get(field)
    values = (
        map(plain_value, layer.uniqueValues(layer.fields().indexOf(header), 500))
        if layer is not None and header
        else ()
    )
    return {cells.name(value) for value in values if not cells.is_blank(value)}


def known_assortments(session: Session) -> set[str]:
    tabled = distinct(session, "yields", "assortment") | distinct(session, "bucking", "assortment")
    return set(session.volume_fields().values()) or (set(ASSORTMENTS) if session.is_finnish() else tabled)


def _drop_down(session: Session, table: str, field: Field) -> tuple[str, dict] | None:
    """The editor's type and options, if the field has known values to offer."""
    target = session.layer(field.refers)
    if target is not None and (key := session.fields(field.refers).get(TABLES[field.refers].key)):
        return "ValueRelation", {
            "Layer": target.id(),
            "Key": key,
            "Value": key,
            "OrderByValue": True,
            "AllowNull": True,
        }
    if field.name == "assortment" and table in ("yields", "bucking"):
        return "UniqueValues", {"Editable": True}
    choices = distinct(session, "sites", field.name) if table == "limits" else set()
    if field.name == "assortment":
        choices = known_assortments(session)
    if choices and table == "tariffs":
        choices.add(GRAVEL)
    blank = {tr("Choose…") if field.required else tr("(any)"): ""}
    return ("ValueMap", {"map": [blank, *({choice: choice} for choice in sorted(choices))]}) if choices else None


def refresh_forms(session: Session) -> None:
    """Point the drop-downs of the tables we made at the present mills, storages, sites and assortments."""
    for table in TABLES.values():
        layer = session.layer(table.name)
        if layer is not None and layer.customProperty(_MADE) == table.name:
            for field in form_fields(table):
                setup, index = _drop_down(session, table.name, field), layer.fields().indexOf(field.name)
                if setup and index >= 0 and layer.editorWidgetSetup(index).config() != setup[1]:
                    layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup(*setup))
                    if setup[0] == "ValueRelation":  # its blank is NULL
                        layer.setDefaultValueDefinition(index, QgsDefaultValue())
