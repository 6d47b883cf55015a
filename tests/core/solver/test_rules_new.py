"""A new limit on hauls takes one file among the solver's rules, and one check in the verifier.

The limit here is 300 m³ km in each period. January has two periods, and wood sells at 50 less 1 per km.
"""

import pytest
from cases import TRIAL_RULES, crew, order, point, row, site, solve
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.solver import rules
from harvest_planner.core.verify import wood
from harvest_planner.core.verify.plan import PlanFault

SITES = [site(name, x, cost_m3=10) for name, x in (("A", 1000), ("B", 2000), ("C", 5000))]


@pytest.fixture
def check(monkeypatch):
    usual = wood.hauls

    def hauls(ledger, survey):
        yield from usual(ledger, survey)
        if ledger.total(ledger.period, ledger.periods, ledger.volume * ledger.flows["km"].to_numpy()).max() > 300.1:
            yield "a period has too much hauling"

    monkeypatch.setattr(wood, "hauls", hauls)


@pytest.fixture
def rule(monkeypatch, check):
    monkeypatch.setattr(rules, "__path__", [*rules.__path__, str(TRIAL_RULES / "on_hauls")])


def test_the_check_fires_without_the_rule(check):
    with pytest.raises(PlanFault, match="too much hauling"):
        solve(sites=SITES)


@pytest.mark.parametrize("named", ["no", "yes"])
def test_hauls_from_sites_obey_it(rule, solver_path, named):
    """A and B fill one period, and 60 m³ of C the other."""
    plan = solve({"schedule": named}, sites=SITES, crews=[crew(daily=200)])
    assert plan.profit == approx(100 * 49 + 100 * 48 + 60 * 45 - 3000, abs=0.1)
    assert plan.number("final_bound") >= 100 * 49 + 100 * 48 + 60 * 45 - 3000 - 0.02


def test_hauls_from_a_storage_obey_it(rule, solver_path):
    """The order opens in the second period, when the 4 km from the storage leave room for 75 m³."""
    given = {"sites": [site("C", 5000, windows="01.01-10.01")], "storages": [point(4000, storage_id="Y")]}
    assert solve(orders=[order(start="2027-01-16")], **given).profit == approx(75 * 45, abs=0.1)


def test_it_holds_a_priority_back(rule, solver_path):
    """In one day's cut 60 m³ can leave, of which the priority may yield 1% to the better order."""
    plan = solve(sites=[site("C", 5000, windows="01.01-10.01")], orders=[order(price=10, priority=1), order()])
    assert plan.profit == approx(59.4 * 5 + 0.6 * 45, abs=0.2)


@pytest.fixture
def felling(monkeypatch):
    """At 100 m³ a period only the two nearest sites may be cut, though the crew has time for all four."""
    monkeypatch.setattr(rules, "__path__", [*rules.__path__, str(TRIAL_RULES / "on_pace")])

    def solved(**fields):
        sites = [site(f"S{km}", 1000 * km, **fields) for km in range(1, 5)]
        return solve({"schedule": "yes"}, sites=sites, crews=[crew(daily=200)])

    return solved


def test_named_crews_obey_a_new_rule_by_period(felling):
    plan = felling()
    assert list(plan["plan_periods"].volume) == [100, 100] and plan.profit == approx(4900 + 4800)
    assert len(plan["plan_crews"]) == 2


def test_a_new_rules_words_reach_the_reasons_and_the_report(felling, tmp_path):
    """One more m³ would come from the third site, or spare one of the second: that is 47 to 48."""
    plan = felling()
    assert row(plan, "S3").reason == "The felling licence has no room for it."
    assert plan["plan_orders"].reason[0].endswith("held back mostly by the felling licence.")
    first = plan["plan_limits"].set_index("name").loc["Felling from 2027-01-01"]
    assert (first.used, first.available) == (100, 100) and 46.5 < first.value < 48.5
    hp.write_report(plan, tmp_path / "report.html")
    assert "Felling from 2027-01-01" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_mandatory_sites_that_break_a_new_rule_are_told_so(felling):
    with pytest.raises(hp.NoFeasiblePlan, match="exceed the limit for Felling from 2027-01-"):
        felling(mandatory=1)
