"""The sites' own columns, as the limits and the conditions name them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..parsing import cells
from ..parsing.headers import guess_fields, is_cut_short, plain
from ..parsing.rows import ParsedRows


def folded(values: Iterable[Any]) -> np.ndarray:
    """In the form in which names are compared. A blank is ""."""
    return np.array(["" if cells.is_blank(value) else cells.fold(cells.name(value)) for value in values], dtype=object)


def namesake(name: str, sites: ParsedRows) -> str | None:
    """The one header with the same name, or else the one that differs only as a shapefile shortens names."""

    def shortens(short: str, whole: str) -> bool:
        return is_cut_short(short) and plain(whole).startswith(plain(short))

    headers = sites.raw.headers
    same = [name] if name in headers else [header for header in headers if plain(header) == plain(name)]
    found = same or [header for header in headers if shortens(header, name) or shortens(name, header)]
    return found[0] if len(found) == 1 else None


def schema_field(name: str, sites: ParsedRows) -> str:
    """The field of the schema that has this name or alias; "" if none has."""
    return next(iter(guess_fields(sites.table, [name])), "")


def header_of(name: str, sites: ParsedRows) -> str | None:
    """The column of that name, or else the one that is read as that field. It is "" for a method that none holds."""
    field = schema_field(name, sites)
    return namesake(name, sites) or sites.columns.get(field, "" if field == "method" else None)
