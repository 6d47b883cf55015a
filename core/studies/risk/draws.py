"""Guesses at the sites' true volumes."""

from __future__ import annotations

import numpy as np
from scipy.special import ndtri

from ...case.model import Case, Site

_LEAST_PROBABILITY = 1e-9  # keeps a normal deviate finite


def error_of(case: Case, site: Site) -> float:
    """The relative standard deviation of its volumes. A block has the mean of its stands', weighted by their wood."""
    usual = case.settings.volume_error
    errors = [usual if stand.volume_error is None else stand.volume_error for stand in site.stands]
    volumes = [stand.volume(site.pattern) for stand in site.stands]
    return float(np.average(errors, weights=volumes)) if any(volumes) else usual


def by_estimate(case: Case, rows: list[int]) -> list[list[int]]:
    """These rows of the sites, grouped by the estimate that they rest on: the parts of one stand are together."""
    groups: dict[int, list[int]] = {}
    for row in rows:
        groups.setdefault(case.sites[row].stands[0].row, []).append(row)
    return list(groups.values())


def draw_factors(case: Case, rows: list[int], draws: int) -> np.ndarray:
    """(draws, sites) what each site's volumes are multiplied by. Those that are not among `rows` have 1.

    A factor is the site's own times the one that all share. Each is normal about 1, and counts as 0 if it is less.
    """
    generator = np.random.default_rng(case.settings.seed)

    def around_one(error: float) -> np.ndarray:
        return np.asarray(np.maximum(1 + error * _deviates(generator, draws), 0))

    factors = np.ones((draws, len(case.sites)))
    common = around_one(case.settings.common_error)
    for group in by_estimate(case, rows):
        own = around_one(error_of(case, case.sites[group[0]]))
        factors[:, group] = (common * own)[:, None]
    return factors


def _deviates(generator: np.random.Generator, draws: int) -> np.ndarray:
    """Standard normal, as in a Latin hypercube: one from each of so many equally likely bands, in a random order."""
    probabilities = (generator.permutation(draws) + generator.random(draws)) / draws
    return np.asarray(ndtri(np.clip(probabilities, _LEAST_PROBABILITY, 1 - _LEAST_PROBABILITY)))
