"""The plugin's model: the project's state, the plan on the map, and the one job that may be running."""

from __future__ import annotations

import re
import time
import traceback
from collections.abc import Callable, Mapping
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsMessageLog, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ..core import pipeline
from ..core.case.headers import volume_fields
from ..core.case.problems import CaseError, Problem, errors_in
from ..core.case.raw import RawTable
from ..core.case.schema import TABLES
from ..core.plan import store, words
from ..core.plan.compare import compare
from ..core.plan.tables import Plan
from ..core.plan.verify import PlanFault
from ..core.progress import Monitor, Stopped
from ..core.score import Score, score
from ..core.text import tr
from . import map_layers
from .layers import CaseSource, LayerSource, guess_layers, mapped_fields
from .state import Scenario, State, load_state, save_state
from .task import Job, Worker

_QUICK_SECONDS, _QUICK_SECONDS_A_SITE = 5.0, 0.02
Level = Qgis.MessageLevel


class Session(QObject):
    inputs_changed = pyqtSignal()
    plan_changed = pyqtSignal()
    problems_changed = pyqtSignal()
    job_changed = pyqtSignal()
    checked = pyqtSignal()
    optimized = pyqtSignal()
    scored = pyqtSignal(object)

    def __init__(self, iface: Any, parent: QObject) -> None:
        super().__init__(parent)
        self.iface, self.project = iface, QgsProject.instance()
        self.state, self._foreign = State(), False
        self.plan: Plan | None = None
        self.change = ""  # what the last run changed
        self.problems: list[Problem] | None = None
        self.job: Job | None = None
        self._guessing = QTimer(self)  # layers come in bursts
        self._guessing.setSingleShot(True)
        self._guessing.timeout.connect(self.guess)
        self._links = (
            (self.project.cleared, self._forget),
            (iface.projectRead, self.load),
            (self.project.homePathChanged, self._moved),
            (self.project.layersAdded, self._guess_soon),
            (self.project.layersRemoved, self._guess_soon),
        )
        for signal, slot in self._links:
            signal.connect(slot)

    def dispose(self) -> None:
        for signal, slot in self._links:
            signal.disconnect(slot)
        self._guessing.stop()
        if job := self._abandon():
            job.worker.join(30)  # QGIS is about to unload the code that it runs

    def say(self, text: str, level: Any = Level.Info) -> None:
        self.iface.messageBar().pushMessage(
            tr("Harvest Planner"), escape(text, False), level, 15 if level == Level.Warning else 6
        )

    def announce(self, *paths: Path) -> None:
        links = (f'<a href="{escape(path.absolute().as_uri())}">{escape(path.name)}</a>' for path in paths)
        self.iface.messageBar().pushMessage(
            tr("Harvest Planner"), tr("Written: {path}", path=", ".join(links)), Level.Success, 10
        )

    # The project

    def _abandon(self) -> Job | None:
        job, self.job = self.job, None
        if job:
            job.abandon()
            self.job_changed.emit()
        return job

    def _forget(self) -> None:
        self._abandon()
        self._guessing.stop()
        self.state, self._foreign, self.plan, self.problems, self.change = State(), False, None, None, ""
        for signal in (self.inputs_changed, self.plan_changed, self.problems_changed):
            signal.emit()

    def load(self) -> None:
        self._forget()
        dirty = self.project.isDirty()
        try:
            self.state = load_state(self.project)
        except CaseError as error:
            self._foreign = True
            self.say(str(error), Level.Warning)
        for role in ("problems", "changes"):
            map_layers.remove_layer(self.project, role)
        map_layers.show_pins(self.project, self.state.pins)
        self.guess()
        if self.scenario:
            self.open_scenario(self.state.current, draw=map_layers.our_layer(self.project, "plan_sites") is None)
        self.project.setDirty(dirty)

    def save(self) -> None:
        if not self._foreign:
            save_state(self.project, self.state)

    def _moved(self) -> None:
        if self.state.scenarios:
            self.save()  # their paths relative to the project have changed

    def _guess_soon(self, *_: object) -> None:
        self._guessing.start(0)

    def guess(self) -> None:
        """Guesses are saved with the first edit or run, so that a project which never uses us stays as it is."""
        self.state.layers.update(guess_layers(self.project, self.state))
        self.inputs_changed.emit()

    def layer(self, table: str) -> QgsVectorLayer | None:
        return self.project.mapLayer(self.state.layers.get(table, ""))

    def fields(self, table: str) -> dict[str, str]:
        return mapped_fields(table, self.layer(table), self.state)

    def volume_fields(self) -> dict[str, str]:
        """The sites' fields that volumes are read from, with their assortments."""
        sites = self.layer("sites")
        by_name = sites is not None and self.layer("yields") is None
        return self.state.volume_fields or (volume_fields(sites.fields().names()) if by_name else {})  # type: ignore[union-attr]

    def choose_layer(self, table: str, layer: QgsVectorLayer | None) -> None:
        self.state.layers[table] = "" if layer is None else layer.id()
        self.state.fields.pop(table, None)
        if table == "sites":
            self.state.volume_fields = {}
        self.edited()

    def edited(self) -> None:
        self.save()
        self.inputs_changed.emit()

    def folder(self) -> Path:
        """For new files: beside the project, or in the profile until the project is saved."""
        home = self.project.homePath()
        return Path(home) if home else Path(QgsApplication.qgisSettingsDirPath(), "harvest_planner")

    # Jobs

    def start(self, title: str, work: Callable[[Monitor], Any], done: Callable[[Any], None]) -> None:
        """Run `work` in the background, then `done` with its result. Failures are shown to the user."""

        def finish(worker: Worker) -> None:
            self.job = None
            self.job_changed.emit()
            try:
                done(worker.result())
            except CaseError as error:
                self._show_problems(error.problems)
                self.say(str(errors_in(error.problems)[0]), Level.Warning)
            except Stopped:
                self.say(tr("Stopped before there was a plan."))
            except Exception as error:  # a defect of ours: log it, and spare the user the traceback
                QgsMessageLog.logMessage(traceback.format_exc(), "Harvest Planner", Level.Critical)
                what = (
                    tr("The plan failed its verification and was withheld.")
                    if isinstance(error, PlanFault)
                    else tr("Something went wrong.")
                )
                self.say(
                    what
                    + " "
                    + tr("Your layers are untouched. Please report it, with the text from the Log Messages panel."),
                    Level.Warning,
                )

        if self.job is None:
            self.job = Job(title, work, finish)
            self.job.monitor.stage(title)
            self.job.start()
            self.job_changed.emit()

    def stop(self) -> None:
        if self.job:
            self.job.monitor.stop()

    def _source(self, overrides: Mapping[str, object] | None = None) -> CaseSource:
        self.save()
        layers = {name: layer for name in TABLES if (layer := self.layer(name)) is not None}
        return CaseSource(layers, self.state, {**self.state.settings, **(overrides or {})})

    def _show_problems(self, problems: list[Problem]) -> None:
        self.problems = problems
        map_layers.show_problems(self.project, problems)
        self.problems_changed.emit()

    def check(self) -> None:
        source, previous = self._source(), self.plan

        def show(problems: list[Problem]) -> None:
            self._show_problems(problems)
            self.checked.emit()

        self.start(
            tr("Checking the data"), lambda monitor: pipeline.check(source.read(monitor), previous, monitor), show
        )

    def optimize(self, quickly: bool = False) -> None:
        """Each run starts from the plan on the map. Quickly, it gets just the time to adapt that plan."""
        previous, overrides = self.plan, {}
        if quickly and previous:
            overrides["time_limit"] = max(_QUICK_SECONDS, _QUICK_SECONDS_A_SITE * len(previous["plan_sites"]))
        source, name = self._source(overrides), self._free_name(tr("Plan"))
        path = self._new_file(name)

        def work(monitor: Monitor) -> tuple[Plan, list[Problem], str]:
            plan = pipeline.solve(source.read(monitor), previous, monitor)
            monitor.stage(tr("Writing the plan"))
            store.write_plan(plan, path)
            return plan, plan.problems, compare(previous, plan).verdict if previous else ""

        def show(result: tuple[Plan, list[Problem], str]) -> None:
            plan, problems, change = result
            self._show_problems(problems)
            self._add_scenario(name, path, plan, change)
            self.say(tr("The plan is verified. Profit: {money}.", money=words.money(plan, plan.profit)), Level.Success)

        self.start(tr("Optimizing"), work, show)

    def score(self, manual: QgsVectorLayer | list[str]) -> None:
        """Score the plan in a layer, or a list of sites with no dates."""
        source = self._source()
        if isinstance(manual, list):
            choice: RawTable | LayerSource = RawTable(
                "", ["site_id"], [[site] for site in manual], list(range(len(manual)))
            )
        else:
            choice = LayerSource(TABLES["pins"], manual, State())
        names = [self._free_name(tr("Manual plan")), self._free_name(tr("Plan"))]
        paths = [self._new_file(name) for name in names]

        def work(monitor: Monitor) -> Score:
            raw = choice.read(monitor) if isinstance(choice, LayerSource) else choice
            result = score(source.read(monitor), raw, monitor)
            store.write_plan(result.manual, paths[0])
            store.write_plan(result.optimized, paths[1])
            return result

        def show(result: Score) -> None:
            self.state.scenarios.append(Scenario(names[0], str(paths[0])))
            self._add_scenario(names[1], paths[1], result.optimized, compare(result.manual, result.optimized).verdict)
            self.scored.emit(result)

        self.start(tr("Scoring the manual plan"), work, show)

    # Scenarios

    @property
    def scenario(self) -> Scenario | None:
        return self.state.scenarios[self.state.current] if 0 <= self.state.current < len(self.state.scenarios) else None

    def _free_name(self, stem: str) -> str:
        taken = [re.fullmatch(re.escape(stem) + r" (\d+)", scenario.name) for scenario in self.state.scenarios]
        return f"{stem} {max((int(match[1]) for match in taken if match), default=0) + 1}"

    def _new_file(self, name: str) -> Path:
        """Always a new name: Windows cannot replace a GeoPackage that is or was loaded."""
        stamp = f"{time.strftime('%Y%m%d-%H%M%S')}-{time.time_ns() // 10**6 % 1000:03}"
        return self.folder() / "harvest_plans" / f"{name.replace(' ', '_')}_{stamp}.gpkg"

    def _add_scenario(self, name: str, path: Path, plan: Plan, change: str) -> None:
        self.state.scenarios.append(Scenario(name, str(path)))
        self._show(len(self.state.scenarios) - 1, plan, change, True)
        self.optimized.emit()

    def open_scenario(self, index: int, draw: bool = True) -> None:
        try:
            plan = store.read_plan(self.state.scenarios[index].path)
        except CaseError as error:
            plan = None
            self.say(str(error), Level.Warning)
        self._show(index, plan, "", draw)

    def _show(self, index: int, plan: Plan | None, change: str, draw: bool) -> None:
        self.state.current, self.plan, self.change = index, plan, change
        map_layers.remove_layer(self.project, "changes")
        if plan is None or self.scenario is None:
            map_layers.remove_plan(self.project)
        elif draw:
            map_layers.show_plan(self.project, plan, self.scenario.path, self.scenario.name)
        self.save()
        self.plan_changed.emit()

    def forget_scenario(self) -> None:
        """Take the current scenario off the list. Its file stays."""
        del self.state.scenarios[self.state.current]
        if self.state.scenarios:
            self.open_scenario(len(self.state.scenarios) - 1)
        else:
            self._show(-1, None, "", False)
