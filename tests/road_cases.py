"""Parts of small road networks. Coordinates are metres, and the mill stands at the origin."""

from cases import line, point

YEAR = {"end": "2027-12-31"}
SUMMER, WINTER = "01.06-31.08", "01.01-28.02"
MAIN = line((0, 0), (10_000, 0), road_id="main")


def at(x, y=0, **fields):
    return [point(x, y, site_id="A", v_pine=100, **fields)]
