"""On a full disk the writers of the dock and of Processing say so, and leave nothing."""

import subprocess
from types import SimpleNamespace

import hauling
import pyogrio
import pytest
from cases import crew, plain_folder, point
from full_disk import check_whole_or_nothing, content, disk_full_at
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsVectorLayer,
)

import harvest_planner as hp
from harvest_planner.core.files.drafts import DraftFolder
from harvest_planner.core.progress import Monitor
from harvest_planner.ui import RESOURCES, example, export, pdf
from harvest_planner.ui.install.packages import Lack
from harvest_planner.ui.install.pip_run import PipRun
from harvest_planner.ui.own_files import copy_geopackage
from harvest_planner.ui.processing.algorithms import Check

WRITERS = {
    "work orders": lambda plan, folder: pdf.write_work_orders(plan, folder / "orders.pdf", Monitor()),
    "sheets": lambda plan, folder: export.write_trip_sheets(plan, folder, "plan", Monitor()),
    "copy": lambda _, folder: copy_geopackage(RESOURCES / "example.gpkg", folder / "copy.gpkg"),
}


@pytest.fixture(scope="module")
def plan():
    sites = [hauling.site("Birch\ufffehill", 10)]
    return hauling.trips({"schedule": "yes"}, sites=sites, crews=[crew(daily=100, **point(0))])


@pytest.mark.parametrize("writer", WRITERS)
def test_a_file_is_whole_or_absent(app, plan, tmp_path, writer):
    check_whole_or_nothing(lambda folder: WRITERS[writer](plan, folder), tmp_path, 2)


def test_the_drivers_sheets_do_not_come_without_the_arrivals(app, tmp_path):
    long = "".join(f"<p>Arrival {number}</p>" for number in range(1000))
    files = [(["<p>A shift</p>"], tmp_path / "shifts.pdf", ""), ([long], tmp_path / "arrivals.pdf", "")]
    with pytest.raises(hp.CaseError, match="arrivals.pdf"), disk_full_at(30_000):
        pdf.write_sheets(files, Monitor())
    assert not list(tmp_path.iterdir())


def test_half_an_example_is_not_left(tmp_path, monkeypatch):
    said = []
    session = SimpleNamespace(
        iface=SimpleNamespace(newProject=lambda _: True),
        messages=SimpleNamespace(say=lambda text, _: said.append(text)),
    )
    monkeypatch.setattr(example, "profile_folder", lambda: tmp_path)
    with disk_full_at(10_000):
        example.open_example(session)
    assert "space on the disk" in said[0] and not list(tmp_path.iterdir())


def test_an_install_that_cannot_write_ends_and_spares_that_of_another_qgis(app, tmp_path):
    ends, install = [], PipRun(tmp_path, [Lack("highspy", None)], ["--no-index"])
    install.ended.connect(ends.append)
    with DraftFolder(tmp_path) as theirs:
        install.start()
        with disk_full_at(0):
            install._process.waitForFinished()
        assert ends == [False] and list(tmp_path.iterdir()) == [theirs]


def test_a_character_that_xml_forbids_spoils_no_map(app, plan, tmp_path):
    pdf.write_work_orders(plan, tmp_path / "orders.pdf", Monitor())
    text = subprocess.check_output(["pdftotext", tmp_path / "orders.pdf", "-"], text=True)
    _, _, *pictures = subprocess.check_output(["pdfimages", "-list", tmp_path / "orders.pdf"], text=True).splitlines()
    assert "Site Birch hill" in " ".join(text.split()) and len(pictures) == 1


@pytest.fixture
def check_data(project, tmp_path_factory):
    """Runs Processing's check, on a case with a warning. Gives its results and its context."""
    folder = plain_folder(tmp_path_factory.mktemp("case"), orders="mill_id,assortment,volume,price\nM,oak,9,9\n")
    layers = {file.stem.upper(): QgsVectorLayer(str(file)) for file in folder.iterdir()}

    def run(output):
        algorithm, context, feedback = Check().create(), QgsProcessingContext(), QgsProcessingFeedback()
        context.setProject(project)
        parameters = {**layers, "OUTPUT": output}
        algorithm.prepareAlgorithm(parameters, context, feedback)
        return algorithm.processAlgorithm(parameters, context, feedback), context

    return run


@pytest.mark.parametrize("suffix", ["csv", "gpkg", "shp", "xlsx"])
def test_an_algorithms_table_is_whole_or_absent(check_data, project, tmp_path, suffix):
    results, context = check_data(QgsProcessingOutputLayerDefinition(str(tmp_path / f"problems.{suffix}"), project))
    assert list(context.layersToLoadOnCompletion()) == [results["OUTPUT"]]
    assert "oak" in pyogrio.read_dataframe(results["OUTPUT"], read_geometry=False).to_csv()
    before = content(tmp_path)
    largest = max(file.stat().st_size for file in tmp_path.iterdir())
    with pytest.raises(QgsProcessingException, match="space on the disk"), disk_full_at(largest - 20):
        check_data(str(tmp_path / f"problems.{suffix}"))
    assert content(tmp_path) == before
