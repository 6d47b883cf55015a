"""The algorithm that tells how sure a plan is."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber, QgsProcessingOutputVectorLayer, QgsProcessingParameterFile

from ...core.text import later, tr
from .base import Values
from .planning import PlanAlgorithm


class Risk(PlanAlgorithm):
    ID, TITLE = "risk", later("How sure is it?")
    HELP = later(
        "Tries a plan with other volumes than the estimates. Writes it again, with each order's chance of being "
        "filled, the range of the profit, and the stands to measure first. Give it the layers that the plan was made "
        "from. The errors are your assumption: the settings volume_error and common_error."
    )

    def initAlgorithm(self, _: Any = None) -> None:  # noqa: N802
        super().initAlgorithm()
        self.add(QgsProcessingParameterFile("PLAN", tr("Plan to try"), extension="gpkg"))
        self.add_destination()
        self.addOutput(QgsProcessingOutputVectorLayer("PLAN_RISK", tr("Chance that each order is filled")))
        self.addOutput(QgsProcessingOutputVectorLayer("PLAN_MEASURE", tr("Stands to measure first")))
        self.addOutput(QgsProcessingOutputNumber("PROFIT_LOW", tr("Profit, 10th percentile")))
        self.addOutput(QgsProcessingOutputNumber("PROFIT_MEDIAN", tr("Profit, median")))
        self.addOutput(QgsProcessingOutputNumber("PROFIT_HIGH", tr("Profit, 90th percentile")))

    def processAlgorithm(self, parameters: Values, context: Any, feedback: Any) -> Values:  # noqa: N802
        from ...core.plan.store import read_plan
        from ...core.report.risk_words import assumption, range_sentence
        from ...core.studies.risk.study import risk

        path = self.parameterAsFile(parameters, "PLAN", context)
        plan = self.in_background(
            lambda monitor: risk(self.source.read(monitor), read_plan(path), monitor=monitor), feedback
        )
        self.hand_over(plan, f"{range_sentence(plan)} {assumption(plan)}", parameters, context, feedback)
        return {
            "OUTPUT": self.path,
            "PLAN_RISK": f"{self.path}|layername=plan_risk",
            "PLAN_MEASURE": f"{self.path}|layername=plan_measure",
            "PROFIT_LOW": plan.number("risk_profit_low"),
            "PROFIT_MEDIAN": plan.number("risk_profit_median"),
            "PROFIT_HIGH": plan.number("risk_profit_high"),
        }
