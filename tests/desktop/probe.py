"""The tests' eyes, and all of them that runs inside QGIS.

To each caller on a local socket it describes what is on the screen, as JSON. It presses nothing, imports nothing of
the plugin, and keeps no widget after it has answered.
"""

import json
import os
import traceback

from qgis.core import QgsApplication
from qgis.gui import QgsMapCanvas
from qgis.PyQt import QtWidgets as Widgets
from qgis.PyQt.QtCore import QPoint, QRect, Qt
from qgis.PyQt.QtNetwork import QLocalServer

MOST_ROWS = 80
KINDS = {
    "button": Widgets.QAbstractButton,
    "label": Widgets.QLabel,
    "combo": Widgets.QComboBox,
    "spin": Widgets.QAbstractSpinBox,
    "edit": Widgets.QLineEdit,
    "page": (Widgets.QTextEdit, Widgets.QPlainTextEdit),
    "group": Widgets.QGroupBox,
    "map": QgsMapCanvas,
    "list": Widgets.QAbstractItemView,
    "area": Widgets.QAbstractScrollArea,
    "dock": Widgets.QDockWidget,
    "window": (Widgets.QDialog, Widgets.QMainWindow),
}
TEXTS = {
    "button": "text",
    "label": "text",
    "combo": "currentText",
    "spin": "text",
    "edit": "text",
    "page": "toPlainText",
    "group": "title",
    "dock": "windowTitle",
    "window": "windowTitle",
}


def on_screen(widget, rect):
    corner = widget.mapToGlobal(rect.topLeft())
    return [corner.x(), corner.y(), rect.width(), rect.height()]


def rows(view):
    model = view.model()
    index = view.indexAt(QPoint(view.viewport().width() // 2, 5))
    if model is not None and not index.isValid():
        index = model.index(0, 0, view.rootIndex())
    if isinstance(view, Widgets.QTreeView):
        index = index.sibling(index.row(), 0)
    for _ in range(MOST_ROWS):
        if not index.isValid():
            return
        if (rect := view.visualRect(index) & view.viewport().rect()).height() > 4:
            checked = index.data(Qt.CheckStateRole) == Qt.Checked
            yield {"kind": "row", "text": str(index.data() or ""), "box": on_screen(view.viewport(), rect),
                   "checked": checked}  # fmt: skip
        tree = isinstance(view, Widgets.QTreeView)
        index = view.indexBelow(index) if tree else index.sibling(index.row() + 1, index.column())


def parts(widget):
    """What a user sees as controls, though they are no widgets."""
    if isinstance(widget, (Widgets.QMenu, Widgets.QMenuBar)):
        for action in widget.actions():
            if action.isVisible() and not action.isSeparator():
                box = on_screen(widget, widget.actionGeometry(action))
                yield {"kind": "item", "text": action.text(), "box": box, "enabled": action.isEnabled()}
    elif isinstance(widget, Widgets.QTabBar):
        for at in range(widget.count()):
            box = on_screen(widget, widget.tabRect(at))
            yield {"kind": "tab", "text": widget.tabText(at), "box": box, "checked": at == widget.currentIndex()}
    elif isinstance(widget, Widgets.QAbstractItemView) and not isinstance(widget, Widgets.QHeaderView):
        yield from rows(widget)


def itself(widget, kind):
    found = {
        "kind": kind,
        "text": getattr(widget, TEXTS[kind])() if kind in TEXTS else "",
        "tip": widget.toolTip(),
        "name": widget.objectName(),
        "box": on_screen(widget, widget.rect()),
        "focused": widget.hasFocus(),
        "checked": kind == "button" and widget.isChecked(),
    }
    if isinstance(widget, Widgets.QScrollArea):
        found["is_cut_off"] = widget.horizontalScrollBar().isVisible()
    if isinstance(widget, Widgets.QTextBrowser) and widget.parent().inherits("QgsMessageBarItem"):
        found["is_cut_off"] = (
            widget.verticalScrollBar().maximum() > 0 or widget.geometry().bottom() >= widget.parent().height()
        )
    if kind == "map":
        extent = widget.extent()
        found["extent"] = [extent.xMinimum(), extent.yMinimum(), extent.xMaximum(), extent.yMaximum()]
        found["busy"] = widget.isDrawing()
    return found


def describe(widget, inherited):
    if isinstance(widget, (Widgets.QDockWidget, Widgets.QDialog, Widgets.QMainWindow)):
        inherited = {**inherited, "within": widget.windowTitle()}
    if kind := next((kind for kind, classes in KINDS.items() if isinstance(widget, classes)), None):
        yield {**inherited, "enabled": widget.isEnabled(), **itself(widget, kind)}
    for part in parts(widget):
        yield {**inherited, "enabled": widget.isEnabled(), **part}
    if isinstance(widget, Widgets.QScrollArea) and (bar := widget.verticalScrollBar()).isVisible():
        view = on_screen(widget, QRect(QPoint(), widget.viewport().size()))
        inherited = {**inherited, "view": view, "scrollbar": on_screen(bar, bar.rect())}
    if kind in ("combo", "spin"):
        return
    for child in widget.children():
        if child.isWidgetType() and child.isVisible() and not child.isWindow():
            yield from describe(child, inherited)


def is_the_plugins(widget):
    """Whether the plugin's code made this window, or a widget that it belongs to."""
    while widget is not None and not type(widget).__module__.startswith("harvest_planner"):
        widget = widget.parentWidget()
    return widget is not None


def screen():
    """The windows that take input: under a menu or a modal dialog, the others do not."""
    windows = [window for window in Widgets.QApplication.topLevelWidgets() if window.isVisible()]
    if Widgets.QApplication.activePopupWidget():
        windows = [window for window in windows if window.windowType() == Qt.Popup]
    elif modal := Widgets.QApplication.activeModalWidget():
        windows = [modal]
    active = Widgets.QApplication.activeWindow()
    return [
        element
        for window in sorted(windows, key=lambda window: window is not active)
        if window.windowType() != Qt.ToolTip
        for element in describe(window, {"active": window is active, "plugins": is_the_plugins(window)})
    ]


def answer():
    while caller := server.nextPendingConnection():
        try:
            seen = screen()
        except Exception:
            seen = traceback.format_exc()
        caller.write(json.dumps(seen).encode())
        while caller.bytesToWrite() and caller.waitForBytesWritten(5000):
            pass
        caller.close()
        caller.deleteLater()


def record(message, tag, level):
    with open(os.environ["PROBE_LOG"], "a", encoding="utf-8") as log:
        log.write(json.dumps({"message": message, "tag": tag, "level": int(level)}) + "\n")


QgsApplication.messageLog().messageReceived.connect(record)
server = QLocalServer()
server.newConnection.connect(answer)
QLocalServer.removeServer(os.environ["PROBE_SOCKET"])
server.listen(os.environ["PROBE_SOCKET"])
