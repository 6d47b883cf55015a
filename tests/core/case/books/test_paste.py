"""Rows that were copied from a spreadsheet."""

import openpyxl
import pytest

from harvest_planner.core.case.books.paste import Pasted, as_shown, for_the_grid, pasted
from harvest_planner.core.case.schema import TABLES
from harvest_planner.core.case.writing.starter import write_starter


def guesses(table, text, **known):
    return [column.field for column in pasted(TABLES[table], text, known).columns]


def test_a_header_is_matched_and_titles_and_totals_are_skipped():
    text = 'Orders\r\nЦена\tЗавод\tVolume, m3\tNote\r\n50\t"Big\tmill"\t7\tx\r\n\r\n60\tM\t3\r\n\tTotal\t10\r\n'
    found = pasted(TABLES["orders"], text)
    assert found.rows == [["50", "Big\tmill", "7", "x"], ["60", "M", "3", ""]]
    assert guesses("orders", text) == ["price", "mill_id", "volume", ""] and not found.is_in_doubt


@pytest.mark.parametrize("header", ["Volume, m3/month", "Volume (tonnes)\tPrice, €/m3", "Quantity, t\tPrice per cord"])
def test_a_column_in_another_unit_is_not_pasted_as_if_it_were_in_ours(header):
    _, volume = pasted(TABLES["orders"], f"mill\t{header}\nM\t7").columns
    assert volume.field == "" and "volume" not in volume.choices


@pytest.mark.parametrize(
    ("table", "header", "row", "fields"),
    [
        ("orders", "Customer|Product|Quantity, m3|Price|Delivery from|Delivery to", "M|oak|7|5|1.1.27|2.1.27",
         "mill_id|assortment|volume|price|start|end"),
        ("orders", "Ostaja|Laji|Määrä|Hinta", "m|Oak|7|5", "mill_id|assortment||"),
        ("orders", "Покупатель|Сортимент|Количество|Срок с|Срок по", "Z|elm|7|1.1.27|2.1.27",
         "mill_id|assortment|volume|start|end"),
        ("tariffs", "From km|To km|EUR/m3/km|EUR/m3", "0|10|0,1|4,50", "min_km|max_km|rate_m3km|rate_m3"),
        ("crews", "Crew|Output m3/h|Hours per day|Days per week", "P 1|12,5|10|5",
         "crew_id|rate_m3h|hours_day|weekdays"),
        ("trucks", "Truck|Load, m3|Hours a day|Days a week", "Volvo|32|12|6", "truck_id|payload|hours_day|weekdays"),
    ],
)  # fmt: skip
def test_other_headers_are_guessed_for_the_user_to_confirm(table, header, row, fields):
    text = f"{header}\n{row}".replace("|", "\t")
    assert guesses(table, text, mill_id=["M"], assortment=["oak"]) == fields.split("|")
    assert pasted(TABLES[table], text).is_in_doubt and pasted(TABLES[table], text).rows == [row.split("|")]


def as_pasted(table, text, **known):
    """As the grid gets it, if the user agrees with every guess."""
    found = pasted(TABLES[table], text.replace("|", "\t"), known)
    fields = [column.field for column in found.columns]
    return [
        {name: cell for name, cell in zip(fields, row) if name} for row in for_the_grid(TABLES[table], found, fields)
    ]


def test_a_unit_that_converts_exactly_is_converted():
    rows = as_pasted("orders", "Mill|Qty (1000 m3)|Price, cents\nM|1,75|160,9\nM|some|5000")
    assert [(row["volume"], row["price"]) for row in rows] == [("1750", "1,6090"), ("some × 1000", "50")]


def test_a_unit_in_the_title_leaves_the_figures_for_the_user_to_place():
    found = pasted(TABLES["orders"], "All volumes in tonnes\nMill\tVolume\tPrice\nM\t500\t45")
    assert [column.field for column in found.columns] == ["mill_id", "", ""]
    assert found.is_in_doubt and "All volumes in tonnes" in found.caution


@pytest.mark.parametrize("table", ["Mill|Month|Volume\nM|Jan|5\nM|Mar|7", "Mill|Jan|Feb|Mar|Total\nM|5||7|12"])
def test_months_keep_the_year_of_their_title(table):
    assert as_pasted("orders", f"Deliveries in 2028\n{table}") == [
        {"mill_id": "M", "month": month, "volume": volume, "year": "2028"}
        for month, volume in (("Jan", "5"), ("Mar", "7"))
    ]


def test_bands_of_distance_are_split_under_a_title():
    rows = as_pasted("tariffs", "Rates 2027\nDistance, km|Base €/m3\nup to 5|2,5\n6 – 10|3\nover 10|4")
    assert [tuple(row.values()) for row in rows] == [("", "5", "2,5"), ("6", "10", "3"), ("10", "", "4")]
    assert list(rows[0]) == ["min_km", "max_km", "rate_m3"]


BY_ASSORTMENT = "Distance, km|Sawlogs, €/m³|Pulpwood, €/m³\n0-5|5,40|5,90\n5-10|6|"


def test_a_column_of_rates_for_each_assortment_becomes_its_rows():
    rows = as_pasted("tariffs", BY_ASSORTMENT, assortment=["pulpwood", "sawlogs"])
    assert list(rows[0]) == ["min_km", "max_km", "assortment", "rate_m3"]
    assert [tuple(row.values()) for row in rows] == [
        ("0", "5", "sawlogs", "5,40"),
        ("0", "5", "pulpwood", "5,90"),
        ("5", "10", "sawlogs", "6"),
    ]


@pytest.mark.parametrize("known", [[], ["sawlogs"]])
def test_of_several_like_rates_none_is_guessed(known):
    assert guesses("tariffs", BY_ASSORTMENT.replace("|", "\t"), assortment=known) == ["min_km", "max_km", "", ""]


@pytest.mark.parametrize(
    "table", ["Distance, km|Rate\n0-5|0,62", "km|Oak|Elm\n0-5|0,62|0,5", "Wood|0-5|6-9\nOak|0,62|0,5"]
)
def test_a_rate_under_a_title_that_is_per_km_is_left_for_the_user_to_place(table):
    found = pasted(TABLES["tariffs"], f"Haulage, €/m³/km\n{table}".replace("|", "\t"), {"assortment": ["oak", "elm"]})
    fields = [column.field for column in found.columns]
    assert fields[-1] == "" and {"min_km", "max_km"} < set(fields) and "rate_m3km" in found.columns[-1].choices
    assert found.is_in_doubt and "Haulage, €/m³/km" in found.caution


def test_bands_across_the_top_become_rows():
    rows = as_pasted("tariffs", "Assortment|0-5 km|over 5 km\noak|3,2|4\nelm|3,6|")
    assert list(rows[0]) == ["assortment", "min_km", "max_km", "rate_m3"]
    assert [tuple(row.values()) for row in rows] == [
        ("oak", "0", "5", "3,2"),
        ("oak", "5", "", "4"),
        ("elm", "0", "5", "3,6"),
    ]


def test_a_unit_in_the_corner_holds_for_the_bands():
    assert guesses("tariffs", "€/m³/km\t0-5\t6-9\noak\t0,6\t0,5", assortment=["oak"])[-1] == "rate_m3km"
    assert guesses("tariffs", "€/t\t0-5\t6-9\noak\t6\t5", assortment=["oak"])[-2:] == ["rate_m3", "unit"]


def test_rates_by_assortment_with_no_unit_are_asked_about():
    assert pasted(TABLES["tariffs"], "km\tOak\tElm\n0-5\t3\t4", {"assortment": ["oak", "elm"]}).is_in_doubt


def test_a_blank_band_as_under_a_merged_cell_is_not_taken_for_any_distance():
    rows = as_pasted("tariffs", "Distance|Assortment|Rate\n0-5|oak|3\n|elm|4")
    assert [row["max_km"] for row in rows] == ["0-5", ""]  # which the grid refuses


def test_a_period_becomes_its_first_and_last_day():
    rows = as_pasted("orders", "Mill|Volume|Period\nM|5|01.01.2027-30.06.2027\nM|6|2027-07-01 – 2027-12-31\nM|7|")
    assert [(row["start"], row["end"]) for row in rows] == [
        ("01.01.2027", "30.06.2027"),
        ("2027-07-01", "2027-12-31"),
        ("", ""),
    ]


def test_units_in_a_row_under_the_header_belong_to_it():
    assert as_pasted("orders", "Mill|Volume|Price\n|1000 m³|€/m³\nM|2,5|50") == [
        {"mill_id": "M", "volume": "2500", "price": "50"}
    ]
    assert as_pasted("orders", "Mill|Volume|Price\n|t|€/t\nM|2,5|50") == [
        {"mill_id": "M", "volume": "2,5", "price": "50", "unit": "t"}
    ]
    assert len(as_pasted("orders", "Mill|Volume|Price\nM|1000|\nM|2,5|50")) == 2


def test_the_hours_and_output_of_a_shift_become_a_days_and_an_hours():
    assert as_pasted("crews", "Team|Shifts|Hours per shift|m3 per shift\nAho|2|8|56") == [
        {"crew_id": "Aho", "hours_day": "16", "rate_m3h": "7"}
    ]
    assert as_pasted("crews", "Team|m3 per day\nAho|56") == [{"crew_id": "Aho", "rate_m3h": "56 / hours"}]


def test_an_earlier_answer_is_offered_but_still_asked_about():
    found = pasted(TABLES["orders"], "Mill\tMäärä\nM\t7", {}, {"määrä": "volume"})
    assert [column.field for column in found.columns] == ["mill_id", "volume"] and found.is_in_doubt


def test_rows_with_no_header_stay_as_they_are():
    assert pasted(TABLES["orders"], "Mill\tpine\t7\nMill\toak\n") == Pasted(
        [["Mill", "pine", "7"], ["Mill", "oak", ""]]
    )
    assert pasted(TABLES["orders"], "Mill\tpine\nMill\toak\t7\n") == Pasted(
        [["Mill", "pine", ""], ["Mill", "oak", "7"]]
    )
    assert pasted(TABLES["orders"], "M\tpine\t7\tsoon\nM\toak\t8\t5").columns is None
    assert pasted(TABLES["orders"], "West\n12\n").columns is None
    assert pasted(TABLES["orders"], "\n") == Pasted([])


def test_rows_of_the_starter_that_were_not_filled_in_are_skipped():
    rows = as_pasted("orders", "mill_id|assortment|volume|price\nM|oak|7|\nM|elm||\nM|ash||5")
    assert [row["assortment"] for row in rows] == ["oak", "ash"]
    assert len(as_pasted("orders", "mill_id|assortment\nM|oak")) == 1


def test_the_starter_workbook_keeps_names_as_text(tmp_path):
    write_starter(tmp_path / "start.xlsx", ["=1+1"], ["pine"])
    book = openpyxl.load_workbook(tmp_path / "start.xlsx")
    assert (
        book.sheetnames == ["orders", "tariffs", "crews", "trucks", "help"] and book["trucks"]["A1"].value == "truck_id"
    )
    assert ("tariffs", "rate_m3km", "Price for each kilometre (money/m³/km)") in book["help"].values
    assert (book["orders"]["B2"].value, book["orders"]["B2"].data_type) == ("=1+1", "s")


def test_the_starter_workbook_fits_its_names_and_explains_its_columns(tmp_path):
    write_starter(tmp_path / "start.xlsx", ["The sawmill by the northern lake"], ["pine"])
    sheet = openpyxl.load_workbook(tmp_path / "start.xlsx")["orders"]
    prompts = {str(own.sqref)[0]: own.prompt for own in sheet.data_validations.dataValidation}
    assert sheet.column_dimensions["B"].width > 32 and sheet["B1"].fill.fgColor != sheet["A1"].fill.fgColor
    assert (sheet["E1"].value, prompts["E"]) == ("volume", "The most it takes (m³)")


def test_a_footnotes_mark_is_no_month():
    assert guesses("orders", "Mill\tVolume\t²\nM\t7\tx") == ["mill_id", "volume", ""]


@pytest.mark.parametrize("header, shown", [("days_week", "weekdays"), ("weekdays", "days_week")])
def test_the_working_days_go_to_whichever_field_the_grid_has(header, shown):
    found = pasted(as_shown(TABLES["crews"], [shown]), f"crew_id\trate_m3h\t{header}\nC\t9\tMo-Fr")
    assert [column.field for column in found.columns] == ["crew_id", "rate_m3h", shown] and not found.is_in_doubt
