"""Ctrl+C ends a command with no traceback and no draft, wherever it finds it."""

import signal
import subprocess
import sys

import pytest
from cases import STORED

PLAN = STORED / "plan-format-1.gpkg"
COMMAND = """
import atexit, runpy, signal, sys

def press():
    signal.raise_signal(signal.SIGINT)

class PressOnDeletion:
    def __del__(self):
        press()

def at_first(event, ending, action):
    done = []
    def hook(name, arguments):
        if name == event and str(arguments[0]).endswith(ending) and not done:
            done.append(True)
            action()
    sys.addaudithook(hook)

signal.signal(signal.SIGINT, signal.default_int_handler)
{arrangement}
runpy.run_module("harvest_planner", run_name="__main__")
"""


def report(folder, arrangement):
    command = [sys.executable, "-c", COMMAND.format(arrangement=arrangement), "report", PLAN, "-o", folder / "a.html"]
    done = subprocess.run(command, capture_output=True, text=True)
    return done.returncode, done.stderr, [path.name for path in folder.iterdir()]


def test_before_anything_has_loaded(tmp_path):
    assert report(tmp_path, "at_first('import', 'harvest_planner.core', press)") == (-signal.SIGINT, "", [])


@pytest.mark.parametrize(
    "arrangement",
    [
        "at_first('import', 'numpy', press)",
        "at_first('os.rename', 'a.html', PressOnDeletion)",  # Python prints an exception raised there, and goes on
    ],
)
def test_while_it_loads_or_writes(tmp_path, arrangement):
    assert report(tmp_path, arrangement) == (1, "Stopped.\n", [])


@pytest.mark.slow
def test_when_the_work_is_done(tmp_path):
    assert report(tmp_path, "atexit.register(press)") == (0, "", ["a.html"])
