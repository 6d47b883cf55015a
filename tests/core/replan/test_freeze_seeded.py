"""Seeded cases of every feature, frozen twice on random days, with and without records. No wood appears or vanishes."""

import random
from itertools import compress

import pandas as pd
import pytest
from cases import batches, case, order, site
from mixed import mixed
from pytest import approx

import harvest_planner as hp

DAY = pd.Timedelta(days=1)
NAMING_TABLES = ("actual_cuts", "actual_deliveries", "pins", "opening")


def records_of(plan, day, rng):
    """Some of what the plan does before the day, done otherwise: less, more, or not at all."""
    cuts, deliveries, begins = [], [], pd.Timestamp(plan.summary["start"])
    sites = plan["plan_sites"]
    for row in sites[(sites.start >= begins) & (sites.start < day) & (sites.volume > 0)].itertuples():
        share, is_over = rng.choice([None, 0, 0.3, 0.95, 1.2]), row.end < day and rng.random() < 0.7
        if share is not None and (share or row.method != "infrastructure"):
            days = {"start": f"{row.start:%F}", "end": f"{row.end:%F}" if is_over else None} if share else {}
            cuts.append({"site_id": row.site_id, "volume": round(share * row.volume, 1), **days})
    flows = plan["plan_flows"].dropna(subset=["order_id"])
    for name, volume in flows[flows.end < day].groupby("order_id").volume.sum().items():
        if rng.random() < 0.5:
            deliveries.append({"order_id": name, "date": f"{day - DAY:%F}", "volume": rng.choice([0, 0.5, 1]) * volume})
    return {"actual_cuts": cuts, "actual_deliveries": deliveries}


def edit_rows(given, plan, day, rng):
    """Add an order and a site, delete some that are done with, and shuffle the rows."""
    sites, orders = plan["plan_sites"], plan["plan_orders"]
    named = {
        row.get(field) for name in NAMING_TABLES for row in given.get(name, []) for field in ("site_id", "order_id")
    }
    finished = set(sites.site_id[(sites.end < day) & (sites.method != "infrastructure")]) - named
    deleted = {name for name in sorted(finished) if rng.random() < 0.5}
    given["sites"] = [row for row in given["sites"] if row["site_id"] not in deleted]
    given["yields"] = [row for row in given.get("yields", []) if row["site_id"] not in deleted]
    given["sites"].append(site(f"New {rng.random()}", rng.uniform(0, 20_000), {}, y=-500))
    is_open = [end >= day or name in named or rng.random() < 0.5 for name, end in zip(orders.order_id, orders.end)]
    given["orders"] = [*compress(given["orders"], is_open), order(10, assortment="ash", length=f"{day:%F}")]
    for name in ("sites", "orders", "mills", "storages"):
        rng.shuffle(given[name])


def served(rows):
    """By what each order is, not by what it is called."""
    return rows.groupby(["mill_id", "assortment", "start", "end"]).earlier.sum()


def check_the_wood(plan, given):
    past, sites, orders = plan["plan_past"], plan["plan_sites"].query("selected == 1"), plan["plan_orders"]
    by_kind = past.groupby("kind").volume.sum()
    delivered_before = past[past.kind.isin(["haul", "delivery"]) & past.order_id.notna()].volume.sum()
    cut = by_kind.get("cut", 0) + plan.number("volume")
    on_the_map = past[past.origin.isin(sites.site_id) & (past.kind == "cut")]
    assert on_the_map.volume.sum() + plan.number("volume") == approx(sites.volume.sum(), abs=0.2)
    come = cut + sum(stock["volume"] for stock in given["opening"]) + by_kind.get("found", 0)
    delivered = delivered_before + (orders.delivered - orders.earlier).sum()
    gone = delivered + by_kind.get("surplus", 0) + plan.number("surplus_volume")
    assert come == approx(gone, abs=0.2)
    recorded = pd.DataFrame(given.get("actual_cuts", []), columns=["site_id", "volume"]).groupby("site_id").volume.sum()
    earlier = plan["plan_sites"].set_index("site_id").earlier
    assert (earlier[recorded.index] >= recorded - 0.01).all()
    if not given.get("actual_deliveries"):
        assert (orders.delivered <= orders.volume + 0.02).all() and by_kind.get("found", 0) < 0.02
    if not len(recorded):
        assert all(sites.volume.sum() <= limit["max_volume"] + 0.02 for limit in given["limits"])


def replan_twice(seed, with_records, folder):
    """Whether both re-plans were made. Without records the orders have no ids, and go by their row numbers."""
    settings, given, _, _ = mixed(seed)
    rng = random.Random(seed)
    try:
        for day in [None, *sorted(rng.choices(pd.date_range("2027-01-02", settings["end"]), k=2))]:
            for number, row in enumerate(given["orders"] if with_records else ()):
                row.setdefault("order_id", f"O{number} {day}")
            if day is None:
                plan = hp.solve(case(settings, **given))
                continue
            for name, rows in records_of(plan, day, rng).items() if with_records else ():
                given[name] = given.get(name, []) + rows
            hp.write_plan(plan, folder / "plan.gpkg")
            last = hp.read_plan(folder / "plan.gpkg")
            frozen = {**settings, "freeze": f"{day:%F}", "schedule": rng.random() < 0.5}
            unedited = hp.solve(case({**frozen, "time_limit": 0.1}, **given), last)
            edit_rows(given, last, day, rng)
            plan = hp.solve(case(frozen, **given), last)
            check_the_wood(plan, given)
            if not with_records:
                check_the_past(plan, last, unedited, day)
    except hp.NoFeasiblePlan:  # mandatory sites may clash, or may no longer fit
        return False
    except hp.CaseError as refusal:
        assert with_records or day is None, refusal  # records may contradict each other
        return False
    return True


def check_the_past(plan, last, unedited, day):
    was, now = (run["plan_sites"].set_index("site_id").start for run in (last, plan))
    was = was.reindex(now.index)
    assert now[was < day].equals(was[was < day]) and not (now[~(was < day)] < day).any()
    money = [run["plan_past"].query("kind != 'surplus'")[["revenue", "cost"]].sum() for run in (plan, unedited)]
    assert list(money[0]) == approx(list(money[1]), rel=1e-6, abs=0.05)  # a deleted site's stock becomes surplus
    had, has = served(unedited["plan_orders"]), served(plan["plan_orders"])
    assert list(has) == approx(list(had.reindex(has.index, fill_value=0)), abs=0.02)


@pytest.mark.parametrize("with_records", [False, True])
@pytest.mark.parametrize("seeds", batches(quick=range(1, 2), slow=range(2, 7)))
def test_nothing_appears_or_vanishes(seeds, with_records, tmp_path):
    finished = [seed for seed in seeds if replan_twice(seed, with_records, tmp_path)]
    assert 2 * len(finished) > len(seeds), "most seeds ended in a refusal"
