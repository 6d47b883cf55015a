"""Seeded tiny cases and their exhaustive search, written here from the rules with no code of the planner's.

All places lie on one straight road, so a distance is a difference of coordinates.
"""

import itertools
import math
from functools import cache

import numpy as np
from cases import case, crew, order, point, site
from scipy.optimize import linprog

DAYS, SPLIT, TOLERANCE = 6, 3, 0.05  # 13 to 18 January: two periods of three days
MILLS, YARD, SPEED = {"M": 0, "N": 12}, 5, 1


class Tiny:
    def __init__(self, seed, named=False):
        rng = np.random.default_rng(seed)
        self.named, count = named, 3 if named else 4
        self.km = sorted(rng.choice(np.arange(1, 12), count, replace=False).tolist())
        self.touching = rng.random() < 0.5
        if self.touching:
            self.km[-1] = self.km[-2] + 0.1
        self.wood = rng.integers(0, 30, (count, 2)) + (1, 0)
        self.cost = rng.integers(0, 1200, count).tolist()
        self.first = rng.choice([0, 0, 2], count).tolist()
        self.needs = {1: [0] * (rng.random() < 0.6), 2: [n for n in (0, 1) if rng.random() < 0.3 and not named]}
        self.corridors = {n for own in self.needs.values() for n in own}
        self.must = [rng.random() < 0.12 for _ in range(count)]
        self.outputs = rng.integers(8, 26, 2).tolist() if named else [int(rng.integers(12, 30))]
        self.limit, self.room, self.surplus = (
            int(rng.integers(50, 130)),
            int(rng.integers(0, 30)),
            int(rng.integers(-5, 5)),
        )
        self.lag = int(rng.integers(0, 2))
        self.orders = [
            (
                rng.choice(list(MILLS)),
                [{0}, {1}, {0, 1}][rng.integers(3)],
                [{0}, {1}, {0, 1}][rng.integers(3)],
                int(rng.integers(5, 50)),
                int(rng.integers(20, 90)),
                0 if named else int(rng.choice([0, 0, 1, 2])),
            )
            for _ in range(4)
        ]
        self.levels = sorted({o[5] for o in self.orders} - {0}, reverse=True)
        self.flows = cache(self._flows)

    def case(self):
        sites = [
            site(
                f"S{n}",
                1000 * km,
                dict(zip(("a", "b"), self.wood[n].tolist())),
                cost_fixed=self.cost[n],
                mandatory=self.must[n],
                earliest=f"2027-01-{13 + self.first[n]}",
                needs=";".join(f"S{c}" for c in self.needs.get(n, ())),
                method="road" if n in self.corridors else "clear",
            )
            for n, km in enumerate(self.km)
        ]
        orders = [
            order(
                volume,
                price,
                mill_id=str(mill),
                assortment=";".join("ab"[s] for s in sorts),
                priority=priority,
                start=f"2027-01-{13 + 3 * min(periods)}",
                end=f"2027-01-{15 + 3 * max(periods)}",
            )
            for mill, sorts, periods, volume, price, priority in self.orders
        ]
        settings = {
            "start": "2027-01-13",
            "end": "2027-01-18",
            "surplus_price": self.surplus,
            "road_lag_days": self.lag,
            "priority_tolerance": TOLERANCE,
            "schedule": self.named,
            "speed": SPEED,
        }
        return case(
            settings,
            sites=sites,
            orders=orders,
            limits=[{"max_volume": self.limit}],
            mills=[point(1000 * km, mill_id=name) for name, km in MILLS.items()],
            storages=[point(1000 * YARD, storage_id="Y", capacity=self.room, cost_m3=2)],
            crews=[crew(f"C{n}", daily, **(point(0) if self.named else {})) for n, daily in enumerate(self.outputs)],
        )

    def shares(self, spans):
        """For each site the part cut in each period, if the (start, days) spans obey the rules; else None."""
        cut = [span is not None for span in spans]
        last, before = len(spans) - 1, len(spans) - 2
        if self.touching and cut[last] and cut[before] and not {last, before} & self.corridors:
            return None
        if any(must and not c for must, c in zip(self.must, cut)) or self.wood.sum(axis=1) @ cut > self.limit:
            return None
        if any(
            cut[n] and (not cut[c] or spans[n][0] < sum(spans[c]) + self.lag) for n in self.needs for c in self.needs[n]
        ):
            return None
        early = [span and min(max(SPLIT - span[0], 0), span[1]) / span[1] for span in spans]
        shares = tuple((0, 0) if part is None else (part, 1 - part) for part in early)
        return shares if (self.wood.sum(axis=1) @ shares <= SPLIT * sum(self.outputs) + 1e-9).all() else None

    def _flows(self, shares, targets, level):
        """The best profit, or volume of a level, with earlier levels at their targets; None if they cannot be."""
        ways = [
            (n, s, t, o, later, via)
            for n, s, t in np.ndindex(len(shares), 2, 2)
            if shares[n][t]
            for o in range(4)
            for later, via in ((t, False), (t, True), (1, True))
            if s in self.orders[o][1] and later in self.orders[o][2]
        ]
        gain = [
            self.orders[o][4]
            - self.surplus
            - (
                abs(self.km[n] - YARD) + 2 + abs(YARD - MILLS[self.orders[o][0]])
                if via
                else abs(self.km[n] - MILLS[self.orders[o][0]])
            )
            for n, _, _, o, _, via in ways
        ]
        rows = [
            ([way[:3] == (n, s, t) for way in ways], self.wood[n, s] * shares[n][t])
            for n, s, t in np.ndindex(len(shares), 2, 2)
        ]
        rows += [([way[3] == o for way in ways], self.orders[o][3]) for o in range(4)]
        rows.append(([way[4] > way[2] for way in ways], self.room))
        rows += [
            ([-(self.orders[way[3]][5] == p) for way in ways], 1e-7 - target) for p, target in zip(self.levels, targets)
        ]
        goal = gain if level is None else [self.orders[way[3]][5] == level for way in ways]
        best = linprog(-np.array([*goal, 0], float), [[*row, 0] for row, _ in rows], [most for _, most in rows])
        fixed = sum(self.surplus * self.wood[n].sum() - self.cost[n] for n, own in enumerate(shares) if any(own))
        return None if best.status else -best.fun + (fixed if level is None else 0)

    def best(self, targets=None):
        """Rules 1 to 10: the targets and the profit. None if there is no plan."""
        days = [
            min(math.ceil(wood.sum() / np.mean(self.outputs)), DAYS - first)
            for wood, first in zip(self.wood, self.first)
        ]
        options = [[None, *((start, d) for start in range(first, DAYS - d + 1))] for d, first in zip(days, self.first)]
        harvests = {self.shares(spans) for spans in itertools.product(*options)} - {None}

        def most(targets, level):
            return max(value for shares in harvests if (value := self.flows(shares, targets, level)) is not None)

        if harvests and targets is None:
            targets = ()
            for level in self.levels:
                volume, full = most(targets, level), sum(o[3] for o in self.orders if o[5] == level)
                targets += (full if volume > full - 1e-6 else volume * (1 - TOLERANCE),)
        return (targets, most(targets, None)) if harvests else None

    def best_roster(self):
        """Rule 11: the most profit, then the fewest kilometres."""
        found = []
        for plan in itertools.product([None, *itertools.product((0, 1), range(DAYS))], repeat=len(self.km)):
            spans, km = [None] * len(plan), 0
            for number, daily in enumerate(self.outputs):
                at, free = 0, 0
                for start, n in sorted((job[1], n) for n, job in enumerate(plan) if job and job[0] == number):
                    move = abs(self.km[n] - at)
                    spans[n] = start, math.ceil(self.wood[n].sum() / daily + move / SPEED / 10 - 1e-9)
                    km += move if start >= max(free, self.first[n]) and sum(spans[n]) <= DAYS else math.inf
                    at, free = self.km[n], sum(spans[n])
            if km < math.inf and (shares := self.shares(spans)):
                found.append((round(self.flows(shares, (), None), 4), -km))
        return max(found, default=None)
