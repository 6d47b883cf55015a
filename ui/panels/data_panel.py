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

from ...core.case.schema import TABLES, Shape, Table
from ...core.case.tables.months import has_month_columns
from ...core.files.folders import free_path
from ...core.problems import errors_in
from ...core.text import listing, tr
from .. import runs
from ..compat import LayerFilter
from ..dialogs.field_dialogs import choose_fields
from ..dialogs.grid_dialog import typable, type_or_paste
from ..dialogs.volumes_dialog import choose_volumes
from ..editing.forms import CAP_FIELDS, refresh_forms
from ..editing.new_tables import create_tables
from ..example import open_example
from ..rules.in_force import count_rules
from ..session import Session
from ..tables.inputs import OURS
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
        optional.addWidget(button(tr("Save as one GeoPackage…"), self._save_case, hint), optional.rowCount(), 0, 1, 3)
        self.more.setLayout(optional)
        self.settings = SettingsForm(session)
        column(self.folded_settings, self.settings, margin=0)
        column(
            self,
            self.hint,
            required,
            self.selected_only,
            row(self.example_button, self.create_button, self.grid_button),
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
        fields = icon_button(
            "/mSourceFields.svg", tr("Choose the fields"), lambda: choose_fields(self.session, table, self)
        )
        self.field_buttons[table.name] = fields
        line = grid.rowCount()
        title = QLabel(tr(table.title))
        title.setWordWrap(True)
        for position, widget in enumerate((title, picker, fields)):
            grid.addWidget(widget, line, position)
        for widget in (title, picker):
            widget.setToolTip(tip(tr(table.help)))
        grid.setColumnStretch(1, 1)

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
            known = session.fields(name)
            table = TABLES[name].having([field for field, header in known.items() if header])
            unknown = [field.name for field in table.fields if field.required and not known.get(field.name)]
            if name == "orders" and layer is not None and has_month_columns(layer.fields().names()):
                unknown = [field for field in unknown if field != "volume"]
            if name == "limits" and not any(map(known.get, CAP_FIELDS)):
                unknown = [" / ".join(CAP_FIELDS)]
            lacking = layer is not None and unknown
            fields.setIcon(QgsApplication.getThemeIcon("/mIconWarning.svg" if lacking else "/mSourceFields.svg"))
            fields.setToolTip(
                tip(tr("Choose the fields for {names}", names=listing(unknown)) if lacking else tr("Choose the fields"))
            )
        used = sum(session.layer(name) is not None for name in self.pickers if not TABLES[name].required)
        self.more.setTitle(tr("More data ({count} in use)", count=used) if used else tr("More data (optional)"))
        self.example_button.setVisible(session.layer("sites") is None)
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
        self.hint.setText(self._next_step(bool(self.session.volume_source())))

    def _save_case(self) -> None:
        offered = free_path(self.session.folder() / "case.gpkg")
        chosen, _ = QFileDialog.getSaveFileName(
            self, tr("Save the case"), str(offered), "*.gpkg", options=QFileDialog.Option.DontConfirmOverwrite
        )
        if chosen:  # always under a free name: an older case may be open in this very project
            runs.pack(self.session, free_path(Path(chosen if chosen.lower().endswith(".gpkg") else f"{chosen}.gpkg")))

    def _next_step(self, has_volumes: bool) -> str:
        missing = [name for name in self.pickers if TABLES[name].required and self.session.layer(name) is None]
        if {"sites", "roads"} & set(missing):
            return tr("Add your sites and roads to the project and choose them below, or open the example.")
        if not has_volumes:
            return tr("Next, say where the volumes are: press Choose.")
        if missing:
            return tr(
                "Still needed: {names}. Choose their layers, or press Create tables.",
                names=listing(tr(TABLES[name].title) for name in missing),
            )
        layers = map(self.session.layer, ("mills", "orders", "tariffs"))
        if any(layer is not None and layer.featureCount() == 0 for layer in layers):
            return tr(
                "Fill in the tables. For a mill, click the map with Add Point Feature. For the orders and tariffs, "
                "press Type or paste."
            )
        if errors_in(self.session.problems or []):
            return tr("The last check found errors: see Problems. Correct them, and press Check data again.")
        return tr("Ready. Press Optimize.")
