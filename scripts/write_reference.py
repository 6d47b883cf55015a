#!/usr/bin/env python3
"""Writes the manual's two reference pages from the schema and the plan's layouts. Run it with .venv/bin/python."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
NOTE = "<!-- Written by scripts/write_reference.py: change the source, not this page. -->\n"
SHAPES = {
    "": "No geometry",
    "Site": "The sites' shapes",
    "Point": "Points",
    "LineString": "Lines",
    "Polygon": "Polygons",
}


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))


def fields(specs: Iterable[Any], first: str) -> str:
    def default(value: Any) -> str:
        return (
            ""
            if value in (None, "", ())
            else {"True": "yes", "False": "no"}.get(str(value), str(value).removesuffix(".0"))
        )

    rows = [(f"**`{s.name}`**" if s.required else f"`{s.name}`", s.kind.value, s.unit, default(s.default), s.help,
             ", ".join(s.aliases.split())) for s in specs]  # fmt: skip
    keep = [at for at in range(6) if any(row[at] for row in rows)]
    header = (first, "type", "unit", "default", "meaning", "also called")
    return table([header[at] for at in keep], ([row[at] for at in keep] for row in rows))


def pages() -> dict[Path, str]:
    schema, plan = (import_module(f"harvest_planner.core.{name}") for name in ("case.schema", "plan.tables"))
    inputs = [
        NOTE,
        "# Input tables and settings\n",
        "Required fields are **bold**. [Preparing your data](data.md) explains the types.\n",
    ]
    for spec in schema.TABLES.values():
        names = f" Also called {', '.join(spec.aliases.split())}." if spec.aliases else ""
        facts = f"{'Required' if spec.required else 'Optional'}; {spec.shape.value}; at most {spec.most_rows:,} rows."
        inputs += [f"## {spec.name}\n", f"{spec.help}. {facts}{names}\n", fields(spec.fields, "field")]
    inputs += ["## The settings\n", fields(schema.SETTINGS.values(), "key")]
    outputs = [
        NOTE,
        "# The plan's tables\n",
        "[Reading the plan](plan.md#the-plans-file) explains the summary's keys and the codes.\n",
    ]
    for name, layout in plan.LAYOUTS.items():
        shape = SHAPES[layout.geometry]
        rows = ((f"`{field}`", kind, label) for field, (kind, label) in layout.fields.items())
        outputs += [f"## {name}\n", f"{layout.title}. {shape}.\n", table(("field", "type", "meaning"), rows)]
    return {ROOT / "docs" / "input-tables.md": "\n".join(inputs), ROOT / "docs" / "plan-tables.md": "\n".join(outputs)}


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT / ".venv" / "source"))
    for page, text in pages().items():
        page.write_text(text, encoding="utf-8")
