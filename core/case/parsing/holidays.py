"""The setting holidays: a list of days and spans, with years or without."""

from __future__ import annotations

import re
from functools import lru_cache

from ...text import tr
from .cells import BadCell, fold
from .dates import Season, Span, items_of, span

_FIGURES_ONLY = re.compile(r"\d[-–\d.]*( \d[-–\d.]*)+")  # a list with spaces, as the lines of a cell become
_MAY_BE_OCTOBER = re.compile(r"\d{1,2}\.1")  # a spreadsheet makes 1.1 of 01.10


@lru_cache(maxsize=16)
def holidays(text: str) -> tuple[Span | Season, ...]:
    """Such as "01.01-08.01; 01.05", "1-8 января, 9 мая" or "Dec 24-26, 2027-03-26"."""
    if _MAY_BE_OCTOBER.fullmatch(text):
        raise _refusal(text)
    items = items_of(fold(text))
    parts = [part for item in items for part in (item.split() if _FIGURES_ONLY.fullmatch(item) else [item])]
    found = []
    for part in parts:
        try:
            found.append(span(part))
        except BadCell:
            raise _refusal(part) from None
    return tuple(found)


def _refusal(text: str) -> BadCell:
    return BadCell(
        tr("“{value}” is not a day or a span of days.", value=text),
        tr("Write holidays with the day first, as 01.01-08.01; 01.05; 26.03.2027."),
    )
