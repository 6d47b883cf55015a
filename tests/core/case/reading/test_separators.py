"""Which sign separates the cells of a text file."""

from dataclasses import replace

import pytest
from cases import plain_folder

import harvest_planner as hp
from harvest_planner.core.case.reading.text_files import is_split_wrongly, read_text


def written(tmp_path, text):
    (tmp_path / "table.csv").write_text(text, encoding="utf-8")
    return tmp_path / "table.csv"


@pytest.mark.parametrize("text, last_row", [
    ("Вид рубки;Лимит, тыс. м3\nclear;1,5", ["clear", "1,5"]),
    ("Лимит, тыс. м3;Вид рубки\n1,5;clear", ["1,5", "clear"]),
    ("Laji\tMäärä, m3\nmänty\t1,5", ["mänty", "1,5"]),
    ("Laji|Määrä, m3\nmänty|1,5", ["mänty", "1,5"]),
    ("Min, km;Rate, €\n0,5;1,5\n1,5;2,5", ["1,5", "2,5"]),
    ("Raja, 2027\nLaji;Määrä, m3\nmänty;1,5", ["mänty", "1,5"]),
    ("Laji;Määrä, m3;Huom\nmänty;1,5\nkuusi;2,5", ["kuusi", "2,5", ""]),
    ("North, east\nBy Ann, Bob\nDraft, new\nmill;volume\nM;5", ["M", "5"]),
    ("Лимит, тыс. м3\n1,5", ["1,5"]),
    ("rate_m3km\n1,5", ["1,5"]),
    ("rate_m3,rate_m3km\n1,5", ["1", "5"]),
    ("rate,km\n5,10", ["5", "10"]),
    ("max_volume, zone\n1500,2", ["1500", "2"]),
    ("Ryhmä,Työt\nA,clear;thinning;selective\nB,clear;thinning;selective", ["B", "clear;thinning;selective"]),
    ("site_id,needs\n1,2;3\n4,5;6", ["4", "5;6"]),
    ("Kuvio,Ennen\n1,2;3\n4,5;6", ["4", "5;6"]),
    ('Laji,"Määrä; m3"\nmänty,"1,5"', ["mänty", "1,5"]),
])  # fmt: skip
def test_the_separator(tmp_path, text, last_row):
    assert read_text(written(tmp_path, text)).rows[-1] == last_row


def test_a_limit_as_russian_excel_saves_it(tmp_path):
    found = hp.read_case(plain_folder(tmp_path, limits="Вид рубки;Лимит, тыс. м3\nclear;1,5\n"))
    assert [limit.most for limit in found.limits] == [1500]


@pytest.mark.parametrize("text, shown, is_wrong", [
    ("Лимит, м3;Вид\n1,5;clear", ["Лимит", " м3;Вид"], True),
    ("Лимит, м3;Вид\n1,5;clear", ["Лимит, м3", "Вид"], False),
    ("Лимит, м3\n1,5", ["Лимит", "м3"], True),
    ('mill,"Volume, m3"\nM,5', ["mill", "Volume, m3"], False),
])  # fmt: skip
def test_another_programs_split_is_checked(tmp_path, text, shown, is_wrong):
    file = written(tmp_path, text)
    assert is_split_wrongly(replace(read_text(file), headers=shown, file=file)) == is_wrong
