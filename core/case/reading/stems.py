"""The stems of many harvesters' reports, each once.

A machine may send only its new stems, or all those of the workplace again, and a file may be copied under another
name. So a stem is known by its machine and by the machine's own key for it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from ..parsing.dates import Span
from .stanford import HarvesterReport, Stem

_APART_DEGREES = 0.002  # 100 to 200 m


@dataclass
class _Sighting:
    stem: Stem  # as the newest report has it
    created: str  # of that report
    first_reported: int  # the day of the first report that had it; 0 if none has a day


def _is_another_tree(first: Stem, second: Stem) -> bool:
    """A machine whose computer was replaced may use its keys again."""
    if first.day and second.day and abs(first.day - second.day) > 1:  # an office's program may change the time zone
        return True
    if first.lon_lat and second.lon_lat:
        return any(abs(one - other) > _APART_DEGREES for one, other in zip(first.lon_lat, second.lon_lat))
    return False


class StemRegister:
    def __init__(self) -> None:
        self.repeated = 0  # stems that were in it already when a report was added
        self._sightings: dict[tuple[str, str], list[_Sighting]] = defaultdict(list)
        self._report_days: dict[tuple[str, str], set[int]] = defaultdict(set)  # by workplace

    def add(self, report: HarvesterReport) -> None:
        for stem in report.stems:
            reported = stem.workplace.reported or 0
            self._report_days[stem.workplace.identity].add(reported)
            namesakes = self._sightings[stem.workplace.machine_key, stem.key]
            known = next((other for other in namesakes if not _is_another_tree(other.stem, stem)), None)
            if known is None:
                namesakes.append(_Sighting(stem, report.created, reported))
                continue
            self.repeated += 1
            older, newer = (known.stem, stem) if report.created > known.created else (stem, known.stem)
            known.stem = newer._replace(day=newer.day or older.day, lon_lat=newer.lon_lat or older.lon_lat)
            known.created = max(known.created, report.created)
            known.first_reported = min(known.first_reported, reported)

    def stems(self) -> Iterator[tuple[Stem, Span]]:
        """Each with its days. One with no date was cut between the first report that has it and the one before."""
        for namesakes in self._sightings.values():
            for sighting in namesakes:
                stem, last = sighting.stem, sighting.first_reported
                if stem.day:
                    yield stem, (stem.day, stem.day)
                else:
                    earlier = (day for day in self._report_days[stem.workplace.identity] if 0 < day < last)
                    first = max(earlier, default=stem.workplace.began or last)
                    yield stem, (min(first, last), last)
