"""Rule 11: the days on which crews work. Their time away is a matter of its own, and is not looked at here."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from .model import Crew, Settings
from .parsing.dates import Span


def working_days(settings: Settings, crew: Crew, first: int, last: int) -> int:
    """How many the crew has from the one day to the other."""
    return int(crew.works_on(settings, first, last + 1).sum()) if first <= last else 0


def shared_days(settings: Settings, crews: Iterable[Crew], first: int, last: int) -> list[int]:
    """The days from the one to the other on which all these crews work. Their job begins and ends on such days."""
    days = np.arange(first, last + 1)
    is_shared = np.ones(len(days), bool)
    for crew in crews if len(days) else ():
        is_shared &= crew.works_on(settings, first, last + 1)
    return list(days[is_shared].tolist())


def working_span(settings: Settings, crew: Crew, first: int, last: int) -> Span | None:
    """The span without the crew's days off at either end. None if it has no working day."""
    days = shared_days(settings, [crew], first, last)
    return (days[0], days[-1]) if days else None
