"""The algorithms that make no plan: check, haul matrix and export."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingException,
    QgsProcessingOutputNumber,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
    QgsWkbTypes,
)

from ...core.problems import CaseError, Severity, errors_in
from ...core.progress import Monitor
from ...core.text import later, tr
from ..compat import q_date
from .base import Algorithm, CaseAlgorithm, Values
from .dock_choices import dock_choices

_MOST_LOGGED_PROBLEMS = 200
_FORMATS = {
    "shp": later("Shapefiles"),
    "gpkg": later("GeoPackage"),
    "xlsx": later("Excel workbook"),
    "html": later("Report (HTML)"),
    "pdf": later("Report (PDF)"),
    "sheets": later("Shift sheets and arrivals (PDF)"),
}


class Check(CaseAlgorithm):
    ID, TITLE = "check", later("Check data")
    HELP = later("Lists every problem and automatic repair in the data, each with its place and a remedy.")

    def initAlgorithm(self, _: Any = None) -> None:  # noqa: N802
        super().initAlgorithm()
        self.addParameter(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Problems"), QgsProcessing.SourceType.TypeVectorPoint)
        )
        self.addOutput(QgsProcessingOutputNumber("ERRORS", tr("Number of errors")))

    def processAlgorithm(self, parameters: Values, context: Any, feedback: Any) -> Values:  # noqa: N802
        from ...core import pipeline
        from ..drawing.map_layers import PROBLEM_FIELDS, point, problem_values

        def work(monitor: Monitor) -> list:
            try:
                return pipeline.check(self.source.read(monitor), None, monitor)
            except CaseError as error:
                return error.problems

        problems = self.in_background(work, feedback)
        for reading in self.source.readings:
            feedback.pushInfo("\n".join(reading.lines()))
        for problem in problems[:_MOST_LOGGED_PROBLEMS]:
            if problem.severity is Severity.REPAIR:
                feedback.pushInfo(str(problem))
            else:
                feedback.pushWarning(str(problem))
        rows = ((point(problem.lon_lat), problem_values(problem)) for problem in problems)
        return {
            "OUTPUT": self.fill_sink(parameters, context, PROBLEM_FIELDS, QgsWkbTypes.Type.Point, rows),
            "ERRORS": len(errors_in(problems)),
        }


class HaulMatrix(CaseAlgorithm):
    ID, TITLE = "haul_matrix", later("Haul cost matrix")
    HELP = later(
        "The distance, driving time and tariff from every site and storage to every mill and storage, for "
        "each span of dates in which the same roads are open."
    )

    def initAlgorithm(self, _: Any = None) -> None:  # noqa: N802
        super().initAlgorithm()
        self.addParameter(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Haul cost matrix"), QgsProcessing.SourceType.TypeVector)
        )

    def processAlgorithm(self, parameters: Values, context: Any, feedback: Any) -> Values:  # noqa: N802
        from ...core import pipeline
        from ...core.assembly.matrix import FIELDS, haul_matrix

        prepared = self.in_background(
            lambda monitor: pipeline.prepare(self.source.read(monitor), None, monitor), feedback
        )

        def rows() -> Any:
            for origin, destination, assortment, first, last, *figures in haul_matrix(prepared.case, prepared.survey):
                if feedback.isCanceled():
                    raise QgsProcessingException(tr("Cancelled."))
                yield None, [origin, destination, assortment, q_date(first), q_date(last), *figures]

        return {"OUTPUT": self.fill_sink(parameters, context, FIELDS, QgsWkbTypes.Type.NoGeometry, rows())}


class Export(Algorithm):
    ID, TITLE = "export", later("Export")
    HELP = later(
        "Writes a plan as styled shapefiles, a styled GeoPackage, a workbook, a report, or its trips' sheets. "
        "Nothing in the folder is replaced."
    )

    def initAlgorithm(self, _: Any = None) -> None:  # noqa: N802
        self.choices = dock_choices(takes_previous=False)
        self.add(QgsProcessingParameterFile("PLAN", tr("Plan"), extension="gpkg"))
        self.addParameter(
            QgsProcessingParameterEnum("FORMATS", tr("Formats"), [*map(tr, _FORMATS.values())], True, [0])
        )
        self.addParameter(QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder")))

    def processAlgorithm(self, parameters: Values, context: Any, feedback: Any) -> Values:  # noqa: N802
        from ...core.plan.store import read_plan
        from .. import export
        from ..drawing import styles

        source = Path(self.parameterAsFile(parameters, "PLAN", context))
        folder = self.parameterAsString(parameters, "OUTPUT", context)
        plan = self.in_background(lambda _: read_plan(source), feedback)
        style_sheets = styles.style_sheets(plan)
        kinds = [list(_FORMATS)[index] for index in self.parameterAsEnums(parameters, "FORMATS", context)]

        def write(kind: str, monitor: Monitor) -> list[Path]:
            if kind == "sheets":
                return export.write_trip_sheets(plan, Path(folder), source.stem, monitor)
            suffix = "" if kind == "shp" else f".{kind}"
            (path,) = export.unused_paths(Path(folder), source.stem, suffix)
            export.write(plan, kind, path, style_sheets)
            return [path]

        for done, kind in enumerate(kinds):
            if feedback.isCanceled():
                break
            for path in self.in_background(partial(write, kind), feedback):
                feedback.pushInfo(tr("Written: {path}", path=path))
            feedback.setProgress(100 * (done + 1) / len(kinds))
        return {"OUTPUT": folder}
