"""What the algorithms share: running in the background, and reading a case from layers."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterString,
    QgsProcessingParameterVectorLayer,
)

from ...core.case.schema import SETTINGS, TABLES
from ...core.problems import CaseError
from ...core.progress import Monitor, Stopped
from ...core.text import listing, tr
from ..compat import make_fields
from ..install import packages
from ..state import State, load_state
from ..tables.inputs import OURS
from ..task import Worker
from .dock_choices import DOCK_RULES, dock_choices, drop_own_rules, left_out

T = TypeVar("T")
Values = dict[str, Any]
_WATCH_SECONDS = 0.2


class Algorithm(QgsProcessingAlgorithm):
    ID = TITLE = HELP = ""
    choices: Values  # the dock's, by parameter

    def name(self) -> str:
        return self.ID

    def displayName(self) -> str:  # noqa: N802
        return tr(self.TITLE)

    def shortHelpString(self) -> str:  # noqa: N802
        return tr(self.HELP)

    def add(self, parameter: Any) -> None:
        """Add a parameter that the dialog fills in from the dock. A script's defaults are the same in every project."""
        if parameter.name() in self.choices:
            parameter.setGuiDefaultValueOverride(self.choices[parameter.name()])
        self.addParameter(parameter)

    def createInstance(self) -> Algorithm:  # noqa: N802
        return type(self)()

    def prepareAlgorithm(self, parameters: Values, context: Any, feedback: Any) -> bool:  # noqa: N802
        if lacks := packages.vital_lacks():
            raise QgsProcessingException(
                tr(
                    "These Python packages are missing: {names}. "
                    "Open Harvest Planner from the Vector menu to install them.",
                    names=listing(lack.name for lack in lacks),
                )
            )
        if copies := packages.old_copies():
            raise QgsProcessingException(
                tr(
                    "Too old a copy of these Python packages is loaded: {names}. "
                    "Open Harvest Planner from the Vector menu to see what to do.",
                    names=listing(copy.name for copy in copies),
                )
            )
        packages.load()
        return True

    def in_background(self, work: Callable[[Monitor], T], feedback: Any) -> T:
        """Run on a fresh thread, passing progress on and a cancel back."""
        worker = Worker(work, Monitor())
        worker.start()
        stage, has_a_plan = "", False
        while worker.is_alive():
            worker.join(_WATCH_SECONDS)
            feedback.setProgress(100 * worker.monitor.state.fraction)
            if worker.monitor.state.stage != stage:
                stage = worker.monitor.state.stage
                feedback.setProgressText(stage)
            if worker.monitor.state.profit is not None and not has_a_plan:
                has_a_plan = True
                feedback.pushInfo(tr("A first plan is found. Cancel now keeps the best so far."))
            if feedback.isCanceled():
                worker.monitor.stop()
        try:
            return worker.result()
        except CaseError as error:
            raise QgsProcessingException(str(error)) from None
        except Stopped:
            raise QgsProcessingException(tr("Cancelled.")) from None


class CaseAlgorithm(Algorithm):
    """An algorithm that reads a case from layers."""

    TAKES_PREVIOUS = False
    SHOWS: tuple[str, ...] = ("yields", "crews", "limits")  # optional tables that are not among the advanced

    def shortHelpString(self) -> str:  # noqa: N802
        common = tr(
            "Fields are recognised by their names, or as chosen in the dock for the same layer. "
            "Settings are written as key=value;key=value. The keys: {names}.",
            names=", ".join(SETTINGS),
        )
        return f"{tr(self.HELP)}\n\n{common}"

    def initAlgorithm(self, _: Any = None) -> None:  # noqa: N802
        self.choices = dock_choices(takes_previous=self.TAKES_PREVIOUS)
        for table in TABLES.values():
            layer = QgsProcessingParameterVectorLayer(
                table.name.upper(), tr(table.title), [QgsProcessing.SourceType.TypeVector], optional=not table.required
            )
            layer.setHelp(tr(table.help))
            if not (table.required or table.name in self.SHOWS or layer.name() in self.choices):
                layer.setFlags(layer.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
            self.add(layer)
        self.add(QgsProcessingParameterString("SET", tr("Settings, as key=value;key=value"), optional=True))
        rules = QgsProcessingParameterBoolean(DOCK_RULES, tr("Use the dock's conditions, zones and blocks"), False)
        rules.setHelp(tr("Those added under What may be cut, and the stands joined on the map"))
        if DOCK_RULES not in self.choices:
            rules.setFlags(rules.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        self.add(rules)

    def settings(self, parameters: Values, context: Any) -> Values:
        text = self.parameterAsString(parameters, "SET", context)
        pairs = [item.partition("=") for item in text.split(";") if item.strip()]
        if not all(equals for _, equals, _ in pairs):
            raise QgsProcessingException(tr("Write the settings as key=value;key=value."))
        return {key.strip(): value for key, _, value in pairs}

    def prepareAlgorithm(self, parameters: Values, context: Any, feedback: Any) -> bool:  # noqa: N802
        super().prepareAlgorithm(parameters, context, feedback)
        from ..tables.case_source import CaseSource

        try:
            state = State() if context.project() is None else load_state(context.project())
        except CaseError as error:
            raise QgsProcessingException(str(error)) from None
        layers = {}
        for name in TABLES:
            if (layer := self.parameterAsVectorLayer(parameters, name.upper(), context)) is not None:
                layers[name] = layer
            elif parameters.get(name.upper()):
                raise QgsProcessingException(self.invalidSourceError(parameters, name.upper()))
        settings = self.settings(parameters, context)
        takes_rules = self.parameterAsBool(parameters, DOCK_RULES, context)
        for remark in left_out(context.project(), state, layers, settings, takes_rules):
            feedback.pushWarning(remark)
        if not takes_rules:
            drop_own_rules(context.project(), state)
        state.selected_only = False  # a model's result follows from its parameters alone
        if "pins" in layers and layers["pins"].customProperty(OURS) == "pins":
            del layers["pins"]  # it shows the state's pins, which know their sites by their places
        else:
            state.pins = {}
        self.source = CaseSource(layers, state, settings, context.project())
        return True

    def fill_sink(self, parameters: Values, context: Any, fields: dict[str, str], kind: Any, rows: Any) -> str:
        """`rows` are (geometry or None, values)."""
        from .whole_output import write_output

        def write(output: Any) -> str:
            columns = make_fields(fields)
            sink, name = self.parameterAsSink(
                {"OUTPUT": output}, "OUTPUT", context, columns, kind, QgsCoordinateReferenceSystem("EPSG:4326")
            )
            for geometry, values in rows:
                feature = QgsFeature(columns)
                feature.setAttributes(values)
                if geometry is not None:
                    feature.setGeometry(geometry)
                if sink is None or not sink.addFeature(feature):
                    raise QgsProcessingException(self.invalidSinkError(parameters, "OUTPUT"))
            return name

        return write_output(self, parameters, context, write)
