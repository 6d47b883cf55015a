"""The setting road_classes as a list: which classes of road are used, and at what speed."""

from __future__ import annotations

from collections.abc import Callable

from qgis.PyQt.QtWidgets import QCheckBox, QGridLayout, QSpinBox, QWidget

from ...core.case.outside.osm import BANS, CLASS_SPEEDS, FERRY, NOT_A_ROAD, SOFT_TRACKS, class_overrules
from ...core.case.parsing import cells
from ...core.text import tr
from ..compat import plain_value
from ..session import Session
from ..widgets import ask, column, label, scrolling

_MOST_CLASSES = 100
_MOST_SPEED = 130  # km/h
_SEPARATORS = set(",;:")  # of the setting
_WARNED_OF = (*SOFT_TRACKS, FERRY)  # until the setting names them
_CRAWL = 10  # km/h offered for a class that is usually left out


def classes_in_use(session: Session) -> list[str]:
    """The known ones first."""
    layer = session.layer("roads")
    fields = session.fields("roads")
    if layer is None or "highway" not in fields:
        return []
    values = layer.uniqueValues(layer.fields().indexOf(fields["highway"]), _MOST_CLASSES)
    found = {cells.fold(cells.name(value)) for value in map(plain_value, values) if not cells.is_blank(value)}
    if "track" in found and ("tracktype" in fields or "other_tags" in layer.fields().names()):
        found |= {name for name in CLASS_SPEEDS if name.startswith("track_")}
    if {"route", "other_tags"} & set(layer.fields().names()):  # a ferry has no highway
        found.add(FERRY)
    unknown = sorted(name for name in found - {*CLASS_SPEEDS, *BANS} if not _SEPARATORS & set(name))
    return [name for name in CLASS_SPEEDS if name in found] + unknown


def _word_for(speed: float | None) -> str:
    """As the setting spells it."""
    if speed is None:
        return "yes"
    return "no" if speed == 0 else cells.name(speed)


def choose_road_classes(session: Session, parent: QWidget, setting: str, keep: Callable[[str], None]) -> None:
    try:
        overrules = class_overrules(setting)
    except cells.BadCell:  # Check data reports it
        overrules = {}
    form = QWidget()
    grid = QGridLayout()
    rows = {}
    for line, name in enumerate([*classes_in_use(session), *(ban for ban in BANS if ban != NOT_A_ROAD)]):
        tick = QCheckBox(tr(BANS[name]) if name in BANS else name.replace("&", "&&"))
        speed = QSpinBox()
        # In km/h. 0 leaves the class out, and None gives it the setting `speed`.
        usual = 0 if name in BANS else CLASS_SPEEDS.get(name)
        current = overrules.get(name, overrules.get(name.partition("_grade")[0], usual))
        speed.setRange(0 if usual is None else 1, _MOST_SPEED)
        speed.setSpecialValueText(tr("usual speed") if usual is None else "")
        speed.setSuffix(f" {tr('km/h')}")
        speed.setValue(round(current or (_CRAWL if usual == 0 else usual) or 0))
        speed.setEnabled(current != 0)
        tick.setChecked(current != 0)
        tick.toggled.connect(speed.setEnabled)
        if name in BANS:
            grid.addWidget(tick, line, 0, 1, 2)
        else:
            grid.addWidget(tick, line, 0)
            grid.addWidget(speed, line, 1)
        rows[name] = tick, speed, usual
    column(form, grid, None)

    def write() -> None:
        words = {name: _word_for(speed) for name, speed in overrules.items()}
        for name, (tick, speed, usual) in rows.items():
            words.pop(name, None)
            is_usual = (speed.value() if tick.isChecked() else 0) == usual and name not in _WARNED_OF
            if not is_usual or name.partition("_grade")[0] in words:  # a word on "track" covers its grades
                if not tick.isChecked():
                    words[name] = "no"
                else:
                    words[name] = "yes" if name in BANS else str(speed.value() or "yes")
        keep(", ".join(f"{name}:{word}" for name, word in words.items()))

    note = label(tr("Log trucks use the ticked classes, from the roads' field highway or fclass."))
    ask(parent, tr("Road classes"), note, scrolling(form), on_ok=write, size=(460, min(560, 170 + 32 * len(rows))))
