"""Harvesters' reports in a case's folder or on the command line, where a file gives each product's assortment."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ...problems import CaseError, Problem, errors_in
from ...progress import Monitor
from ...text import tr
from ..parsing.rows import parse_rows
from ..parsing.tidying import tidied
from ..raw import RawTable
from ..schema import TABLES, Field, Kind, Shape, Table
from ..tables.names import Assortments
from .files import read_table
from .harvesters import NOT_COUNTED, product_problems, read_production, title
from .stanford import REPORT_SUFFIX
from .text_files import TEXT_SUFFIXES

REPORTS_KEY = "actual_cuts reports"  # among a case's raw tables, beside the user's own actual_cuts
_FOLDER_NAMES = "reports", "hpr"
_PRODUCT = Field("product", Kind.NAME, "", required=True, aliases="product_name продукт продукция")
_ASSORTMENT = Field("assortment", Kind.NAME, "", default=NOT_COUNTED, aliases="сортимент")
_PRODUCTS = Table("products", "", "", Shape.NONE, (_PRODUCT, _ASSORTMENT))


def holds_reports(path: Path) -> bool:
    """Whether something in a case's folder is a report, or a folder of them."""
    if path.is_dir():
        return path.name.lower() in _FOLDER_NAMES and any(map(holds_reports, filter(Path.is_file, path.rglob("*"))))
    return path.suffix.lower() == REPORT_SUFFIX


def holds_products(path: Path) -> bool:
    return path.stem.lower() == _PRODUCTS.name and path.suffix.lower() in TEXT_SUFFIXES


def reports_table(
    paths: Sequence[Path], products: Path | None, tables: Mapping[str, RawTable], settings: Mapping[str, Any]
) -> RawTable:
    """As actual_cuts. If there is an error, the table has that and no rows."""
    problems: list[Problem] = []
    try:
        answers = _read_products(products, problems) if products else {}
        production = read_production(paths, tables, settings, Monitor())
    except CaseError as error:  # those of the sites are told when the case is built
        problems += [problem for problem in error.problems if problem.table not in TABLES]
        return RawTable(title(), [], [], [], problems=problems)
    assortments = production.assortments_of(answers)
    problems += product_problems(production, assortments)
    if errors_in(problems):
        return RawTable(title(), [], [], [], problems=[*problems, *production.problems])
    table = production.as_table(assortments)
    table.problems += problems
    return table


def _read_products(path: Path, problems: list[Problem]) -> dict[str, str]:
    """The assortment by product."""
    if path.suffix.lower() not in TEXT_SUFFIXES:
        raise CaseError.of(tr("The table of products must be a CSV file."), tr("Save it as CSV."), path.name)
    rows = parse_rows(_PRODUCTS, tidied(_PRODUCTS, read_table(path, _PRODUCTS.name)), problems)
    if len(rows) and "assortment" not in rows.columns:
        rows.error(tr("The field is missing."), tr("Its columns are product and assortment."), None, "assortment")
    answers: dict[str, str] = {}
    for row, (product, name) in rows.records("product", "assortment"):
        if Assortments.key(answers.setdefault(Assortments.key(product), name)) != Assortments.key(name):
            rows.error(tr("The product has two rows that differ."), tr("Keep one of them."), row, "product")
    return answers
