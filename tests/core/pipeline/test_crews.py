"""Rule 11. A crew works ten hours a day, every day, and drives at 40 km/h."""

from cases import chosen, corridor, crew, dates, line, order, point, row, site, solve
from pytest import approx

NAMED = {"schedule": "yes"}


def jobs(plan):
    return [(job.crew_id, job.site_id) for job in plan["plan_crews"].itertuples()]


def test_a_move_takes_working_time():
    plan = solve(NAMED, sites=[site("A", 20_000)], crews=[crew(**point(0))])
    (job,), (use,) = plan["plan_crews"].itertuples(), plan["plan_fleet"].itertuples()
    assert (job.move_km, job.move_hours, (job.end - job.start).days + 1) == (20, 0.5, 11)
    assert (use.hours, use.available, use.used) == (100, 310, 32.3) and plan["plan_moves"].length[0] == approx(20_000)


def test_each_crew_takes_the_sites_near_its_garage():
    sites = [site(name, x, 140) for name, x in zip("ABCD", (1000, 19_000, 2000, 18_000))]
    plan = solve(NAMED, sites=sites, crews=[crew("West", **point(0)), crew("East", **point(20_000))])
    assert jobs(plan) == [("West", "A"), ("West", "C"), ("East", "B"), ("East", "D")] and plan.number("move_km") == 4


def test_methods_caps_and_time_away():
    sites = [site("A", 1000, method="thinning"), site("B", 2000, 60, method="thinning"), site("C", 3000)]
    crews = [crew("T", methods="thinning:110", away="2027-01-01/2027-01-21"), crew("K", methods="clear")]
    plan = solve(NAMED, sites=sites, crews=crews)
    assert jobs(plan) == [("T", "A"), ("K", "C")] and dates(plan, "A") == ("01-22", "01-31")


def test_several_crews_share_a_site_that_one_cannot_fit():
    plan = solve(
        NAMED, sites=[site("A", 1000, 190, windows="2027-01-05/2027-01-14")], crews=[crew(n, **point(0)) for n in "XYZ"]
    )
    assert (
        len(jobs(plan)) == 2
        and dates(plan, "A") == ("01-05", "01-14")
        and plan["plan_crews"].volume.sum() == approx(190)
    )


def test_the_corridors_lead_time_holds_for_the_final_dates():
    sites = [corridor("K", 5000, v_pine=50, cost_fixed=3000), site("A", 9000, 200, needs="K")]
    plan = solve({**NAMED, "road_lag_days": 5}, sites=sites, crews=[crew()])
    assert dates(plan, "K") == ("01-01", "01-05") and dates(plan, "A") == ("01-11", "01-31")


def test_a_site_with_no_crew_says_so_and_a_smaller_one_fills_the_time():
    sites = [site("A", 1000, 150), site("B", 2000, 160), site("C", 3000, 100)]
    plan = solve(NAMED, sites=sites, crews=[crew()])  # A and B fill January to the hour, leaving none for the move
    assert chosen(plan) == {"B", "C"} and plan.profit == approx(160 * 48 + 100 * 47)
    assert row(plan, "A").cause == "crews" and "no crew is free" in row(plan, "A").reason


def test_priority_comes_before_profit():
    sites = [site("A", 1000, 150), site("B", 2000, {"oak": 160}, cost_m3=20)]
    plan = solve(NAMED, sites=sites, crews=[crew()], orders=[order(), order(160, 30, assortment="oak", priority=1)])
    assert chosen(plan) == {"B"}


def test_fixed_dates_are_kept():
    plan = solve(NAMED, crews=[crew()], pins=[{"site_id": "A", "start": "03.01.2027", "end": "20.01.2027"}])
    assert dates(plan, "A") == ("01-03", "01-20") and len(jobs(plan)) == 1


def test_a_mandatory_site_that_no_crew_can_reach_leaves_the_plan_unscheduled_and_says_so():
    roads = [line((0, 0), (5000, 0)), line((15_000, 0), (20_000, 0))]
    plan = solve(NAMED, roads=roads, sites=[site("A", 1000, mandatory=1)], crews=[crew(**point(20_000))])
    assert chosen(plan) == {"A"} and not jobs(plan) and "no named crews" in plan.problems[0].message


def test_what_a_dearer_crew_costs_takes_nothing_from_a_prioritys_volume():
    """Both crews cut all January, so the target is their 620 m³ less the tolerance of 1%."""
    sites = [site("A", 1000, 310), site("B", 2000, 310)]
    plan = solve(NAMED, sites=sites, crews=[crew(), crew("Hired", cost_m3=20)], orders=[order(priority=1)])
    assert plan.number("priority_1_target") == approx(620 * 0.99, abs=0.1)


def test_a_team_cuts_a_site_in_the_days_that_its_corridor_leaves():
    """The corridor takes 15 of January's 31 days. One crew would need 30 for the site, and the two need 15."""
    sites = [corridor("K", 5000, days=15), site("A", 9000, 300, needs="K", mandatory="yes")]
    plan = solve(NAMED, sites=sites, crews=[crew("C1"), crew("C2")])
    assert chosen(plan) == {"K", "A"} and sorted(name for name, own in jobs(plan) if own == "A") == ["C1", "C2"]
