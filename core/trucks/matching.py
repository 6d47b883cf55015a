"""A plan laid over the case as it is now, which may have gained its trucks since."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..case.model import Case, Site
from ..files.columns import to_days
from ..plan.tables import Plan
from ..problems import CaseError, errors_in
from ..solver.model.arrays import NONE
from .mismatches import require_same_case
from .names import rows_of
from .past import DrivenTrips


@dataclass(frozen=True)
class Matched:
    """In `case`, each site has the plan's pattern, and only the wood that is left to cut. It has no opening stock,
    since the plan's tables have that. Days are date ordinals."""

    case: Case
    plan: Plan
    first: int  # the trips' first day
    last: int  # the plan's last
    driven: DrivenTrips
    cut_days: dict[int, tuple[int, int]]  # by the row of a site that is cut: its first day and its last

    def road_ready(self) -> dict[int, int]:
        """By corridor that is cut: the first day of its road."""
        corridors = set(self.case.roads.built_by.tolist())
        lag = self.case.settings.road_lag_days
        return {row: end + lag + 1 for row, (_, end) in self.cut_days.items() if row in corridors}

    def sites_not_begun(self) -> list[Site]:
        """Those whose cutting starts or resumes on the trips' first day or later."""
        return [self.case.sites[row] for row, (start, _) in self.cut_days.items() if start >= self.first]


def match(case: Case, plan: Plan, first: int) -> Matched:
    """For trips from the day `first`. Raises CaseError if the case has errors, or is not the one that was planned."""
    if errors_in(case.problems):
        raise CaseError(case.problems, case.readings)
    cut = plan["plan_sites"].query("selected == 1")
    rows = rows_of(cut["site_id"], case.sites)
    cut, rows = cut[rows != NONE], rows[rows != NONE]
    sites = list(case.sites)
    for row, pattern in zip(rows, cut["pattern"].fillna("")):
        sites[row] = sites[row].cut_by(pattern)
    case = replace(case, sites=sites, opening=[])
    require_same_case(case, plan, cut, rows)

    for row, volume, cut_earlier, resumes in zip(rows, cut["volume"], cut["earlier"], cut["resumes"].notna()):
        if resumes and volume:
            share_left = 1 - cut_earlier / volume
            sites[row] = replace(sites[row], yields={name: m3 * share_left for name, m3 in sites[row].yields.items()})
    starts, ends = to_days(cut["resumes"].fillna(cut["start"])), to_days(cut["end"])
    cut_days = dict(zip(rows.tolist(), zip(starts.tolist(), ends.tolist())))
    return Matched(
        replace(case, sites=sites), plan, first, plan.day("end"), DrivenTrips.before(first, plan, case), cut_days
    )
