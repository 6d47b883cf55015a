"""Rule 5: of two neighbouring clear-cuts, one at most is cut. So it is for pairs that are too large for rule 21."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..model.arrays import incidence
from ..model.rows import RowBlock
from . import Facts

NAME = "adjacency"
_CROWDED = 6  # a pair with more common neighbours than this gets one clique at most, or there would be too many


def rows(facts: Facts) -> RowBlock:
    """For each clique of mutual neighbours: sites cut <= 1. That is tighter than a row for each pair."""
    options, pairs = facts.options, np.vstack([facts.survey.neighbours, facts.clearings.rival_pairs()])
    is_begun = np.array([site.begun for site in facts.case.sites], bool)  # two that are begun are both finished
    in_play = options.sites.greatest(options.possible)[pairs].all(axis=1) & ~is_begun[pairs].all(axis=1)
    cliques = _cliques(pairs[in_play].tolist())
    scale = options.typical_volume
    members = incidence(cliques, len(options.sites)) @ options.sites.members * scale
    return RowBlock(NAME, np.full(len(cliques), scale), by_cut=members, exclusive=True)


def _cliques(pairs: list[list[int]]) -> list[tuple[int, ...]]:
    """Maximal cliques that cover every pair."""
    neighbours: dict[int, set[int]] = defaultdict(set)
    for a, b in pairs:
        neighbours[a].add(b)
        neighbours[b].add(a)

    def grown(clique: list[int], candidates: set[int]) -> tuple[int, ...]:
        while candidates:
            clique.append(min(candidates))
            candidates = candidates & neighbours[clique[-1]]
        return tuple(sorted(clique))

    cliques: set[tuple[int, ...]] = set()
    covered: set[tuple[int, int]] = set()
    for a, b in pairs:
        common = neighbours[a] & neighbours[b]
        if 0 < len(common) <= _CROWDED:
            found = [grown([a, b, third], common & neighbours[third]) for third in common]
        else:
            found = [] if (a, b) in covered else [grown([a, b], common)]
        cliques.update(found)
        covered.update((x, y) for clique in found for x in clique for y in clique)
    return sorted(cliques)
