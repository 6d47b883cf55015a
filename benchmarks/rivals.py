"""A rival tool runs in an environment of its own, since it needs other versions than QGIS has."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path


def run_rival(name: str, packages: list[str], *arguments: object) -> str:
    """The last line that its script, `NAME_side.py`, prints."""
    here = Path(__file__).resolve().parent
    environment = here.parent / f".venv-{name}"
    python = str(environment / "bin" / "python")
    if not environment.exists():
        subprocess.run([sys.executable, "-m", "venv", environment], check=True)
    subprocess.run([python, "-m", "pip", "install", "-q", *packages], check=True, capture_output=True)
    command = [python, "-I", str(here / f"{name}_side.py"), *map(str, arguments)]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()[-1]
