"""A mill's hours on a 12-hour clock are read rightly or refused."""

import pytest
from cases import crew, said

from harvest_planner.core.case.parsing.cells import UnknownValue
from harvest_planner.core.case.parsing.times import times

READ = {
    "1-5pm": [(13, 17)],
    "1:30-5:30 PM": [(13.5, 17.5)],
    "12-5pm": [(12, 17)],
    "11-1pm": [(11, 13)],
    "9-5pm": [(9, 17)],
    "7-7pm": [(7, 19)],
    "08:00-5pm": [(8, 17)],
    "13-5pm": [(13, 17)],
    "8-12pm": [(8, 12)],
    "8-11am": [(8, 11)],
    "12-6am": [(0, 6)],
    "22-6am": [(0, 6), (22, 24)],
    "8am-4": [(8, 16)],
    "7am-7": [(7, 19)],
    "8am-12": [(8, 12)],
    "8am-17": [(8, 17)],
    "1pm-5": [(13, 17)],
    "6pm-12": [(18, 24)],
    "10pm-6": [(0, 6), (22, 24)],
    "10pm-06:00": [(0, 6), (22, 24)],
    "8am-12pm": [(8, 12)],
    "8am-12am": [(8, 24)],
    "12am-12pm": [(0, 12)],
    "12am-12am": [(0, 24)],
    "10pm-6am": [(0, 6), (22, 24)],
    "8-12; 1-5pm": [(8, 12), (13, 17)],
    "8-12": [(8, 12)],
    "4-12": [(4, 12)],
    "01:00-05:00": [(1, 5)],
    "1-5; 13-17": [(1, 5), (13, 17)],
    "20-6": [(0, 6), (20, 24)],
    "08:00-02:00": [(0, 2), (8, 24)],
}
REFUSED = [
    *("9-5", "8-8", "1-5", "1:00-5:00", "8-12; 1-5", "8am-12pm; 1-5", "7-12; 5-9", "12:30-4:30"),
    *("6-10pm", "6am-10", "10-6am", "8-12am", "01:00-5pm", "8am-04:00", "12am", "12pm", "13pm-5pm", "0am-5am"),
]


@pytest.mark.parametrize("text", READ)
def test_hours_with_one_meaning_are_read(text):
    assert times(text) == tuple((60 * opens, 60 * closes) for opens, closes in READ[text])


@pytest.mark.parametrize("text", REFUSED)
def test_hours_with_two_meanings_or_none_are_refused(text):
    with pytest.raises(UnknownValue):
        times(text)


@pytest.mark.parametrize("hours", ["9:00-5:00", "7:00-25:00"])
def test_a_crews_hours_that_cannot_be_read_are_an_error_and_no_blank(hours):
    (line,) = said(crews=[crew(hours_day=hours), crew("C2")]).splitlines()
    assert line.startswith(f"Error: crews, C1, field hours_day: “{hours}” cannot be read as hours.")
