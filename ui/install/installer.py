"""The dialog that names the missing packages, asks, and installs them with a visible log."""

from __future__ import annotations

import sys
from pathlib import Path

from qgis.core import QgsApplication, QgsSettings
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import pyqtSignal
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

_NUMBA_OFFERED = "harvest_planner/numba_offered_for"


def package_home() -> Path:
    """In the profile, because an upgrade deletes the plugin's own folder."""
    return Path(QgsApplication.qgisSettingsDirPath(), "harvest_planner", "python{}.{}".format(*sys.version_info))


def _host() -> str:
    """What decides whether a numba fits."""
    return "Python {}.{}, numpy {}".format(*sys.version_info[:2], packages.installed("numpy"))


def should_offer_numba() -> bool:
    """It is offered unasked just once, and again when an update of QGIS may have let one fit."""
    return packages.lacks_numba() and QgsSettings().value(_NUMBA_OFFERED) != _host()


def _lacks_only_numba() -> bool:
    return [lack.name for lack in packages.lacking()] == [packages.NUMBA]


def _download_command(lacks: list[packages.Lack]) -> str:
    """For another computer to fetch packages that fit this QGIS."""
    python = "{}.{}".format(*sys.version_info)
    wanted = " ".join(f'"{lack.requirement}"' for lack in lacks)
    kept = " ".join(f"{name}=={version}" for name in ("numpy", "pyproj") if (version := packages.installed(name)))
    return f"pip download --only-binary :all: --python-version {python} -d packages {wanted} {kept}"


def _about_old_copy(copy: packages.OldCopy) -> str:
    return tr(
        "QGIS or another plugin loads {name} {version} before Harvest Planner can load its own, and {least} or later "
        "is needed. Update or remove the copy in {folder}, or switch off the plugin that uses it. "
        "Then start QGIS again.",
        name=copy.name,
        version=copy.version,
        least=packages.LEAST[copy.name],
        folder=copy.folder,
    )


class InstallDialog(QDialog):
    """Accepted once everything can be imported."""

    packages_changed = pyqtSignal()

    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Harvest Planner"))
        self.run: PipRun | None = None
        self._has_installed = False  # since QGIS started. If not, a restart would change nothing
        self.message = label()
        self.log = QPlainTextEdit()
        self.busy = QProgressBar()
        self.log.setReadOnly(True)
        self.busy.setRange(0, 0)
        self.proxy = QLineEdit()
        self.folder = QgsFileWidget()
        self.detours = QWidget()  # other ways to the packages, shown once an install has failed
        self.proxy.setPlaceholderText(tr("http://host:port"))
        self.folder.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        form = QFormLayout(self.detours)
        form.addRow(tr("Proxy"), self.proxy)
        form.addRow(tr("Folder of packages"), self.folder)
        self.install_button = button(tr("Install"), self._install)
        self.cancel_button = button(tr("Cancel"), self.reject)
        self.install_button.setDefault(True)
        layout = QVBoxLayout(self)
        buttons = QHBoxLayout()
        buttons.addStretch()
        buttons.addWidget(self.install_button)
        buttons.addWidget(self.cancel_button)
        for widget in (self.message, self.detours, self.busy, self.log):
            layout.addWidget(widget)
            widget.setVisible(widget is self.message)
        layout.addLayout(buttons)
        self.setMinimumWidth(560)

    def offer(self) -> None:
        if self.run is None and not self.isVisible():
            self._describe()
        QgsSettings().setValue(_NUMBA_OFFERED, _host())
        self.show()

    def _describe(self) -> None:
        lacks = packages.lacking()
        names = ", ".join(
            lack.name if lack.found is None else tr("{name} (newer than {version})", name=lack.name, version=lack.found)
            for lack in lacks
        )
        curable = all(lack.curable for lack in lacks)
        if not lacks and packages.old_copies() and not self._has_installed:
            text = "\n\n".join(map(_about_old_copy, packages.old_copies()))
        elif not lacks:
            text = tr("The packages are installed. Restart QGIS to use them.")
        elif _lacks_only_numba():
            text = tr(
                "With the Python package numba, Harvest Planner finds better plans in the same time.\n\n"
                "Install it now? It is downloaded into your QGIS profile, and QGIS's own packages stay as they are."
            )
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
        if curable and packages.lacks_numba():
            text += " " + tr("numba is a download of up to 70 MB, and takes about 200 MB on disk.")
        self.message.setText(text)
        self.cancel_button.setText(tr("Cancel") if lacks else tr("Close"))
        self.install_button.setEnabled(bool(lacks) and curable)

    def _install(self) -> None:
        options = []
        if proxy := self.proxy.text().strip():
            options += ["--proxy", proxy]
        if folder := self.folder.filePath():
            options += ["--no-index", "--find-links", folder]
        self.run = PipRun(package_home(), packages.lacking(), options, self)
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

    def _ended(self, succeeded: bool) -> None:
        obstacle = self.run.obstacle if self.run else ""
        self.run = None
        self._has_installed |= succeeded
        self.busy.hide()
        packages.activate(package_home())
        self.packages_changed.emit()
        self._describe()
        if obstacle:
            self.message.setText(obstacle)
            self.detours.hide()
        elif lacks := packages.lacking():
            if _lacks_only_numba():
                outcome = tr(
                    "numba could not be installed: perhaps none fits this QGIS yet. Harvest Planner works without it, "
                    "but finds poorer plans in the same time."
                )
                self.cancel_button.setText(tr("Close"))
            else:
                outcome = tr("The packages were not installed.")
            detours = tr(
                "Behind a proxy: fill in its address and press Install.\n\n"
                "Offline: on a connected computer with the same operating system, run\n{command}\n"
                "then bring the folder here, choose it and press Install.",
                command=_download_command(lacks),
            )
            self.message.setText(f"{outcome}\n\n{detours}")
            self.detours.show()
        elif succeeded and not packages.old_copies() and not packages.numba_awaits_restart():
            self.accept()

    def reject(self) -> None:
        if self.run:
            self.run.cancel()
        super().reject()
