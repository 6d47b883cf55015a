"""The command line. Exit status: 0 done, 1 bad input or no feasible plan, 2 a wrong call."""

from __future__ import annotations

import argparse
import io
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from .cli_choices import add_choices, choices_of
from .cli_printing import (
    SHOWN_OF_A_KIND,
    drop_unprinted,
    print_comparison,
    print_contents,
    print_listing,
    print_problems,
    print_readings,
    print_sections,
    progress_bar,
)
from .core import pipeline
from .core.case.model import Case
from .core.case.parsing.cells import BadCell
from .core.case.reading.files import read_table
from .core.case.reading.folder import read_chosen, read_tables
from .core.case.tables.settings import parse_setting, unknown_setting
from .core.case.writing.pack import write_case
from .core.files.writing import draft_of
from .core.next_year.following import following_year
from .core.plan import store
from .core.plan.rescue import Kept, keep_plan
from .core.plan.tables import Plan, problems_in
from .core.problems import CaseError, errors_in
from .core.progress import Monitor, Stopped
from .core.report import outturn_words, replan_words, risk_words, sheets, trip_words, words
from .core.report.compare import change_from, compare
from .core.report.page import write_report
from .core.report.work_orders import jobs_to_come, write_work_orders
from .core.studies.risk.study import USUAL_DRAWS, risk
from .core.studies.score import score
from .core.verify.plan import PlanFault

EXAMPLE = Path(__file__).parent / "resources" / "example.gpkg"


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
        action: Callable[..., object], text: str, *, reads_case: bool, output: str = "", needs_output: bool = True
    ) -> argparse.ArgumentParser:
        """It is named after its action. Its first argument is a case, or else a plan. `output` is what -o shows."""
        subparser = commands.add_parser(action.__name__.strip("_"), help=text, description=text)
        subparser.set_defaults(action=action)
        if reads_case:
            subparser.add_argument(
                "case",
                type=Path,
                nargs=None if action in (_score, _trips, _risk, _next) else "?",
                metavar="CASE",
                help="a GeoPackage or a folder of tables; “example” is the built-in one",
            )
            subparser.add_argument(
                "--set", type=_setting, action="append", default=[], metavar="KEY=VALUE", help="overrule a setting"
            )
            add_choices(subparser)
        else:
            subparser.add_argument("plan", type=Path, metavar="PLAN.gpkg")
        if output:
            subparser.add_argument("-o", "--output", type=Path, required=needs_output, metavar=output)
        return subparser

    solving = command(_solve, "find the best plan", reads_case=True, output="PLAN.gpkg")
    checking = command(_check, "list the problems in a case", reads_case=True)
    checking.add_argument("--all", action="store_true", help=f"list more than {SHOWN_OF_A_KIND} problems of a kind")
    scoring = command(
        _score,
        "judge a manual plan against the optimised one; -o keeps the manual plan",
        reads_case=True,
        output="PLAN.gpkg",
        needs_output=False,
    )
    scoring.add_argument("manual", type=Path, metavar="MANUAL", help="a table with site_id, and perhaps start and end")
    for subparser in (solving, checking, scoring):
        subparser.add_argument(
            "--previous",
            type=Path,
            metavar="PLAN.gpkg",
            help="the last plan, to be mended or, with --set freeze=DATE, re-planned",
        )
    trucking = command(_trips, "write a plan again, with its trucks' trips", reads_case=True, output="OUT.gpkg")
    trucking.add_argument("plan", type=Path, metavar="PLAN.gpkg")
    trucking.add_argument("--days", type=_days, metavar="N", help="only for N days")
    trucking.add_argument("--start", metavar="DATE", help="the first day, if not the plan's")
    risking = command(_risk, "write a plan again, with how sure it is", reads_case=True, output="OUT.gpkg")
    risking.add_argument("plan", type=Path, metavar="PLAN.gpkg")
    risking.add_argument("--draws", type=int, default=USUAL_DRAWS, metavar="N", help="how many sets of volumes to try")
    following = command(_next, "write the following year's case", reads_case=True, output="NEW.gpkg")
    following.add_argument("plan", type=Path, metavar="PLAN.gpkg")
    comparing = command(
        _compare,
        "set two plans side by side; -o keeps a layer of the changes",
        reads_case=False,
        output="CHANGES.gpkg",
        needs_output=False,
    )
    comparing.add_argument("other", type=Path, metavar="OTHER.gpkg")
    command(_report, "write a plan's report", reads_case=False, output="REPORT.html")
    command(
        _export,
        "write a plan as a workbook (.xlsx), or as shapefiles in a new folder",
        reads_case=False,
        output="FILE_OR_FOLDER",
    )
    command(
        _sheets,
        "write the crews' work orders, the shift sheets and the arrivals in a new folder",
        reads_case=False,
        output="FOLDER",
    )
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
        print_problems(error.problems, getattr(options, "all", False))
    except Stopped:
        print("Stopped before there was a plan.", file=sys.stderr)
    except BrokenPipeError:  # as after “| head”
        drop_unprinted()
    except OSError as error:  # as when what it prints goes to a full disk
        print(f"Error: {error}", file=sys.stderr)
        drop_unprinted()
    except PlanFault as fault:
        print(f"The plan failed its verification and was withheld. Please report this: {fault}", file=sys.stderr)
    return 1


def _output_fault(options: argparse.Namespace) -> str | None:
    """What is wrong with the output's name. It is asked first, so that no work is wasted and no input overwritten."""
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
    if options.action is _next and output.exists():
        return f"{output} exists already; choose another name"
    if suffix == ".gpkg" and output.exists() and not store.is_ours(output):
        return f"{output} holds other data than a plan; choose another name"
    return None


def _case_path(options: argparse.Namespace) -> Path | None:
    return EXAMPLE if str(options.case) == "example" and not options.case.exists() else options.case


def _inputs(options: argparse.Namespace) -> tuple[Case, Plan | None]:
    """The case, and the last plan if one is given."""
    case = read_chosen(_case_path(options), choices_of(options), dict(options.set))
    previous = getattr(options, "previous", None)
    return case, store.read_plan(previous) if previous else None


def _check(options: argparse.Namespace, monitor: Monitor) -> int:
    try:
        case, previous = _inputs(options)
    except CaseError as error:
        print_readings(error.readings)
        raise
    print_readings(case.readings)
    problems = pipeline.check(case, previous, monitor)
    print_problems(problems, options.all)
    if errors_in(problems):
        return 1
    print(f"The case can be planned. Warnings and repairs: {len(problems)}.")
    return 0


def _solve(options: argparse.Namespace, monitor: Monitor) -> None:
    case, previous = _inputs(options)
    with progress_bar(monitor):
        plan = pipeline.solve(case, previous, monitor)
        kept = keep_plan(plan, options.output)
    print(*replan_words.news(plan), *filter(None, [change_from(previous, plan)]), sep="\n", flush=True)
    print_problems(plan.problems)
    print_sections(words.sections(plan))
    for listing in replan_words.against_actual(plan):
        print(listing.title)
        print_listing(listing)
    if factors := outturn_words.offered_factors(plan):
        print(f'To correct the stands to come, plan again with --set "yield_factors={factors}"')
    _raise_if_misplaced(kept)


def _trips(options: argparse.Namespace, monitor: Monitor) -> None:
    case, _ = _inputs(options)
    plan = store.read_plan(options.plan)
    with progress_bar(monitor):
        plan = pipeline.trips(case, plan, options.days, monitor, options.start)
        kept = keep_plan(plan, options.output, source=options.plan)
    print_problems(problems_in(plan["trip_problems"]))
    print_sections(trip_words.sections(plan))
    print(trip_words.sentences(plan))
    _raise_if_misplaced(kept)


def _risk(options: argparse.Namespace, monitor: Monitor) -> None:
    case, _ = _inputs(options)
    plan = store.read_plan(options.plan)
    with progress_bar(monitor):
        plan = risk(case, plan, options.draws, monitor)
        kept = keep_plan(plan, options.output)
    print_contents(risk_words.sections(plan))
    _raise_if_misplaced(kept)


def _next(options: argparse.Namespace, monitor: Monitor) -> None:
    tables, problems = read_tables(_case_path(options), choices_of(options), dict(options.set))
    year = following_year(tables, dict(options.set), store.read_plan(options.plan), monitor, problems)
    write_case(year.frames, options.output)
    print_problems(year.problems)
    print_sections(year.sections)


def _raise_if_misplaced(kept: Kept) -> None:
    """If the plan could not be written where it was asked for, fail: no script may go on with an older file there."""
    if kept.trouble:
        raise CaseError([kept.trouble])


def _score(options: argparse.Namespace, monitor: Monitor) -> None:
    case, previous = _inputs(options)
    with progress_bar(monitor):
        result = score(case, read_table(options.manual, "pins"), monitor, previous)
    print(f"Rules that the manual plan breaks: {len(result.broken)}")
    for problem in result.broken:
        print(f"  {problem.feature}: {problem.message}")
    print_comparison(compare(result.manual, result.optimized), "Manual", "Optimised")
    print(result.proof)
    if options.output:
        _raise_if_misplaced(keep_plan(result.manual, options.output))


def _compare(options: argparse.Namespace, _: Monitor) -> None:
    comparison = compare(store.read_plan(options.plan), store.read_plan(options.other))
    print_comparison(comparison, options.plan.stem, options.other.stem)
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
        has_crews = len(jobs_to_come(plan)) > 0
        if has_crews:
            write_work_orders(plan, folder / "work_orders.html")
        if plan.has_trips or not has_crews:
            sheets.write_shift_sheets(plan, folder / "shift_sheets.html")
            sheets.write_arrivals(plan, folder / "arrivals.html")
