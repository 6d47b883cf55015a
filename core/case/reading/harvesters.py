"""Harvesters' reports as records of cutting: a row for each site, day, harvester and assortment."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from ...problems import CaseError, Problem, Severity
from ...progress import Monitor
from ...text import amount, iso, listing, quoted, tr
from ..build import read_sites_alone
from ..parsing.cells import fold
from ..parsing.dates import Span
from ..places import NO_PLACE
from ..raw import RawTable
from ..tables.names import Assortments
from .stanford import REPORT_SUFFIX, Stem, read_report
from .stem_sites import REACH_M, sites_of
from .stems import StemRegister

NOT_COUNTED = ""  # in place of a product's assortment, as for waste
_HEADERS = ["site_id", "start", "end", "report_of", "assortment", "volume"]
_PACKED_OR_OLDER = (".zip", ".hprz", ".pri", ".prd")
_M3_DIGITS = 4


class MachineDay(NamedTuple):
    """One harvester's work on one site in one day; or between two reports, if its stems have no dates."""

    days: Span
    site_id: str
    harvester: str


@dataclass(frozen=True)
class Production:
    """What the reports say of the sites."""

    logs: dict[MachineDay, dict[str, float]]  # m³ under bark, by product
    assortments: list[str]  # those of the sites
    problems: list[Problem]  # the first counts the files and the stems. None is an error

    def by_product(self) -> dict[str, float]:
        """The m³ of each, the largest first."""
        total: Counter[str] = Counter()
        for logs in self.logs.values():
            total.update(logs)
        return dict(total.most_common())

    def by_site(self) -> dict[str, float]:
        total: dict[str, float] = defaultdict(float)
        for work, logs in sorted(self.logs.items()):
            total[work.site_id] += sum(logs.values())
        return total

    def assortments_of(self, answers: Mapping[str, str]) -> dict[str, str]:
        """By product, where it is known: from the user's `answers`, or since it is called like an assortment.

        "Spruce: Pulp" may also go by "Pulp" alone.
        """
        own = {Assortments.key(name): name for name in self.assortments}
        known = {**own, **{Assortments.key(product): name for product, name in answers.items()}}
        found = {}
        for product in self.by_product():
            spellings = map(Assortments.key, (product, product.replace(":", "", 1), product.partition(": ")[2]))
            if (spelling := next((key for key in spellings if key in known), None)) is not None:
                found[product] = own.get(Assortments.key(known[spelling]), known[spelling])
        return found

    def as_table(self, assortments: Mapping[str, str]) -> RawTable:
        """As actual_cuts. `assortments` has each product's, or NOT_COUNTED."""
        rows = []
        for work, logs in sorted(self.logs.items()):
            volumes: dict[str, float] = defaultdict(float)
            for product, m3 in logs.items():
                volumes[assortments[product]] += m3
            start, end = map(date.fromordinal, work.days)
            for name in sorted(volumes.keys() - {NOT_COUNTED}):
                rows.append([work.site_id, start, end, work.harvester, name, round(volumes[name], _M3_DIGITS)])
        table = RawTable(title(), list(_HEADERS), rows, list(range(1, len(rows) + 1)), problems=list(self.problems))
        table.located = frozenset(work.site_id for work in self.logs)
        return table


def title() -> str:
    return tr("Harvesters' reports")


def _note(severity: Severity, message: str, remedy: str = "") -> Problem:
    return Problem(severity, message, remedy, "actual_cuts", title())


def read_production(
    paths: Iterable[Path], tables: Mapping[str, RawTable], settings: Mapping[str, Any], monitor: Monitor
) -> Production:
    """`paths` are reports, or folders of them. `tables` have the sites. Raises CaseError if a report cannot be read."""
    lawful, plane, problems = read_sites_alone(tables, settings)
    if plane is None:
        raise CaseError(problems)
    files, problems = _files(paths)
    register = _registered(files, monitor)
    dated = list(register.stems())
    site_rows = sites_of([stem for stem, _ in dated], lawful.sites, plane).tolist()

    logs: dict[MachineDay, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    spellings: dict[str, str] = {}  # machines differ in their capitals
    for (stem, days), row in zip(dated, site_rows):
        if row != NO_PLACE:
            of_work = logs[MachineDay(days, lawful.sites[row].id, stem.workplace.harvester)]
            for product, m3 in stem.logs.items():
                of_work[spellings.setdefault(fold(product), product)] += m3
    counts = _counts(len(files), [stem for stem, _ in dated], register.repeated)
    problems = [counts, *problems, *_doubts(dated, site_rows)]
    return Production(dict(logs), sorted(set().union(*(site.assortments for site in lawful.sites))), problems)


def _files(paths: Iterable[Path]) -> tuple[list[Path], list[Problem]]:
    """The reports, with a warning of any files that look like reports and cannot be read as such."""
    reports, others = [], []
    for path in dict.fromkeys(path.resolve() for path in paths):
        if not path.exists():
            raise CaseError.of(tr("There is no such file or folder."), tr("Check the path."), str(path))
        if not path.is_dir():
            reports.append(path)
            continue
        files = sorted(file for file in path.rglob("*") if file.is_file() and not file.name.startswith("."))
        found = [file for file in files if file.suffix.lower() == REPORT_SUFFIX]
        if not found:
            remedy = tr("Choose the folder that has the harvesters' reports, and unpack any that are zipped.")
            raise CaseError.of(tr("The folder has no .hpr files."), remedy, str(path))
        reports += found
        others += [file.name for file in files if file.suffix.lower() in _PACKED_OR_OLDER]
    message = tr("These files are not read: {names}.", names=listing(others))
    unread = _note(Severity.WARNING, message, tr("Unpack them, or export them as .hpr."))
    return reports, [unread] if others else []


def _registered(files: Sequence[Path], monitor: Monitor) -> StemRegister:
    register = StemRegister()
    errors = []
    for number, file in enumerate(files, 1):
        monitor.stage(tr("{name} ({number} of {count})", name=title(), number=number, count=len(files)))
        try:
            register.add(read_report(file, monitor))
        except CaseError as error:
            errors += error.problems
    if errors:
        raise CaseError(errors)
    return register


def _m3(stems: Iterable[Stem]) -> float:
    return sum(sum(stem.logs.values()) for stem in stems)


def _counts(files: int, stems: Sequence[Stem], repeated: int) -> Problem:
    message = tr(
        "Files: {files}. Stems: {stems}. Measured logs: {volume} m³ under bark.",
        files=amount(files),
        stems=amount(len(stems)),
        volume=amount(_m3(stem for stem in stems if not stem.is_estimated), 2),
    )
    if estimated_m3 := _m3(stem for stem in stems if stem.is_estimated):
        message += " " + tr("Trees cut in bunches add an estimated {volume} m³.", volume=amount(estimated_m3, 2))
    if repeated:
        message += " " + tr("Repeated stems, which are not counted again: {count}.", count=amount(repeated))
    return _note(Severity.REPAIR, message)


def _doubts(dated: Sequence[tuple[Stem, Span]], site_rows: Sequence[int]) -> Iterator[Problem]:
    left_out: dict[tuple[str, bool], list[Stem]] = defaultdict(list)  # by workplace, and whether they have positions
    for (stem, _), row in zip(dated, site_rows):
        if row == NO_PLACE:
            left_out[stem.workplace.name, stem.lon_lat is not None].append(stem)
    for (name, _), stems in left_out.items():
        yield _left_out(name, stems)

    placed = [(stem, days) for (stem, days), row in zip(dated, site_rows) if row != NO_PLACE]
    if lost := [stem for stem, _ in placed if stem.lon_lat is None]:
        message = tr(
            "{volume} m³ have no position, and go to the site on which most of the same job's stems stand.",
            volume=amount(_m3(lost), 2),
        )
        yield _note(Severity.REPAIR, message)
    if undated := [(stem, days) for stem, days in placed if stem.day is None]:
        message = tr(
            "{volume} m³ have no dates, and are spread over the days before their reports, from {first} to {last}.",
            volume=amount(_m3(stem for stem, _ in undated), 2),
            first=iso(min(first for _, (first, _) in undated)),
            last=iso(max(last for _, (_, last) in undated)),
        )
        yield _note(Severity.WARNING, message, tr("Set the harvester to record each stem's time."))


def _left_out(name: str, stems: Sequence[Stem]) -> Problem:
    words = {"volume": amount(_m3(stems), 2), "name": name}
    lon_lat = stems[len(stems) // 2].lon_lat
    if lon_lat is None:
        message = tr("{volume} m³ of the job “{name}” have no position, and are left out.", **words)
        return _note(Severity.WARNING, message, tr("Enter them as rows of your own."))
    message = tr(
        "{volume} m³ of the job “{name}” stand on no site, near {lat}, {lon}, and are left out.",
        lat=f"{lon_lat[1]:.5f}",
        lon=f"{lon_lat[0]:.5f}",
        **words,
    )
    remedy = tr(
        "If they are of this plan, draw their site. A stem may be {metres} m outside it.", metres=amount(REACH_M)
    )
    return _note(Severity.WARNING, message, remedy).at(*lon_lat)


def product_problems(production: Production, assortments: Mapping[str, str]) -> Iterator[Problem]:
    """An error for each product that is not among `assortments`, and a note of those that are not counted."""
    volumes = production.by_product()
    for product in (product for product in volumes if product not in assortments):
        message = tr(
            "The product “{name}”, with {volume} m³, has no assortment.",
            name=product,
            volume=amount(volumes[product], 2),
        )
        remedy = tr(
            "Give it a row in products.csv, whose columns are product and assortment. The sites have: {names}.",
            names=listing(production.assortments),
        )
        yield _note(Severity.ERROR, message, remedy)
    if waste := [product for product in volumes if assortments.get(product) == NOT_COUNTED]:
        message = tr(
            "{volume} m³ are not counted, since their products have a blank assortment: {names}.",
            volume=amount(sum(volumes[product] for product in waste), 2),
            names=listing(map(quoted, waste)),
        )
        yield _note(Severity.WARNING, message, tr("If they are not waste, fill it in."))
