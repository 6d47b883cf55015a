"""The checks of rules 18 to 22, the limits and forwarding must fire, although the case that is built hides the breach.

A good plan meets a case that has one more zone or past cut than its sites were made for, or whose sites are forged.
"""

from dataclasses import replace
from functools import cache

import pytest
import shapely
from cases import case, point
from law_cases import BLOCK, BROOK, LONG, NEST, OLD, RESERVE, ground, pin
from verifier_cases import more, spoilt

from harvest_planner import Monitor, Plan, solve
from harvest_planner.core.case.land import Restriction
from harvest_planner.core.case.model import Measure
from harvest_planner.core.network.survey import survey
from harvest_planner.core.pipeline import prepare
from harvest_planner.core.verify.plan import verify

# The block K has 1.2 ha left, which with Old make an opening of 2.2 ha. It is cut from 1 to 3 January.
# The parts 12/1 and 12/2 make an opening of 3 ha. All their dates are forced.
SETTINGS = {"greenup_years": 2, "max_opening_ha": 3, "split_ha": 1.5, "forward_m3km": 10, "forward_effort_km": 1}
GIVEN = {
    "sites": [
        *({**stand, "standing_m3": 500, "windows": "01.01-03.01"} for stand in BLOCK),
        {**LONG, **ground(3000, 3300), "standing_m3": 400, "windows": "20.01-21.01"},
    ],
    "zones": [BROOK],
    "past_cuts": [OLD],
    "limits": [{"max_standing": 1000, "max_ha": 4.2}, {"lease": "L1", "max_volume": 40, "during": "02.01-15.01"}],
}


@cache
def good():
    prepared = prepare(case(SETTINGS, **GIVEN), None, Monitor())
    return prepared.case, prepared.survey, solve(case(SETTINGS, **GIVEN))


def faults(plan=None, settings=None, **fields):
    """`settings` and `fields` replace those of the built case."""
    made, land, good_plan = good()
    made = replace(made, settings=replace(made.settings, **(settings or {})), **fields)
    return " | ".join(verify(made, land, plan or good_plan))


def forged(name, **fields):
    return [replace(own, **fields) if own.id == name else own for own in good()[0].sites]


def site_named(name):
    return next(own for own in good()[0].sites if own.id == name)


def test_the_good_plan_passes():
    assert faults() == "" and good()[2].number("sites") == 3


@pytest.mark.parametrize("zone, fault", [
    ({**BROOK, "buffer_m": 71}, "site K is cut within the zone Brook"),
    (ground(1249, 1300, name="Bog"), "site K is cut within the zone Bog"),
    (point(1000, 40, name="Spring", buffer_m=1), "site K is cut within the zone Spring"),
    (NEST, "site K is cut while the zone Nest is closed"),
    ({**NEST, "closed": "03.01-03.01"}, "site K is cut while the zone Nest is closed"),
    ({**NEST, "closed": "04.01-31.12"}, ""),
    ({**BROOK, "buffer_m": 70.5}, ""),
    (ground(1250, 1300), ""),
    ({**RESERVE, "methods": "thinning"}, ""),
])  # fmt: skip
def test_zones_are_measured_anew(zone, fault):
    assert faults(zones=case(zones=[zone]).zones) == fault


@pytest.mark.parametrize("zone, fault", [
    (RESERVE, "is cut within the zone"), ({**NEST, "closed": "01.01-31.01"}, "is closed"),
])  # fmt: skip
def test_only_a_pin_lets_a_site_be_cut_in_a_zone(zone, fault):
    pinned = case(zones=[zone], pins=pin())
    plan, land = solve(pinned), survey(pinned, Monitor())
    for change, words in (({"overruled": ()}, fault), ({"mandatory": False}, "site A is ")):
        assert words in " ".join(verify(replace(pinned, sites=[replace(pinned.sites[0], **change)]), land, plan))


def test_a_point_in_a_zone_is_caught():
    made = case(sites=[point(1000, 75, site_id="P", v_pine=50)])
    zoned = replace(made, zones=case(zones=[BROOK]).zones)
    assert verify(zoned, survey(made, Monitor()), solve(made)) == ["site P is cut within the zone Brook"]


def test_a_site_that_fails_a_condition_is_caught():
    assert "site K is barred" in faults(sites=forged("K", bans=(Restriction("condition", "Ripe"),)))


def test_past_cuts_are_measured_anew():
    past_cuts = case(past_cuts=[OLD, ground(1240, 1300, name="New", date=2020)]).past_cuts
    assert faults(past_cuts=past_cuts) == "site K is cut on the ground of the past cut New"
    assert faults(settings={"inventory_date": past_cuts[1].day + 1}, past_cuts=past_cuts) == ""


@pytest.mark.parametrize("settings, fault, is_found", [
    ({"max_opening_ha": None}, "site K starts before the past cut Old has greened up", True),
    ({"max_opening_ha": None, "greenup_years": 1}, "greened up", False),
    ({"max_opening_ha": None, "neighbours": False}, "greened up", False),
    ({"max_opening_ha": None}, "neighbouring clear-cuts 12/1 and 12/2", True),
    ({"max_opening_ha": 2.999}, "the opening of 12/1, 12/2 is too large", True),
    ({"max_opening_ha": 2.19, "neighbours": False}, "the opening of K is too large", True),
    ({"max_opening_ha": 2.19, "greenup_years": 1}, "the opening of K is too large", False),
    ({"adjacency_m": 1800}, "the opening of K, 12/1, 12/2 is too large, at 5.20 ha", True),
    ({"adjacency_m": 1800}, "plan_clearings lacks the opening", True),
    ({"adjacency_m": 1800}, "plan_clearings has a row that is no opening", True),
])  # fmt: skip
def test_openings_are_measured_anew(settings, fault, is_found):
    assert (fault in faults(settings=settings)) == is_found


def test_an_opening_may_be_too_large_only_if_all_its_sites_are_given():
    fault, stricter = "12/1, 12/2 is too large", {"max_opening_ha": 2.5}
    assert fault in faults(settings=stricter, sites=forged("12/1", mandatory=True, pin="cut"))
    assert fault not in faults(
        settings=stricter, sites=[replace(own, mandatory=True, pin="cut") for own in good()[0].sites]
    )


def test_forged_sites_are_caught():
    block, first, second = map(site_named, ("K", "12/1", "12/2"))
    whole_stands = tuple(replace(stand, share=1.0) for stand in block.stands)
    for name, fields, fault in [
        ("K", {"yields": {"pine": 400}}, "the wood of site K is not its share of its stands'"),
        ("K", {"stands": whole_stands}, "another share of the wood of stand A than of its ground"),
        ("K", {"shape": shapely.convex_hull(block.shape)}, "site K has ground that is none of its stands'"),
        ("12/2", {"shape": first.shape}, "the ground of stand 12 is counted twice"),
        ("12/2", {"shape": first.shape}, "neighbouring clear-cuts 12/1 and 12/2"),
        ("12/2", {"stands": (replace(second.stands[0], share=0.6),)}, "the wood of stand 12 is counted twice"),
        ("K", {"forward_km": 0.06}, "the wood of site K is not forwarded 0.04 km"),
        ("K", {"effort": 0.01}, "the effort of site K leaves out its forwarding"),
    ]:
        assert fault in faults(sites=forged(name, **fields))


@pytest.mark.parametrize("measure, used", [(Measure.STANDING, 1000), (Measure.AREA, 4.2), (Measure.LOGS, 40)])
def test_each_limit_is_held_in_its_measure_and_days(measure, used):
    """The last has two of the three days on K, and only its stand A, of which 60 m³ are left."""
    (limit,) = [limit for limit in good()[0].limits if limit.measure is measure]
    others = [other for other in good()[0].limits if other is not limit]
    assert f"the limit for {limit.label} is exceeded" in faults(limits=[*others, replace(limit, most=0.998 * used)])


@pytest.mark.parametrize("table, field, fault", [
    ("plan_clearings", "area_ha", "plan_clearings has a wrong area"),
    ("plan_clearings", "past_ha", "plan_clearings has a wrong area"),
    ("plan_clearings", "too_large", "plan_clearings.too_large is wrong"),
    ("plan_sites", "area_ha", "plan_sites.area_ha is wrong"),
    ("plan_sites", "standing", "plan_sites.standing is wrong"),
    ("plan_sites", "forward_km", "is not forwarded"),
    ("plan_stands", "area_ha", "plan_stands is wrong"),
    ("plan_stands", "volume", "plan_stands is wrong"),
    ("plan_limits", "available", "plan_limits is wrong"),
    ("plan_summary", "forward_cost", "the stated forward_cost is"),
])  # fmt: skip
def test_each_wrong_figure_is_caught(table, field, fault):
    assert fault in faults(spoilt(good()[2], table, field, more))


def test_a_stand_that_is_not_listed_is_caught():
    plan = good()[2]
    assert "plan_stands is wrong for K" in faults(Plan({**plan.tables, "plan_stands": plan["plan_stands"][1:]}))


def test_forwarding_that_is_not_paid_is_caught():
    assert "the stated profit is" in faults(settings={"forward_m3km": 11})
