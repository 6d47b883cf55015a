"""Crews that keep weekdays. March 2027 begins on a Monday, and its second period on Tuesday the 16th."""

import cases

MARCH = {"start": "2027-03-01", "end": "2027-03-31", "schedule": "yes"}


def crew(name="C1", weekdays="Mo-Fr", daily=10, **fields):
    """It cuts `daily` m³ in the ten hours of a working day."""
    return {"crew_id": name, "rate_m3h": daily / 10, "hours_day": 10, "weekdays": weekdays, **fields}


def march(first, last=None):
    return f"2027-03-{first:02}" + (f"/2027-03-{last:02}" if last else "")


def pin(first=None, last=None, name="A", **fields):
    return {"site_id": name, "start": first and march(first), "end": last and march(last), **fields}


def case(volume=50, settings=None, **given):
    """By default one site, A, and one crew with no garage."""
    usual = {"sites": [cases.site("A", 1000, volume)], "crews": [crew()]}
    return cases.case({**MARCH, **(settings or {})}, **{**usual, **given})


def jobs(plan):
    """Each one's crew, site, first and last day of the month, and working days."""
    return [
        (job.crew_id, job.site_id, job.start.day, job.end.day, job.work_days) for job in plan["plan_crews"].itertuples()
    ]


def said(problems):
    return " ".join(problem.message for problem in problems).replace("\xa0", " ")
