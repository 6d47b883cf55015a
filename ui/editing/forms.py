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
from ...core.case.schema import CAP_FIELDS, GRAVEL, HOURS, TABLES, Field, Kind, Table
from ...core.text import tr
from ..compat import FORMS_CAN_FOLD, QT_DOTTED_DATE, QT_ISO_DATE, plain_value
from ..session import Session

_MADE = "harvest_planner/made"  # a custom property of the tables whose forms we keep up to date
POINT_FIELDS = ("lon", "lat")  # in a layer, these are the feature's geometry
GRID_ONLY_FIELDS = ("month", "year")
_LIMIT_FIELDS = ("lease", "category", "method", "species")  # of the sites, by which a limit says which it covers
# A form must fit a laptop's screen, and leave some of the map in view.
_MOST_ROWS = 5
_LINE_LETTERS = 90
_MOST_CHOICES = 500  # in a drop-down
_NUMBER = "[.,]?[0-9][0-9 \u00a0.,]*%?"
_CLOCK_TIME = "[0-9]{1,2}:[0-5][0-9]"
USUAL_WEEKS = ("Mo-Fr", "Mo-Sa", "Mo-Su")  # a form begins with the first
_DATE_PICKER = {
    "calendar_popup": True,
    "allow_null": True,
    "display_format": QT_DOTTED_DATE,
    "field_format": QT_ISO_DATE,
}


def form_fields(table: Table) -> list[Field]:
    fields = [field for field in table.current_fields if field.name not in (*POINT_FIELDS, *GRID_ONLY_FIELDS)]
    if table.name == "limits":
        fields += [TABLES["sites"].field(name) for name in _LIMIT_FIELDS]
    return fields


def lay_out_form(layer: QgsVectorLayer, table: Table) -> None:
    """The labels explain the fields, while the attribute table keeps their bare names.

    QGIS's generated layout will not do: it scrolls, and so opens as small as whatever form was open last.
    """
    layer.setCustomProperty(_MADE, table.name)
    layer.setEditorWidgetSetup(layer.fields().indexOf("fid"), QgsEditorWidgetSetup("Hidden", {}))
    fields = form_fields(table)
    config = layer.editFormConfig()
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
    index = layer.fields().indexOf(field.name)
    name = QgsExpression.quotedColumnRef(field.name)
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
    text = USUAL_WEEKS[0] if field.kind is Kind.WEEK else ""  # else the box holds the word NULL to type after
    layer.setDefaultValueDefinition(index, QgsDefaultValue(QgsExpression.quotedString(text)))
    if field.kind in (Kind.NUMBER, Kind.WHOLE):
        layer.setConstraintExpression(index, *_number_rule(table, field))
    elif field.required:
        layer.setConstraintExpression(index, f"trim({name}) <> ''", tr("The value is missing."))


def _number_rule(table: Table, field: Field) -> tuple[str, str]:
    """An expression that a number's box must satisfy, and what to say if it does not."""

    def text_of(name: str) -> str:
        return f"trim(coalesce({QgsExpression.quotedColumnRef(name)}, ''))"

    number = f"-?{_NUMBER}" if field.low < 0 else _NUMBER
    if field.unit == HOURS:
        number += f"|{_CLOCK_TIME}"
    pattern = f"^({number})$" if field.required else f"^({number})?$"
    rule = f"regexp_match({text_of(field.name)}, '{pattern}')"
    if table.name == "limits" and field.name in CAP_FIELDS:
        has_a_cap = " OR ".join(f"{text_of(cap)} <> ''" for cap in CAP_FIELDS)
        return f"{rule} AND ({has_a_cap})", tr("Type 0 or more, for at least one of the three limits.")
    return rule, tr("Type a number.") if field.low < 0 else tr("Type 0 or more.")


def distinct(session: Session, table: str, field: str) -> set[str]:
    """The different values that a field has in the user's layer."""
    layer = session.layer(table)
    header = session.fields(table).get(field)
    if layer is None or not header:
        return set()
    values = map(plain_value, layer.uniqueValues(layer.fields().indexOf(header), _MOST_CHOICES))
    return {cells.name(value) for value in values if not cells.is_blank(value)}


def known_assortments(session: Session) -> set[str]:
    if of_the_sites := set(session.volume_fields().values()):
        return of_the_sites
    if session.is_finnish():
        return set(ASSORTMENTS)
    return distinct(session, "yields", "assortment") | distinct(session, "bucking", "assortment")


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
    if (table, field.name) == ("conditions", "field") and (sites := session.layer("sites")) is not None:
        choices = set(sites.fields().names())
    if not choices:
        return None
    if table == "tariffs":
        choices.add(GRAVEL)
    blank = {tr("Choose…") if field.required else tr("(any)"): ""}
    return "ValueMap", {"map": [blank, *({choice: choice} for choice in sorted(choices))]}


def refresh_forms(session: Session) -> None:
    """Point the drop-downs of the tables we made at the present mills, storages, sites and assortments."""
    for table in TABLES.values():
        layer = session.layer(table.name)
        if layer is not None and layer.customProperty(_MADE) == table.name:
            for field in form_fields(table):
                if drop_down := _drop_down(session, table.name, field):
                    _set_editor(layer, field, *drop_down)


def _set_editor(layer: QgsVectorLayer, field: Field, editor: str, options: dict) -> None:
    index = layer.fields().indexOf(field.name)
    if index >= 0 and layer.editorWidgetSetup(index).config() != options:
        layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup(editor, options))
        if editor == "ValueRelation":  # its blank is NULL
            layer.setDefaultValueDefinition(index, QgsDefaultValue())
