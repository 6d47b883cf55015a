"""The studies name no crews, so a crew's weekdays and the holidays count by the week."""

from cases import raw, site
from pytest import approx
from week_cases import case, march, pin, said

from harvest_planner.core.studies.score import score


def test_a_manual_plan_may_begin_on_a_weekend_but_not_overload_the_holidays():
    """The first period has 107 m³, or 57 with a week of holidays."""
    mine = raw("mine", [pin(6, 15)])
    given = {"sites": [site("A", 1000, 70)]}
    lawful = score(case(**given), mine)
    assert not lawful.broken and lawful.manual.profit == approx(70 * 49)
    broken = score(case(settings={"holidays": march(8, 12)}, **given), mine).broken
    assert "The fleet is overloaded between 2027-03-01 and 2027-03-15" in said(broken)
