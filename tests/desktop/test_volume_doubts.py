"""A stand gives less than its estimate. The user corrects the others, and asks how sure the new plan is."""

from desktop import steps
from desktop.lease import HECTARES, PINE, SPRUCE, STAND_PROFIT
from desktop.user import like
from pytest import approx

from harvest_planner.core.report.palette import TO_MEASURE

WOOD = HECTARES * (SPRUCE + PINE)  # m³ on a stand


def test_learning_and_risk(user):
    pins = "site_id,start,end\nA,2027-01-10,2027-03-10\nB,2027-04-05,2027-05-30\nC,2027-06-01,2027-07-30\n"
    records = f"site_id,start,end,volume,finished\nA,2027-01-10,2027-03-10,{0.85 * WOOD:.1f},yes\n"
    steps.open_lease(
        user, pins=pins, actual_cuts=records, settings="key,value\ncost_m3,5\ncost_fixed,0\nfreeze,2027-04-01\n"
    )
    before = steps.optimize(user, "Plan 1")
    user.press("Actual", "tab")
    user.reads(r"The finished stands \(1\) gave 85% .* A 5 404 4 594 85%")
    user.keep_picture("yield")
    user.press("Correct the stands to come…")
    user.keep_picture("correct")
    user.accept("Correct the stands to come")
    assert before - steps.shown_profit(user, "Plan 2") == approx(2 * 0.15 * STAND_PROFIT, abs=2)
    user.press("Actual", "tab")
    user.reads("are multiplied by 0.85")
    assert not user.all("Correct the stands to come…")

    user.menu("More", "How sure is it…")
    user.fill(like("^Error of each site"), 30)
    user.fill(like("^Error common"), 10)
    user.keep_picture("errors")
    user.accept("How sure is it?")
    user.reads(r"not a measurement: 30% for each site, and 10% for all together.* \d\. B 05.04 4 594 30", seconds=60)
    assert list(steps.newest_plan(user.folder)["plan_measure"].stake) == approx([0.3 * 0.85 * STAND_PROFIT] * 2, abs=1)
    user.wait(lambda: steps.has_colour(user.map_pixels(), TO_MEASURE).sum() > 100, "the stands to measure on the map")
    user.press("Summary", "tab")
    user.press("Risk", "tab")
    user.keep_picture("risk")
