"""Records by the day, the shift or the assortment, running totals, corrections and statuses, as plain records."""

import pytest
from cases import case, crew, order, site
from replan_cases import QUARTER, cut, delivery, plain

from harvest_planner.core.problems import errors_in
from harvest_planner.core.text import iso

LEASE = {
    "sites": [site("A", 1000, {"pine": 600, "pine pulp": 400}), site("B", 2000, 1000)],
    "orders": [order(2000, order_id="O", assortment="pine;pine pulp")],
    "crews": [crew("C1"), crew("C2")],
}


def day(date, volume=None, name="A", **fields):
    return {"site_id": name, "date": f"2027-{date}", "volume": volume, **fields}


def total(date, so_far, header="volume_so_far", name="A", **fields):
    return {"site_id": name, "date": f"2027-{date}", header: so_far, **fields}


def read(*rows):
    return case(QUARTER, **LEASE, actual_cuts=rows)


def spells(made):
    assert not errors_in(made.problems)
    return [(iso(record.start)[5:], record.end and iso(record.end)[5:], record.volume) for record in made.cut_records]


def said(made):
    return plain(" ".join(map(str, made.problems)))


def test_days_and_shifts_add_up_with_nothing_to_say():
    made = read(day("02-01", 70, shift=1), day("02-01", 70, shift=2), day("02-02", 0), day("02-03", 60))
    assert spells(made) == [("02-01", "02-01", 70), ("02-01", "02-01", 70), ("02-03", "02-03", 60)]
    assert not made.problems


def test_a_night_shift_may_end_on_the_next_day():
    made = read(cut("A", "02-01", "02-01", 50), cut("A", "02-01", "02-02", 60), cut("A", "02-02", "02-02", 40))
    assert sum(volume for *_, volume in spells(made)) == 150 and not made.problems


def test_a_volume_a_shift_is_read_only_where_a_row_is_one_days():
    assert spells(read({"Делянка": "A", "Дата": "01.02.2027", "Объём за смену, м³": 70})) == [("02-01", "02-01", 70)]
    weekly = read({"site_id": "A", "start": "2027-02-01", "end": "2027-02-07", "Volume per day": 70})
    assert "The unit “day” does not fit" in said(weekly)


@pytest.mark.parametrize(
    "header", ["volume_so_far", "Cut so far", "Volume, m³ (cumulative)", "Running total", "Объём нарастающим итогом"]
)
def test_a_running_total_gives_what_was_cut_since_the_row_before(header):
    made = read(total("02-21", 400, header), total("02-07", 150, header), total("02-14", 300, header))
    assert spells(made) == [("02-07", "02-07", 150), ("02-08", "02-14", 150), ("02-15", "02-21", 100)]
    assert "read as running totals" in said(made)


def test_each_assortment_has_its_own_running_total():
    pine = [total("02-07", 100, assortment="pine"), total("02-14", 250, assortment="Pine")]
    made = read(*pine, total("02-07", 30, assortment="pine_pulp"), total("02-14", 70, assortment="pine pulp"))
    assert sorted((record.assortment, record.volume) for record in made.cut_records) == [
        ("pine", 100),
        ("pine", 150),
        ("pine pulp", 30),
        ("pine pulp", 40),
    ]


def test_rows_from_one_first_day_are_a_running_total():
    made = read(cut("A", "02-01", "02-07", 150), cut("A", "02-01", "02-14", 300), cut("A", "02-01", None, 400))
    assert spells(made) == [("02-01", "02-07", 150), ("02-08", "02-14", 150), ("02-15", None, 100)]
    assert "read as a running total, which reaches 400 m³" in said(made)


def test_a_negative_row_corrects_the_one_that_it_cancels_or_else_the_last_before_it():
    cancelled = read(*(cut("A", "02-01", "02-07", volume) for volume in (500, 50, -500)))
    assert spells(cancelled) == [("02-01", "02-07", 50)]
    made = read(day("02-01", 100), day("02-02", 30), day("02-03", -50), day("02-04", 70))
    assert spells(made) == [("02-01", "02-01", 80), ("02-04", "02-04", 70)]


@pytest.mark.parametrize(
    ("words", "finished"),
    [
        ("Done;finished;CLOSED;yes;завершена;Закончено;закрыта;вырублена;да", True),
        ("open;In progress;in_progress;paused;not finished;no;в работе;открыта;не завершена;нет", False),
    ],
)
def test_the_words_of_a_status(words, finished):
    names = words.split(";")
    sites = [site(number, 200 * number) for number in range(1, len(names) + 1)]
    rows = [day("02-01", 10, number, Статус=word) for number, word in enumerate(names, 1)]
    made = case(QUARTER, sites=sites, actual_cuts=rows)
    assert [record.finished for record in made.cut_records] == [finished] * len(names) and not made.problems


@pytest.mark.parametrize(
    ("statuses", "finished", "words"),
    [
        (("open", "open", "done"), [False, False, True], ""),
        (("done", "done", "open"), [None, None, False], "this one says open, so it is not finished"),
        (("done", "done", "done"), [None, None, True], "counts as finished, with 30% of its estimated volume"),
        ((None, None, "approved"), [None, None, None], "unknown and count as blank: “approved”"),
    ],
)
def test_the_last_status_holds(statuses, finished, words):
    made = read(*(day(f"02-0{number}", 100, status=status) for number, status in enumerate(statuses, 1)))
    assert [record.finished for record in made.cut_records] == finished
    assert words in said(made) and len(made.problems) == bool(words)


def test_a_site_that_is_only_planned_was_not_cut():
    (record,) = read(cut("A", "02-01", "02-20", status="planned")).cut_records
    assert (record.start, record.volume) == (None, 0)


@pytest.mark.parametrize(
    ("names", "assortments", "words"),
    [
        (("pine 4.3", "Pine pulp 3 m"), ["pine", "pine pulp"], "“pine 4.3” is read as the assortment “pine”"),
        (("pine", "firewood"), ["pine", "firewood"], "“firewood” grows on no site and is in no order"),
        (("SAW", "PULP"), ["", ""], "split as their estimates are: “PULP”, “SAW”"),
    ],
)
def test_assortments_in_the_users_own_words(names, assortments, words):
    made = read(*(cut("A", "02-01", "02-04", 100, assortment=name) for name in names))
    assert [record.assortment for record in made.cut_records] == assortments and len(spells(made)) == 2
    assert words in said(made)


@pytest.mark.parametrize(
    ("rows", "volume", "words"),
    [
        ([day("02-07", 150), day("02-14", 300), day("02-21", 400)], 850, "If they are running totals"),
        ([day("02-01", 100), day("02-01", 100)], 200, "It repeats row 1, and both count"),
        ([cut("A", "02-01", "02-07", 90, saw=saw) for saw in (1, 2)], 180, "same days as row 1, and both count"),
        ([day("02-01", 70, so_far=70), day("02-03", 50, so_far=200)], 120, "their running total is 200 m³"),
        ([total("02-01", 70, crew_id="C1"), total("02-02", 90, crew_id="C2")], 90, "for C1, C2 together"),
        ([total("02-01", 70), total("02-02", 90), total("02-03", 150, name="B")], 240, "from one site to the next"),
        ([cut("A", "02-01", "02-07", 90, date="2027-03-30")], 90, "its date is not used"),
    ],
)
def test_what_could_be_read_in_two_ways_says_how_it_was_read(rows, volume, words):
    made = read(*rows)
    assert sum(volume for *_, volume in spells(made)) == volume and words in said(made)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([total("02-07", 150), total("02-14", 100)], "falls from 150 to 100 m³"),
        ([day("02-01", 30), day("02-02", -50)], "takes back 50 m³, but the rows that it could correct have only 30"),
        ([cut("A", "02-01", "02-07", 90), cut("A", "02-01", "02-07", 60)], "counted twice"),
        ([cut("A", "02-01", "02-07", 90), cut("A", "02-01", "02-14", 60)], "counted twice"),
        ([cut("A", "02-01", None, 90), cut("A", "02-01", None, 160)], "counted twice"),
        ([day("02-01", 60, assortment="pine"), day("02-01", 100)], "counted twice"),
        ([day("02-01", 60, status="planned")], "the work is not begun, but the row has a volume"),
        ([day("02-01")], "The value is missing"),
        ([day("02-01", 60), day("02-02", 0, status="done"), day("02-03", 60)], "finished before this"),
    ],
)
def test_what_cannot_be_true_is_refused_with_a_remedy(rows, words):
    (error,) = errors_in(read(*rows).problems)
    assert words in plain(error.message) and error.remedy and error.feature


def test_a_column_for_each_assortment_is_not_taken_for_a_finished_site():
    (error,) = errors_in(read({"site_id": "A", "start": "2027-02-01", "end": "2027-02-07", "v_pine": 90}).problems)
    assert error.field == "v_pine" and "a row of its own" in error.remedy


def delivered(*rows):
    made = case(QUARTER, **LEASE, actual_deliveries=rows)
    return [(iso(row.day)[5:], row.volume, row.price) for row in made.deliveries], said(made)


def test_a_return_to_a_mill_belongs_to_the_order_of_the_delivery_before_it():
    orders = [order(order_id=name, month=month, year=2027) for month, name in enumerate(("Jan", "Feb"), 1)]
    days_and_volumes = ("02-03", -40), ("01-20", 300), ("02-14", 100)
    rows = [{"mill_id": "M", "date": f"2027-{day}", "volume": volume} for day, volume in days_and_volumes]
    made = case(QUARTER, **{**LEASE, "orders": orders}, actual_deliveries=rows)
    assert [sum(row.volume for row in made.deliveries if row.order == at) for at in (0, 1)] == [260, 100]
    assert "actual_deliveries" not in said(made)


def test_a_return_undoes_the_last_deliveries_at_their_prices_or_at_its_own():
    loads = [delivery("01-10", 100, price=48), delivery("01-20", 20, price=52)]
    assert delivered(*loads, delivery("02-03", -30))[0][2:] == [("01-20", -20, 52), ("01-10", -10, 48)]
    assert delivered(*loads, delivery("02-03", -5, price=40))[0][2:] == [("01-20", -5, 40)]
    assert "Error" in delivered(*loads, delivery("02-03", -130))[1]


def test_deliveries_may_be_a_running_total():
    rows = [
        {"order_id": "O", "date": f"2027-{date}", "Delivered so far": m3}
        for date, m3 in (("01-31", 90), ("02-28", 200))
    ]
    assert delivered(*rows)[0] == [("01-31", 90, 50), ("02-28", 110, 50)]
