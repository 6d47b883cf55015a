"""Seeded tiny cases that mix rules 18 to 22, the limits and forwarding; and their exhaustive search, with no geometry.

Ground is a set of *cells* (column, row), each 100 m wide and 50 m tall, north of one straight road. A stand lies in
one column. Two cells adjoin if they share an edge or a corner. The plan runs from 29 December to 3 January.
"""

import itertools
import math
import random
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property

import shapely
from cases import case, crew, line, order

FIRST_DAY, DAYS, NEW_YEAR = date(2026, 12, 29), 6, 3
WEST, SOUTH, WIDTH, HEIGHT, ROWS, CELL_HA = 1000, 100, 100, 50, 8, 0.5
TALL = 2  # the column of the one stand that may be over SPLIT_HA
PRICE, RIPE_AGE, GREENUP_YEARS, SPLIT_HA, STREAM_M, KM_A_DAY = 50, 80, 3, 2.5, 150, 400
RULES = [
    "conditions", "stream", "reserve", "nest", "past_cuts", "greenup_years", "max_opening_ha", "blocks", "split_ha",
    "pinned", "max_volume", "max_standing", "max_ha", "during", "forward_m3km", "forward_effort_km",
]  # fmt: skip


def strip(column, south, hectares):
    return frozenset((column, row) for row in range(2 * south, 2 * (south + hectares)))


def box(cells):
    (west, south), (east, north) = min(cells), max(cells)
    return shapely.box(
        WEST + WIDTH * west, SOUTH + HEIGHT * south, WEST + WIDTH * (east + 1), SOUTH + HEIGHT * (north + 1)
    )


def adjoin(these, those):
    return any(abs(a - c) <= 1 and abs(b - d) <= 1 for a, b in these for c, d in those)


def span(days):
    return "/".join(str(FIRST_DAY + timedelta(day)) for day in (days[0], days[-1]))


@dataclass(frozen=True)
class Strip:
    """A stand. Its amounts are for each cell."""

    name: str
    cells: frozenset
    method: str
    logs: float
    standing: float
    cost_fixed: int
    age: int | None
    lease: str
    block: str | None = None


@dataclass(frozen=True)
class Unit:
    """A site: stands, each with the cells that the site holds of it."""

    held: tuple
    is_pinned: bool

    @cached_property
    def cells(self):
        return frozenset().union(*(cells for _, cells in self.held))

    @property
    def method(self):
        return self.held[0][0].method

    @cached_property
    def haul_km(self):
        return (WEST + WIDTH * (sum(column for column, _ in self.cells) / len(self.cells) + 0.5)) / 1000

    @cached_property
    def forward_km(self):
        return (SOUTH + HEIGHT * (sum(row for _, row in self.cells) / len(self.cells) + 0.5)) / 1000

    def amount(self, measure="max_volume", lease=None):
        return sum(
            len(cells) * {"max_volume": stand.logs, "max_standing": stand.standing, "max_ha": CELL_HA}[measure]
            for stand, cells in self.held
            if lease in (None, stand.lease)
        )


@dataclass(frozen=True)
class TinyLaw:
    """A field that is named in RULES is None when its rule is not used."""

    stands: tuple
    named: bool
    outputs: tuple
    ordered: int
    neighbours: bool
    conditions: bool | None
    stream: str | None  # the method that it bars, or "all". It takes the northernmost 100 m
    reserve: frozenset | None
    nest: tuple | None  # its cells, and its closed days
    past_cuts: tuple | None  # of cells, year and method
    inventory_year: int | None
    greenup_years: int | None
    max_opening_ha: float | None
    blocks: bool | None
    split_ha: float | None
    pinned: str | None
    max_volume: tuple | None  # the most, and the lease
    max_standing: tuple | None
    max_ha: tuple | None
    during: range | None  # the days of the limit on standing volume, and of that on area
    forward_m3km: float | None
    forward_effort_km: float | None

    def without(self, rule):
        return replace(self, **{rule: None})

    def limits(self):
        days = {"max_volume": None, "max_standing": self.during, "max_ha": self.during}
        return [(measure, *getattr(self, measure), days[measure]) for measure in days if getattr(self, measure)]

    def case(self):
        settings = {
            "start": str(FIRST_DAY),
            "end": str(FIRST_DAY + timedelta(DAYS - 1)),
            "schedule": self.named,
            "neighbours": self.neighbours,
            "inventory_date": self.inventory_year and f"{self.inventory_year}-01-01",
        }
        for name in ("greenup_years", "max_opening_ha", "split_ha", "forward_m3km", "forward_effort_km"):
            settings[name] = getattr(self, name)
        return case(
            {name: value for name, value in settings.items() if value is not None},
            sites=[self._site_row(stand) for stand in self.stands],
            orders=[order(self.ordered, PRICE)],
            crews=[crew(f"C{number}", daily) for number, daily in enumerate(self.outputs)],
            conditions=self.conditions and [{"name": "ripe", "field": "age", "min": RIPE_AGE}],
            zones=list(self._zone_rows()),
            past_cuts=[{"shape": box(cells), "date": year, "method": way} for cells, year, way in self.past_cuts or ()],
            limits=[
                {measure: most, "lease": lease, "during": days and span(days)}
                for measure, most, lease, days in self.limits()
            ],
            pins=self.pinned and [{"site_id": self.pinned, "cut": "yes"}],
        )

    def _site_row(self, stand):
        return {
            "site_id": stand.name,
            "shape": box(stand.cells),
            "method": stand.method,
            "v_pine": stand.logs * len(stand.cells),
            "standing_m3": stand.standing * len(stand.cells),
            "cost_fixed": stand.cost_fixed,
            "age": stand.age,
            "lease": stand.lease,
            "block": self.blocks and stand.block,
        }

    def _zone_rows(self):
        if self.stream:
            y = SOUTH + HEIGHT * (ROWS - 2) + STREAM_M
            methods = None if self.stream == "all" else self.stream
            yield line((0, y), (5000, y), name="stream", buffer_m=STREAM_M, methods=methods)
        if self.reserve:
            yield {"shape": box(self.reserve), "name": "reserve"}
        if self.nest:
            yield {"shape": box(self.nest[0]), "name": "nest", "closed": span(self.nest[1])}

    def _left(self, stand):
        """Rules 19 and 20: the cells of the stand that may be cut."""
        left = stand.cells - (self.reserve or set())
        if self.stream in ("all", stand.method):
            left = frozenset(cell for cell in left if cell[1] < ROWS - 2)
        return left.difference(
            *(cells for cells, year, _ in self.past_cuts or () if year >= (self.inventory_year or 0))
        )

    def units(self):
        """Rules 18 and 22, and the pin."""
        groups, block = [], []
        for stand in self.stands:
            left = sorted(self._left(stand))
            is_unripe = self.conditions and (stand.age or 0) < RIPE_AGE
            if is_unripe or not left:
                groups += [[(stand, frozenset(left) or stand.cells)]] if stand.name == self.pinned else []
            elif self.blocks and stand.block:
                block.append((stand, frozenset(left)))
            elif self.split_ha and len(left) * CELL_HA > self.split_ha:
                half = len(left) // 2
                groups += [[(stand, frozenset(left[:half]))], [(stand, frozenset(left[half:]))]]
            else:
                groups.append([(stand, frozenset(left))])
        return [
            Unit(tuple(held), any(stand.name == self.pinned for stand, _ in held)) for held in (*groups, block) if held
        ]

    def _open_cuts(self, day=0):
        year = (FIRST_DAY + timedelta(day)).year
        past = self.past_cuts if self.past_cuts and self.greenup_years else ()
        return [cells for cells, cut, method in past if method == "clear" and year <= cut + self.greenup_years]

    def _closed_days(self, unit):
        """A pin overrules a rule that alone closes every day; or both, if they only do so together."""
        by_rule = [set(self.nest[1]) if self.nest and self.nest[0] & unit.cells else set()]
        if unit.method == "clear" and self.neighbours and not self.max_opening_ha:
            by_rule += [{day for day in range(DAYS) if any(adjoin(unit.cells, cut) for cut in self._open_cuts(day))}]
        closed = set().union(*(days for days in by_rule if not (unit.is_pinned and len(days) == DAYS)))
        return set() if unit.is_pinned and len(closed) == DAYS else closed

    def _may_stand_together(self, units):
        """Rule 5, or rule 21."""
        clear = [unit for unit in units if unit.method == "clear"]
        if not self.max_opening_ha:
            return not (self.neighbours and any(adjoin(a.cells, b.cells) for a, b in itertools.combinations(clear, 2)))
        open_ground = [*(unit.cells for unit in clear), *self._open_cuts()]
        for unit in clear:
            opening = unit.cells
            for _ in open_ground:
                opening = opening.union(*(cells for cells in open_ground if adjoin(opening, cells)))
            if len(opening) * CELL_HA > self.max_opening_ha and not unit.is_pinned:
                return False
        return True

    def _work(self, unit):
        return unit.amount() * (1 + (self.forward_effort_km or 0) * unit.forward_km)

    def _periods(self):
        edges = {0, NEW_YEAR, DAYS}
        edges |= {edge for *_, days in self.limits() if days for edge in (days.start, days.stop)}
        return [range(*pair) for pair in itertools.pairwise(sorted(edges))]

    def _fits(self, jobs):
        """Rule 4, for pairs of a unit and its days."""

        def within(days, amount):
            return sum(amount(unit) * len(set(own) & set(days)) / len(own) for unit, own in jobs)

        for measure, most, lease, days in self.limits():
            if within(days or range(DAYS), lambda unit, terms=(measure, lease): unit.amount(*terms)) > most:
                return False
        return all(within(days, self._work) <= len(days) * sum(self.outputs) for days in self._periods())

    def _is_too_much(self, units):
        """Whatever the dates. This only spares the search for them."""
        for measure, most, lease, days in self.limits():
            if not days and sum(unit.amount(measure, lease) for unit in units) > most:
                return True
        if self.named:
            return sum(math.ceil(self._work(unit) / self.outputs[0]) for unit in units) > DAYS
        return sum(map(self._work, units)) > DAYS * sum(self.outputs)

    def _is_lawful(self, units):
        return not self._is_too_much(units) and self._may_stand_together(units) and self._has_dates(units)

    def _has_dates(self, units, jobs=()):
        """Tries every start of each unit; and for the one named crew, every order of them too."""
        if not units:
            return True
        for unit in units if self.named else units[:1]:
            days = self._work(unit) * len(self.outputs) / sum(self.outputs)
            free = 0
            if self.named and jobs:
                days += abs(unit.haul_km - jobs[-1][0].haul_km) / KM_A_DAY
                free = jobs[-1][1].stop
            closed, others = self._closed_days(unit), [other for other in units if other is not unit]
            for start in range(free, DAYS - math.ceil(days) + 1):
                more = (*jobs, (unit, range(start, start + math.ceil(days))))
                if closed.isdisjoint(more[-1][1]) and self._fits(more) and self._has_dates(others, more):
                    return True
        return False

    def _profit(self, units):
        """The one order takes the nearest wood first. No date changes this."""
        profit, wanted = 0, self.ordered
        for unit in sorted(units, key=lambda unit: unit.haul_km):
            sold = min(wanted, unit.amount())
            wanted -= sold
            profit += sold * (PRICE - unit.haul_km) - sum(stand.cost_fixed for stand, _ in unit.held)
            profit -= (self.forward_m3km or 0) * unit.forward_km * unit.amount()
        return profit

    def best(self):
        """The most profit; None if the pin cannot be kept."""
        options = [[[unit]] if unit.is_pinned else [[], [unit]] for unit in self.units()]
        choices = sorted((sum(choice, []) for choice in itertools.product(*options)), key=self._profit, reverse=True)
        return next(map(self._profit, filter(self._is_lawful, choices)), None)


def _stand(rng, column):
    hectares = 4 if column == TALL else rng.choice([1, 2, 2])
    logs = round(rng.uniform(4, 12), 2)
    return Strip(
        name=f"S{column}",
        cells=strip(column, rng.randint(0, 4 - hectares), hectares),
        method=rng.choice(["clear"] * 5 + ["thinning"]),
        logs=logs,
        standing=round(logs * rng.uniform(1.1, 1.8), 2),
        cost_fixed=rng.randint(0, 400),
        age=rng.choice([None, 60, RIPE_AGE, RIPE_AGE, 90, 90, 120, 120]),
        lease=rng.choice(["L1", "L1", "L2"]),
    )


def tiny_law(seed, named=False):
    rng = random.Random(seed)

    def maybe(chance, value):
        return value if rng.random() < chance else None

    def square(columns):
        """It does not cut the tall stand in two, so that there is one compact way to divide what is left of that."""
        column = rng.choice(columns)
        return strip(column, rng.choice([0, 3] if column == TALL else range(4)), 1)

    def days():
        first = rng.randrange(DAYS - 1)
        return range(first, min(first + rng.randint(2, 5), DAYS))

    def limit(most):
        lease = maybe(0.3, rng.choice(stands).lease)
        return round(most * rng.uniform(0.2, 1), 1) + 0.033, lease

    stands = [_stand(rng, column) for column in (0, 1, TALL, 3, 4, rng.choice([5, 7]))]
    one, other = rng.sample([number for number in range(len(stands)) if number != TALL], 2)
    for number in (one, other):
        stands[number] = replace(stands[number], block="B", method=stands[one].method)
    west, south = rng.randrange(3), rng.randrange(3)
    nest = frozenset().union(*(strip(column, south, 2) for column in range(west, west + 3)))
    past = [
        (square(range(-1, 7)), rng.choice([2022, 2023, 2023, 2025]), maybe(0.2, "thinning") or "clear")
        for _ in range(3)
    ]
    return TinyLaw(
        stands=tuple(stands),
        named=named,
        outputs=(rng.uniform(25, 70),) if named else (rng.uniform(12, 40), rng.uniform(12, 40)),
        ordered=rng.choice([90, 1000, 1000]),
        neighbours=rng.random() < 0.8,
        conditions=maybe(0.4, True),
        stream=maybe(0.5, rng.choice(["all", "clear", "thinning"])),
        reserve=maybe(0.6, square(range(5))),
        nest=maybe(0.7, (nest, days())),
        past_cuts=maybe(0.8, tuple(past)),
        inventory_year=maybe(0.4, 2024),
        greenup_years=maybe(0.85, GREENUP_YEARS),
        max_opening_ha=maybe(0.55, rng.choice([2, 3, 4, 5, 6])),
        blocks=maybe(0.5, True),
        split_ha=maybe(0.6, SPLIT_HA),
        pinned=maybe(0.3, rng.choice(stands[:TALL] + stands[TALL + 1 :]).name),
        max_volume=maybe(0.35, limit(130)),
        max_standing=maybe(0.5, limit(130)),
        max_ha=maybe(0.5, limit(5)),
        during=maybe(0.6, days()),
        forward_m3km=maybe(0.5, rng.choice([20, 120])),
        forward_effort_km=maybe(0.5, rng.choice([1, 4])),
    )
