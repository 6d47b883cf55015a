"""The four algorithms: check, optimize, haul matrix and export."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingException,
    QgsProcessingOutputNumber,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterNumber,
    QgsProcessingUtils,
    QgsProject,
    QgsWkbTypes,
)

from ...core.case.problems import CaseError, Severity, errors_in
from ...core.progress import Monitor
from ...core.text import later, tr
from ..compat import q_date
from .base import Algorithm, CaseAlgorithm, Values
from .dock_choices import dock_choices

if TYPE_CHECKING:
    from ...core.plan.tables import Plan

_FORMATS = {
    "shp": later("Shapefiles"),
    "gpkg": later("GeoPackage"),
    "xlsx": later("Excel workbook"),
    "html": later("Report (HTML)"),
    "pdf": later("Report (PDF)"),
}


@dataclass(frozen=True)
class Delivery:
    """A finished plan on its way to the dock."""

    plan: Plan
    path: Path
    name: str  # blank if the user gave its file none
    projects_closed: int  # when its run began; a plan does not belong in a project opened since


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
        from ..map.map_layers import PROBLEM_FIELDS, point, problem_values

        def work(monitor: Monitor) -> list:
            try:
                return pipeline.check(self.source.read(monitor), None, monitor)
            except CaseError as error:
                return error.problems

        problems = self.in_background(work, feedback)
        for reading in self.source.readings:
            feedback.pushInfo("\n".join(reading.lines()))
        for problem in problems[:200]:
            (feedback.pushInfo if problem.severity is Severity.REPAIR else feedback.pushWarning)(str(problem))
        rows = ((point(problem.lon_lat), problem_values(problem)) for problem in problems)
        return {
            "OUTPUT": self.fill_sink(parameters, context, PROBLEM_FIELDS, QgsWkbTypes.Type.Point, rows),
            "ERRORS": len(errors_in(problems)),
        }


class Optimize(CaseAlgorithm):
    ID, TITLE = "optimize", later("Optimize")
    TAKES_PREVIOUS = True
    HELP = later(
        "Finds which sites to cut, when, by which crew, and where the wood goes. Writes the verified plan "
        "as a styled GeoPackage. Cancel keeps the best plan so far."
    )

    def initAlgorithm(self, _: Any = None) -> None:  # noqa: N802
        super().initAlgorithm()
        self.addParameter(QgsProcessingParameterNumber("TIME_LIMIT", tr("Time limit, s"), optional=True, minValue=1))
        self.add(QgsProcessingParameterFile("PREVIOUS", tr("Plan to start from"), extension="gpkg", optional=True))
        show = QgsProcessingParameterBoolean("SHOW", tr("Add the plan to the map"), False)
        show.setGuiDefaultValueOverride(True)
        self.addParameter(show)
        self.addParameter(QgsProcessingParameterFileDestination("OUTPUT", tr("Plan"), "GeoPackage (*.gpkg)"))
        self.addOutput(QgsProcessingOutputVectorLayer("PLAN_SITES", tr("Sites")))
        self.addOutput(QgsProcessingOutputNumber("PROFIT", tr("Profit")))
        self.addOutput(QgsProcessingOutputNumber("GAP", tr("Gap before crews are named")))
        self.addOutput(QgsProcessingOutputNumber("FINAL_GAP", tr("Gap to the proven bound")))

    def settings(self, parameters: Values, context: Any) -> Values:
        seconds = self.parameterAsInt(parameters, "TIME_LIMIT", context)
        return {**super().settings(parameters, context), **({"time_limit": seconds} if seconds else {})}

    def prepareAlgorithm(self, parameters: Values, context: Any, feedback: Any) -> bool:  # noqa: N802
        provider, show = self.provider(), self.parameterAsBool(parameters, "SHOW", context)
        has_dock = provider is not None and provider.dock_listens and context.project() is QgsProject.instance()
        self.to_dock = show and has_dock
        self.to_map = show and not self.to_dock and context.project() is not None
        self.projects_closed = provider.projects_closed if self.to_dock else 0
        return super().prepareAlgorithm(parameters, context, feedback)

    def processAlgorithm(self, parameters: Values, context: Any, feedback: Any) -> Values:  # noqa: N802
        from ...core import pipeline
        from ...core.plan import store
        from ...core.plan.rescue import keep_plan
        from ...core.report import words
        from ..map import styles
        from ..own_files import PLANS, profile_folder

        earlier = self.parameterAsFile(parameters, "PREVIOUS", context)
        self.path = self.parameterAsFileOutput(parameters, "OUTPUT", context)
        plan = self.plan = self.in_background(
            lambda monitor: pipeline.solve(
                self.source.read(monitor), store.read_plan(earlier) if earlier else None, monitor
            ),
            feedback,
        )
        wanted, sheets, refuges = Path(self.path), styles.style_sheets(plan), [profile_folder() / PLANS]
        kept = self.in_background(lambda _: keep_plan(plan, wanted, sheets, refuges), feedback)
        for problem in self.in_background(lambda _: plan.problems, feedback)[:50]:
            feedback.pushInfo(str(problem))
        feedback.pushInfo(words.gap_sentence(plan))
        if self.to_dock and kept.path:  # from here, since after Cancel the dialog skips postProcessAlgorithm
            name = "" if wanted.is_relative_to(QgsProcessingUtils.tempFolder()) else wanted.stem
            self.provider().planned.emit(Delivery(plan, kept.path, name, self.projects_closed))
        if kept.trouble:
            raise QgsProcessingException(str(kept.trouble))
        if feedback.isCanceled():
            feedback.pushWarning(
                tr(
                    "QGIS will report a failure, but the best plan so far is verified and kept: {path}",
                    path=wanted,
                )
            )
        return {
            "OUTPUT": self.path,
            "PLAN_SITES": f"{self.path}|layername=plan_sites",
            "PROFIT": plan.profit,
            "GAP": plan.gap,
            "FINAL_GAP": plan.number("final_gap"),
        }

    def postProcessAlgorithm(self, context: Any, _: Any) -> Values:  # noqa: N802
        if self.to_map:
            from ..map.map_layers import show_plan

            show_plan(context.project(), self.plan, self.path, Path(self.path).stem)
        return {}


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
        from ...core.plan.matrix import FIELDS, haul_matrix

        prepared = self.in_background(
            lambda monitor: pipeline.prepare(self.source.read(monitor), None, monitor), feedback
        )

        def rows() -> Any:
            for origin, dest, name, first, last, *figures in haul_matrix(prepared.case, prepared.survey):
                if feedback.isCanceled():
                    raise QgsProcessingException(tr("Cancelled."))
                yield None, [origin, dest, name, q_date(first), q_date(last), *figures]

        return {"OUTPUT": self.fill_sink(parameters, context, FIELDS, QgsWkbTypes.Type.NoGeometry, rows())}


class Export(Algorithm):
    ID, TITLE = "export", later("Export")
    HELP = later(
        "Writes a plan as styled shapefiles, a styled GeoPackage, a workbook or a report. Nothing in the "
        "folder is replaced."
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
        from ..map import styles

        source, folder = (
            Path(self.parameterAsFile(parameters, "PLAN", context)),
            self.parameterAsString(parameters, "OUTPUT", context),
        )
        plan = self.in_background(lambda _: read_plan(source), feedback)
        sheets, kinds = (
            styles.style_sheets(plan),
            [list(_FORMATS)[at] for at in self.parameterAsEnums(parameters, "FORMATS", context)],
        )
        for done, kind in enumerate(kinds):
            if feedback.isCanceled():
                break
            suffix = "" if kind == "shp" else f".{kind}"
            path = Path(f"{export.unused(Path(folder), source.stem, suffix)}{suffix}")
            self.in_background(lambda _, kind=kind, path=path: export.write(plan, kind, path, sheets), feedback)  # type: ignore[misc]
            feedback.pushInfo(tr("Written: {path}", path=path))
            feedback.setProgress(100 * (done + 1) / len(kinds))
        return {"OUTPUT": folder}
