"""Asks which of the pasted columns is which field, and whether they replace the rows that are there."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial

from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QRadioButton, QWidget

from ...core.case.books.paste import Pasted
from ...core.report.palette import BAD
from ...core.text import tr
from ..widgets import ask, label, row, scrolling

_WIDTH, _MOST_HEIGHT, _AROUND_THE_FORM = 560, 520, 150  # pixels
_MOST_LETTERS = 24  # of a sample


def ask_columns(
    parent: QWidget, copied: Pasted, titles: Mapping[str, str], row_count: int, on_ok: Callable[[list[str], bool], None]
) -> None:
    """`titles` are of the fields on offer, and the grid has `row_count` rows already.

    `on_ok` gets a field, or "", for each column; and whether to replace those rows.
    """
    body = QWidget()
    boxes: list[QComboBox] = []
    form = QFormLayout(body)

    def take_from_the_others(chosen: QComboBox, _: int) -> None:
        for box in boxes:
            if box is not chosen and box.currentData() == chosen.currentData():
                box.setCurrentIndex(0)

    for index, column in enumerate(copied.columns or ()):
        box = QComboBox()
        boxes.append(box)
        box.addItem(tr("Leave it out"), "")
        for name in (name for name in titles if name in column.choices):
            box.addItem(titles[name], name)
        box.setCurrentIndex(max(box.findData(column.field), 0))
        box.activated.connect(partial(take_from_the_others, box))
        sample = next(cells[index] for cells in copied.rows if cells[index])
        name_and_sample = label(f"{column.header or '?'}: {sample[:_MOST_LETTERS]}")
        name_and_sample.setWordWrap(False)
        form.addRow(name_and_sample, box)
    advice = tr("Check where each column goes.")
    lead = label(f"{copied.caution} {advice}".strip())
    lead.setStyleSheet(f"color: {BAD}" if copied.caution else "")
    add = QRadioButton(tr("Add to the rows that are there ({count})", count=row_count))
    replace = QRadioButton(tr("Replace them"))
    ok = ask(
        parent,
        tr("Paste rows"),
        lead,
        scrolling(body),
        *([row(add, replace, None)] if row_count else []),
        on_ok=lambda: on_ok([box.currentData() for box in boxes], replace.isChecked()),
        size=(_WIDTH, min(body.sizeHint().height() + _AROUND_THE_FORM, _MOST_HEIGHT)),
    )
    ok.setEnabled(not row_count)  # neither choice is safe to assume: one doubles the orders, and the other loses some
    for choice in (add, replace):
        choice.clicked.connect(lambda: ok.setEnabled(True))
