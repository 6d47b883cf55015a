"""A re-plan from a file that has only the totals of its past."""

from cases import STORED
from pytest import approx
from replan_cases import PROFIT, delivered, replan

import harvest_planner as hp
from harvest_planner.core.report import words


def test_a_stored_replan_with_no_table_of_its_past_is_frozen_again():
    stored = hp.read_plan(STORED / "replan-format-1.gpkg")  # LEASE from 11 February
    assert not len(stored["plan_past"]) and stored.is_replanned
    for day, done in (("02-11", 310 * 49 + 100 * 48), ("03-01", 310 * 49 + 280 * 48)):
        rest = replan(stored, day)
        assert rest.number("frozen_profit") == approx(done) and words.year_profit(rest) == approx(PROFIT)
        assert delivered(rest) == 900
