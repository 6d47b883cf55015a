"""What breaks no rule, but a forester would want to look at."""

from __future__ import annotations

from collections.abc import Iterator

from ..case.schema import CLEAR
from ..problems import Problem, Severity
from ..solved import Solved
from ..solver.model.arrays import NONE
from ..text import amount, figure, tr

_SPARSE_M3_HA = 10.0  # hardly any stand with less is ripe for a harvester
_LEAST_M3 = 1.0


def odd_cuts(solved: Solved) -> Iterator[Problem]:
    case, settings = solved.case, solved.case.settings
    for site, is_cut in zip(solved.sites, solved.cut):
        if not is_cut or site.is_corridor or site.begun:
            continue
        area = amount(site.hectares, 1)
        if site.volume < _SPARSE_M3_HA * site.hectares and not (settings.min_ha_m3 or site.mandatory):
            message = tr("It is cut for only {volume} m³ on {area} ha.", volume=figure(site.volume), area=area)
            remedy = tr("To leave such sites, set min_ha_m3, min_site_m3 or cost_ha.")
            yield case.problem(Severity.WARNING, message, remedy, "sites", site)
        if site.method == CLEAR and site.hectares > settings.large_clear_ha:
            message = tr("It is a clear-cut of {area} ha.", area=area)
            remedy = tr("Split it if the law sets a limit, or raise large_clear_ha.")
            yield case.problem(Severity.WARNING, message, remedy, "sites", site)


def unsold_stock(solved: Solved) -> Iterator[Problem]:
    lots, loads = solved.model.network.lots, solved.solution.loads
    unsold = lots.volume[lots.option == NONE].sum() - loads.volume[lots.option[loads.lot] == NONE].sum()
    if unsold >= _LEAST_M3:
        message = tr("{volume} m³ of the opening stock are not sold, and count as surplus.", volume=amount(unsold))
        if len(solved.past.entries):
            message = tr(
                "{volume} m³ that lie in stock on the first day are not sold, and count as surplus.",
                volume=amount(unsold),
            )
        remedy = tr("Check that an order takes this wood, and that it can get there in time.")
        yield solved.case.problem(Severity.WARNING, message, remedy, "opening")
