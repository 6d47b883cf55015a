"""How a run reports where it is, and how it is told to stop."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

WIDEST_GAP = 0.5  # a wider one is not shown as a percentage
_ROUNDING = 1e-9


class Stopped(Exception):
    """The run was stopped before it had any plan."""


@dataclass(frozen=True)
class Progress:
    stage: str = ""
    fraction: float = 0.0
    profit: float | None = None
    gap: float | None = None


class Monitor:
    """Passes progress to a listener, on the run's own thread. Any thread may call `stop`."""

    def __init__(self, listener: Callable[[Progress], object] | None = None, *, parent: Monitor | None = None) -> None:
        """With a `parent`, it shares that one's clock and stops when it does."""
        self.began = time.monotonic()
        self._paused_at: float | None = None
        self._parent = parent
        self._timekeeper = parent
        self.state = Progress()
        self.time_limit = float("inf")
        self.listener = listener
        self._stop = threading.Event()

    @property
    def elapsed(self) -> float:
        if self._timekeeper:
            return self._timekeeper.elapsed
        return (self._paused_at or time.monotonic()) - self.began

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Stop the clock, for a wait that does not count against the time limit. Pauses may nest."""
        if self._timekeeper:
            with self._timekeeper.paused():
                yield
        elif self._paused_at is not None:
            yield
        else:
            self._paused_at = paused_at = time.monotonic()
            try:
                yield
            finally:
                self.began += time.monotonic() - paused_at
                self._paused_at = None

    @property
    def stopped(self) -> bool:
        return self._stop.is_set() or (self._parent is not None and self._parent.stopped)

    def lap(self) -> Monitor:
        """For one of several runs: it stops with this one and keeps it ticking, but has a clock of its own."""
        lap = Monitor(lambda _: self.tick(), parent=self)
        lap._timekeeper = None
        return lap

    def stop(self) -> None:
        self._stop.set()

    def raise_if_stopped(self) -> None:
        if self.stopped:
            raise Stopped

    def stage(self, name: str) -> None:
        self._tell(replace(self.state, stage=name))

    def found(self, profit: float, gap: float | None) -> None:
        self._tell(replace(self.state, profit=profit, gap=gap))

    def tick(self) -> None:
        self._tell(self.state)

    def _tell(self, state: Progress) -> None:
        is_running = self._paused_at is None  # a fraction of 0 shows as a busy bar, which suits a wait
        self.state = replace(state, fraction=min(0.99, self.elapsed / self.time_limit) if is_running else 0.0)
        if self.listener:
            self.listener(self.state)


@dataclass(frozen=True)
class Deadline:
    """The moment, in the monitor's elapsed seconds, by which a piece of work must end."""

    monitor: Monitor
    at: float = float("inf")

    @property
    def left(self) -> float:
        return 0.0 if self.monitor.stopped else max(0.0, self.at - self.monitor.elapsed)

    @property
    def passed(self) -> bool:
        return self.left <= 0

    def share(self, fraction: float) -> Deadline:
        """A deadline after that fraction of the time left."""
        return Deadline(self.monitor, self.monitor.elapsed + fraction * self.left)

    def earlier(self, seconds: float) -> Deadline:
        return Deadline(self.monitor, self.at - seconds)

    def pace(self, steps: int) -> Iterator[float]:
        """Fractions from 0 to 1 in so many steps, or in fewer and longer ones if time would not do for all."""
        done, began = 0.0, self.monitor.elapsed
        for taken in range(1, steps + 1):
            yield done
            if done >= 1 - _ROUNDING or self.passed:
                return
            affordable = self.left * taken / max(self.monitor.elapsed - began, _ROUNDING)
            done += (1 - done) / max(1.0, min(steps - taken, affordable))

    def at_least(self, seconds: float) -> Deadline:
        return Deadline(self.monitor, max(self.at, self.monitor.elapsed + seconds))
