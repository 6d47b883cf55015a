"""Reading harvesters' reports: their folder, what they hold, and which product is which assortment."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from pathlib import Path

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QFileDialog, QGridLayout, QWidget

from ...core.case.parsing import cells
from ...core.case.reading.harvesters import NOT_COUNTED, Production, read_production
from ...core.case.tables.names import Assortments
from ...core.problems import CaseError, Problem, Severity
from ...core.progress import Monitor
from ...core.report.palette import BAD
from ...core.text import amount, date_span, listing, tr
from ..editing.forms import distinct
from ..editing.reported_cuts import reports_folder, set_aside, write_reported
from ..session import Session
from ..widgets import ask, column, label, scrolling

_WIDTH, _MOST_HEIGHT, _AROUND_THE_FORM = 620, 600, 90  # pixels
_MOST_NOTES = 6


def read_reports(session: Session, parent: QWidget, then: Callable[[], None]) -> None:
    """`then` is called once the table Cut so far holds them."""
    last_folder = reports_folder(session) or str(session.folder())
    folder = QFileDialog.getExistingDirectory(parent, tr("The folder of the harvesters' reports"), last_folder)
    if not folder:
        return
    source = session.snapshot()

    def read(monitor: Monitor) -> Production:
        production = read_production([Path(folder)], source.tables(monitor), source.settings, monitor)
        if not production.logs:
            error = Problem(Severity.ERROR, tr("No stem of these reports stands on a site."), tr("See Problems."))
            raise CaseError([error, *production.problems])
        return production

    def use(production: Production, assortments: dict[str, str]) -> None:
        session.state.products.update(assortments)
        session.save()
        if write_reported(session, production.as_table(assortments), folder):
            then()

    session.start(tr("Reading the reports"), read, lambda production: _ask_products(session, parent, production, use))


def _choices(session: Session, production: Production) -> list[str]:
    """The assortments of the sites, and any others that are ordered."""
    ordered = [name for names in distinct(session, "orders", "assortment") for name in cells.names(names)]
    by_key = {Assortments.key(name): name for name in (*ordered, *production.assortments)}
    return sorted(by_key.values(), key=str.casefold)


def _notes(session: Session, production: Production) -> list[QWidget]:
    first = min(work.days[0] for work in production.logs)
    last = max(work.days[1] for work in production.logs)
    sites = listing(f"{name} ({amount(m3, 1)})" for name, m3 in production.by_site().items())
    days = date_span(date.fromordinal(first), date.fromordinal(last))
    counts, *doubts = production.problems
    notes = [label(counts.message), label(tr("{days}. Sites, with their m³: {names}.", days=days, names=sites))]
    warnings = [f"{doubt.message} {doubt.remedy}" for doubt in doubts]
    if len(warnings) > _MOST_NOTES:
        rest = tr("There are {count} more warnings under Problems.", count=len(warnings) - _MOST_NOTES)
        warnings[_MOST_NOTES:] = [rest]
    if name := set_aside(session):
        warnings.append(tr("A new table of these records takes the place of “{layer}”.", layer=name))
    for text in warnings:
        notes.append(label(text))
        notes[-1].setStyleSheet(f"color: {BAD}")
    return [*notes]


def _ask_products(
    session: Session, parent: QWidget, production: Production, use: Callable[[Production, dict[str, str]], None]
) -> None:
    """Those that have no answer yet come first."""
    session.show_problems(production.problems)
    known = production.assortments_of(session.state.products)
    choices = _choices(session, production)
    grid = QGridLayout()
    boxes = {}
    products = sorted(production.by_product().items(), key=lambda product_and_m3: product_and_m3[0] in known)
    for line, (product, m3) in enumerate(products):
        box = boxes[product] = QComboBox()
        box.addItem(tr("Choose…"), None)
        for name in choices:
            box.addItem(name, name)
        box.addItem(tr("Not counted, as waste"), NOT_COUNTED)
        box.setCurrentIndex(max(box.findData(known[product]), 0) if product in known else 0)
        volume = label(tr("{volume} m³", volume=amount(m3, 1)))
        volume.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        volume.setWordWrap(False)
        grid.addWidget(label(product), line, 0)
        grid.addWidget(volume, line, 1)
        grid.addWidget(box, line, 2)
    grid.setColumnStretch(0, 1)
    grid.setHorizontalSpacing(12)
    question = label(tr("Which assortment is each product? The project remembers your answers."))
    question.setStyleSheet("font-weight: bold")
    body = QWidget()
    column(body, *_notes(session, production), question, grid, None)
    ask(
        parent,
        tr("Harvesters' reports"),
        scrolling(body),
        on_ok=lambda: use(production, {product: box.currentData() for product, box in boxes.items()}),
        size=(_WIDTH, min(body.heightForWidth(_WIDTH - _AROUND_THE_FORM) + _AROUND_THE_FORM, _MOST_HEIGHT)),
        is_complete=lambda: all(box.currentIndex() > 0 for box in boxes.values()),
        changes=[box.currentIndexChanged for box in boxes.values()],
    )
