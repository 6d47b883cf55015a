"""Seeded cases that mix every feature."""

import random

import shapely
from cases import case, corridor, crew, line, order, point, site, truck

import harvest_planner as hp


def saved_plan(settings, given, path):
    """It has a reason for each site left out. None if the case is refused, which must be with a remedy."""
    try:
        plan = hp.solve(case(settings, **given))
    except hp.CaseError as refusal:
        assert refusal.problems[0].remedy
        return None
    assert plan["plan_sites"].query("selected == 0").reason.notna().all()
    hp.write_plan(plan, path)
    return plan


def mixed(seed):
    rng = random.Random(seed)
    last = rng.choice([20, 28, 28])
    month, scale = rng.choice([1, 1, 3]), rng.choice([0.01, 1, 1, 1000])

    def maybe(chance, value):
        return value if rng.random() < chance else None

    def day():
        return f"2027-{rng.randint(1, month):02}-{rng.randint(1, last):02}"

    def span():
        return "/".join(sorted((day(), day())))

    corridors = [
        corridor(f"K{n}", 4000 + 5000 * n, cost_fixed=rng.randint(0, 2000) * scale, v_pine=maybe(0.6, 30))
        for n in range(rng.randint(0, 2))
    ]
    storages = [
        point(
            rng.randint(0, 19_000),
            storage_id=f"Y{n}",
            capacity=maybe(0.7, rng.randint(0, 200)),
            closes=maybe(0.4, day()),
            cost_m3=rng.randint(0, 3) * scale,
        )
        for n in range(rng.randint(0, 3))
    ]
    sites = [
        site(
            f"S{n}",
            100 * rng.randint(3, 190),
            {sort: rng.choice([0, 40, 77.7, 150]) for sort in ("pine", "oak")},
            y=rng.choice([10, 10, 1500, 9000]),
            method=rng.choice(["clear", "clear", "thinning"]),
            windows=maybe(0.4, span()),
            earliest=maybe(0.1, day()),
            mandatory=maybe(0.04, 1),
            days=maybe(0.15, rng.randint(1, 40)),
            cost_m3=rng.randint(0, 30) * scale,
            needs=";".join(k["site_id"] for k in corridors if rng.random() < 0.2),
            storage=maybe(0.15, rng.choice(storages)["storage_id"]) if storages else None,
        )
        for n in range(rng.choice([1, 3, 8, 14]))
    ]
    roads = [
        line((x, 0), (x + 5000, 0), closed=maybe(0.25, span()), opens=maybe(0.1, day()), oneway=maybe(0.1, -1))
        for x in range(0, 20_000, 5000)
    ]
    roads += [
        line((4000 + 5000 * n, maybe(0.5, 1) or 0), (4000 + 5000 * n, 2000), built_by=k["site_id"], cost_km=99 * scale)
        for n, k in enumerate(corridors)
    ]
    roads += [line((4000, 2000), (19_000, 2000), (19_000, 0))] * (rng.random() < 0.3)
    orders = [
        order(
            rng.choice([0, 50, 200, 900]),
            rng.choice([0, 30, 60]) * scale,
            mill_id=rng.choice("MN"),
            assortment=rng.choice(["pine", "oak", "pine;oak", "elm"]),
            priority=rng.choice([0, 0, 1, 2, 7]),
            **dict(zip(("start", "end"), (maybe(0.6, span()) or "").split("/"))),
        )
        for _ in range(rng.randint(1, 6))
    ]
    crews = [
        crew(
            f"C{n}",
            rng.choice([8, 20, 50]),
            methods=maybe(0.3, "clear;thinning:120"),
            away=maybe(0.3, span()),
            **(point(rng.randint(0, 19_000)) if seed % 2 else {}),
        )
        for n in range(rng.randint(0, 3))
    ]
    given = {
        "sites": sites + corridors,
        "roads": roads,
        "orders": orders,
        "crews": crews,
        "storages": storages,
        "mills": [point(0, mill_id="M"), point(20_000, mill_id="N")],
        "tariffs": [{"max_km": rng.choice([8, None]), "rate_m3km": rng.choice([0, 1]) * scale}],
        "limits": [{"max_volume": rng.choice([0, 200, 600])}] * (rng.random() < 0.4),
        "opening": [{"storage_id": "Y0", "assortment": "oak", "volume": 60}] * (bool(storages) and rng.random() < 0.3),
        "pins": [{"site_id": "S0", **dict(zip(("start", "end"), span().split("/")))}] * (rng.random() < 0.1),
    }
    settings = {
        "end": f"2027-{month:02}-{last}",
        "schedule": rng.random() < 0.6,
        "road_lag_days": rng.choice([0, 3]),
        "surplus_price": rng.choice([0, -5, 20]) * scale,
        "gap": 0.05,
        "time_limit": 2,
    }
    freeze, manual = day(), [{"site_id": s["site_id"], "start": maybe(0.3, day())} for s in sites[::2]]
    if seed % 3:
        settings |= {"wait_days": maybe(0.7, rng.randint(0, 60)), "loss_m3day": maybe(0.5, 0.3 * scale)}
        settings |= {"warm": maybe(0.4, span()), "hire_hour": maybe(0.5, rng.choice([0, 50, 900]) * scale)}
        settings |= {"move_cost": maybe(0.5, 400 * scale), "move_cost_km": maybe(0.3, 30 * scale)}
        for own in orders:
            own |= {"steady": maybe(0.5, rng.choice([0, 0.2, 1])), "short_m3": maybe(0.6, 20 * scale)}
        for own in crews:
            own["cost_m3"] = maybe(0.4, rng.randint(0, 20) * scale)
        given["yields"] = []
        for own in sites + corridors:
            own["effort"] = maybe(0.4, rng.choice([0.5, 1.7]))
            wood = [own.pop(f"v_{sort}", 0) or 0 for sort in ("pine", "oak")]
            for pattern, share in (("", 1),) if rng.random() < 0.5 else (("P", 1), ("Q", 0.3)):
                volumes = {"pine": wood[0] * share, "oak": wood[1] + wood[0] * (1 - share) * 0.9}
                given["yields"] += [
                    {"site_id": own["site_id"], "pattern": pattern, "assortment": sort, "volume": volume}
                    for sort, volume in volumes.items()
                ]
        given["trucks"] = [truck(f"T{n}", away=maybe(0.3, span())) for n in range(rng.randint(0, 2))]
        given["assortments"] = [{"assortment": "oak", "wait_days": rng.choice([0, 400])}] * (rng.random() < 0.3)
        given["opening"] += [{"site_id": "S0", "assortment": "pine", "volume": 30}] * (rng.random() < 0.3)
    return settings, given, freeze, manual


def _blot(rng, x, y, metres):
    """An irregular polygon."""
    corners = [(x + rng.uniform(-metres, metres), y + rng.uniform(-metres, metres)) for _ in range(7)]
    return shapely.MultiPoint(corners).convex_hull


def mixed_under_law(seed):
    """The same, with its stands drawn close together, and with rules 18 to 22, every kind of limit and forwarding."""
    settings, given, freeze, manual = mixed(seed)
    rng = random.Random(f"law {seed}")

    def maybe(chance, value):
        return value if rng.random() < chance else None

    def spot():
        return rng.uniform(1000, 2000), rng.uniform(150, 450)

    def span():
        return "/".join(f"2027-01-{day:02}" for day in sorted(rng.sample(range(1, 29), 2)))

    stands = [own for own in given["sites"] if own["site_id"].startswith("S")]
    for own in stands:
        own |= {"shape": _blot(rng, *spot(), 130), "standing_m3": rng.randint(100, 400), "lease": rng.choice("PQ")}
        own |= {"age": maybe(0.9, rng.randint(70, 140))}
        if own["method"] == "clear" and not own["storage"]:
            own["block"] = maybe(0.4, rng.choice(["B1", "B2"]))
    shapes = _blot(rng, *spot(), 150), shapely.LineString([spot(), spot(), spot()]), shapely.Point(spot())
    given["zones"] = [
        {"shape": shape, "buffer_m": rng.choice([5, 40]), "closed": maybe(0.4, span()), "methods": maybe(0.3, "clear")}
        for shape in shapes
    ]
    given["past_cuts"] = [
        {"shape": maybe(0.3, rng.choice(stands)["shape"]) or _blot(rng, *spot(), 120), "date": rng.randint(2021, 2026)}
        for _ in range(rng.randint(0, 3))
    ]
    given["conditions"] = maybe(0.5, [{"name": "ripe", "field": "age", "min": 80}])
    given["limits"] += [
        {measure: rng.uniform(0.2, 1) * most, "during": maybe(0.5, span()), "lease": maybe(0.4, stands[0]["lease"])}
        for measure, most in (("max_volume", 600), ("max_standing", 900), ("max_ha", 9))
        if rng.random() < 0.5
    ]
    given["pins"] = given["pins"] or maybe(0.3, [{"site_id": rng.choice(stands)["site_id"]}])
    law = {"greenup_years": 3, "max_opening_ha": rng.uniform(2, 9), "split_ha": 1.8, "inventory_date": 2023}
    law |= {
        "forward_m3km": abs(settings["surplus_price"]),
        "forward_effort_km": 1.5,
        "adjacency_m": rng.choice([0, 40]),
    }
    settings |= {name: maybe(0.6, value) for name, value in law.items()} | {"neighbours": rng.random() < 0.8}
    return settings, given, freeze, manual


def mixed_weeks(seed):
    """The same, with crews that are named and keep various weekdays, and with holidays."""
    settings, given, freeze, manual = mixed(seed)
    rng = random.Random(seed)
    given["crews"] = given["crews"] or [crew(daily=30)]
    for row in given["crews"]:
        if weekdays := rng.choice(["Mo-Fr", "Mo-Fr", "Mo-Sa", "Tu,Th,Su", None]):
            row.update(weekdays=weekdays, days_week=None)
    settings |= {"schedule": True, "holidays": rng.choice([None, "01.01-08.01", "14.01-18.01; 23.02-23.02"])}
    return settings, given, freeze, manual
