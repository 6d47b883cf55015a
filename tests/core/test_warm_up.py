"""Compiling ahead of a run. The toy's kernels stand in for the solver's."""

import pytest
from toy_kernels import Toy

from harvest_planner.core import progress
from harvest_planner.core.progress import Monitor

pytestmark = pytest.mark.slow  # nearly all start numba anew, and it is the newest numba that may break them
PRELUDE = """
import sys, threading, time
from toy.core import warm_up
from toy.core.progress import Monitor, Stopped
sys.stderr = sys.stdout

def exercise(monitor):
    print("exercised")
    warm_up.ensure_compiled(monitor)  # as solving a case does
    first_pine(wood)

warm_up._exercise = exercise
"""
ENSURE = PRELUDE + "warm_up.ensure_compiled(Monitor())\n"
# The compiler is held in its next pass over `double`, until `go` is set.
HELD = """
from numba.core import event
is_held, go = threading.Event(), threading.Event()

class Hold(event.Listener):
    def on_start(self, _):
        pass

    def on_end(self, _):
        is_held.set()
        go.wait()

event.register("numba:run_pass", Hold())
warm_up._exercise = lambda monitor: double(4)
"""
NOTICE = "Compiling the solver, only once: a minute or two before the time limit starts"


@pytest.fixture
def toy(tmp_path):
    return Toy(tmp_path, tmp_path / "cache")


def test_the_exercise_is_repeated_only_after_a_change_or_a_loss(toy):
    assert "exercised" in toy.run(ENSURE)
    assert toy.run(ENSURE + "print(first_pine(wood), len(first_pine.stats.cache_misses))") == "21.0 0"
    toy.edit("shapes.py", "import numpy", "# Any file may decide a kernel's types.\nimport numpy")
    assert toy.run(ENSURE) == "exercised"
    next(toy.cache.glob("first_pine-*")).write_bytes(b"")
    assert "exercised" in toy.run(ENSURE)


def test_threads_share_one_exercise_even_with_no_cache(toy):
    script = """
threads = [threading.Thread(target=warm_up.ensure_compiled, args=[Monitor(lambda _: 0)]) for _ in range(3)]
for step in (threading.Thread.start, threading.Thread.join):
    for thread in threads:
        step(thread)
warm_up.ensure_compiled(Monitor())
print(len(first_pine.signatures))
"""
    assert toy.run(PRELUDE + script, HARVEST_CACHE=str(toy.core / "kernels.py" / "cache")) == "exercised\n1"


def test_strict_tests_refuse_what_the_exercise_missed(toy):
    script = """
from toy.core.compiling.kernel_cache import UnexpectedKernel
for call in (lambda: double(4), lambda: first_pine(Wood(np.array([10]), np.array([100])))):
    try:
        print("gave", call())
    except UnexpectedKernel:
        print("refused")
"""
    assert toy.run(ENSURE + script, HARVEST_STRICT="").endswith("gave 8\ngave 21.0")
    assert toy.run(ENSURE + script, HARVEST_STRICT="1") == "refused\nrefused"  # although both are now in the cache


def test_a_failed_exercise_leaves_no_stamp_and_raises_only_in_strict_tests(toy):
    script = """
warm_up._exercise = lambda monitor: 1 / 0
try:
    warm_up.ensure_compiled(Monitor())
    print("went on")
except ZeroDivisionError:
    print("raised")
"""
    assert toy.run(PRELUDE + script, HARVEST_STRICT="").endswith("went on")
    assert toy.run(PRELUDE + script, HARVEST_STRICT="1").endswith("raised")


def test_the_wait_is_named_and_is_off_both_clocks(toy):
    script = """
from toy.core import progress
now = [1.0]
progress.time = type("Clock", (), {"monotonic": lambda: now[0]})
stages = []

def listen(state):
    if state.stage not in stages[-1:]:
        stages.append(state.stage)
    if state.stage != "Roads":
        now[0] = 100.0
        go.set()

class SlowPass(Hold):
    def on_start(self, _):
        go.wait()

def exercise(monitor):
    event.register("numba:run_pass", SlowPass())  # after the warm-up's own listener, and so within its pause
    double(4)
    print(monitor.elapsed)

warm_up._exercise = exercise
monitor = Monitor(listen)
monitor.stage("Roads")
now[0] = 3.0
warm_up.ensure_compiled(monitor)
print(monitor.elapsed, stages)
"""
    assert toy.run(PRELUDE + HELD + script) == f"0.0\n2.0 {['Roads', NOTICE, 'Roads']}"


def test_a_script_is_told_in_one_line_and_may_stop_the_wait_and_come_back(toy):
    script = """
monitor = Monitor()

def press_stop():
    while not monitor.state.stage:
        time.sleep(0.01)
    monitor.stop()

threading.Thread(target=press_stop).start()
try:
    warm_up.ensure_compiled(monitor)
except Stopped:
    print("stopped", len(double.signatures))
go.set()
warm_up.ensure_compiled(Monitor(lambda _: 0))
print("ready", len(double.signatures))
"""
    assert toy.run(PRELUDE + HELD + script) == f"{NOTICE}.\nstopped 0\nready 1"


def test_closing_abandons_the_kernel_at_hand_and_a_later_start_finishes_it(toy):
    script = """
warm_up.start_compiling()
is_held.wait()
thread = warm_up._warm_up
closing = threading.Thread(target=warm_up.stop_compiling)
closing.start()
while not thread.monitor.stopped:
    time.sleep(0.01)
go.set()
closing.join()
print(warm_up.is_warming_up(), len(double.signatures))
warm_up.ensure_compiled(Monitor(lambda _: 0))
print(len(double.signatures))
"""
    assert toy.run(PRELUDE + HELD + script) == "False 0\n1"


def test_an_uncompiled_run_needs_no_exercise_and_is_warned_of(toy):
    script = (
        "from toy.core.explain.speed import uncompiled_search\nprint([p.message[:25] for p in uncompiled_search()])"
    )
    assert toy.run(ENSURE + script, NUMBA_DISABLE_JIT="1") == "['The solver ran uncompiled']"
    assert toy.run(script) == "[]"


def test_a_pause_stops_a_shared_clock_but_not_a_laps(monkeypatch):
    now = [1.0]
    monkeypatch.setattr(progress, "time", type("Clock", (), {"monotonic": lambda: now[0]}))
    monitor = Monitor()
    helper, lap = Monitor(parent=monitor), monitor.lap()
    now[0] += 2
    with monitor.paused(), helper.paused():
        now[0] += 60
        assert helper.elapsed == pytest.approx(2)
    now[0] += 3
    assert [monitor.elapsed, helper.elapsed, lap.elapsed] == pytest.approx([5, 5, 65])
