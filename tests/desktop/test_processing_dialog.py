"""The algorithms from the Processing dialog, beside the dock."""

import pytest
from desktop import lease, steps
from pytest import approx


def open_algorithm(user, name):
    if not user.all("Processing Toolbox", "dock"):
        user.menu("Processing", "Toolbox")
    user.press(None, "edit", within="Processing Toolbox")
    user.screen.keys("ctrl+a")
    user.screen.type(f"harvest {name}")
    user.press(name, "row", times=2, within="Processing Toolbox")
    user.find("Run", "button")


def close_algorithm(user):
    user.press("Close", "button")
    user.gone("Run", "button")
    user.menu("Processing", "Toolbox")


def test_the_dialog_plans_the_docks_case(user):
    """The limit allows two stands, the pin bars A, and the setting makes cutting free."""
    steps.open_lease(user, limits="max_volume,note\n12000,\n")
    steps.optimize(user, "Plan 1")
    steps.click_site(user, lease.centre("A"))
    user.press("Do not cut")
    steps.set_setting(user, "Cutting cost", 0)
    open_algorithm(user, "Optimize")
    user.keep_picture("dialog")
    user.press("Run")
    user.reads("Algorithm 'Optimize' finished")
    close_algorithm(user)
    assert steps.shown_profit(user, "Plan 2") == approx(2 * lease.HECTARES * 100 * 40, abs=1)
    plan = steps.newest_plan(user.profile)
    assert list(plan["plan_sites"].query("selected == 1").site_id) == ["B", "C"]
    steps.sees_the_plan(user, plan)

    for name in ("Check data", "Haul cost matrix"):
        open_algorithm(user, name)
        user.press("Run")
        user.reads(f"Algorithm '{name}' finished")
        close_algorithm(user)
    user.find("Haul cost matrix", "row")


@pytest.mark.slow
def test_cancel_delivers_the_best_plan_so_far(user):
    user.start()
    steps.open_example(user, 600)
    steps.set_setting(user, "Stop when proven", 0, "The search, and the rest")
    open_algorithm(user, "Optimize")
    user.press("Run")
    user.reads("A first plan is found", seconds=60)
    user.press("Cancel")
    user.reads("the best plan so far is verified and kept")
    user.keep_picture("cancelled")
    close_algorithm(user)
    profit = steps.shown_profit(user, "Plan 1")
    plan = steps.newest_plan(user.profile)
    assert plan.status == "stopped" and profit == round(plan.profit)
    steps.sees_the_plan(user, plan)
