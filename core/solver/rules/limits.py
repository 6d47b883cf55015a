"""Rule 4: the allowable cut, and the crews' caps by method."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_matrix, diags

from ...case.model import Case, Limit, Measure, within
from ...case.schema import HECTARES, M3, METHODS
from ...text import later, tr
from ..model.arrays import NONE
from ..model.rows import Blame, PacedUse, RowBlock, RowWords
from . import Facts

NAME = "limits"
KIND = "limit"  # in plan_limits


def all_limits(case: Case) -> list[Limit]:
    """One for each row of the block NAME: the case's limits on the whole plan, then the crews' caps."""
    limits = [limit for limit in case.limits if limit.during is None]
    for method in sorted({site.method for site in case.sites} if case.crews else ()):
        most = sum(crew.cap(method) for crew in case.crews)
        if math.isfinite(most):
            label = tr("crews' cap on {method}", method=tr(METHODS[method]) if method in METHODS else method)
            members = tuple(index for index, site in enumerate(case.sites) if site.method == method)
            limits.append(Limit(label, most, members))
    return limits


def limit_of(case: Case, block: str, row: int) -> Limit | None:
    """The one that a row stands for, if the block is one of this rule's."""
    if block == NAME:
        return all_limits(case)[row]
    return next((limit for number, limit in enumerate(case.limits) if block == _block_name(number)), None)


def _block_name(number: int) -> str:
    return f"{NAME} {number}"


def rows(facts: Facts) -> list[RowBlock]:
    """For each limit: what is cut of its sites, in its measure and in its days, <= its cap.

    One with days of its own is a block by itself, since a block has one use at the pace of the cut.
    """
    limits = all_limits(facts.case)
    use, scale = _scaled_use(facts, limits)
    most = np.array([limit.most for limit in limits], float) * scale
    blocks = [RowBlock(NAME, most, by_cut=use, words=_words(limits, scale))]
    for number, limit in enumerate(facts.case.limits):
        if limit.during is not None:
            blocks.append(_in_its_days(facts, _block_name(number), limit))
    return blocks


def _in_its_days(facts: Facts, name: str, limit: Limit) -> RowBlock:
    first, after = facts.survey.period_starts[[0, -1]]
    is_counted = within(limit.during or (), first, after)[facts.calendar.period_starts[:-1]]
    use, scale = _scaled_use(facts, [limit])
    paced = PacedUse(np.where(is_counted, 0, NONE), use.toarray()[0]) if is_counted.any() else None
    sentence = later("Estimate: the limit for {name} leaves it too little room.")
    blame = Blame("limit", sentence, later("the limits on the cut"), limit.label)
    return RowBlock(name, limit.most * scale, by_pace=paced, words=_words([limit], scale, blame))


def _scaled_use(facts: Facts, limits: Sequence[Limit]) -> tuple[csr_matrix, np.ndarray]:
    """(limits, options) and the scale of each limit. A hectare counts as the m³ that it has on average."""
    options = facts.options
    number, option, amount = [], [], []
    for at, limit in enumerate(limits):
        for site in limit.sites:
            for one in options.sites.options[site]:
                number.append(at)
                option.append(one)
                amount.append(limit.use(site, facts.option_sites[one]))
    use = csr_matrix((amount, (number, option)), (len(limits), len(options)), float)
    use.eliminate_zeros()
    scale = np.ones(len(limits))
    for at, limit in enumerate(limits):
        if limit.measure is Measure.AREA and (volume := options.volume[use[at].indices].sum()) > 0:
            scale[at] = volume / use[at].sum()
    return csr_matrix(diags(scale) @ use) if len(limits) else use, scale


def _words(limits: Sequence[Limit], scale: np.ndarray, blame: Blame | None = None) -> RowWords:
    units = [HECTARES if limit.measure is Measure.AREA else M3 for limit in limits]
    return RowWords(KIND, lambda row: limits[row].label, unit=units, scale=scale, blame=blame)
