"""How much of a plan stays when it is mended for a seeded breakdown, a shortfall of wood, or three large pins."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import cycle, islice
from pathlib import Path

import numpy as np
import pandas as pd

from ..core import pipeline
from ..core.case.build import build_case
from ..core.case.model import Case
from ..core.case.parsing.dates import Span
from ..core.case.raw import RawTable
from ..core.case.reading.folder import read_tables
from ..core.files.columns import to_days
from ..core.plan.tables import Plan
from ..core.problems import errors_in
from ..core.text import iso
from .bench import Bench
from .figures import SPREAD, Rows
from .pins import NEAR_DAYS

CASES = ("working-198", "ochiai-company")
EVENTS, SECONDS = 20, 60
_FIRST_DAYS = (45, 240)  # into the plan, between which an event comes
_AWAY_DAYS = (28, 90)
_YIELD = 0.85  # of the estimate, in a shortfall
_LARGEST = 10  # sites, of which one is pinned
_SHIFTS = (-60, -30, 30, 60)  # days


@dataclass(frozen=True)
class Event:
    kind: str
    touched: set[str]  # the sites that it bears on directly
    freeze: int | None = None
    tables: Mapping[str, RawTable] = field(default_factory=dict)
    away: Mapping[str, Span] = field(default_factory=dict)  # by crew

    def case(self, path: Path, **settings: object) -> Case:
        freeze = {"freeze": iso(self.freeze)} if self.freeze else {}
        case = build_case({**read_tables(path)[0], **self.tables}, {**freeze, **settings})
        crews = [
            replace(crew, away=tuple(sorted([*crew.away, self.away[crew.id]]))) if crew.id in self.away else crew
            for crew in case.crews
        ]
        return replace(case, crews=crews)


def _table(name: str, rows: pd.DataFrame) -> dict[str, RawTable]:
    return {name: RawTable(name, list(rows), rows.to_numpy().tolist(), list(range(1, len(rows) + 1)))}


def _breakdown(plan: Plan, rng: np.random.Generator) -> Event:
    """It is re-planned halfway through the crew's absence."""
    jobs, days = plan["plan_crews"], int(rng.integers(*_AWAY_DAYS))
    first = plan.day("start") + int(rng.integers(*_FIRST_DAYS))
    lost = jobs[(to_days(jobs["end"]) >= first) & (to_days(jobs["start"]) < first + days)]
    crew = str(rng.choice(lost["crew_id"].unique()))
    touched = set(lost["site_id"][lost["crew_id"] == crew])
    return Event("breakdown", touched, first + days // 2, away={crew: (first, first + days - 1)})


def _shortfall(plan: Plan, rng: np.random.Generator) -> Event:
    """Each finished site gave less than its estimate."""
    day, sites = plan.day("start") + int(rng.integers(*_FIRST_DAYS)), plan["plan_sites"].query("selected == 1")
    done = sites[(to_days(sites["end"]) < day) & (sites["volume"] > 0)]
    dates = {end: done[end].dt.strftime("%Y-%m-%d") for end in ("start", "end")}
    records = pd.DataFrame({"site_id": done["site_id"], **dates, "volume": _YIELD * done["volume"], "finished": "yes"})
    return Event("shortfall", set(), day, _table("actual_cuts", records))


def _large_pins(plan: Plan, rng: np.random.Generator) -> Event:
    """One of the largest sites must be cut, one must not, and one gets other dates."""
    stands = plan["plan_sites"].query("method != 'infrastructure' and barred != 1").sort_values("volume")
    added = rng.choice(stands.query("selected == 0")["site_id"][-_LARGEST:])
    dropped, moved = stands.query("selected == 1")[-_LARGEST:].sample(2, random_state=rng).itertuples()
    shift = pd.Timedelta(days=int(rng.choice(_SHIFTS)))
    rows = [
        [str(added), "yes", None, None],
        [dropped.site_id, "no", None, None],
        [moved.site_id, "yes", f"{moved.start + shift:%Y-%m-%d}", f"{moved.end + shift:%Y-%m-%d}"],
    ]
    pins = pd.DataFrame(rows, columns=["site_id", "cut", "start", "end"], dtype=object)
    return Event("pins", set(pins["site_id"]), tables=_table("pins", pins))


def events(path: Path, plan: Plan) -> Iterator[Event]:
    """Each kind in turn. One in which Check data finds an error is drawn again."""
    rng = np.random.default_rng(0)
    kinds: list[Callable[[Plan, np.random.Generator], Event]] = [_breakdown, _shortfall, _large_pins]
    for kind in cycle(kinds):
        event = kind(plan, rng)
        while errors_in(pipeline.check(event.case(path), plan)):
            event = kind(plan, rng)
        yield event


def moved_share(first: Plan, mended: Plan, touched: set[str]) -> float:
    """Of the unfinished sites that are not touched: those dropped, moved by over three days, or given another crew."""
    before = first["plan_sites"].query("selected == 1").set_index("site_id")
    before = before[(to_days(before["end"]) >= mended.day("start")) & ~before.index.isin(touched)]
    after = mended["plan_sites"].set_index("site_id").loc[before.index]
    stays = ((after["start"] - before["start"]).dt.days.abs() <= NEAR_DAYS) & (after["crews"] == before["crews"])
    return float(1 - stays.mean())


def still(bench: Bench) -> Rows:
    """Each mended plan against a free one, whose changes cost nothing. The loss is a share of the profit to come."""
    yield "case", "event", "others moved, %", "loss against a free plan, %", "crews named"
    seconds = bench.limit(SECONDS)
    for name in filter(bench.can_run, CASES):
        path, figures = bench.cases[name], []
        first = pipeline.solve(Event("", set()).case(path, time_limit=SECONDS))
        for event in islice(events(path, first), EVENTS):
            mended = pipeline.solve(event.case(path, time_limit=seconds), first)
            free = pipeline.solve(event.case(path, time_limit=seconds, change_cost=0), first)
            best = np.nanmax([free.profit, mended.number("free_profit")])
            figures.append((100 * moved_share(first, mended, event.touched), 100 * (1 - mended.profit / best)))
            yield name, event.kind, *(f"{value:.2f}" for value in figures[-1]), str("season_profit" in mended.summary)
        for title, summed in SPREAD:
            yield name, title, *(f"{value:.2f}" for value in summed(figures, axis=0)), ""
