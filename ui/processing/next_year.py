"""The algorithm that writes the following year's case."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingParameterFile, QgsProcessingParameterFileDestination

from ...core.progress import Monitor
from ...core.text import later, tr
from .base import CaseAlgorithm, Values

if TYPE_CHECKING:
    from ...core.next_year.following import NextYear


class StartNextYear(CaseAlgorithm):
    ID, TITLE = "next", later("Start next year")
    HELP = later(
        "Writes the following year's tables as one new GeoPackage: the orders a year on, what was cut as past cuts, "
        "and the stock that is left. Give it the layers that the plan was made from, and your records."
    )

    def initAlgorithm(self, _: Any = None) -> None:  # noqa: N802
        super().initAlgorithm()
        self.add(QgsProcessingParameterFile("PLAN", tr("This year's plan"), extension="gpkg"))
        self.addParameter(
            QgsProcessingParameterFileDestination("OUTPUT", tr("Next year's tables"), "GeoPackage (*.gpkg)")
        )

    def processAlgorithm(self, parameters: Values, context: Any, feedback: Any) -> Values:  # noqa: N802
        from ...core.case.writing.pack import write_case
        from ...core.next_year.following import following_year
        from ...core.plan.store import read_plan

        plan_path = self.parameterAsFile(parameters, "PLAN", context)
        path = self.parameterAsFileOutput(parameters, "OUTPUT", context)

        def work(monitor: Monitor) -> NextYear:
            year = following_year(self.source.tables(monitor), self.source.settings, read_plan(plan_path), monitor)
            monitor.raise_if_stopped()
            write_case(year.frames, Path(path))
            return year

        year = self.in_background(work, feedback)
        for title, rows in year.sections:
            feedback.pushInfo("\n".join([title, *(f"  {name}: {value}" for name, value in rows)]))
        for problem in year.problems:
            feedback.pushWarning(str(problem))
        return {"OUTPUT": path}
