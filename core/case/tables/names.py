"""Ids and assortment names, matched whatever their case and spacing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

from ...problems import Severity
from ...text import did_you_mean, tr
from ..model import Reference
from ..parsing import cells
from ..parsing.cells import fold
from ..parsing.rows import ParsedRows


def is_bare_number(name: str) -> bool:
    """As is the id of a row that has none. It tells a reader little."""
    return name.lstrip("#").isdigit()


class Ids:
    """The rows of one table by id. Reports duplicates, and references to ids it does not have."""

    def __init__(self, rows: ParsedRows) -> None:
        self.rows = rows
        ids = rows[rows.table.key]
        # Only a site keeps its number under a filter: other tables refer to it.
        numbers = map(rows.number, range(len(rows))) if rows.table.name == "sites" else range(1, len(rows) + 1)
        numbered = rows.table.key not in rows.columns
        given, row_numbers = {fold(name) for name in ids if name is not None}, []
        self.index: dict[str, int] = {}
        for row, number in enumerate(numbers):
            if ids[row] is None:
                if rows.table.name == "sites" and not numbered:
                    # Its row number may be another site's id, and then the two would share volumes.
                    rows.warn(
                        tr("The site has no id, so no table can refer to it."), tr("Give it an id."), row, "site_id"
                    )
                ids[row] = str(number) if numbered else f"#{number}"
                while ids[row] in given:
                    ids[row] = f"#{ids[row]}"
                row_numbers.append(ids[row])
            if self.index.setdefault(fold(ids[row]), row) != row:
                rows.error(tr("This id is used twice."), tr("Give each row its own id."), row, rows.table.key)
        self.names: list[str] = ids
        self.row_numbers = frozenset(row_numbers)  # the names that change when rows move
        self._hints = 0

    def get(self, name: str) -> int | None:
        return self.index.get(fold(name))

    def hint(self, name: str) -> str:
        self._hints += 1
        return did_you_mean(name, self.names) if self._hints <= 20 else ""  # each hint reads every name

    def find(self, name: str | None, source: ParsedRows, row: int, field: str) -> int | None:
        """The row that `source` refers to, with an error if there is none."""
        found = None if name is None else self.get(name)
        if name is not None and found is None and self.rows.usable:
            message = tr("There is no “{name}” in {layer}.", name=name, layer=self.rows.raw.label)
            source.error(message, self.hint(name) + tr("Correct the name, or add it there."), row, field)
        return found


def references_by_row_number(tables: Iterable[ParsedRows], ids: Ids) -> Iterator[Reference]:
    """In each column that refers to these rows, the first cell for each row that has only its number."""
    target = ids.rows.table.name
    for rows in tables if ids.row_numbers else ():
        for spec in (spec for spec in rows.table.fields if spec.refers == target):
            seen = set(rows.raw.located)
            for row, cell in enumerate(rows[spec.name]):
                for name in split_known(cell, ids) if isinstance(cell, tuple) else [cell]:
                    if name in ids.row_numbers and name not in seen:
                        seen.add(name)
                        yield Reference(target, name, rows.problem(Severity.WARNING, "", "", row, spec.name))


def split_known(names: tuple[str, ...], ids: Ids) -> list[str]:
    """Accept commas between ids, where the whole is no id itself."""
    return [
        part
        for name in names
        for part in ([name] if ids.get(name) is not None else cells.names(name.replace(",", ";")))
    ]


class Assortments:
    """Gives every spelling of an assortment one form: the commonest of `spellings`, or else the first met."""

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
