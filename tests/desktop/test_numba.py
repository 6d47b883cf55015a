"""The first run on a computer, and a user who has all the other packages but a numba that does not work."""

import pytest
from desktop import steps
from desktop.user import PACKAGES
from empty_wheels import write_wheel


@pytest.mark.slow
def test_the_first_run_compiles_outside_its_time_limit(user):
    user.variables["HARVEST_CACHE"] = str(user.folder / "empty-cache")
    user.start()
    steps.open_example(user, 10)
    user.press("Optimize", within=steps.DOCK)
    user.reads("Compiling the solver")
    user.keep_picture("compiling")
    steps.shown_profit(user, "Plan 1")
    user.keep_picture("first-plan")
    plan = steps.newest_plan(user.profile)
    assert len(plan["plan_crews"]) and plan.number("final_gap") < 0.03
    assert not any("uncompiled" in problem.message for problem in plan.problems)


def test_numba_is_offered_once_and_then_from_the_menu(user):
    broken = user.folder / "broken-packages"
    (broken / "numba-0.56.4.dist-info").mkdir(parents=True)
    (broken / "numba-0.56.4.dist-info" / "METADATA").write_text("Metadata-Version: 2.1\nName: numba\nVersion: 0.56.4\n")
    (broken / "numba.py").write_text("raise ImportError('Numba needs NumPy 1.23 or less')")
    write_wheel(user.folder / "wheels", "numba")
    user.variables.update(PYTHONPATH=f"{broken}:{PACKAGES}", PIP_NO_INDEX="1", PIP_FIND_LINKS="")
    user.start()

    steps.open_dock(user)
    user.reads("With the Python package numba")
    user.keep_picture("offer")
    user.press("Install")
    user.reads("numba could not be installed")
    user.keep_picture("failed")
    user.press("Close")
    user.gone("Install")
    steps.open_dock(user)
    assert user.find("Open example") and not user.all("Install")

    user.menu("Vector", "Install numba for Harvest Planner…")
    user.fill("Folder of packages", user.folder / "wheels")
    user.press("Install")
    user.reads("Restart QGIS")
    user.keep_picture("installed")
    user.press("Close")
    assert list(user.profile.glob("harvest_planner/*/*/numba-99.dist-info"))
