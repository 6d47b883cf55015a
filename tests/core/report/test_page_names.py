"""The report shows the user's names as text, whatever they hold."""

import re

import pytest
from file_cases import oddly_named_plan

import harvest_planner as hp


@pytest.fixture
def plan():
    return oddly_named_plan()


def test_names_stay_text_in_the_report(plan, tmp_path):
    hp.write_report(plan, tmp_path / "plan.html", "<i>")
    page = (tmp_path / "plan.html").read_text(encoding="utf-8")
    assert page.count("<b>") == 1 and not re.search("<script|<i>|<u>|src=|href=", page)
    assert "&lt;b&gt;&amp;" in page and "&lt;script&gt;" in page and page.count("<svg") == 4
