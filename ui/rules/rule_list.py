"""The list of conditions and zones: those made in the dialog, and the project's own tables of them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Union

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import QListWidget, QListWidgetItem, QWidget

from ...core.case.schema import TABLES
from ...core.text import tr
from ..dialogs.field_dialogs import ask_for_fields
from ..state import DockCondition, DockZone
from ..tables.inputs import OWN_FILE, can_hold, table_named_by, users_layers
from ..widgets import button, column, icon_button, row, tip
from .condition_dialog import ask_for_condition, describe
from .draft import RulesDraft
from .zone_dialog import ask_for_zone, describe_zone

_LISTED_TABLES = ("conditions", "zones")


@dataclass(frozen=True)
class _RuleTable:
    """A layer whose own fields say what its rules are."""

    table: str
    layer: str  # its id


_Listed = Union[DockCondition, DockZone, _RuleTable]


class RuleList(QWidget):
    def __init__(self, draft: RulesDraft) -> None:
        super().__init__()
        self.draft = draft
        self.project = draft.session.project
        self._tables: list[_RuleTable] = []  # one stays listed after it is switched off
        self._rules: list[_Listed] = []  # by row
        self.list = QListWidget()
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        line = self.fontMetrics().height()
        self.list.setIconSize(QSize(line, line))
        self.list.itemChanged.connect(self._switch)
        self.list.itemDoubleClicked.connect(lambda _: self._edit())
        self.list.currentRowChanged.connect(lambda _: self._enable())
        add_condition = button(
            tr("Add a condition…"),
            lambda: ask_for_condition(draft.session, self, DockCondition("", ""), self.add),
            tr("Such as a least age, by a field of the sites"),
        )
        add_zone = button(
            tr("Add a zone…"),
            lambda: ask_for_zone(draft.session, self, DockZone("", ""), self.add),
            tr("Any layer of the project, such as streams or reserves, with a buffer"),
        )
        self.edit = icon_button("/mActionToggleEditing.svg", tr("Change the rule"), self._edit)
        self.remove = icon_button("/mActionDeleteSelected.svg", tr("Remove the rule"), self._remove)
        column(self, row(add_condition, add_zone, None, self.edit, self.remove), self.list)
        self.refresh()

    def refresh(self) -> None:
        state = self.draft.state
        self._find_tables()
        self._rules = [*self._tables, *state.conditions, *state.zones]
        current = self.list.currentRow()
        self.list.clear()
        for rule in self._rules:
            self.list.addItem(self._item(rule))
        self.list.setCurrentRow(min(current, len(self._rules) - 1))
        self._enable()

    def add(self, rule: DockCondition | DockZone) -> None:
        if isinstance(rule, DockCondition):
            self.draft.state.conditions.append(rule)
        else:
            self.draft.state.zones.append(rule)
        self._tell()
        self.list.setCurrentRow(next(index for index, listed in enumerate(self._rules) if listed is rule))

    def _find_tables(self) -> None:
        """Those in use, and those that are named or were made as such."""
        found = list(self._tables)
        for table in _LISTED_TABLES:
            if in_use := self.draft.state.layers.get(table):
                found.append(_RuleTable(table, in_use))
            for layer in users_layers(self.project):
                if table in (table_named_by(layer), layer.customProperty(OWN_FILE)) and can_hold(layer, table):
                    found.append(_RuleTable(table, layer.id()))
        self._tables = [rule for rule in dict.fromkeys(found) if self._is_on(rule) or not self._is_gone(rule)]

    def _is_on(self, rule: _Listed) -> bool:
        return self.draft.state.layers.get(rule.table) == rule.layer if isinstance(rule, _RuleTable) else rule.is_on

    def _is_gone(self, rule: _Listed) -> bool:
        return not isinstance(rule, DockCondition) and self.project.mapLayer(rule.layer) is None

    def _words(self, rule: _Listed) -> tuple[str, str]:
        """Its text and its icon."""
        if isinstance(rule, DockCondition):
            test = describe(rule)
            return test if rule.name == test else f"{rule.name} ({test})", "/mActionFilter2.svg"
        if isinstance(rule, DockZone):
            return describe_zone(self.project, rule), "/mIconPolygonLayer.svg"
        layer = self.project.mapLayer(rule.layer)
        title = tr(TABLES[rule.table].title)
        if layer is not None:
            title = tr("{table}, from “{layer}”", table=title, layer=layer.name())
        return title, "/mIconTableLayer.svg"

    def _item(self, rule: _Listed) -> QListWidgetItem:
        text, icon = self._words(rule)
        if self._is_gone(rule):
            text, icon = tr("{name}: its layer is gone", name=text), "/mIconWarning.svg"
        item = QListWidgetItem(QgsApplication.getThemeIcon(icon), text)
        item.setToolTip(tip(text))
        item.setCheckState(Qt.CheckState.Checked if self._is_on(rule) else Qt.CheckState.Unchecked)
        return item

    def _current(self) -> _Listed | None:
        index = self.list.currentRow()
        return self._rules[index] if 0 <= index < len(self._rules) else None

    def _enable(self) -> None:
        rule = self._current()
        if isinstance(rule, _RuleTable):
            self.edit.setEnabled(self._is_on(rule) and not self._is_gone(rule))
        else:
            self.edit.setEnabled(rule is not None)
        self.remove.setEnabled(isinstance(rule, (DockCondition, DockZone)))

    def _tell(self) -> None:
        self.refresh()
        self.draft.changed.emit()

    def _switch(self, item: QListWidgetItem) -> None:
        """The list is not rebuilt here, since Qt still uses the item."""
        rule = self._rules[self.list.row(item)]
        is_on = item.checkState() == Qt.CheckState.Checked
        if is_on == self._is_on(rule):
            return
        if isinstance(rule, _RuleTable):
            self.draft.choose_layer(rule.table, rule.layer if is_on else "")
            for index, other in enumerate(self._tables):  # one layer at a time can be that table
                if not self._is_on(other) and (other_item := self.list.item(index)):
                    other_item.setCheckState(Qt.CheckState.Unchecked)
        else:
            rule.is_on = is_on
            self.draft.changed.emit()
        self._enable()

    def _edit(self) -> None:
        rule = self._current()
        state = self.draft.state

        def keep(changed: DockCondition | DockZone) -> None:
            state.conditions = [changed if old is rule else old for old in state.conditions]  # type: ignore[misc]
            state.zones = [changed if old is rule else old for old in state.zones]  # type: ignore[misc]
            self._tell()

        if isinstance(rule, DockCondition):
            ask_for_condition(self.draft.session, self, rule, keep)
        elif isinstance(rule, DockZone):
            ask_for_zone(self.draft.session, self, rule, keep)
        elif rule is not None and self.edit.isEnabled():
            ask_for_fields(state, TABLES[rule.table], self.project.mapLayer(rule.layer), self, self._tell)

    def _remove(self) -> None:
        rule = self._current()
        state = self.draft.state
        state.conditions = [condition for condition in state.conditions if condition is not rule]
        state.zones = [zone for zone in state.zones if zone is not rule]
        self._tell()
