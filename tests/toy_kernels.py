"""A copy of the machinery for compiled code, with two small kernels in place of the solver's, run in new processes."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCES = {
    "constants.py": "BONUS = 1.0\nFACTOR = 2.0\n",
    "shapes.py": """
from typing import NamedTuple
import numpy as np

class Wood(NamedTuple):
    pine: np.ndarray
    birch: np.ndarray
""",
    "helpers.py": """
from . import constants
from .compiling.compiled import inner
from .constants import BONUS

@inner
def worth(volume):
    return constants.FACTOR * volume + BONUS
""",
    "kernels.py": """
from .compiling.compiled import kernel
from .helpers import worth

@kernel
def first_pine(wood):
    return worth(wood.pine[0])

@kernel
def double(number):
    return 2 * number
""",
}
IMPORTS = """
import numpy as np
from toy.core.kernels import double, first_pine
from toy.core.shapes import Wood
wood = Wood(pine=np.array([10.0]), birch=np.array([100.0]))
"""
# It prints the two results, and then the kernels that had to be compiled.
CALL_BOTH = """
print(first_pine(wood), double(4), *(kernel.__name__ for kernel in (first_pine, double) if kernel.stats.cache_misses))
"""


class Toy:
    def __init__(self, folder, cache):
        self.folder, self.cache, self.core = folder, cache, folder / "toy" / "core"
        shutil.copytree(ROOT / "core", self.core, ignore=shutil.ignore_patterns("__pycache__"))
        for name, source in SOURCES.items():
            (self.core / name).write_text(source)

    def edit(self, name, old, new):
        source = (self.core / name).read_text()
        assert old in source
        (self.core / name).write_text(source.replace(old, new))

    def start(self, script=CALL_BOTH, before="", **variables):
        environment = {**os.environ, "HARVEST_CACHE": str(self.cache), "NUMBA_DISABLE_JIT": "0", **variables}
        command = [sys.executable, "-B", "-c", before + IMPORTS + script]
        return subprocess.Popen(command, cwd=self.folder, env=environment, stdout=subprocess.PIPE, text=True)

    def run(self, script=CALL_BOTH, before="", **variables):
        return printed_by(self.start(script, before, **variables))


def printed_by(process):
    printed, _ = process.communicate(timeout=120)
    assert process.returncode == 0
    return printed.strip()
