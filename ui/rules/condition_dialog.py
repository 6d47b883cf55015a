"""One condition: a field of the sites, and the values or the range with which a stand may be cut."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from qgis.core import QgsFeatureRequest, QgsVectorLayer
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QLineEdit, QStackedWidget, QWidget

from ...core.case.parsing import cells
from ...core.case.schema import TABLES
from ...core.text import amount, listing, tr
from ..compat import plain_value
from ..dialogs.checked_box import cell_box
from ..editing.forms import distinct
from ..session import Session
from ..state import DockCondition
from ..tables.delimited import original_words
from ..widgets import ask, column, label
from .choices import SomeOf, Ticks, method_title, method_titles, narrow, titled

BLANK = ""  # among a field's values
_ONE_OF, _RANGE = range(2)
_MOST_TICKS = 300
_MOST_NAMED = 3  # values in a condition's words
_SIZE = (420, 440)


def describe(condition: DockCondition) -> str:
    """Such as "age: 80 or more"."""
    least, greatest = (None if end is None else cells.name(end) for end in (condition.least, condition.greatest))
    if condition.values is not None:
        blank = [tr("(blank)")] if condition.blank_passes else []
        passing = listing([*condition.values, *blank], _MOST_NAMED)
    elif least and greatest:
        passing = tr("{least} to {greatest}", least=least, greatest=greatest)
    elif greatest:
        passing = tr("{greatest} or less", greatest=greatest)
    else:
        passing = tr("{least} or more", least=least or "…")
    scope = [*condition.species, *(method_title(method) for method in condition.methods)]
    return f"{condition.header}: {passing}" + (f" ({listing(scope, _MOST_NAMED)})" if scope else "")


def _count_values(layer: QgsVectorLayer, header: str) -> Counter[str]:
    """How many stands have each value."""
    index = layer.fields().indexOf(header)
    if index < 0:
        return Counter()
    words = original_words(layer)
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setSubsetOfAttributes([index])
    values = (words.get(stand.id(), {}).get(index, plain_value(stand[index])) for stand in layer.getFeatures(request))
    return Counter(BLANK if cells.is_blank(value) else cells.name(value) for value in values)


def _numbers(values: Counter[str]) -> dict[str, float]:
    numbers = {}
    for value in values:
        with suppress(cells.BadCell):
            numbers[value] = cells.number(value, small=True)
    return numbers


class ConditionForm(QWidget):
    changed = pyqtSignal()

    def __init__(self, session: Session, sites: QgsVectorLayer, given: DockCondition) -> None:
        super().__init__()
        self._sites = sites
        self._given = given
        self._is_named = bool(given.name) and given.name != describe(given)  # by the user
        self.field = QComboBox()
        narrow(self.field)
        self.field.addItem("", "")
        for field in sites.fields():
            self.field.addItem(f"{field.name()} ({field.alias()})" if field.alias() else field.name(), field.name())
        self.field.setCurrentIndex(max(self.field.findData(given.header), 0))
        self.kind = QComboBox()
        self.kind.addItems([tr("one of the ticked values"), tr("a number in a range")])
        self.values = Ticks()
        self.least = cell_box(TABLES["conditions"].field("min"), given.least, tr("no limit"))
        self.greatest = cell_box(TABLES["conditions"].field("max"), given.greatest, tr("no limit"))
        self.blank_passes = QCheckBox(tr("A stand with no value may be cut too"))
        self.blank_passes.setChecked(given.blank_passes)
        self.found = label()
        species = sorted(distinct(session, "sites", "species"))
        self.species = SomeOf({name: name for name in species}, given.species)
        self.methods = SomeOf(method_titles(session), given.methods)
        self.name = QLineEdit(given.name)
        self._lay_out()

        self._offer_values()
        if given.header:
            self.kind.setCurrentIndex(_RANGE if given.values is None else _ONE_OF)
        self.field.currentIndexChanged.connect(lambda _: self._offer_values())
        self.name.textEdited.connect(self._note_naming)
        for signal in (
            self.field.currentIndexChanged,
            self.kind.currentIndexChanged,
            self.values.changed,
            self.least.textChanged,
            self.greatest.textChanged,
            self.species.checkedItemsChanged,
            self.methods.checkedItemsChanged,
        ):
            signal.connect(lambda *_: self._follow())

    def _lay_out(self) -> None:
        head = titled((tr("Field"), self.field), (tr("It must hold"), self.kind))
        ends = titled((tr("At least"), self.least), (tr("At most"), self.greatest))
        range_page = QWidget()
        column(range_page, ends, self.blank_passes, None, margin=0)
        pages = QStackedWidget()
        pages.addWidget(self.values)
        pages.addWidget(range_page)
        self.kind.currentIndexChanged.connect(pages.setCurrentIndex)
        species = [(tr("Applies to species"), self.species)] if self.species.count() else []
        foot = titled(*species, (tr("Applies to methods"), self.methods), (tr("Name"), self.name))
        column(self, head, self.found, pages, foot, margin=0).setStretchFactor(pages, 1)

    def _offer_values(self) -> None:
        """Numbers are offered as a range, and other values as ticks."""
        header = self.field.currentData()
        counts = _count_values(self._sites, header)
        numbers = _numbers(counts)
        are_numbers = bool(numbers) and len(numbers) == len(counts.keys() - {BLANK})
        ticked = []
        if header == self._given.header and self._given.values is not None:
            ticked = [*self._given.values, *([BLANK] if self._given.blank_passes else [])]
        offered = {*(value for value, _ in counts.most_common(_MOST_TICKS)), *ticked}
        in_order = sorted(offered, key=lambda value: (value != BLANK, numbers.get(value, 0), cells.fold(value)))
        self.values.offer({value: f"{value or tr('(blank)')}  ({amount(counts[value])})" for value in in_order}, ticked)
        self.kind.setCurrentIndex(_RANGE if are_numbers else _ONE_OF)
        found = ""
        if are_numbers:
            least, greatest = cells.name(min(numbers.values())), cells.name(max(numbers.values()))
            found = tr("The stands have from {least} to {greatest}.", least=least, greatest=greatest)
        elif len(counts) > _MOST_TICKS:
            found = tr("Only the {count} commonest values are listed.", count=_MOST_TICKS)
        self.found.setText(found)
        self.found.setVisible(bool(found))

    def _note_naming(self, text: str) -> None:
        self._is_named = bool(text.strip())

    def _follow(self) -> None:
        if not self._is_named:
            self.name.setText(describe(self.condition()) if self.is_complete() else "")
        self.changed.emit()

    def is_complete(self) -> bool:
        if not self.field.currentData():
            return False
        if self.kind.currentIndex() == _ONE_OF:
            return bool(self.values.ticked())
        if not (self.least.hasAcceptableInput() and self.greatest.hasAcceptableInput()):
            return False
        ends = [end for end in (self.least.value(), self.greatest.value()) if end is not None]
        return bool(ends) and ends == sorted(ends)

    def condition(self) -> DockCondition:
        condition = DockCondition("", self.field.currentData(), is_on=self._given.is_on)
        condition.species = self.species.ticked()
        condition.methods = self.methods.ticked()
        if self.kind.currentIndex() == _ONE_OF:
            condition.values = [value for value in self.values.ticked() if value != BLANK]
            condition.blank_passes = BLANK in self.values.ticked()
        else:
            condition.least = self.least.value()
            condition.greatest = self.greatest.value()
            condition.blank_passes = self.blank_passes.isChecked()
        return replace(condition, name=self.name.text().strip() or describe(condition))


def ask_for_condition(
    session: Session, parent: QWidget, given: DockCondition, keep: Callable[[DockCondition], None]
) -> None:
    sites = session.layer("sites")
    if sites is None:
        return
    form = ConditionForm(session, sites, given)
    note = label(tr("A stand may be cut only if it meets this. The name is the reason given for those that do not."))
    ask(
        parent,
        tr("Condition"),
        note,
        form,
        on_ok=lambda: keep(form.condition()),
        size=_SIZE,
        is_complete=form.is_complete,
        changes=[form.changed],
    )
