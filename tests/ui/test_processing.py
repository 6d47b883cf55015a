"""The Processing algorithms, from qgis_process and inside a model."""

import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pandas as pd
import pyogrio
import pytest
from cases import MESSY_PROFIT, messy_folder, plain_folder
from pytest import approx
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsVectorLayer,
)
from qgis.core import QgsProcessingModelChildParameterSource as Source
from qgis_layers import stream

import harvest_planner as hp
from harvest_planner.ui.state import DockCondition, DockZone, State, save_state

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def inputs(tmp_path):
    folder = messy_folder(tmp_path / "case")
    (folder / "mills.csv").write_text((folder / "mills.csv").read_text("utf-16"), "utf-8")  # GDAL opens no UTF-16
    files = {
        "SITES": "делянки.shp",
        "ROADS": "Roads.shp",
        **{file.stem.upper(): file.name for file in folder.glob("*.csv")},
    }
    return {name: str(folder / file) for name, file in files.items()}


@pytest.fixture
def provider(app):
    plugin = hp.classFactory(None)
    plugin.initProcessing()
    yield plugin.provider
    plugin.unload()


@pytest.mark.slow
def test_qgis_process(tmp_path, inputs):
    profile = tmp_path / "profiles" / "default"
    (profile / "python" / "plugins").mkdir(parents=True)
    (profile / "python" / "plugins" / "harvest_planner").symlink_to(ROOT)
    env = {
        **os.environ,
        "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path),
        "QT_QPA_PLATFORM": "offscreen",
        "PATH": "/usr/bin:/bin",
        "PYTHONPATH": sysconfig.get_path("purelib"),
        "HOME": str(tmp_path),
    }
    program = shutil.which("qgis_process.bin") or "qgis_process"  # Debian's wrapper passes an option that it rejects
    subprocess.run([program, "plugins", "enable", "harvest_planner"], env=env, check=True, capture_output=True)

    def run(name, **values):
        command = [program, "--json", "run", f"harvest_planner:{name}", "--", *(f"{k}={v}" for k, v in values.items())]
        done = subprocess.run(command, env=env, capture_output=True, text=True)
        return json.loads(done.stdout)["results"] if done.returncode == 0 else done.stderr + done.stdout

    assert run("optimize", **inputs, OUTPUT=tmp_path / "plan.gpkg")["PROFIT"] == approx(MESSY_PROFIT)
    assert run("check", **inputs, SET="snap_m=0.1;cost_m3=x", OUTPUT=tmp_path / "problems.gpkg")["ERRORS"] == 1
    assert pyogrio.read_dataframe(tmp_path / "problems.gpkg").message.str.contains("A gap of 0.3 m cuts").sum() == 1
    run("haul_matrix", **inputs, OUTPUT=tmp_path / "matrix.csv")
    assert list(pd.read_csv(tmp_path / "matrix.csv").rate_m3) == [1, 1.1, 3]
    refusal = run("optimize", **inputs, SET="gap=-1", OUTPUT=tmp_path / "no.gpkg")
    assert "is negative" in refusal and "Traceback" not in refusal


def test_trips_and_their_sheets(provider, project, tmp_path):
    trucks = "truck_id,payload,hours_day,days_week,cost_km,lon,lat\nT1,25,24,7,1,34,62\n"
    folder = plain_folder(tmp_path / "case", trucks=trucks, pins="site_id,start,end\nA,2027-01-01,2027-01-10\n")
    hp.write_plan(hp.solve(hp.read_case(folder)), tmp_path / "plan.gpkg")
    layers = {file.stem.upper(): str(file) for file in folder.iterdir()}

    def run(name, **values):
        algorithm = provider.algorithm(name).create()
        results, is_done = algorithm.run(values, QgsProcessingContext(), QgsProcessingFeedback())
        assert is_done
        return results

    made = run("trips", **layers, PLAN=str(tmp_path / "plan.gpkg"), DAYS=1, OUTPUT=str(tmp_path / "trips.gpkg"))
    assert (made["COST"], made["BOUND"]) == approx((4 * 20, 4 * 20), abs=0.1)
    run("export", PLAN=made["OUTPUT"], FORMATS=[5], OUTPUT=str(tmp_path / "out"))
    assert {file.name for file in (tmp_path / "out").iterdir()} == {"trips_shifts.pdf", "trips_arrivals.pdf"}


def test_a_model_optimizes_and_exports(provider, project, tmp_path, inputs):
    model = QgsProcessingModelAlgorithm("year", "tests")
    steps = {
        "optimize": {**inputs, "OUTPUT": str(tmp_path / "plan.gpkg")},
        "export": {"FORMATS": [0, 1, 2, 3, 4], "OUTPUT": str(tmp_path / "out")},
    }
    for name, values in steps.items():
        child = QgsProcessingModelChildAlgorithm(f"harvest_planner:{name}")
        child.setChildId(name)
        for key, value in values.items():
            child.addParameterSources(key, [Source.fromStaticValue(value)])
        if name == "export":
            child.addParameterSources("PLAN", [Source.fromChildOutput("optimize", "OUTPUT")])
        model.addChildAlgorithm(child)
    results, good = model.run({}, QgsProcessingContext(), QgsProcessingFeedback())
    assert good and results["CHILD_RESULTS"]["optimize"]["PROFIT"] == approx(MESSY_PROFIT)
    folder = Path(results["CHILD_RESULTS"]["export"]["OUTPUT"])
    assert sorted(path.suffix for path in folder.iterdir()) == ["", ".gpkg", ".html", ".pdf", ".xlsx"]


def test_cancel_keeps_the_best_plan_so_far(provider, project, tmp_path):
    example = ROOT / "resources" / "example.gpkg"
    shutil.copy(example, tmp_path / "case.gpkg")
    values = {name.upper(): f"{tmp_path / 'case.gpkg'}|layername={name}" for name, _ in pyogrio.list_layers(example)}

    class Impatient(QgsProcessingFeedback):
        def pushInfo(self, text):  # noqa: N802
            if text.startswith("A first plan is found"):
                self.cancel()

    context, feedback = QgsProcessingContext(), Impatient()
    context.setProject(project)
    values.update(OUTPUT=str(tmp_path / "plan.gpkg"), TIME_LIMIT=600, SET="gap=0", SHOW=True)
    assert provider.algorithm("optimize").create().run(values, context, feedback)[1]
    assert hp.read_plan(tmp_path / "plan.gpkg").status == "stopped"
    assert project.layerTreeRoot().findGroup("plan").findGroup("Tables")


def test_the_docks_choices_fill_the_dialog_but_never_a_script(provider, project, tmp_path, inputs):
    (tmp_path / "limits.csv").write_text("max_volume,note\n1300,\n")
    layers = {
        name: QgsVectorLayer(str(path), name.lower())
        for name, path in {**inputs, "LIMITS": tmp_path / "limits.csv"}.items()
    }
    project.addMapLayers(layers.values())
    algorithm = provider.algorithm("optimize").create()
    assert {name: algorithm.parameterDefinition(name).defaultValueForGui() for name in layers} == {
        name: layer.id() for name, layer in layers.items()
    }
    save_state(project, State(settings={"freeze": "2027-01-16", "cost_m3": "3"}))
    for name, settings in (("optimize", "freeze=2027-01-16;cost_m3=3"), ("check", "cost_m3=3")):
        dialogs = provider.algorithm(name).create()
        assert dialogs.parameterDefinition("SET").defaultValueForGui() == settings
    context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
    context.setProject(project)
    values = {name: layers[name].id() for name in inputs}
    results, _ = algorithm.run({**values, "OUTPUT": str(tmp_path / "plan.gpkg")}, context, feedback)
    assert results["PROFIT"] == approx(MESSY_PROFIT) and results["FINAL_GAP"] == 0
    assert "The dock uses “limits” as Limits, but this run does not." in feedback.textLog()


def test_the_docks_rules_fill_the_dialog_but_never_a_script(provider, project, session, tmp_path):
    """The second stand is too young, and a stream takes a fifth of the first."""
    streams = project.addMapLayer(stream(1050))
    session.state.conditions = [DockCondition("mature", "age", least=80)]
    session.state.zones = [DockZone(streams.id(), "streams", 10)]
    session.state.settings = {"max_opening_ha": "5", "winter": "01.12-31.12; 01.01-31.03", "split_ha": ""}
    session.save()
    context = QgsProcessingContext()
    context.setProject(project)

    def volumes(values):
        feedback = QgsProcessingFeedback()
        output = {"OUTPUT": str(tmp_path / "plan.gpkg"), "SHOW": False}
        assert provider.algorithm("optimize").create().run({**values, **output}, context, feedback)[1]
        sites = hp.read_plan(tmp_path / "plan.gpkg")["plan_sites"]
        return list(sites.volume * sites.selected), feedback.textLog()

    dialog = provider.algorithm("optimize").create()
    filled = {item.name(): item.defaultValueForGui() for item in dialog.parameterDefinitions()}
    cut, log = volumes(filled)
    assert cut == approx([80, 0, 100], abs=0.1) and "but this run does not" not in log
    assert filled["SET"] == "max_opening_ha=5;winter=01.12-31.12, 01.01-31.03;split_ha="
    cut, log = volumes({name.upper(): layer for name, layer in session.state.layers.items()})
    assert cut == approx([100, 100, 100])
    assert "Set DOCK_RULES" in log and "The dock sets max_opening_ha, but" in log


def test_a_plan_is_kept_when_its_file_holds_other_data(provider, project, tmp_path, inputs):
    theirs = Path(shutil.copy(ROOT / "resources" / "example.gpkg", tmp_path / "theirs.gpkg"))
    before, feedback = theirs.read_bytes(), QgsProcessingFeedback()
    _, good = (
        provider.algorithm("optimize").create().run({**inputs, "OUTPUT": str(theirs)}, QgsProcessingContext(), feedback)
    )
    assert not good and theirs.read_bytes() == before and f"kept as {tmp_path / 'theirs_2.gpkg'}" in feedback.textLog()
    assert hp.read_plan(tmp_path / "theirs_2.gpkg").profit == approx(MESSY_PROFIT)


def test_released_parameters_remain(provider):
    for name, released in json.loads((ROOT / "tests" / "stored" / "released-algorithms.json").read_text()).items():
        algorithm = provider.algorithm(name)
        assert set(released) <= {
            item.name() for item in (*algorithm.parameterDefinitions(), *algorithm.outputDefinitions())
        }
        assert algorithm.shortHelpString()
