"""Sheets as they come, with every proposal accepted: what the plan then gets."""

from pathlib import Path

import pytest
from books import sheet
from cases import case, order, said, site, tables
from pytest import approx

from harvest_planner import read_case
from harvest_planner.core.case.books.columns import OF_THE_SITES
from harvest_planner.core.case.books.recognition import BookSheet, likeliest_table, proposed, viewed
from harvest_planner.core.case.schema import TABLES
from harvest_planner.core.case.writing.pack import pack_case
from harvest_planner.core.text import figure, iso

YEAR = {"start": "2027-01-01", "end": "2027-12-31"}
KNOWN = {"assortment": ["pine"], OF_THE_SITES: ["lease", "North"]}
TONNE = [{"unit": "t", "m3": 1.25}]


def view_of(table, text, name="Sheet1"):
    raw = sheet(text)
    assert likeliest_table(BookSheet(Path("Book1.xlsx"), name, raw), KNOWN, {})[0] is TABLES[table]
    return proposed(TABLES[table], raw, KNOWN, {})


def accepted(table, text, name="Sheet1", **others):
    view = view_of(table, text, name)
    assert not view.lacking and not view.errors()
    return case(YEAR, **{table: view.confirmed().given_to(sheet(text))}, **others)


def days(own):
    return iso(own.start), iso(own.end)


def test_a_column_of_tonnes_is_never_a_name_and_of_two_the_user_chooses():
    view = view_of(
        "orders", "Customer|Log grade|Contract (t)|Max take (t)|Price (NZ$/t)\nM|pine|3000|3500|190", "Sales"
    )
    assert view.unread == ["Contract (t)", "Max take (t)"]
    assert [specs[0].name for specs in view.lacking] == ["volume"]


def test_a_town_is_no_last_day():
    text = "Purchaser|Deliver to|Product|Annual volume|Price|Expiry\nM|Riverside|pine|70|9|2027-06-30"
    (own,) = accepted("orders", text).orders
    assert (own.volume, days(own)) == (70, ("2027-01-01", "2027-06-30"))


@pytest.mark.parametrize(
    ("headers", "cells", "first", "last"),
    [
        ("Period", "Q2-Q3 2027", "04-01", "09-30"),
        ("Delivery window", "March - October", "03-01", "10-31"),
        ("Delivery period", "All year", "01-01", "12-31"),
        ("From|To", "Feb|Jun", "02-01", "06-30"),
        ("First month|Last month", "Feb 2027|June 2027", "02-01", "06-30"),
    ],
)
def test_an_orders_months_in_words(headers, cells, first, last):
    (own,) = accepted("orders", f"Mill|Product|Volume|Price|{headers}\nM|pine|70|9|{cells}").orders
    assert days(own) == (f"2027-{first}", f"2027-{last}")


def test_months_that_no_field_takes_are_not_passed_over():
    view = view_of("orders", "Mill|Product|Volume|Price|Aika\nM|pine|70|9|Q1")
    assert [error.field for error in view.errors()] == ["Aika"]


def test_a_quarter_counts_unless_its_months_are_there():
    orders = accepted("orders", "Mill|Product|Price|Jan|Feb|Mar|Q1|Q2|Jul-Dec\nM|pine|9|1|2|3|6|7|8").orders
    assert [own.volume for own in orders] == [1, 2, 3, 7, 8] and days(orders[-1]) == ("2027-07-01", "2027-12-31")


@pytest.mark.parametrize(("header", "volume"), [("Monthly volume m3", 2 * 400), ("m³ per week", 400 * 61 / 7)])
def test_an_order_by_the_week_or_month_is_steady(header, volume):
    (own,) = accepted("orders", f"Mill|Product|{header}|Price|Period\nM|pine|400|9|Mar-Apr").orders
    assert own.volume == approx(volume)
    assert [month.most for month in own.months] == approx([volume * 31 / 61, volume * 30 / 61])


def test_it_stays_so_in_a_case_that_is_saved_as_one_file(tmp_path):
    pack_case(tables(orders=sheet("Mill|Product|Volume per month|Price\nM|pine|400|9")), YEAR, tmp_path / "case.gpkg")
    (own,) = read_case(tmp_path / "case.gpkg").orders
    assert (own.volume, len(own.months)) == (4800, 12)


@pytest.mark.parametrize(
    ("headers", "cells", "a_year"),
    [
        ("Annual capacity (m³)|Hours a day|Work pattern", "30000|9|Mon-Fri", 30_000),
        ("Weekly output (t)|Hours a day|Days/week", "560|9|5", 700 * 365 / 7),
        ("m³/day|Hours|Work days/yr", "110|9|200", 22_000),
        ("m³/day|Hours|Days per month|Holiday days per year", "100|9|20|25", 24_000),
        ("m³/h|Working hours|Working week", "10|07:00-15:30|5 days", 425 * 365 / 7),
        ("m³/h|Shift length|Days", "10|8 h|6-day week", 480 * 365 / 7),
    ],
)
def test_a_crews_output_by_any_measure_of_time(headers, cells, a_year):
    (crew,) = accepted("crews", f"Crew|{headers}\nNorth|{cells}", "Crews", units=TONNE).crews
    assert crew.output * 365 == approx(a_year)


def test_a_price_whose_header_has_ten_letters_is_no_output_that_a_shapefile_cut_short():
    (crew,) = accepted("crews", "Crew|Rate $/m³|m³ per hour|Hours|Days/wk\nJo|25|8|10|5").crews
    assert (crew.rate_m3h, crew.cost_m3) == (8, 25)


def test_a_crews_rate_of_pay_and_its_month_off():
    text = "Contractor|Production t/day|Rate $/t|Hours|Days/wk|Holiday\nJo|80|25|10|5|July"
    (crew,) = accepted("crews", text, units=TONNE).crews
    assert (crew.rate_m3h, crew.cost_m3) == (10, 20)
    assert [tuple(map(iso, span)) for span in crew.away if iso(span[0]) > "2027"][0] == ("2027-07-01", "2027-07-31")


@pytest.mark.parametrize("header", ["No. of units", "Number of trucks", "Trucks", "Units"])
def test_the_count_of_trucks(header):
    text = f"Type|{header}|Payload|Tare (t)|Loads/day|Hours a day|Days/week\nArtic|2|30|15|3|10|5"
    assert [(truck.id, truck.payload) for truck in accepted("trucks", text).trucks] == [
        ("Artic 1", 30),
        ("Artic 2", 30),
    ]


def test_pieces_count_the_trucks_and_are_no_load():
    text = "Марка|Количество, шт.|Нагрузка на рейс, м³|Часов в смену|Дней в неделю\nУрал|2|30|10|5"
    assert [truck.payload for truck in accepted("trucks", text).trucks] == [30, 30]


@pytest.mark.parametrize(
    ("text", "bands"),
    [
        ("Lead distance (km)|$/m3\n0-15|4\n16-30|6\n\nExcl. GST", [(15, 4, 0), (30, 6, 0)]),
        ("From (km)|To (km)|R/tonne\n0|20|5\n20|and over|10", [(20, 4, 0), (float("inf"), 8, 0)]),
        ("Km to|Fixed €/m³|Variable €/m³/km|Loading €/m³\n90|3|0.1|1", [(90, 3, 0.1)]),
        ("Miles|Rate per t-mile|Minimum miles\n0-10|2|40", [(16.09344, 0, 2 / 1.25 / 1.609344)]),
    ],
)
def test_tariffs(text, bands):
    tariffs = accepted("tariffs", text, "Cartage", units=TONNE).tariffs
    assert [(own.max_km, own.rate_m3, own.rate_m3km) for own in tariffs] == [approx(band) for band in bands]


def test_the_one_band_that_cannot_be_read_is_blamed():
    view = view_of("tariffs", "Distance|$/m3\n0-15|4\n16-30|6\nfar off|9", "Cartage")
    assert {error.fid for error in view.errors()} == {4} and "far off" in view.errors()[0].message


def test_rates_with_their_distances_left_out_are_refused():
    view = view_of("tariffs", "Distance|$/m3\n15|4\n30|6", "Cartage")
    assert not view.errors()
    left_out = viewed(view.table, sheet("Distance|$/m3\n15|4\n30|6"), view.answers.with_column("Distance", ""), KNOWN)
    assert "no distances to tell them apart" in left_out.errors()[0].message


@pytest.mark.parametrize("under", ["\nPrices ex VAT\nTonnes in a m³|0.95", "Total||70\nSigned: Jo"])
def test_notes_under_the_orders_are_skipped(under):
    read = accepted("orders", f"Mill|Product|Volume|Price\nM|pine|70|9\n{under}")
    assert len(read.orders) == 1 and any("under the table was skipped" in own.message for own in read.problems)


def test_an_unfinished_last_row_is_no_note():
    assert view_of("orders", "Mill|Product|Volume|Price\nM|pine|70|9\nN|oak").errors()


def test_a_column_with_no_name_can_be_left_out_or_be_the_species():
    assert len(accepted("orders", "Mill|Product|Volume|Price|\nM|pine|70|9|ring Jo").orders) == 1
    stand = [site("A", 1000, {}, standing_m3=1000, species="oak")]
    text = "|Log (%)|pine (%)|Unmerchantable (%)|Check\noak|60|30|10|100"
    assert accepted("bucking", text, "Log mix", sites=stand).sites[0].yields == {"Log": 600, "pine": 300}


@pytest.mark.parametrize(
    ("text", "limit", "sites"),
    [
        ("Item|Value|Unit\nAnnual allowable cut|800|t", 1000, (0, 1)),
        ("Forest|Year|AAC (m³/yr)|Remaining\nGlen|2027|900|850", 900, (0, 1)),
        ("District|AAC (m³/yr)\nNorth|900", 900, (0,)),
    ],
)
def test_a_limits_label_picks_sites_only_if_some_have_it(text, limit, sites):
    stands = [site("A", 1000, lease="North"), site("B", 2000, lease="South")]
    (own,) = accepted("limits", text, "Allowable cut", sites=stands, units=TONNE).limits
    assert (own.most, own.sites) == (limit, sites)


@pytest.mark.parametrize("column", ["Tonnes per m³\npine|0.8", "m³/t\npine|1.25", "Density (kg/m3)\npine|800"])
def test_a_sheet_of_conversions_either_way_round(column):
    (own,) = accepted("units", f"Product|{column}", "Conversions", orders=[order(80, 50, unit="t")]).orders
    assert (own.volume, own.price) == (100, 40)


PINE_AND_ASPEN = {"assortment": ["Spruce log", "Studwood", "Aspen"]}


def rates_of(headers):
    raw = sheet(f"Distance (km)|{headers}\n0-90|10|20")
    view = proposed(TABLES["tariffs"], raw, PINE_AND_ASPEN, {})
    assert not view.lacking and not view.errors()
    orders = [order(assortment=name) for name in PINE_AND_ASPEN["assortment"]]
    read = case(orders=orders, tariffs=view.confirmed().given_to(raw), units=TONNE)
    return {own.assortment: own.rate_m3 for own in read.tariffs}


@pytest.mark.parametrize(
    ("headers", "conifer", "aspen"),
    [
        ("Conifer ($/m³)|Aspen ($/m³)", 10, 20),
        ("Conifer $/t|Aspen $/t", 8, 16),
        ("Conifer $/m3|Aspen $/t", 10, 16),
        ("Conifer per tonne|Aspen, per m3", 8, 20),
        ("$/t conifer|$/t aspen", 8, 16),
    ],
)
def test_each_column_of_rates_keeps_its_unit_and_one_named_as_an_assortment_is_for_no_other(headers, conifer, aspen):
    assert rates_of(headers) == {"Spruce log": conifer, "Studwood": conifer, "Aspen": aspen}


def test_an_assortment_that_fits_no_column_of_rates_is_left_to_the_user():
    view = proposed(TABLES["tariffs"], sheet("km|Logs $/t|Small $/t|Chips $/t\n0-9|1|2|3"), PINE_AND_ASPEN, {})
    assert view.answers.rate_columns == {"Spruce log": "Logs $/t"}


def test_what_is_cut_so_far_is_no_allowable_cut_and_as_read_has_each_cap():
    text = "District|5-yr allocation (m³)|Cut to date (m³)|AAC 2027 (m³)\nNorth|9000|5120|1800\nTotal|9000|5120|1900"
    read = accepted("limits", text, "AAC", sites=[site("A", 1000, lease="North")])
    assert [own.most for own in read.limits] == [1800, 1900]
    (reading,) = (own for own in read.readings if own.table == "limits")
    assert reading.totals[1:] == [("North, m³", figure(1800)), ("all sites, m³", figure(1900))]


def test_a_header_of_two_lines_may_be_merged_downwards_and_gives_its_unit_to_the_lower():
    text = """Customer|Sort|Price per t|Contract volume (t)||Price, €/t|
        Customer|Sort|Price per t|Q1|Q2|Q3|Q4
        M|pine|50|80|nil|51|52"""
    (own,) = accepted("orders", text, "Sales", units=TONNE).orders
    assert (own.volume, own.price, days(own)) == (100, 40, ("2027-01-01", "2027-03-31"))


def test_a_list_of_mills_with_no_places_does_not_replace_their_layer():
    mills = BookSheet(Path("Book1.xlsx"), "Mills", sheet("Mill|Phone\nM|555"))
    assert likeliest_table(mills, KNOWN, {})[0] is None


def test_a_crew_works_only_within_its_contract_and_by_its_methods(tmp_path):
    text = "Crew|m³/day|Hours|Days|Operations|Start|Finish\nJo|80|8|Mo-Fr|CF, thinning|2027-01-04|2027-12-17"
    raw = view_of("crews", text).confirmed().given_to(sheet(text))
    pack_case(tables(crews=raw), YEAR, tmp_path / "case.gpkg")
    for (crew,) in (case(YEAR, crews=raw).crews, read_case(tmp_path / "case.gpkg").crews):
        away = [tuple(map(iso, span)) for span in crew.away]
        assert away == [("2027-01-01", "2027-01-03"), ("2027-12-18", "2027-12-31")]
        assert set(crew.methods) == {"clear", "thinning"}


def test_a_new_row_that_writes_its_mill_out_does_not_break_those_that_leave_it_blank():
    read = accepted("orders", "Mill|Product|Volume|Price\nM|pine|7|9\n|oak|8|9\nM|elm|9|9\nM|ash|9|9")
    assert len(read.orders) == 4
    assert [own.severity.value for own in read.problems if "take the value above" in own.message] == ["warning"]


def test_the_answers_of_format_4_still_fit_their_sheets():
    rates = sheet("km|Logs $/m3|Pulp $/m3\n0-90|4|6", "", {"rate_m3": "Rate"}, True, rate_columns={"pine": "Pulp $/m3"})
    text = "Mill|Product|Jan|Q2|Price (€/m3)|\n||||Net|Gross\nM|pine|7|8|9|11"
    orders = sheet(text, "", {"price": "Net"}, True, left_out=("Gross", "Q2"))
    read = case(tariffs=rates, orders=orders)
    assert ([(own.volume, own.price) for own in read.orders], read.tariffs[0].rate_m3) == ([(7, 9)], 6)


def test_a_group_has_its_column_beside_those_of_single_assortments():
    known = {"assortment": ["Large sawlog", "Pulp", "Posts"]}
    view = proposed(TABLES["tariffs"], sheet("km|Sawlog $/m3|Pulp $/t|Posts $/m3\n0-9|1|2|3"), known, {})
    assert view.answers.rate_columns == {"Large sawlog": "Sawlog $/m3", "Pulp": "Pulp $/t", "Posts": "Posts $/m3"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Mill|Product|Price|Tonnes|\n|||Jan|Feb\nM|pine|50|80|40", [(100, 40), (50, 40)]),
        ("Mill|Product|Q1||Q2|\n||t|€/t|t|€/t\nM|pine|80|50|40|75", [(100, 40), (50, 60)]),
        ("Mill|Product|Volume, m3||Price, €/m3|\n||H1|H2|H1|H2\nM|pine|7|8|50|60", [(7, 50), (8, 60)]),
    ],
)
def test_each_period_has_its_unit_and_may_have_its_price(text, expected):
    assert [(own.volume, own.price) for own in accepted("orders", text, "Sales", units=TONNE).orders] == expected


@pytest.mark.parametrize("text", ["Distance|$/m3\n0-10 miles|5\n10 <|7", "Product|0-10 mi|over 10 mi\npine|5|7"])
def test_bands_may_name_their_miles(text):
    near, far = accepted("tariffs", text, "Haulage").tariffs
    assert (near.max_km, far.min_km, far.rate_m3) == (approx(16.09344), approx(16.09344), 7)


BY_METHOD = [site("A", 1000, {}, standing_m3=100, species="pine", method=way) for way in ("clear", "thinning")]
BY_METHOD[1] |= site("B", 2000, {})


def test_recovery_may_differ_by_felling_method():
    text = "Species|Felling type|Log %|pine %\nPine|Clearfell|60|30\nPine|Thinning|20|70"
    read = accepted("bucking", text, "Recovery", sites=BY_METHOD)
    assert [own.yields for own in read.sites] == [{"Log": 60, "pine": 30}, {"Log": 20, "pine": 70}]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Final felling m3|Thinning m3|Total m3\n60|30|90", [(60, (0,)), (30, (1,))]),
        ("|Pine|Spruce|Total\nAnnual cut, t|80|40|120", [(100, (0, 1)), (50, ())]),
        ("Species|10-year limit m3|Per year m3\nPine|600|60", [(60, (0, 1))]),
    ],
)
def test_caps_across_the_top(text, expected):
    read = accepted("limits", text, "Allowable cut", sites=BY_METHOD, units=TONNE)
    assert [(own.most, own.sites) for own in read.limits] == expected


def test_each_years_cap_holds_in_its_year():
    limits = accepted("limits", "Year|Allowable cut (m3)\n2026|40\n2027|45", "AAC").limits
    assert [(own.most, len(own.during)) for own in limits] == [(40, 0), (45, 1)]


def test_a_shift_by_the_clock():
    assert accepted("trucks", "Truck|Payload|Shift|Days\nX|30|6am-4pm|M-F").trucks[0].hours_day == 10


@pytest.mark.parametrize(("ordered", "residues"), [("pine", {}), ("Residues", {"Residues": 10})])
def test_recovery_with_longer_names_of_species_and_a_row_of_waste(ordered, residues):
    text = "Assortment|Pine stands|Birch stands\npine|80|5\nResidues|10|85\nWaste|10|10"
    raw = view_of("bucking", text, "Assortment yield").confirmed().given_to(sheet(text))
    read = case(bucking=raw, sites=BY_METHOD[:1], orders=[order(assortment=ordered)])
    assert read.sites[0].yields == {"pine": 80, **residues}


def test_a_name_that_two_rows_hold_is_not_guessed():
    raw = sheet("species|assortment|share\nJack pine|pine|0.5\nRed pine|pine|0.6", is_confirmed=True)
    assert "has no row for “pine”" in said(bucking=raw, sites=BY_METHOD[:1])


def test_logs_are_the_group_of_sawlogs_and_each_gap_in_the_bands_is_told_once():
    names = ["Pine sawlogs", "Veneer log", "Pulpwood"]
    raw = sheet("km|Logs, €/m3|Pulpwood and firewood, €/m3\n0-20|4|5\n21-40|6|7")
    answers = proposed(TABLES["tariffs"], raw, {"assortment": names}, {}).confirmed()
    assert [header[:4] for header in answers.rate_columns.values()] == ["Logs", "Logs", "Pulp"]
    assert (
        said(tariffs=answers.given_to(raw), orders=[order(assortment=name) for name in names]).count("take this") == 1
    )


def test_a_share_of_a_stands_tonnes_weighs_just_that_share():
    stand = [site("A", 1000, {}, species="oak", **{"standing_m3 (t)": 1000})]
    bucking = [{"species": "oak", "assortment": name, "share": 0.3} for name in ("pine", "pulp")]
    read = case(sites=stand, bucking=bucking, units=[*TONNE, {"unit": "t", "m3": 1.0, "assortment": "pulp"}])
    assert (read.sites[0].yields, read.sites[0].standing) == (approx({"pine": 375, "pulp": 300}), 1250)


@pytest.mark.parametrize("column", ["Status|Active|Sold 2026|In the shop", "Active|yes|no|"])
def test_a_truck_that_is_sold_is_no_part_of_the_fleet(column):
    header, *cells = column.split("|")
    text = f"Truck|Payload|Hours|Days|{header}\n" + "\n".join(f"T{n}|30|9|5|{cell}" for n, cell in enumerate(cells))
    assert [truck.id for truck in accepted("trucks", text).trucks] == ["T0", "T2"]


def test_a_status_that_is_not_known_draws_a_warning():
    read = accepted(
        "trucks", "Truck|Payload|Hours|Days|Status\nT0|30|9|5|In service\nT1|30|9|5|VOR\nT2|30|9|5|Inactive"
    )
    assert [own.message.partition(": ")[2] for own in read.problems if own.field == "Status"] == ["T1 (VOR)."]
    assert len(read.trucks) == 2


def test_a_minimum_that_is_left_out_draws_a_warning():
    text = "PO #|Mill|Product|Min m3|Max m3|Price\nA-1|M|pine|40|70|9"
    answers = view_of("orders", text).answers.with_column("Max m3", "volume")
    read = case(orders=viewed(TABLES["orders"], sheet(text), answers, KNOWN).confirmed().given_to(sheet(text)))
    assert [own.field for own in read.problems if "may deliver less" in own.message] == ["Min m3"]
    assert read.orders[0].id == "A-1"


@pytest.mark.parametrize("price", ["R 1 420,50", "NZ$1420.50", "1 420,50 kr"])
def test_a_price_may_be_typed_with_its_currency(price):
    assert accepted("orders", f"Mill|Product|Volume|Price\nM|pine|70|{price}").orders[0].price == 1420.5
