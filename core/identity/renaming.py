"""A plan in newer names, or a case in an older plan's. After either, equal names mean the same thing."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.parsing.cells import fold
from ..plan.tables import Plan
from ..text import later, tr
from .recognition import Recognition, recognise
from .register import MILL, ORDER, SITE, STORAGE, TABLE_OF, of_case, of_plan

Names = Mapping[str, Mapping[str, str]]  # by kind: the name that each name becomes
_KIND_OF_FIELD = {"site_id": SITE, "corridor": SITE, "mill_id": MILL, "storage_id": STORAGE, "order_id": ORDER}
_FIELD_WITH_KIND = {"origin": "from_kind", "dest": "to_kind"}


def _out_of_the_way(names: Iterable[str], taken: Iterable[str], wording: str) -> dict[str, str]:
    """Other names for those of `names` that are taken."""
    names, clashing = list(names), set(map(fold, taken))
    used, others = clashing.union(map(fold, names)), {}
    for name in names:
        if fold(name) in clashing:
            other = name
            while fold(other) in used:
                other = tr(wording, name=other)
            used.add(fold(other))
            others[name] = other
    return others


def in_new_names(plan: Plan, recognition: Recognition) -> Plan:
    """To be read, never written: names within its lists and sentences stay as they were."""
    names = {}
    for kind, known in recognition.names.items():
        gone = _out_of_the_way(recognition.gone(kind), recognition.new.names(kind), later("{name} (deleted)"))
        names[kind] = {old: new for old, new in {**known, **gone}.items() if old != new}
    if not any(names.values()):
        return plan
    tables = {name: _renamed(rows, names) for name, rows in plan.tables.items() if name != "plan_trips"}
    trips = plan["plan_trips"]
    to_kind = np.where(trips["order_id"].isna(), STORAGE, MILL)
    trips = _renamed(trips.assign(from_kind=trips["kind"], to_kind=to_kind), names)  # right for the rows that load
    return Plan({**tables, "plan_trips": trips.drop(columns=["from_kind", "to_kind"])})


def _renamed(rows: pd.DataFrame, names: Names) -> pd.DataFrame:
    kinds = {field: kind for field, kind in _KIND_OF_FIELD.items() if field in rows}
    kinds.update({field: rows[kind].to_numpy() for field, kind in _FIELD_WITH_KIND.items() if kind in rows})
    columns = {}
    for field, kind_by_row in kinds.items():
        column = rows[field].to_numpy(object).copy()
        for kind, new_names in names.items():
            at = np.flatnonzero((kind_by_row == kind) & rows[field].isin(new_names).to_numpy())
            column[at] = [new_names[name] for name in column[at]]
        columns[field] = pd.Series(column, rows.index, dtype=object)
    return rows.assign(**columns)


def in_the_plans_names(case: Case, plan: Plan) -> Case:
    """For adding to a plan, whose own tables stay as they are."""
    recognition = recognise(of_plan(plan), of_case(case))
    tables: dict[str, Any] = {}
    for kind, table in TABLE_OF.items():
        names = {new: old for old, new in recognition.names[kind].items()}
        names.update(_out_of_the_way(recognition.added(kind), recognition.old.names(kind), later("{name} (new)")))
        tables[table] = [replace(item, id=names.get(item.id, item.id)) for item in getattr(case, table)]
    return replace(case, **tables)
