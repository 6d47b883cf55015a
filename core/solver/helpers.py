"""Threads that work for a run. HiGHS and the compiled code leave the interpreter free meanwhile."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextvars import copy_context
from typing import Any, TypeVar

from ..progress import Deadline, Monitor

_THREADS = 2
_SECONDS_BETWEEN_LOOKS = 0.05  # at the deadline
T = TypeVar("T")


class Helpers:
    def __init__(self, monitor: Monitor) -> None:
        self._pool, self._monitor = ThreadPoolExecutor(_THREADS), Monitor(parent=monitor)

    def __enter__(self) -> Helpers:
        return self

    def __exit__(self, *_: object) -> None:
        self._monitor.stop()
        self._pool.shutdown(wait=False, cancel_futures=True)  # HiGHS can take a second or two to notice

    def deadline(self, deadline: Deadline) -> Deadline:
        """The same moment for a job: it reports no progress, and ends when the helpers do."""
        return Deadline(self._monitor, deadline.at)

    def submit(self, job: Callable[..., T], *arguments: Any) -> Future[T]:
        context = copy_context()  # so that the job's faults are the run's
        return self._pool.submit(lambda: context.run(job, *arguments))

    def results(self, jobs: list[Future[T]], monitor: Monitor) -> list[T]:
        """Of jobs that keep to their own deadlines."""
        while wait(jobs, _SECONDS_BETWEEN_LOOKS).not_done:
            monitor.tick()
        return [job.result() for job in jobs]

    def result(self, job: Future[T], deadline: Deadline) -> T | None:
        """None if the deadline comes first."""
        while not wait([job], _SECONDS_BETWEEN_LOOKS).done:
            deadline.monitor.tick()
            if deadline.passed:
                return None
        return job.result()
