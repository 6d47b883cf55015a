"""The ways in which records of cutting can contradict each other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...problems import Problem, Severity
from ...text import amount, iso, tr
from ..model import CutRecord, Site
from ..parsing.cells import fold
from .cut_rows import FOREVER, CutRow
from .running_totals import grouped

_ODD_SHARE = 1.5  # of a site's estimated volume; more is probably a slip


def _overlap(first: CutRecord, second: CutRecord) -> bool:
    """Whether they share days, given that `second` starts no earlier.

    One may end on the day that the next begins, as a day shift does before a night shift.
    """
    start = second.start or 0
    if first.start == start and (second.end or FOREVER) != start + 1:
        return True
    return (first.end or FOREVER) > start


def clashes_on(site: Site, rows: list[CutRow]) -> Iterator[Problem]:
    """`rows` are in the order of their days."""
    worked = [row for row in rows if row.volume != 0]
    whole = next((row for row in worked if row.volume is None), None)
    if whole and len(worked) > 1:
        other = worked[0] if whole is not worked[0] else worked[1]
        message = tr("The site also has {row}, and one of the two stands for all its wood.", row=other.row.feature)
        yield whole.row.saying(Severity.ERROR, message, tr("Give each row its own volume."), "volume")
    else:
        yield from _work_after_the_end(worked)
        yield from _counted_twice([row for row in worked if not row.harvester])
        yield from _also_in_reports(site, worked)
    for row in rows:
        if row.volume == 0 and row.start is None and worked:
            message = tr("It says that the site was not cut, but {row} says that it was.", row=worked[0].row.feature)
            yield row.row.saying(Severity.ERROR, message, tr("Keep one of them."), "volume")
    if len({fold(row.pattern) for row in rows if row.pattern}) > 1:
        message = tr("The site's rows name different patterns.")
        yield rows[-1].row.saying(Severity.ERROR, message, tr("Keep one of them."), "pattern")
    if (volume := sum(row.volume or 0 for row in rows)) > _ODD_SHARE * site.volume and not site.off_map:
        message = tr(
            "{volume} m³ were cut on {name}, which was thought to have {estimate} m³.",
            volume=amount(volume),
            name=site.id,
            estimate=amount(site.volume),
        )
        yield rows[-1].row.saying(Severity.WARNING, message, tr("Check the volumes."), "volume")


def _work_after_the_end(worked: Sequence[CutRow]) -> Iterator[Problem]:
    end = next((row for row in worked if row.finished), None)
    if end and (later := next((row for row in worked if (row.start or 0) > end.last_day), None)):
        message = tr("By {row}, the site was finished before this.", row=end.row.feature)
        yield later.row.saying(Severity.ERROR, message, tr("Correct one of the two rows."), "start")


def _also_in_reports(site: Site, worked: Sequence[CutRow]) -> Iterator[Problem]:
    typed = [row for row in worked if not row.harvester]
    if typed and len(typed) < len(worked):
        message = tr("The harvesters' reports also have wood from {name}, and both count.", name=site.id)
        yield typed[0].row.saying(Severity.WARNING, message, tr("Check that no wood is counted twice."), "volume")


def _counted_twice(worked: Sequence[CutRow]) -> Iterator[Problem]:
    """Rows of one crew that share days and wood. A row with no assortment has the wood of them all."""
    doubts: list[Problem] = []
    longest: dict[str, dict[str, CutRow]] = defaultdict(dict)  # by crew and wood: the row that ends last
    for alike in grouped(worked, lambda row: (row.crew_id, row.wood, row.days)):
        row = alike[0]
        of_crew = longest[row.crew_id]
        rivals = (other for wood, other in of_crew.items() if wood == row.wood or not (wood and row.wood))
        for other in rivals:
            if _overlap(other, row) and not (row.is_total and other.wood == row.wood):
                yield _overlapping(other, row)
                break
        if row.last_day >= of_crew.get(row.wood, row).last_day:
            of_crew[row.wood] = row
        if len(alike) > 1 and not row.is_total:
            doubts += _of_the_same_days(alike)
    yield from (doubt for doubt in doubts if doubt.severity is Severity.ERROR)
    yield from [doubt for doubt in doubts if doubt.severity is Severity.WARNING][:1]


def _of_the_same_days(alike: Sequence[CutRow]) -> Iterator[Problem]:
    """One day's rows are its shifts, and add up. Those of a longer time do if another column tells them apart."""
    if alike[0].start == alike[0].end:
        for first, *copies in grouped(alike, lambda row: (row.volume, row.other_cells)):
            if copies:
                message = tr("It repeats {row}, and both count.", row=first.row.feature)
                yield copies[0].row.saying(Severity.WARNING, message, tr("Delete the row if it is a copy."))
    elif twins := [rows for rows in grouped(alike, lambda row: row.other_cells) if len(rows) > 1]:
        yield _overlapping(twins[0][0], twins[0][1])
    elif len({row.shift for row in alike}) < len(alike):
        message = tr("It has the same days as {row}, and both count.", row=alike[0].row.feature)
        yield alike[1].row.saying(Severity.WARNING, message, tr("If it corrects that row, keep only the newer one."))


def _overlapping(first: CutRow, second: CutRow) -> Problem:
    message = tr("Its days overlap those of {row}, so the same wood may be counted twice.", row=first.row.feature)
    remedy = tr("Give each row its own days, shift or assortment. Put a running total in the field volume_so_far.")
    return second.row.saying(Severity.ERROR, message, remedy, "start")


def crews_in_two_places(records: Sequence[CutRecord], sites: Sequence[Site]) -> Iterator[Problem]:
    """One warning for each crew and pair of sites."""
    worked = [record for record in records if record.crew_id and record.volume != 0]
    worked.sort(key=lambda record: (record.start or 0, record.end or FOREVER))
    for of_crew in grouped(worked, lambda record: record.crew_id):
        told = set()
        for first, second in zip(of_crew, of_crew[1:]):
            pair = frozenset((first.site, second.site))
            if len(pair) > 1 and pair not in told and (first.end or FOREVER) > (second.start or 0):
                told.add(pair)
                message = tr(
                    "On {day}, crew {crew} is on both {first} and {second}.",
                    day=iso(second.start or 0),
                    crew=first.crew_id,
                    first=sites[first.site].id,
                    second=sites[second.site].id,
                )
                yield second.row.saying(Severity.WARNING, message, tr("Check the dates."), "start")
