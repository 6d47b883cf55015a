"""Weekdays as people type them."""

import pytest

from harvest_planner.core.case.parsing.cells import BadCell
from harvest_planner.core.case.parsing.weekdays import weekdays

READ = {
    "01234": [
        *("Mo-Fr", "Mon-Fri", "M-F", "MON – FRI", "Mon.-Fri.", "Monday to Friday", "Monday through Friday", "weekdays"),
        *("пн-пт", "Пн. — Пт.", "понедельник-пятница", "с понедельника по пятницу", "будни", "по будням"),
    ],
    "024": ["Mo,We,Fr", "Mon, Wed and Fri", "Fr; Mo; We", "M W F", "пн, ср и пт"],
    "01236": ["Su-Th", "вс-чт", "Mo-Th, Su"],
    "0456": ["Fr-Mo"],
    "5": ["Saturdays", "суббота"],
    "0123456": ["Mo-Su", "Su-Sa", "daily", "ежедневно", "без выходных"],
}


@pytest.mark.parametrize("text, days", [(text, days) for days, texts in READ.items() for text in texts])
def test_weekdays_with_one_meaning_are_read(text, days):
    assert weekdays(text) == tuple(map(int, days))


@pytest.mark.parametrize(
    "text",
    [
        "M-S",
        "T-F",
        "1-5",
        "5/2",
        "Mo-Mo",
        "Mo-We-Fr",
        "Mo/Fr",
        "Mo-",
        "Month",
        "Mo-Fr 8-17",
        "выходные",
        "Mo-Sa except We",
    ],
)
def test_the_rest_are_refused_with_an_example(text):
    with pytest.raises(BadCell) as refusal:
        weekdays(text)
    assert "Mo-Fr" in refusal.value.remedy
