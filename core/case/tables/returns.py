"""Negative volumes in the records: wood that a mill sent back, or a correction of an earlier row."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...problems import Problem, Severity
from ...text import figure, tr
from ..model import Delivery
from .cut_rows import CutRow
from .running_totals import DIGITS


def _nearest_first(days: Sequence[int], day: int) -> list[int]:
    """The positions of the days up to `day`, the latest first; and then those of the later ones."""
    return sorted(range(len(days)), key=lambda at: (days[at] > day, abs(days[at] - day)))


def _take(
    volume: float, left: list[float], turns: Sequence[int], row: Problem, problems: list[Problem]
) -> dict[int, float]:
    """Takes `volume` from what is `left` at these positions in turn. Gives the m³ taken, by position."""
    taken = {}
    lacking = volume
    for at in turns:
        if (part := min(left[at], lacking)) > 0:
            taken[at] = part
            left[at] = round(left[at] - part, DIGITS)
            lacking = round(lacking - part, DIGITS)
    if lacking > 0:
        message = tr(
            "It takes back {volume} m³, but the rows that it could correct have only {most} m³.",
            volume=figure(volume),
            most=figure(volume - lacking),
        )
        problems.append(row.saying(Severity.ERROR, message, tr("Keep all the year's rows in the table."), "volume"))
    return taken


def corrected_cuts(rows: list[CutRow], problems: list[Problem]) -> list[CutRow]:
    """One site's rows, with each negative one taken off those of its assortment. It is left with the volume 0."""
    left = [max(row.volume or 0, 0) for row in rows]
    for row in rows:
        if row.volume and row.volume < 0:
            _take(-row.volume, left, _corrected_by(row, rows), row.row, problems)
    return [row if row.volume in (None, m3) else replace(row, volume=m3) for row, m3 in zip(rows, left)]


def _corrected_by(correction: CutRow, rows: Sequence[CutRow]) -> list[int]:
    """The positions of the rows that it may correct. Its own crew's come first, and of those one that it cancels."""

    def unlikeness(at: int) -> tuple[bool, bool]:
        cancels = rows[at].days == correction.days and rows[at].volume == -(correction.volume or 0)
        return rows[at].crew_id != correction.crew_id, not cancels

    turns = _nearest_first([row.start or 0 for row in rows], correction.start or 0)
    return sorted((at for at in turns if rows[at].wood == correction.wood), key=unlikeness)


def less_returns(deliveries: list[Delivery], priced: set[Problem], problems: list[Problem]) -> list[Delivery]:
    """One order's rows, with each return moved to the day of the delivery that it undoes, so that no month is negative.

    It also gets that delivery's price, unless its row is among the `priced`.
    """
    kept = [delivery for delivery in deliveries if delivery.volume >= 0]
    left = [delivery.volume for delivery in kept]
    days = [delivery.day for delivery in kept]
    returns = []
    for returned in sorted(deliveries, key=lambda delivery: delivery.day):
        if returned.volume < 0:
            turns = _nearest_first(days, returned.day)
            for at, m3 in _take(-returned.volume, left, turns, returned.row, problems).items():
                price = returned.price if returned.row in priced else kept[at].price
                returns.append(replace(returned, day=days[at], volume=-m3, price=price))
    return kept + returns
