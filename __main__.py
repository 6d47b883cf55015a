"""`python -m harvest_planner`, and the `harvest-planner` command."""

import os
import signal
import sys

_STANDARD_ERROR = 2


def main() -> int:
    """Ctrl+C never raises KeyboardInterrupt here: libraries print it, swallow it, or turn it into other errors."""
    _on_ctrl_c(signal.SIG_DFL)  # until our own handler has loaded
    from .core.files.drafts import discard_open_drafts
    from .core.progress import Monitor

    def stop_at_once(*_: object) -> None:
        try:
            discard_open_drafts()
            os.write(_STANDARD_ERROR, b"Stopped.\n")
        finally:
            os._exit(1)

    _on_ctrl_c(stop_at_once)
    monitor = Monitor()  # made first: loading the libraries counts towards the time limit
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our products are tiny, and the second core has other work
    from .cli import run
    from .core.warm_up import is_warming_up

    try:
        status = run(sys.argv[1:], monitor)
    finally:
        _on_ctrl_c(signal.SIG_IGN)  # the work is done, and its exit status stands
    if is_warming_up():  # after Ctrl+C. An orderly exit would wait for the compiler
        sys.stderr.flush()
        os._exit(status)
    return status


def _on_ctrl_c(handler: "signal._HANDLER") -> None:
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:  # as it is for a shell's background job
        signal.signal(signal.SIGINT, handler)


if __name__ == "__main__":
    sys.exit(main())
