"""Opens the dock on a small case, and presses its controls by their text."""

import time
from functools import cache

import hauling
from cases import build_case, crew, line, order, point, site, tables
from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QEvent
from qgis.PyQt.QtGui import QAction
from qgis.PyQt.QtWidgets import QAbstractButton, QApplication, QDialog, QTabWidget

import harvest_planner as hp
from harvest_planner.ui import runs
from harvest_planner.ui.tables.inputs import OWN_FILE

PATIENCE = 120  # seconds
SETTINGS = {"start": hauling.MONDAY, "end": "2027-01-08", "speed": "60", "gap": "0.5"}
TABLES = tables(
    sites=[site("A", 1000, 25, age=90), site("B", 2000, 25, age=40)],
    roads=[line((0, 0), (20_000, 0), highway="tertiary")],
    orders=[order(), order(assortment="pine", price=20)],
    crews=[crew(daily=100, **point(0))],
    trucks=[hauling.truck()],
)


@cache
def plan_with_trips():
    case = build_case(TABLES, SETTINGS)
    return hp.trips(case, hp.solve(case))


@cache
def plan_file(folder):
    hp.write_plan(plan_with_trips(), folder / "plan.gpkg")
    return folder / "plan.gpkg"


class User:
    def __init__(self, folder):
        self.folder = folder
        QgsApplication.profile = str(folder / "profile")
        QgsProject.current = QgsProject(folder)
        self.iface = QgisInterface()
        self.window = self.iface.window
        self.window.resize(1366, 768)
        self.window.show()
        self.plugin = hp.classFactory(self.iface)
        self.plugin.initGui()
        self.plugin.open()
        for offer in self.dialogs():  # of numba, if that is switched off
            offer.reject()
        self.dock, self.session = self.plugin.dock, self.plugin.dock.session
        self._add_layers()
        for name in ("Plan 1", "Plan 2"):
            runs.adopt(self.session, plan_with_trips(), plan_file(folder.parent), name)
        self.dock.selection.sites = dict.fromkeys("AB")
        self.dock.selection.changed.emit()

    def _add_layers(self):
        for name, table in TABLES.items():
            layer = QgsVectorLayer.holding(table)
            self.session.project.addMapLayer(layer)
            self.session.state.layers[name] = layer.id()
        self.session.layer("orders").setCustomProperty(OWN_FILE, "orders")  # so that it is shown in the grid
        self.session.state.settings.update(SETTINGS)
        self.session.edited()

    def leave(self):
        while dialogs := self.dialogs():
            dialogs[-1].reject()
        self.plugin.unload()
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def dialogs(self):
        """Those that are open, the topmost last."""
        return [dialog for dialog in self.window.findChildren(QDialog) if dialog.isVisible()]

    def control(self, text):
        """A button or a menu's item; in the topmost dialog, if one is open."""
        window = (self.dialogs() or [self.window])[-1]
        buttons = [button for button in window.findChildren(QAbstractButton) if text in labels_of(button)]
        actions = [action for action in window.findChildren(QAction) if action.text() == text]
        assert buttons or actions, f"There is no {text!r}"
        return [*buttons, *actions][0]

    def press(self, text):
        control = self.control(text)
        assert control.isEnabled(), f"{text!r} is disabled"
        control.trigger() if isinstance(control, QAction) else control.click()
        self.wait(lambda: self.session.job is None)

    def wait(self, condition):
        until = time.monotonic() + PATIENCE
        QApplication.processEvents()
        while not condition():
            assert time.monotonic() < until, "Waited in vain"
            time.sleep(0.01)
            QApplication.processEvents()


def labels_of(button):
    return button.text().replace("&", ""), button.accessibleName()


def paint(widget):
    """With each of its tabs in front in turn."""
    widget.grab()
    for tabs in widget.findChildren(QTabWidget):
        shown = tabs.currentIndex()
        for index in [*range(tabs.count()), shown]:
            tabs.setCurrentIndex(index)
            tabs.grab()
