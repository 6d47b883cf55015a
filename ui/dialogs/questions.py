"""What only the user can say, asked once before a run: the costs, the units' factors, and what the limits count."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

from qgis.PyQt.QtWidgets import QFormLayout, QGroupBox, QLabel, QLineEdit, QRadioButton, QWidget

from ...core.case.build import missing_factors
from ...core.case.layouts.steps import laid_out
from ...core.case.model import Measure
from ...core.case.parsing.cells import BadCell, Habits
from ...core.case.parsing.headers import columns_of, plain
from ...core.case.parsing.rows import parse_cell
from ...core.case.raw import RawTable
from ...core.case.schema import SETTINGS, TABLES, Field
from ...core.case.tables.in_m3 import TABLES_WITH_UNITS
from ...core.case.tables.unit_factors import MissingFactor
from ...core.problems import CaseError
from ...core.progress import Monitor
from ...core.report.palette import BAD
from ...core.text import later, tr
from ..books.linked import values_in_use
from ..editing.grid import GridRow
from ..editing.grid_rows import grid_fields, read_rows, write_rows
from ..editing.new_tables import make_tables
from ..next_steps import next_steps
from ..session import Session
from ..tables.delimited import as_written
from ..tables.inputs import OWN_FILE
from ..tables.layers import LayerSource
from ..widgets import ask, column, label, scrolling

_LOGS, _STANDING = Measure.LOGS.value, Measure.STANDING.value
_COSTS = {"cost_m3": later("Cutting a m³ and bringing it to the road"), "cost_fixed": later("Opening a site")}
_WITH_UNITS = (*TABLES_WITH_UNITS, "units", "settings")
_MOST_ROWS_AT_ONCE = 2_000  # the run names any unit of a later row that has no factor
_MOST_FACTORS_IN_VIEW = 6  # more would not fit the screen


@dataclass(frozen=True)
class Question:
    form: QWidget
    is_answered: Callable[[], bool]
    keep: Callable[[], None]
    changes: Sequence[Any] = field(default_factory=list)  # signals, beside those of its boxes


def ask_before_a_plan(session: Session, parent: QWidget, then: Callable[[], None]) -> None:
    """Ask what is in doubt, and go on with `then` unless the user cancels."""
    _ask(session, parent, [_costs(session), _factors(session), _allowable_cut(session)], then)


def ask_before_a_check(session: Session, parent: QWidget, then: Callable[[], None]) -> None:
    _ask(session, parent, [_factors(session)], then)


def _ask(session: Session, parent: QWidget, maybe: list[Question | None], then: Callable[[], None]) -> None:
    questions = [question for question in maybe if question]
    if not questions:
        then()
        return

    def keep() -> None:
        for question in questions:
            question.keep()
        session.edited()
        then()

    ok = ask(
        parent,
        tr("Before the plan"),
        *(question.form for question in questions),
        on_ok=keep,
        is_complete=lambda: all(question.is_answered() for question in questions),
        changes=[signal for question in questions for signal in question.changes],
    )
    if dialog := ok.window():  # Qt gives it two thirds of the screen at most, which squeezes the boxes
        dialog.resize(dialog.width(), max(dialog.height(), dialog.heightForWidth(dialog.width())))


def _group(title: str, *items: QWidget | QFormLayout) -> QGroupBox:
    group = QGroupBox(title)
    column(group, *items)
    return group


def _figure(spec: Field, box: QLineEdit) -> str:
    """As it is typed; but a unit's factor may be a quotient, such as 1/0.8. Raises BadCell."""
    parts = box.text().split("/", 1) if spec.name == "m3" else [box.text()]
    first, *divisors = (parse_cell(spec, part, Habits()) for part in parts)
    return f"{first / divisors[0]:.6f}" if divisors else box.text().strip()


def _fault(spec: Field, box: QLineEdit) -> str:
    try:
        if box.text().strip():
            _figure(spec, box)
    except BadCell as error:
        return f"{error.message} {tr('Type a plain number, such as 1250.5.')}"
    return ""


def _is_readable(spec: Field, box: QLineEdit) -> bool:
    return bool(box.text().strip()) and not _fault(spec, box)


def _note(text: str, boxes: Mapping[QLineEdit, Field]) -> QLabel:
    """It gives way to the fault of a box that cannot be read."""
    note = label(text)

    def refresh() -> None:
        fault = next(filter(None, (_fault(spec, box) for box, spec in boxes.items())), "")
        note.setMinimumHeight(note.height())  # or the boxes under it would move
        note.setText(fault or text)
        note.setStyleSheet(f"color: {BAD}" if fault else "")

    for box in boxes:
        box.textChanged.connect(lambda _: refresh())
    return note


def _raw(session: Session, table: str) -> RawTable | None:
    """Of a large table or a map, only the first rows. None if there is none, or it cannot be read."""
    layer = session.layer(table)
    if layer is None:
        return None
    source = LayerSource(TABLES[table], layer, session.state)
    if layer.isSpatial() or layer.featureCount() > _MOST_ROWS_AT_ONCE:
        first_features = islice(layer.getFeatures(), _MOST_ROWS_AT_ONCE)
        rows = [as_written(feature, {}) for feature in first_features]
        return replace(source.blank, rows=rows, fids=list(range(len(rows))))
    try:
        return source.read(Monitor())
    except CaseError:
        return None


def unstated_costs(session: Session) -> list[str]:
    """Before the first plan, the costs that neither the settings nor the sites have."""
    stated = {*session.state.settings, *session.fields("sites")}
    stored = session.stored_settings()
    unstated = [name for name in _COSTS if name not in stated and plain(name) not in stored]
    return [] if session.state.scenarios else unstated


def _costs(session: Session) -> Question | None:
    boxes = {name: QLineEdit() for name in unstated_costs(session)}
    if not boxes or next_steps(session):  # a run that is sure to fail needs no costs yet
        return None
    form = QFormLayout()
    for name, box in boxes.items():
        form.addRow(tr(_COSTS[name]), box)
    note = tr(
        "In the money of your prices. Opening a site is its marking, permits and landing; 0 is an answer too. "
        "With no costs, a plan fells whole stands for a few logs. They can be changed under Settings."
    )
    if "cost_m3" in boxes and values_in_use(session, "crews", "cost_m3"):
        note = tr("Your crews' own rates are paid on top of this. If they are the whole cost of cutting, type 0.")
    return Question(
        _group(tr("What does cutting cost?"), form, _note(note, {box: SETTINGS[name] for name, box in boxes.items()})),
        lambda: all(_is_readable(SETTINGS[name], box) for name, box in boxes.items()),
        lambda: session.state.settings.update({name: box.text().strip() for name, box in boxes.items()}),
    )


def _missing_factors(session: Session) -> list[MissingFactor]:
    """None are asked for if the units are in a layer of the user's, which we never change."""
    units = session.layer("units")
    if units is not None and not units.customProperty(OWN_FILE) and "units" not in session.state.linked:
        return []
    return missing_factors({table: raw for table in _WITH_UNITS if (raw := _raw(session, table)) is not None})


def _factor_boxes(missing: list[MissingFactor]) -> dict[MissingFactor, QLineEdit]:
    """A unit that several assortments lack begins with a box for any wood, which will do for them all."""
    boxes = {}
    for unit in dict.fromkeys(factor.unit for factor in missing):
        of_any = MissingFactor(unit, "")
        own = [factor for factor in missing if factor.unit == unit and factor != of_any]
        if has_a_general_box := of_any in missing or len(own) > 1:
            boxes[of_any] = QLineEdit()
        for factor in own:
            boxes[factor] = QLineEdit()
            boxes[factor].setPlaceholderText(tr("as for any wood") if has_a_general_box else "")
    return boxes


def _factors(session: Session) -> Question | None:
    missing = _missing_factors(session)
    boxes = _factor_boxes(missing)
    if not boxes:
        return None
    rows = QWidget()
    form = QFormLayout(rows)
    form.setContentsMargins(0, 0, 0, 0)
    for (unit, assortment), box in boxes.items():
        of_one = tr("m³ in 1 {unit} of {name}", unit=unit, name=assortment)
        title = label(of_one if assortment else tr("m³ in 1 {unit} of any wood", unit=unit))
        title.setWordWrap(False)
        form.addRow(title, box)
    note = tr("Solid m³, as your company reckons them. If a m³ weighs 0.8 t, type 1.25, or 1/0.8.")
    spec = TABLES["units"].field("m3")

    def typed() -> dict[MissingFactor, str]:
        return {factor: _figure(spec, box) for factor, box in boxes.items() if box.text().strip()}

    def is_answered() -> bool:
        if any(_fault(spec, box) for box in boxes.values()):
            return False
        given = typed()
        return all(factor in given or MissingFactor(factor.unit, "") in given for factor in missing)

    return Question(
        _group(
            tr("How much wood is in a unit?"),
            scrolling(rows) if len(boxes) > _MOST_FACTORS_IN_VIEW else rows,
            _note(note, dict.fromkeys(boxes.values(), spec)),
        ),
        is_answered,
        lambda: _keep_factors(session, typed()),
    )


def _keep_factors(session: Session, typed: Mapping[MissingFactor, str]) -> None:
    """Beside the user's sheet of units, or else in our own table."""
    if answers := session.state.linked.get("units"):
        factors = (*answers.factors, *((unit, assortment, m3) for (unit, assortment), m3 in typed.items()))
        session.state.linked["units"] = replace(answers, factors=factors)
        return
    if session.layer("units") is None:
        make_tables(session, ["units"], to_draw=False)
    if (layer := session.layer("units")) is None:
        return
    fields = grid_fields(TABLES["units"], layer)
    new = [GridRow(None, {"unit": unit, "assortment": name, "m3": m3}) for (unit, name), m3 in typed.items()]
    write_rows(layer, fields, [*read_rows(layer, fields), *new], Habits())


def doubtful_header(session: Session) -> str:
    """The limits' column that is only guessed to count logs, where it might count standing volume; or ""."""
    chosen = session.state.fields.get("limits", {})
    is_only_suggested = "limits" in session.state.linked and _STANDING not in chosen
    if (
        (_LOGS in chosen and not is_only_suggested)
        or not session.has_standing()
        or (raw := _raw(session, "limits")) is None
    ):
        return ""
    read = columns_of(TABLES["limits"], laid_out(TABLES["limits"], raw))
    header = read.get(_LOGS, "")
    return "" if _STANDING in read or plain(header).startswith(plain(_LOGS)) else header


def _allowable_cut(session: Session) -> Question | None:
    """The answer is the choice of the limits' fields."""
    header = doubtful_header(session)
    if not header:
        return None
    question = label(tr("Which volume does the limits' field “{name}” count?", name=header))
    standing = QRadioButton(tr("Standing volume: all that is felled, before bucking"))
    logs = QRadioButton(tr("Logs: only the assortments that come of it"))
    note = label(tr("To change it later, press the button beside Limits, under More data."))

    def keep() -> None:
        answer = {_LOGS: header, _STANDING: ""} if logs.isChecked() else {_LOGS: "", _STANDING: header}
        session.state.fields.setdefault("limits", {}).update(answer)

    return Question(
        _group(tr("Allowable cut"), question, standing, logs, note),
        lambda: standing.isChecked() or logs.isChecked(),
        keep,
        [standing.toggled, logs.toggled],
    )
