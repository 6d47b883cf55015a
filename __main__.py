"""`python -m harvest_planner`, and the `harvest-planner` command."""

import os
import sys

from .core.progress import Monitor


def main() -> int:
    monitor = Monitor()  # made first: loading the libraries counts towards the time limit
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our products are tiny, and the second core has other work
    from .cli import run

    return run(sys.argv[1:], monitor)


if __name__ == "__main__":
    sys.exit(main())
