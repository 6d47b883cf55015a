"""What Check data says of mills that wood cannot reach, ever or for a time."""

from cases import line, order, point, said, site
from road_cases import MAIN
from round_trip_cases import warnings


def test_a_mill_that_no_wood_reaches_is_named():
    given = {"roads": [MAIN, line((0, 900), (99, 900))], "mills": [point(0, mill_id="M"), point(0, 900, mill_id="N")]}
    assert said(orders=[order(), order(mill_id="N")], **given).count("No wood can reach") == 1
    assert "mills, N: No wood can reach" in said(**given)


def test_mills_that_are_cut_off_on_the_same_days_share_a_warning():
    """The one small site on their side of the closure does not hide it."""
    roads = [line((0, 0), (5000, 0)), line((5000, 0), (9000, 0), closed="05.01-09.01; 20.01-31.03")]
    roads.append(line((9000, 0), (100_000, 0)))
    given = {"roads": roads, "sites": [site("A", 30_000, 900), site("Small", 3000, 10)]}
    given["mills"] = [point(0, mill_id="M"), point(2000, mill_id="N"), point(50_000, mill_id="Open")]
    given["orders"] = [order(mill_id=name) for name in ("M", "N", "Open")]
    days = "05.01.2027 – 09.01.2027, 20.01.2027 – 31.01.2027"
    assert warnings(**given) == [f"Little or no wood can be hauled to M, N on these days: {days}."]
    assert warnings(**given, storages=[point(4000, storage_id="Y")]) == []
