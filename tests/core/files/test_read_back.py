"""Reading a shapefile back tells a lost part from an odd value."""

from pathlib import Path

import pandas as pd
import pyogrio.raw
import pytest
from file_cases import outline_plan

import harvest_planner as hp
from harvest_planner.core.files import writing


@pytest.mark.parametrize("lost", [bytes(8), b"00000104", b"\xff" * 8])
def test_a_table_of_the_right_length_with_a_part_lost_is_refused(tmp_path, monkeypatch, lost):
    """As after a disk was full only for a moment. Here the loss falls on the site's dates."""
    write = pyogrio.raw.write

    def write_and_spoil(path, *more, **options):
        write(path, *more, **options)
        table = Path(path).with_suffix(".dbf")
        table.write_bytes(table.read_bytes().replace(b"20270104", lost))

    monkeypatch.setattr(pyogrio.raw, "write", write_and_spoil)
    with pytest.raises(hp.CaseError, match="disk may be full"):
        hp.write_shapefiles(outline_plan(), tmp_path / "shapes")


def test_odd_values_are_not_taken_for_a_full_disk(tmp_path):
    texts = [" padded ", "", None, "a\0b", "two\r\nlines\t", "я" * 127, "*", "\u00a0"]
    numbers = [1e-20, -0.0, None, 1 / 3, -123456789012.345, 1e18, float("inf"), float("-inf")]
    days = pd.to_datetime(["2027-01-31", None] * 4)
    frame = pd.DataFrame({"text": pd.Series(texts, dtype=object), "number": numbers, "day": days})
    writing.write_layer(tmp_path / "odd.dbf", "odd", frame, "ESRI Shapefile", encoding="UTF-8")
    assert pyogrio.read_info(tmp_path / "odd.dbf")["features"] == 8
