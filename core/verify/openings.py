"""Rechecks the green-up of rule 20, rule 21 and plan_clearings, from the shapes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ..case.land import GREENUP, PastCut
from ..case.model import HECTARE_M2, Case, Site
from ..case.schema import CLEAR
from .comparing import CENTS
from .ground import overrules
from .ledger import Ledger
from .nearness import M2, as_array, near


class MeasuredOpening(NamedTuple):
    sites: list[Site]
    area_m2: float  # of the union of its sites and past cuts
    past_m2: float  # of the union of its past cuts


def _is_open(case: Case, cut: PastCut, day: int) -> bool:
    years = case.settings.greenup_years
    if years is None or cut.method != CLEAR:
        return False
    return date.fromordinal(day).year <= date.fromordinal(cut.day).year + years


def _open_cuts(case: Case) -> list[PastCut]:
    """On the plan's first day."""
    return [cut for cut in case.past_cuts if _is_open(case, cut, case.settings.start)]


def greenup(ledger: Ledger) -> Iterator[str]:
    """Rule 20: no clear-cut starts beside a past one that is open."""
    case, settings = ledger.case, ledger.case.settings
    cuts = _open_cuts(case)
    if not cuts or not settings.neighbours or settings.max_opening_ha is not None:
        return
    rows = [row for row in ledger.newly_begun if case.sites[row].method == CLEAR]
    site_shapes, cut_shapes = as_array(case.sites[row].shape for row in rows), as_array(cut.shape for cut in cuts)
    for site_index, cut_index in near(site_shapes, cut_shapes, settings.adjacency_m).T:
        row, cut = rows[site_index], cuts[cut_index]
        site, start = case.sites[row], ledger.dates[row][0]
        if _is_open(case, cut, start) and not overrules(site, GREENUP, cut.name):
            yield f"site {site.id} starts before the past cut {cut.name} has greened up"


def _union_m2(shapes: np.ndarray) -> float:
    return float(shapes[0].area if len(shapes) == 1 else shapely.union_all(shapes).area)


def measure(ledger: Ledger) -> list[MeasuredOpening]:
    """Those with a site of this year in them."""
    case = ledger.case
    cut_sites = (case.sites[row] for row in ledger.ever_cut)
    sites = [site for site in cut_sites if site.method == CLEAR and site.shape is not None]
    if not sites:
        return []
    shapes = as_array([*(site.shape for site in sites), *(cut.shape for cut in _open_cuts(case))])
    one, other = near(shapes, shapes, case.settings.adjacency_m)
    _, opening_of = connected_components(coo_matrix((np.ones(len(one)), (one, other)), (len(shapes), len(shapes))))
    members = defaultdict(list)
    for index, opening in enumerate(opening_of.tolist()):
        members[opening].append(index)
    openings = []
    for indices in members.values():
        own_sites = [sites[index] for index in indices if index < len(sites)]
        if own_sites:
            past = indices[len(own_sites) :]
            past_m2 = _union_m2(shapes[past]) if past else 0.0
            openings.append(MeasuredOpening(own_sites, _union_m2(shapes[indices]), past_m2))
    return openings


def _names(opening: MeasuredOpening) -> str:
    return ", ".join(site.id for site in opening.sites)


def largest(ledger: Ledger, openings: list[MeasuredOpening]) -> Iterator[str]:
    """Rule 21. An opening may be larger only if the planner had no say in any of its sites."""
    most_ha = ledger.case.settings.max_opening_ha
    if most_ha is None:
        return
    for opening in openings:
        if opening.area_m2 > most_ha * HECTARE_M2 + 2 * M2 and not all(site.is_given for site in opening.sites):
            yield f"the opening of {_names(opening)} is too large, at {opening.area_m2 / HECTARE_M2:.2f} ha"


def figures(ledger: Ledger, openings: list[MeasuredOpening]) -> Iterator[str]:
    """plan_clearings. An opening of points alone has no area, and needs no row."""
    settings, rows = ledger.case.settings, ledger.plan["plan_clearings"]
    most_m2 = HECTARE_M2 * (settings.max_opening_ha or settings.large_clear_ha)
    stated = {frozenset(row.sites.split(";")): row for row in rows.itertuples()}
    has_repeats = len(stated) < len(rows)
    for opening in openings:
        row = stated.pop(frozenset(";".join(site.id for site in opening.sites).split(";")), None)
        if row is None:
            if opening.area_m2:
                yield f"plan_clearings lacks the opening of {_names(opening)}"
            continue
        measured_ha = np.array([opening.area_m2, opening.past_m2]) / HECTARE_M2
        if not (abs(measured_ha - (row.area_ha, row.past_ha)) <= CENTS).all():
            yield f"plan_clearings has a wrong area for {_names(opening)}"
        excess_m2 = opening.area_m2 - most_m2
        if abs(excess_m2) > 2 * M2 and bool(row.too_large) != (excess_m2 > 0):
            yield f"plan_clearings.too_large is wrong for {_names(opening)}"
    if stated or has_repeats:
        yield "plan_clearings has a row that is no opening"
