"""Seeded tiny cases whose crews keep weekdays, and their exhaustive search, with no code of the planner's.

Three sites lie on one straight road from the mill and the garage. Twelve days are two periods, each with an order.
"""

import itertools
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np
from cases import case, order, point, site

DAYS, HOURS, SPEED = 12, 10, 2
WEEKS = {"Mo-Fr": range(5), "Mo-Sa": range(6), "Tu,We,Sa": (1, 2, 5), "Fr-Mo": (4, 5, 6, 0), None: range(7)}


class TinyCrew(NamedTuple):
    week: str | None
    daily: int  # m³ on a working day
    price: int
    away: int  # one day, which may lie after the plan


class TinySite(NamedTuple):
    km: int
    volume: int
    cost: int
    first: int  # day of its window
    days: int  # at least


class TinyWeeks:
    def __init__(self, seed, weekdays=True):
        rng = np.random.default_rng(seed)

        def among(*choices):
            return choices[rng.integers(len(choices))]

        self.split = among(*range(2, 11))  # the second period's first day
        self.start = date(2027, among(*range(1, 13)), 16 - self.split)
        self.holidays = {among(*range(DAYS)) for _ in range(among(0, 1, 2))}
        weeks = [among(*list(WEEKS)[:4]), *[among(*WEEKS)] * among(0, 1)]
        weeks = weeks if weekdays else [None] * len(weeks)
        self.crews = [TinyCrew(week, among(*range(8, 21)), among(0, 0, 6), among(*range(3 * DAYS))) for week in weeks]
        self.sites = [
            TinySite(km, among(*range(5, 60)), among(*range(400)), among(0, 0, 3), among(1, 1, 1, 4))
            for km in sorted(rng.choice(np.arange(1, 12), 3, replace=False).tolist())
        ]
        self.waits = among(False, False, True)  # whether the second site needs the first
        self.orders = [(among(*range(10, 120)), among(*range(20, 90))) for _ in range(2)]
        for number, stand in enumerate(self.sites):  # a site that no crew can cut alone would get a team
            while stand.volume > 1 and not self._fits_a_crew(stand):
                stand = self.sites[number] = stand._replace(volume=stand.volume // 2, days=1)

    def _day(self, number):
        return str(self.start + timedelta(number))

    def case(self):
        sites = [
            site(
                f"S{number}",
                1000 * stand.km,
                stand.volume,
                cost_fixed=stand.cost,
                earliest=self._day(stand.first),
                days=stand.days if stand.days > 1 else None,
                needs="S0" if number == 1 and self.waits else None,
            )
            for number, stand in enumerate(self.sites)
        ]
        crews = [
            point(
                0,
                crew_id=f"C{number}",
                rate_m3h=crew.daily / HOURS,
                hours_day=HOURS,
                days_week=len(WEEKS[crew.week]),
                weekdays=crew.week,
                cost_m3=crew.price,
                away=self._day(crew.away),
            )
            for number, crew in enumerate(self.crews)
        ]
        periods = (0, self.split - 1), (self.split, DAYS - 1)
        orders = [
            order(volume, price, start=self._day(first), end=self._day(last))
            for (volume, price), (first, last) in zip(self.orders, periods)
        ]
        settings = {
            "start": self._day(0),
            "end": self._day(DAYS - 1),
            "holidays": ";".join(map(self._day, self.holidays)),
        }
        settings |= {"schedule": "yes", "speed": SPEED, "road_lag_days": 0, "surplus_price": 0}
        return case(settings, sites=sites, crews=crews, orders=orders)

    def _works(self, crew, day):
        weekday = (self.start + timedelta(day)).weekday()
        return crew.week is None or (weekday in WEEKS[crew.week] and day not in self.holidays)

    def _last_day(self, crew, stand, start, km):
        """Of a job after a move of so many km; None if it cannot start then."""
        if start < stand.first or not self._works(crew, start):
            return None
        left = stand.volume / crew.daily + km / SPEED / HOURS
        for day in range(start, DAYS):
            if day == crew.away:
                break
            left -= self._works(crew, day)
            if left <= 1e-9 and self._works(crew, day) and day - start + 1 >= stand.days:
                return day
        return None

    def _fits_a_crew(self, stand):
        starts = itertools.product(self.crews, range(DAYS))
        return any(self._last_day(crew, stand, start, 0) is not None for crew, start in starts)

    def _spans(self, plan):
        """By the number of each site that is cut; None if the crews cannot keep to the plan."""
        spans = {}
        for crew in range(len(self.crews)):
            km, free = 0, 0
            for start, number in sorted((job[1], number) for number, job in enumerate(plan) if job and job[0] == crew):
                stand = self.sites[number]
                last = self._last_day(self.crews[crew], stand, start, abs(stand.km - km))
                if last is None or start < free:
                    return None
                spans[number], km, free = (start, last), stand.km, last + 1
        is_too_soon = self.waits and 1 in spans and (0 not in spans or spans[1][0] <= spans[0][1])
        return None if is_too_soon else spans

    def _profit(self, plan, spans):
        """The nearest wood is sold first."""
        profit, room = 0, [volume for volume, _ in self.orders]
        for number, (start, last) in sorted(spans.items()):
            stand = self.sites[number]
            profit -= stand.cost + self.crews[plan[number][0]].price * stand.volume
            early = sum(day < self.split for day in range(start, last + 1)) / (last - start + 1)
            for period, share in enumerate((early, 1 - early)):
                sold = min(room[period], share * stand.volume)
                room[period] -= sold
                profit += sold * (self.orders[period][1] - stand.km)
        return profit

    def best(self):
        jobs = [None, *itertools.product(range(len(self.crews)), range(DAYS))]
        plans = itertools.product(jobs, repeat=len(self.sites))
        return max(self._profit(plan, spans) for plan in plans if (spans := self._spans(plan)) is not None)
