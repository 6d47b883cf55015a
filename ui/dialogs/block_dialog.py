"""The name for a new block of the selected stands."""

from __future__ import annotations

from itertools import count

from qgis.PyQt.QtWidgets import QFormLayout, QWidget

from ...core.case.parsing import cells
from ...core.text import tr
from ..map import joining
from ..map.selection import Selection
from ..widgets import ask, label
from .checked_box import CheckedBox


def ask_to_join(selection: Selection, parent: QWidget) -> None:
    taken = joining.taken_names(selection)

    def read(text: str) -> str:
        if cells.is_blank(text) or cells.fold(cells.name(text)) in taken:
            raise cells.BadCell(tr("A block needs a name of its own."), tr("Choose a new name."))
        return cells.name(text)

    offers = (tr("Block {number}", number=number) for number in count(1))
    name = CheckedBox(read, next(offer for offer in offers if cells.fold(offer) not in taken))
    name.selectAll()
    form = QFormLayout()
    form.addRow(tr("Name"), name)
    note = label(tr("The selected stands will be cut as one site, by one crew, or not at all."))
    ask(parent, tr("Join into a block"), note, form, on_ok=lambda: joining.join(selection, name.value()))
