"""The Data tab: a layer for each table, with the optional ones and the settings folded away."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsMapLayerComboBox
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFileDialog,
    QGridLayout,
    QLabel,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from ...core.case.books.recognition import BOOK_TABLES
from ...core.case.schema import TABLES, Shape, Table
from ...core.files.folders import free_path
from ...core.problems import errors_in
from ...core.text import listing, tr
from .. import runs
from ..books.dialog import choose_columns
from ..books.files import choose_files
from ..compat import LayerFilter
from ..dialogs.field_dialogs import choose_fields
from ..dialogs.grid_dialog import typable, type_or_paste
from ..dialogs.volumes_dialog import choose_volumes
from ..editing.forms import refresh_forms
from ..editing.new_tables import create_tables
from ..example import open_example
from ..next_steps import lacking_fields, next_steps
from ..rules.in_force import count_rules
from ..session import Session
from ..tables.inputs import OURS
from ..tables.sheet_layers import is_a_sheet
from ..widgets import button, column, icon_button, label, row, tip
from .settings_form import SettingsForm


class DataPanel(QWidget):
    rules_wanted = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.pickers: dict[str, QgsMapLayerComboBox] = {}
        self.field_buttons: dict[str, QToolButton] = {}
        self.hint = label()
        self.files_button = button(
            tr("Add files…"),
            lambda: choose_files(session, self),
            tr("Your workbooks and maps, just as they are. You can also drop them here"),
        )
        self.example_button = button(
            tr("Open example"), lambda: open_example(session), tr("A ready project with synthetic data")
        )
        self.create_button = button(
            tr("Create tables…"), lambda: create_tables(session, self), tr("Make the tables you lack, ready to fill in")
        )
        self.grid_button = button(
            tr("Type or paste…"),
            lambda: type_or_paste(session, self),
            tr("Orders, tariffs, crews and trucks, in one grid"),
        )
        required, optional = QGridLayout(), QGridLayout()
        for table in TABLES.values():
            if not table.is_law:  # those are chosen under What may be cut
                self._add_picker(required if table.required else optional, table)
        self.volumes = button("", lambda: choose_volumes(session, self), tr("Pick the sites' fields that hold volumes"))
        self.volumes.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        required.addWidget(QLabel(tr("Volumes")), required.rowCount(), 0)
        required.addWidget(self.volumes, required.rowCount() - 1, 1, 1, 2)
        self.rules = button(
            tr("What may be cut…"),
            self.rules_wanted.emit,
            tr("Age and other conditions, protected ground, past cuts, the largest opening and the thaw"),
        )
        self.rules.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        required.addWidget(QLabel(tr("Rules")), required.rowCount(), 0)
        required.addWidget(self.rules, required.rowCount() - 1, 1, 1, 2)
        self.selected_only = QCheckBox(tr("Only the selected sites"))
        self.selected_only.clicked.connect(self._set_selected_only)
        self.more = QgsCollapsibleGroupBoxBasic(tr("More data (optional)"))
        self.folded_settings = QgsCollapsibleGroupBoxBasic(tr("Settings"))
        hint = tr("All the tables, settings and pins, for the command line or a colleague")
        optional.addWidget(self.selected_only, optional.rowCount(), 0, 1, 3)
        optional.addWidget(button(tr("Save as one GeoPackage…"), self._save_case, hint), optional.rowCount(), 0, 1, 3)
        self.more.setLayout(optional)
        self.settings = SettingsForm(session)
        column(self.folded_settings, self.settings, margin=0)
        column(
            self,
            self.hint,
            row(self.files_button, self.example_button),
            required,
            row(self.create_button, self.grid_button),
            self.more,
            self.folded_settings,
            None,
        )
        for box in (self.more, self.folded_settings):
            box.setCollapsed(True)
        session.inputs_changed.connect(self.refresh)
        session.problems_changed.connect(self._show_next_step)

    def _add_picker(self, grid: QGridLayout, table: Table) -> None:
        picker = self.pickers[table.name] = QgsMapLayerComboBox()
        filters = {Shape.LINE: LayerFilter.LineLayer}
        picker.setFilters(filters.get(table.shape, LayerFilter.VectorLayer))
        picker.setAllowEmptyLayer(True)
        picker.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        picker.setMinimumContentsLength(8)
        picker.activated.connect(lambda _: self.session.choose_layer(table.name, picker.currentLayer()))
        fields = icon_button("/mSourceFields.svg", tr("Choose the fields"), lambda: self._choose_fields(table))
        self.field_buttons[table.name] = fields
        line = grid.rowCount()
        title = QLabel(tr(table.title))
        title.setWordWrap(True)
        for position, widget in enumerate((title, picker, fields)):
            grid.addWidget(widget, line, position)
        for widget in (title, picker):
            widget.setToolTip(tip(tr(table.help)))
        grid.setColumnStretch(1, 1)

    def _choose_fields(self, table: Table) -> None:
        choose = (
            choose_columns if table in BOOK_TABLES and is_a_sheet(self.session.layer(table.name)) else choose_fields
        )
        choose(self.session, table, self)

    def _set_selected_only(self, on: bool) -> None:
        self.session.state.selected_only = on
        self.session.edited()

    def refresh(self) -> None:
        session = self.session
        ours = [layer for layer in session.project.mapLayers().values() if layer.customProperty(OURS)]
        for name, picker in self.pickers.items():
            layer = session.layer(name)
            fields = self.field_buttons[name]
            picker.setExceptedLayerList(ours)
            picker.setLayer(layer)
            fields.setEnabled(layer is not None)
            lacking = lacking_fields(session, name)
            fields.setIcon(QgsApplication.getThemeIcon("/mIconWarning.svg" if lacking else "/mSourceFields.svg"))
            unknown = listing(" / ".join(spec.name for spec in specs) for specs in lacking)
            fields.setToolTip(
                tip(tr("Choose the fields for {names}", names=unknown) if lacking else tr("Choose the fields"))
            )
        used = sum(session.layer(name) is not None for name in self.pickers if not TABLES[name].required)
        self.more.setTitle(tr("More data ({count} in use)", count=used) if used else tr("More data (optional)"))
        self.example_button.setVisible(session.layer("sites") is None)
        self.create_button.setVisible(session.layer("sites") is not None)
        self.grid_button.setVisible(session.layer("sites") is not None and bool(typable(session)))
        self.selected_only.setChecked(session.state.selected_only)
        source = session.volume_source()
        self.volumes.setText((source or tr("Choose…")).replace("&", "&&"))
        self.volumes.setEnabled(session.layer("sites") is not None)
        count = count_rules(session)
        self.rules.setText(tr("What may be cut…") + (f" ({count})" if count else ""))
        self.rules.setEnabled(session.layer("sites") is not None)
        self._show_next_step()
        refresh_forms(session)

    def _show_next_step(self) -> None:
        self.hint.setText(self._guidance())

    def _save_case(self) -> None:
        offered = free_path(self.session.folder() / "case.gpkg")
        chosen, _ = QFileDialog.getSaveFileName(
            self, tr("Save the case"), str(offered), "*.gpkg", options=QFileDialog.Option.DontConfirmOverwrite
        )
        if chosen:  # always under a free name: an older case may be open in this very project
            runs.pack(self.session, free_path(Path(chosen if chosen.lower().endswith(".gpkg") else f"{chosen}.gpkg")))

    def _guidance(self) -> str:
        session = self.session
        if steps := next_steps(session):
            first, *others = steps
            lines = [tr("Next, {what}: {how}", what=first.what, how=first.how)]
            if others:
                lines.append(tr("Then: {names}.", names=listing(step.what for step in others)))
            return "\n".join(lines)
        if errors_in(session.problems or []):
            return tr("The last check found errors: see Problems. Correct them, and press Check data again.")
        sentences = [tr("Ready. Press Optimize.")]
        if not session.state.scenarios and not count_rules(session):
            sentences.append(tr("With no rules under What may be cut, any stand may be felled, however young."))
        if session.state.selected_only:
            sentences.append(tr("Only the selected sites are planned: see More data."))
        return " ".join(sentences)
