"""Only a plan that the verifier passes is handed over."""

import pytest
from cases import case

from harvest_planner.core import pipeline
from harvest_planner.core.assembly import shipping
from harvest_planner.core.verify.plan import PlanFault


def test_a_faulty_plan_is_withheld(monkeypatch):
    honest = shipping.numbered_flows
    monkeypatch.setattr(
        shipping, "numbered_flows", lambda solved: honest(solved).assign(volume=lambda flows: flows.volume * 2)
    )
    with pytest.raises(PlanFault, match="ships more"):
        pipeline.solve(case())
