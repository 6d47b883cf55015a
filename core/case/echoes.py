"""Problems of single cells, judged again once the whole case is read: some prove false, and some have one cause."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace

from ..problems import Problem, ProblemKind, by_kind, errors_in
from ..text import amount, tr
from .parsing import cells
from .parsing.rows import ParsedRows
from .tables.bucking import no_species

_NAME_OF_THE_WOOD = {"yields": "assortment", "stock": "species"}  # by table
_ERRORS_FOR_THE_LAST_PLAN = ("actual_cuts", "opening")  # tables of which `with_former_sites` lifts errors one by one
_LEAST_FOR_A_WRONG_FIELD = 10  # cells with the same error
_LEAST_FOR_A_WRONG_LAYER = 4  # cells that name rows of another table, which lacks them
_NEARLY_ALL = 0.9


def drop_echoes(tables: Mapping[str, ParsedRows]) -> None:
    for table, field in _NAME_OF_THE_WOOD.items():
        _excuse_rows_with_no_wood(tables[table], field)
    _excuse_stock_with_no_species(tables["stock"])
    for rows in tables.values():
        withdraw_not_used(rows)
        if rows.table.name not in _ERRORS_FOR_THE_LAST_PLAN:
            for kind in by_kind(errors_in(problem for problem in _problems_of(rows) if problem.fid is not None)):
                _merge_if_of_the_whole_field(rows, kind)


def withdraw_not_used(rows: ParsedRows) -> None:
    """A column whose name looked like a slip may since have been read, as by a condition or a limit."""
    not_used = tr("This field is not used.")
    _withdraw(rows, [own for own in _problems_of(rows) if own.message == not_used and own.field in rows.read_as])


def _problems_of(rows: ParsedRows) -> list[Problem]:
    return [own for own in rows.problems if own.table == rows.table.name and own.layer == rows.raw.label]


def _withdraw(rows: ParsedRows, problems: Iterable[Problem]) -> None:
    if withdrawn := set(problems):
        rows.problems[:] = [problem for problem in rows.problems if problem not in withdrawn]


def _excuse_blanks(rows: ParsedRows, excused: Iterable[int], *fields: str) -> None:
    fids, headers = {rows.raw.fids[row] for row in excused}, {rows.columns[field] for field in fields}
    missing = tr("The value is missing.")
    of_those_cells = (own for own in _problems_of(rows) if own.fid in fids and own.field in headers)
    _withdraw(rows, [problem for problem in of_those_cells if problem.message == missing])


def _blank_rows(rows: ParsedRows, field: str) -> list[int]:
    if not (rows.usable and len(rows)):
        return []
    return [row for row, cell in enumerate(rows.column(rows.columns[field])) if cells.is_blank(cell)]


def _excuse_rows_with_no_wood(rows: ParsedRows, field: str) -> None:
    """An inventory has rows for lakes and clearings too."""
    if bare := [row for row in _blank_rows(rows, field) if not rows["volume"][row]]:
        _excuse_blanks(rows, bare, field, "volume")


def _excuse_stock_with_no_species(rows: ParsedRows) -> None:
    """Only m³ on the whole site can be added up here, so a stock by the hectare keeps its errors."""
    volumes = {row: rows["volume"][row] for row in _blank_rows(rows, "species") if rows["volume"][row]}
    if volumes and not rows.conversions[rows.columns["volume"]].per_hectare:
        _excuse_blanks(rows, volumes, "species")
        by_site: Counter[str] = Counter()
        for row, volume in volumes.items():
            by_site[rows["site_id"][row] or rows.row_name(row)] += volume
        rows.warn(*no_species(by_site), min(volumes), "species")


def _merge_if_of_the_whole_field(rows: ParsedRows, kind: ProblemKind) -> None:
    """An error in nearly every cell of a column is one error: probably it is not the column that was meant."""
    first = kind.members[0]
    holds_ids = any(spec.refers and rows.columns.get(spec.name) == first.field for spec in rows.table.fields)
    if (
        kind.count < (_LEAST_FOR_A_WRONG_LAYER if holds_ids else _LEAST_FOR_A_WRONG_FIELD)
        or first.field not in rows.raw.headers
    ):
        return
    refused = {problem.fid for problem in kind.members}
    filled = {fid for fid, cell in zip(rows.raw.fids, rows.column(first.field)) if not cells.is_blank(cell)}
    if len(refused) < _NEARLY_ALL * len(refused | filled):
        return
    message = tr(
        "{message} In all, {count} rows have such an error here.", message=first.message, count=amount(len(refused))
    )
    remedy = tr("Check that the right layer and field are chosen. If they are: {remedy}", remedy=first.remedy)
    rows.problems[rows.problems.index(first)] = replace(first, message=message, remedy=remedy)
    _withdraw(rows, kind.members)
