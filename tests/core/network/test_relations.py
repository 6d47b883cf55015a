"""Rule 5: which sites are neighbours."""

from cases import chosen, site, solve


def test_the_neighbour_rule_can_be_turned_off():
    sites = [site("A", 1000), site("B", 1100)]
    assert chosen(solve(sites=sites)) == {"A"} and chosen(solve({"neighbours": "no"}, sites=sites)) == {"A", "B"}
