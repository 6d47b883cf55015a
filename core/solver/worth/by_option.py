"""What whole sites' wood would earn at some prices, if each m³ took its best way."""

from __future__ import annotations

import numpy as np

from ..model.calendar import Harvest
from ..model.model import Model
from .hauls import HaulPricing
from .smooth import SHARP
from .valuation import Valuation

_DECIMALS = 6  # so that wood which earns nothing is not given a trifle by rounding


def option_worth(model: Model, prices: np.ndarray) -> np.ndarray:
    """(options, periods) were each site all cut in that period."""
    hauls = HaulPricing(model, None)
    sources = hauls.sources_of(np.ones(len(model.options), bool))
    return hauls.option_worth(sources, Valuation(model, prices).worth, prices, SHARP)[:-1].round(_DECIMALS)


def harvest_worth(model: Model, prices: np.ndarray, harvest: Harvest) -> np.ndarray:
    """(assortments,) of a harvest and the opening stock."""
    hauls, node_worth = HaulPricing(model, None), Valuation(model, prices).worth
    shares = np.vstack([model.calendar.shares(harvest), np.eye(1, model.calendar.periods)])
    is_cut = shares > 0
    sources = hauls.sources_of(harvest.cut)
    assortment = model.network.sources.assortment[sources]
    earned = np.zeros(len(model.network.place))
    for sort in np.unique(assortment):
        worth = hauls.option_worth(sources[assortment == sort], node_worth, prices, SHARP)
        earned[sort] = worth[is_cut] @ shares[is_cut]
    return earned
