"""One harvester's report: what is read from it, and what is refused."""

import time
from datetime import date

import pytest
from pytest import approx
from report_cases import report_text, stem

import harvest_planner as hp
from harvest_planner.core.case.reading.stanford import MOST_REPORT_MB, read_report

TEXT = report_text([stem(7, (-71.5, -40.25), logs={"Björk: Massa": 0.25, "Gran: Såg": 0.5})])
UNDER_BARK = '<LogVolume logVolumeCategory="m3sub" logMeasurementCategory="Machine">0.5</LogVolume>'


def read(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "a.hpr"
    path.write_bytes(text.replace("utf-8", encoding.removesuffix("-sig")).encode(encoding))
    return read_report(path, hp.Monitor()).stems


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "iso-8859-1", "windows-1252"])
def test_a_stem_has_its_day_its_place_and_its_logs_under_bark(tmp_path, encoding):
    (found,) = read(tmp_path, TEXT, encoding)
    assert (found.day, found.lon_lat) == (date(2027, 1, 10).toordinal(), (-71.5, -40.25))
    assert found.logs == {"Björk: Massa": 0.25, "Gran: Såg": 0.5} and found.workplace.harvester == "H1"


@pytest.mark.parametrize(
    "changes",
    [
        {"SingleTree": "MultiTree", '"m3sub"': '"m3subEstimated"'},
        {UNDER_BARK: UNDER_BARK.replace("Machine", "Auditor").replace("0.5", "9") + UNDER_BARK},
        {"</Log>": f"<Extension><Log>{UNDER_BARK}</Log></Extension></Log>"},
        {"</Machine>": "<Stem><StemKey>8</StemKey><SingleTreeFelledStem/></Stem></Machine>"},
    ],
    ids=["several trees at once", "measured twice", "a maker's own data", "only felled"],
)
def test_each_log_counts_once(tmp_path, changes):
    text = TEXT
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    assert [sum(found.logs.values()) for found in read(tmp_path, text)] == approx([0.75])


@pytest.mark.parametrize(("degrees", "position"), [(5, (5, 5)), (0, (-71.5, -40.25))])
def test_the_cranes_tip_places_a_stem_unless_it_had_no_signal(tmp_path, degrees, position):
    crane = f"""<StemCoordinates receiverPosition="Crane tip position when felling the tree">
        <Latitude>{degrees}</Latitude><Longitude>{degrees}</Longitude></StemCoordinates><SingleTree"""
    assert read(tmp_path, TEXT.replace("<SingleTree", crane))[0].lon_lat == position


def declaring(doctype):
    return TEXT.replace("?>", f"?>{doctype}", 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (declaring('<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>').replace("H1", "&b;"), "entities"),
        (declaring('<!DOCTYPE x SYSTEM "a.dtd">'), "DOCTYPE"),
        (TEXT.replace("H1", "&b;"), "cannot be read"),
        (TEXT[:-30], "cannot be read"),
        ("", "cannot be read"),
        (TEXT.replace("utf-8", "no-such-encoding"), "cannot be read"),
        (TEXT.replace("<Machine>", "<a>" * 1000), "nested too deeply"),
        (TEXT.replace("<Machine>", f'<Machine a="{"a" * 6_000_000}">'), "far too long"),
        (TEXT.replace("HarvestedProduction", "ForwardedProduction"), "not a StanForD 2010 report"),
        (TEXT.replace('volumeUnit="m3"', 'volumeUnit="ft3"'), "not a StanForD 2010 report"),
        (TEXT.replace(UNDER_BARK, ""), "stem 7 has no usable volume under bark"),
        (TEXT.replace(">0.5<", ">NaN<"), "no usable volume"),
        (TEXT.replace("<StemKey>7</StemKey>", ""), "no StemKey"),
    ],
    ids=lambda value: value if len(value) < 50 else "",
)
def test_an_unsound_file_is_refused_by_its_name(tmp_path, text, message):
    with pytest.raises(hp.CaseError, match=message) as refusal:
        read(tmp_path, text)
    assert refusal.value.problems[0].layer == "a.hpr" and refusal.value.problems[0].remedy


def test_a_file_that_is_too_large_is_refused_unread(tmp_path):
    path = tmp_path / "large.hpr"
    with path.open("wb") as file:
        file.truncate(MOST_REPORT_MB * 10**6 + 1)
    began = time.monotonic()
    with pytest.raises(hp.CaseError, match="larger than 200 MB"):
        read_report(path, hp.Monitor())
    assert time.monotonic() - began < 1
