"""The setting yield_factors, such as "0.85; pine sawlog: 0.7"."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ...text import amount, tr
from . import cells
from .cells import BadCell

OTHERS = ""  # stands for every assortment that is not named
LEAST_FACTOR, MOST_FACTOR = 0.1, 3.0
# A factor, perhaps after a name. A comma may be a decimal mark, and may also stand for the semicolon.
_ITEM = re.compile(r"\s*(?:([^;]+?)\s*[:=]\s*)??(\d*[.,]?\d+\s*%?)\s*(?:;|,(?!\d)|$)")


def yield_factors(text: str) -> dict[str, float]:
    """By assortment, as the user has spelt it. Raises BadCell."""
    factors: dict[str, float] = {}
    rest = cells.tidy(text)
    while rest:
        if not (item := _ITEM.match(rest)):
            raise BadCell(tr("“{value}” is not a list of factors.", value=text), _example())
        name, factor = item[1] or OTHERS, cells.share(item[2])
        if not LEAST_FACTOR <= factor <= MOST_FACTOR:
            remedy = tr("Type a number from {low} to {high}.", low=amount(LEAST_FACTOR, 1), high=amount(MOST_FACTOR))
            raise BadCell(tr("“{value}” is out of range.", value=item[2]), remedy)
        if cells.fold(name) in map(cells.fold, factors):
            raise BadCell(tr("“{value}” has two factors for the same wood.", value=text), _example())
        factors[name] = factor
        rest = rest[item.end() :].strip()
    return factors


def _example() -> str:
    return tr("Write them as 0.85; pine: 0.7, where the first is for all the other assortments.")


def factors_text(factors: Mapping[str, float]) -> str:
    """As the setting is written, to two decimals. An assortment whose factor is that of all the others is left out."""
    texts = {name: f"{factor:.2f}" for name, factor in factors.items()}
    usual = texts.get(OTHERS)
    own = [f"{name}: {text}" for name, text in texts.items() if text != usual]
    return "; ".join(filter(None, [usual, *own]))
