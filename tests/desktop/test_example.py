"""The example, whose runs last long enough to be interrupted."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from desktop import steps
from desktop.steps import DOCK
from desktop.user import PACKAGES, ROOT, like
from PIL import Image

from harvest_planner.core.report.palette import MONTH_COLOURS


@pytest.mark.slow
def test_a_saved_project_takes_its_files_along(user):
    user.start()
    steps.open_example(user, 6)  # QGIS announces the end of a task that took 5 s
    user.keep_picture("example")
    steps.optimize(user, "Plan 1")
    plan = steps.newest_plan(user.profile)
    user.reads("The plan is verified")
    assert not user.all(like("Task complete"))
    user.keep_picture("plan")
    for site in plan["plan_sites"].query("cause == 'neighbour'").nlargest(5, "volume").itertuples():
        steps.click_site(user, site.geometry.representative_point().coords[0])
        user.reads(f"^{site.site_id} is left out")
    user.screen.keys("ctrl+alt+a")
    steps.save_as(user, user.folder / "first" / "year.qgz")
    steps.save_as(user, user.folder / "second" / "copy.qgz")
    steps.leave(user)
    moved = (user.folder / "second").rename(user.folder / "moved")
    assert sorted(path.parent.name for path in moved.rglob("*.gpkg")) == ["harvest_plans", "moved", "moved"]
    for path in (*user.profile.rglob("*.gpkg"), *(user.folder / "first").rglob("*.gpkg")):
        path.unlink()
    user.start(moved / "copy.qgz")
    assert steps.shown_profit(user, "Plan 1") == round(plan.profit)
    steps.sees_the_plan(user, plan)
    user.press("Check data")
    user.reads("No problems found|Errors: 0")


def test_interruptions(user):
    """Under pyproj 3.7, which crashes on the second use of a pooled thread."""

    def search(times=1):
        user.press("Optimize", times=times)
        user.reads("Profit so far.*within", seconds=60)

    user.variables["PYTHONPATH"] = f"{Path(sys.prefix, 'pyproj-3.7')}:{PACKAGES}"
    user.start()
    steps.open_example(user, 600)
    steps.set_setting(user, "Stop when proven", 0, "The search, and the rest")
    search(times=2)
    assert user.find("Stop").enabled and not user.all(like("Stopp"))
    user.keep_picture("running")
    user.press("Trucks", "row")
    user.screen.keys("ctrl+d")
    user.press("OK")
    user.press("Stop")
    steps.shown_profit(user, "Plan 1")
    plan = steps.newest_plan(user.profile)
    assert plan.status == "stopped" and plan.number("sites") > 50

    search()
    user.menu("Project", "New")
    user.press(like("Discard|without Saving"))
    user.gone("Stop")
    steps.open_example(user, 600)
    search()
    user.menu("Plugins", "Manage and Install Plugins…")
    user.press("Installed", "row")
    x, y, _, height = user.find("Harvest Planner", "row").box
    for present in (False, True):
        user.screen.click((x + 10, y + height // 2))
        user.wait(lambda present=present: user.find("Harvest Planner", "row").checked == present, "the tick")
    user.screen.keys("Escape")
    assert user.find("Optimize", within=DOCK).enabled and not user.all("Plan 1")
    assert len(list(user.profile.rglob("harvest_plans/*.gpkg"))) == 1  # none from the two abandoned runs


@pytest.mark.slow
def test_the_demo_draws_the_plan(tmp_path):
    env = {name: value for name, value in os.environ.items() if name not in ("DISPLAY", "QT_QPA_PLATFORM")}
    subprocess.run([ROOT / "scripts" / "demo"], env={**env, "HARVEST_DEMO_OUTPUT": str(tmp_path)}, check=True)
    pixels = np.asarray(Image.open(tmp_path / "map.png").convert("RGB"), int)
    assert sum(steps.has_site_colour(pixels, colour, 10).sum() > 20 for colour in MONTH_COLOURS) >= 10
