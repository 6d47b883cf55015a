"""Runs inside the QGIS desktop: plays one journey, a generator that yields whenever it must wait."""

import json
import os
import sys
import time
import traceback
from pathlib import Path

from qgis.core import Qgis, QgsApplication, QgsProject
from qgis.PyQt.QtCore import QObject, QTimer
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QApplication, QDialog
from qgis.utils import iface, plugins

OUT = Path(os.environ["JOURNEY_OUTPUT"])
errors, opened = [], []


def pause(seconds):
    until = time.monotonic() + seconds
    return lambda: time.monotonic() > until


def shot(name, widget=None):
    yield pause(0.4)
    iface.messageBar().clearWidgets()
    yield pause(0.1)
    yield lambda: not iface.mapCanvas().isDrawing()
    (widget or iface.mainWindow()).grab().save(str(OUT / f"{name}.png"))


def dock():
    return plugins["harvest_planner"].dock


def idle():
    return dock().session.job is None


def dialog_from(action):
    """Start an action that opens a modal dialog, and give the dialog."""
    QTimer.singleShot(0, action)
    yield lambda: isinstance(QApplication.activeModalWidget(), QDialog)
    return QApplication.activeModalWidget()


def ours(role):
    layers = QgsProject.instance().mapLayers().values()
    return next((layer for layer in layers if layer.customProperty("harvest_planner/role") == role), None)


def play(journey):
    def logged(message, tag, level):
        if level == Qgis.Critical or (level == Qgis.Warning and tag.startswith("Python")):
            errors.append(f"{tag}: {message}")

    def step():
        nonlocal waiting
        try:
            if waiting():
                waiting = next(steps)
        except StopIteration:
            end()
        except Exception:
            errors.append(traceback.format_exc())
            iface.mainWindow().grab().save(str(OUT / "failure.png"))
            end()
        QTimer.singleShot(30, step)

    def end():
        (OUT / "result.json").write_text(json.dumps({"errors": errors}))
        os._exit(0)

    sys.excepthook = lambda *error: errors.append("".join(traceback.format_exception(*error)))
    QgsApplication.messageLog().messageReceived.connect(logged)
    QDesktopServices.openUrl = lambda url: opened.append(url.toLocalFile())
    iface.mainWindow().setGeometry(QApplication.primaryScreen().geometry())
    if browser := iface.mainWindow().findChild(QObject, "Browser"):
        browser.hide()
    steps, waiting = journey(), pause(0.5)
    step()
