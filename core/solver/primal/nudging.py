"""The least shifting of dates that brings a harvest within its rows, by a small MIP."""

from __future__ import annotations

import numpy as np

from ...progress import Deadline
from ..model.calendar import Harvest
from ..model.model import Model
from ..model.valuation import Valuation
from ..params import NudgingParams
from ..program import INF, Program
from .mip import OptionColumns, Options


def nudged(
    model: Model, harvest: Harvest, prices: np.ndarray, params: NudgingParams, deadline: Deadline
) -> Harvest | None:
    """The same sites on days nearby, or None if none were found. A shift counts what it loses at the `prices`."""
    rows, calendar = model.rows, model.calendar
    values, shares = Valuation(model, prices).start_values(), calendar.shares(harvest)
    shift = np.abs(np.arange(calendar.horizon) - harvest.starts[:, None])
    for reach in params.days:
        options = Options.allowed(model, model.sites.allowed & harvest.cut[:, None] & (shift <= reach))
        moved = np.abs(calendar.shares(options.cuts) - shares[options.site]).sum(axis=1) / 2
        gains = values[options.site, options.cuts.starts] - values[options.site, harvest.starts[options.site]]
        gains = np.minimum(np.nan_to_num(gains), 0) - params.upset * moved * model.sites.volume[options.site]
        program = Program()
        columns = OptionColumns(program, model.without_costs(), options, harvest.cut, gains)
        columns.use_rows(program.rows_where(rows.on_dates, -INF, rows.limits))
        result = program.solve_mip(deadline, **params.highs)
        if result.values is not None and model.permits(found := model.harvest(columns.read(result.values))):
            return found
    return None
