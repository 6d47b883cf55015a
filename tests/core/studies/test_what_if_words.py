"""The table of variants."""

import pytest
from cases import solve
from reporting import earning, with_summary

from harvest_planner.core.report.compare import compare
from harvest_planner.core.studies.what_if import Trial
from harvest_planner.core.studies.what_if_words import trials_html


def test_a_variant_differs_by_what_its_row_shows():
    page = trials_html([Trial("As it is", earning(5000.6, 0, 0)), Trial("Other", earning(5300.4, 0, 0))])
    assert ">5\u00a0001<" in page and ">5\u00a0300<" in page and ">+299<" in page


@pytest.mark.parametrize(("bound", "is_within"), [(4999, False), (5001, True)])
def test_a_difference_within_the_gap_is_marked(bound, is_within):
    plan = solve()
    base = with_summary(plan, final_bound=bound)
    other = with_summary(plan, profit=5000, final_bound=9000)
    page = trials_html([Trial("As it is", base), Trial("<Other>", other)])
    assert ("+100*" in page) == ("Within the gap" in page) == is_within and "<Other>" not in page
    assert ("(2.04%). That is within the gap." in compare(base, other).verdict) == is_within
