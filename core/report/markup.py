"""Tables and pages, in the subset of HTML that Qt can also show and print. All text is escaped here."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from ..files.writing import draft_of
from ..plan.tables import LAYOUTS
from ..text import amount, dotted, tr, xml_safe

MOST_ROWS, MOST_MINOR_ROWS, MOST_LISTED = 60, 25, 400
_WHOLE_FROM = 1000  # a column with so large a figure has no decimals
GAP = "<p>&nbsp;</p>"  # Qt drops the margin of what follows a table
Picture = Callable[[str], str]  # turns an SVG into HTML
Part = Callable[[Picture], str]  # gives its HTML
_IF_USED = (
    "pattern",
    "crews",
    "priority",
    "cost",
    "quarry",
    "crew_cost",
    "move_cost",
    "upkeep_km",
    "own_h",
    "hired_h",
    "hire_cost",
    "short_cost",
)
STYLE = """
h1 { font-size: 20pt; color: #1f5c3a; } h2 { font-size: 13pt; color: #1f5c3a; margin-top: 22px; margin-bottom: 6px; }
h3 { font-size: 11pt; margin-top: 14px; margin-bottom: 4px; }
table { border-collapse: collapse; } th { background-color: #e4eee7; } td, th { padding: 3px 6px; }
td { border-bottom: 1px solid #dddddd; } .note { color: #666666; }
"""
_SCREEN = """
body { font: 14px sans-serif; color: #222; background: #fff; max-width: 800px; margin: 24px auto; padding: 0 12px; }
svg { max-width: 100%; height: auto; } tr, svg { break-inside: avoid; } h2, h3 { break-after: avoid; }
"""


class Listing(NamedTuple):
    title: str
    header: list[str]
    rows: Sequence[Sequence[str]]
    numeric: Sequence[int]  # the columns to align right


def inline(svg: str) -> str:
    return f"<p>{svg}</p>"


def html_table(
    header: Sequence[str], rows: Iterable[Sequence[str]], numeric: Iterable[int] = (), widths: Sequence[int] = ()
) -> str:
    """`numeric` are the columns to align right, and `widths` are per cent; 0 leaves one to its text."""
    right, sizes = set(numeric), {at: f' width="{width}%"' for at, width in enumerate(widths) if width}

    def line(cells: Sequence[str], tag: str) -> str:
        return (
            "<tr>"
            + "".join(
                f'<{tag} align="{"right" if at in right else "left"}"{sizes.get(at, "")}>{escape(cell)}</{tag}>'
                for at, cell in enumerate(cells)
            )
            + "</tr>"
        )

    head = f"<thead>{line(header, 'th')}</thead>" if header else ""
    return f'<table width="100%" cellspacing="0">{head}{"".join(line(row, "td") for row in rows)}</table>'


def figure_table(values: dict[str, str]) -> str:
    """One row, under its titles."""
    return html_table(list(values), [list(values.values())], range(len(values)))


def digits_of(column: pd.Series) -> int:
    """One for a column of small figures that are not all whole."""
    if not pd.api.types.is_numeric_dtype(column):
        return 0
    figures = column.dropna().astype(float)
    return int(figures.abs().max() < _WHOLE_FROM and (figures.round(1) % 1 != 0).any())


def cell_text(value: Any, digits: int) -> str:
    if pd.isna(value):
        return ""
    if isinstance(value, pd.Timestamp):
        return dotted(value)
    return value if isinstance(value, str) else amount(value, digits)


def note(text: str) -> str:
    return f'<p class="note">{escape(text)}</p>'


def _more(count: int) -> str:
    return note(tr("{count} more rows are in the workbook.", count=count)) if count > 0 else ""


def listing_html(listing: Listing, most: int = MOST_LISTED) -> str:
    return html_table(listing.header, listing.rows[:most], listing.numeric) + _more(len(listing.rows) - most)


def listed(name: str, frame: pd.DataFrame, fields: Sequence[str], most: int = MOST_ROWS) -> str:
    """These fields of rows of the plan's table `name`."""
    layout = LAYOUTS[name].fields
    fields = [field for field in fields if field not in _IF_USED or frame[field].dropna().astype(bool).any()]
    shown = frame[list(fields)].head(most)
    digits = [digits_of(shown[field]) for field in fields]
    rows = ([*map(cell_text, row, digits)] for row in shown.itertuples(index=False))
    numeric = [at for at, field in enumerate(fields) if layout[field][0] in ("int", "real")]
    return html_table([tr(layout[field][1]) for field in fields], rows, numeric) + _more(len(frame) - most)


def write_page(body: str, path: Path | str, title: str) -> None:
    page = (
        f'<!DOCTYPE html><html><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
        f"<title>{escape(title)}</title><style>{STYLE}{_SCREEN}</style></head>"
        f"<body>{body}</body></html>"
    )
    with draft_of(Path(path)) as draft:
        draft.write_text(xml_safe(page), encoding="utf-8")


def write_pages(pages: Iterable[str], path: Path | str, title: str) -> None:
    """Each is printed on a new sheet."""
    write_page("".join(f'<div style="page-break-after: always">{page}</div>' for page in pages), path, title)
