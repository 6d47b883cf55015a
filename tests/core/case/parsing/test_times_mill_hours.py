"""The hours in which a mill unloads."""

import pytest
from cases import point, said

from harvest_planner.core.case.parsing.cells import UnknownValue
from harvest_planner.core.case.parsing.times import times


@pytest.mark.parametrize(
    "text, hours",
    [
        ("06:00-22:00", [(6, 22)]),
        ("6–12; 13.30 – 22", [(6, 12), (13.5, 22)]),
        ("7am to 5pm", [(7, 17)]),
        ("с 8 до 20", [(8, 20)]),
        ("22:00-06:00", [(0, 6), (22, 24)]),
        ("0600-0000", [(6, 24)]),
        ("24/7", []),
    ],
)
def test_a_mills_hours(text, hours):
    assert times(text) == tuple((60 * opens, 60 * closes) for opens, closes in hours)


@pytest.mark.parametrize("text", ["8-5", "6:70-12", "8-25", "Mon-Fri 8-5", "16"])
def test_hours_that_might_be_misread_are_not_taken(text):
    with pytest.raises(UnknownValue):
        times(text)
    assert "hours" in said(mills=[point(0, mill_id="M", hours=text)])
