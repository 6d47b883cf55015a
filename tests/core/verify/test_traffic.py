"""Each check of the roads that the hauls are drawn along must fire."""

from dataclasses import replace

import pytest
import shapely
from cases import case
from verifier_cases import GIVEN

from harvest_planner import solve
from harvest_planner.core.assembly import assemble
from harvest_planner.core.verify.plan import PlanFault
from harvest_planner.core.verify.traffic import route_faults


def _roads(made, **fields):
    return replace(made, roads=replace(made.roads, **fields))


def _graph(land, **fields):
    return replace(land, graph=replace(land.graph, **fields))


ON_THE_ROADS = [
    (lambda made, land: (made, _graph(land, km=land.graph.km * 2)), "roads do not add up to its length"),
    (lambda made, land: (_roads(made, closures=[((0, 10**6),)]), land), "a haul uses a closed road in period"),
    (lambda made, land: (made, _graph(land, direction=land.graph.direction + 1)), "runs against a one-way road"),
    (lambda made, land: (made, _graph(land, built_by=land.graph.built_by * 0)), "which its origin does not need"),
    (lambda made, land: (_roads(made, elevated=~made.roads.elevated), land), "joins a bridge, a tunnel or a ferry"),
    (
        lambda made, land: (
            _roads(made, shapes=shapely.transform(made.roads.shapes, lambda xy: xy + 900)),
            replace(land, links=[replace(link, nearest=False) for link in land.links]),
        ),
        "joins a road beyond skid_m",
    ),
]


@pytest.mark.parametrize("change, words", ON_THE_ROADS)
def test_each_fault_on_the_roads_is_caught(monkeypatch, change, words):
    monkeypatch.setattr(assemble, "route_faults", lambda *given: route_faults(*change(*given[:2]), given[2]))
    with pytest.raises(PlanFault) as caught:
        solve(case(**GIVEN))
    assert words in " | ".join(caught.value.faults)
