"""Runs in fhops's own environment: fhops_side.py SCENARIO.json SECONDS. Prints its timeline as JSON.
HiGHS gets the seconds on top of the time that fhops takes to build its model.

At a time limit fhops's API returns no plan, so its Pyomo model goes to HiGHS directly. Mill inventory, which
Harvest Planner's one-period orders do not have, is fixed at zero. Passing the model through a file is not timed.
"""

import json
import sys
import tempfile
import time
from pathlib import Path

import highspy
from fhops.model.milp.tactical_operational import build_tactical_operational_bundle, build_tactical_operational_model
from fhops.planning.tactical_operational.models import TacticalOperationalScenario


def main() -> None:
    began = time.monotonic()
    scenario = TacticalOperationalScenario.model_validate_json(Path(sys.argv[1]).read_text())
    model = build_tactical_operational_model(build_tactical_operational_bundle(scenario, harvest_mode="whole_block"))
    model.inventory.fix(0)
    building = time.monotonic() - began
    highs, found = highspy.Highs(), []
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("time_limit", float(sys.argv[2]))
    with tempfile.TemporaryDirectory() as folder:
        model.write(f"{folder}/model.lp")
        highs.readModel(f"{folder}/model.lp")
    began = time.monotonic() - building
    highs.cbMipImprovingSolution.subscribe(
        lambda e: found.append((time.monotonic() - began, e.data_out.objective_function_value))
    )
    highs.run()
    print(json.dumps({"building": building, "found": found, "bound": highs.getInfo().mip_dual_bound}))


if __name__ == "__main__":
    main()
