"""What the command line prints: problems, tables and the progress bar."""

from __future__ import annotations

import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from .core.problems import Problem, Reading, by_kind
from .core.progress import Monitor, Progress
from .core.report import words
from .core.report.compare import Comparison
from .core.report.content import Listing, Picture, Section
from .core.text import amount, percent

SHOWN_OF_A_KIND = 20
_BAR_WIDTH = 16  # characters


def print_problems(problems: Sequence[Problem], everything: bool = False) -> None:
    for kind in by_kind(problems):
        shown = kind if everything else kind.shortened(SHOWN_OF_A_KIND)
        print(*shown.members, sep="\n", file=sys.stderr)
        if shown.unlisted:
            print(f"… and {shown.unlisted} more of this kind; “check --all” lists them.", file=sys.stderr)


def print_readings(readings: Sequence[Reading]) -> None:
    for reading in readings:
        print(*reading.lines(), sep="\n")


def print_sections(sections: Sequence[tuple[str, Sequence[words.Row]]]) -> None:
    for title, rows in sections:
        print(title, *(f"  {name:<38} {value:>24}" for name, value in rows), sep="\n")


def print_listing(listing: Listing) -> None:
    rows = [listing.header, *listing.rows]
    widths = [max(map(len, column)) for column in zip(*rows)]
    alignments = [">" if column in listing.numeric else "<" for column in range(len(widths))]
    for row in rows:
        print("".join(f"  {cell:{alignment}{width}}" for cell, alignment, width in zip(row, alignments, widths)))


def print_contents(sections: Sequence[Section]) -> None:
    """Their texts and tables."""
    for heading, contents in sections:
        print(heading)
        for content in contents:
            if isinstance(content, Listing):
                print_listing(content)
            elif not isinstance(content, Picture):
                print(f"  {content.text}")


def print_comparison(comparison: Comparison, first: str, second: str) -> None:
    print(comparison.verdict)
    for row in [("", first, second, "Difference"), *comparison.figures]:
        print("{:<26} {:>17} {:>17} {:>17}".format(*row))


def drop_unprinted() -> None:
    """Throw away output that cannot be written. Python would try again as it ends, and print that failure."""
    try:
        print(end="", flush=True)
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@contextmanager
def progress_bar(monitor: Monitor) -> Iterator[None]:
    """It is drawn only on a terminal. Meanwhile Ctrl+C stops the run, which keeps the best plan so far."""
    shown = ""

    def draw(progress: Progress) -> None:
        nonlocal shown
        filled = "#" * round(_BAR_WIDTH * progress.fraction)
        line = f"[{filled:<{_BAR_WIDTH}}] {progress.stage}"
        if progress.profit is not None:
            line += f"  profit {amount(progress.profit)}"
        if progress.gap is not None:
            line += f", gap {percent(progress.gap, 2)}"
        if line != shown:
            print(f"\r{line:<{len(shown)}}", end="", file=sys.stderr, flush=True)
            shown = line

    monitor.listener = draw if sys.stderr.isatty() else None
    old_handler = signal.signal(signal.SIGINT, lambda *_: monitor.stop())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, old_handler)
        if shown:
            print(f"\r{'':<{len(shown)}}\r", end="", file=sys.stderr)
