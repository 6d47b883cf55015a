"""Ground that the law protects, around the site A. That is a hectare with 100 m³, each of which earns 49.

A reaches from x = 950 to 1050, and from y = 10 to 110.
"""

from typing import NamedTuple

import pytest
import shapely
from cases import case, line, point, site

with_and_without_crews = pytest.mark.parametrize("named", ["no", pytest.param("yes", marks=pytest.mark.slow)])


def ground(west, east, south=10, north=110, **fields):
    return {"shape": shapely.box(west, south, east, north), **fields}


def sites_of(settings=None, **given):
    """By id."""
    return {made.id: made for made in case(settings, **given).sites}


def hectares_left(settings=None, **given):
    """By id, of the sites that may be cut."""
    return {name: made.hectares for name, made in sites_of(settings, **given).items() if not made.excluded}


def in_a_row(*volumes, **fields):
    """A, and then B, C and so on, each touching the last on its east."""
    return [site(name, 1000 + 100 * n, volume, **fields) for n, (name, volume) in enumerate(zip("ABCDEF", volumes))]


def pin(name="A", start=None, end=None, cut="yes"):
    return [{"site_id": name, "cut": cut, "start": start and f"2027-{start}", "end": end and f"2027-{end}"}]


def limit_figures(plan):
    """Used and available."""
    return plan["plan_limits"].query("kind == 'limit'")[["used", "available"]].values.tolist()


def clearings(plan):
    rows = plan["plan_clearings"].sort_values("sites")
    return rows[["sites", "area_ha", "past_ha", "too_large"]].values.tolist()


A, FAR = site("A", 1000, age=60), site("F", 5000, age=100)
RIPE = {"name": "Ripe", "field": "age", "min": 80}
BROOK = line((0, 140), (2000, 140), name="Brook", buffer_m=70)  # it leaves the southern 0.6 ha of A
RESERVE = ground(900, 1100, 0, 200, name="Reserve")  # it covers A
NEST = point(1000, 60, name="Nest", buffer_m=20, closed="01.01-20.01")
OLD = ground(850, 950, name="Old", date=2025)  # a hectare that touches A
# The stands of a block, 200 m apart. Its centre is at 1,100 m.
BLOCK = [site("A", 1000, 100, block="K", lease="L1"), site("B", 1200, 300, block="K", lease="L2")]
LONG = ground(1000, 1300, site_id="12", v_pine=300)  # with split_ha 1, its parts' centres are at 1,050, 1,150 and 1,250


class Ban(NamedTuple):
    """A rule that keeps A from being cut in January 2027, but not FAR."""

    cause: str
    name: str  # that tells the user which rule it is
    settings: dict
    tables: dict

    def case(self, settings=None, **given):
        return case({**self.settings, **(settings or {})}, **{"sites": [A, FAR], **self.tables, **given})


BANS = {
    "condition": Ban("condition", "Ripe", {}, {"conditions": [RIPE]}),
    "zone": Ban("zone", "Reserve", {}, {"zones": [RESERVE]}),
    "closed zone": Ban("zone", "Nest", {}, {"zones": [{**NEST, "closed": "01.12-28.02"}]}),
    "past cut": Ban("past_cut", "Old", {"greenup_years": 0}, {"past_cuts": [{**OLD, "shape": A["shape"]}]}),
    "green-up": Ban("greenup", "Old", {"greenup_years": 2}, {"past_cuts": [OLD]}),
    "opening": Ban("opening", "opening", {"greenup_years": 2, "max_opening_ha": 1.5}, {"past_cuts": [OLD]}),
}
