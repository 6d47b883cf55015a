"""How far crews drive between sites."""

from cases import case, line, site

from harvest_planner.core.network import moves
from harvest_planner.core.network.survey import survey
from harvest_planner.core.progress import Monitor


def test_moves_on_a_network_too_large_to_search_from_every_stop(monkeypatch):
    grid = [line(*ends) for n in range(0, 5000, 1000) for ends in (((n, 0), (n, 4000)), ((0, n), (4000, n)))]
    land = survey(case(roads=grid, sites=[site("A", 500), site("B", 3500, y=4010)]), Monitor())
    monkeypatch.setattr(moves, "_MOST_CELLS", 1)
    assert moves.Moves(land.graph, land.nodes["sites"], land.spurs[0]).km.tolist() == [[0, 7], [7, 0]]
