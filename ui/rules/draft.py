"""The rules as the user is changing them. The project has none of it until `accept`."""

from __future__ import annotations

from copy import deepcopy

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.case.parsing.headers import plain
from ..session import Session
from ..state import LAW_TABLES, RULE_SETTINGS
from ..tables.case_source import CaseSource
from .in_force import rule_settings

_PREVIEWED = ("sites", "yields", "stock", "bucking", "orders", "units", "pins", "settings", *LAW_TABLES)


class RulesDraft(QObject):
    changed = pyqtSignal()

    def __init__(self, session: Session, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.session = session
        self.state = deepcopy(session.state)
        self._stored = session.stored_settings()
        self._chosen_tables: set[str] = set()

    def layer(self, table: str) -> QgsVectorLayer | None:
        return self.session.project.mapLayer(self.state.layers.get(table, ""))

    def choose_layer(self, table: str, layer_id: str) -> None:
        """With "" the table is switched off."""
        if self.state.layers.get(table) != layer_id:
            self.state.fields.pop(table, None)
        self.state.layers[table] = layer_id
        self._chosen_tables.add(table)
        self.changed.emit()

    def take_guesses(self) -> None:
        """Of the layers that have come since the dialog opened."""
        guessed = self.session.state.layers
        self.state.layers.update({table: guessed[table] for table in guessed if table not in self._chosen_tables})

    def setting(self, name: str) -> str:
        return rule_settings(self.state, self._stored)[name]

    def set(self, name: str, text: str) -> None:
        """A blank is kept too, where it overrules the user's table of settings."""
        self.state.settings[name] = text.strip()
        if text.strip() == self._stored.get(plain(name), ""):
            del self.state.settings[name]
        self.changed.emit()

    def snapshot(self) -> CaseSource:
        """Of the tables that say what may be cut."""
        layers = {table: layer for table in _PREVIEWED if (layer := self.layer(table)) is not None}
        return CaseSource(layers, self.state, self.state.settings)

    def accept(self) -> None:
        draft, state = self.state, self.session.state
        state.conditions, state.zones, state.past_year = draft.conditions, draft.zones, draft.past_year
        state.layers.update({table: draft.layers[table] for table in self._chosen_tables})
        state.fields = {
            **{table: fields for table, fields in state.fields.items() if table not in LAW_TABLES},
            **{table: fields for table, fields in draft.fields.items() if table in LAW_TABLES},
        }
        state.settings = {
            **{name: text for name, text in state.settings.items() if name not in RULE_SETTINGS},
            **{name: text for name, text in draft.settings.items() if name in RULE_SETTINGS},
        }
        self.session.edited()
        self.session.guess()  # with a zone set apart, the only other lines are the roads
