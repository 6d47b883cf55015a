"""On a full disk an export says so, and leaves nothing."""

from full_disk import check_whole_or_nothing

from harvest_planner.core.progress import Monitor
from harvest_planner.ui import export


def test_the_trips_sheets_are_whole_or_absent(app, plan_with_trips, tmp_path):
    check_whole_or_nothing(
        lambda folder: export.write_trip_sheets(plan_with_trips, folder, "plan", Monitor()), tmp_path, 2
    )
