"""A case in which trucks limit the plan. A load from 10 km takes an hour and earns 40 a m³."""

from cases import order, site, truck

AN_HOUR = {"load_min": 20, "unload_min": 10}
GIVEN = {"sites": [site("A", 10_000, 3100)], "orders": [order(9000)]}
SMALL = truck("Small", 10)
