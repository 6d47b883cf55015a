import ast
from pathlib import Path

import pytest
from desktop.tally import Tally, called
from desktop.user import ROOT


def test_every_control_was_used(request, tally):
    journeys = {
        node.name
        for file in Path(__file__).parent.glob("test_*.py")
        for node in ast.parse(file.read_text(encoding="utf-8")).body
        if isinstance(node, ast.FunctionDef) and node.name.startswith("test_")
        if "pytest.mark.slow" not in map(ast.unparse, node.decorator_list)
    }
    if not journeys <= {item.originalname for item in request.session.items}:
        pytest.skip("only some of the journeys were run")
    assert not tally.never_reached(), "\n".join(tally.never_reached())


def test_an_unused_control_would_be_noticed():
    missed = " ".join(Tally().never_reached()).replace("\\", "")
    for text in ("Must cut", "Rename…", "Rename the plan", "Zoom in", "Fields: .+", "Calendar"):
        assert text in missed


def test_no_dialog_runs_its_own_event_loop():
    """PyQt deletes a dialog when `exec` returns, and with it the widgets that hold the answers."""
    trees = {file: ast.parse(file.read_text(encoding="utf-8")) for file in ROOT.glob("ui/**/*.py")}
    assert [name for name, tree in trees.items() if {"exec", "exec_"} & set(map(called, ast.walk(tree)))] == []
