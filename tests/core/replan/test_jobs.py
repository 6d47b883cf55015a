"""What the year so far leaves of the crews' caps."""

import pytest
from cases import chosen, crew, site, solve


@pytest.mark.parametrize("named", ["no", "yes"])
def test_a_crews_cap_counts_what_was_cut_before_crews_were_named(named):
    sites = [site("A", 1000, windows="01.01-15.01"), site("B", 2000, windows="16.01-31.01")]
    given = {"sites": sites, "crews": [crew(methods="clear:150")]}
    assert chosen(solve({"freeze": "2027-01-16", "schedule": named}, solve(**given), **given)) == {"A"}
