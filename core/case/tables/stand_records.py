"""Records of cutting that name one of the user's stands, where the plan has a block or parts in its place (rule 22)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ...problems import Problem, Severity
from ...text import listing, tr
from ..land import Stand
from ..model import FINISHED_SHARE, CutRecord, Site
from ..parsing.cells import fold
from .names import SiteIds


def _stand(name: str, site: Site) -> Stand:
    return next(stand for stand in site.stands if fold(stand.id) == name)


def as_one_site(name: str, holders: Sequence[Site]) -> Site:
    """The stand of this folded name, with the wood that these sites have of it."""
    volume = sum(_stand(name, site).volume(site.pattern) for site in holders)
    return replace(holders[0], id=_stand(name, holders[0]).id, yields={"": volume})


def by_site_of(
    of_stands: Mapping[str, list[CutRecord]],
    of_sites: Sequence[CutRecord],
    ids: SiteIds,
    sites: Sequence[Site],
    problems: list[Problem],
) -> list[CutRecord]:
    """The stands' records as those of their sites. `of_sites` are the records that name a site itself."""
    named_directly = {record.site: record for record in of_sites}
    by_block: dict[int, dict[str, list[CutRecord]]] = defaultdict(dict)
    found: list[CutRecord] = []
    for name, records in of_stands.items():
        holders = ids.all(name)
        if twice := next((named_directly[at] for at in holders if at in named_directly), None):
            message = tr(
                "This stand is also recorded as {name}, so its wood may be counted twice.", name=sites[twice.site].id
            )
            problems.append(
                records[0].row.saying(Severity.ERROR, message, tr("Name the site in one way only."), "site_id")
            )
        elif len(holders) == 1:
            by_block[holders[0]][name] = records
        else:
            found += _of_parts(name, records, holders, sites, problems)
    for at, block_records in by_block.items():
        found += _of_block(sites[at], block_records)
    return found


def _is_finished(records: Sequence[CutRecord], estimate_m3: float) -> bool:
    if any(record.finished or record.volume is None for record in records):
        return True
    has_ended = all(record.end and record.finished is None for record in records)
    return has_ended and sum(record.volume or 0 for record in records) >= FINISHED_SHARE * estimate_m3


def _of_parts(
    name: str, records: list[CutRecord], holders: list[int], sites: Sequence[Site], problems: list[Problem]
) -> Iterator[CutRecord]:
    """Unless the stand is finished or untouched, nothing tells which of its parts still stand."""
    estimate_m3 = sum(sites[at].volume for at in holders)
    is_untouched = all(record.volume == 0 for record in records)
    if not (is_untouched or _is_finished(records, estimate_m3)):
        message = tr("The stand is divided, and only some of it is cut.")
        remedy = tr("Name the parts that are cut: {names}.", names=listing(sites[at].id for at in holders))
        problems.append(records[0].row.saying(Severity.ERROR, message, remedy, "site_id"))
        return
    for at in holders:
        share = sites[at].volume / estimate_m3 if estimate_m3 else 0.0
        for record in records:
            finished = True if record is records[-1] and not is_untouched else None
            yield replace(record, site=at, volume=record.volume and record.volume * share, finished=finished)


def _of_block(block: Site, by_stand: Mapping[str, list[CutRecord]]) -> list[CutRecord]:
    """The block is finished when all its stands are, and untouched only if none is begun."""
    pattern = next((record.pattern for records in by_stand.values() for record in records if record.pattern), "")
    pattern = block.cut_by(pattern).pattern
    worked, finished_stands = [], 0
    for name, records in by_stand.items():
        estimate_m3 = _stand(name, block).volume(pattern)
        finished_stands += _is_finished(records, estimate_m3)
        for record in records:
            if record.volume != 0:
                worked.append(replace(record, volume=record.volume or estimate_m3, finished=False))
    if not worked:
        return next(iter(by_stand.values()))[:1]
    worked.sort(key=lambda record: record.start or 0)
    return [*worked[:-1], replace(worked[-1], finished=finished_stands == len(block.stands))]
