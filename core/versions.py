"""Comparing the releases of packages. It needs none of the planner's packages, so that the installer can use it."""

from __future__ import annotations

import re

LEAST_NUMBA = "0.60"  # the last for Python 3.9. It takes numpy 1.22 to 2.0


def version_numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", version)[:3]))
