"""The algorithms that make a plan: optimize, and trips."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessingException,
    QgsProcessingOutputNumber,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsProcessingUtils,
    QgsProject,
)

from ...core.text import later, tr
from .. import USUAL_TRIP_DAYS
from .base import CaseAlgorithm, Values

if TYPE_CHECKING:
    from ...core.plan.tables import Plan

_MOST_LOGGED_PROBLEMS = 50


@dataclass(frozen=True)
class FinishedPlan:
    """A plan on its way from an algorithm to the dock."""

    plan: Plan
    path: Path
    name: str  # blank if the user gave its file none
    projects_closed: int  # the provider's count when the run began: a plan does not belong in a project opened since


def _figure(plan: Plan, key: str) -> float | None:
    """A figure of the summary. A blank, as in a plan with no proof, gives None, since JSON has no NaN."""
    value = plan.number(key)
    return None if math.isnan(value) else value


class PlanAlgorithm(CaseAlgorithm):
    """An algorithm that writes a plan's file, and may show it."""

    def add_time_limit(self) -> None:
        self.addParameter(QgsProcessingParameterNumber("TIME_LIMIT", tr("Time limit, s"), optional=True, minValue=1))

    def add_destination(self) -> None:
        show = QgsProcessingParameterBoolean("SHOW", tr("Add the plan to the map"), False)
        show.setGuiDefaultValueOverride(True)
        self.addParameter(show)
        self.addParameter(QgsProcessingParameterFileDestination("OUTPUT", tr("Plan"), "GeoPackage (*.gpkg)"))

    def settings(self, parameters: Values, context: Any) -> Values:
        seconds = self.parameterAsInt(parameters, "TIME_LIMIT", context)
        return {**super().settings(parameters, context), **({"time_limit": seconds} if seconds else {})}

    def prepareAlgorithm(self, parameters: Values, context: Any, feedback: Any) -> bool:  # noqa: N802
        provider = self.provider()
        show = self.parameterAsBool(parameters, "SHOW", context)
        has_dock = provider is not None and provider.dock_listens and context.project() is QgsProject.instance()
        self.to_dock = show and has_dock
        self.to_map = show and not self.to_dock and context.project() is not None
        self.projects_closed = provider.projects_closed if self.to_dock else 0
        return super().prepareAlgorithm(parameters, context, feedback)

    def hand_over(self, plan: Plan, news: str, parameters: Values, context: Any, feedback: Any) -> None:
        """Write the plan's file, log `news` and the problems, and pass the plan to the dock if that is wanted."""
        from ...core.plan.rescue import keep_plan
        from ..drawing import styles
        from ..own_files import plan_refuges

        self.plan = plan
        self.path = self.parameterAsFileOutput(parameters, "OUTPUT", context)
        wanted = Path(self.path)
        style_sheets = styles.style_sheets(plan)
        refuges = plan_refuges()
        kept = self.in_background(lambda _: keep_plan(plan, wanted, style_sheets, refuges), feedback)
        feedback.pushInfo(news)
        for problem in self.in_background(lambda _: plan.problems, feedback)[:_MOST_LOGGED_PROBLEMS]:
            feedback.pushInfo(str(problem))
        if self.to_dock and kept.path:  # from here, since after Cancel the dialog skips postProcessAlgorithm
            name = "" if wanted.is_relative_to(QgsProcessingUtils.tempFolder()) else wanted.stem
            self.provider().planned.emit(FinishedPlan(plan, kept.path, name, self.projects_closed))
        if kept.trouble:
            raise QgsProcessingException(str(kept.trouble))
        if feedback.isCanceled():
            feedback.pushWarning(
                tr(
                    "QGIS will report a failure, but the best plan so far is verified and kept: {path}",
                    path=wanted,
                )
            )

    def postProcessAlgorithm(self, context: Any, _: Any) -> Values:  # noqa: N802
        if self.to_map:
            from ..drawing.plan_group import show_plan

            show_plan(context.project(), self.plan, self.path, Path(self.path).stem)
        return {}


class Optimize(PlanAlgorithm):
    ID, TITLE = "optimize", later("Optimize")
    TAKES_PREVIOUS = True
    HELP = later(
        "Finds which sites to cut, when, by which crew, and where the wood goes. Writes the verified plan "
        "as a styled GeoPackage. Cancel keeps the best plan so far."
    )

    def initAlgorithm(self, _: Any = None) -> None:  # noqa: N802
        super().initAlgorithm()
        self.add_time_limit()
        self.add(QgsProcessingParameterFile("PREVIOUS", tr("Plan to start from"), extension="gpkg", optional=True))
        self.add_destination()
        self.addOutput(QgsProcessingOutputVectorLayer("PLAN_SITES", tr("Sites")))
        self.addOutput(QgsProcessingOutputNumber("PROFIT", tr("Profit")))
        self.addOutput(QgsProcessingOutputNumber("GAP", tr("Gap, the same as FINAL_GAP")))
        self.addOutput(QgsProcessingOutputNumber("FINAL_GAP", tr("Gap to the proven bound")))

    def processAlgorithm(self, parameters: Values, context: Any, feedback: Any) -> Values:  # noqa: N802
        from ...core import pipeline
        from ...core.plan.store import read_plan
        from ...core.report.replan_words import news

        earlier = self.parameterAsFile(parameters, "PREVIOUS", context)
        plan = self.in_background(
            lambda monitor: pipeline.solve(self.source.read(monitor), read_plan(earlier) if earlier else None, monitor),
            feedback,
        )
        self.hand_over(plan, " ".join(news(plan)), parameters, context, feedback)
        return {
            "OUTPUT": self.path,
            "PLAN_SITES": f"{self.path}|layername=plan_sites",
            "PROFIT": plan.profit,
            "GAP": _figure(plan, "gap"),
            "FINAL_GAP": _figure(plan, "final_gap"),
        }


class Trips(PlanAlgorithm):
    ID, TITLE = "trips", later("Trucks' trips")
    SHOWS = (*PlanAlgorithm.SHOWS, "trucks")
    HELP = later(
        "Gives each truck its shifts, stop by stop, to carry a plan's wood in whole loads. Writes the plan again, "
        "with its verified trips. Give it the layers that the plan was made from, and the trucks."
    )

    def initAlgorithm(self, _: Any = None) -> None:  # noqa: N802
        super().initAlgorithm()
        self.add(QgsProcessingParameterFile("PLAN", tr("Plan to carry out"), extension="gpkg"))
        self.add(QgsProcessingParameterString("START", tr("First day; blank is the plan's"), optional=True))
        days = QgsProcessingParameterNumber(
            "DAYS", tr("Days; not set is until the plan's end"), optional=True, minValue=1
        )
        days.setGuiDefaultValueOverride(USUAL_TRIP_DAYS)
        self.addParameter(days)
        self.add_time_limit()
        self.add_destination()
        self.addOutput(QgsProcessingOutputVectorLayer("PLAN_TRIPS", tr("Trips")))
        self.addOutput(QgsProcessingOutputNumber("COST", tr("Cost")))
        self.addOutput(QgsProcessingOutputNumber("BOUND", tr("Proven least cost")))

    def processAlgorithm(self, parameters: Values, context: Any, feedback: Any) -> Values:  # noqa: N802
        from ...core import pipeline
        from ...core.plan.store import read_plan
        from ...core.report.trip_words import sentences

        path = self.parameterAsFile(parameters, "PLAN", context)
        days = self.parameterAsInt(parameters, "DAYS", context)
        start = self.parameterAsString(parameters, "START", context).strip()
        plan = self.in_background(
            lambda monitor: pipeline.trips(
                self.source.read(monitor), read_plan(path), days or None, monitor, start or None
            ),
            feedback,
        )
        self.hand_over(plan, sentences(plan), parameters, context, feedback)
        return {
            "OUTPUT": self.path,
            "PLAN_TRIPS": f"{self.path}|layername=plan_trips",
            "COST": plan.number("trips_cost"),
            "BOUND": _figure(plan, "trips_bound"),
        }
