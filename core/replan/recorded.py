"""The user's records, laid over the entries that the plans stand in with.

A site's or an order's rows replace what the plans had for it, up to the first re-plan after the last of them.
They replace its earlier records too, but for those that ended before the table's first date.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from ..case.model import Case, CutRecord, Site
from ..problems import Problem, Severity
from ..text import amount, iso, percent, tr
from .entries import (
    CUT,
    DELIVERY,
    HAUL,
    RECORDS,
    SUPPLY,
    deliveries,
    entries,
    joined,
    month_of,
    of_kind,
    sites_as_cut,
)
from .jobs import priced_cuts, straight_moves

FINISHED_SHARE = 0.9  # of its estimated volume: a site whose work has ended with so much is finished
_SAME_M3 = 0.01


def too_late(case: Case, day: int) -> Iterator[Problem]:
    """An error for each table that has records of days which are to be planned."""
    cuts = [(max(own.start or 0, own.end or 0), own.row) for own in case.cut_records if own.volume != 0]
    for dated in (cuts, [(own.day, own.row) for own in case.deliveries if own.volume]):
        if dated and (latest := max(dated, key=lambda pair: pair[0]))[0] >= day:
            message = tr("This record reaches {last}, but the plan begins on {day}.", last=iso(latest[0]), day=iso(day))
            remedy = tr("Re-plan from {day} or later, or correct the date.", day=iso(latest[0] + 1))
            yield latest[1].saying(Severity.ERROR, message, remedy)


def recorded_cuts(case: Case, basis: pd.DataFrame, day: int, problems: list[Problem]) -> pd.DataFrame:
    """All the entries of cutting. One with no start says that its site was not cut."""
    known, by_site = of_kind(basis, CUT).copy(), defaultdict(list)
    if not case.cut_records:
        return known
    for record in case.cut_records:
        by_site[record.site].append(record)
    begins = min((record.start for record in case.cut_records if record.start), default=0)
    is_older = (known["source"] == RECORDS) & (known["start"] > 0) & (known["end"] < begins)
    sites, rows, stays = sites_as_cut(case, known), [], is_older | (not case.settings.records_complete)
    for at, records in by_site.items():
        site, own = sites[case.sites[at].id], known[known["origin"] == case.sites[at].id]
        site = site.cut_by(next((record.pattern for record in records if record.pattern), site.pattern))
        spells = [_spell(case, site, record, records, own, day) for record in records]
        last = max(spell["end"] for spell in spells)
        adds_on = is_older[own.index] & all(record.volume for record in records)
        is_finished = _is_finished(site, records, own["volume"][adds_on].sum(), problems)
        for spell in spells:
            spell["finished"] = is_finished and spell["end"] == last
            spell["start"] = spell["start"] or spell["finished"] * last
        stays[own.index] &= (own["source"] != RECORDS) & (own["since"] > last) & (not is_finished)
        stays[own.index] |= adds_on
        known.loc[own.index[adds_on], "finished"] = 0
        volume = sum(spell["volume"] for spell in spells)
        problems += [*_forgotten(records[0].row, own[~adds_on], volume), *_still_not_cut(site, records, own)]
        rows += spells
    new = pd.DataFrame(rows)
    cuts = joined(entries(new, kind=CUT, from_kind="site", source=RECORDS), known[stays])
    if len(unplanned := new.index[new["move_km"].isna()]):
        cuts.loc[unplanned, "move_km"] = straight_moves(case, cuts[cuts["start"] > 0]).reindex(unplanned, fill_value=0)
    return joined(priced_cuts(case, cuts[: len(new)]), cuts[len(new) :])


def _spell(case: Case, site: Site, record: CutRecord, records: list[CutRecord], known: pd.DataFrame, day: int) -> dict:
    """One of the site's `records`. Its `known` entries stand in for a crew that is not named, and for its move."""
    volume = site.volume if record.volume is None else record.volume
    is_work = record.volume != 0 or (record.start is not None and not site.volume)
    start = (record.start or 0) if is_work else 0
    same = known[(known["source"] == RECORDS) & (known["start"] == start) & (abs(known["volume"] - volume) < _SAME_M3)]
    # Work with no end, whose volume is that of the last re-plan, tells nothing of the time since.
    is_old = is_work and len(same) > 0 and not case.settings.records_complete
    crews = set(known["crew_id"])
    crew_id = (record.crew_id or (crews.pop() if len(crews) == 1 else "")) if is_work else ""
    moves = known["move_km"][known["crew_id"] == crew_id]
    is_first = not any(own.crew_id == record.crew_id and 0 < (own.start or 0) < start for own in records)
    return {
        "origin": site.id,
        "crew_id": crew_id,
        "start": start,
        "end": min(record.end or (same["end"].max() if is_old else day), day - 1),
        "volume": volume,
        "pattern": site.pattern,
        "move_km": moves.max() if is_first and len(moves) else None,
    }


def _is_finished(site: Site, records: list[CutRecord], earlier: float, problems: list[Problem]) -> bool:
    """`earlier` are the m³ of older records, to which these add."""
    if any(record.finished or record.volume is None for record in records):
        return True
    volume = earlier + sum(record.volume or 0 for record in records)
    latest = max(records, key=lambda record: record.start or 0)
    if not site.volume:  # such as a corridor over open land
        return latest.start is not None and latest.end is not None and latest.finished is None
    has_ended = all(record.end for record in records) and latest.finished is None
    if volume >= site.volume - _SAME_M3 and not has_ended:
        message = tr(
            "{name} has given all the wood that it was thought to have, so it counts as finished.", name=site.id
        )
        problems.append(latest.row.saying(Severity.WARNING, message, tr("If more is left, raise its volumes.")))
        return True
    if volume and has_ended and volume < FINISHED_SHARE * site.volume:
        message = tr(
            "{name} has given {share} of its estimated volume, so the rest counts as standing.",
            name=site.id,
            share=percent(volume / site.volume),
        )
        problems.append(latest.row.saying(Severity.WARNING, message, tr("Say yes or no under finished."), "finished"))
    return has_ended and volume >= FINISHED_SHARE * site.volume


def _still_not_cut(site: Site, records: list[CutRecord], known: pd.DataFrame) -> Iterator[Problem]:
    """A row that the last re-plan had too may just have been left in the table."""
    was_said = ((known["source"] == RECORDS) & (known["start"] == 0)).any()
    if was_said and known["volume"].sum() > 0 and all(record.volume == 0 for record in records):
        message = tr("It still says that {name} was not cut, though the last plan has cut it since.", name=site.id)
        yield records[0].row.saying(Severity.WARNING, message, tr("If it was cut, replace the row."))


def _forgotten(row: Problem, known: pd.DataFrame, volume: float) -> Iterator[Problem]:
    """`known` are the entries of a site or an order, whose records now give this volume."""
    if (before := known["volume"][known["source"] == RECORDS].sum()) > volume + _SAME_M3:
        message = tr(
            "At the last re-plan its records had {before} m³, and now they have {volume} m³.",
            before=amount(before),
            volume=amount(volume),
        )
        yield row.saying(Severity.WARNING, message, tr("Keep all the year's rows in the table."))


def recorded_hauls(case: Case, basis: pd.DataFrame, problems: list[Problem]) -> pd.DataFrame:
    """All the deliveries and hauls. A haul that a record replaces becomes a supply: its wood's likely source."""
    known = of_kind(basis, DELIVERY, HAUL, SUPPLY)
    if not case.deliveries:
        return known
    rows = [(case.orders[own.order], own) for own in case.deliveries]
    columns = {
        "order_id": [order.id for order, _ in rows],
        "dest": [case.mills[order.mill].id for order, _ in rows],
        "start": [own.day for _, own in rows],
        "volume": [own.volume for _, own in rows],
        "revenue": [own.volume * own.price for _, own in rows],
    }
    new = pd.DataFrame(columns).assign(end=columns["start"], month=month_of(columns["start"]))
    totals = {"start": "min", "end": "max", "volume": "sum", "revenue": "sum"}
    new = new.groupby(["order_id", "dest", "month"], as_index=False).agg(totals)
    last = known["order_id"].map(new.groupby("order_id")["end"].max()).astype(float)
    is_replaced = (known["order_id"] != "") & case.settings.records_complete
    is_replaced |= last.notna() & ((known["source"] == RECORDS) | (known["since"] <= last))
    is_replaced &= ~((known["kind"] == DELIVERY) & (known["source"] == RECORDS) & (known["end"] < new["start"].min()))
    before = dict(list(deliveries(known[is_replaced]).groupby("order_id")))
    now = new.groupby("order_id")["volume"].sum()
    for name, first in {order.id: own for order, own in reversed(rows)}.items():
        if name in before:
            problems.extend(replace(found, field="volume") for found in _forgotten(first.row, before[name], now[name]))
    likely = known[is_replaced & last.notna() & (known["kind"] != DELIVERY)].assign(kind=SUPPLY, revenue=0.0)
    return joined(entries(new, kind=DELIVERY, to_kind="mill", source=RECORDS), likely, known[~is_replaced])
