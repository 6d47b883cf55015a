"""A workbook in which to prepare the tables that are pasted."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from ..plan.store import draft_of, write_layer
from ..plan.tables import typed
from ..text import tr
from .schema import TABLES

TYPED = ("orders", "tariffs", "crews", "trucks")  # the tables that are short enough to type


def _help() -> pd.DataFrame:
    specs = [(name, spec) for name in TYPED for spec in TABLES[name].fields]
    columns = {
        tr("Sheet"): [name for name, _ in specs],
        tr("Column"): [spec.name + (" *" if spec.required else "") for _, spec in specs],
        tr("What it holds; * is required"): [spec.caption for _, spec in specs],
    }
    return pd.DataFrame({title: typed(texts, "text") for title, texts in columns.items()})


def write_starter(path: Path, mills: Sequence[str], assortments: Sequence[str]) -> None:
    """A sheet for each typed table, with an order begun for each mill and assortment; and one of help."""
    begun = [{"mill_id": mill, "assortment": name} for mill in mills or [""] for name in assortments or [""]]
    with draft_of(path) as draft:
        for name in TYPED:
            rows = begun if name == "orders" else [{}]
            columns = {spec.name: typed([row.get(spec.name) for row in rows], "text") for spec in TABLES[name].fields}
            write_layer(draft, name, pd.DataFrame(columns), "XLSX", append=draft.exists())
        write_layer(draft, "help", _help(), "XLSX", append=True)
