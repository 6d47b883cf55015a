"""A mill's hours by weekday."""

import pytest

from harvest_planner.core.case.parsing.cells import UnknownValue
from harvest_planner.core.case.parsing.week_hours import week_hours

MO, TU, WE, TH, FR, SA, SU = range(7)
MO_FR, MO_TH, ALL = range(5), range(4), range(7)


def on(days, *spans):
    return [(1440 * day + 60 * opens, 1440 * day + 60 * closes) for day in days for opens, closes in spans]


READ = {
    "6-12; 13-22": on(ALL, (6, 12), (13, 22)),
    "22:00-06:00": on([MO], (0, 6)) + on(range(6), (22, 30)) + on([SU], (22, 24)),
    "24/7": [],
    "Mo-Su 00:00-24:00": [],
    "24/7; PH off": [],
    "24/7; Su off": on([MO], (0, 144)),
    "Mo-Fr": on([MO], (0, 120)),
    "пн-пт круглосуточно": on([MO], (0, 120)),
    "Mo-Fr 07:00-16:00; Sa 08:00-12:00": on(MO_FR, (7, 16)) + on([SA], (8, 12)),
    "Mon-Fri: 7-16\nSat: 8-12\nSun: closed": on(MO_FR, (7, 16)) + on([SA], (8, 12)),
    "7-16 M-F, 8-12 Sat": on(MO_FR, (7, 16)) + on([SA], (8, 12)),
    "Mo-Fr 07:00-12:00,13:00-16:00": on(MO_FR, (7, 12), (13, 16)),
    "Mo-Fr 07:00-16:00; Sa,Su,PH off": on(MO_FR, (7, 16)),
    "Mo-Fr 07:00-16:00; We off": on([MO, TU, TH, FR], (7, 16)),
    "Mo-Fr 07:00-16:00; Fr 07:00-14:00": on(MO_TH, (7, 16)) + on([FR], (7, 14)),
    "Mo-Fr 08:00-12:00, We 14:00-18:00": on(MO_FR, (8, 12)) + on([WE], (14, 18)),
    "07:00-16:00; Su off": on(range(6), (7, 16)),
    "7-16, Su off": on(range(6), (7, 16)),
    "8:00-17:00, пн-пт": on(MO_FR, (8, 17)),
    "Su 22:00-06:00": on([MO], (0, 6)) + on([SU], (22, 24)),
    "Mo-Fr 22:00-06:00; Su off": on(MO_FR, (22, 30)),
    "Fr 22:00-06:00, Sa 08:00-12:00": on([FR], (22, 30)) + on([SA], (8, 12)),
    "6:30am-4:00pm M-F": on(MO_FR, (6.5, 16)),
    "Monday to Friday 7 a.m. to 4 p.m.": on(MO_FR, (7, 16)),
    "пн-пт 8:00-17:00, обед 12:00-13:00": on(MO_FR, (8, 12), (13, 17)),
    "с пн по пт с 8.00 до 17.00 (перерыв с 12 до 13), сб, вс - выходной": on(MO_FR, (8, 12), (13, 17)),
    "пн-чт 8-17, пт 8-16, обед 12-13": on(MO_TH, (8, 12), (13, 17)) + on([FR], (8, 12), (13, 16)),
    "Mon-Fri 7-16, lunch 12-13": on(MO_FR, (7, 12), (13, 16)),
    "Mon-Fri 7-16, lunch 12-13; Sat 8-14": on(MO_FR, (7, 12), (13, 16)) + on([SA], (8, 14)),
    "Mon-Fri 7-16; Sat 8-12, lunch 12-13": on(MO_FR, (7, 12), (13, 16)) + on([SA], (8, 12)),
    "8-17, lunch 12-1pm": on(ALL, (8, 12), (13, 17)),
    "Mo 20:00-06:00, break 01:00-02:00": on([MO], (20, 25), (26, 30)),
}
REFUSED = [
    *("Mo-Fr 8-5", "Mo-Fr 07:00-16:00; Sa 1-5", "M-S 7-16", "Mo-We-Fr 7-16", "Mo-Fr 7-16; Sa", "Mo-Fr 7-160"),
    *("Su off", "Mo-Su off", "PH off", "24/5", "Mo-Fr 7-16 by appointment", "Mo-Fr 07:00+", "Sa[1] 08:00-12:00"),
    *("Apr-Oct Mo-Fr 07:00-16:00", "Mo-Fr 7-16; PH Mo off", "Mo-Fr 7-16; We 12:00-13:00 off", "7-16 Mo-Fr, Sa 8-12"),
    *("Mo-Fr 7-12; 13-16", "Mo-Fr 7-12; Mo-Fr 13-16", "Mo-Fr 7-16, Fr 7-14", "7-16, Sa 8-12"),
    *("Fr 22:00-06:00; Sa 08:00-12:00", "Mo-Fr 22:00-06:00; Sa off", "8-17, Mo-Fr, Su off"),
    *("Mo-Fr 7-16, lunch 1-2", "Mo-Fr 7-16, lunch 15-17", "Mo-Fr 7-16; Sa 8-14, lunch 12-13", "lunch 12-13"),
]


@pytest.mark.parametrize("text", READ)
def test_hours_with_one_meaning_are_read(text):
    assert week_hours(text) == tuple(sorted(READ[text]))


@pytest.mark.parametrize("text", REFUSED)
def test_hours_with_two_meanings_or_none_are_refused(text):
    with pytest.raises(UnknownValue):
        week_hours(text)


@pytest.mark.parametrize(
    "typed, meant",
    [
        ("Mon-Thu 6:30am-4pm, Fri 6:30am-noon", "Mo-Th 06:30-16:00; Fr 06:30-12:00"),
        ("M-F 6am-midnight", "Mo-Fr 06:00-24:00"),
        ("midnight-6am", "00:00-06:00"),
        ("7a-5p", "07:00-17:00"),
        ("пн-пт 8-17, без обеда", "Mo-Fr 08:00-17:00"),
    ],
)
def test_other_spellings(typed, meant):
    assert week_hours(typed) == week_hours(meant)
