"""Create tables: empty, editable layers made from the schema."""

from __future__ import annotations

from pathlib import Path

import geopandas as gpd
import pandas as pd
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtWidgets import QCheckBox, QWidget

from ...core.case.schema import TABLES, Kind, Shape
from ...core.files.columns import typed
from ...core.files.folders import free_path
from ...core.files.writing import draft_of, write_layer
from ...core.problems import CaseError
from ...core.text import tr
from ..messages import Level
from ..own_files import home_of
from ..session import Session
from ..tables.inputs import OWN_FILE
from ..widgets import ask, label
from .forms import GRID_ONLY_FIELDS, form_fields, lay_out_form

_DRAWN_AS = {Shape.POLYGON: "MultiPolygon", Shape.ANY: "MultiPolygon"}  # the other tables with shapes have points


def create_tables(session: Session, parent: QWidget) -> None:
    has_volumes = bool(session.volume_source())
    ticks = {}
    for table in TABLES.values():
        if session.layer(table.name) is None and table.name not in ("sites", "roads", "pins", "settings"):
            ticks[table.name] = QCheckBox(f"{tr(table.title)}: {tr(table.help)}")
            ticks[table.name].setChecked(table.required or (table.name == "yields" and not has_volumes))
    if not ticks:
        session.messages.say(tr("The project has every table already."))
        return
    if home_of(session.project):
        note = tr("The ticked tables are made in a new GeoPackage in {folder}.", folder=session.folder())
    else:
        note = tr("The ticked tables go into a new GeoPackage, saved with the project.")

    def make() -> None:
        if names := [name for name, tick in ticks.items() if tick.isChecked()]:
            make_tables(session, names)

    ask(parent, tr("Create tables"), label(note), *ticks.values(), on_ok=make)


def make_tables(session: Session, names: list[str], to_draw: bool = True) -> bool:
    """Leaves the first of them ready for its first row. If they cannot be written, it says so and gives False."""
    path = free_path(session.folder() / "harvest_tables.gpkg")
    try:
        _write(path, names, session)
    except CaseError as error:
        session.messages.say(str(error), Level.Warning)
        return False
    root = session.project.layerTreeRoot()
    title = tr("Planning tables")
    group = root.findGroup(title)
    if group is None:
        group = root.insertGroup(0, title)
    for name in names:
        layer = QgsVectorLayer(f"{path}|layername={name}", tr(TABLES[name].title), "ogr")
        layer.setCustomProperty(OWN_FILE, name)
        lay_out_form(layer, TABLES[name])
        session.state.choose(name, layer.id())
        session.project.addMapLayer(layer, False)
        group.addLayer(layer)
        layer.startEditing()
    session.edited()
    session.iface.setActiveLayer(session.layer(names[0]))
    if to_draw and TABLES[names[0]].shape is not Shape.NONE:
        session.iface.actionAddFeature().trigger()
    return True


def _write(path: Path, names: list[str], session: Session) -> None:
    """Numbers are kept as text, for our own reader: in an English QGIS a number field takes 80,5 for 805."""
    sites = session.layer("sites")
    crs = sites.crs().toWkt() if sites is not None and sites.crs().isValid() else "EPSG:4326"
    with draft_of(path) as draft:
        for name in names:
            table = TABLES[name]
            fields = [*form_fields(table), *(field for field in table.fields if field.name in GRID_ONLY_FIELDS)]
            frame = pd.DataFrame(
                {field.name: typed([], "date" if field.kind is Kind.DATE else "text") for field in fields}
            )
            if table.shape is not Shape.NONE:
                frame = gpd.GeoDataFrame(frame, geometry=gpd.GeoSeries([], crs=crs))
            write_layer(draft, name, frame, "GPKG", _DRAWN_AS.get(table.shape, "Point"))
