"""The benchmarks' own arithmetic, records and cases. Nothing here is timed."""

import numpy as np
import pytest

from harvest_planner.benchmarks import baselines, best_known, run
from harvest_planner.benchmarks.bench import Bench, Run
from harvest_planner.benchmarks.best_known import Record
from harvest_planner.benchmarks.cases import Cases
from harvest_planner.benchmarks.generate import Recipe, generate, write
from harvest_planner.benchmarks.moves import Trial
from harvest_planner.core import pipeline
from harvest_planner.core.case.reading.folder import read_case
from harvest_planner.core.problems import errors_in
from harvest_planner.core.progress import Monitor
from harvest_planner.core.solver.search.moves import KINDS


@pytest.mark.parametrize(
    ("profit", "priority_m3", "is_kept"),
    [
        (101, (50, 20), True),
        (99, (50, 20), False),
        (999, (49, 30), False),  # neither profit nor the lower priority makes up for the higher
        (1, (50, 21), True),
        (99, (60, 20), False),  # wood beyond a target counts for nothing
    ],
)
def test_the_best_known_plan_gives_way_by_rule_10(tmp_path, profit, priority_m3, is_kept):
    file, targets = tmp_path / "best.csv", (50, 30)
    file.write_text("seed,profit,priority_m3,limit_s\n3,7,,60\n7,100,50 20,600\n")
    offered = Record(profit, priority_m3, 60)
    best_known.offer(7, offered, targets, file)
    assert best_known.read(file) == {3: Record(7, (), 60), 7: offered if is_kept else Record(100, (50, 20), 600)}


def test_rows_are_chosen_by_name_and_need_their_case(tmp_path):
    case = tmp_path / "faults" / "north" / "case.gpkg"
    case.parent.mkdir(parents=True)
    case.touch()
    bench = Bench(tmp_path, Cases(tmp_path, tmp_path), rows=["*th", "example-no-crews"])
    runs = [Run("north", 1), Run("south", 1), Run("example", 1), Run("example", 1, crews=False)]
    assert [row.name for row in runs if bench.can_run(row.case, row.name)] == ["north", "example-no-crews"]
    assert bench.cases["north"] == case


def test_a_row_is_printed_before_the_next_is_measured(capsys):
    def table():
        yield "case", "profit"
        yield "first", 1
        assert capsys.readouterr().out == "\n| case | profit |\n| --- | --- |\n| first | 1 |\n"
        yield "second", 2

    assert run.print_table(table()) == 2


def test_a_working_inventory_is_a_valid_case_with_the_same_demand(tmp_path):
    plain, tables = generate(Recipe(30)), generate(Recipe(30, working=True, inventory=70))
    assert tables["sites"].site_id.nunique() == 70
    assert tables["orders"][plain["orders"].columns].equals(plain["orders"])
    by_pattern = tables["yields"].groupby(["site_id", "pattern"]).volume.sum().unstack().dropna(subset=["standard"])
    assert np.allclose(by_pattern.more_logs, by_pattern.standard, atol=1)
    assert not errors_in(pipeline.check(read_case(write(tables, tmp_path / "case.gpkg"))))


def test_the_rule_of_thumb_earns_no_more_than_the_best_flows_for_its_sites(tmp_path):
    case = read_case(write(generate(Recipe(30, simple=True)), tmp_path / "case.gpkg"))
    thumb = baselines.rule_of_thumb(pipeline.prepare(case, None, Monitor()))
    assert 0.8 * thumb.profit_with_best_flows < thumb.profit <= thumb.profit_with_best_flows + 1


def test_each_move_that_a_case_draws_is_tallied_and_turned_off(tmp_path):
    case = read_case(write(generate(Recipe(30)), tmp_path / "case.gpkg"))
    effects = Trial(case, seconds=0.05).effects()
    undrawn = {kind for kind, kept in zip(KINDS, effects.kept) if np.isnan(kept)}
    assert undrawn == {"restore", "repattern"}  # it has no last plan, and no patterns
    assert np.nansum(effects.gain) == pytest.approx(1)
