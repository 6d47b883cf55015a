"""The cell parsers: examples, and seeded round trips through the forms that spreadsheets write."""

import random
from datetime import date, datetime

import pytest

from harvest_planner.core.case.parsing import cells, dates, road_cells
from harvest_planner.core.case.parsing.cells import BadCell, Habits
from harvest_planner.core.text import iso


@pytest.mark.parametrize(
    "group, mark",
    [("", "."), ("", ","), (" ", ","), ("\xa0", ","), ("\u202f", "."), (",", "."), (".", ","), ("'", ".")],
)
def test_numbers_survive_every_style(group, mark):
    rng = random.Random(1)
    for _ in range(100):
        values = [round(rng.uniform(-1, 1) * 10 ** rng.randint(0, 8), digits) for digits in (2, 3, 0, 1)] + [1234567.5]
        texts = [
            f" {value:,.{digits}f} ".translate({44: group, 46: mark}) for value, digits in zip(values, (2, 3, 0, 1, 1))
        ]
        habits = Habits(*cells.number_habits(texts))
        assert [cells.number(text, habits) for text in texts] == values


@pytest.mark.parametrize(
    "text",
    ["1,234", "abc", "inf", "nan", "1e999", "1 2", "1,2,3", "12-15", "1_000", "#DIV/0!", "5 m", float("inf"), True],
)
def test_what_is_no_clear_number_is_refused(text):
    with pytest.raises(BadCell):
        cells.number(text)


def test_a_point_among_decimal_commas_is_ambiguous():
    assert cells.number("1.234") == 1.234
    with pytest.raises(BadCell, match="1234 or 1.2340"):
        cells.number("1.234", Habits(*cells.number_habits(["1.234", "7,5"])))


def test_noise_is_parsed_or_refused_but_never_crashes():
    rng, outcomes = random.Random(2), set()
    for _ in range(3000):
        text = "".join(rng.choices(["0", "1", "2", "9", "31", "2027", *" .,;:/-–%eTя²٣"], k=rng.randint(1, 9)))
        for parse in (
            cells.number,
            cells.share,
            cells.flag,
            cells.methods,
            road_cells.speed,
            road_cells.direction,
            dates.day,
            dates.spans,
        ):
            try:
                parse(text)
                outcomes.add("read")
            except BadCell:
                outcomes.add("refused")
    assert outcomes == {"read", "refused"}


def test_dates_survive_every_style():
    rng = random.Random(3)
    for _ in range(200):
        day = date.fromordinal(rng.randint(date(2000, 1, 1).toordinal(), date(2060, 1, 1).toordinal()))
        serial = (day - date(1899, 12, 30)).days
        forms = [
            "%Y-%m-%d",
            "%d.%m.%Y",
            "%d.%m.%y",
            "%Y/%m/%d",
            "%Y%m%d",
            "%Y-%m-%dT23:30:00Z",
            "%d.%m.%Y 0:00",
            "%d-%b-%y",
            "%B %d, %Y",
            "%d.%m.%Y г.",
        ]
        for value in (
            day,
            datetime(day.year, day.month, day.day, 23),
            serial,
            serial + 0.5,
            str(serial),
            *map(day.strftime, forms),
        ):
            assert dates.day(value) == day.toordinal(), value
        for form, between in (
            ("%Y-%m-%d", "/"),
            ("%d.%m.%Y", "-"),
            ("%Y-%m-%d", " - "),
            ("%d.%m.%Y", " – "),
            ("%Y-%m-%d 00:00", "/"),
        ):
            later = date.fromordinal(day.toordinal() + rng.randint(0, 300))
            assert dates.spans(f"{day:{form}}{between}{later:{form}};") == ((day.toordinal(), later.toordinal()),)


def test_slashes_need_evidence():
    with pytest.raises(BadCell, match="could be 1 or 3"):
        dates.day("01/03/2027")
    for other, expected in (("31/03/2027", "2027-03-01"), ("03/31/2027", "2027-01-03")):
        assert iso(dates.day("01/03/2027", Habits(day_first=dates.day_first(["01/03/2027", other])))) == expected


@pytest.mark.parametrize("text", ["31.02.2027", "soon", "7", "2027", "0001-01-01"])
def test_what_is_no_date_is_refused(text):
    with pytest.raises(BadCell):
        dates.day(text)


def test_seasons_return_every_year():
    spans = dates.expand(dates.spans("15.11-29.02"), dates.day("2027-01-01"), dates.day("2027-12-31"))
    assert [tuple(map(iso, span)) for span in spans] == [("2026-11-15", "2027-02-28"), ("2027-11-15", "2028-02-29")]


def test_names_flags_and_methods():
    assert {cells.name(value) for value in (7, "7", 7.0, " 7.0 ", "7,0")} == {"7"}
    assert [cells.name(value) for value in ("007", "7.10", "a\xa0 b")] == ["007", "7.10", "a b"]
    assert all(map(cells.flag, ("yes", "ДА", True, 1, 1.0, "True "))) and not any(
        map(cells.flag, ("no", "Нет", False, 0.0))
    )
    words = ("Сплошная рубка", "Clear-cut", "выборочная", "Рубки ухода", "прореживание", "трасса", "Shelterwood")
    assert list(map(cells.method, words)) == [
        "clear",
        "clear",
        "selective",
        "thinning",
        "thinning",
        "infrastructure",
        "shelterwood",
    ]
    assert cells.methods("сплошная; thinning: 3 000") == {"clear": float("inf"), "thinning": 3000}


def test_full_width_digits():
    assert cells.number("１５００．５") == 1500.5
