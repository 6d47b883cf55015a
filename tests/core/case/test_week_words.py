"""Check data shows the week as it was read."""

import pytest
from cases import case, crew, point, tables, truck

from harvest_planner.core.case.build import read_whole
from harvest_planner.core.case.week_words import week_lines


def lines(made, table):
    return dict(next(reading for reading in made.readings if reading.table == table).totals)


@pytest.mark.parametrize(
    "written, shown",
    [
        ("пн-пт 8:00-17:00, обед 12:00-13:00, сб 8-12", "Mo-Fr 08:00-12:00,13:00-17:00; Sa 08:00-12:00"),
        ("10pm-6am Sun-Tue", "Mo-Tu,Su 22:00-06:00"),
        ("Mo 06:00-24:00; Tu-Fr 24h", "Mo 06:00-24:00; Tu-Fr 00:00-24:00"),
        ("24/7; We off", "Mo-Tu,Th-Su 00:00-24:00"),
        ("6-22", "Mo-Su 06:00-22:00"),
    ],
)
def test_a_mills_week(written, shown):
    mills = lines(case(mills=[point(0, mill_id="M", hours=written), point(500, mill_id="N")]), "mills")
    assert (mills["Week of M"], mills["Week of N"]) == (shown, "always open")


@pytest.mark.parametrize("other", [None, "-", "24/7"])
@pytest.mark.parametrize("written", ["by agreement", "8-5", "Mo-Fr 07:00-25:00"])
def test_hours_that_were_not_read_are_told_from_those_that_mean_always(written, other):
    mills = [point(0, mill_id="M", hours=written), point(500, mill_id="N", hours=other)]
    made, rows, _ = read_whole(tables(mills=mills), {"start": "2027-01-01", "end": "2027-01-31"})
    shown = dict(week_lines(made.mills, [], [], None, rows["mills"])["mills"])
    assert shown == {"Week of M": "hours not read; taken as always open", "Week of N": "always open"}


def test_the_week_of_crews_and_trucks():
    crews = [crew("A", days_week="M-F"), crew("B", days_week="пн-пт"), crew("C", days_week=5.5)]
    made = case({"holidays": "31.12-02.01, 7 Jan, 01.05"}, crews=crews, trucks=[truck(days_week="Mo,We", shifts=2)])
    assert lines(made, "crews")["Week of A, B"] == "Mo-Fr; 10 h"
    assert lines(made, "crews")["Week of C"] == "days a week: 5.50, not named; 10 h"
    assert lines(made, "trucks")["Week of T1"] == "Mo,We; 2 × 7 h"
    assert lines(made, "trucks")["Holidays"] == "01.01.2027 – 02.01.2027, 07.01.2027"
