"""The report and the work orders. Wood sells at 50 and hauls at 1 per m³ and km."""

import html
import re
from collections import Counter

import pytest
import shapely
from cases import corridor, crew, line, order, point, site, solve
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.plan.tables import summary_table, table
from harvest_planner.core.report import maps, monthly, place_cards
from harvest_planner.core.report.markup import listed
from harvest_planner.core.report.page import report_body

SITES = [
    site("<A>", 1000, {"pine": 200, "oak": 110}, windows="01.01-31.01"),
    site("B", 9000, {"pine": 280}, windows="01.02-28.02"),
]
OAK = [order(20, 60, assortment="oak", priority=1, order_id=f"O{n}") for n in range(14)]


@pytest.fixture(scope="module")
def plan():
    given = {"sites": SITES, "orders": [order(479), *OAK], "crews": [crew(daily=12)]}
    return solve({"end": "2027-02-28", "schedule": "yes", "priority_tolerance": 0}, **given)


def as_read(page):
    return " ".join(html.unescape(re.sub(r"<svg.*?</svg>|<[^>]+>", " ", page)).split())


def test_the_first_page_answers_a_director(plan):
    first, _, rest = as_read(report_body(plan, "Plan")).partition(" Map ")
    assert f"Profit: {200 * 49 + 279 * 41 + 110 * 59:,}.".replace(",", " ") in first
    assert "pine 480 479 23 950 50.00 oak 110 110 6 600 60.00 Total 590 589 30 550" in first
    assert re.search(r"Contracts that are short \d+ of 15 orders lack 170 m³ in all.* M oak 1 \d+ 170", first)
    assert "What would earn most next" in first
    assert "Jan 1 310 310 16 600 310 Feb 1 280 279 13 950 2 511 Total 2 590 589 30 550 2 821" in rest
    assert re.search(r"Sites to cut .*<A> clear-cut \d\d.01.2027 \S+ C1 310 16 290 B clear-cut", rest)


def test_no_sentence_is_printed_again_and_again(plan):
    assert plan["plan_orders"].reason.value_counts().max() >= 8
    piles = [{"origin": f"S{n}", "assortment": "oak", "volume": 1, "reason": "No truck has time."} for n in range(8)]
    page = report_body(hp.Plan({**plan.tables, "plan_left": table("plan_left", piles)}), "Plan")
    cells = re.findall(r">([^<]+\.)<", page)
    assert "No truck has time." in cells
    assert max(Counter(sentence for cell in cells for sentence in cell.split(". ")).values()) <= 2


@pytest.mark.parametrize("crs", [None, 3857, 4326])
def test_the_scale_bar_measures_the_ground(plan, crs):
    """The two sites are 8 km apart."""
    tables = {name: own.to_crs(crs) if crs and "geometry" in own else own for name, own in plan.tables.items()}
    picture = maps.plan_map(hp.Plan(tables))
    first, second = map(float, re.findall(r'<circle cx="([\d.]+)"', picture))
    right, km = re.search(r'<polyline points="8.0,\S+ 8.0,\S+ ([\d.]+),[^>]+><text[^>]+>(\d+) km', picture).groups()
    assert abs(second - first) / (float(right) - 8) * int(km) == approx(8, rel=0.005)


def test_a_work_order_has_each_site_with_its_map_and_its_buyers(plan, tmp_path):
    hp.write_work_orders(plan, tmp_path / "orders.html")
    page = (tmp_path / "orders.html").read_text("utf-8")
    assert page.count("<svg") == 2 and "<A>" not in page
    assert re.search(
        r"Work order: C1 .* 1\. Site <A>, .*pine 200 M \(200\) oak 110 M \(110\) "
        r"2\. Site B, .*pine 280 M \(279\), Surplus wood \(1\)",
        as_read(page),
    )
    assert re.search(r"clear-cut 1.0 310 .* clear-cut 1.0 280 8 Total 2.0 590 8 ", as_read(page))
    with pytest.raises(hp.CaseError, match="no named crews"):
        hp.write_work_orders(solve(), tmp_path / "none.html")


def test_the_charts_add_up_by_month(plan):
    assert monthly.cutting(plan).parts.round(2).to_numpy().tolist() == [[310], [280]]
    assert monthly.cutting(plan).limit.tolist() == [31 * 12, 28 * 12]
    assert monthly.by_mill(plan).parts["M"].round(2).tolist() == [310, 279]
    by_sort = monthly.by_assortment(plan)
    assert by_sort.parts.round(2).to_numpy().tolist() == [[200, 110], [279, 0]]
    assert by_sort.sites(by_sort.parts.index[1], "pine") == ["B"]
    assert monthly.trucks(plan).parts.to_numpy().sum() == approx(plan.number("truck_hours"), abs=0.2)


def test_stock_and_the_cards_of_a_storage_and_a_haul():
    given = {"sites": [site("A", 3000, windows="01.01-15.01")], "storages": [point(1000, storage_id="Y", cost_m3=2)]}
    stored = solve({"end": "2027-02-28"}, orders=[order(start="2027-02-01")], **given)
    assert monthly.stock(stored).parts["Y"].tolist() == [100, 0]
    card = place_cards.storage_card(stored, "Y")
    assert dict(card.rows)["Storage cost"] == "200" and [own.rows for own in card.listings] == [
        [("pine", "M", "100")],
        [("A", "100")],
    ]
    card = place_cards.haul_card(stored, stored["plan_hauls"].query("origin == 'A'").index)
    assert (
        card.title == "A → Y" and dict(card.rows)["Haul cost"] == "200" and card.listings[0].rows == [("pine", "100")]
    )


def test_a_chart_gathers_its_smallest_parts():
    woods = {f"w{n}": 10 + n for n in range(9)}
    plan = solve(sites=[site("A", 1000, woods)], orders=[order(assortment=name) for name in woods])
    parts = monthly.by_assortment(plan).parts
    assert list(parts)[::6] == ["w8", "3 others"] and parts["3 others"].sum() == approx(10 + 11 + 12)
    assert not len(monthly.stock(plan).parts.columns)


def test_sites_that_would_be_a_heap_of_dots_are_one_ring():
    sites = [site(name, x, method="selective") for name, x in (("A", 18_000), ("B", 18_150), ("C", 18_300))]
    far, near = (maps.plan_map(solve(sites=sites, mills=[point(x, mill_id="M")])) for x in (0, 17_000))
    assert ">3</text>" in far and "A ring is a block" in far
    assert "A ring" not in near and near.count("<path") == 3


def test_work_orders_follow_the_table_of_crews(tmp_path):
    sites = [site(name, x, 310) for name, x in (("A", 1000), ("B", 3000))]
    plan = solve({"schedule": "yes"}, sites=sites, crews=[crew("Own"), crew("Hired")])
    hp.write_work_orders(plan, tmp_path / "orders.html")
    assert re.findall(r"Work order: (\w+)", (tmp_path / "orders.html").read_text("utf-8")) == ["Own", "Hired"]


def test_a_site_under_way_is_listed_with_what_is_left_of_it(tmp_path):
    """10 m³ a day: 100 of A's 310 are cut by the 11th, and lie at the roadside until their order opens."""
    settings = {"schedule": "yes", "wait_days": 30}
    given = {"sites": [site("A", 1000, 310)], "crews": [crew()], "orders": [order(start="2027-01-20")]}
    rest = solve({**settings, "freeze": "2027-01-11"}, solve(settings, **given), **given)
    hp.write_work_orders(rest, tmp_path / "orders.html")
    orders, report = as_read((tmp_path / "orders.html").read_text("utf-8")), as_read(report_body(rest, "Plan"))
    assert "1 A 11.01.2027 – 31.01.2027 clear-cut 1.0 210 0 Total 1.0 210 0" in orders
    assert re.search(r"Cut so far, m³: 100\. .*pine 210 M \(310\) Its buyers also get", orders)
    assert "A clear-cut 11.01.2027 31.01.2027 C1 210 15 190" in report


def test_a_work_order_gives_each_site_the_area_that_its_card_does(tmp_path):
    sites = [{**site(name, 0), "shape": shapely.box(x, 10, x + 100, 114)} for name, x in (("A", 1000), ("B", 3000))]
    hp.write_work_orders(solve({"schedule": "yes"}, sites=sites, crews=[crew()]), tmp_path / "orders.html")
    assert re.findall(r"(?:clear-cut|Total) (\S+)", as_read((tmp_path / "orders.html").read_text("utf-8")))[:3] == [
        "1.0",
        "1.0",
        "2.0",
    ]


def test_a_limit_is_worth_the_same_on_every_page():
    page = as_read(report_body(solve(sites=[site("A", 1250)], orders=[order(60)]), "Plan"))
    assert "48.75/m³" in page and "m³ 48.75" in page


def test_the_first_page_gives_the_proof_without_a_word_on_the_search(plan):
    summary = summary_table({**plan.summary, "status": "time_limit"})
    first, _, rest = as_read(report_body(hp.Plan({**plan.tables, "plan_summary": summary}), "Plan")).partition(" Map ")
    assert "Proven" in first and "time limit" not in first and "The time limit ended the search" in rest


def test_the_best_order_is_told_by_its_days_if_it_has_no_name():
    plan = solve(orders=[order(60, start="2027-01-10", end="2027-01-20")])
    assert "(best: order 1, M, 10.01.2027 – 20.01.2027)" in as_read(report_body(plan, "Plan"))


def test_a_column_has_the_same_decimals_throughout():
    rows = table("plan_fleet", [{"sites": 4, "move_km": 104}, {"sites": 120, "move_km": 7.25}])
    assert as_read(listed("plan_fleet", rows, ["sites", "move_km"])).endswith("4 104.0 120 7.2")


def test_the_roads_to_build_account_for_all_of_their_cost():
    """2 km at 100, and 300 for the corridor itself."""
    roads = [line((0, 0), (20_000, 0)), line((5000, 0), (5000, 2000), built_by="K", cost_km=100)]
    plan = solve(sites=[corridor("K", 5000, cost_fixed=300), site("A", 5100, y=1900)], roads=roads)
    page = as_read(report_body(plan, "Plan"))
    assert "Road building 500" in page and re.search(r"Roads to build .* 2 200 Their corridors cost 300 more", page)


def test_a_storage_that_is_not_used_has_no_chart():
    page = report_body(solve(storages=[point(500, storage_id="Y")]), "Plan")
    assert "<h2>Stock in storage</h2><table" in page


def test_the_first_page_lists_no_shortfall_of_nothing_and_tells_of_free_cutting():
    free, paid = (as_read(report_body(solve({"cost_m3": cost}, orders=[order(100.3)]), "Plan")) for cost in (0, 9))
    assert "Every order is filled." in paid
    assert "counted as free" in free and "counted as free" not in paid
