"""A plan in newer names, or a case in an older plan's. After either, equal names mean the same thing."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.parsing.cells import fold
from ..case.places import MILL, SITE, STORAGE
from ..plan.tables import Plan
from ..text import later, tr
from .former_sites import with_former_sites
from .recognition import Recognition, recognise
from .register import ORDER, TABLE_OF, of_case, of_plan

Names = Mapping[str, Mapping[str, str]]  # by kind: the name that each name becomes
_KIND_OF_FIELD = {"site_id": SITE, "corridor": SITE, "mill_id": MILL, "storage_id": STORAGE, "order_id": ORDER}
_KIND_FIELD_OF = {"origin": "from_kind", "dest": "to_kind"}  # the fields whose kind another field gives, row by row


def _without_clashes(names: Iterable[str], taken: Iterable[str], wording: str) -> dict[str, str]:
    """An unused name for each of `names` that is `taken`. With the wording "{name} (deleted)", 5 is "5 (deleted)"."""
    names = list(names)
    clashing = set(map(fold, taken))
    used = clashing.union(map(fold, names))
    replacements = {}
    for name in names:
        if fold(name) in clashing:
            replacement = name
            while fold(replacement) in used:
                replacement = tr(wording, name=replacement)
            used.add(fold(replacement))
            replacements[name] = replacement
    return replacements


def in_new_names(plan: Plan, recognition: Recognition) -> Plan:
    """A copy to be read, and never written to a file: names within its lists and sentences stay as they were."""
    names = {}
    for kind, recognised in recognition.names.items():
        gone = _without_clashes(recognition.gone(kind), recognition.new.names(kind), later("{name} (deleted)"))
        names[kind] = {old: new for old, new in {**recognised, **gone}.items() if old != new}
    if not any(names.values()):
        return plan
    renamers = {"plan_trips": _renamed_trips, "plan_driven": _renamed_trips}
    return Plan({name: renamers.get(name, _renamed)(rows, names) for name, rows in plan.tables.items()})


def _renamed_trips(trips: pd.DataFrame, names: Names) -> pd.DataFrame:
    """plan_trips lacks the kinds of `origin` and `dest`. Those that are lent here are right for the rows that load."""
    with_kinds = trips.assign(from_kind=trips["kind"], to_kind=np.where(trips["order_id"].isna(), STORAGE, MILL))
    return _renamed(with_kinds, names).drop(columns=["from_kind", "to_kind"])


def _renamed(rows: pd.DataFrame, names: Names) -> pd.DataFrame:
    # For each field that holds names: their kind, or an array with the kind of each row's.
    kinds = {field: kind for field, kind in _KIND_OF_FIELD.items() if field in rows}
    for field, kind_field in _KIND_FIELD_OF.items():
        if kind_field in rows:
            kinds[field] = rows[kind_field].to_numpy()
    columns = {}
    for field, kind_by_row in kinds.items():
        column = rows[field].to_numpy(object).copy()
        for kind, new_names in names.items():
            changing = np.flatnonzero((kind_by_row == kind) & rows[field].isin(new_names).to_numpy())
            column[changing] = [new_names[name] for name in column[changing]]
        columns[field] = pd.Series(column, rows.index, dtype=object)
    return rows.assign(**columns)


def in_the_plans_names(case: Case, plan: Plan) -> Case:
    """The case in the plan's names. This is for adding to a plan, as the trips do, whose tables stay as they are."""
    case = with_former_sites(case, plan)
    recognition = recognise(of_plan(plan), of_case(case))
    tables: dict[str, Any] = {}
    for kind, table in TABLE_OF.items():
        names = {new: old for old, new in recognition.names[kind].items()}
        names.update(_without_clashes(recognition.added(kind), recognition.old.names(kind), later("{name} (new)")))
        tables[table] = [replace(item, id=names.get(item.id, item.id)) for item in getattr(case, table)]
    return replace(case, **tables)
