"""A character that XML forbids becomes a space, and spoils nothing else in the file."""

import re
from xml.etree import ElementTree

import openpyxl
import pyogrio
import pytest
from cases import crew, site, solve

import harvest_planner as hp
from harvest_planner.core.case.writing.starter import write_starter

# All but those of the rule Char in section 2.2 of XML 1.0. Surrogates cannot come from a table.
FORBIDDEN = "".join(map(chr, [*range(0x9), 0xB, 0xC, *range(0xE, 0x20), 0xFFFE, 0xFFFF]))
ALLOWED = "\ud7ff\ue000\ufffd\U00010000\U0001f332"


@pytest.fixture(scope="module")
def plan():
    return solve(sites=[site("A\ufffe1", 1000), site("B\uffff2", 2000), site("C", 3000)])


def test_in_the_workbook(plan, tmp_path):
    hp.write_workbook(plan, tmp_path / "plan.xlsx")
    sites = openpyxl.load_workbook(tmp_path / "plan.xlsx")["Sites"]
    assert [cell.value for cell in sites["A"][1:]] == ["A 1", "B 2", "C"]


def test_in_the_starter_workbook(tmp_path):
    write_starter(tmp_path / "starter.xlsx", [f"M{FORBIDDEN}1", f"N{ALLOWED}"], ["pine"])
    orders = openpyxl.load_workbook(tmp_path / "starter.xlsx")["orders"]
    mills = next(column for column in orders.iter_cols(values_only=True) if column[0] == "mill_id")
    assert mills[1:] == (f"M{' ' * 31}1", f"N{ALLOWED}")


def test_in_the_styles(plan, tmp_path):
    styles = {"plan_sites": f'<qgis label="a{FORBIDDEN}\ud800b"/>'}
    sites = hp.Plan({"plan_sites": plan["plan_sites"]})
    hp.write_shapefiles(sites, tmp_path / "shapes", styles)
    hp.write_plan(sites, tmp_path / "plan.gpkg", styles)
    beside = (tmp_path / "shapes" / "plan_sites.qml").read_text(encoding="utf-8")
    within = pyogrio.read_dataframe(tmp_path / "plan.gpkg", layer="layer_styles")["styleQML"][0]
    assert [ElementTree.fromstring(style).get("label") for style in (beside, within)] == [f"a{' ' * 32}b"] * 2


def test_in_the_report_and_its_pictures(tmp_path):
    plan = solve({"schedule": "yes"}, crews=[crew("C\ufffe1")])
    hp.write_report(plan, tmp_path / "plan.html", f"a{FORBIDDEN}\udcffb")
    page = (tmp_path / "plan.html").read_text(encoding="utf-8")
    labels = [
        text for picture in re.findall("<svg.*?</svg>", page) for text in ElementTree.fromstring(picture).itertext()
    ]
    assert "C 1" in labels and f"<title>a{' ' * 32}b</title>" in page
