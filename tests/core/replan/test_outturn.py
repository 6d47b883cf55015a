"""What the finished stands gave against their estimates, and the factors that follow."""

import pytest
from cases import case, site, solve
from replan_cases import LEASE, QUARTER, cut, replan

from harvest_planner.core.replan.entries import CUT, RECORDS, entries, no_entries
from harvest_planner.core.replan.outturn import learnt_factors, outturn_table
from harvest_planner.core.replan.past import Past
from harvest_planner.core.report.outturn_words import offered_factors
from harvest_planner.core.report.replan_words import against_actual, news

SHORT_A = cut("A", "01-01", "01-31", 248, finished="yes")  # 80% of its 310 m³


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


def test_the_offer_goes_by_the_users_own_estimates_so_it_never_compounds(first):
    february = replan(first, "02-01", actual_cuts=[SHORT_A])
    assert (
        "The finished stands (1) gave 80% of their estimated volume. With so few stands, that may be chance."
        in news(february)
    )
    assert offered_factors(february) == "0.80" and against_actual(february)[0].rows == [("A", "310", "248", "80%")]
    learnt = {"yield_factors": "0.80"}
    corrected = replan(february, "02-01", learnt, actual_cuts=[SHORT_A])
    assert offered_factors(corrected) == "" and "are multiplied by 0.80." in news(corrected)[-1]
    # B gives 75% of its 280 m³. That is over 90% of the corrected 224, so it counts as finished.
    march = replan(corrected, "03-01", learnt, actual_cuts=[SHORT_A, cut("B", "02-01", "02-28", 210)])
    assert march["plan_outturn"][["estimate", "actual"]].values.tolist() == [[310, 248], [280, 210]]
    assert offered_factors(march) == "0.78"


def test_only_finished_stands_with_a_recorded_volume_count(first):
    """A's record has no volume, the plan stands in for B, and C is under way."""
    plan = replan(first, "03-10", actual_cuts=[cut("A", "01-01", "01-31"), cut("C", "03-01", None, 50)])
    assert plan["plan_outturn"].empty and offered_factors(plan) == "" and "finished stands" not in " ".join(news(plan))


def test_by_assortment_where_the_records_tell():
    """A gave 180 of 200 m³, and B 140 of 200. So A's shares of 0.45 and 1.2 are scaled by 0.8 / 0.9."""
    sites = [site(name, x, {"log": 100, "pulp": 100}) for name, x in (("A", 1000), ("B", 2000))]
    wood = {"origin": list("AAAAB"), "assortment": ["log", "log", "pulp", "fuel", ""], "volume": [40, 5, 120, 15, 140]}
    cuts = entries(wood, kind=CUT, source=RECORDS, start=1, end=2, finished=1)
    outturn = outturn_table(Past(case(sites=sites), no_entries(), cuts))
    expected = [["A", "log", 100, 45], ["A", "pulp", 100, 120], ["A", "fuel", 0, 15], ["B", None, 200, 140]]
    assert outturn.values.tolist() == expected
    assert learnt_factors(outturn) == {"": 0.8, "log": 0.4, "pulp": 1.07}
