"""Units that a sheet names only in its title, as in “All volumes in tons”. They count once the user says so."""

from __future__ import annotations

from dataclasses import replace

from .parsing import units
from .parsing.headers import columns_of
from .raw import RawTable
from .schema import HECTARES, KM, M3, M3_HOUR, PER_KM, PER_M3, PER_M3KM, Table

_WOOD, _MULTIPLE = "wood", "multiple"
_KINDS_OF = {  # a field's unit -> the kinds of unit that a title may give it
    M3: (_MULTIPLE, _WOOD),
    M3_HOUR: (_WOOD,),
    PER_M3: (_WOOD,),
    PER_M3KM: (_WOOD, units.LENGTH),
    KM: (units.LENGTH,),
    PER_KM: (units.LENGTH,),
    HECTARES: (units.AREA,),
}
_LEAST_LENGTH_KM = 1.0  # metres and feet in a title are those of the logs
_THOUSAND = 1000


def _kind(word: str) -> str:
    if word in units.WOOD_UNITS:
        return _WOOD
    if units.MULTIPLES.get(word, 0) >= _THOUSAND and not word.isdigit():
        return _MULTIPLE
    measure, size = units.MEASURES.get(word, ("", 0.0))
    return measure if measure == units.AREA or (measure == units.LENGTH and size >= _LEAST_LENGTH_KM) else ""


def _in_titles(raw: RawTable) -> dict[str, str]:
    """A word for each kind of which the titles name just one unit."""
    titles = units.titles_with_a_unit(raw.titles, raw.headers)
    found: dict[str, dict[object, str]] = {}
    for word in (word for title in titles for word in units.words_of(title)):
        meaning = units.WOOD_UNITS.get(word) or units.MEASURES.get(word) or units.MULTIPLES.get(word)
        found.setdefault(_kind(word), {}).setdefault(meaning, word)
    return {kind: next(iter(words.values())) for kind, words in found.items() if kind and len(words) == 1}


def title_units(table: Table, raw: RawTable) -> dict[str, str]:
    """Header -> the words of the title for its column, where the header names no such unit itself."""
    in_titles = _in_titles(raw)
    read = columns_of(table, raw)
    if "unit" in read:
        in_titles.pop(_WOOD, None)
    found = {}
    for name, header in read.items():
        own = set(map(_kind, units.words_of(header.replace(name, ""))))
        wanted = [kind for kind in _KINDS_OF.get(table.field(name).unit, ()) if kind in in_titles and kind not in own]
        if wanted:
            found[header] = " ".join(in_titles[kind] for kind in wanted)
    return found


def seem_meant(raw: RawTable) -> bool:
    """Whether the titles name them as units are named, and not as in “Million Trees Ltd”."""
    text = " ".join(title.replace("(", " in ").replace(",", " in ") for title in raw.titles)
    words = units.words_of(text)
    introduced = {word for before, word in zip(words, words[1:]) if before in (*units.IN_WORDS, *units.PER_WORDS)}
    return bool(introduced.intersection(_in_titles(raw).values()))


def with_title_units(table: Table, raw: RawTable) -> RawTable:
    if not raw.answers.takes_title_units:
        return raw
    renamed = {header: f"{header} ({words})" for header, words in title_units(table, raw).items()}
    fields = {name: renamed[header] for name, header in columns_of(table, raw).items() if header in renamed}
    return replace(raw, headers=[renamed.get(header, header) for header in raw.headers], mapping=raw.mapping | fields)
