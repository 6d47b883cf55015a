"""The command line. Exit status: 0 done, 1 bad input or no feasible plan, 2 a wrong call."""

from __future__ import annotations

import argparse
import io
import os
import signal
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from .cli_choices import add_choices, choices_of
from .core import pipeline
from .core.case.model import Case
from .core.case.parsing.cells import BadCell
from .core.case.reading.files import read_table
from .core.case.reading.folder import read_chosen
from .core.case.tables.settings import parse_setting, unknown_setting
from .core.files.writing import draft_of
from .core.plan import store
from .core.plan.rescue import Kept, keep_plan
from .core.plan.tables import Plan, problems_in
from .core.problems import CaseError, Problem, Reading, errors_in
from .core.progress import Monitor, Progress, Stopped
from .core.report import replan_words, sheets, trip_words, words
from .core.report.compare import Comparison, change_from, compare
from .core.report.page import write_report
from .core.report.work_orders import jobs_to_come, write_work_orders
from .core.studies.score import score
from .core.text import amount, percent
from .core.trucks.dispatch import trips
from .core.verify.plan import PlanFault

EXAMPLE = Path(__file__).parent / "resources" / "example.gpkg"
_SHOWN_OF_A_KIND = 20


def _setting(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    try:
        if not equals:
            raise argparse.ArgumentTypeError(f"“{text}” is not KEY=VALUE")
        return parse_setting(key, value)[0], value
    except KeyError:
        raise argparse.ArgumentTypeError(" ".join(unknown_setting(key))) from None
    except BadCell as error:
        raise argparse.ArgumentTypeError(f"{key}: {error.message} {error.remedy}") from None


def _days(text: str) -> int:
    if not (text.isdecimal() and int(text)):
        raise argparse.ArgumentTypeError(f"“{text}” is not a whole number of days, from 1")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("harvest-planner", description="Plan a forest company's year.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(
        action: object, text: str, of_case: bool, output: str = "", required: bool = True
    ) -> argparse.ArgumentParser:
        own = commands.add_parser(action.__name__.strip("_"), help=text, description=text)  # type: ignore[attr-defined]
        own.set_defaults(action=action)
        if of_case:
            own.add_argument(
                "case",
                type=Path,
                nargs=None if action in (_score, _trips) else "?",
                metavar="CASE",
                help="a GeoPackage or a folder of tables; “example” is the built-in one",
            )
            own.add_argument(
                "--set", type=_setting, action="append", default=[], metavar="KEY=VALUE", help="overrule a setting"
            )
            add_choices(own)
        else:
            own.add_argument("plan", type=Path, metavar="PLAN.gpkg")
        if output:
            own.add_argument("-o", "--output", type=Path, required=required, metavar=output)
        return own

    solve = command(_solve, "find the best plan", True, "PLAN.gpkg")
    check = command(_check, "list the problems in a case", True)
    check.add_argument("--all", action="store_true", help=f"list more than {_SHOWN_OF_A_KIND} problems of a kind")
    scoring = command(
        _score, "judge a manual plan against the optimised one; -o keeps the manual plan", True, "PLAN.gpkg", False
    )
    scoring.add_argument("manual", type=Path, metavar="MANUAL", help="a table with site_id, and perhaps start and end")
    for own in (solve, check, scoring):
        own.add_argument(
            "--previous",
            type=Path,
            metavar="PLAN.gpkg",
            help="the last plan, to be mended or, with --set freeze=DATE, re-planned",
        )
    trucking = command(_trips, "write a plan again, with its trucks' trips", True, "OUT.gpkg")
    trucking.add_argument("plan", type=Path, metavar="PLAN.gpkg")
    trucking.add_argument("--days", type=_days, metavar="N", help="only for the plan's first N days")
    comparing = command(
        _compare, "set two plans side by side; -o keeps a layer of the changes", False, "CHANGES.gpkg", False
    )
    comparing.add_argument("other", type=Path, metavar="OTHER.gpkg")
    command(_report, "write a plan's report", False, "REPORT.html")
    command(_export, "write a plan as a workbook (.xlsx), or as shapefiles in a new folder", False, "FILE_OR_FOLDER")
    command(_sheets, "write the crews' work orders, the shift sheets and the arrivals in a new folder", False, "FOLDER")
    return parser


def run(arguments: Sequence[str], monitor: Monitor | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows console may lack a letter
    parser = _parser()
    options = parser.parse_args(arguments)
    if getattr(options, "case", "") is None and not options.table:
        parser.error("give a CASE, or each table with --table")
    if fault := _output_fault(options):
        parser.error(fault)
    try:
        status = options.action(options, monitor or Monitor()) or 0
        print(end="", flush=True)
        return status
    except CaseError as error:
        _print_problems(error.problems, getattr(options, "all", False))
    except Stopped:
        print("Stopped before there was a plan.", file=sys.stderr)
    except BrokenPipeError:  # as after “| head”
        _drop_unprinted()
    except OSError as error:  # as when what it prints goes to a full disk
        print(f"Error: {error}", file=sys.stderr)
        _drop_unprinted()
    except PlanFault as fault:
        print(f"The plan failed its verification and was withheld. Please report this: {fault}", file=sys.stderr)
    return 1


def _drop_unprinted() -> None:
    """Or Python would try again as it ends, and print that failure."""
    try:
        print(end="", flush=True)
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _output_fault(options: argparse.Namespace) -> str | None:
    """Found before the work, so that none is wasted and no input is overwritten."""
    output = getattr(options, "output", None)
    if output is None:
        return None
    inputs = [getattr(options, name, None) for name in ("case", "plan", "other", "manual")]
    inputs += [file for _, (file, _) in getattr(options, "table", ())]
    if any(path and path.exists() and output.exists() and path.samefile(output) for path in inputs):
        return f"the output {output} is also an input; choose another name"
    suffix = {_report: ".html", _export: None, _sheets: None}.get(options.action, ".gpkg")
    if suffix and output.suffix.lower() != suffix:
        return f"the output's name must end in {suffix}"
    if options.action is _export and output.suffix.lower() in (".gpkg", ".shp"):
        return "the output must be an .xlsx file, or a folder for the shapefiles"
    if suffix == ".gpkg" and output.exists() and not store.is_ours(output):
        return f"{output} holds other data than a plan; choose another name"
    return None


def _print_problems(problems: Sequence[Problem], everything: bool = False) -> None:
    seen: Counter[tuple[str, str, str]] = Counter()
    for problem in problems:
        seen[kind := (problem.severity.value, problem.layer, problem.field)] += 1
        if everything or seen[kind] <= _SHOWN_OF_A_KIND:
            print(problem, file=sys.stderr)
    for (severity, layer, _), count in seen.items():
        if count > _SHOWN_OF_A_KIND and not everything:
            print(
                f"… and {count - _SHOWN_OF_A_KIND} more ({severity}, {layer}); “check --all” lists them.",
                file=sys.stderr,
            )


@contextmanager
def _watched(monitor: Monitor) -> Iterator[None]:
    """A progress bar on a terminal, and Ctrl+C keeps the best plan so far."""
    shown = ""

    def draw(progress: Progress) -> None:
        nonlocal shown
        found = "" if progress.profit is None else f"  profit {amount(progress.profit)}"
        found += "" if progress.gap is None else f", gap {percent(progress.gap, 2)}"
        line = f"[{'#' * round(16 * progress.fraction):<16}] {progress.stage}{found}"
        if line != shown:
            print(f"\r{line:<{len(shown)}}", end="", file=sys.stderr, flush=True)
            shown = line

    monitor.listener = draw if sys.stderr.isatty() else None
    before = signal.signal(signal.SIGINT, lambda *_: monitor.stop())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
        if shown:
            print(f"\r{'':<{len(shown)}}\r", end="", file=sys.stderr)


def _inputs(options: argparse.Namespace) -> tuple[Case, Plan | None]:
    path = EXAMPLE if str(options.case) == "example" and not options.case.exists() else options.case
    previous = getattr(options, "previous", None)
    return read_chosen(path, choices_of(options), dict(options.set)), store.read_plan(previous) if previous else None


def _print_readings(readings: Sequence[Reading]) -> None:
    for reading in readings:
        print(*reading.lines(), sep="\n")


def _check(options: argparse.Namespace, monitor: Monitor) -> int:
    try:
        case, previous = _inputs(options)
    except CaseError as error:
        _print_readings(error.readings)
        raise
    _print_readings(case.readings)
    problems = pipeline.check(case, previous, monitor)
    _print_problems(problems, options.all)
    if not errors_in(problems):
        print(f"The case can be planned. Warnings and repairs: {len(problems)}.")
    return int(bool(errors_in(problems)))


def _solve(options: argparse.Namespace, monitor: Monitor) -> None:
    case, previous = _inputs(options)
    with _watched(monitor):
        plan = pipeline.solve(case, previous, monitor)
        kept = keep_plan(plan, options.output)
    print(*replan_words.news(plan), *filter(None, [change_from(previous, plan)]), sep="\n", flush=True)
    _print_problems(plan.problems)
    _print_sections(words.sections(plan))
    for listing in replan_words.against_actual(plan):
        print(
            listing.title,
            *("  " + "".join(f"{cell:>14}" for cell in row) for row in [listing.header, *listing.rows]),
            sep="\n",
        )
    _raise_if_misplaced(kept)


def _print_sections(sections: Sequence[tuple[str, Sequence[words.Row]]]) -> None:
    for title, rows in sections:
        print(title, *(f"  {name:<38} {value:>24}" for name, value in rows), sep="\n")


def _trips(options: argparse.Namespace, monitor: Monitor) -> None:
    case, plan = _inputs(options)[0], store.read_plan(options.plan)
    with _watched(monitor):
        plan = trips(case, plan, options.days, monitor)
        kept = keep_plan(plan, options.output, source=options.plan)
    _print_problems(problems_in(plan["trip_problems"]))
    _print_sections(trip_words.sections(plan))
    print(trip_words.bound_sentence(plan))
    _raise_if_misplaced(kept)


def _raise_if_misplaced(kept: Kept) -> None:
    """The command fails, so that no script goes on with an older file of that name."""
    if kept.trouble:
        raise CaseError([kept.trouble])


def _print_comparison(comparison: Comparison, first: str, second: str) -> None:
    print(comparison.verdict)
    for row in [("", first, second, "Difference"), *comparison.figures]:
        print("{:<26} {:>17} {:>17} {:>17}".format(*row))


def _score(options: argparse.Namespace, monitor: Monitor) -> None:
    case, previous = _inputs(options)
    with _watched(monitor):
        result = score(case, read_table(options.manual, "pins"), monitor, previous)
    print(f"Rules that the manual plan breaks: {len(result.broken)}")
    for problem in result.broken:
        print(f"  {problem.feature}: {problem.message}")
    _print_comparison(compare(result.manual, result.optimized), "Manual", "Optimised")
    print(result.proof)
    if options.output:
        _raise_if_misplaced(keep_plan(result.manual, options.output))


def _compare(options: argparse.Namespace, _: Monitor) -> None:
    comparison = compare(store.read_plan(options.plan), store.read_plan(options.other))
    _print_comparison(comparison, options.plan.stem, options.other.stem)
    if options.output:
        store.write_changes(comparison.sites, options.output)


def _report(options: argparse.Namespace, _: Monitor) -> None:
    write_report(store.read_plan(options.plan), options.output)


def _export(options: argparse.Namespace, _: Monitor) -> None:
    write = store.write_workbook if options.output.suffix.lower() == ".xlsx" else store.write_shapefiles
    write(store.read_plan(options.plan), options.output)


def _sheets(options: argparse.Namespace, _: Monitor) -> None:
    plan = store.read_plan(options.plan)
    with draft_of(options.output) as folder:
        folder.mkdir()
        if has_crews := len(jobs_to_come(plan)) > 0:
            write_work_orders(plan, folder / "work_orders.html")
        if plan.has_trips or not has_crews:
            sheets.write_shift_sheets(plan, folder / "shift_sheets.html")
            sheets.write_arrivals(plan, folder / "arrivals.html")
