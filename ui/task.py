"""Work in the background."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from qgis.core import QgsApplication, QgsTask

from ..core.progress import Monitor

T = TypeVar("T")
_running: set[Job] = set()  # QGIS does not keep the Python side of a task alive


class Worker(threading.Thread, Generic[T]):
    """A fresh thread for each piece of work: pyproj 3.7 crashes on the second use of one of Qt's pooled threads."""

    def __init__(self, work: Callable[[Monitor], T], monitor: Monitor) -> None:
        super().__init__(name="harvest-planner", daemon=True)
        self._work, self.monitor = work, monitor
        self._results: list[T] = []
        self._error: Exception | None = None

    def run(self) -> None:
        from ..core.solver.program import release_thread

        try:
            self._results.append(self._work(self.monitor))
        except Exception as error:  # raised again by `result`
            self._error = error
        finally:
            release_thread()

    def result(self) -> T:
        if self._error:
            raise self._error
        return self._results[0]


class Job(QgsTask):
    """Shows a worker in QGIS's task list, and calls `done` with it on the main thread."""

    def __init__(self, title: str, work: Callable[[Monitor], Any], done: Callable[[Worker], None]) -> None:
        super().__init__(title)
        self.monitor = Monitor()
        self.worker = Worker(work, self.monitor)
        self._done: Callable[[Worker], None] | None = done

    def start(self) -> None:
        _running.add(self)
        self.worker.start()
        QgsApplication.taskManager().addTask(self)

    def run(self) -> bool:
        while self.worker.is_alive():
            self.worker.join(0.2)
            self.setProgress(100 * self.monitor.state.fraction)
        return True

    def cancel(self) -> None:
        self.monitor.stop()  # the task itself runs on, to deliver the best plan so far

    def abandon(self) -> None:
        """Stop, and let nobody hear of the result."""
        self._done = None
        self.monitor.stop()

    def finished(self, _: bool) -> None:
        _running.discard(self)
        if self._done:
            self._done(self.worker)
