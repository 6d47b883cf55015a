"""Standing stock by species, and its bucking into assortments."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from typing import NamedTuple

from ...problems import MOST_TOLD_APART
from ...text import amount, did_you_mean, listing, percent, tr
from ..parsing.cells import fold, method
from ..parsing.rows import ParsedRows
from . import composition
from .figure_units import unit_in_header
from .header_units import column_in_m3
from .names import Assortments, Ids
from .site_volumes import NO_PATTERN, Yields, on_whole_site, rows_of_known_sites
from .unit_factors import UnitFactors

Shares = dict[str, list[tuple[str, float]]]  # pattern -> assortments with their shares
Grade = tuple[str, str]  # species and class, folded
_MOST_SHARES = 1.005  # in all, allowing for rounding
_OTHERS = "*"
_WORDS_FOR_OTHERS = (_OTHERS, "other", "others", "all other", "all others", "прочие", "остальные", "другие")


class Standing(NamedTuple):
    """The m³ of one species and class that felling a site gives."""

    row: int  # in the table that it comes from
    site: int
    species: str
    size_class: str | None
    volume: float


def stock_of_table(rows: ParsedRows, sites: Ids) -> list[Standing]:
    return [Standing(*values) for values in rows_of_known_sites(rows, sites, "species", "class")]


def stock_of_leading_species(rows: ParsedRows) -> list[Standing]:
    """From each site's standing_m3, all of which counts as its `species`."""
    if "species" not in rows.columns:
        rows.error(
            tr("The stock is not split by species."), tr("Choose the sites' field species."), None, "standing_m3"
        )
        return []
    volumes = {row: volume for row, volume in enumerate(rows["standing_m3"]) if volume}
    if not volumes:
        rows.error(
            tr("No site has any volume."), tr("Choose the field that holds the standing m³."), None, "standing_m3"
        )
    nameless = {row: volume for row, volume in volumes.items() if not rows["species"][row]}
    _report_no_species(rows, "species", nameless, is_all=len(nameless) == len(volumes))
    return [Standing(row, row, rows["species"][row], None, volumes[row]) for row in volumes if row not in nameless]


def no_species(volumes: Mapping[str, float]) -> tuple[str, str]:
    """The message and the remedy for the sites of these names, which have these m³."""
    message = tr(
        "{count} site(s) have {volume} m³ of no species, which are left out: {names}.",
        count=len(volumes),
        volume=amount(sum(volumes.values())),
        names=listing(volumes),
    )
    return message, tr("Fill in the species, or choose the field that holds it.")


def _report_no_species(sites: ParsedRows, field: str, volumes: dict[int, float], is_all: bool) -> None:
    """`volumes` are by row. It is an error only if they are all the wood."""
    if volumes:
        report = sites.error if is_all else sites.warn
        by_name = {sites.pointer(row).feature: volume for row, volume in volumes.items()}
        report(*no_species(by_name), min(volumes), field)


def stock_of_sites(rows: ParsedRows, factors: UnitFactors, thinning_share: float) -> list[Standing]:
    """From each site's stock_ha and its composition."""
    if not composition.is_given(rows):
        remedy = tr("Under Volumes, choose its species formula, or its species and percent fields.")
        rows.error(tr("The stock is not split by species."), remedy, None, "stock_ha")
        return []
    for spec in rows.table.fields:
        is_needed = "composition" not in rows.columns or spec.name in ("stock_ha", "composition")
        if spec.of_inventory and spec.name in rows.columns and is_needed:
            rows.values[spec.name] = rows.parse(spec, rows.columns[spec.name])
    spec, header = rows.table.field("stock_ha"), rows.columns["stock_ha"]
    named = unit_in_header(rows, spec, header, factors)
    rows.values["stock_ha"] = column_in_m3(rows, spec, header, rows["stock_ha"], named, factors)
    removed = [thinning_share if felling in ("thinning", "selective") else 1.0 for felling in rows["method"]]
    if min(removed) < 1:
        rows.repaired(
            tr("Thinnings and selective cuts take {share} of the stock: thinning_share.", share=percent(thinning_share))
        )
    volumes = {
        row: on_whole_site(rows, row, stock) * removed[row] for row, stock in enumerate(rows["stock_ha"]) if stock
    }
    nameless = {row: volume for row, volume in volumes.items() if composition.is_blank(rows, row)}
    _report_no_species(rows, composition.field_of(rows), nameless, is_all=len(nameless) == len(volumes))
    return [
        Standing(row, row, species, None, volume * share)
        for row, volume in volumes.items()
        if row not in nameless
        for species, share in composition.shares_of(rows, row).items()
    ]


def holds_the_species(name: str, species: str) -> bool:
    """As “Pine stands” and “Scots pine” hold “Pine”. Both are folded."""
    return f" {species} " in f" {name.replace('-', ' ')} "


def _match_longer_names(bucking: ParsedRows, stock: list[Standing]) -> None:
    """A linked sheet's “Pine stands”, which no site has, stand for the sites' “Pine”, if that has no rows."""
    if not bucking.raw.is_confirmed:
        return
    written = {fold(name): name for name in bucking["species"] if name}
    grown = {fold(standing.species): standing.species for standing in stock}
    unused, without_rows = written.keys() - grown.keys(), grown.keys() - written.keys()
    pairs = [(name, species) for name in sorted(unused) for species in without_rows if holds_the_species(name, species)]
    times = Counter(word for pair in pairs for word in pair)
    meant = {name: grown[species] for name, species in pairs if times[name] == times[species] == 1}
    if meant:
        bucking.values["species"] = [meant.get(fold(name or ""), name) for name in bucking["species"]]
        names = listing(f"{written[name]} = {species}" for name, species in meant.items())
        bucking.repaired(tr("These are taken for the sites' species: {names}.", names=names), None, "species")


def _bucking_shares(
    bucking: ParsedRows, assortment: Assortments, class_key: Callable[[str], str]
) -> tuple[dict[Grade, Shares], dict[Grade, int]]:
    """The shares of each species and class, and its last row."""
    shares: dict[Grade, Shares] = {}
    last_row = {}
    pattern_name = Assortments()  # patterns' spellings are unified in the same way
    fields = "species", "class", "assortment", "share", "pattern"
    for row, (species, size_class, name, share, pattern) in bucking.records(*fields):
        grade = (_OTHERS if fold(species) in _WORDS_FOR_OTHERS else fold(species), class_key(size_class or ""))
        parts = shares.setdefault(grade, {}).setdefault(pattern_name(pattern or NO_PATTERN), [])
        parts.append((assortment(name), share))
        last_row[grade] = row
    for grade, grade_shares in shares.items():
        if (total := _greatest_total(grade_shares)) > _MOST_SHARES:
            message = tr("The shares of this species and class add up to {total}.", total=percent(total))
            bucking.error(message, tr("Make them add up to 100% or less."), last_row[grade], "share")
    return shares, last_row


def _greatest_total(shares: Shares) -> float:
    """The sum of the shares under the pattern that gives most."""
    totals = {pattern: sum(share for _, share in parts) for pattern, parts in shares.items()}
    return totals.pop(NO_PATTERN, 0.0) + max(totals.values(), default=0.0)


def _check_patterns(
    bucking: ParsedRows, shares: dict[Grade, Shares], last_row: dict[Grade, int], grades_by_site: list[set[Grade]]
) -> None:
    """A site has one pattern for all its species. A species that lacked it would lose its wood unseen."""
    reported: set[Grade] = set()
    for grades in grades_by_site:
        patterns = {pattern for grade in grades for pattern in shares[grade]} - {NO_PATTERN}
        for grade in sorted(grades - reported):
            if set(shares[grade]) != {NO_PATTERN} and (lacking := patterns - set(shares[grade])):
                reported.add(grade)
                message = tr(
                    "This species has no rows for the patterns {names}, which others on its sites have.",
                    names=listing(sorted(lacking)),
                )
                bucking.error(message, tr("Add them, or clear its patterns."), last_row[grade], "pattern")


def buck(
    source: ParsedRows, stock: list[Standing], bucking: ParsedRows, assortment: Assortments, volumes: Yields
) -> None:
    """Add the stock to `volumes`, split by the bucking table's shares. `source` is the table that it comes from."""
    if stock and not len(bucking) and source.table.name == "sites":
        source.repaired(tr("There is no bucking table, so each species is one assortment."))
        for standing in stock:
            volumes[standing.site][NO_PATTERN][assortment(standing.species)] += standing.volume
        return
    _match_longer_names(bucking, stock)
    is_of_sites = source.table.name == "sites"  # which have no classes, so there a class may be a felling method
    shares, last_row = _bucking_shares(bucking, assortment, method if is_of_sites else fold)
    lacking: dict[Grade, Standing] = {}  # the first stock of each grade that has no row
    other_species = set()  # those that take the row for all others
    unassigned_m3 = 0.0
    grades_by_site: list[set[Grade]] = [set() for _ in volumes]
    for standing in stock:
        exact = (
            fold(standing.species),
            source["method"][standing.row] if is_of_sites else fold(standing.size_class or ""),
        )
        grade = _nearest_grade(exact, shares)
        if grade is None:
            if standing.volume:
                is_by_method = is_of_sites and any(species == exact[0] for species, _ in shares)
                named = standing._replace(size_class=exact[1]) if is_by_method else standing
                lacking.setdefault((exact[0], fold(named.size_class or "")), named)
            continue
        if grade[0] == _OTHERS:
            other_species.add(standing.species)
        unassigned_m3 += standing.volume * max(0.0, 1 - _greatest_total(shares[grade]))
        grades_by_site[standing.site].add(grade)
        for pattern, parts in shares[grade].items():
            for name, share in parts:
                volumes[standing.site][pattern][name] += standing.volume * share

    _check_patterns(bucking, shares, last_row, grades_by_site)
    if lacking and bucking.usable:
        _report_no_shares(source, list(lacking.values()), bucking)
    if any(grades_by_site):  # else every row would echo that error
        grown = [*(standing.species for standing in stock), *filter(None, source["species"])]
        _report_unused_rows(bucking, set(map(fold, grown)), last_row)
    if other_species:
        names = listing(sorted(other_species), 30)
        bucking.repaired(tr("These take the row for all other species: {names}.", names=names))
    if unassigned_m3 >= 1:
        volume = amount(unassigned_m3)
        bucking.repaired(tr("The shares leave {volume} m³ of the stock in no assortment.", volume=volume))


def _nearest_grade(exact: Grade, shares: dict[Grade, Shares]) -> Grade | None:
    """The species with its class, or else with no class; failing those, the same for all other species."""
    species, size_class = exact
    candidates = exact, (species, ""), (_OTHERS, size_class), (_OTHERS, "")
    return next((grade for grade in candidates if grade in shares), None)


def _report_no_shares(source: ParsedRows, lacking: list[Standing], bucking: ParsedRows) -> None:
    """`lacking` has one stock of each species and class. Many of them are one error, which names the likely cause."""
    names = [f"{standing.species} {standing.size_class or ''}".strip() for standing in lacking]
    known = dict.fromkeys(filter(None, bucking["species"]))
    field = next((field for field in ("composition", "species_1") if field in source.columns), "species")
    if len(lacking) <= MOST_TOLD_APART:
        for name, standing in zip(names, lacking):
            hint = did_you_mean(standing.species, [other for other in known if fold(other) != fold(standing.species)])
            remedy = hint + tr("Correct the name, add it there, or add a row for *.")
            source.error(tr("The bucking table has no row for “{name}”.", name=name), remedy, standing.row, field)
        return
    message = tr("The bucking table has no rows for {count} species: {names}.", count=len(names), names=listing(names))
    remedy = tr("Add them there, or add a row for *. If these are no species, choose another field.")
    if known:
        remedy += " " + tr("It has: {names}.", names=listing(known))
    source.error(message, remedy, lacking[0].row, field)


def _report_unused_rows(bucking: ParsedRows, grown: set[str], last_row: dict[Grade, int]) -> None:
    for (species, _), row in last_row.items():
        if species not in (*grown, _OTHERS):
            message = tr("No site has the species “{name}”, so the row is not used.", name=bucking["species"][row])
            bucking.warn(message, did_you_mean(species, grown) + tr("Correct it, or delete it."), row, "species")
