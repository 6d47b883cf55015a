"""A lease of three sites and one order, to be re-planned with records of what happened.

Wood sells at 50 and hauls at 1 per m³ and km. A crew cuts 10 m³ a day.
"""

from cases import crew, order, site, solve

QUARTER = {"end": "2027-03-31"}
LEASE = {  # each site fills its window
    "sites": [
        site("A", 1000, 310, windows="01.01-31.01"),
        site("B", 2000, 280, windows="01.02-28.02"),
        site("C", 3000, 310, windows="01.03-31.03"),
    ],
    "orders": [order(2000, order_id="O")],
    "crews": [crew()],
}
OPEN_LEASE = {**LEASE, "sites": [site("A", 1000, 310), site("B", 2000, 280), site("C", 3000, 100)]}
IN_TURN = [
    {"site_id": "A", "start": "2027-01-01", "end": "2027-01-31"},
    {"site_id": "B", "start": "2027-02-01", "end": "2027-02-28"},
]
PROFIT = 310 * 49 + 280 * 48 + 310 * 47


def replan(previous, day, settings=None, lease=LEASE, **more):
    return solve({**QUARTER, "freeze": f"2027-{day}", **(settings or {})}, previous, **{**lease, **more})


def cut(name, start=None, end=None, volume=None, **fields):
    days = {key: day and f"2027-{day}" for key, day in (("start", start), ("end", end))}
    return {"site_id": name, **days, "volume": volume, **fields}


def delivery(day, volume, **fields):
    return {"order_id": "O", "date": f"2027-{day}", "volume": volume, **fields}


def delivered(plan):
    return plan["plan_orders"].delivered.sum()


def plain(text):
    return text.replace("\xa0", " ")


def warnings(plan):
    return plain(" ".join(problem.message for problem in plan.problems))


def months(plan):
    return plan["plan_actual"][["kind", "planned", "actual", "source"]].values.tolist()
