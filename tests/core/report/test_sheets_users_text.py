"""The drivers' and the mills' sheets, with names that look like markup."""

from hauling import site, trips, truck

from harvest_planner.core.report import sheets


def test_the_sheets_keep_a_users_text_as_text():
    plan = trips(sites=[site("<i>A", 10, 50)], trucks=[truck("T&1")])
    (sheet,), (arrivals,) = sheets.shift_pages(plan), sheets.arrival_pages(plan)
    assert (
        "Shift: T&amp;1, Monday 04.01.2027" in sheet
        and sheet.count("&lt;i&gt;A") == 3
        and "<i>" not in sheet + arrivals
    )
    assert "Loads: 2 (50.0 m³)" in arrivals and "06:50–07:10" in arrivals
