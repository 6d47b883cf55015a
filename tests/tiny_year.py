"""Seeded tiny cases that mix rules 12 to 16 with the others, and an exhaustive search that shares no code with them.

The plan runs from 28 January to 2 February, in three periods of two days. All places lie on one straight road.
"""

import itertools
import math
from datetime import date, timedelta
from functools import cache

import numpy as np
from cases import case, crew, order, point, site, truck
from scipy.optimize import linprog

SITES, DAYS, PERIODS, MONTHS = 3, 6, 3, ({0, 1}, {2})
MILLS, YARD, SPEED, PAYLOAD, STANDING_HOURS, WALK_KM, TOLERANCE = {"M": 0, "N": 12}, 5, 10, 10, 0.5, 2, 0.05


def day(number):
    return str(date(2027, 1, 28) + timedelta(number))


class TinyYear:
    def __init__(self, seed, named=False):
        rng = np.random.default_rng(seed)

        def one_of(*values):
            return values[rng.integers(len(values))]

        self.named = named
        self.km = sorted(rng.choice(np.arange(1, 12), SITES, replace=False).tolist())
        self.patterns = [rng.integers(1, 11 if named else 25, (one_of(1, 2), 2)) for _ in self.km]
        self.effort = [one_of(1, 1, 0.5, 1.5) for _ in self.km]
        self.cost = rng.integers(0, 300 if named else 700, SITES).tolist()
        self.last = [one_of(5, 5, 3) for _ in self.km]
        self.has_corridor = one_of(False, False, True)  # the first site, which the second needs
        self.outputs = rng.integers(10, 20, 2).tolist() if named else [int(rng.integers(14, 30))]
        self.prices = [one_of(0, 2), one_of(0, 6)]
        self.move_cost, self.move_cost_km = one_of(0, 60, 200), one_of(0, 15)
        self.limit, self.room, self.surplus = int(rng.integers(40, 130)), one_of(0, 8, 20), one_of(-3, 0, 4)
        self.warm_from = one_of(0, 1, 3)
        self.keeping = [(one_of(0, 2, 2, 4), one_of(0, 1, 3)) for _ in "ab"]
        self.opening = one_of(0, 9)  # of a, at the last site's roadside
        self.truck_hours, self.hire = one_of(1, 2, 4), one_of(None, None, 40, 200)
        self.orders = [
            {
                "mill": one_of(*MILLS),
                "sorts": one_of({0}, {1}, {0, 1}),
                "periods": periods,
                "volume": int(rng.integers(8, 50)),
                "price": int(rng.integers(20, 90)),
                "priority": 0 if named else one_of(0, 0, 0, 1),
                "steady": one_of(None, 0.0, 0.3) if 2 in periods else None,
                "fine": one_of(0, 10, 40),
            }
            for periods in ({1, 2}, {0, 1, 2}, one_of({0}, {2}, {0, 1}, {0, 1, 2}))
        ]
        self.asked = sum(own["volume"] for own in self.orders if own["priority"])
        self._write_the_flow_program()
        self.flows = cache(self._flows)

    def case(self):
        sites = [
            site(f"S{n}", 1000 * km, {}, cost_fixed=self.cost[n], effort=self.effort[n])
            | {"windows": f"{day(0)}/{day(self.last[n])}"}
            for n, km in enumerate(self.km)
        ]
        if self.has_corridor:
            sites[0]["method"], sites[1]["needs"] = "road", "S0"
        yields = [
            {"site_id": f"S{n}", "pattern": f"P{p}", "assortment": sort, "volume": int(volume)}
            for n, own in enumerate(self.patterns)
            for p, wood in enumerate(own)
            for sort, volume in zip("ab", wood)
        ]
        orders = [
            order(own["volume"], own["price"], mill_id=own["mill"], priority=own["priority"])
            | {"assortment": ";".join("ab"[s] for s in own["sorts"]), "steady": own["steady"], "short_m3": own["fine"]}
            | {"start": day(2 * min(own["periods"])), "end": day(2 * max(own["periods"]) + 1)}
            for own in self.orders
        ]
        settings = {
            **{"start": day(0), "end": day(DAYS - 1), "schedule": self.named, "speed": SPEED},
            **{"surplus_price": self.surplus, "priority_tolerance": TOLERANCE},
            **{"warm": f"{day(self.warm_from)}/{day(99)}", "hire_hour": self.hire, "truck_use": 0.5},
            **{"load_min": 40 * STANDING_HOURS, "unload_min": 20 * STANDING_HOURS},
            **{"move_cost": self.move_cost, "move_cost_km": self.move_cost_km, "walk_km": WALK_KM},
        }
        return case(
            settings,
            sites=sites,
            yields=yields,
            orders=orders,
            assortments=[{"assortment": s, "wait_days": w, "loss_m3day": x} for s, (w, x) in zip("ab", self.keeping)],
            opening=[{"site_id": "S2", "assortment": "a", "volume": self.opening}] if self.opening else None,
            limits=[{"max_volume": self.limit}],
            mills=[point(1000 * km, mill_id=name) for name, km in MILLS.items()],
            storages=[point(1000 * YARD, storage_id="Y", capacity=self.room, cost_m3=2)],
            trucks=[truck(payload=PAYLOAD, hours_day=2 * self.truck_hours, days_week=7)],
            crews=[crew(f"C{n}", daily, cost_m3=self.prices[n], **point(0)) for n, daily in enumerate(self.outputs)],
        )

    def _ways(self):
        """A way is a source of wood, an order, its legs as (period, km), and what it earns above the surplus."""
        for (n, sort, cut), (o, own) in itertools.product(np.ndindex(SITES, 2, PERIODS), enumerate(self.orders)):
            for leaves, arrives in itertools.combinations_with_replacement(range(cut, PERIODS), 2):
                waited = sum(at >= self.warm_from for at in range(2 * cut, 2 * leaves))
                most, loss = self.keeping[sort]
                if waited > most or sort not in own["sorts"] or arrives not in own["periods"]:
                    continue
                gain, mill = own["price"] - self.surplus - waited * loss, MILLS[own["mill"]]
                legs = [(leaves, abs(self.km[n] - YARD)), (arrives, abs(YARD - mill))]
                yield (n, sort, cut), o, legs, gain - 2 - sum(km for _, km in legs)
                if leaves == arrives:
                    yield (n, sort, cut), o, [(leaves, abs(self.km[n] - mill))], gain - abs(self.km[n] - mill)

    def _fits_a_shift(self, km):
        """Rule 7. Our truck has no garage, and a hired one takes any haul."""
        return self.hire is not None or 2 * km / SPEED + STANDING_HOURS <= 2 * self.truck_hours

    def _write_the_flow_program(self):
        """A row is its use by each way, its limit, and the price of overdrawing it, if it can be."""
        ways = [way for way in self._ways() if all(self._fits_a_shift(km) for _, km in way[2])]
        sources, orders, legs, gains = zip(*ways)
        rows = [([own == source for own in sources], 0, None) for source in np.ndindex(SITES, 2, PERIODS)]
        for o, own in enumerate(self.orders):
            rows.append((np.equal(orders, o), own["volume"], None))
            for month in MONTHS if own["steady"] is not None else ():
                share = own["volume"] * len(month & own["periods"]) / len(own["periods"])
                arriving = np.equal(orders, o) * [float(way[-1][0] in month) for way in legs]
                rows += [(arriving, (1 + own["steady"]) * share, None)]
                rows += [(-arriving, -(1 - own["steady"]) * share, own["fine"])]
        for period in range(PERIODS):
            rows.append(([way[0][0] <= period < way[-1][0] for way in legs], self.room, None))
            hours = [sum(2 * km / SPEED + STANDING_HOURS for at, km in way if at == period) / PAYLOAD for way in legs]
            rows.append((hours, 2 * self.truck_hours, self.hire))
        for_priority = np.array([self.orders[o]["priority"] for o in orders], float)
        rows.append((-for_priority, 0, None))
        soft = [at for at, (*_, price) in enumerate(rows) if price is not None]
        self._matrix = np.hstack([np.array([use for use, *_ in rows], float), -np.eye(len(rows))[:, soft]])
        self._limits = np.array([limit for _, limit, _ in rows], float)
        self._goals = {
            "profit": np.r_[gains, [-rows[at][2] for at in soft]],
            "priority": np.r_[for_priority, np.zeros(len(soft))],
        }

    def _flows(self, supply, target, goal):
        limits = self._limits.copy()
        limits[: len(supply)], limits[-1] = supply, 1e-7 - target
        best = linprog(-self._goals[goal], self._matrix, limits)
        return -math.inf if best.status else -best.fun

    def work(self, n, pattern):
        return self.patterns[n][pattern].sum() * self.effort[n]

    def harvest(self, cuts):
        """The supply and the fixed earnings of (pattern, start, days) for some sites; None if they break a rule."""
        supply, work = np.zeros((SITES, 2, PERIODS)), np.zeros(PERIODS)
        for n, (pattern, start, days) in cuts.items():
            if start + days - 1 > self.last[n]:
                return None
            part = np.bincount(np.arange(start, start + days) // 2, minlength=PERIODS) / days
            supply[n] = np.outer(self.patterns[n][pattern], part)
            work += self.work(n, pattern) * part
        if self.has_corridor and 1 in cuts and (0 not in cuts or cuts[1][1] < sum(cuts[0][1:])):
            return None
        if supply.sum() > self.limit + 1e-9 or (work > 2 * sum(self.outputs) + 1e-9).any():
            return None
        supply[2, 0, 0] += self.opening
        return tuple(supply.ravel()), self.surplus * supply.sum() - sum(self.cost[n] for n in cuts)

    def best(self):
        """Without named crews: the priority's target, and the profit."""
        options = []
        for n, own in enumerate(self.patterns):
            days = [min(math.ceil(self.work(n, p) / self.outputs[0]), self.last[n] + 1) for p in range(len(own))]
            options.append([None, *((p, start, d) for p, d in enumerate(days) for start in range(DAYS))])
        plans = ({n: cut for n, cut in enumerate(cuts) if cut} for cuts in itertools.product(*options))
        harvests, target = set(map(self.harvest, plans)) - {None}, 0
        if self.asked:
            most = max(self.flows(supply, 0, "priority") for supply, _ in harvests)
            target = self.asked if most > self.asked - 1e-6 else most * (1 - TOLERANCE)
        return target, max(fixed + self.flows(supply, target, "profit") for supply, fixed in harvests)

    def _routes(self, number, at=0, free=0, left=frozenset(range(SITES))):
        """Each way in which a crew can go on from a place and a day: its cuts, and what it costs."""
        yield {}, 0
        for n, start in itertools.product(left, range(free, DAYS)):
            km = abs(self.km[n] - at)
            for pattern, wood in enumerate(self.patterns[n]):
                days = math.ceil(self.work(n, pattern) / self.outputs[number] + km / SPEED / 10 - 1e-9)
                cost = self.prices[number] * wood.sum() + (self.move_cost + self.move_cost_km * km) * (km > WALK_KM)
                if start + days - 1 <= self.last[n]:
                    for cuts, more in self._routes(number, self.km[n], start + days, left - {n}):
                        yield {n: (pattern, start, days), **cuts}, cost + more

    def best_roster(self):
        cheapest = {}
        for mine, my_cost in self._routes(0):
            for theirs, their_cost in self._routes(1, left=frozenset(range(SITES)) - set(mine)):
                cuts = frozenset({**mine, **theirs}.items())
                cheapest[cuts] = min(cheapest.get(cuts, math.inf), my_cost + their_cost)
        harvests = ((self.harvest(dict(cuts)), cost) for cuts, cost in cheapest.items())
        return max(found[1] - cost + self.flows(found[0], 0, "profit") for found, cost in harvests if found)
