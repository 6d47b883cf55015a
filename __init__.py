"""Harvest Planner: a forest company's year, planned and proven. The Python API is described in docs/api.md.

QGIS imports this module before the packages it needs may be installed, so names load on first use.
"""

from __future__ import annotations

from importlib import import_module

TYPE_CHECKING = False  # `typing` is slow to load, and the command can handle Ctrl+C only after this module
if TYPE_CHECKING:
    from typing import Any

_HOMES = {
    "read_case": "case.reading.folder",
    "check": "pipeline",
    "solve": "pipeline",
    "trips": "pipeline",
    "risk": "studies.risk.study",
    "Plan": "plan.tables",
    "read_plan": "plan.store",
    "write_plan": "plan.store",
    "write_shapefiles": "plan.store",
    "write_workbook": "plan.store",
    "write_report": "report.page",
    "write_shift_sheets": "report.sheets",
    "write_arrivals": "report.sheets",
    "write_work_orders": "report.work_orders",
    "Monitor": "progress",
    "Stopped": "progress",
    "CaseError": "problems",
    "NoFeasiblePlan": "problems",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".core.{_HOMES[name]}", __name__), name)


def classFactory(iface: Any) -> Any:  # noqa: N802
    from .plugin import HarvestPlanner

    return HarvestPlanner(iface)
