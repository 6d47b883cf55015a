"""Rule 15 where a move costs about what a site earns, in a year that is too long for the exact method."""

import itertools

import numpy as np
import pytest
from cases import crew, order, site, solve
from pytest import approx

SITES, WALK_KM = 6, 1.5


def best_and_found(seed):
    """The crews have no garage and time to spare, so only the choice of sites and their order count."""
    rng = np.random.default_rng(seed)
    km, volume = rng.choice(np.arange(1, 20), SITES, replace=False).tolist(), rng.integers(50, 600, SITES).tolist()
    each, per_km, prices = int(rng.choice([2000, 5000])), int(rng.choice([0, 100])), (0, int(rng.choice([1, 4])))

    def earned(crew, sites):
        legs = np.diff(sorted(km[n] for n in sites))
        return (
            sum(volume[n] * (25 - km[n] - prices[crew]) for n in sites) - (each + per_km * legs)[legs > WALK_KM].sum()
        )

    best = max(
        sum(earned(own, np.flatnonzero(np.equal(crews, own))) for own in (0, 1))
        for crews in itertools.product((0, 1, -1), repeat=SITES)
    )
    plan = solve(
        {"end": "2027-12-31", "schedule": "yes", "move_cost": each, "move_cost_km": per_km, "walk_km": WALK_KM},
        sites=[site(f"S{n}", 1000 * km[n], volume[n]) for n in range(SITES)],
        orders=[order(9000, 25)],
        crews=[crew(f"C{n}", 100, cost_m3=price) for n, price in enumerate(prices)],
    )
    return best, plan


@pytest.mark.slow
@pytest.mark.parametrize("seed", [2, 4, 11, 21])
def test_whole_blocks_are_taken_left_and_handed_over(seed):
    best, plan = best_and_found(seed)
    assert plan.profit == approx(best, abs=1) and plan.number("final_bound") >= best - 1
