"""The provider that lists the algorithms, and passes their plans to the dock."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider, QgsProject
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QIcon

from ...core.text import tr
from .. import RESOURCES
from .algorithms import Check, Export, HaulMatrix
from .next_year import StartNextYear
from .planning import Optimize, Trips
from .risk import Risk


class Provider(QgsProcessingProvider):
    planned = pyqtSignal(object)  # a FinishedPlan, from any thread

    def __init__(self) -> None:
        super().__init__()
        self.dock_listens = False
        self.projects_closed = 0
        QgsProject.instance().cleared.connect(self._count_project)

    def _count_project(self) -> None:
        self.projects_closed += 1

    def id(self) -> str:
        return "harvest_planner"

    def name(self) -> str:
        return tr("Harvest Planner")

    def icon(self) -> QIcon:
        return QIcon(str(RESOURCES / "icon.svg"))

    def loadAlgorithms(self) -> None:  # noqa: N802
        for algorithm in (Check, Optimize, Trips, Risk, StartNextYear, HaulMatrix, Export):
            self.addAlgorithm(algorithm())
