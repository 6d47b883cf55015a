"""The steps that each table goes through, and the user's answers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...problems import Problem, Severity
from ...text import listing, tr
from ..parsing import cells, units
from ..parsing.columns import with_notes
from ..parsing.headers import columns_of
from ..parsing.named_once import filled_down
from ..parsing.tidying import tidied
from ..raw import RawTable, table_of
from ..schema import BAND_FIELDS, TABLES, Table
from ..tables import months
from ..title_units import with_title_units
from .caps import one_row_a_cap
from .fleet import by_whole_days, one_row_each
from .header_lines import with_a_second_header_line, with_every_column_named
from .ranges import BANDS, PERIODS, split_ranges
from .rates import one_row_a_band, one_row_an_assortment
from .recovery import one_row_a_share, without_rows_of_waste
from .reshaping import noted, without_columns
from .statuses import without_ended_rows
from .unit_columns import one_row_a_unit, with_the_unit_in_the_headers, with_typed_factors

_LEAST = {"min", "minimum", "firm", "committed", "contract", "contracted", "guaranteed", "мин", "минимальный"}


def all_laid_out(raw: Mapping[str, RawTable]) -> dict[str, RawTable]:
    """A case's tables. The orders come first, since other tables may have a column for each of their assortments."""
    orders = {"orders": laid_out(TABLES["orders"], raw["orders"])} if "orders" in raw else {}
    ordered = ordered_assortments(orders["orders"]) if orders else []
    return {key: orders.get(key) or laid_out(TABLES[table_of(key)], table, ordered) for key, table in raw.items()}


def ordered_assortments(orders: RawTable) -> list[str]:
    """Of a table of orders that is laid out."""
    header = columns_of(TABLES["orders"], orders).get("assortment")
    written = [] if header is None else [row[orders.headers.index(header)] for row in orders.rows]
    return list(dict.fromkeys(name for cell in written if not cells.is_blank(cell) for name in cells.names(cell)))


def laid_out(table: Table, raw: RawTable, assortments: Sequence[str] = ()) -> RawTable:
    """The table as it is parsed. `assortments` are the names that may stand across the top."""
    return as_answered(table, rearranged(table, raw, assortments))


def as_answered(table: Table, raw: RawTable) -> RawTable:
    """Without the columns that the user has left out, and with the values and units that the user has added."""
    raw = with_title_units(table, _without_left_out(table, raw))
    read = columns_of(table, raw)
    if constants := {name: value for name, value in raw.answers.constants.items() if name not in read}:
        raw = raw.with_constants(constants)
    return with_typed_factors(one_row_each(table, raw))


def rearranged(table: Table, raw: RawTable, assortments: Sequence[str]) -> RawTable:
    """With a column for each field, under the headers of which the user's answers speak."""
    raw = tidied(table, raw)
    if raw.shapes is not None:
        return raw
    raw = with_every_column_named(with_a_second_header_line(table, raw))
    raw = without_ended_rows(table, raw)
    if table.name == "orders":
        raw = months.with_months_joined(split_ranges(table, raw, PERIODS, ("start", "end", "month")))
        raw = months.one_row_a_month(raw)
    elif table.name == "tariffs":
        raw = split_ranges(table, one_row_a_band(raw), BANDS, BAND_FIELDS)
        raw = filled_down(table, raw, is_filtered=not raw.lines)  # only now can it see the bands
        raw = one_row_an_assortment(table, raw, assortments)
    elif table.name == "yields":
        raw = one_row_an_assortment(table, raw, assortments)
    elif table.name == "bucking":
        raw = without_rows_of_waste(table, one_row_a_share(table, raw, assortments), assortments)
    elif table.name == "crews":
        raw = by_whole_days(table, raw)
    elif table.name == "units":
        raw = one_row_a_unit(raw)
    elif table.name == "limits":
        raw = one_row_a_cap(with_the_unit_in_the_headers(raw))
    return raw


def _without_left_out(table: Table, raw: RawTable) -> RawTable:
    dropped = [column for column, header in enumerate(raw.headers) if header in raw.answers.left_out]
    if not dropped:
        return raw
    message = tr("These columns are left out: {names}.", names=listing(raw.headers[at] for at in dropped))
    minimums = [raw.headers[at] for at in dropped if table.name == "orders" and _is_a_minimum(raw.headers[at])]
    lost = tr("The plan does not know this minimum, and may deliver less.")
    remedy = tr("To have an order filled before profit, give it a priority.")
    warnings = [Problem(Severity.WARNING, lost, remedy, table.name, raw.label, field=header) for header in minimums]
    return with_notes(noted(without_columns(raw, dropped), table.name, message), warnings)


def _is_a_minimum(header: str) -> bool:
    """Such as “Min tons” and “Contract (t)”, beside a column of the most that the mill takes."""
    words = set(units.words_of(header))
    return (
        bool(words & _LEAST)
        and bool(words & {"volume", "quantity", "qty", "объем", *units.WOOD_UNITS})
        and "/" not in words
    )
