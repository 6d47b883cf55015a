"""Work in the background."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Generic, TypeVar

from qgis.PyQt.QtCore import QObject, QTimer

from ..core.progress import Monitor

T = TypeVar("T")
_WATCH_MS = 50


class Worker(threading.Thread, Generic[T]):
    """A fresh thread for each piece of work: pyproj 3.7 crashes on the second use of one of Qt's pooled threads."""

    def __init__(self, work: Callable[[Monitor], T], monitor: Monitor, files: Sequence[Path] = ()) -> None:
        """`files` are the new ones that the work writes."""
        super().__init__(name="harvest-planner", daemon=True)
        self._work = work
        self.monitor = monitor
        self._results: list[T] = []  # empty until the work returns, since its result may be None
        self._error: Exception | None = None
        self._files = files
        self._has_ended = False
        self._is_abandoned = False

    def run(self) -> None:
        try:
            self._results.append(self._work(self.monitor))
        except Exception as error:  # raised again by `result`
            self._error = error
        finally:
            self._has_ended = True
            self._tidy_up()

    def abandon(self) -> None:
        """Stop it, and leave none of its files."""
        self._is_abandoned = True
        self.monitor.stop()
        self._tidy_up()

    def _tidy_up(self) -> None:
        """Both threads call this, and whichever comes last deletes the files."""
        if self._has_ended and self._is_abandoned:
            for file in self._files:
                with suppress(OSError):
                    file.unlink()

    def result(self) -> T:
        if self._error:
            raise self._error
        return self._results[0]


class BackgroundJob(QObject):
    """Runs a worker, and calls `done` with it on the main thread.

    It is no QgsTask, because QGIS would cover our message about the result with its own "Task complete".
    """

    def __init__(
        self,
        parent: QObject,
        work: Callable[[Monitor], Any],
        done: Callable[[Worker], None],
        files: Sequence[Path] = (),
    ) -> None:
        super().__init__(parent)
        self.monitor = Monitor()
        self.worker = Worker(work, self.monitor, files)
        self._done = done
        self._watch = QTimer(self)
        self._watch.timeout.connect(self._deliver_if_ended)

    def start(self) -> None:
        self.worker.start()
        self._watch.start(_WATCH_MS)

    def abandon(self) -> None:
        """Stop, and let nobody hear of the result."""
        self._end()
        self.worker.abandon()

    def _end(self) -> None:
        self._watch.stop()
        self.deleteLater()

    def _deliver_if_ended(self) -> None:
        if not self.worker.is_alive():
            self._end()
            self._done(self.worker)
