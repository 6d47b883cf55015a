"""Every benchmark, printed as Markdown tables: scripts/benchmark [PART...] [--rows NAME...]. Run it alone."""

from __future__ import annotations

import argparse
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from ..core.progress import Monitor
from ..core.warm_up import ensure_compiled
from . import comparisons, law, mixed, moves, pins, quality, rules, still, timings, trips
from .bench import Bench
from .cases import Cases
from .figures import Rows

PARTS: dict[str, tuple[Callable[[Bench], Rows], ...]] = {  # each with its tables
    "targets": (quality.targets, quality.seeds),
    "others": (quality.others,),
    "generated": (quality.generated,),
    "generated-no-crews": (quality.generated_no_crews,),
    "mixed": (mixed.mixed,),
    "rivals": (comparisons.mip, comparisons.fhops, comparisons.annealer),
    "thumb": (comparisons.thumb,),
    "crews": (comparisons.crews,),
    "moves": (moves.moves,),
    "rules": (rules.rules,),
    "law": (law.openings, law.checking),
    "replan": (pins.replan,),
    "still": (still.still,),
    "trips": (trips.trips, trips.seeds),
    "stop": (timings.stop,),
    "file": (timings.file,),
    "routing": (timings.routing,),
}


def print_table(rows: Rows) -> int:
    """Each row as soon as it is measured, and nothing if there is none. Gives their number."""

    def line(cells: Sequence[object]) -> None:
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)

    headings, count = next(rows), 0
    for count, row in enumerate(rows, 1):
        if count == 1:
            print()
            line(headings)
            line(["---"] * len(headings))
        line(row)
    return count


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}; all by default")
    add(
        "--rows",
        nargs="+",
        default=Bench.rows,
        metavar="NAME",
        help="only these rows, where * is any text; also mip, fhops, replan, routing and protected-inventory",
    )
    add("--cases", type=Path, metavar="FOLDER", help="holds the cases that the repository neither has nor generates")
    add("--keep", type=Path, metavar="FOLDER", help="keep the generated cases and the plans here")
    add("--seconds", type=float, help="a time limit in place of each row's own")
    add("--update-best", action="store_true", help="let `mixed` write its better plans to best_known.csv")
    add("--rival-seconds", type=float, default=Bench.rival_seconds, help="for the MIP and for fhops")
    add("--annealer", type=Path, metavar="SCRIPT", help="a plain annealer for `rivals`: see versus_annealer.py")
    add("--annealer-steps", type=float, default=Bench.annealer_steps)
    return parser


def main(arguments: Sequence[str] | None = None) -> None:
    parser = _parser()
    options = parser.parse_args(arguments)
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"unknown part: {', '.join(sorted(unknown))}")
    for path in (options.cases, options.annealer):
        if path and not path.exists():
            parser.error(f"{path} does not exist")
    ensure_compiled(Monitor())
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        bench = Bench(
            folder,
            Cases(folder, options.cases),
            rows=options.rows,
            seconds=options.seconds,
            rival_seconds=options.rival_seconds,
            annealer=options.annealer,
            annealer_steps=options.annealer_steps,
            updates_best=options.update_best,
        )
        for part in options.parts or PARTS:
            print(f"\n## {part}", flush=True)
            if not sum(print_table(table(bench)) for table in PARTS[part]):
                print(f"No row of {part} was run. See --rows and --cases.", file=sys.stderr)


if __name__ == "__main__":
    main()
