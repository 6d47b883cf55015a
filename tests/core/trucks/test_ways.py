"""A shift's way on the map."""

import pandas as pd
import pytest
from hauling import MONDAY, case, site, trips
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.trucks.ways import ShiftWays


def test_a_way_is_drawn_along_the_roads_unless_they_have_changed():
    plan, day = trips(sites=[site("A", 10, 50)]), pd.Timestamp(MONDAY)
    legs, places = ShiftWays(case(sites=[site("A", 10, 50)]), plan, hp.Monitor()).of_shift("T1", day)
    assert list(legs.is_loaded) == [False, True, False, True] and list(legs.length) == approx([10_000] * 4)
    assert dict(zip(places.place, places.numbers)) == {"T1": "0, 5", "A": "1, 3", "M": "2, 4"}
    with pytest.raises(hp.CaseError, match="have changed since the trips"):
        ShiftWays(case(sites=[site("A", 10.5, 50)]), plan, hp.Monitor()).of_shift("T1", day)
