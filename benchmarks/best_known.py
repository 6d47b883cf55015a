"""The best plan known for each mixed case, with the default settings. best_known.csv holds its figures."""

from __future__ import annotations

import csv
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

FILE = Path(__file__).with_name("best_known.csv")
_SAME_M3 = 0.05  # a plan's summary rounds its volumes


class Record(NamedTuple):
    profit: float
    priority_m3: tuple[float, ...]  # from the highest priority down
    limit_s: float  # of the run that found it

    def priority_lead(self, other: Record, targets: Sequence[float]) -> float:
        """Its m³ over the other's, at the first priority where they differ. Wood beyond a target does not count."""
        for ours, theirs, target in zip(self.priority_m3, other.priority_m3, targets):
            lead = min(ours, target) - min(theirs, target)
            if abs(lead) > _SAME_M3:
                return lead
        return 0.0

    def beats(self, other: Record, targets: Sequence[float]) -> bool:
        """Rule 10."""
        lead = self.priority_lead(other, targets)
        return lead > 0 if lead else self.profit > other.profit


def read(file: Path = FILE) -> dict[int, Record]:
    """By seed."""
    with file.open(newline="", encoding="utf-8") as stream:
        return {
            int(row["seed"]): Record(
                float(row["profit"]), tuple(map(float, row["priority_m3"].split())), float(row["limit_s"])
            )
            for row in csv.DictReader(stream)
        }


def offer(seed: int, record: Record, targets: Sequence[float], file: Path = FILE) -> None:
    """The file takes the record if it is the seed's first, or beats the one there."""
    records = read(file)
    if seed in records and not record.beats(records[seed], targets):
        return
    records[seed] = record
    lines = ["seed,profit,priority_m3,limit_s"]
    for number, (profit, priority_m3, limit_s) in sorted(records.items()):
        lines.append(f"{number},{profit:.2f},{' '.join(f'{m3:.2f}' for m3 in priority_m3)},{limit_s:g}")
    file.write_text("\n".join(lines) + "\n", encoding="utf-8")
