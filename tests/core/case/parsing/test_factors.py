"""The setting yield_factors, as people write it."""

import pytest
from cases import said
from pytest import approx

from harvest_planner.core.case.parsing.factors import yield_factors


@pytest.mark.parametrize("text, factors", [
    ("", {}),
    ("0,85", {"": 0.85}),
    (" 85 % ;", {"": 0.85}),
    ("0.85; pine sawlog: 0.7", {"": 0.85, "pine sawlog": 0.7}),
    ("0,85, ель: 1,2, 5 m pulp = 1", {"": 0.85, "ель": 1.2, "5 m pulp": 1}),
    ("pine: .9, 0.8", {"pine": 0.9, "": 0.8}),
    ("pine, dry: 0.5", {"pine, dry": 0.5}),
])  # fmt: skip
def test_factors(text, factors):
    assert yield_factors(text) == approx(factors)


@pytest.mark.parametrize("text, message", [
    ("85", "“85” is out of range. Type a number from 0.1 to 3."),
    ("-15%", "is not a list of factors"),
    ("pine 0.9", "is not a list of factors"),
    ("0.9; 0.8", "two factors for the same wood"),
    ("pine: 0.9; Pine: 0.8", "two factors for the same wood"),
    ("pnie: 0.9", "“pnie” has a factor, but grows on no site. Did you mean “pine”?"),
])  # fmt: skip
def test_what_is_refused(text, message):
    refusal = said({"yield_factors": text})
    assert message in refusal and refusal.lower().startswith("error: settings, yield_factors")
