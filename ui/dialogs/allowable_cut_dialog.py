"""The question of which volume the allowable cut counts. Its answer is the choice of the limits' fields."""

from __future__ import annotations

from collections.abc import Callable

from qgis.PyQt.QtWidgets import QRadioButton, QWidget

from ...core.case.model import Measure
from ...core.case.parsing.headers import guess_fields, plain
from ...core.case.parsing.tidying import tidied
from ...core.case.schema import TABLES
from ...core.problems import CaseError
from ...core.progress import Monitor
from ...core.text import tr
from ..session import Session
from ..tables.layers import LayerSource
from ..widgets import ask, label

_LOGS, _STANDING = Measure.LOGS.value, Measure.STANDING.value


def doubtful_header(session: Session) -> str:
    """The limits' column that is only guessed to count logs, where it might count standing volume; or ""."""
    layer = session.layer("limits")
    chosen = session.state.fields.get("limits", {})
    if layer is None or _LOGS in chosen or chosen.get(_STANDING) or not session.has_standing():
        return ""
    table = TABLES["limits"]
    try:
        headers = tidied(table, LayerSource(table, layer, session.state).read(Monitor())).headers
    except CaseError:  # the run reports it
        return ""
    guessed = guess_fields(table, [header for header in headers if header not in chosen.values()])
    header = guessed.get(_LOGS, "")
    return "" if _STANDING in guessed or plain(header).startswith(plain(_LOGS)) else header


def settle_allowable_cut(session: Session, parent: QWidget, then: Callable[[], None]) -> None:
    """Ask if it is in doubt, and go on with `then` unless the user cancels."""
    header = doubtful_header(session)
    if not header:
        then()
        return
    question = label(tr("Which volume does the limits' field “{name}” count?", name=header))
    standing = QRadioButton(tr("Standing volume: all that is felled, before bucking"))
    logs = QRadioButton(tr("Logs: only the assortments that come of it"))
    note = label(tr("To change it later, press the button beside Limits, under More data."))

    def keep() -> None:
        answer = {_LOGS: header} if logs.isChecked() else {_LOGS: "", _STANDING: header}
        session.state.fields.setdefault("limits", {}).update(answer)
        session.edited()
        then()

    ask(
        parent,
        tr("Allowable cut"),
        question,
        standing,
        logs,
        note,
        on_ok=keep,
        is_complete=lambda: standing.isChecked() or logs.isChecked(),
        changes=[standing.toggled, logs.toggled],
    )
