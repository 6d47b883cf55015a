"""The commands that make trips and print them."""

import pytest
from cases import plain_folder
from hauling import unloaded
from pytest import approx

import harvest_planner as hp
from harvest_planner.cli import run


@pytest.mark.slow
def test_the_commands(tmp_path, capsys):
    """A has 1,000 m³, 10 km from the mill, and is cut in the first ten days."""
    trucks = "truck_id,payload,hours_day,days_week,cost_km,lon,lat\nT1,25,24,7,1,34,62\n"
    folder = str(plain_folder(tmp_path / "case", trucks=trucks, pins="site_id,start,end\nA,2027-01-01,2027-01-10\n"))
    plan, out, sheets = (str(tmp_path / name) for name in ("plan.gpkg", "out.gpkg", "sheets"))
    assert run(["solve", folder, "-o", plan]) == 0 and run(["sheets", plan, "-o", sheets]) == 1
    assert "has no trips" in capsys.readouterr().err and not (tmp_path / "sheets").exists()
    assert run(["trips", folder, plan, "-o", out, "--days", "2"]) == 0 and "Trucks needed" in capsys.readouterr().out
    assert hp.read_plan(out).number("trips_cost") == approx(8 * 20, abs=0.1) and not hp.read_plan(plan).has_trips
    assert run(["trips", folder, out, "-o", plan, "--days", "1"]) == 0 and len(unloaded(hp.read_plan(plan))) == 4
    assert run(["sheets", out, "-o", sheets]) == 0 == run(["report", out, "-o", str(tmp_path / "report.html")])
    assert (tmp_path / "sheets" / "shift_sheets.html").read_text("utf-8").count(">Unload<") == 8
    assert "Loads are full to" in (tmp_path / "report.html").read_text("utf-8")
    with pytest.raises(SystemExit, match="2"):
        run(["trips", folder, plan, "-o", out, "--days", "0"])
