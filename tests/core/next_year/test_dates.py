"""Which dates move a year on, and which stay."""

from datetime import date

import pytest
from cases import crew, line, order, point, site
from next_year_cases import carried, kept, planned

from harvest_planner.core.next_year.dates import span_on
from harvest_planner.core.text import iso


@pytest.mark.parametrize(
    ("span", "expected"),
    [
        ("2027-01-01 2027-12-31", "2028-01-01 2028-12-31"),
        ("2027-02-01 2027-02-28", "2028-02-01 2028-02-29"),
        ("2028-02-01 2028-02-29", "2029-02-01 2029-02-28"),
        ("2028-02-01 2028-02-28", "2029-02-01 2029-02-28"),
        ("2028-02-29 2028-03-31", "2029-03-01 2029-03-31"),
        ("2028-02-29 2028-02-29", "2029-02-28 2029-02-28"),
        ("2027-03-01 2028-02-29", "2028-03-01 2029-02-28"),
    ],
)
def test_whole_months_stay_whole(span, expected):
    days = tuple(date.fromisoformat(day).toordinal() for day in span.split())
    assert " ".join(map(iso, span_on(days))) == expected


def test_orders_limits_and_seasons_move_and_events_stay():
    settings = {"winter": "2027-01-01/2027-03-31", "warm": "16.05-15.09", "change_cost": 5, "records_complete": "yes"}
    given = {
        "sites": [site("A", 1000, windows="2027-06-01/2027-06-30"), site("B", 2000, earliest="2028-05-01")],
        "roads": [line((0, 0), (20_000, 0), closed="16.04-23.05"), line((0, 0), (0, 900), opens="2027-07-01")],
        "orders": [order(month="Feb"), order(start="2027-11-15", end="2027-12-20"), order(end="2027-06-30"), order()],
        "limits": [{"max_volume": 70, "during": "2027-02-01/2027-02-28; 01.07-31.07"}],
        "crews": [crew(away="2027-02-15/2027-04-30"), crew("C2", away="01.07-21.07")],
        "storages": [point(500, storage_id="Yard", closes="2027-10-31")],
        "pins": [kept("A")],
    }
    year = carried(planned(settings, **given), settings, **given)
    new = year.case

    def days(spans):
        return [f"{iso(first)} {iso(last)}" for first, last in spans]

    assert days((order.start, order.end) for order in new.orders) == [
        "2028-02-01 2028-02-29",
        "2028-11-15 2028-12-20",
        "2028-01-01 2028-06-30",
        "2028-01-01 2028-12-31",
    ]
    assert days(new.limits[0].during) == ["2028-02-01 2028-02-29", "2028-07-01 2028-07-31"]
    assert (new.settings.winter, new.settings.warm) == ("2028-01-01/2028-03-31", "16.05-15.09")
    assert (new.settings.change_cost, new.settings.records_complete, new.settings.m3_per_day) == (None, False, 10)

    assert days(new.crews[0].away) == ["2027-02-15 2027-04-30"] and "2028-07-01 2028-07-21" in days(new.crews[1].away)
    assert days(new.open_windows(year.site("B"))) == ["2028-05-01 2028-12-31"] and not new.open_windows(year.site("A"))
    assert (f"{year.table('roads')[1]['opens']:%F}", iso(new.storages[0].closes)) == ("2027-07-01", "2027-10-31")
    assert "field away: These rows have days of this year, which are not moved on: C1." in year.said
    assert "field windows: These rows have days of this year, which are not moved on: A." in year.said
    assert "field closed" not in year.said and "closed before the new year: Yard." in year.said


def test_weekdays_are_carried_over_and_a_holiday_with_a_year_is_left_with_a_warning():
    given = {"crews": [crew(days_week=5, weekdays="Tu-Sa")]}
    settings = {"holidays": "01.05-01.05; 2027-03-29"}
    plan = planned(settings, **given)
    year = carried(plan, settings, **given)
    assert year.case.crews[0].weekdays == (1, 2, 3, 4, 5) and year.case.settings.holidays == settings["holidays"]
    assert "These holidays are of this year, and are not moved on: 2027-03-29" in year.said
    assert "These holidays" not in carried(plan, {"holidays": "2027-03-29; 2028-04-17"}, **given).said
