"""The dialog that names the missing packages, asks, and installs them with a visible log."""

from __future__ import annotations

import sys
from pathlib import Path

from qgis.core import QgsApplication
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtGui import QTextCursor
from qgis.PyQt.QtWidgets import (
    QDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QPlainTextEdit,
    QProgressBar,
    QVBoxLayout,
    QWidget,
)

from ...core.text import tr
from ..widgets import button, label
from . import packages
from .pip_run import PipRun


def package_home() -> Path:
    """In the profile, because an upgrade deletes the plugin's own folder."""
    return Path(QgsApplication.qgisSettingsDirPath(), "harvest_planner", "python{}.{}".format(*sys.version_info))


class InstallDialog(QDialog):
    """Accepted once everything can be imported."""

    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Harvest Planner"))
        self.run: PipRun | None = None
        self.message, self.log, self.busy = label(), QPlainTextEdit(), QProgressBar()
        self.log.setReadOnly(True)
        self.busy.setRange(0, 0)
        self.proxy, self.folder, self.detours = QLineEdit(), QgsFileWidget(), QWidget()
        self.proxy.setPlaceholderText(tr("http://host:port"))
        self.folder.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        form = QFormLayout(self.detours)
        form.addRow(tr("Proxy"), self.proxy)
        form.addRow(tr("Folder of packages"), self.folder)
        self.install_button, self.cancel_button = (
            button(tr("Install"), self._install),
            button(tr("Cancel"), self.reject),
        )
        self.install_button.setDefault(True)
        buttons, layout = QHBoxLayout(), QVBoxLayout(self)
        buttons.addStretch()
        buttons.addWidget(self.install_button)
        buttons.addWidget(self.cancel_button)
        for widget in (self.message, self.detours, self.busy, self.log):
            layout.addWidget(widget)
            widget.setVisible(widget is self.message)
        layout.addLayout(buttons)
        self.setMinimumWidth(560)
        self._describe()

    def _describe(self) -> None:
        lacks = packages.lacking()
        names = ", ".join(
            lack.name if lack.found is None else tr("{name} (newer than {version})", name=lack.name, version=lack.found)
            for lack in lacks
        )
        curable = all(lack.curable for lack in lacks)
        if not lacks:
            text = tr("The packages are installed. Restart QGIS to use them.")
        elif curable:
            text = tr(
                "Harvest Planner needs these Python packages: {names}.\n\nInstall them now? They are downloaded into "
                "your QGIS profile, and QGIS's own packages stay as they are.",
                names=names,
            )
        else:
            text = tr(
                "Harvest Planner needs {names}. Some are part of QGIS and cannot be replaced: update QGIS.", names=names
            )
        self.message.setText(text)
        self.install_button.setEnabled(bool(lacks) and curable)

    def _install(self) -> None:
        options = ["--proxy", self.proxy.text().strip()] if self.proxy.text().strip() else []
        options += ["--no-index", "--find-links", self.folder.filePath()] if self.folder.filePath() else []
        self.run = PipRun(package_home(), [lack.requirement for lack in packages.lacking()], options, self)
        self.run.logged.connect(self._append)
        self.run.ended.connect(self._ended)
        self.install_button.setEnabled(False)
        self.busy.show()
        self.log.show()
        self.resize(self.width(), 420)
        self.run.start()

    def _append(self, text: str) -> None:
        self.log.moveCursor(QTextCursor.MoveOperation.End)
        self.log.insertPlainText(text)

    def _ended(self, good: bool) -> None:
        self.run = None
        self.busy.hide()
        packages.activate(package_home())
        self._describe()
        if lacks := packages.lacking():
            wanted = " ".join(f'"{lack.requirement}"' for lack in lacks)
            kept = " ".join(f"{n}=={v}" for n in ("numpy", "pyproj") if (v := packages.installed(n)))
            command = (
                "pip download --only-binary :all: --python-version {}.{} -d packages ".format(*sys.version_info)
                + f"{wanted} {kept}"
            )
            self.message.setText(
                tr(
                    "The packages were not installed.\n\nBehind a proxy: fill in its address and press Install.\n\n"
                    "Offline: on a connected computer with the same operating system, run\n{command}\n"
                    "then bring the folder here, choose it and press Install.",
                    command=command,
                )
            )
            self.detours.show()
        elif good and not packages.needs_restart():
            self.accept()

    def reject(self) -> None:
        if self.run:
            self.run.cancel()
        super().reject()
