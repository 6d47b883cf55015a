"""Volumes: which fields of the sites hold their wood, by assortment or as a stock split by species."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Mapping
from functools import cache
from itertools import islice

from markupsafe import Markup
from qgis.core import QgsField, QgsVectorLayer
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QGridLayout, QLabel, QLineEdit, QStackedWidget, QWidget

from ...core.case.parsing.cells import fold, tidy
from ...core.case.parsing.headers import assortment_of
from ...core.case.schema import SPECIES_PAIRS, TABLES
from ...core.case.tables.bucking import holds_the_species
from ...core.text import tr
from ..books.linked import values_in_use
from ..session import Session
from ..widgets import ask, column, label, scrolling

Page = tuple[QWidget, Callable[[], None]]  # a form, and the function that stores its choices
_INVENTORY = [field.name for field in TABLES["sites"].fields if field.of_inventory]
_BY_ASSORTMENT, _BY_FORMULA, _BY_PAIRS, _BY_LEADING_SPECIES = range(4)
_SAMPLE_SITES = 2_000
_LIKE_A_VOLUME = re.compile(r"vol|m3|m³|stock|tons|tonnes|mbf|запас|м3", re.IGNORECASE)
_BY_AREA = re.compile(r"(m3|м3|m³|vol|[^a-zа-я]|per)(ha|га|ac|acre)\W*$", re.IGNORECASE)


def choose_volumes(session: Session, parent: QWidget) -> None:
    layer = session.layer("sites")
    if layer is None:
        return
    may_be_volumes = (*_INVENTORY, "standing_m3")
    taken = {header for name, header in session.fields("sites").items() if name not in may_be_volumes} | {"fid"}
    spare = (field for field in layer.fields() if field.name() not in taken)
    fields = sorted(spare, key=lambda field: not field.isNumeric())
    stock = ("stock_ha", tr("Stock, m³/ha"))
    species_field = _field_of_bucked_species(session, layer)
    pairs = [
        [(species, tr("Species {number}", number=number)), (share, "%")]
        for number, (species, share) in enumerate(SPECIES_PAIRS, 1)
    ]
    pages = [
        _assortments_page(session, fields),
        _stock_page(session, [[stock], [("composition", tr("Species formula"))]]),
        _stock_page(session, [[stock], *pairs]),
        _leading_species_page(session, fields, species_field),
    ]
    kind = QComboBox()
    stack = QStackedWidget()
    kind.addItems(
        [
            tr("A field for each assortment"),
            tr("Stock per hectare, with a formula such as 7S2B1A"),
            tr("Stock per hectare, with fields of species and percent"),
            tr("Standing volume, with its leading species"),
        ]
    )
    for widget, _ in pages:
        stack.addWidget(widget)
    kind.currentIndexChanged.connect(stack.setCurrentIndex)
    kind.setCurrentIndex(
        _BY_LEADING_SPECIES if species_field and not session.volume_source() else _present_kind(session)
    )

    def is_complete() -> bool:
        """A page of stock needs its first field. That of assortments may be left empty."""
        first_box = pages[kind.currentIndex()][0].findChild(QComboBox)
        return bool(first_box and first_box.currentText()) or kind.currentIndex() == _BY_ASSORTMENT

    def keep() -> None:
        state = session.state
        chosen = state.fields.get("sites", {})
        state.fields["sites"] = {name: text for name, text in chosen.items() if name not in _INVENTORY}
        state.volume_fields = {}
        state.per_hectare = False
        _, keep_page = pages[kind.currentIndex()]
        keep_page()
        session.edited()

    size = 520, min(560, max(440, 270 + 32 * len(fields)))
    changes = [box.currentIndexChanged for box in (kind, *stack.findChildren(QComboBox))]
    ask(parent, tr("Volumes"), kind, stack, on_ok=keep, size=size, is_complete=is_complete, changes=changes)


def _field_of_bucked_species(session: Session, layer: QgsVectorLayer) -> str:
    """The sites' field that most often holds a species of the bucking table; "" if none does."""
    bucked = set(map(fold, values_in_use(session, "bucking", "species")))

    @cache
    def is_bucked(value: str) -> bool:
        return any(name == fold(tidy(value)) or holds_the_species(name, fold(tidy(value))) for name in bucked)

    names = layer.fields().names()
    counts: Counter[str] = Counter()
    for feature in islice(layer.getFeatures(), _SAMPLE_SITES if bucked else 0):
        values = zip(names, feature.attributes())
        counts.update(name for name, value in values if isinstance(value, str) and is_bucked(value))
    return max(names, key=counts.__getitem__) if counts else ""


def _present_kind(session: Session) -> int:
    known = session.fields("sites")
    if session.state.volume_fields or "stock_ha" not in known:
        return _BY_LEADING_SPECIES if session.is_by_leading_species() else _BY_ASSORTMENT
    if "composition" in known:
        return _BY_FORMULA
    return _BY_PAIRS if SPECIES_PAIRS[0][0] in known else _BY_LEADING_SPECIES


def _unit_box(is_per_hectare: bool) -> QComboBox:
    box = QComboBox()
    box.addItems([tr("The fields hold m³ on the whole site"), tr("The fields hold m³ per hectare")])
    box.setCurrentIndex(int(is_per_hectare))
    return box


def _leading_species_page(session: Session, fields: list[QgsField], species_field: str) -> Page:
    """Its one field of volume is the sites' standing_m3, or their stock_ha."""
    known = session.fields("sites")
    of_wood = [field.name() for field in fields if field.isNumeric() and _LIKE_A_VOLUME.search(field.name())]
    present = known.get("stock_ha") or known.get("standing_m3")
    likely = {
        "standing_m3": present or (of_wood[0] if len(of_wood) == 1 else ""),
        "species": session.state.fields.get("sites", {}).get("species") or species_field or known.get("species", ""),
    }
    lines = [[("standing_m3", tr("Standing volume"))], [("species", tr("Leading species"))]]
    unit = _unit_box("stock_ha" in known if present else bool(_BY_AREA.search(likely["standing_m3"])))
    page, keep_fields = _stock_page(session, lines, likely, unit)
    page.findChild(QComboBox).textActivated.connect(lambda name: unit.setCurrentIndex(bool(_BY_AREA.search(name))))

    def keep() -> None:
        keep_fields()
        if unit.currentIndex():
            chosen = session.state.fields["sites"]
            chosen["stock_ha"] = chosen.pop("standing_m3")

    return page, keep


def _assortments_page(session: Session, fields: list[QgsField]) -> Page:
    state = session.state
    current = session.volume_fields()
    page = QWidget()
    form = QWidget()
    grid = QGridLayout()
    rows = {}
    grid.addWidget(QLabel(Markup("<b>{}</b>").format(tr("Field"))), 0, 0)
    grid.addWidget(QLabel(Markup("<b>{}</b>").format(tr("Assortment"))), 0, 1)
    for line, field in enumerate(fields, 1):
        tick = QCheckBox(field.name().replace("&", "&&"))
        name = QLineEdit(current.get(field.name(), assortment_of(field.name())))
        tick.toggled.connect(name.setEnabled)
        tick.setChecked(field.name() in current)
        name.setEnabled(tick.isChecked())
        grid.addWidget(tick, line, 0)
        grid.addWidget(name, line, 1)
        rows[field.name()] = tick, name
    column(form, grid, None)
    unit = _unit_box(state.per_hectare)
    note = tr(
        "Tick each field that holds an assortment's volume, and name the assortment as your orders do. "
        "With none ticked, volumes come from a Yields table, or from Stock and Bucking, under More data."
    )
    if session.is_finnish():
        note = tr("Tick nothing: sawlog and pulp volumes come from the Finnish Forest Centre's own tables.")
    elif not fields:
        note = tr(
            "The sites have no spare field, so volumes come from a Yields table, or from Stock and Bucking, "
            "under More data. To keep them in the sites instead, add a field for each assortment."
        )
    column(page, label(note), *((scrolling(form), unit) if fields else (None,)), margin=0)

    def keep() -> None:
        ticked = ((field, name.text().strip()) for field, (tick, name) in rows.items() if tick.isChecked())
        state.volume_fields = {field: name or field for field, name in ticked}
        state.per_hectare = bool(unit.currentIndex() and state.volume_fields)

    return page, keep


def _stock_page(
    session: Session, lines: list[list[tuple[str, str]]], likely: Mapping[str, str] | None = None, *more: QWidget
) -> Page:
    """`lines` hold the schema's fields with their titles. Some may have a `likely` field of the sites."""
    present = {**session.fields("sites"), **(likely or {})}
    layer = session.layer("sites")
    page = QWidget()
    grid = QGridLayout()
    boxes = {}
    for line, items in enumerate(lines):
        for position, (name, title) in enumerate(items):
            box = boxes[name] = QComboBox()
            box.addItems(["", *([] if layer is None else layer.fields().names())])
            box.setCurrentText(present.get(name, ""))
            grid.addWidget(QLabel(title), line, 2 * position)
            grid.addWidget(box, line, 2 * position + 1)
            grid.setColumnStretch(2 * position + 1, 1)
    note = tr(
        "A Bucking table, under More data, splits the species into assortments. With none, each is sold as it is."
    )
    column(page, label(note), grid, *more, None, margin=0)

    def keep() -> None:
        chosen = {name: box.currentText() for name, box in boxes.items()}
        session.state.fields["sites"].update({**dict.fromkeys(_INVENTORY, ""), **chosen})

    return page, keep
