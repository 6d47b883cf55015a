"""Running totals as the volumes of their own days: 150, 300 and 400 are 150, 150 and 100."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from ...problems import Problem, Severity
from ...text import figure, listing, tr
from ..schema import SO_FAR
from .cut_rows import CutRow

Item = TypeVar("Item")
DIGITS = 6  # to which a difference of volumes is rounded, so that 0.3 less 0.1 less 0.2 is 0
_ROUNDED_M3 = 1.0  # by which a running total may differ from the sum of its rows
_TELLING_STEPS = 2  # from one row to the next. If fewer grow, that tells nothing


def grouped(items: Iterable[Item], key: Callable[[Item], Hashable]) -> list[list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return list(groups.values())


def own_volume(total: float, before: float, row: Problem, problems: list[Problem]) -> float:
    """What a running total adds to the one `before`. If it falls, that is an error, and it adds nothing."""
    volume = round(total - before, DIGITS)
    if volume >= 0:
        return volume
    message = tr("The running total falls from {before} to {volume} m³.", before=figure(before), volume=figure(total))
    remedy = tr("Correct the row that is wrong. If each row holds only its own wood, call the column volume.")
    problems.append(row.saying(Severity.ERROR, message, remedy, SO_FAR))
    return 0.0


def only_grow(series: Iterable[Sequence[float]]) -> bool:
    """Whether each list of volumes looks like a running total."""
    steps = [later > earlier for volumes in series for earlier, later in zip(volumes, volumes[1:])]
    return len(steps) >= _TELLING_STEPS and all(steps)


def may_be_totals(row: Problem) -> Problem:
    message = tr("The volumes grow from each row to the next. They are added up, each as the wood of its own days.")
    remedy = tr("If they are running totals, call the column volume_so_far, or choose it as that field.")
    return row.saying(Severity.WARNING, message, remedy, "volume")


def doubts_about_totals(rows: Sequence[CutRow]) -> Iterator[Problem]:
    """How the whole table's volumes are read, where they could be read in another way."""
    rows = sorted((row for row in rows if not row.harvester), key=lambda row: row.days)
    totals = [row for row in rows if _has_only_a_total(row)]
    if len(totals) > len(grouped(totals, _series)):
        message = tr("These are read as running totals, each of one site and assortment. They are not added up.")
        yield totals[0].row.saying(Severity.REPAIR, message, "", SO_FAR)
    if len({row.name for row in totals}) > 1 and only_grow([[row.so_far or 0 for row in totals]]):
        message = tr("The running total goes on growing from one site to the next. Each site's is read as its own.")
        remedy = tr("If it is the total of all the sites, give each row's own volume instead.")
        yield totals[-1].row.saying(Severity.WARNING, message, remedy, SO_FAR)
    plain = [row for row in rows if row.volume and row.so_far is None]
    series = grouped(plain, _series)
    has_own_days = all(len({row.start for row in own}) == len(own) for own in series)
    if has_own_days and only_grow([row.volume or 0 for row in own] for own in series):
        yield may_be_totals(plain[-1].row)


def _series(row: CutRow) -> tuple[str, str]:
    return row.name, row.wood


def _has_only_a_total(row: CutRow) -> bool:
    return row.volume is None and row.so_far is not None


def with_own_volumes(rows: list[CutRow], problems: list[Problem]) -> list[CutRow]:
    """One site's rows, each with a volume of its own. A row that has both a volume and a total goes by its volume."""
    site_m3 = sum(row.volume or 0 for row in rows)
    found = [row for row in rows if row.harvester or not row.start]
    for series in grouped((row for row in rows if row.start and not row.harvester), _series):
        if any(map(_has_only_a_total, series)):
            problems += _of_several_crews(series)
            found += [replace(row, is_total=True) for row in _differences(series, problems)]
        else:
            problems += _unlike_its_total(series, site_m3)
            found += series
    return [replace(row, volume=row.so_far) if _has_only_a_total(row) else row for row in found]


def without_repeated_days(rows: list[CutRow], problems: list[Problem]) -> list[CutRow]:
    """Rows that all begin on one day, and end ever later with ever more wood, are running totals too."""
    found = []
    for same_start in grouped(rows, lambda row: (row.start, row.crew_id, row.wood, row.harvester)):
        same_start.sort(key=lambda row: row.days)
        if not _is_running(same_start):
            found += same_start
            continue
        message = tr(
            "Several rows begin on the same day, so they are read as a running total, which reaches {volume} m³.",
            volume=figure(same_start[-1].volume or 0),
        )
        remedy = tr("If they are to be added up, give each row its own days.")
        problems.append(same_start[-1].row.saying(Severity.WARNING, message, remedy, "volume"))
        found += _differences([replace(row, volume=None, so_far=row.volume) for row in same_start], problems)
    return found


def _is_running(same_start: Sequence[CutRow]) -> bool:
    """A night shift that ends on the next day is no running total of the day shift."""
    first, last = same_start[0], same_start[-1]
    if len(same_start) < 2 or any(row.is_total or row.harvester or not row.volume for row in same_start):
        return False
    grows = all(
        earlier.last_day < later.last_day and (earlier.volume or 0) <= (later.volume or 0)
        for earlier, later in zip(same_start, same_start[1:])
    )
    return grows and last.last_day > (first.start or 0) + 1


def _differences(series: Sequence[CutRow], problems: list[Problem]) -> list[CutRow]:
    """What a total adds was cut since the row before it, unless it has later days of its own."""
    found: list[CutRow] = []
    total_m3 = 0.0
    for row in sorted(series, key=lambda row: (row.days, row.so_far or 0)):
        if row.volume is None and row.so_far is not None:
            row = replace(row, volume=own_volume(row.so_far, total_m3, row.row, problems))
            if found:
                found[-1], row = _one_after_the_other(found[-1], row)
        total_m3 += row.volume or 0
        found.append(row)
    return found


def _one_after_the_other(earlier: CutRow, later: CutRow) -> tuple[CutRow, CutRow]:
    start, last_day = later.days
    if earlier.end is None and start > (earlier.start or 0):
        return replace(earlier, end=start - 1), later
    if earlier.last_day < last_day and (start <= earlier.last_day or start == last_day):
        return earlier, replace(later, start=earlier.last_day + 1)
    return earlier, later


def _of_several_crews(series: Sequence[CutRow]) -> Iterator[Problem]:
    if len(crews := sorted({row.crew_id for row in series} - {""})) > 1:
        message = tr("The running total is read as the whole site's, for {names} together.", names=listing(crews))
        remedy = tr("If each crew keeps its own, give each row's own volume instead.")
        yield series[-1].row.saying(Severity.WARNING, message, remedy, SO_FAR)


def _unlike_its_total(series: Sequence[CutRow], site_m3: float) -> Iterator[Problem]:
    """The total beside the rows' own volumes may be that of their assortment, or of the whole site."""
    with_total = [row for row in series if row.so_far is not None]
    if not with_total:
        return
    last = max(with_total, key=lambda row: (row.days, row.so_far))
    total_m3 = last.so_far or 0
    volume = sum(row.volume or 0 for row in series if row.days <= last.days)
    if min(abs(total_m3 - volume), abs(total_m3 - site_m3)) > _ROUNDED_M3:
        message = tr(
            "The rows add up to {volume} m³, but their running total is {total} m³. The rows' own volumes count.",
            volume=figure(volume),
            total=figure(total_m3),
        )
        yield last.row.saying(Severity.WARNING, message, tr("Check that no row is missing."), SO_FAR)
