"""The past cuts, the rules on the sizes of openings and sites, and the way to the thaw."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QComboBox, QGridLayout, QLayout, QSizePolicy, QWidget

from ...core.case.schema import SETTINGS, TABLES
from ...core.text import later, tr
from ..compat import LayerFilter
from ..dialogs.checked_box import CheckedBox, cell_box
from ..dialogs.field_dialogs import ask_for_fields
from ..tables.inputs import mapped_fields
from ..widgets import button, icon_button, label, row, tip
from .choices import layer_box, leave_out_ours, narrow
from .draft import RulesDraft
from .thaw_dialog import ask_for_thaw, describe_thaw

_PAST = "past_cuts"
_BOXES = {  # by setting: its title, and what a blank means
    "inventory_date": (later("Date of the inventory"), later("before all past cuts")),
    "greenup_years": (later("Green-up, years"), later("none")),
    "max_opening_ha": (later("Largest opening, ha"), later("no limit")),
    "split_ha": (later("Divide stands over, ha"), later("never")),
}


class OpeningsForm(QWidget):
    def __init__(self, draft: RulesDraft) -> None:
        super().__init__()
        self.draft = draft
        self.past_cuts = layer_box(draft.session.project, LayerFilter.PolygonLayer, draft.state.layers.get(_PAST, ""))
        self.past_cuts.activated.connect(lambda _: self._choose_past_cuts())
        self.fields = icon_button("/mSourceFields.svg", tr("Choose the fields"), self._choose_fields)
        self.date_field = QComboBox()
        narrow(self.date_field)
        self.date_field.activated.connect(lambda _: self._date_the_cuts())
        self.year = cell_box(SETTINGS["inventory_date"], draft.state.past_year, tr("such as 2026"))
        self.year.textChanged.connect(lambda _: self._date_the_cuts())
        self.boxes = {name: self._box(name, tr(blank)) for name, (_, blank) in _BOXES.items()}
        self.thaw = button("", lambda: ask_for_thaw(draft, self), tr("Close classes of road for the thaw"))
        self.thaw.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(6, 6, 6, 6)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(1, 1)
        self._add(tr("Past cuts"), row(self.past_cuts, self.fields), tr(TABLES[_PAST].help))
        self._add(tr("Their date"), row(self.date_field, self.year), tr(TABLES[_PAST].field("date").help))
        for name, (title, _) in _BOXES.items():
            self._add(tr(title), row(self.boxes[name]), SETTINGS[name].caption)
        self._add(tr("Roads in the thaw"), row(self.thaw), "")
        draft.changed.connect(self._show_thaw)
        self._show_thaw()
        self.refresh()

    def hide_our_layers(self) -> None:
        leave_out_ours(self.past_cuts, self.draft.session.project)
        self.past_cuts.setLayer(self.draft.layer(_PAST))

    def refresh(self) -> None:
        """After the project's layers have changed. Past cuts that have left it stay missed until the user chooses."""
        self.hide_our_layers()
        self._offer_dates()

    def _add(self, title: str, controls: QLayout, hint: str) -> None:
        caption = label(title)
        caption.setWordWrap(False)
        caption.setToolTip(tip(hint))
        line = self._grid.rowCount()
        self._grid.addWidget(caption, line, 0)
        self._grid.addLayout(controls, line, 1)

    def _box(self, name: str, placeholder: str) -> CheckedBox:
        box = cell_box(SETTINGS[name], self.draft.setting(name), placeholder)
        box.textChanged.connect(lambda text: self.draft.set(name, text))
        return box

    def _show_thaw(self) -> None:
        self.thaw.setText((describe_thaw(self.draft) or tr("Close some…")).replace("&", "&&"))

    def _choose_past_cuts(self) -> None:
        layer = self.past_cuts.currentLayer()
        layer_id = "" if layer is None else layer.id()
        if layer_id != self.draft.state.layers.get(_PAST, ""):
            self.draft.state.past_year = ""
            self.draft.choose_layer(_PAST, layer_id)
            self._offer_dates()

    def _choose_fields(self) -> None:
        def edited() -> None:
            if self.draft.state.fields[_PAST].get("date"):
                self.draft.state.past_year = ""
            self._offer_dates()
            self.draft.changed.emit()

        ask_for_fields(self.draft.state, TABLES[_PAST], self.draft.layer(_PAST), self, edited)

    def _offer_dates(self) -> None:
        state = self.draft.state
        layer = self.draft.layer(_PAST)
        self.date_field.clear()
        if layer is not None:
            self.date_field.addItem(tr("One year for all:"), "")
            for name in layer.fields().names():
                self.date_field.addItem(name, name)
            header = "" if state.past_year else mapped_fields(_PAST, layer, state).get("date", "")
            self.date_field.setCurrentIndex(self.date_field.findData(header))
        for control in (self.fields, self.date_field):
            control.setEnabled(layer is not None)
        self.year.blockSignals(True)
        self.year.setText(state.past_year)
        self.year.blockSignals(False)
        self.year.setVisible(layer is not None and not self.date_field.currentData())

    def _date_the_cuts(self) -> None:
        header = self.date_field.currentData()
        if header:
            self.year.clear()
        self.draft.state.fields.setdefault(_PAST, {})["date"] = header
        self.draft.state.past_year = self.year.text().strip()
        self.year.setVisible(not header)
        self.draft.changed.emit()
