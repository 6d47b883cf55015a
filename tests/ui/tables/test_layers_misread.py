"""Files that are easily misread, as layers."""

import pytest
from cases import case, frame, km, point, site
from qgis.core import QgsVectorLayer
from shapely import LineString

from harvest_planner.core.case.schema import TABLES
from harvest_planner.core.progress import Monitor
from harvest_planner.ui.state import State
from harvest_planner.ui.tables.inputs import can_hold
from harvest_planner.ui.tables.layers import LayerSource


def read(table, source):
    layer = QgsVectorLayer(str(source), table)
    assert can_hold(layer, table)
    return LayerSource(TABLES[table], layer, State()).read(Monitor())


@pytest.mark.parametrize("text", ["Лимит, тыс. м3;Вид рубки\n1,5;clear\n", "Лимит, тыс. м3\n1,5\n"])
def test_a_decimal_comma_separates_nothing(tmp_path, text):
    (tmp_path / "limits.csv").write_text(text, encoding="utf-8")
    assert [limit.most for limit in case(limits=read("limits", tmp_path / "limits.csv")).limits] == [1500]


def test_an_assortment_over_its_bands(tmp_path):
    (tmp_path / "rates.csv").write_text("assortment,Distance,rate_m3\npine,0-10 km,4\n,over 10,7\n")
    tariffs = case(tariffs=read("tariffs", tmp_path / "rates.csv")).tariffs
    assert [(tariff.assortment, tariff.rate_m3) for tariff in tariffs] == [("pine", 4), ("pine", 7)]


def test_mapinfos_blank(tmp_path):
    sites = frame([site("A", 1000, 9.0, cost_m3=None), site("B", 2000, 9.0, cost_m3=25.0)])
    sites.to_crs(4326).to_file(tmp_path / "sites.tab", driver="MapInfo File")
    found = case({"cost_m3": 20}, sites=read("sites", tmp_path / "sites.tab"))
    assert [site.cost_m3 for site in found.sites] == [20, 25]


def test_stands_as_closed_lines(tmp_path):
    stand = site("A", 1000)
    frame([{**stand, "shape": LineString(stand["shape"].exterior)}]).to_file(tmp_path / "sites.gpkg")
    assert case(sites=read("sites", tmp_path / "sites.gpkg")).sites[0].hectares == pytest.approx(1, rel=1e-4)


def test_an_extracts_barrier(tmp_path):
    spots = frame([point(0), point(500), point(2000)]).to_crs(4326).geometry
    tags = "", '<tag k="barrier" v="block"/>', ""
    nodes = "".join(f'<node id="{n + 1}" lon="{p.x:.7f}" lat="{p.y:.7f}">{tags[n]}</node>' for n, p in enumerate(spots))
    way = '<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="track"/></way>'
    (tmp_path / "roads.osm").write_text(f'<?xml version="1.0"?><osm version="0.6">{nodes}{way}</osm>')
    roads = read("roads", f"{tmp_path / 'roads.osm'}|layername=lines")
    assert km(roads=roads) == float("inf")
    assert km({"road_classes": "barrier:yes"}, roads=roads) == pytest.approx(1, abs=0.01)
