"""A stand's species and their shares, from a formula such as 7Е2Б1Ос or from pairs of columns."""

from __future__ import annotations

import re

from ...text import figure, tr
from ..parsing import cells
from ..parsing.cells import BadCell
from ..parsing.rows import ParsedRows
from ..schema import SPECIES_PAIRS

SpeciesShares = dict[str, float]  # they add up to 1
_SHARE, _SPECIES = r"(\d+(?:[.,]\d+)?) ?%?", r"([^\W\d_]+)"
_BETWEEN = r"[ ,;/:-]*"
_TRACES = re.compile(r"(\+|\bед\b|(?<=[^\W\d_])ед[. ]).*", re.IGNORECASE)  # under a twentieth of the stock
_AGES = re.compile(r"\([^)]*\)")
_ROUNDING = 0.021  # of the whole: three thirds may be written 33, 33 and 33


def from_formula(value: object) -> SpeciesShares:
    """Shares in tenths or percent, each before its species or each after it."""
    text = _TRACES.sub("", _AGES.sub("", cells.name(value))).strip()
    share_first = text[:1].isdigit()
    term = _BETWEEN.join((_SHARE, _SPECIES) if share_first else (_SPECIES, _SHARE))
    term_ends = r"(?![^\W\d_])" if share_first else r"(?!\d)"  # not within a word or a number
    if not re.fullmatch(rf"(?:{term}{term_ends}{_BETWEEN})+", text):
        raise BadCell(tr("“{value}” is not a species formula.", value=value), tr("Write it as 7S2B1A."))
    pairs = [pair if share_first else pair[::-1] for pair in re.findall(term, text)]
    return _as_fractions([(species, cells.number(share, small=True)) for share, species in pairs])


def _as_fractions(parts: list[tuple[str, float]]) -> SpeciesShares:
    total = sum(share for _, share in parts)
    if not any(abs(total / whole - 1) <= _ROUNDING for whole in (1, 10, 100)):
        message = tr("The species' shares add up to {total}.", total=figure(total))
        raise BadCell(message, tr("Make them add up to 10 or to 100."))
    shares: SpeciesShares = {}
    for species, share in parts:
        shares[species] = shares.get(species, 0.0) + share / total
    return shares


def is_given(sites: ParsedRows) -> bool:
    return field_of(sites) in sites.columns


def is_blank(sites: ParsedRows, row: int) -> bool:
    """Whether a site names no species at all."""
    if field_of(sites) == "species":
        return not sites["species"][row]
    formula = sites["composition"][row]
    has_formula = formula and not cells.says_nothing(formula)
    return not (has_formula or any(sites[species][row] for species, _ in SPECIES_PAIRS))


def field_of(sites: ParsedRows) -> str:
    """Failing a formula and pairs of species and percent, all the stock counts as the leading species."""
    return next((name for name in ("composition", SPECIES_PAIRS[0][0]) if name in sites.columns), "species")


def shares_of(sites: ParsedRows, row: int) -> SpeciesShares:
    """The shares on a site that names its species. If they cannot be read, it reports an error and returns none."""
    if field_of(sites) == "species":
        return {sites["species"][row]: 1.0}
    try:
        if sites["composition"][row]:
            return from_formula(sites["composition"][row])
        parts = [(sites[species][row], sites[share][row]) for species, share in SPECIES_PAIRS]
        parts = [(species, share) for species, share in parts if share]
        if not parts:
            raise BadCell(
                tr("The species has no share."), tr("Fill in its percent, or choose the field that holds it.")
            )
        if not all(species for species, _ in parts):
            raise BadCell(tr("A share has no species."), tr("Fill it in, or clear the share."))
        return _as_fractions(parts)
    except BadCell as error:
        sites.error(error.message, error.remedy, row, field_of(sites))
        return {}
