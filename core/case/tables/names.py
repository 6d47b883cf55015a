"""Ids and assortment names, matched whatever their case and spacing."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from ...text import did_you_mean, tr
from ..model import Reference, Site
from ..parsing import cells
from ..parsing.cells import fold
from ..parsing.rows import ParsedRows
from ..schema import GRAVEL

_LEGAL_FORMS = {
    *("ltd", "limited", "llc", "inc", "plc", "corp", "co", "pty", "oy", "oyj", "ab", "gmbh"),
    *("ооо", "ао", "оао", "зао", "пао", "ип", "гуп", "муп"),
}
_MOST_HINTS = 20  # for a table, since each hint reads all its names
_WORDS_FOR_GRAVEL = (GRAVEL, "гравий", "щебень", "пгс")


def is_bare_number(name: str) -> bool:
    """Whether an id is like "7" or "#7", as that of a row with none is. Such an id tells a reader little."""
    return name.lstrip("#").isdigit()


def bare_name(name: str) -> str:
    """A company's name without its legal form and quotes, in the form in which names are compared."""
    words = re.findall(r"[^\W_]+", fold(name))
    return " ".join(word for word in words if word not in _LEGAL_FORMS)


class Ids:
    """The rows of one table by id. Reports duplicates, and references to ids it does not have."""

    def __init__(self, rows: ParsedRows) -> None:
        self.rows = rows
        self.names: list[str] = rows[rows.table.key]  # the table's column itself, in which blanks are filled below
        self._row_by_name: dict[str, int] = {}
        self._hints_given = 0
        given = {fold(name) for name in self.names if name is not None}
        made_up = []
        for row in range(len(rows)):
            if self.names[row] is None:
                self.names[row] = self._name_by_number(row, given)
                made_up.append(self.names[row])
            if self._row_by_name.setdefault(fold(self.names[row]), row) != row:
                rows.error(tr("This id is used twice."), tr("Give each row its own id."), row, rows.table.key)
        self.row_numbers = frozenset(made_up)  # the names that change when rows move

    def _name_by_number(self, row: int, given: set[str]) -> str:
        """Row 7 is "7" in a table with no column of ids. Among other ids it is "#7", since one of those may be 7."""
        rows = self.rows
        is_site = rows.table.name == "sites"
        # Only a site keeps its number under a filter: other tables refer to it.
        name = str(rows.number(row) if is_site else row + 1)
        if rows.table.key in rows.columns:
            name = f"#{name}"
            if is_site:
                rows.warn(tr("The site has no id, so no table can refer to it."), tr("Give it an id."), row, "site_id")
        while name in given:
            name = f"#{name}"
        return name

    def get(self, name: str) -> int | None:
        return self._row_by_name.get(fold(name))

    def hint(self, name: str) -> str:
        self._hints_given += 1
        return did_you_mean(name, self.names) if self._hints_given <= _MOST_HINTS else ""

    def not_found(self, name: str) -> str:
        """The message for a name that is not among the ids."""
        return tr("There is no “{name}” in {layer}.", name=name, layer=self.rows.raw.label)

    def _company(self, name: str, source: ParsedRows, field: str) -> int | None:
        """The books may have “Oak Sawmill Ltd” where the map has “Oak Sawmill”. Only one row may fit."""
        fitting = [row for row, other in enumerate(self.names) if bare_name(other) == bare_name(name) != ""]
        if len(fitting) != 1:
            return None
        message = tr("“{name}” is taken for “{other}”.", name=name, other=self.names[fitting[0]])
        if all(problem.message != message for problem in source.problems):
            source.repaired(message, None, field)
        return fitting[0]

    def find(self, name: str | None, source: ParsedRows, row: int, field: str) -> int | None:
        """The row that `source` refers to, with an error if there is none."""
        found = None if name is None else self.get(name)
        if name is not None and found is None and self.rows.table.name == "mills":
            found = self._company(name, source, field)
        if name is not None and found is None and self.rows.usable:
            source.error(self.not_found(name), self.hint(name) + tr("Correct the name, or add it there."), row, field)
        return found


class SiteIds(Ids):
    """The case's sites by id. A stand's own id leads to its block, or to its first part."""

    def __init__(self, stands: Ids, sites: Sequence[Site]) -> None:
        self.rows = stands.rows
        self.names = [site.id for site in sites]
        self._hints_given = 0
        self._sites_by_name = sites_by_name(sites)
        self._row_by_name = {name: rows[0] for name, rows in self._sites_by_name.items()}
        parts = (site for site in sites if len(site.stands) == 1 and site.id.startswith(f"{site.stands[0].id}/"))
        self.row_numbers = stands.row_numbers.union(
            site.id for site in parts if site.stands[0].id in stands.row_numbers
        )

    def all(self, name: str) -> list[int]:
        """Several, if it names a stand that is divided."""
        return self._sites_by_name.get(fold(name), [])


def sites_by_name(sites: Sequence[Site]) -> dict[str, list[int]]:
    """By the folded id of each site and of each stand."""
    found: dict[str, list[int]] = {}
    for at, site in enumerate(sites):
        for name in {fold(site.id), *(fold(stand.id) for stand in site.stands)}:
            found.setdefault(name, []).append(at)
    return found


def references_by_row_number(tables: Iterable[ParsedRows], ids: Ids) -> Iterator[Reference]:
    """The cells that name one of these rows by its mere row number. Of each column, only the first for each row."""
    if not ids.row_numbers:
        return
    target = ids.rows.table.name
    for rows in tables:
        for field in (spec.name for spec in rows.table.fields if spec.refers == target):
            seen = set(rows.raw.located)
            for row, cell in enumerate(rows[field]):
                names = split_at_commas(cell, ids) if isinstance(cell, tuple) else [cell]
                for name in names:
                    if name in ids.row_numbers and name not in seen:
                        seen.add(name)
                        yield Reference(target, name, rows.pointer(row, field))


def split_at_commas(names: tuple[str, ...], ids: Ids) -> list[str]:
    """Take "A, B" as two ids, unless the whole of it is one."""
    parts: list[str] = []
    for name in names:
        parts += [name] if ids.get(name) is not None else cells.names(name.replace(",", ";"))
    return parts


def hauled_names(cell: str | None) -> tuple[str, ...]:
    """The assortments in a cell of the tariffs or the units, which may name several, or gravel in any of its words."""
    return tuple(GRAVEL if fold(name) in _WORDS_FOR_GRAVEL else name for name in cells.names(cell))


class Assortments:
    """Gives every spelling of an assortment one form: the commonest of `spellings`, or else the first met.

    Call it with a name to get that form. It contains only the assortments that it has been called with so far.
    """

    def __init__(self, spellings: Iterable[str] = ()) -> None:
        self._known: dict[str, str] = {}
        counts = Counter(spellings)
        self._usual = {self.key(name): name for name in sorted(counts, key=lambda name: (counts[name], name))}

    @staticmethod
    def key(name: str) -> str:
        return fold(name).replace(" ", "_")

    def __call__(self, name: str) -> str:
        return self._known.setdefault(self.key(name), self._usual.get(self.key(name), name))

    def __contains__(self, name: str) -> bool:
        return self.key(name) in self._known

    def starting_with(self, stem: str) -> list[str]:
        return [name for key, name in self._known.items() if key.startswith(self.key(stem))]
