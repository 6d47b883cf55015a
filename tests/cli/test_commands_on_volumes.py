"""The command risk, and the offer to correct the stands to come."""

import pytest
from cases import plain_folder
from pytest import approx
from replan_cases import plain

import harvest_planner as hp
from harvest_planner.cli import run


@pytest.mark.slow
def test_risk_and_the_offer(tmp_path, capsys):
    """A has 1,000 m³, each of which earns 90."""
    folder = plain_folder(tmp_path / "case", pins="site_id,start,end\nA,2027-01-01,2027-01-10\n")
    case, plan, out = str(folder), str(tmp_path / "plan.gpkg"), str(tmp_path / "out.gpkg")
    assert run(["solve", case, "-o", plan]) == 0
    assert run(["risk", case, plan, "-o", out, "--draws", "5"]) == 1 and "from 20 to" in capsys.readouterr().err
    assert run(["risk", case, plan, "-o", out, "--draws", "40", "--set", "volume_error=10%"]) == 0
    printed = " ".join(plain(capsys.readouterr().out).split())
    assert "The errors are your assumption, not a measurement: 10% for each site, and 0% for all" in printed
    assert "1. A 01.01 1 000 10 9 000" in printed and "1, M, pine 0%" in printed
    written = hp.read_plan(out)
    assert written.number("risk_profit_median") == approx(90_000, rel=0.01) and not hp.read_plan(plan).has_risk
    assert written["plan_measure"].area[0] == approx(10_000) and list(written["plan_risk"].order_id) == ["1"]

    (folder / "actual_cuts.csv").write_text("site_id,start,end,volume,finished\nA,2027-01-01,2027-01-10,850,yes\n")
    assert run(["solve", case, "--previous", out, "--set", "freeze=2027-02-01", "-o", plan]) == 0
    printed = " ".join(plain(capsys.readouterr().out).split())
    assert "A 1 000 850 85%" in printed and '--set "yield_factors=0.85"' in printed
    assert not hp.read_plan(plan).has_risk
