"""Asks which of the pasted columns is which field, and whether they replace the rows that are there."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial

from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QRadioButton, QWidget

from ...core.case.pasting.paste import Pasted
from ...core.report.palette import BAD
from ...core.text import tr
from ..widgets import ask, label, row, scrolling

_WIDTH, _MOST_HEIGHT, _AROUND_THE_FORM = 560, 520, 150  # pixels
_MOST_LETTERS = 24  # of a sample


def ask_columns(
    parent: QWidget, found: Pasted, titles: Mapping[str, str], rows: int, on_ok: Callable[[list[str], bool], None]
) -> None:
    """`titles` are of the fields on offer, and `rows` are there already.

    `on_ok` gets a field, or "", for each column; and whether to replace those rows.
    """
    body = QWidget()
    boxes: list[QComboBox] = []
    form = QFormLayout(body)

    def take_from_the_others(chosen: QComboBox, _: int) -> None:
        for box in boxes:
            if box is not chosen and box.currentData() == chosen.currentData():
                box.setCurrentIndex(0)

    for at, column in enumerate(found.columns or ()):
        boxes.append(box := QComboBox())
        box.addItem(tr("Leave it out"), "")
        for name in (name for name in titles if name in column.choices):
            box.addItem(titles[name], name)
        box.setCurrentIndex(max(box.findData(column.field), 0))
        box.activated.connect(partial(take_from_the_others, box))
        sample = next(cells[at] for cells in found.rows if cells[at])
        name_and_sample = label(f"{column.header}: {sample[:_MOST_LETTERS]}")
        name_and_sample.setWordWrap(False)
        form.addRow(name_and_sample, box)
    advice = tr("Check where each column goes. One in another unit, such as tonnes, must be converted first.")
    lead = label(f"{found.caution} {advice}".strip())
    lead.setStyleSheet(f"color: {BAD}" if found.caution else "")
    add = QRadioButton(tr("Add to the rows that are there ({count})", count=rows))
    replace = QRadioButton(tr("Replace them"))
    ok = ask(
        parent,
        tr("Paste rows"),
        lead,
        scrolling(body),
        *([row(add, replace, None)] if rows else []),
        on_ok=lambda: on_ok([box.currentData() for box in boxes], replace.isChecked()),
        size=(_WIDTH, min(body.sizeHint().height() + _AROUND_THE_FORM, _MOST_HEIGHT)),
    )
    ok.setEnabled(not rows)  # neither is safe to assume: one doubles the orders, and the other loses some
    for choice in (add, replace):
        choice.clicked.connect(lambda: ok.setEnabled(True))
