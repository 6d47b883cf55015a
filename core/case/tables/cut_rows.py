"""The rows of actual_cuts one by one: each one's site, days, volume and status."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ...text import amount, did_you_mean, iso, tr
from ..model import CutRecord, Settings, Site
from ..parsing.cells import fold
from ..parsing.headers import is_remark
from ..parsing.rows import ParsedRows
from ..parsing.statuses import is_not_begun
from ..schema import SO_FAR
from .names import Assortments, Ids, SiteIds

FOREVER = 10**7  # the last day of work that goes on


@dataclass(frozen=True)
class CutRow(CutRecord):
    """A record as it is kept. Its `assortment` is still in the user's own words."""

    name: str = ""  # of the site or the stand, folded
    so_far: float | None = None
    harvester: str = ""  # from whose reports it was read
    shift: str = ""
    other_cells: tuple[str, ...] = ()  # its shift and its unused cells, which may tell it from a row of the same days

    @property
    def last_day(self) -> int:
        return self.end or FOREVER

    @property
    def days(self) -> tuple[int, int]:
        return self.start or 0, self.last_day

    @property
    def wood(self) -> str:
        """Its assortment, in the form in which those are compared."""
        return Assortments.key(self.assortment)


def is_in_the_year(rows: ParsedRows, row: int, day: int | None, field: str, settings: Settings) -> bool:
    """False, with an error, for a day before the plan's first."""
    if (day or settings.start) >= settings.start:
        return True
    message = tr("This lies before the plan's first day, {day}.", day=iso(settings.start))
    rows.error(message, tr("Correct the date, or keep only what was done since then."), row, field)
    return False


def cut_rows(rows: ParsedRows, ids: SiteIds, sites: Sequence[Site], crews: Ids, settings: Settings) -> Iterator[CutRow]:
    """Those that can be read. A harvester's work of an earlier year is left out."""
    _report_unused_dates(rows)
    statuses = rows.column(rows.columns["finished"]) if "finished" in rows.columns else [None] * len(rows)
    other_columns = [rows.column(header) for header in rows.unused_headers() if not is_remark(header)]
    last_years_m3 = 0.0
    for row, values in rows.records(*rows.values):
        cell = dict(zip(rows.values, values))
        site = ids.find(cell["site_id"], rows, row, "site_id")
        crew_id = _crew(rows, row, crews)
        start_field = "date" if cell["date"] and not cell["start"] else "start"
        cell.update(start=cell[start_field], end=cell["end"] or cell["date"])
        if is_not_begun(statuses[row]) and not _as_not_cut(rows, row, cell, statuses[row]):
            continue
        if cell["report_of"] and cell["start"] and cell["end"]:
            if cell["end"] < settings.start:
                last_years_m3 += cell["volume"] or 0
                continue
            cell["start"] = max(cell["start"], settings.start)
        if _is_whole(rows, row, cell) and site is not None:
            _check_pattern(rows, row, sites[site], cell["pattern"])
            if is_in_the_year(rows, row, cell["start"], start_field, settings):
                yield CutRow(
                    site=site,
                    start=cell["start"],
                    end=cell["end"],
                    volume=cell["volume"],
                    crew_id=crew_id,
                    finished=cell["finished"],
                    pattern=cell["pattern"] or "",
                    row=rows.pointer(row),
                    assortment=cell["assortment"] or "",
                    name=fold(cell["site_id"]),
                    so_far=cell[SO_FAR],
                    harvester=cell["report_of"] or "",
                    shift=cell["shift"] or "",
                    other_cells=(cell["shift"] or "", *(str(column[row]) for column in other_columns)),
                )
    if last_years_m3:
        message = tr(
            "{volume} m³ that the harvesters cut before the plan's first day, {day}, are left out.",
            volume=amount(last_years_m3, 1),
            day=iso(settings.start),
        )
        rows.warn(message, tr("If they were cut on this year's sites, lower the volumes of those."))


def _crew(rows: ParsedRows, row: int, crews: Ids) -> str:
    """As the table of crews spells it. A harvester that is called like a crew is that crew."""
    given = rows["crew_id"][row]
    if given and len(crews.rows):
        crew = crews.find(given, rows, row, "crew_id")
    else:
        crew = crews.get(rows["report_of"][row] or "")
    return (given or "") if crew is None else crews.names[crew]


def _report_unused_dates(rows: ParsedRows) -> None:
    for row, (start, end, day) in rows.records("start", "end", "date"):
        if start and end and day and day not in (start, end):
            message = tr("Where a row has a start and an end, those are its days, and its date is not used.")
            rows.warn(message, tr("If the row is one day's work, clear its start and its end."), row, "date")
            return


def _as_not_cut(rows: ParsedRows, row: int, cell: dict[str, Any], status: Any) -> bool:
    """Make the row say that the site was not cut. False, with an error, if it has a volume."""
    if cell["volume"] or cell[SO_FAR]:
        message = tr("“{value}” says that the work is not begun, but the row has a volume.", value=status)
        rows.error(message, tr("Keep only what was really cut: clear the volume, or the status."), row, "finished")
        return False
    cell.update({"start": None, "end": None, "volume": 0.0, "finished": None, SO_FAR: None})
    return True


def _is_whole(rows: ParsedRows, row: int, cell: dict[str, Any]) -> bool:
    """False, with an error, if it lacks its days or its volume."""
    start, end, finished = cell["start"], cell["end"], cell["finished"]
    volume = cell[SO_FAR] if cell["volume"] is None else cell["volume"]
    is_part_of_the_work = cell["assortment"] or cell["shift"] or (cell["date"] and not finished)
    if start is None and volume != 0:
        field = "date" if "date" in rows.columns and "start" not in rows.columns else "start"
        rows.error(tr("The value is missing."), tr("Give the first day of the work."), row, field)
    elif start and end and end < start:
        rows.error(tr("It ends before it starts."), tr("Put the earlier date first."), row, "end")
    elif volume is None and (finished is False or not (end or finished) or is_part_of_the_work):
        rows.error(tr("The value is missing."), tr("Give the volume cut so far."), row, "volume")
    else:
        return True
    return False


def _check_pattern(rows: ParsedRows, row: int, site: Site, pattern: str | None) -> None:
    if pattern and not site.off_map and fold(pattern) not in map(fold, site.patterns):
        remedy = did_you_mean(pattern, site.patterns) + tr("Correct it, or delete it.")
        rows.error(tr("The site has no pattern “{name}”.", name=pattern), remedy, row, "pattern")
