"""Holidays as people type them."""

import pytest

from harvest_planner.core.case.parsing.cells import BadCell
from harvest_planner.core.case.parsing.dates import spans
from harvest_planner.core.case.parsing.holidays import holidays
from harvest_planner.core.case.writing.frames import spans_text

READ = {
    "01.05-01.05": ["01.05", "1.5.", "1 May", "May 1st", "1 мая"],
    "01.01-08.01": ["01.01-08.01", "01.01 – 08.01", "1-8.01", "с 1 по 8 января", "Jan 1 to Jan 8", "01.01/08.01"],
    "24.12-26.12": ["Dec 24-26", "24-26 December"],
    "31.12-02.01": ["31.12-02.01", "31 Dec - 2 Jan"],
    "01.05-01.05; 09.05-09.05": ["01.05; 09.05;", "01.05,09.05", "01.05 09.05", "1 мая и 9 мая", "May 1, May 9"],
    "2027-03-26/2027-03-26": ["26.03.2027", "2027-03-26", "March 26, 2027", "26 марта 2027 г.", "26.03.27"],
    "2027-03-26/2027-03-29": ["26-29.03.2027", "26.03-29.03.2027", "2027-03-26/2027-03-29", "March 26-29, 2027"],
    "2026-12-31/2027-01-08": ["31.12-08.01.2027", "31.12.2026-08.01", "31.12.2026 - 08.01.2027"],
    "01.05-01.05; 2027-03-26/2027-03-26": ["1 May, 2027-03-26"],
}


@pytest.mark.parametrize("text, days", [(text, days) for days, texts in READ.items() for text in texts])
def test_days_with_one_meaning_are_read(text, days):
    assert spans_text(holidays(text)) == days


@pytest.mark.parametrize(
    "text",
    [
        "01/05",
        "01-05",
        "12.25",
        "1.1",
        "1, 9 мая",
        "30-2.01",
        "31.04",
        "Easter",
        "1 Easter",
        "01/05/2027",
        "01.05.0027",
    ],
)
def test_the_rest_are_refused_with_an_example(text):
    with pytest.raises(BadCell) as refusal:
        holidays(text)
    assert "01.01-08.01" in refusal.value.remedy


SPANS = {
    "07.06-18.06": ["7 Jun - 18 Jun", "Jun 7-18", "с 7 по 18 июня", "7 June..18 June", "7-18.06"],
    "12.04-23.04; 01.05-01.05": ["12-23 Apr, 1 May", "12-23 Apr\n01.05", "April 12 to April 23 and May 1st"],
    "2027-12-20/2028-01-05": ["20 Dec - 5 Jan 2028", "Dec 20, 2027 - Jan 5, 2028", "Dec 20, 27 - Jan 5, 28"],
}


@pytest.mark.parametrize("text, days", [(text, days) for days, texts in SPANS.items() for text in texts])
def test_any_span_takes_the_names_of_months(text, days):
    assert spans_text(spans(text)) == days


@pytest.mark.parametrize(
    "value", [1.5, "15.11", "7-18", "Jun 28-12", "01.07 21.07", "31 Jun", "9 May 2027 - 1 May 2027"]
)
def test_a_span_that_may_mean_something_else_is_refused(value):
    with pytest.raises(BadCell):
        spans(value)
