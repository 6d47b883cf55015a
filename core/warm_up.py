"""Compiles every kernel ahead of a run, on a thread of its own, and outside the run's time limit.

numba learns a kernel's types from a call, so the warm-up solves the example and makes a day's trips. A stamp in the
cache then lists the files that this needed. While those are whole and the source is the same, later processes skip the
example, and each kernel loads at its first call.
"""

from __future__ import annotations

import atexit
import calendar
import logging
import os
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import date
from pathlib import Path
from typing import Any

from .compiling import cache_files, kernel_cache
from .compiling.compiled import IS_COMPILED
from .compiling.kernel_key import compiler_description, digest
from .plan.tables import Plan
from .progress import Monitor, Progress
from .solver.certificate import STRICT
from .text import tr

_EXAMPLE = Path(__file__).parents[1] / "resources" / "example.gpkg"
_AMPLE_SECONDS = 600
_WATCH_SECONDS = 0.1
_LONGEST_PASS_SECONDS = 30
_log = logging.getLogger(__name__)


def _exercise(monitor: Monitor) -> None:
    """Call every kernel, with the types that real cases give it. The monitor's clock stops while one compiles."""
    from .case.reading.folder import read_case
    from .pipeline import solve, trips

    def stop_at_the_first_plan(progress: Progress) -> None:
        if progress.profit is not None:
            run.stop()

    run = Monitor(stop_at_the_first_plan, parent=monitor)
    case = read_case(_EXAMPLE, time_limit=_AMPLE_SECONDS)
    plan = solve(case, None, run)
    trips(case, plan, 1, Monitor(parent=monitor), start=_a_working_day(plan))


def _a_working_day(plan: Plan) -> date:
    """A Wednesday in the period in which the plan moves most."""
    day = plan["plan_flows"].groupby("start")["volume"].sum().idxmax()
    return date.fromordinal(day.toordinal() + (calendar.WEDNESDAY - day.weekday()) % 7)


def ensure_compiled(monitor: Monitor) -> None:
    """Wait until every kernel is ready, with the monitor's clock stopped. Raises Stopped if the monitor is stopped."""
    if not IS_COMPILED or isinstance(threading.current_thread(), _WarmUp):
        return
    warm_up = _started()
    if not warm_up.has_ended.is_set():
        with monitor.paused():
            _wait_for(warm_up, monitor)
    if warm_up.error and os.environ.get(STRICT):
        raise warm_up.error


def start_compiling() -> None:
    """In the background, so that the first run may not have to wait."""
    if IS_COMPILED:
        _started()


def is_warming_up() -> bool:
    return _warm_up is not None and not _warm_up.has_ended.is_set()


@atexit.register
def stop_compiling() -> None:
    """Wait for the compiler's present pass, since a process that ends within one may crash. Finished kernels stay."""
    global _warm_up
    with _starting:
        if _warm_up and is_warming_up():
            _warm_up.monitor.stop()
            _warm_up.has_ended.wait(_LONGEST_PASS_SECONDS)
            _warm_up = None


def _started() -> _WarmUp:
    global _warm_up
    with _starting:
        if _warm_up is None:
            _warm_up = _WarmUp()
            _warm_up.start()
        return _warm_up


def _wait_for(warm_up: _WarmUp, monitor: Monitor) -> None:
    stage, has_told = monitor.state.stage, False
    while not warm_up.has_ended.wait(_WATCH_SECONDS):
        monitor.raise_if_stopped()
        if has_told:
            monitor.tick()
        elif warm_up.has_compiled:
            has_told = True
            monitor.stage(tr("Compiling the solver, only once: a minute or two before the time limit starts"))
            if monitor.listener is None:
                _log.warning("%s.", monitor.state.stage)
    if has_told:
        monitor.stage(stage)


class _Abandoned(BaseException):
    """Not an Exception, which numba would take for a fault in the kernel, and remember."""


class _WarmUp(threading.Thread):
    def __init__(self) -> None:
        super().__init__(name="harvest-planner-compiler", daemon=True)
        self.monitor = Monitor()
        self.has_ended = threading.Event()
        self.has_compiled = False
        self.error: Exception | None = None

    def run(self) -> None:
        try:
            self._make_ready()
        except _Abandoned:
            pass
        except Exception as error:  # the run itself will compile what is left, or meet the same error
            if not self.monitor.stopped:
                self.error = error
                _log.warning("The solver could not be compiled ahead of the run.", exc_info=True)
        finally:
            self.has_ended.set()

    def _make_ready(self) -> None:
        stamp = _stamp_name()
        files = _stamped_files(stamp)
        if files is None:
            with self._watching_the_compiler():
                _exercise(self.monitor)
            self.monitor.raise_if_stopped()  # it may have ended before it reached every kernel
            files = kernel_cache.files_asked_for()
            cache_files.write(stamp, " ".join(files).encode())
            cache_files.remove_unused()
        if os.environ.get(STRICT):
            kernel_cache.allow_only(files)

    @contextmanager
    def _watching_the_compiler(self) -> Iterator[None]:
        """numba tells of each pass over a function, whoever's it is. Passes may nest, but only one thread runs them."""
        from numba.core import event

        warm_up, pauses = self, []

        class Watcher(event.Listener):
            def on_start(self, compiler_pass: Any) -> None:
                if kernel_cache.is_ours(compiler_pass.data["module"]):
                    warm_up.has_compiled = True
                    pauses.append(ExitStack())
                    pauses[-1].enter_context(warm_up.monitor.paused())
                    if warm_up.monitor.stopped:
                        raise _Abandoned

            def on_end(self, compiler_pass: Any) -> None:
                if pauses and kernel_cache.is_ours(compiler_pass.data["module"]):
                    pauses.pop().close()

        with event.install_listener("numba:run_pass", Watcher()):
            yield


_warm_up: _WarmUp | None = None
_starting = threading.Lock()


def _stamp_name() -> str:
    """It goes by all of the core's source, since any of that may decide the types that a kernel is given."""
    sources = [digest(file.read_bytes()) for file in sorted(Path(__file__).parent.rglob("*.py"))]
    return f"stamp-{digest(__name__, compiler_description(), sources)}"


def _stamped_files(stamp: str) -> list[str] | None:
    """None unless the stamp and all its files are whole."""
    content = cache_files.read(stamp)
    if content is None:
        return None
    files = content.decode().split()
    return files if all(map(cache_files.read, files)) else None
