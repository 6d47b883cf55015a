"""One background install: find the Python, ask pip what is needed, fetch just that into a folder of our own."""

from __future__ import annotations

import json
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import cast

from qgis.PyQt.QtCore import QObject, QProcess, QProcessEnvironment, pyqtSignal

from ...core.files.drafts import DraftFolder
from ...core.text import tr
from . import packages

# A pip before 22.2 cannot say what a package needs in turn. These two fit each other, and the numpy of its day.
_NUMBA_FOR_OLD_PIP = ["numba==0.60.*", "llvmlite==0.43.*"]

_OUR_PYTHON = "Python {}.{}".format(*sys.version_info)
_PROBE = """
import importlib.util, sys
print("Python {}.{}".format(*sys.version_info))
sys.exit(importlib.util.find_spec("pip") is None)
"""


def _why_no_pip(has_found_python: bool) -> str:
    if not has_found_python:
        return tr(
            "The program of QGIS's {python} was not found, and the packages cannot be fetched without it. "
            "Repair or reinstall QGIS.",
            python=_OUR_PYTHON,
        )
    if sys.platform == "win32":
        remedy = tr("Run OSGeo4W Setup, from QGIS's folder in the Start menu, and add the package python3-pip.")
    elif sys.platform == "darwin":
        remedy = tr("Reinstall QGIS from qgis.org, whose builds have it.")
    else:
        remedy = tr("Install the system's package python3-pip. On Debian or Ubuntu: sudo apt install python3-pip")
    return tr("QGIS's Python has no pip, the program that fetches packages.") + f"\n\n{remedy}"


class PipRun(QObject):
    """Nothing becomes importable until the whole install has succeeded and its folder is renamed.

    If it fails with numba, it is tried again without: there may be none for this numpy, Python or processor.
    """

    logged = pyqtSignal(str)
    ended = pyqtSignal(bool)

    def __init__(
        self, home: Path, lacks: list[packages.Lack], options: list[str], parent: QObject | None = None
    ) -> None:
        super().__init__(parent)
        self.home = home
        self._requirements = [lack.requirement for lack in lacks if lack.name != packages.NUMBA]
        self._numba = [lack.requirement for lack in lacks if lack.name == packages.NUMBA]
        # --no-user, since a pip that is set up for user installs refuses --target
        self.options = ["--no-user", "--only-binary", ":all:", "--disable-pip-version-check", "--no-input", *options]
        self.obstacle = ""  # why it failed, with the remedy, if that lies in this computer and not in the download
        pythons = packages.interpreters(sys.platform, sys.prefix, sys.executable, sys.version_info[:2])
        # Each Python with its own pip, and then with a spare one. The first is the one in use.
        self._pips = [(python, wheel) for wheel in (None, *packages.spare_pips()) for python in pythons]
        self._has_found_python = False
        self._process: QProcess | None = None
        self._draft: DraftFolder | None = None
        self._output = ""

    def start(self) -> None:
        try:
            self._draft = DraftFolder(self.home)
        except OSError as error:
            self._cannot_write(error)
            return
        self._probe()

    def cancel(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            process.waitForFinished(5000)
            self._end(False, tr("Cancelled."))

    def _run(self, arguments: list[str], then: Callable[[bool], None]) -> None:
        process = self._process = QProcess(self)
        environment = QProcessEnvironment.systemEnvironment()
        # pip must see the packages that QGIS sees, and writes only to our folder.
        seen = [path for path in sys.path if path.endswith("-packages") or path.startswith(str(self.home))]
        python, wheel = self._pips[0]
        environment.insert("PYTHONPATH", os.pathsep.join([str(wheel), *seen] if wheel else seen))
        environment.insert("PIP_BREAK_SYSTEM_PACKAGES", "1")
        environment.insert("PYTHONIOENCODING", "utf-8")
        process.setProcessEnvironment(environment)
        process.setProcessChannelMode(QProcess.ProcessChannelMode.MergedChannels)
        self._output = ""

        def read() -> None:
            text = process.readAll().data().decode("utf-8", "replace")
            self._output += text
            self.logged.emit(text)

        def finish(succeeded: bool) -> None:
            if self._process is process:
                self._process = None
                then(succeeded)

        process.readyRead.connect(read)
        process.finished.connect(lambda code, status: finish(code == 0 and status == QProcess.ExitStatus.NormalExit))
        process.errorOccurred.connect(
            lambda error: finish(False) if error == QProcess.ProcessError.FailedToStart else None
        )
        process.start(str(python), arguments)

    def _in_draft(self, name: str) -> Path:
        return cast(DraftFolder, self._draft).path / name

    def _probe(self) -> None:
        """Try each Python in turn, until one has pip and is of the same version as QGIS's."""
        if not self._pips:
            self.obstacle = _why_no_pip(self._has_found_python)
            self._end(False)
            return

        def probed(has_pip: bool) -> None:
            is_ours = _OUR_PYTHON in self._output.splitlines()
            self._has_found_python |= is_ours
            if is_ours and has_pip:
                self._resolve()
            else:
                del self._pips[0]
                self._probe()

        self.logged.emit("".join(f"{path}\n" for path in self._pips[0] if path))
        self._run(["-c", _PROBE], probed)

    def _resolve(self) -> None:
        """A dry run, since `--target` ignores what is installed and would bring a second numpy."""
        report = self._in_draft("report.json")
        kept = {name: version for name in packages.PROTECTED if (version := packages.installed(name))}
        constraints = self._in_draft("constraints.txt")
        try:
            constraints.write_text("".join(f"{name}=={version}\n" for name, version in kept.items()))
        except OSError as error:
            self._cannot_write(error)
            return

        def resolved(succeeded: bool) -> None:
            if succeeded:
                found = [item["metadata"] for item in json.loads(report.read_text(encoding="utf-8"))["install"]]
                self._fetch(
                    [f"{item['name']}=={item['version']}" for item in found if item["name"].lower() not in kept]
                )
            elif "no such option" in self._output:  # a pip before 22.2
                self._fetch([*self._requirements, *(_NUMBA_FOR_OLD_PIP if self._numba else [])])
            else:
                self._retry_or_fail()

        pip = ["-m", "pip", "install", "--dry-run", "--report", str(report), "-c", str(constraints)]
        self._run([*pip, *self.options, *self._requirements, *self._numba], resolved)

    def _fetch(self, wanted: list[str]) -> None:
        target = self._in_draft("packages")

        def fetched(succeeded: bool) -> None:
            if not succeeded:
                self._retry_or_fail()
                return
            try:
                target.rename(self.home / str(time.time_ns()))
            except OSError as error:
                self._cannot_write(error)
            else:
                self._end(True)

        if wanted:
            self._run(["-m", "pip", "install", "--no-deps", "--target", str(target), *self.options, *wanted], fetched)
        else:
            self._end(False, tr("pip finds nothing to install."))

    def _retry_or_fail(self) -> None:
        if self._numba and self._requirements:
            self._numba = []
            self.logged.emit(f"\n{tr('Trying again without numba.')}\n")
            self._resolve()
        else:
            self._end(False)

    def _cannot_write(self, error: OSError) -> None:
        self.obstacle = tr(
            "The folder {folder} cannot be written: {cause}. Free some space on the disk, or ask for the right to "
            "write there.",
            folder=self.home,
            cause=error.strerror or error,
        )
        self._end(False, str(error))

    def _end(self, succeeded: bool, remark: str = "") -> None:
        if self._draft:
            self._draft.discard()
        self.logged.emit(f"{remark}\n")
        self.ended.emit(succeeded)
