"""Seeded cases of every feature, frozen twice on random days, with and without records. No wood appears or vanishes."""

import random

import pandas as pd
import pytest
from cases import case, more_seeds
from mixed import mixed
from pytest import approx

import harvest_planner as hp

DAY = pd.Timedelta(days=1)


def records_of(plan, day, rng):
    """Some of what the plan does before the day, done otherwise: less, more, or not at all."""
    cuts, deliveries, begins = [], [], pd.Timestamp(plan.summary["start"])
    sites = plan["plan_sites"]
    for site in sites[(sites.start >= begins) & (sites.start < day) & (sites.volume > 0)].itertuples():
        share, is_over = rng.choice([None, 0, 0.3, 0.95, 1.2]), site.end < day and rng.random() < 0.7
        if share is not None and (share or site.method != "infrastructure"):
            days = {"start": f"{site.start:%F}", "end": f"{site.end:%F}" if is_over else None} if share else {}
            cuts.append({"site_id": site.site_id, "volume": round(share * site.volume, 1), **days})
    flows = plan["plan_flows"].dropna(subset=["order_id"])
    for name, volume in flows[flows.end < day].groupby("order_id").volume.sum().items():
        if rng.random() < 0.5:
            deliveries.append({"order_id": name, "date": f"{day - DAY:%F}", "volume": rng.choice([0, 0.5, 1]) * volume})
    return {"actual_cuts": cuts, "actual_deliveries": deliveries}


def check_the_wood(plan, given):
    past, sites, orders = plan["plan_past"], plan["plan_sites"].query("selected == 1"), plan["plan_orders"]
    by_kind = past.groupby("kind").volume.sum()
    come = sites.volume.sum() + sum(own["volume"] for own in given["opening"]) + by_kind.get("found", 0)
    gone = orders.delivered.sum() + by_kind.get("surplus", 0) + plan.number("surplus_volume")
    assert come == approx(gone, abs=0.2)
    recorded = pd.DataFrame(given.get("actual_cuts", []), columns=["site_id", "volume"]).groupby("site_id").volume.sum()
    earlier = plan["plan_sites"].set_index("site_id").earlier
    assert (earlier[recorded.index] >= recorded - 0.01).all()
    if not given.get("actual_deliveries"):
        assert (orders.delivered <= orders.volume + 0.02).all() and by_kind.get("found", 0) < 0.02
    if not len(recorded):
        assert all(sites.volume.sum() <= limit["max_volume"] + 0.02 for limit in given["limits"])


@pytest.mark.parametrize("with_records", [False, True])
@pytest.mark.parametrize("seed", more_seeds(1, 6))
def test_nothing_appears_or_vanishes(seed, with_records, tmp_path):
    settings, given, _, _ = mixed(seed)
    rng = random.Random(seed)
    for number, own in enumerate(given["orders"]):
        own["order_id"] = f"O{number}"
    try:
        plan = hp.solve(case(settings, **given))
    except hp.CaseError:
        return
    for day in sorted(rng.choices(pd.date_range("2027-01-02", settings["end"]), k=2)):
        for name, rows in records_of(plan, day, rng).items() if with_records else ():
            given[name] = given.get(name, []) + rows
        hp.write_plan(plan, tmp_path / "plan.gpkg")
        last = hp.read_plan(tmp_path / "plan.gpkg")
        try:
            plan = hp.solve(case({**settings, "freeze": f"{day:%F}", "schedule": rng.random() < 0.5}, **given), last)
        except hp.CaseError as refusal:  # the records may contradict each other, or a mandatory site may no longer fit
            assert with_records or any(row.get("mandatory") for row in given["sites"]) or given["pins"], refusal
            return
        check_the_wood(plan, given)
        if not with_records:
            was, now = last["plan_sites"], plan["plan_sites"]
            assert (
                now.start[was.start < day].equals(was.start[was.start < day])
                and not (now.start[~(was.start < day)] < day).any()
            )
            assert (plan["plan_orders"].earlier >= last["plan_orders"].earlier - 0.01).all()
