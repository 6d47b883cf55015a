"""The chart of a day's shifts."""

import pytest
from cases import point
from hauling import site, trips, truck

from harvest_planner.ui.panels.truck_chart import TruckChart


@pytest.fixture(scope="module")
def long_day():
    """Monday's first shift begins at 00:10, and its second unloads on Tuesday at 07:00."""
    mills = [point(0, mill_id="M", hours="Mo 01:00-01:20; Tu 07:00-07:20")]
    trucks = [truck(days_week=1, shifts=2)]
    return trips(days=2, sites=[site("A", 10, 50)], mills=mills, trucks=trucks)["plan_trips"]


def test_the_hours_do_not_overprint_at_any_width(app, long_day):
    chart = TruckChart()
    chart.show_day(long_day)
    width = chart.fontMetrics().horizontalAdvance("00:00")
    for pixels in range(500, 1400, 100):
        chart.canvas.resize(pixels, 100)
        edges, texts = zip(*chart.hour_labels())
        assert "24:00" in texts and all(left + width <= right for left, right in zip(edges, (*edges[1:], pixels)))
