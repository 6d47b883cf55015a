"""The weekdays, hours and shifts of crews and trucks."""

from datetime import time, timedelta

import pytest
from cases import case, crew, point, tables, truck

from harvest_planner import read_case
from harvest_planner.core.case.reading.files import read_table
from harvest_planner.core.case.writing.pack import pack_case
from harvest_planner.core.problems import Severity

MO_FR = (0, 1, 2, 3, 4)


def fleet(settings=None, **week):
    """A case whose crew and truck both have these cells."""
    cells = {"hours_day": 10, **week}
    crews = [{"crew_id": "C", "rate_m3h": 9, **{name: cell for name, cell in cells.items() if name != "shifts"}}]
    return case(settings, crews=crews, trucks=[{"truck_id": "T", "payload": 30, **cells}])


def told(made):
    return [(problem.severity, problem.table, problem.field) for problem in made.problems]


@pytest.mark.parametrize(
    "cells, days, weekdays",
    [
        ({"weekdays": "Mo-Fr"}, 5, MO_FR),
        ({"days_week": "Mon-Fri"}, 5, MO_FR),
        ({"weekdays": "пн-пт", "days_week": 5}, 5, MO_FR),
        ({"weekdays": "Su,Tu", "days_week": None}, 2, (1, 6)),
        ({"weekdays": "", "days_week": "5,5"}, 5.5, ()),
        ({"weekdays": "6"}, 6, ()),
        ({"days_week": 5}, 5, ()),
    ],
)
def test_either_field_gives_the_week(cells, days, weekdays):
    made = fleet(**cells)
    assert [(one.days_week, one.weekdays) for one in (*made.crews, *made.trucks)] == [(days, weekdays)] * 2
    assert not made.problems


@pytest.mark.parametrize(
    "cells, field",
    [
        ({}, "weekdays"),
        ({"weekdays": "M-S"}, "weekdays"),
        ({"weekdays": ""}, "weekdays"),
        ({"weekdays": "", "days_week": ""}, "weekdays"),
        ({"days_week": ""}, "days_week"),
        ({"weekdays": "", "days_week": 8}, "days_week"),
    ],
)
def test_no_week_is_one_error_in_each_table(cells, field):
    made = fleet(**cells)
    assert sorted(told(made), key=str) == [(Severity.ERROR, table, field) for table in ("crews", "trucks")]


@pytest.mark.parametrize(
    "weekdays, days_week, days, field",
    [
        ("Mo-Fr", 6, 5, "days_week"),
        ("Mo-Fr", "Tu-Sa", 5, "days_week"),
        (4, 6, 6, "days_week"),
        ("1-5", 6, 6, "weekdays"),
    ],
)
def test_a_clash_and_an_older_cases_own_words_only_warn(weekdays, days_week, days, field):
    made = fleet(weekdays=weekdays, days_week=days_week)
    assert made.trucks[0].days_week == days
    assert sorted(told(made), key=str) == [(Severity.WARNING, table, field) for table in ("crews", "trucks")]


@pytest.mark.parametrize(
    "shifts, hours, read, warns",
    [(2, 12, 2, False), (None, 24, 1, False), (2, 12.5, 1, True), (3, 8, 1, True), ("day and night", 8, 1, True)],
)
def test_two_shifts_must_fit_a_day(shifts, hours, read, warns):
    made = fleet(weekdays="Mo-Fr", shifts=shifts, hours_day=hours)
    assert made.trucks[0].shifts == read
    assert told(made) == [(Severity.WARNING, "trucks", "shifts")] * warns


@pytest.mark.parametrize("written, hours", [("10:00", 10), ("10:30", 10.5), ("08:15:00", 8.25), ("24:00", 24)])
def test_hours_may_be_written_as_on_a_clock(written, hours):
    assert fleet(days_week=5, hours_day=written).crews[0].hours_day == hours


@pytest.mark.parametrize("cell, hours", [(time(10, 30), 10.5), (timedelta(hours=24), 24)])
def test_hours_may_be_a_spreadsheets_time(cell, hours, tmp_path):
    book = pytest.importorskip("openpyxl").Workbook()
    for row in (["crew_id", "rate_m3h", "hours_day", "weekdays"], ["C", 9, cell, "Mo-Fr"]):
        book.active.append(row)
    book.save(tmp_path / "crews.xlsx")
    assert case(crews=read_table(tmp_path / "crews.xlsx", "crews")).crews[0].hours_day == hours


@pytest.mark.parametrize(
    "settings, week, warning",
    [
        ({"holidays": "01.01"}, 5, "These crews have no weekdays, so they work on holidays too: C."),
        ({"holidays": "01.01; 01.05; 07.01.2026"}, "Mo-Fr", "These holidays lie outside the plan: 07.01.2026."),
        ({"holidays": "08.01-01.01"}, "Mo-Fr", "Most days of the year are holidays."),
        ({"break_after_h": "4:00"}, "Mo-Fr", "break_after_h is not used, because a rest takes no time."),
    ],
)
def test_settings_that_miss_their_aim_warn(settings, week, warning):
    assert [problem.message for problem in fleet(settings, days_week=week).problems] == [warning]


def test_holidays_with_nobody_to_take_them_warn():
    messages = [problem.message for problem in case({"holidays": "01.01"}).problems]
    assert messages == ["The holidays stop no work, because there are no crews or trucks."]


@pytest.mark.parametrize(
    "away, told", [("25.07-05.07", ["It is away for 346 days of each year."]), ("01.10-30.04", [])]
)
def test_a_vacation_typed_backwards_warns(away, told):
    assert [problem.message for problem in fleet({}, days_week=5, away=away).problems] == 2 * told


def test_a_saved_case_keeps_the_week(tmp_path):
    trucks = [truck("T", weekdays="вс-чт", days_week=None, hours_day="10:30", shifts=2), truck("U", days_week=5.5)]
    given = tables(trucks=trucks, crews=[crew(days_week="M-F")], mills=[point(0, mill_id="M", hours="7-16 M-F")])
    settings = {"start": "2027-01-01", "end": "2027-01-31", "holidays": "1-8 января", "break_min": 45}
    pack_case(given, settings, tmp_path / "case.gpkg")
    saved = read_case(tmp_path / "case.gpkg")
    weeks = [(one.weekdays, one.days_week, one.hours_day, one.shifts) for one in saved.trucks]
    assert weeks == [((0, 1, 2, 3, 6), 5, 10.5, 2), ((), 5.5, 7, 1)] and saved.crews[0].weekdays == MO_FR
    assert saved.mills[0].hours == tuple((1440 * day + 420, 1440 * day + 960) for day in MO_FR)
    assert (saved.settings.holidays, saved.settings.break_min) == ("1-8 января", 45)
