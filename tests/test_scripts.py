"""The README's test command installs only pinned releases, and CI runs that very command on both Debians."""

import importlib.metadata
import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from harvest_planner.ui.install.packages import LEAST

ROOT = Path(__file__).resolve().parent.parent
RECORDER = """#!/bin/sh
call=$(echo "$(realpath -s --relative-to="$CHECKOUT" "$0")" "$@")
echo "$call" >>"$CHECKOUT/calls"
[ "$call" != "$FAILING" ]
"""
TOOLS = [
    "scripts/apt-install",
    "scripts/in-wine",
    ".venv/bin/python",
    ".venv-checks/bin/python",
    ".venv-checks/bin/ruff",
    ".venv-newest/bin/python",
    ".venv-windows/bin/python",
    ".venv-windows/python/python.exe",
]
JOURNEYS = " ".join(f"tests/desktop/test_{name}.py" for name in ("first_plan", "rules", "next_year"))
ON_DEBIAN_13 = f"scripts/in-debian trixie scripts/test -q -m not slow tests/ui {JOURNEYS}"
ON_QT6 = "scripts/in-debian trixie scripts/test --qt6"
CI_STEPS = ["scripts/test", ON_DEBIAN_13, ON_QT6, "scripts/test --windows", "scripts/test --newest"]
CI_STEPS += ["scripts/test --prepare --newest"]


def run_script(checkout, command, stand_ins, failing=""):
    """In a copy, where the `stand_ins` only record their calls. Gives the exit status and the calls."""
    for folder in ("scripts", ".ci"):
        if not (checkout / folder).exists():
            shutil.copytree(ROOT / folder, checkout / folder)
    for path in (checkout / name for name in stand_ins):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(RECORDER)
        path.chmod(0o755)
    (checkout / "calls").write_text("")
    variables = {**os.environ, "CHECKOUT": str(checkout), "FAILING": failing}
    status = subprocess.run(["bash", *command.split()], cwd=checkout, env=variables).returncode
    return status, (checkout / "calls").read_text().splitlines()


def installs(calls):
    return [call for call in calls if " pip install " in call]


def pins(name):
    lines = (line.partition("#")[0].strip() for line in (ROOT / "scripts" / "pins" / name).read_text().splitlines())
    return [Requirement(line) for line in lines if line]


def names_here(requirements):
    """Of those that apply to this Python."""
    return {canonicalize_name(r.name) for r in requirements if not r.marker or r.marker.evaluate({"extra": ""})}


def test_ci_runs_the_readmes_command_and_the_tests_of_qgis_on_a_second_release(tmp_path):
    (command,) = re.findall(r"^    (scripts/test.*?) *#", (ROOT / "README.md").read_text(encoding="utf-8"), re.M)
    status, calls = run_script(tmp_path, ".ci/run", ["scripts/test", "scripts/in-debian"])
    assert status == 0 and {command, ON_DEBIAN_13, f"{command} --newest"} <= set(calls)


@pytest.mark.parametrize("step", CI_STEPS)
def test_ci_fails_with_any_of_its_steps(tmp_path, step):
    assert run_script(tmp_path, ".ci/run", ["scripts/test", "scripts/in-debian"], step)[0] == 1


def test_the_readmes_command_installs_only_pinned_releases(tmp_path):
    status, calls = run_script(tmp_path, "scripts/test", TOOLS)
    assert status == 0 and len(installs(calls)) == 4
    for call in installs(calls):
        rest = re.sub(r"-r scripts/pins/\S+|-c \S+|--target \S+|--\S+", "", call.partition(" pip install ")[2])
        assert all("==" in package for package in rest.split()), call
    assert all(
        re.fullmatch(r"==[\d.]+(post\d+)?", str(pin.specifier))
        for name in os.listdir(ROOT / "scripts" / "pins")
        for pin in pins(name)
    )
    assert not [call for call in calls if ".venv-newest" in call]


def test_the_checkers_see_only_their_pins(tmp_path):
    _, calls = run_script(tmp_path, "scripts/test", TOOLS)
    assert {call.split("/")[0] for call in calls if re.search("ruff|mypy", call)} == {".venv-checks"}
    (install,) = [call for call in installs(calls) if call.startswith(".venv-checks")]
    assert install.endswith("--no-deps -r scripts/pins/checks.txt")


def test_no_step_needs_the_checkout_in_which_its_environment_was_made(tmp_path):
    """pip writes that path into the first line of each Python program. ruff is none."""
    _, calls = run_script(tmp_path, "scripts/test", TOOLS)
    assert any("lint-imports" in call for call in calls)
    assert {Path(call.split()[0]).name for call in calls if call.startswith(".venv")} == {"python", "ruff"}


def test_mypy_sees_every_library_that_declares_its_types():
    typed = {name for name in LEAST if Path(importlib.import_module(name).__file__).with_name("py.typed").exists()}
    typed -= {"numba"}  # only our decorators call it, and they keep each function's own type
    assert "numpy" in typed and typed <= names_here(pins("checks.txt"))


def test_all_that_the_pins_need_is_pinned_or_comes_from_debian():
    pinned = names_here([*pins("run.txt"), *pins("tests.txt")])
    installed = {
        canonicalize_name(found.name): found
        for found in importlib.metadata.distributions(path=[sysconfig.get_path("purelib")])
    }
    needs = (Requirement(need) for name in pinned & set(installed) for need in installed[name].requires or ())
    needed = names_here(needs) | set(LEAST)
    assert "pluggy" in needed and needed & set(installed) <= pinned


def test_a_changed_pin_is_installed_and_nothing_else_again(tmp_path):
    run_script(tmp_path, "scripts/setup --dev", TOOLS)
    (tmp_path / "scripts" / "pins" / "checks.txt").write_text("ruff==1.0\n")
    _, calls = run_script(tmp_path, "scripts/setup --dev", TOOLS)
    assert [call.split("/")[0] for call in installs(calls)] == [".venv-checks"]


@pytest.mark.parametrize("command", ["scripts/test", "scripts/test --newest", "scripts/test --windows"])
def test_the_kernels_are_compiled_once_before_any_test(tmp_path, command):
    _, calls = run_script(tmp_path, command, TOOLS)
    steps = re.findall("ensure_compiled|-m pytest", " ".join(calls))
    assert steps[0] == "ensure_compiled" and set(steps[1:]) == {"-m pytest"}


@pytest.mark.parametrize("run", ["", "--newest", "--windows"])
def test_a_run_can_be_prepared_and_not_begun(tmp_path, run):
    status, calls = run_script(tmp_path, f"scripts/test --prepare {run}", TOOLS)
    assert (
        status == 0 and installs(calls) and re.findall("ensure_compiled|-m pytest", str(calls)) == ["ensure_compiled"]
    )


def test_the_newest_libraries_are_not_pinned(tmp_path):
    _, calls = run_script(tmp_path, "scripts/test --newest", TOOLS)
    (install,) = installs(calls)
    assert {"--upgrade", "pyarrow", *LEAST} <= set(install.split()) and not re.search("pins|==", install)
    assert calls[-1].startswith(".venv-newest/bin/python -m pytest") and " tests/core " in calls[-1]


def test_windows_has_every_package_and_runs_the_named_tests_in_place_of_the_usual_ones(tmp_path):
    assert set(LEAST) <= names_here(pins("windows.txt"))
    usual = run_script(tmp_path, "scripts/test --windows -x", TOOLS)[1][-1]
    named = run_script(tmp_path, "scripts/test --windows -x tests/core/replan", TOOLS)[1][-1]
    assert usual.startswith("scripts/in-wine -m pytest") and " -x tests/windows " in usual
    assert named.endswith(" -x tests/core/replan")
