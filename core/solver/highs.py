"""HiGHS, with no error of its dropped, and with no quarrel with a script that uses it too."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import highspy
from highspy import HighsModelStatus

from .certificate import report_fault

_FAILURES = (
    HighsModelStatus.kNotset,
    HighsModelStatus.kLoadError,
    HighsModelStatus.kModelError,
    HighsModelStatus.kPresolveError,
    HighsModelStatus.kSolveError,
    HighsModelStatus.kPostsolveError,
)


class Highs:
    """A silent `highspy.Highs` that maximises on one thread, and has all of that one's methods.

    A call that ends in an error is reported as a fault, and nothing is solved after it.
    """

    def __init__(self, **options: Any) -> None:
        self._highs, self._has_failed = highspy.Highs(), False
        for name, value in {"output_flag": False, "threads": 1, "parallel": "off", **options}.items():
            self.setOptionValue(name, value)
        self.changeObjectiveSense(highspy.ObjSense.kMaximize)

    def __getattr__(self, name: str) -> Callable[..., Any]:
        def checked(*arguments: Any) -> Any:
            result = getattr(self._highs, name)(*arguments)
            if isinstance(result, highspy.HighsStatus) and result == highspy.HighsStatus.kError:
                self._fail(f"HiGHS refused {name}")
            return result

        return checked

    def on_mip_progress(self, listener: Callable[[Any], None]) -> None:
        self._highs.cbMipInterrupt.subscribe(listener)

    def on_interior_point_progress(self, listener: Callable[[Any], None]) -> None:
        self._highs.cbIpmInterrupt.subscribe(listener)

    def run(self) -> HighsModelStatus:
        """How it ended: kSolveError after any error."""
        if self._has_failed:
            return HighsModelStatus.kSolveError
        release_thread()
        try:
            is_error = self._highs.run() == highspy.HighsStatus.kError
        finally:
            release_thread()
        status = self._highs.getModelStatus()
        if is_error or status in _FAILURES:
            self._fail(f"HiGHS failed with {status}")
            return HighsModelStatus.kSolveError
        return status

    def _fail(self, text: str) -> None:
        self._has_failed = True
        report_fault(text)


def release_thread() -> None:
    """HiGHS keeps a scheduler for each thread, and refuses a run that asks for other `threads` than that one has.

    So a script's scheduler must go before our run, and ours before the script's next. HiGHS makes a new one at need.
    """
    highspy.Highs.resetThreadScheduler(False)
