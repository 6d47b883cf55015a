"""The setting road_classes as a list: which classes of road are used, and at what speed."""

from __future__ import annotations

from collections.abc import Callable

from qgis.PyQt.QtWidgets import QCheckBox, QGridLayout, QSpinBox, QWidget

from ...core.case import cells
from ...core.case.osm import BANS, CLASS_SPEEDS, NOT_A_ROAD, class_overrules
from ...core.text import tr
from ..compat import plain_value
from ..session import Session
from ..widgets import ask, column, label, scrolling

_MOST_CLASSES, _MOST_SPEED = 100, 130
_CRAWL = 10  # km/h offered for a class that is usually left out


def _classes_in_use(session: Session) -> list[str]:
    layer, header = session.layer("roads"), session.fields("roads").get("highway")
    values = layer.uniqueValues(layer.fields().indexOf(header), _MOST_CLASSES) if layer is not None and header else ()
    found = {cells.fold(cells.name(value)) for value in map(plain_value, values) if not cells.is_blank(value)}
    if "track" in found and "tracktype" in session.fields("roads"):
        found |= {name for name in CLASS_SPEEDS if name.startswith("track_")}
    return [name for name in CLASS_SPEEDS if name in found]


def choose_road_classes(session: Session, parent: QWidget, setting: str, keep: Callable[[str], None]) -> None:
    try:
        overrules = class_overrules(setting)
    except cells.BadCell:  # Check data reports it
        overrules = {}
    form, grid, rows = QWidget(), QGridLayout(), {}
    for line, name in enumerate([*_classes_in_use(session), *(ban for ban in BANS if ban != NOT_A_ROAD)]):
        usual, tick, speed = CLASS_SPEEDS.get(name, 0), QCheckBox(tr(BANS[name]) if name in BANS else name), QSpinBox()
        own = overrules.get(name, overrules.get(name.partition("_grade")[0], usual))
        speed.setRange(1, _MOST_SPEED)
        speed.setSuffix(f" {tr('km/h')}")
        speed.setValue(round(own or usual or _CRAWL))
        speed.setEnabled(own != 0)
        tick.setChecked(own != 0)
        tick.toggled.connect(speed.setEnabled)
        grid.addWidget(tick, line, 0)
        if name not in BANS:
            grid.addWidget(speed, line, 1)
        rows[name] = tick, speed, usual
    column(form, grid, None)

    def write() -> None:
        words = {
            name: "no" if own == 0 else "yes" if own is None else cells.name(own) for name, own in overrules.items()
        }
        for name, (tick, speed, usual) in rows.items():
            words.pop(name, None)
            is_usual = (speed.value() if tick.isChecked() else 0) == usual
            if not is_usual or name.partition("_grade")[0] in words:  # a word on "track" covers its grades
                words[name] = "no" if not tick.isChecked() else "yes" if name in BANS else str(speed.value())
        keep(", ".join(f"{name}:{word}" for name, word in words.items()))

    note = label(tr("Log trucks use the ticked classes, from the roads' field highway or fclass."))
    ask(parent, tr("Road classes"), note, scrolling(form), on_ok=write, size=(460, min(560, 170 + 32 * len(rows))))
