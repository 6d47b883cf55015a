"""What only Windows can show. `scripts/test --windows` runs it under Wine."""

import pytest

from harvest_planner.core import progress, warm_up


@pytest.fixture(scope="session", autouse=True)
def compiled_kernels():
    """Before any test, whose child process would otherwise compile them."""
    warm_up.ensure_compiled(progress.Monitor())
