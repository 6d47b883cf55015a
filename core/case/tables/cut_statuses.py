"""One status for a site, where each of its rows may have its own."""

from __future__ import annotations

from dataclasses import replace

from ...problems import Problem, Severity
from ...text import percent, tr
from ..model import FINISHED_SHARE, Site
from .cut_rows import CutRow


def without_idle_days(rows: list[CutRow]) -> list[CutRow]:
    """Where a site was worked, a row with no wood only passes its status to the last work before it.

    `rows` are in the order of their days. One that says that the site was not cut at all stays, to be refused.
    """
    worked = [row for row in rows if row.volume != 0]
    if not worked:
        return rows
    denials = []
    for idle in (row for row in rows if row.volume == 0):
        earlier = [at for at, row in enumerate(worked) if (row.start or 0) <= idle.last_day]
        if idle.start is None and idle.finished is None:
            denials.append(idle)
        elif idle.finished is not None and earlier:
            worked[earlier[-1]] = replace(worked[earlier[-1]], finished=idle.finished)
    return denials + worked


def with_last_status(site: Site, rows: list[CutRow], problems: list[Problem]) -> list[CutRow]:
    """The last status holds, since an earlier "done" may speak only of its own day. On one day, "open" is the last."""
    stated = [row for row in rows if row.finished is not None]
    if not stated:
        return rows
    last = max(stated, key=lambda row: (row.last_day, not row.finished))

    def is_overruled(row: CutRow) -> bool:
        return bool(row.finished) and (not last.finished or row.last_day < last.last_day)

    if not any(map(is_overruled, stated)):
        return rows
    volume = sum(row.volume or 0 for row in rows)
    if not last.finished:
        message = tr("Other rows of {name} say done, but this one says open, so it is not finished.", name=site.id)
        problems.append(last.row.saying(Severity.WARNING, message, tr("If it is finished, say done here."), "finished"))
    elif volume < FINISHED_SHARE * site.volume:
        message = tr(
            "Several rows of {name} say done, so it counts as finished, with {share} of its estimated volume.",
            name=site.id,
            share=percent(volume / site.volume),
        )
        remedy = tr("If only those days' work is done, say open in its last row.")
        problems.append(last.row.saying(Severity.WARNING, message, remedy, "finished"))
    return [replace(row, finished=None) if is_overruled(row) else row for row in rows]
