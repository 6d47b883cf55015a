"""The count of trucks that the trips need."""

import hauling


def test_a_truck_that_is_away_is_not_counted_among_those_needed():
    """One truck drives on the one day of the trips."""
    trucks = [hauling.truck(), {**hauling.truck(), "truck_id": "T2", "away": "01.01-31.12"}]
    assert list(hauling.trips(trucks=trucks)["plan_trucks"].trucks) == [1]
