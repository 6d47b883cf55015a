"""Tiny seeded weeks against every way of driving them, each timed by a MIP of its own."""

from functools import cache
from itertools import combinations, combinations_with_replacement, pairwise, permutations

import numpy as np
import pytest
from cases import more_seeds, order, point
from hauling import site, trips, truck
from pytest import approx
from scipy.optimize import Bounds, LinearConstraint, milp

LOADING, UNLOADING, REST, DRIVING = 30, 20, 30, 120
DAY, DAYS, FAR = 1440, 5, 20_000
FIRST = 7  # of January, a Thursday
WEEKDAYS = ["Th", "Fr", "Sa", "Su", "Mo"]
HOURS = {  # and the hours of those five days in which such a mill is open
    "Mo-Fr 07:00-12:00": [(7, 12), (31, 36), (103, 108)],
    "Mo-Sa 08:00-10:00,13:00-15:00": [(24 * day + at, 24 * day + at + 2) for day in (0, 1, 2, 4) for at in (8, 13)],
    "Th-Fr 22:00-03:00": [(22, 27), (46, 51)],
    "Fr 04:00-20:00; Su 00:00-02:00": [(28, 44), (72, 74)],
}


def january(day):
    return f"2027-01-{FIRST + day:02}"


class Week:
    """Places are kilometres along one road. Each load is a site with a wood of its own, for one of two mills."""

    def __init__(self, seed):
        rng = np.random.default_rng(seed)
        places = rng.permutation(80).tolist()
        self.holiday = rng.choice([-1, -1, 1, 4])
        self.mills = [(places.pop(), str(rng.choice(list(HOURS)))) for _ in range(2)]
        self.loads = [
            (places.pop(), rng.integers(2), first, min(first + rng.integers(1, 4), DAYS - 1))
            for first in rng.choice([0, 0, 0, 1], rng.integers(3, 5))
        ]
        self.trucks = [
            (places.pop(), rng.integers(5, 9), *rng.integers(1, 4, 2), 50 * rng.integers(4), shifts, days)
            for shifts, days in ((2, [[0], [1, 4]][rng.integers(2)]), (1, [[0, 1], [1, 2]][rng.integers(2)]))
        ]
        self.duties = [
            (number, day)
            for number, (*_, shifts, days) in enumerate(self.trucks)
            for day in days
            for _ in range(shifts * (day != self.holiday))
        ]

    def given(self):
        settings = {"start": january(0), "end": january(DAYS - 1), "break_min": REST, "break_after_h": DRIVING / 60}
        return {
            "settings": {**settings, "holidays": january(self.holiday) if self.holiday >= 0 else ""},
            "sites": [
                site(f"S{n}", km, {f"w{n}": 25}, FIRST + first) for n, (km, _, first, _) in enumerate(self.loads)
            ],
            "orders": [
                order(25, mill_id=f"M{mill}", assortment=f"w{n}", end=january(last))
                for n, (_, mill, _, last) in enumerate(self.loads)
            ],
            "mills": [point(1000 * km, mill_id=f"M{n}", hours=text, bays=1) for n, (km, text) in enumerate(self.mills)],
            "trucks": [
                truck(f"T{n}", 1000 * km, hours_day=hours, cost_km=per_km, cost_hour=60 * per_minute, cost_day=fixed)
                | {"shifts": shifts, "days_week": None, "weekdays": ",".join(WEEKDAYS[day] for day in days)}
                for n, (km, hours, per_km, per_minute, fixed, shifts, days) in enumerate(self.trucks)
            ],
        }

    def steps(self, duty, shift):
        """The km; and the minutes up to each unloading and then home. The driver rests when he can drive no more."""
        here = garage = self.trucks[self.duties[duty][0]][0]
        legs = []
        for origin, mill, _, _ in (self.loads[load] for load in shift):
            legs.append(abs(origin - here) + abs(self.mills[mill][0] - origin))
            here = self.mills[mill][0]
        legs.append(abs(garage - here))
        steps, since_rest = [], 0
        for leg in legs:
            steps.append(leg + LOADING)
            since_rest += leg
            while since_rest > DRIVING:
                since_rest -= DRIVING
                steps[-1] += REST
        steps[-1] -= LOADING
        return sum(legs), steps

    def timed_cost(self, shifts):
        """Of pairs of a duty and its loads. The unknowns are the starts, the unloadings, and each choice of two."""
        count = 2 * len(self.loads)
        unit, rows, choices = np.eye(count + 60), [], iter(range(count, count + 60))
        gain, constant, ends = np.zeros(len(unit)), 0, {}
        for duty, shift in shifts:
            number, day = self.duties[duty]
            _, hours, per_km, per_minute, fixed, *_ = self.trucks[number]
            km, steps = self.steps(duty, shift)
            start, last, home = unit[len(self.loads) + shift[0]], unit[shift[-1]], UNLOADING + steps[-1]
            must_stop = day + 1 in (self.holiday, DAYS)
            rows += [(start, DAY * day, DAY * day + DAY - 1), (unit[shift[0]] - start, steps[0], FAR)]
            rows += [(unit[b] - unit[a], UNLOADING + step, FAR) for (a, b), step in zip(pairwise(shift), steps[1:])]
            rows += [(last - start, 0, 60 * hours - home), (last, 0, DAY * (day + 2 - must_stop) - home)]
            if number in ends:
                rows.append((start - ends[number][0], ends[number][1], FAR))
            ends[number] = last, home
            gain, constant = gain + per_minute * (last - start), constant + fixed + per_km * km + per_minute * home
        carried = [load for _, shift in shifts for load in shift]
        for load in carried:
            _, mill, _, last_day = self.loads[load]
            spans = HOURS[self.mills[mill][1]]
            chosen = unit[[next(choices) for _ in spans]]
            opens, closes = 60 * np.array(spans).T @ chosen
            rows += [(chosen.sum(axis=0), 1, 1), (unit[load] - opens, 0, FAR), (closes - unit[load], UNLOADING, FAR)]
            rows.append((unit[load], 0, DAY * (last_day + 1) - UNLOADING))
        for a, b in combinations(carried, 2):
            if self.loads[a][1] == self.loads[b][1]:
                rows.append((unit[a] - unit[b] + FAR * unit[next(choices)], UNLOADING, FAR - UNLOADING))
        is_choice = np.arange(len(unit)) >= count
        bounds, options = Bounds(0, np.where(is_choice, 1, FAR)), {"mip_rel_gap": 0}
        found = milp(
            gain, constraints=LinearConstraint(*zip(*rows)), integrality=is_choice, bounds=bounds, options=options
        )
        return found.fun + constant if found.success else np.inf

    def unhindered(self, duty, shift):
        number, day = self.duties[duty]
        _, hours, per_km, per_minute, fixed, *_ = self.trucks[number]
        km, steps = self.steps(duty, shift)
        minutes = sum(steps) + UNLOADING * len(shift)
        is_on_time = all(self.loads[load][2] <= day <= self.loads[load][3] for load in shift)
        return fixed + per_km * km + per_minute * minutes if is_on_time and minutes <= 60 * hours else np.inf

    def least_cost(self):
        count, best = len(self.loads), np.inf
        unhindered, alone = cache(self.unhindered), cache(lambda *shift: self.timed_cost([shift]))
        rosters = [
            [(duty, row[a:b]) for duty, (a, b) in enumerate(pairwise((0, *cuts, count))) if a < b]
            for row in permutations(range(count))
            for cuts in combinations_with_replacement(range(count + 1), len(self.duties) - 1)
        ]
        for cost, shifts in sorted((sum(unhindered(*shift) for shift in shifts), shifts) for shifts in rosters):
            if cost >= best:
                break
            if sum(alone(*shift) for shift in shifts) < best - 0.01:
                best = min(best, self.timed_cost(shifts))
        return best


@pytest.mark.parametrize("seed", more_seeds(2, 8))
def test_a_tiny_week_costs_the_least_that_it_can(seed):
    week = Week(seed)
    plan = trips(**week.given())
    least = week.least_cost()
    if np.isinf(least):
        assert plan.number("trips_loads") < len(week.loads)
    else:
        assert plan.number("trips_loads") == len(week.loads) and plan.number("trips_cost") == approx(least, abs=0.1)
        assert plan.number("trips_bound") <= least + 0.1
