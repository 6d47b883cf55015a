"""The haul cost matrix."""

from round_trip_cases import INTO_M, TWO_MILLS, case

import harvest_planner as hp
from harvest_planner.core.assembly.matrix import haul_matrix
from harvest_planner.core.network.survey import survey


def test_the_haul_matrix_leaves_out_what_cannot_be_hauled():
    made = case(roads=INTO_M, **TWO_MILLS)
    assert [haul[:2] for haul in haul_matrix(made, survey(made, hp.Monitor()))] == [("A", "N")]
