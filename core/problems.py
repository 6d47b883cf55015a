"""A finding about the data, pointing at a layer, a feature, a field and a place."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import Enum

from .text import later, tr, wordings_of

MOST_TOLD_APART = 3  # names, each in a problem of its own. More have a common cause, and share one problem
_MOST_ERRORS_QUOTED = 50  # in the text of an exception


class Severity(Enum):
    ERROR = "error"  # stops the run
    WARNING = "warning"
    REPAIR = "repair"  # corrected in memory; the user's files are untouched


SEVERITY_TITLES = {"error": later("Error"), "warning": later("Warning"), "repair": later("Repaired")}


@dataclass(frozen=True)
class Problem:
    severity: Severity
    message: str
    remedy: str = ""
    table: str = ""  # the schema's name
    layer: str = ""  # the user's name for it
    feature: str = ""
    field: str = ""
    fid: int | None = None  # the feature's id in its layer, or its line in a text file
    lon_lat: tuple[float, float] | None = None
    vague: bool = False  # its feature has no unique id, so only coordinates can tell the user which it is

    def at(self, lon: float, lat: float) -> Problem:
        """The same problem, placed on the map."""
        feature = self.feature
        if self.vague:
            feature = tr("{name} at {lat}, {lon}", name=feature, lat=f"{lat:.5f}", lon=f"{lon:.5f}")
        return replace(self, lon_lat=(float(lon), float(lat)), feature=feature, vague=False)

    def saying(self, severity: Severity, message: str, remedy: str, field: str = "") -> Problem:
        """Another finding on the same row."""
        return replace(self, severity=severity, message=message, remedy=remedy, field=field)

    @property
    def where(self) -> str:
        parts = [self.layer or self.table, self.feature, self.field and tr("field {name}", name=self.field)]
        return ", ".join(part for part in parts if part)

    def __str__(self) -> str:
        parts = [tr(SEVERITY_TITLES[self.severity.value]), self.where, f"{self.message} {self.remedy}".strip()]
        return ": ".join(part for part in parts if part)


@dataclass(frozen=True)
class Reading:
    """How one table was read, so that a misread can be seen."""

    table: str
    layer: str
    columns: list[tuple[str, str]]  # the user's header, and what it was read as
    unused: list[str]  # headers
    totals: list[tuple[str, str]]  # a title, and its figure as text

    def lines(self) -> Iterator[str]:
        yield tr("{table}, from “{layer}”", table=self.table, layer=self.layer)
        yield from (f"  {header:<30} = {meaning}" for header, meaning in self.columns)
        if self.unused:
            yield "  " + tr("Not used: {names}", names=", ".join(self.unused))
        yield from (f"  {name:<32} {value}" for name, value in self.totals)


def errors_in(problems: Iterable[Problem]) -> list[Problem]:
    return [problem for problem in problems if problem.severity is Severity.ERROR]


def worst_first(problems: Iterable[Problem]) -> list[Problem]:
    order = list(Severity)
    return sorted(problems, key=lambda problem: order.index(problem.severity))


@dataclass(frozen=True)
class ProblemKind:
    """Problems of one severity, table and field, which say the same but for their names and figures."""

    members: list[Problem]  # perhaps only the first of them
    count: int

    @property
    def severity(self) -> Severity:
        return self.members[0].severity

    def shortened(self, most: int) -> ProblemKind:
        return replace(self, members=self.members[:most])

    @property
    def unlisted(self) -> int:
        return self.count - len(self.members)


def by_kind(problems: Iterable[Problem]) -> list[ProblemKind]:
    """The worst first, and otherwise in the order in which they were found."""
    problems = worst_first(problems)
    wordings = wordings_of(problem.message for problem in problems)
    kinds: dict[tuple[Severity, str, str, str], list[Problem]] = {}
    for problem in problems:
        kinds.setdefault((problem.severity, problem.table, problem.field, wordings[problem.message]), []).append(
            problem
        )
    return [ProblemKind(members, len(members)) for members in kinds.values()]


class CaseError(Exception):
    """The case cannot be planned. `problems` holds everything found, warnings included."""

    def __init__(self, problems: Iterable[Problem], readings: Iterable[Reading] = ()) -> None:
        self.readings = list(readings)
        self.problems = worst_first(problems)
        super().__init__("\n".join(str(problem) for problem in errors_in(self.problems)[:_MOST_ERRORS_QUOTED]))

    def __reduce__(self) -> tuple[type[CaseError], tuple[list[Problem], list[Reading]]]:
        """So that it comes back whole from a script's worker process."""
        return type(self), (self.problems, self.readings)

    @classmethod
    def of(cls, message: str, remedy: str = "", layer: str = "") -> CaseError:
        """An error with just one problem."""
        return cls([Problem(Severity.ERROR, message, remedy, layer=layer)])


class NoFeasiblePlan(CaseError):
    """The mandatory sites cannot all be cut under the rules."""


@contextmanager
def within_memory() -> Iterator[None]:
    """Turn a MemoryError into a CaseError that tells the user what to do."""
    try:
        yield
    except MemoryError:
        remedy = tr("Close other programs, plan fewer sites at a time, or let more orders share their dates.")
        raise CaseError.of(tr("The computer ran out of memory."), remedy) from None
