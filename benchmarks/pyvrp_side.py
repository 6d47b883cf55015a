"""Runs in PyVRP's own environment: pyvrp_side.py PROBLEM.npz SECONDS. Prints the cost of its best shifts, or inf.

Each load is a client at its mill, reached by way of its piles. Each truck's day is a vehicle, whose profile
puts the loads that it may not take out of reach. Its seconds count only the search.
"""

import sys

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

_PARTS = 100  # of a km and of money, since PyVRP takes whole numbers
_SAME_COST = 2e-4
_FAR_MINUTES, _FAR_KM = 1440, 2000


def main() -> None:
    given = dict(np.load(sys.argv[1]))
    garages = len(given["km"][0]) - len(given["service"])
    kinds, profile = np.unique(np.column_stack([given["state"], given["may_take"]]), axis=0, return_inverse=True)
    distances, durations = [], []
    for state, *may_take in kinds:
        barred = np.append(np.zeros(garages, bool), ~np.array(may_take, bool))
        barred = barred[None, :] & ~np.eye(len(barred), dtype=bool)
        distances.append(np.rint(_PARTS * np.where(barred, _FAR_KM, given["km"][state].clip(max=_FAR_KM))).astype(int))
        durations.append(np.where(barred, _FAR_MINUTES, given["minutes"][state].clip(max=_FAR_MINUTES)).astype(int))
    clients = [
        pyvrp.Client(garages + at, service_duration=service, tw_early=opens, tw_late=closes - service)
        for at, (service, (opens, closes)) in enumerate(zip(given["service"].tolist(), given["hours"].tolist()))
    ]
    duties = np.column_stack([profile, given["garage"], given["longest"], np.rint(_PARTS * given["rates"])])
    types, type_of, counts = np.unique(duties.astype(int), axis=0, return_inverse=True, return_counts=True)
    vehicles = [
        pyvrp.VehicleType(
            count,
            start_depot=garage,
            end_depot=garage,
            tw_late=_FAR_MINUTES,
            shift_duration=longest,
            fixed_cost=a_day,
            unit_duration_cost=a_minute,
            unit_distance_cost=round(a_km / _PARTS),
            profile=profile,
        )
        for (profile, garage, longest, a_day, a_minute, a_km), count in zip(types.tolist(), counts.tolist())
    ]
    locations = [pyvrp.Location(0, 0) for _ in range(garages + len(clients))]
    depots = [pyvrp.Depot(at) for at in range(garages)]
    data = pyvrp.ProblemData(locations, clients, depots, vehicles, distances, durations)
    if "ours" in given:  # which shows that both solve one problem
        shifts = [(row[row >= 0].tolist(), kind) for row, kind in zip(given["ours"], type_of.tolist())]
        ours = pyvrp.Solution(data, [pyvrp.Route(data, visits, kind) for visits, kind in shifts if visits])
        if not np.isclose(pyvrp.CostEvaluator([], 0, 0).cost(ours) / _PARTS, given["our_cost"], _SAME_COST):
            raise ValueError("PyVRP does not agree with the cost of Harvest Planner's shifts")
    print(pyvrp.solve(data, MaxRuntime(float(sys.argv[2])), display=False).cost() / _PARTS)


if __name__ == "__main__":
    main()
