"""Why a plan has no named crews, though they were asked for."""

from __future__ import annotations

from ..case.model import Case
from ..problems import Problem, Severity
from ..text import listing, tr


def why_no_crews(case: Case, numbers: list[int]) -> Problem:
    """The sites with these numbers must be cut, and no crew was found for them."""
    remedy = tr("Check the crews' methods, garages and time away, or widen the sites' windows.")
    if not numbers:
        message = tr("The plan has no named crews, because no schedule was found that keeps within all the limits.")
        return case.problem(Severity.WARNING, message, remedy, "crews")
    sites = [case.sites[site] for site in numbers]
    message = tr(
        "The plan has no named crews, because none was found for {names}, which must be cut.",
        names=listing(site.id for site in sites),
    )
    return case.problem(Severity.WARNING, message, remedy, "sites", sites[0])
