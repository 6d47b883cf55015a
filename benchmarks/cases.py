"""The benchmarks' cases by name: those in the repository, those that it generates, and those in a user's folder."""

from __future__ import annotations

from pathlib import Path

from ..cli import EXAMPLE
from .generate import Recipe, generate, write
from .weeks import WEEKS, with_week

ANNUAL_198 = Path(__file__).with_name("annual-198.gpkg")
STORED = {"example": EXAMPLE, "annual-198": ANNUAL_198}
MIXED = {f"mixed-{seed}": Recipe.mixed(seed) for seed in range(30)}
LUMPY = tuple(f"mixed-{seed}" for seed in (10, 17, 5, 28, 15, 24))  # one site is large beside a month's orders
SHAPES = {
    "plain-100": Recipe(100),
    "plain-300": Recipe(300),
    "euros-300": Recipe(300, euros=True),
    "plain-1000": Recipe(1000),
    "plain-3000": Recipe(3000),
    "scarce-3000": Recipe(3000, scarce=True),
    "wall-to-wall-400": Recipe(400, dense=True),
    "two-corridors-300": Recipe(300, linked=True),
    "full-fleet-200": Recipe(200, busy=True),
    "simple-500": Recipe(500, simple=True),
    "all-rules-300": Recipe(300, 5, dated=True, working=True),
    "all-rules-1000": Recipe(1000, 5, dated=True, working=True),
    "all-rules-3000": Recipe(3000, 5, dated=True, working=True),
    "inventory-20000": Recipe(300, 5, inventory=20_000),
}
RECIPES = {**MIXED, **SHAPES}


class Cases:
    def __init__(self, scratch: Path, outside: Path | None) -> None:
        self._scratch, self._outside = scratch, outside
        self._known = dict(STORED)

    def find(self, name: str) -> Path | None:
        """None for a case that only the outside folder could hold, and does not."""
        if name not in self._known and name in RECIPES:
            self._known[name] = write(generate(RECIPES[name]), self._scratch / f"{name}.gpkg")
        for ending, change in WEEKS.items():
            is_wanted = name not in self._known and name.endswith(f"-{ending}")
            if is_wanted and (source := self.find(name.removesuffix(f"-{ending}"))):
                self._known[name] = with_week(source, change, self._scratch / f"{name}.gpkg")
        return self._known.get(name) or self._find_outside(name)

    def __getitem__(self, name: str) -> Path:
        path = self.find(name)
        if path is None:
            raise KeyError(name)
        return path

    def _find_outside(self, name: str) -> Path | None:
        if self._outside is None:
            return None
        stems = (name, f"cases/{name}", f"cases/lumpy/{name}", f"faults/{name}/case")
        paths = (self._outside / f"{stem}{suffix}" for stem in stems for suffix in (".gpkg", ""))
        return next((path for path in paths if path.exists()), None)
