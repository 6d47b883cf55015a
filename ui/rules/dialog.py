"""What may be cut. The dialog lies over the dock and leaves the map usable, since that shows what the rules take."""

from __future__ import annotations

from typing import cast

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QDialog, QPushButton, QSizePolicy, QTabWidget, QWidget

from ...core.text import tr
from ..session import Session
from ..tables.inputs import users_layers
from ..widgets import ask, column, move_over
from .draft import RulesDraft
from .openings_form import OpeningsForm
from .outcome import RulesOutcome
from .rule_list import RuleList

_SIZE = (430, 600)


class RulesForm(QWidget):
    closed = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.draft = RulesDraft(session, self)
        self.rules = RuleList(self.draft)
        self.openings = OpeningsForm(self.draft)
        self.outcome = RulesOutcome(self.draft)
        tabs = QTabWidget()
        tabs.addTab(self.rules, tr("Conditions and zones"))
        tabs.addTab(self.openings, tr("Past cuts, sizes and thaw"))
        tabs.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        column(self, tabs, self.outcome, margin=0).setStretchFactor(self.outcome, 1)
        self._layers = self._layer_ids()
        session.inputs_changed.connect(self._follow_layers)
        session.project_changed.connect(self.cancel)

    def cancel(self) -> None:
        cast(QDialog, self.window()).reject()

    def dispose(self) -> None:
        """QGIS is about to unload the code that the workers run."""
        self.cancel()
        self.outcome.wait_for_workers()

    def let_go(self) -> None:
        self.session.inputs_changed.disconnect(self._follow_layers)
        self.session.project_changed.disconnect(self.cancel)
        self.outcome.stop()
        self.closed.emit()

    def _layer_ids(self) -> set[str]:
        return {layer.id() for layer in users_layers(self.session.project)}

    def _follow_layers(self) -> None:
        """The user may add or remove layers meanwhile. Our own shading comes and goes too, and must start no work."""
        self.openings.hide_our_layers()
        if self._layers != self._layer_ids():
            self.draft.take_guesses()
            self._layers = self._layer_ids()
            self.openings.refresh()
            self.rules.refresh()
            self.outcome.renew()


def ask_for_rules(session: Session, parent: QWidget) -> RulesForm:
    form = RulesForm(session)
    ok = ask(parent, tr("What may be cut"), form, on_ok=form.draft.accept, size=_SIZE, is_modal=False)
    for other in form.findChildren(QPushButton):
        other.setAutoDefault(False)  # or Enter in a box would add a condition
    dialog = cast(QDialog, ok.window())
    dialog.finished.connect(lambda _: form.let_go())
    move_over(dialog, parent)
    return form
