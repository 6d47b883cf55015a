"""The command that writes next year's case."""

import pytest
from cases import frame, plain_folder, site
from pytest import approx

import harvest_planner as hp
from harvest_planner.cli import run


def test_next_writes_a_case_and_never_replaces_a_file(tmp_path, capsys):
    """The order takes one site a year: first A, at 10 km, and then B, at 15."""
    folder = plain_folder(tmp_path / "case", orders="mill_id,assortment,volume,price\nM,pine,1000,100\n")
    frame([site("A", 10_000, 1000), site("B", 15_000, 1000)]).to_file(folder / "sites.gpkg")
    plan, new = tmp_path / "plan.gpkg", tmp_path / "new.gpkg"
    hp.write_plan(hp.solve(hp.read_case(folder)), plan)
    before = {file: file.read_bytes() for file in (plan, *folder.iterdir())}

    assert run(["next", str(folder), str(plan), "-o", str(new)]) == 0
    assert "01.01.2028 – 31.12.2028" in capsys.readouterr().out
    assert hp.solve(hp.read_case(new)).profit == approx(1000 * (100 - 15))
    for output, words in ((new, "exists already"), (plan, "also an input"), (folder / "sites.gpkg", "exists already")):
        with pytest.raises(SystemExit, match="2"):
            run(["next", str(folder), str(plan), "-o", str(output)])
        assert words in capsys.readouterr().err
    assert run(["next", str(new), str(plan), "-o", str(tmp_path / "again.gpkg")]) == 1
    assert "Choose a plan of their year" in capsys.readouterr().err and not (tmp_path / "again.gpkg").exists()
    assert before == {file: file.read_bytes() for file in before}
