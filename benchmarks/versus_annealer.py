"""A run of a plain annealer, which is not in the repository: `SCRIPT CASE.gpkg JOBS.csv STEPS`."""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path


def run_annealer(script: Path, case: Path, jobs: Path, steps: float) -> float:
    """It writes its jobs as a table of pins. Gives its seconds without compiling, which it prints last: “in 9.5 s”."""
    command = [sys.executable, "-B", str(script), str(case), str(jobs), str(steps)]
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(jobs.parent / "annealer-cache")}  # not beside the script
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, env=environment).stdout
    return float(output.split()[-2])
