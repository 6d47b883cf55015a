"""Which of the case's assortments the records of cutting mean."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from ...problems import Problem, Severity
from ...text import did_you_mean, listing, quoted, tr
from ..parsing.headers import assortment_of
from ..parsing.rows import ParsedRows
from ..schema import SO_FAR
from .cut_rows import CutRow
from .names import Assortments

_SIZE = re.compile(r"[\W_]+[dlø]?\d[\d\W_]*([cmсм]?[mм]|ft)?\W*")  # such as " 4.3 m", after an assortment's name


def meant_assortment(wood: str, known: Mapping[str, str]) -> str | None:
    """The known assortment that it is, perhaps with a length or a diameter after its name."""
    if wood in known:
        return known[wood]
    stems = [key for key in known if wood.startswith(key) and _SIZE.fullmatch(wood, len(key))]
    return known[max(stems, key=len)] if stems else None


def refuse_columns_of_assortments(rows: ParsedRows, assortments: Collection[str]) -> None:
    """With no field of volumes, each row would say that all of its site was cut."""
    if {"volume", SO_FAR} & set(rows.columns):
        return
    known = set(map(Assortments.key, assortments))
    if header := next((name for name in rows.unused_headers() if Assortments.key(assortment_of(name)) in known), None):
        remedy = tr("Give each assortment a row of its own, with the fields assortment and volume.")
        rows.error(tr("This field seems to hold an assortment's volume, and is not used."), remedy, None, header)


def with_known_assortments(rows: list[CutRow], assortments: Collection[str], problems: list[Problem]) -> list[CutRow]:
    """A name that the case lacks is wood of its own. But if it lacks them all, they are another list, and not used."""
    known = {Assortments.key(name): name for name in sorted(assortments)}
    first_rows = {row.wood: row for row in reversed(rows) if row.assortment and row.volume}
    meanings = {wood: meant_assortment(wood, known) for wood in sorted(first_rows)}
    if not any(meanings.values()):
        problems += _all_unknown([first_rows[wood] for wood in meanings], known)
        return [replace(row, assortment="") if row.assortment else row for row in rows]
    names = {}
    for wood, meant in meanings.items():
        row = first_rows[wood]
        names[wood] = meant or row.assortment
        if meant is None:
            message = tr("“{name}” grows on no site and is in no order, so it counts as surplus.", name=row.assortment)
            remedy = did_you_mean(row.assortment, assortments) + tr("Spell it as in the sites' volumes.")
            problems.append(row.row.saying(Severity.WARNING, message, remedy, "assortment"))
        elif wood not in known:
            message = tr("“{value}” is read as the assortment “{name}”.", value=row.assortment, name=meant)
            problems.append(row.row.saying(Severity.REPAIR, message, "", "assortment"))
    return [replace(row, assortment=names.get(row.wood, "")) if row.assortment else row for row in rows]


def _all_unknown(rows: list[CutRow], known: Mapping[str, str]) -> Iterator[Problem]:
    if rows:
        message = tr(
            "The sites have none of these assortments, so the wood is split as their estimates are: {names}.",
            names=listing(quoted(row.assortment) for row in rows),
        )
        remedy = tr("To use the recorded split, call them as the sites do: {names}.", names=listing(known.values()))
        yield rows[0].row.saying(Severity.WARNING, message, remedy, "assortment")
