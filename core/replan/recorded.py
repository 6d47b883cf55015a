"""The user's records of cutting and of deliveries, laid over the basis: the year so far as the plans had it.

The records of one site, or of one order, replace two things in the basis:

- What the plans had for it, up to the first re-plan after its last record. Say that its last record is of 20 January,
  and that the year was re-planned on 1 February. The first plan's January goes, and the re-plan's February stays.
- The records that earlier re-plans had of it, since the table is taken to hold those still. But those that ended before
  the table's first date stay, so a user may begin a new table after each re-plan. A running total holds
  those too, so they are taken off it.

With the setting `records_complete`, a table that has rows also replaces the sites or orders that it does not name.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..case.model import FINISHED_SHARE, Case, CutRecord, Site
from ..case.places import MILL, SITE
from ..case.tables.running_totals import DIGITS
from ..problems import Problem, Severity
from ..text import amount, iso, percent, tr
from .cut_costs import priced_cuts
from .entries import (
    CUT,
    DELIVERY,
    HAUL,
    RECORDS,
    SAME_M3,
    SUPPLY,
    deliveries,
    entries,
    joined,
    month_of,
    of_kind,
    sites_as_cut,
    spells,
)
from .jobs import straight_moves


@dataclass
class _RecordedSpell:
    """A record of cutting, with its blanks filled in. The fields are those of an entry."""

    origin: str
    crew_id: str
    start: int  # 0 if the site was not cut
    end: int
    volume: float
    pattern: str
    assortment: str
    move_km: float | None  # None if the basis does not tell
    finished: bool = False  # whether the site was finished by this spell


def last_days_of_records(case: Case) -> tuple[list[tuple[int, Problem]], list[tuple[int, Problem]]]:
    """For the cuts and for the deliveries: the last day of each record of work, with its row."""
    cuts = [(max(cut.start or 0, cut.end or 0), cut.row) for cut in case.cut_records if cut.volume != 0]
    return cuts, [(delivery.day, delivery.row) for delivery in case.deliveries if delivery.volume]


def too_late(case: Case, day: int) -> Iterator[Problem]:
    """An error for each table that has records of `day` or later, since those days are still to be planned."""
    for days_and_rows in filter(None, last_days_of_records(case)):
        last_day, row = max(days_and_rows, key=lambda day_and_row: day_and_row[0])
        if last_day >= day:
            message = tr("This record reaches {last}, but the plan begins on {day}.", last=iso(last_day), day=iso(day))
            remedy = tr("Re-plan from {day} or later, or correct the date.", day=iso(last_day + 1))
            yield row.saying(Severity.ERROR, message, remedy)


def recorded_cuts(case: Case, basis: pd.DataFrame, day: int, problems: list[Problem]) -> pd.DataFrame:
    """All the CUT entries before `day`: one for each record, and those of the basis that stay."""
    known = of_kind(basis, CUT).copy()
    if not case.cut_records:
        return known
    table_begins = min((record.start for record in case.cut_records if record.start), default=0)
    stays = _recorded_before(known, table_begins) | (not case.settings.records_complete)  # on sites with no record

    new_spells = []
    for site, records in _records_by_site(case, known):
        known_here = known[known["origin"] == site.id]
        is_added_to, records = _added_to(records, known_here, table_begins)
        earlier = known_here[is_added_to]
        is_finished = _is_finished(site, records, earlier["volume"].sum(), problems)
        site_spells = _spells(case, site, records, known_here, set(earlier["crew_id"]), day)
        last_day = max(spell.end for spell in site_spells)
        if is_finished:
            _finish(site_spells, last_day)
        new_spells += site_spells

        is_planned_later = (known_here["source"] != RECORDS) & (known_here["since"] > last_day)
        stays[known_here.index] &= is_planned_later & (not is_finished)
        stays[known_here.index] |= is_added_to
        known.loc[known_here.index[is_added_to], "finished"] = 0  # the work has gone on since

        problems += _lost_records(records[0].row, known_here[~is_added_to], sum(spell.volume for spell in site_spells))
        problems += _still_not_cut(site, records, known_here[~is_added_to])
    return _priced_and_joined(case, new_spells, known[stays])


def _records_by_site(case: Case, known: pd.DataFrame) -> Iterator[tuple[Site, list[CutRecord]]]:
    """Each site has the bucking pattern that its records name, or else that of its `known` cuts."""
    records_by_row = defaultdict(list)
    for record in case.cut_records:
        records_by_row[record.site].append(record)
    sites = sites_as_cut(case, known)
    for row, records in records_by_row.items():
        site = sites[case.sites[row].id]
        pattern = next((record.pattern for record in records if record.pattern), site.pattern)
        yield site.cut_by(pattern), records


def _recorded_before(cuts: pd.DataFrame, day: int) -> pd.Series:
    return (cuts["source"] == RECORDS) & (cuts["start"] > 0) & (cuts["end"] < day)


def _added_to(records: list[CutRecord], known: pd.DataFrame, table_begins: int) -> tuple[pd.Series, list[CutRecord]]:
    """Which of a site's `known` cuts its records add to, and the records without the wood that those have.

    They add to the records from before the table, unless they speak of the whole site: all of it, or none.
    """
    none_of_them = pd.Series(False, known.index)
    is_not_cut = not any(record.volume or record.finished for record in records)
    if is_not_cut or any(record.volume is None for record in records):
        return none_of_them, records
    if all(record.is_total for record in records):
        table_begins = min(record.start or 0 for record in records)
    is_earlier = _recorded_before(known, table_begins)
    new_records = _less_earlier_wood(records, known[is_earlier])
    return (none_of_them, records) if new_records is None else (is_earlier, new_records)


def _less_earlier_wood(records: list[CutRecord], earlier: pd.DataFrame) -> list[CutRecord] | None:
    """The running totals less the `earlier` records. None if they have too little wood to hold those."""
    totalled = {record.assortment for record in records if record.is_total}
    if not totalled:
        return records
    if "" in totalled:
        to_take = {"": earlier["volume"].sum()}
    else:
        to_take = earlier[earlier["assortment"].isin({"", *totalled})].groupby("assortment")["volume"].sum().to_dict()
    found = []
    for record in sorted(records, key=lambda record: record.start or 0):
        if record.is_total and record.volume and record.assortment in to_take:
            taken = min(record.volume, to_take[record.assortment])
            to_take[record.assortment] -= taken
            record = replace(record, volume=record.volume - taken)
        found.append(record)
    return None if sum(to_take.values()) > SAME_M3 else found


def _spells(
    case: Case, site: Site, records: list[CutRecord], known: pd.DataFrame, crews_here: set[str], day: int
) -> list[_RecordedSpell]:
    """What the site's records leave blank is taken from its `known` cuts. The `crews_here` have come to it already."""
    only_crew = _only_crew(known)
    moves_to_come = known[~known["crew_id"].isin(crews_here)].groupby("crew_id")["move_km"].max().to_dict()
    found = []
    for record in sorted(records, key=lambda record: record.start or 0):
        volume = site.volume if record.volume is None else record.volume
        # The volume 0 says that the site was not cut, unless it is dated and the site has no wood to give.
        is_work = record.volume != 0 or (record.start is not None and not site.volume)
        if is_work:
            start = record.start or 0
            crew_id = record.crew_id or only_crew
            end = record.end or _end_of_open_record(case, known, start, volume, day)
        else:
            start = 0
            crew_id = ""
            end = record.end or day
        move_km = moves_to_come.pop(crew_id, None)
        end = min(end, day - 1)
        found.append(_RecordedSpell(site.id, crew_id, start, end, volume, site.pattern, record.assortment, move_km))
    return found


def _only_crew(cuts: pd.DataFrame) -> str:
    """Blank if the cuts have several crews, or none."""
    crew_ids: set[str] = set(cuts["crew_id"])
    return crew_ids.pop() if len(crew_ids) == 1 else ""


def _end_of_open_record(case: Case, known: pd.DataFrame, start: int, volume: float, day: int) -> int:
    """Work with no end goes on up to the day.

    But a row that is just as it was at the last re-plan tells nothing of the time since, so it ends where it did then.
    """
    is_same = (known["source"] == RECORDS) & (known["start"] == start) & (abs(known["volume"] - volume) < SAME_M3)
    if is_same.any() and not case.settings.records_complete:
        return int(known["end"][is_same].max())
    return day


def _is_finished(site: Site, records: list[CutRecord], earlier_m3: float, problems: list[Problem]) -> bool:
    """Whether nothing is left to cut on the site. `earlier_m3` are those of older records, to which these add."""
    if any(record.finished or record.volume is None for record in records):
        return True
    latest = max(records, key=lambda record: record.start or 0)
    is_paused = any(record.finished is False for record in records if record.start == latest.start)
    if not site.volume:  # such as a corridor over open land
        return latest.start is not None and latest.end is not None and not is_paused

    volume = earlier_m3 + sum(record.volume or 0 for record in records)
    has_ended = all(record.end for record in records) and not is_paused
    if volume >= site.volume - SAME_M3 and not has_ended:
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


def _finish(site_spells: list[_RecordedSpell], last_day: int) -> None:
    """Marks the spells that end on the site's last day. Each needs a start, or it would say that nothing was cut."""
    for spell in site_spells:
        if spell.end == last_day:
            spell.finished = True
            spell.start = spell.start or last_day


def _priced_and_joined(case: Case, new_spells: list[_RecordedSpell], staying: pd.DataFrame) -> pd.DataFrame:
    """The new spells as entries with their costs, and then the `staying` cuts, which keep the costs that they have."""
    new = pd.DataFrame([vars(spell) for spell in new_spells])
    cuts = joined(entries(new, kind=CUT, from_kind=SITE, source=RECORDS), staying)
    without_move = new.index[new["move_km"].isna()]
    if len(without_move):
        moves_km = straight_moves(case, _in_turn(spells(cuts)))
        cuts.loc[without_move, "move_km"] = moves_km.reindex(without_move, fill_value=0)
    return joined(priced_cuts(case, cuts[: len(new)]), cuts[len(new) :])


def _in_turn(cuts: pd.DataFrame) -> pd.DataFrame:
    """With their turns in place of their starts. Within a day, a crew ends one site before it goes to the next."""
    arrived = cuts.groupby(["crew_id", "origin"])["start"].transform("min")
    return cuts.assign(arrived=arrived).sort_values(["start", "arrived", "origin"]).assign(start=np.arange(len(cuts)))


def _still_not_cut(site: Site, records: list[CutRecord], known: pd.DataFrame) -> Iterator[Problem]:
    """A row that says "not cut", as it did at the last re-plan, may just have been left in the table."""
    was_said_before = ((known["source"] == RECORDS) & (known["start"] == 0)).any()
    if was_said_before and known["volume"].sum() > 0 and all(record.volume == 0 for record in records):
        message = tr("It still says that {name} was not cut, though the last plan has cut it since.", name=site.id)
        yield records[0].row.saying(Severity.WARNING, message, tr("If it was cut, replace the row."))


def _lost_records(row: Problem, replaced: pd.DataFrame, m3_now: float) -> Iterator[Problem]:
    """A warning if the records of a site or an order have less wood than the older ones that they have `replaced`."""
    m3_before = replaced["volume"][replaced["source"] == RECORDS].sum()
    if m3_before > m3_now + SAME_M3:
        message = tr(
            "At the last re-plan its records had {before} m³, and now they have {volume} m³.",
            before=amount(m3_before),
            volume=amount(m3_now),
        )
        yield row.saying(Severity.WARNING, message, tr("Keep all the year's rows in the table."))


def recorded_hauls(case: Case, basis: pd.DataFrame, problems: list[Problem]) -> pd.DataFrame:
    """All the DELIVERY, HAUL and SUPPLY entries: the recorded deliveries, and those of the basis that stay.

    A record does not say where its wood came from. So a planned haul that it replaces becomes a SUPPLY, with no
    revenue, and the balance draws on that first.
    """
    known = of_kind(basis, DELIVERY, HAUL, SUPPLY)
    if not case.deliveries:
        return known
    new = _monthly_deliveries(case)
    last_recorded = known["order_id"].map(new.groupby("order_id")["end"].max()).astype(float)  # of the entry's order
    has_records = last_recorded.notna()
    is_old_record = known["source"] == RECORDS
    is_old_delivery = is_old_record & (known["kind"] == DELIVERY)
    new, is_before_table = _less_earlier_deliveries(case, new, known[is_old_delivery])
    is_before_table = is_before_table.reindex(known.index, fill_value=False)

    is_replaced = has_records & (is_old_record | (known["since"] <= last_recorded))
    if case.settings.records_complete:
        is_replaced |= known["order_id"] != ""
    is_replaced &= ~is_before_table

    problems += _lost_deliveries(case, deliveries(known[is_replaced]), new)
    likely_supplies = known[is_replaced & has_records & (known["kind"] != DELIVERY)].assign(kind=SUPPLY, revenue=0.0)
    return joined(new, likely_supplies, known[~is_replaced])


def _monthly_deliveries(case: Case) -> pd.DataFrame:
    """The records as one entry for each order and month."""
    orders = [case.orders[delivery.order] for delivery in case.deliveries]
    days = [delivery.day for delivery in case.deliveries]
    columns = {
        "order_id": [order.id for order in orders],
        "dest": [case.mills[order.mill].id for order in orders],
        "month": month_of(days),
        "start": days,
        "end": days,
        "volume": [delivery.volume for delivery in case.deliveries],
        "revenue": [delivery.volume * delivery.price for delivery in case.deliveries],
    }
    by_month = pd.DataFrame(columns).groupby(["order_id", "dest", "month"], as_index=False)
    totals = by_month.agg({"start": "min", "end": "max", "volume": "sum", "revenue": "sum"})
    totals["volume"] = totals["volume"].round(DIGITS) + 0.0  # a month whose wood was all returned has just 0
    return entries(totals, kind=DELIVERY, to_kind=MILL, source=RECORDS)


def _less_earlier_deliveries(case: Case, new: pd.DataFrame, older: pd.DataFrame) -> tuple[pd.DataFrame, pd.Series]:
    """The `new` deliveries less what running totals hold of the `older` records, and which of those they add to."""
    new = new.copy()
    is_added_to = older["end"] < new["start"].min()
    for order_id in {case.orders[delivery.order].id for delivery in case.deliveries if delivery.is_total}:
        first = new["start"][new["order_id"] == order_id].idxmin()
        is_own = older["order_id"] == order_id
        is_earlier = is_own & (older["end"] < new["start"][first])
        earlier_m3, total_m3 = older["volume"][is_earlier].sum(), new["volume"][first]
        holds_them = 0 < earlier_m3 <= total_m3 + SAME_M3 and total_m3 > 0
        is_added_to[is_own] = is_earlier & holds_them
        if holds_them:
            new.loc[first, ["volume", "revenue"]] *= max(1 - earlier_m3 / total_m3, 0)
    return new, is_added_to


def _lost_deliveries(case: Case, replaced: pd.DataFrame, new: pd.DataFrame) -> Iterator[Problem]:
    """Each warning points at its order's first row in the table."""
    replaced_by_order = dict(list(replaced.groupby("order_id")))
    m3_now = new.groupby("order_id")["volume"].sum()
    first_rows = {case.orders[delivery.order].id: delivery.row for delivery in reversed(case.deliveries)}
    for order_id, row in first_rows.items():
        if order_id in replaced_by_order:
            for problem in _lost_records(row, replaced_by_order[order_id], m3_now[order_id]):
                yield replace(problem, field="volume")
