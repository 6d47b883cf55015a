"""What the plugin keeps in a QGIS project: one JSON text with a format version."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from qgis.core import QgsProject

from ..core.case.raw import Answers
from ..core.case.schema import TABLES
from ..core.problems import CaseError
from ..core.text import tr

# 1 had no rules and no blocks; 2 had no other years, no products, and no crews in its pins; 3 had no linked sheets;
# 4 had one table on a sheet, and no factors beside a sheet of units.
STATE_FORMAT = 5
LAW_TABLES = tuple(table.name for table in TABLES.values() if table.is_law)
RULE_SETTINGS = ("greenup_years", "max_opening_ha", "inventory_date", "split_ha", "thaw", "thaw_classes")
PIN_FIELDS = ("site_id", "cut", "start", "end", "crew_id")
_SCOPE, _KEY = "harvest_planner", "state"


@dataclass
class Pin:
    """The user's decision on one site: to cut it or not, and perhaps on which days and by which crew."""

    cut: bool
    start: str | None = None  # ISO dates
    end: str | None = None
    lon_lat: list[float] | None = None  # where to draw it
    crew_id: str | None = None

    def row(self, site: str) -> list[str | None]:
        """Its values for PIN_FIELDS."""
        return [site, "yes" if self.cut else "no", self.start, self.end, self.crew_id]


@dataclass
class DockCondition:
    """What a field of the sites must hold for them to be cut: one of some values, or a number in a range."""

    name: str
    header: str  # of the sites' field
    values: list[str] | None = None  # those that pass; None for a range
    least: float | None = None
    greatest: float | None = None
    blank_passes: bool = False
    species: list[str] = field(default_factory=list)  # to which it applies; none is all
    methods: list[str] = field(default_factory=list)  # likewise
    is_on: bool = True


@dataclass
class DockZone:
    """A layer of the project as protected ground."""

    layer: str  # its id
    name: str  # by which to tell of it once it has left the project
    buffer_m: float = 0.0
    buffer_field: str = ""  # in place of `buffer_m`
    closed: str = ""  # spans; blank is always
    methods: list[str] = field(default_factory=list)  # those that it bars; none is all
    is_on: bool = True


@dataclass
class BlockMember:
    """A stand that the user has joined to others."""

    block: str
    lon_lat: list[float] | None = None  # a point on it, by which it is known if its id is only a row number


@dataclass
class Scenario:
    """A plan in the dock's list, and its file."""

    name: str
    path: str
    freeze: str = ""  # the ISO date from which it was re-planned
    inputs: State | None = None  # the layers, rules and pins of its year, while the dock plans another year


@dataclass
class State:
    layers: dict[str, str] = field(default_factory=dict)  # table -> layer id; "" if the user chose none
    fields: dict[str, dict[str, str]] = field(default_factory=dict)  # table -> the user's own choices of fields
    volume_fields: dict[str, str] = field(default_factory=dict)  # the sites' field -> assortment
    per_hectare: bool = False
    selected_only: bool = False
    settings: dict[str, str] = field(default_factory=dict)
    pins: dict[str, Pin] = field(default_factory=dict)  # by site id
    conditions: list[DockCondition] = field(default_factory=list)
    zones: list[DockZone] = field(default_factory=list)
    past_year: str = ""  # of all the past cuts, in place of a field of dates
    blocks: dict[str, BlockMember] = field(default_factory=dict)  # by the stand's id
    products: dict[str, str] = field(default_factory=dict)  # a harvester's product -> its assortment; "" for waste
    scenarios: list[Scenario] = field(default_factory=list)
    current: int = -1  # the scenario on the map
    # The tables that are read straight from their sheets. The answers on their fields are in `fields`, like any others.
    linked: dict[str, Answers] = field(default_factory=dict)

    def choose(self, table: str, layer_id: str) -> None:
        """With "" the table has no layer. What was said of its last layer's columns is forgotten."""
        self.layers[table] = layer_id
        self.fields.pop(table, None)
        self.linked.pop(table, None)

    def part(self, table: str) -> str:
        """Which of its sheet's tables it is; "" if it has the whole layer."""
        return self.linked.get(table, Answers()).part

    @property
    def scenario(self) -> Scenario | None:
        return self.scenarios[self.current] if 0 <= self.current < len(self.scenarios) else None

    @property
    def shows_another_year(self) -> bool:
        """Whether the scenario on the map was made from other tables than these."""
        return self.scenario is not None and self.scenario.inputs is not None

    @property
    def last_scenario(self) -> Scenario | None:
        """From which a run starts."""
        return None if self.shows_another_year else self.scenario

    def turned_to(self, inputs: State) -> State:
        """The same scenarios, on another year's inputs. Those of the year that is left keep its inputs.

        A table that a year lacks is marked as not chosen, so that no layer of another year is guessed for it.
        """
        settings = {name: value for name, value in self.settings.items() if name != "freeze"}  # it was for one run
        left = replace(self, settings=settings, scenarios=[], current=-1)
        for scenario in self.scenarios:
            if scenario.inputs is None:
                scenario.inputs = left
            elif scenario.inputs == inputs:
                scenario.inputs = None
        layers = {name: inputs.layers.get(name, "") for name in TABLES}
        return replace(inputs, layers=layers, scenarios=self.scenarios, current=self.current)


def has_state(project: QgsProject) -> bool:
    return bool(project.readEntry(_SCOPE, _KEY)[0])


def load_state(project: QgsProject) -> State:
    """Raises CaseError for a state that we cannot read, which must then not be overwritten."""
    if not has_state(project):
        return State()
    try:
        stored = json.loads(project.readEntry(_SCOPE, _KEY)[0])
        stored_format = stored.pop("format")
        if stored_format > STATE_FORMAT:
            raise CaseError.of(tr("This was saved by a newer Harvest Planner."), tr("Update the plugin."))
        if stored_format == 1:
            _migrate_from_1(stored)
        if stored_format <= 3:  # it plans as it did, even if it has a layer of such a name
            stored["layers"].update(units="", garages="")
        return _state_of(project, stored)
    except (ValueError, KeyError, TypeError, AttributeError):
        raise CaseError.of(
            tr("The project's Harvest Planner settings are damaged."), tr("Open a backup of the project.")
        ) from None


def _state_of(project: QgsProject, stored: dict[str, Any]) -> State:
    stored["pins"] = {site: Pin(**pin) for site, pin in stored["pins"].items()}
    stored["conditions"] = [DockCondition(**item) for item in stored["conditions"]]
    stored["zones"] = [DockZone(**item) for item in stored["zones"]]
    stored["blocks"] = {stand: BlockMember(**member) for stand, member in stored["blocks"].items()}
    stored["linked"] = {table: _answers_of(answers) for table, answers in stored.get("linked", {}).items()}
    stored["scenarios"] = [_scenario_of(project, item) for item in stored["scenarios"]]
    return State(**stored)


def _answers_of(stored: dict[str, Any]) -> Answers:
    factors = tuple(map(tuple, stored.get("factors", ())))
    return Answers(**{**stored, "left_out": tuple(stored["left_out"]), "factors": factors})


def _scenario_of(project: QgsProject, item: dict[str, Any]) -> Scenario:
    inputs = _state_of(project, item["inputs"]) if item.get("inputs") else None
    return Scenario(item["name"], _plan_file(project, item), item.get("freeze", ""), inputs)


def _migrate_from_1(stored: dict[str, Any]) -> None:
    """The project plans as it did: a field called block, or a layer called zones, counts only once it is chosen."""
    stored.update(conditions=[], zones=[], blocks={})
    stored["layers"].update(dict.fromkeys(LAW_TABLES, ""))
    stored["fields"].setdefault("sites", {})["block"] = ""


def _plan_file(project: QgsProject, item: dict[str, str]) -> str:
    """The file beside the project if the folder was moved, or else where it was made."""
    beside = project.readPath(item["relative"])
    return beside if Path(beside).is_file() else item["path"]


def save_state(project: QgsProject, state: State) -> None:
    stored = {"format": STATE_FORMAT, **asdict(state)}
    stored["scenarios"] = [{**asdict(item), "relative": project.writePath(item.path)} for item in state.scenarios]
    if state != State() or has_state(project):  # a project that never uses the plugin gets no entry
        project.writeEntry(_SCOPE, _KEY, json.dumps(stored))  # in ASCII, since XML forbids some characters
