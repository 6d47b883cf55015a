"""The settings thaw and thaw_classes, as days and ticks."""

from __future__ import annotations

from contextlib import suppress

from qgis.PyQt.QtWidgets import QFormLayout, QWidget

from ...core.case.outside.osm import CLASS_SPEEDS, class_overrules
from ...core.case.parsing import cells
from ...core.case.parsing.headers import plain
from ...core.case.schema import TABLES
from ...core.text import listing, tr
from ..dialogs.checked_box import cell_box
from ..dialogs.road_classes_dialog import classes_in_use
from ..session import Session
from ..widgets import ask, label
from .choices import Ticks
from .draft import RulesDraft

_MOST_NAMED = 2  # classes on the button
_SIZE = (420, 420)


def _closed_classes(draft: RulesDraft) -> list[str]:
    return [cells.fold(name) for name in cells.names(draft.setting("thaw_classes").replace(",", ";"))]


def describe_thaw(draft: RulesDraft) -> str:
    """Such as "track: 01.04-30.04"; "" if it closes nothing."""
    days, classes = draft.setting("thaw"), _closed_classes(draft)
    return f"{listing(classes, _MOST_NAMED)}: {days}" if days and classes else ""


def _driven_classes(session: Session) -> list[str]:
    """Those of the roads' classes that log trucks use. Tracks come first, as the thaw most often closes those."""
    speeds: dict[str, float | None] = dict(CLASS_SPEEDS)
    setting = session.state.settings.get("road_classes") or session.stored_settings().get(plain("road_classes"), "")
    with suppress(cells.BadCell):  # Check data reports it
        speeds.update(class_overrules(setting))
    driven = [name for name in classes_in_use(session) if speeds.get(name) != 0]
    return sorted(driven, key=lambda name: not name.startswith("track"))


def ask_for_thaw(draft: RulesDraft, parent: QWidget) -> None:
    closed = _closed_classes(draft)
    classes = Ticks()
    classes.offer({name: name for name in (*_driven_classes(draft.session), *closed)}, closed)
    days = cell_box(TABLES["roads"].field("closed"), draft.setting("thaw"), tr("such as 01.04-30.04"))
    form = QFormLayout()
    form.addRow(tr("Closed days"), days)
    if classes.boxes:
        note = tr("No wood is hauled on the ticked classes of road on these days. “track” covers all its grades.")
    else:
        note = tr(
            "The roads have no classes. On the Data tab, press the button beside Roads, "
            "and choose the field that holds them as highway."
        )

    def is_complete() -> bool:
        """With nothing ticked there is no thaw."""
        return not classes.ticked() or bool(days.value())

    def keep() -> None:
        draft.set("thaw", days.text() if classes.ticked() else "")
        draft.set("thaw_classes", ", ".join(classes.ticked()))

    ask(
        parent,
        tr("The thaw"),
        label(note),
        form,
        classes,
        on_ok=keep,
        size=_SIZE,
        is_complete=is_complete,
        changes=[classes.changed],
    )
