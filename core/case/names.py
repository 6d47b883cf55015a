"""Ids and assortment names, matched whatever their case and spacing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from ..text import did_you_mean, tr
from .cells import fold
from .rows import Rows


def is_bare_number(name: str) -> bool:
    """As is the id of a row that has none. It tells a reader little."""
    return name.lstrip("#").isdigit()


class Ids:
    """The rows of one table by id. Reports duplicates, and references to ids it does not have."""

    def __init__(self, rows: Rows) -> None:
        self.rows = rows
        ids = rows[rows.table.key]
        # Only a site keeps its number under a filter: other tables refer to it.
        numbers = map(rows.number, range(len(rows))) if rows.table.name == "sites" else range(1, len(rows) + 1)
        numbered = rows.table.key not in rows.columns
        self.index: dict[str, int] = {}
        for row, number in enumerate(numbers):
            if ids[row] is None:
                if rows.table.name == "sites" and not numbered:
                    # Its row number may be another site's id, and then the two would share volumes.
                    rows.warn(
                        tr("The site has no id, so no table can refer to it."), tr("Give it an id."), row, "site_id"
                    )
                ids[row] = str(number) if numbered else f"#{number}"
            if self.index.setdefault(fold(ids[row]), row) != row:
                rows.error(tr("This id is used twice."), tr("Give each row its own id."), row, rows.table.key)
        self.names: list[str] = ids
        self._hints = 0

    def get(self, name: str) -> int | None:
        return self.index.get(fold(name))

    def hint(self, name: str) -> str:
        self._hints += 1
        return did_you_mean(name, self.names) if self._hints <= 20 else ""  # each hint reads every name

    def find(self, name: str | None, source: Rows, row: int, field: str) -> int | None:
        """The row that `source` refers to, with an error if there is none."""
        found = None if name is None else self.get(name)
        if name is not None and found is None and self.rows.usable:
            message = tr("There is no “{name}” in {layer}.", name=name, layer=self.rows.raw.label)
            source.error(message, self.hint(name) + tr("Correct the name, or add it there."), row, field)
        return found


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
