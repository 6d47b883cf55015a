"""Sheets as companies lay them out, read as a case's tables."""

import pytest
from books import sheet, write_book
from cases import case, order, plain_folder, point, said, site

import harvest_planner as hp
from harvest_planner.core.text import iso

TWO_ORDERS = [order(assortment="Sawlog"), order(assortment="Pulp")]
TWO_ASSORTMENTS = [site("A", 1000, {"Sawlog": 1, "Pulp": 1})]
STAND = [site("A", 1000, {}, standing_m3=1000, species="pine"), site("B", 2000, {}, standing_m3=100, species="oak")]


def bands(read):
    return [(band.assortment, round(band.min_km), band.max_km, band.rate_m3) for band in read.tariffs]


@pytest.mark.parametrize(
    ("near", "far"),
    [("0-10", "over 10"), ("up to 10 km", "10+"), ("до 10", "свыше 10"), ("от 0 до 10", "10 km and over")],
)
def test_bands_of_distance_in_one_column(near, far):
    tariffs = sheet(f"Our rates\nDistance|rate_m3\n{near}|4\n{far}|7")
    assert bands(case(tariffs=tariffs)) == [(None, 0, 10, 4), (None, 10, float("inf"), 7)]


def test_bands_in_miles_are_converted():
    (band,) = case(tariffs=sheet("Haul (miles)|rate_m3\n0-10|4")).tariffs
    assert band.max_km == pytest.approx(16.09344)


def test_a_column_of_ranges_beside_the_real_distances_is_not_read():
    tariffs = sheet("Zone|max_km|rate_m3\n1-2|30|4")
    assert bands(case(tariffs=tariffs)) == [(None, 0, 30, 4)]


def test_assortments_across_the_tariffs_are_those_that_are_ordered():
    tariffs = sheet("km|sawlog, €/m3|Pulp, €/m3\n0-10|4|5\n10-20|6|")
    read = case(sites=TWO_ASSORTMENTS, orders=TWO_ORDERS, tariffs=tariffs)
    assert sorted(bands(read)) == [("Pulp", 0, 10, 5), ("Sawlog", 0, 10, 4), ("Sawlog", 10, 20, 6)]


def test_bands_across_the_tariffs():
    tariffs = sheet("Assortment|0-10|over 10\npine|4|7", mapping={"rate_m3": "Rate"})
    assert bands(case(tariffs=tariffs)) == [("pine", 0, 10, 4), ("pine", 10, float("inf"), 7)]


def test_assortments_across_the_yields_leave_other_figures_alone():
    read = case(sites=[site("A", 1000, {})], orders=TWO_ORDERS, yields=sheet("Stand|Age|Sawlog|Pulp\nA|80|300|120"))
    assert read.sites[0].yields == {"Sawlog": 300, "Pulp": 120}


@pytest.mark.parametrize(
    "recovery",
    [
        "Recovery, %\nSpecies|Sawlog|Pulp|Harvest loss|Total\npine|60|25|15|100\nOther||80|20|100",
        "Species|Sawlog|Pulp\npine|60%|25%\nOther|-|80%",
        "Species|Sawlog, %|Pulp %\npine|0.6|0.25\nOther||0.8",
        "Product|pine|Other\nSawlog|60|\nPulp|25|80",
    ],
)
def test_recovery_with_assortments_or_species_across_the_top(recovery):
    pine, oak = case(sites=STAND, orders=TWO_ORDERS, bucking=sheet(recovery)).sites
    assert (pine.yields, oak.yields) == (pytest.approx({"Sawlog": 600, "Pulp": 250}), pytest.approx({"Pulp": 80}))


def test_a_bad_cell_across_the_top_is_named_by_its_line():
    recovery = sheet("Species|Sawlog|Pulp\npine|60|25\nOther|lots|80")
    assert "(line 3)" in said(sites=STAND, orders=TWO_ORDERS, bucking=recovery)


@pytest.mark.parametrize(
    "orders",
    [
        "Mill|Product|Price|Deliveries|\n|||Jan|Feb\nM|pine|50|300|200",
        "Mill|Product|Price|Jan|Feb\n||yen/m3|1000 m3|1000 m3\nM|pine|50|0.3|0.2",
    ],
)
def test_a_header_of_two_lines(orders):
    read = case({"end": "2027-02-28"}, orders=sheet(orders))
    assert [(iso(own.start), own.volume, own.price) for own in read.orders] == [
        ("2027-01-01", 300, 50),
        ("2027-02-01", 200, 50),
    ]


def test_a_first_row_that_only_looks_like_units_is_data():
    read = case(sites=[site("M", 1000), site("B", 2000)], pins=sheet("site_id\nM\nB"))
    assert [own.mandatory for own in read.sites] == [True, True]


def test_chosen_headers_are_found_under_a_title():
    mapping = {"mill_id": "Ostaja", "assortment": "Laji", "volume": "Määrä", "price": "Hinta"}
    (read,) = case(orders=sheet("Myynti\nOstaja|Laji|Määrä|Hinta\nM|pine|7|5", mapping=mapping)).orders
    assert (read.volume, read.price) == (7, 5)


def test_a_title_that_names_a_field_is_no_header():
    sites = [site("A", 1000, lease="North")]
    (limit,) = case(sites=sites, limits=sheet("Allowable cut\nLease|Allowable cut, m3\nNorth|70")).limits
    assert limit.label == "North"


def test_two_shifts_double_a_crews_day():
    mapping = {"rate_m3h": "m3 per shift", "hours_day": "Shift hours"}
    crews = sheet("Crew|Shifts|m3 per shift|Shift hours|Weekdays\nC|2|56|8|Mo-Fr\nD|1|40|8|Mo-Fr", mapping=mapping)
    assert [(crew.rate_m3h, crew.hours_day) for crew in case(crews=crews).crews] == [(7, 16), (5, 8)]


def test_of_two_columns_of_volume_the_one_that_needs_no_factor_is_read():
    (read,) = case(orders=sheet("Mill|Product|Volume (MBF)|Volume (ft3)|Price\nM|pine|7|1000|5")).orders
    assert read.volume == pytest.approx(28.3168, abs=1e-3)


def test_a_column_that_is_left_out_is_not_read_whatever_its_name():
    orders = sheet("Mill|Product|Volume|Price|Priority\nM|pine|7|5|high", left_out=("Priority",))
    assert case(orders=orders).orders[0].priority == 0
    assert "These columns are left out: Priority" in said(orders=orders)


def test_months_take_the_year_of_the_files_name_only_for_want_of_any_other():
    def first_day(settings):
        orders = sheet("Mill|Product|Price|Jan\nM|pine|5|7", label="Orders_2029.xlsx")
        return iso(case(settings, orders=orders).orders[0].start)

    assert (first_day({"start": "", "end": ""}), first_day({})) == ("2029-01-01", "2027-01-01")


def test_a_folder_of_such_books_is_read_from_its_files(tmp_path):
    folder = plain_folder(tmp_path / "case")
    (folder / "tariffs.csv").unlink()
    write_book(folder / "tariffs.xlsx", Sheet1="Rates 2027\nDistance, km|rate_m3\n0-5|3\nover 5|8")
    assert bands(hp.read_case(folder)) == [(None, 0, 5, 3), (None, 5, float("inf"), 8)]


def periods(orders, **settings):
    read = case({"start": "", "end": "", **settings}, orders=sheet(orders))
    return [(iso(own.start), iso(own.end), own.volume) for own in read.orders]


@pytest.mark.parametrize("quarters", ["Q1|Q4", "1st quarter|4th quarter", "I кв.|IV квартал", "2027 Q1|Q4 2027"])
def test_quarters_across_the_top_with_the_years_total(quarters):
    assert periods(f"Plan 2027\nMill|Product|Price|{quarters}|Year\nM|pine|5|700|200|900") == [
        ("2027-01-01", "2027-03-31", 700),
        ("2027-10-01", "2027-12-31", 200),
    ]


def test_quarters_beside_months_are_only_their_subtotals():
    assert [own[2] for own in periods("Plan 2027\nMill|Product|Price|Jan|Feb|Q1|Apr|Q2\nM|pine|5|7|2|9|4|4")] == [
        7,
        2,
        4,
    ]


def test_a_half_year_in_the_months_column():
    assert periods("Mill|Product|Price|Volume|Month\nM|pine|5|7|H2 2028") == [("2028-07-01", "2028-12-31", 7)]


def test_orders_with_no_dates_take_the_titles_year_unless_the_plan_has_dates():
    orders = "Plan 2028\nMill|Product|Price|Volume\nM|pine|5|7"
    assert periods(orders) == [("2028-01-01", "2028-12-31", 7)]
    assert periods(orders, start="2027-02-01", end="2027-03-01") == [("2027-02-01", "2027-03-01", 7)]


def test_footnotes_are_skipped_but_an_unfinished_row_is_not():
    orders = "Mill|Product|Price|Volume\nM|pine|5|7\nTotal|||7\nPrices may change with fuel\n* net"
    assert "under the table was skipped: Prices may change with fuel, * net" in said(orders=sheet(orders))
    assert "Error" in said(orders=sheet("Mill|Product|Price|Volume\nM|pine|5|7\nBig River Sawmill"))


@pytest.mark.parametrize(
    ("rows", "is_confirmed", "caps"),
    [
        ("North|70\nSouth|20\nTotal|90", True, [(70, 1), (20, 1), (90, 3)]),
        ("North|70\nSouth|20\nTotal|90", False, [(70, 1), (20, 1)]),
        ("North|70\nTotal|70\nSouth|20\nTotal|20", True, [(70, 1), (20, 1)]),
    ],
)
def test_the_total_of_a_confirmed_allowable_cut_holds_for_all_sites(rows, is_confirmed, caps):
    sites = [site(name, x, lease=name) for name, x in (("North", 1000), ("South", 2000), ("Park", 3000))]
    read = case(sites=sites, limits=sheet(f"Lease|max_volume\n{rows}", is_confirmed=is_confirmed))
    assert [(limit.most, len(limit.sites)) for limit in read.limits] == caps


def test_a_titles_units_count_for_the_columns_that_name_none():
    units = sheet("unit|m3\nton|0.8")
    orders = sheet("All volumes in tons\nMill|Product|Volume|Price, $/m3\nM|pine|100|40", takes_title_units=True)
    tariffs = sheet(
        "$ per ton, distance in miles\nHaul|Rate\n0-10|4", mapping={"rate_m3": "Rate"}, takes_title_units=True
    )
    read = case(orders=orders, tariffs=tariffs, units=units)
    assert (read.orders[0].volume, read.orders[0].price) == pytest.approx((80, 40))
    assert (read.tariffs[0].max_km, read.tariffs[0].rate_m3) == pytest.approx((16.09344, 5))


def test_a_row_may_stand_for_several_trucks_whose_hours_are_given_once():
    trucks = sheet("Truck|Payload|how_many\nArtic|28|2\nRigid|20|", constants={"hours_day": "9", "weekdays": "Mo-Fr"})
    assert [(own.id, own.payload, own.hours_day, own.days_week) for own in case(trucks=trucks).trucks] == [
        ("Artic 1", 28, 9, 5),
        ("Artic 2", 28, 9, 5),
        ("Rigid", 20, 9, 5),
    ]
    assert "field how_many: “few” is not a number" in said(trucks=sheet("Truck|Payload|how_many\nArtic|28|few"))


def test_rates_by_groups_of_assortments():
    def tariffs(header):
        chosen = {"Sawlog": "Big (€/m3)", "Pulp": "Small (€/m3)", "Chip": "Small (€/m3)"}
        return sheet(f"km|Big (€/m3)|{header} (€/m3)\n0-10|4|5", rate_columns=chosen)

    given = {"sites": TWO_ASSORTMENTS, "orders": TWO_ORDERS}
    assert sorted(bands(case(tariffs=tariffs("Small"), **given))) == [
        ("Chip", 0, 10, 5),
        ("Pulp", 0, 10, 5),
        ("Sawlog", 0, 10, 4),
    ]
    assert "The field chosen for Pulp, Chip is gone" in said(tariffs=tariffs("Thin"), **given)


def test_a_row_for_all_species_is_a_total_and_what_only_it_covers_is_named():
    limits = sheet("Species|max_volume\npine|70\nAll species|90", is_confirmed=True)
    assert [(limit.most, len(limit.sites)) for limit in case(sites=STAND, limits=limits).limits] == [(70, 1), (90, 2)]
    assert "No row names oak, so only the total" in said(sites=STAND, limits=limits)


def test_a_stock_per_hectare_with_a_leading_species():
    assert case(sites=[site("A", 1000, {}, stock_ha=250, species="pine")]).sites[0].yields == {"pine": 250}


def test_a_mill_is_found_without_its_legal_form_unless_two_fit():
    orders = [order(mill_id="ООО «Лесной ДОК»"), order(mill_id="Oak Sawmill Ltd.")]
    mills = [point(0, mill_id="Oak Sawmill"), point(50, mill_id="Лесной ДОК")]
    assert [own.mill for own in case(orders=orders, mills=mills).orders] == [1, 0]
    assert "There is no “Oak Sawmill Ltd.”" in said(orders=orders, mills=[*mills, point(9, mill_id="Oak Sawmill Inc")])


@pytest.mark.parametrize(
    ("header", "groups", "species"),
    [("Хозяйство", ("Хвойное", "Мягколиственное"), ("Е", "Сосна", "Б", "Ф")),
     ("Group", ("Conifers", "Broadleaves"), ("Scots pine", "Douglas fir", "Oak", "Teak"))],
)  # fmt: skip
def test_an_allowable_cut_by_groups_of_species(header, groups, species):
    sites = [site(str(at), 1000 * at, species=name) for at, name in enumerate(species, 1)]
    limits = sheet(f"{header}|max_volume\n{groups[0]}|70\n{groups[1]}|20")
    assert [limit.sites for limit in case(sites=sites, limits=limits).limits] == [(0, 1), (2,)]
    assert f"are “{groups[0]}”: {species[-1].lower()}" in said(sites=sites, limits=limits)
