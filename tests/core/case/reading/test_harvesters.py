"""Harvesters' reports as records: each stem once, on its own site, and as its assortment."""

import random

import pytest
import shapely
from cases import plain_folder, point, site, tables
from pytest import approx
from replan_cases import plain
from report_cases import at, report_text, stem, write_report

import harvest_planner as hp
from harvest_planner.cli import run
from harvest_planner.core.case.reading.harvesters import read_production
from harvest_planner.core.text import iso

NEIGHBOURS = [site("A", 1000), site("B", 1100)]  # they meet at 1,050 m


def production(folder, sites=NEIGHBOURS, **settings):
    return read_production([folder], tables(sites=sites), settings, hp.Monitor())


def said(found):
    return plain(" ".join(map(str, found.problems)))


def on_sites(tmp_path, positions, sites=NEIGHBOURS, **settings):
    """Each stem has 1 m³."""
    write_report(tmp_path / "a.hpr", [stem(key, position) for key, position in enumerate(positions)])
    return production(tmp_path, sites, **settings)


@pytest.mark.parametrize("seed", range(3))
def test_no_stem_counts_twice_however_the_reports_overlap(tmp_path, seed):
    """Two machines use the same keys."""
    rng = random.Random(seed)
    volumes = {(machine, key): rng.randint(1, 20) / 10 for machine in ("H1", "H2") for key in range(30)}
    reported = set()
    for number in range(8):
        machine, first = rng.choice(["H1", "H2"]), rng.randrange(20)
        keys = range(first, rng.randint(first + 1, 30))
        reported.update((machine, key) for key in keys)
        stems = [stem(key, at(1000), logs={"Pine: pine": volumes[machine, key]}) for key in keys]
        for folder in ("week", "week/copies"):
            write_report(tmp_path / folder / f"{number}.HPR", stems, machine=machine)
    assert production(tmp_path).by_site() == approx({"A": sum(volumes[key] for key in reported)})


def test_the_newer_report_corrects_a_stem_but_another_tree_with_its_key_counts_too(tmp_path):
    write_report(tmp_path / "a.hpr", [stem(1, at(1000), logs={"Pine: pine": 2})], created="2027-01-12")
    write_report(tmp_path / "b.hpr", [stem(1, at(1000), logs={"Pine: pine": 9})], created="2027-01-11")
    write_report(tmp_path / "c.hpr", [stem(1, at(1000), "2027-01-25", {"Pine: pine": 5})])
    assert production(tmp_path).by_site() == {"A": 7}


def test_trees_cut_in_a_bunch_count_and_are_told_apart_from_the_measured(tmp_path):
    write_report(tmp_path / "a.hpr", [stem(1, at(1000))])
    bunch = report_text([stem(key, at(1000), logs={"Pine: pine": 0.02}) for key in (2, 3)])
    (tmp_path / "b.hpr").write_text(bunch.replace("SingleTree", "MultiTree").replace('"m3sub"', '"m3subEstimated"'))
    found = production(tmp_path)
    assert found.by_site() == approx({"A": 1.04})
    assert "Measured logs: 1.00 m³ under bark. Trees cut in bunches add an estimated 0.04 m³." in said(found)


def test_stems_with_no_dates_lie_between_the_reports(tmp_path):
    stems = [stem(key, at(1000), None) for key in range(5)]
    write_report(tmp_path / "a.hpr", stems, created="2027-01-20")
    write_report(tmp_path / "b.hpr", stems[:2], created="2027-01-12")
    found = production(tmp_path)
    by_days = {tuple(map(iso, work.days)): sum(logs.values()) for work, logs in found.logs.items()}
    assert by_days == {("2027-01-05", "2027-01-12"): 2, ("2027-01-12", "2027-01-20"): 3}
    assert "5.00 m³ have no dates" in said(found)


@pytest.mark.parametrize(
    ("positions", "volumes"),
    [
        ([at(1000)] * 5 + [at(1060)], {"A": 6}),
        ([at(1000)] * 5 + [at(1060), at(1120)], {"A": 5, "B": 2}),
        ([at(1000)] * 20 + [at(1060)] * 12, {"A": 20, "B": 12}),
        ([at(1000), at(930), None], {"A": 3}),
    ],
    ids=["over the boundary", "deep in the neighbour", "a whole strip of it", "near, or with no position"],
)
def test_a_stem_goes_to_the_site_that_was_worked(tmp_path, positions, volumes):
    assert on_sites(tmp_path, positions).by_site() == volumes


def test_stems_on_no_site_are_left_out_and_shown_on_the_map(tmp_path):
    """Those 20 m from B do not begin it, since none stands in it."""
    found = on_sites(tmp_path, [at(1000), at(1170), at(1170), at(5000)])
    assert found.by_site() == {"A": 1} and "3.00 m³ of the job “Job 1” stand on no site" in said(found)
    assert found.problems[-1].lon_lat == approx(at(1170))


def test_stems_find_a_point_a_block_and_a_part(tmp_path):
    long = {**site("L", 0), "shape": shapely.box(3000, 10, 3400, 110)}
    sites = [{**site("P", 0), **point(500, 60)}, site("A", 1000, block="K"), site("B", 1100, block="K"), long]
    found = on_sites(tmp_path, [at(600), at(1000), at(1100), at(3050), at(3350)], sites, split_ha=2.5)
    assert found.by_site() == {"P": 1, "K": 2, "L/1": 1, "L/2": 1}


@pytest.fixture
def lease(tmp_path):
    """Site A has 1,000 m³ of pine. The harvester cut 40 of that in February, 5 of waste, and 3 the year before."""
    folder = plain_folder(tmp_path / "lease")
    logs = {"Furu: SAGT": 30, "Furu: MASSE": 10, "Furu: Vrak": 5}
    stems = [stem(1, at(10_000), "2027-02-20", logs), stem(2, at(10_000), "2026-12-30", {"Furu: SAGT": 3})]
    write_report(folder / "reports" / "a.hpr", stems, created="2027-02-21")
    return folder


def test_a_cases_folder_asks_for_the_products_and_then_has_the_records(lease):
    problems = hp.check(hp.read_case(lease, freeze="2027-03-01"))
    assert "“Furu: SAGT”, with 33.00 m³, has no assortment" in problems[0].message
    (lease / "products.csv").write_text("Product;Assortment\nfuru: sagt;pine\nMASSE;Pine\nVrak;\n")
    (lease / "actual_cuts.csv").write_text("site_id,date,volume,status\nA,21.02.2027,0,done\n")
    case = hp.read_case(lease, freeze="2027-03-01")
    (record,) = case.cut_records
    assert (iso(record.start), record.assortment, record.volume, record.finished) == ("2027-02-20", "pine", 40, True)
    assert "5.00 m³ are not counted" in said(case) and "3.0 m³ that the harvesters cut before" in said(case)


def test_the_command_line_takes_reports_and_products_from_anywhere(lease, tmp_path):
    """The 40 m³ are fresh on 1 March, so all 1,000 are sold at 100, less 10 for the haul."""
    reports = (lease / "reports").rename(tmp_path / "from the machines")
    (tmp_path / "mine.csv").write_text("product,assortment\nSAGT,pine\nMASSE,pine\nVrak,\n")
    choices = ["--reports", str(reports), "--reports", str(reports / "a.hpr"), "--products", str(tmp_path / "mine.csv")]
    assert run(["solve", str(lease), "-o", str(tmp_path / "a.gpkg"), "--set", "freeze=2027-03-01", *choices]) == 0
    plan = hp.read_plan(tmp_path / "a.gpkg")
    assert plan["plan_sites"].earlier[0] == 40 and plan.profit == approx(1000 * 90)


def test_one_broken_report_stops_the_run(lease, capsys):
    (lease / "reports" / "b.hpr").write_text("<HarvestedProduction>")
    assert run(["check", str(lease), "--set", "freeze=2027-03-01"]) == 1
    assert "b.hpr: The file cannot be read" in capsys.readouterr().err
