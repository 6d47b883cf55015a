"""What helps a newcomer to find things: each name has one meaning, and a module's tests are named after it."""

import ast
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCES = [*ROOT.glob("*.py"), *ROOT.glob("core/**/*.py"), *ROOT.glob("ui/**/*.py")]


def nodes(kind):
    return [node for file in SOURCES for node in ast.walk(ast.parse(file.read_bytes())) if isinstance(node, kind)]


def test_no_two_classes_have_the_same_name():
    names = Counter(node.name.lstrip("_") for node in nodes(ast.ClassDef))
    assert names["Plan"] == 1
    assert [name for name, count in names.items() if count > 1] == []


def mirrors_the_source(test):
    """`x/test_y.py` and `x/test_y_aspect.py` are of `x/y.py` or `x/y/`. A module may also have a folder of tests."""
    folder = ROOT / test.parent.relative_to(ROOT / "tests")
    if folder.with_suffix(".py").exists():
        return True
    return any(f"{test.stem}_".startswith(f"test_{source.stem}_") for source in folder.glob("*"))


def test_each_test_file_is_named_after_what_it_tests():
    tests = [test for part in ("core", "ui", "cli", "benchmarks") for test in ROOT.glob(f"tests/{part}/**/test_*.py")]
    assert not mirrors_the_source(ROOT / "tests" / "core" / "plan" / "test_nothing.py")
    assert tests and [test for test in tests if not mirrors_the_source(test)] == []
