"""What the finished stands have given against their estimates, and the offer to correct the stands to come."""

from __future__ import annotations

import pandas as pd

from ..case.parsing.factors import factors_text
from ..plan.tables import Plan
from ..replan.correcting import factor_of
from ..replan.outturn import learnt_factors, totals_by_assortment
from ..text import amount, percent, tr
from .content import Listing

_NOTICEABLE = 0.02  # by which a factor must differ from the one in force to be worth offering
_FEW_STANDS = 5  # with fewer, the user is warned of chance


def yield_sentence(plan: Plan) -> str:
    """Blank unless a finished stand has records of its volume."""
    rows = plan["plan_outturn"]
    if not len(rows):
        return ""
    count = rows["site_id"].nunique()
    sentence = tr(
        "The finished stands ({count}) gave {share} of their estimated volume.",
        count=count,
        share=percent(rows["actual"].sum() / rows["estimate"].sum()),
    )
    return f"{sentence} {tr('With so few stands, that may be chance.')}" if count < _FEW_STANDS else sentence


def correction_sentence(plan: Plan) -> str:
    """Blank if the plan takes the estimates as they are."""
    if factors := plan.setting("yield_factors"):
        return tr("The volumes of the stands to come are multiplied by {factors}.", factors=factors)
    return ""


def sentences(plan: Plan) -> str:
    return f"{yield_sentence(plan)} {correction_sentence(plan)}".strip()


def offered_factors(plan: Plan) -> str:
    """A value for the setting yield_factors. Blank if there is nothing to learn, or the plan has learnt it."""
    learnt, in_force = learnt_factors(plan["plan_outturn"]), plan.setting("yield_factors")
    is_news = any(round(abs(factor - factor_of(in_force, name)), 2) >= _NOTICEABLE for name, factor in learnt.items())
    return factors_text(learnt) if is_news else ""


def yield_listings(plan: Plan) -> list[Listing]:
    rows = plan["plan_outturn"]
    by_stand = rows.groupby("site_id", sort=False)[["estimate", "actual"]].sum()
    return [
        _listing(tr("Yield by assortment, m³"), tr("Assortment"), totals_by_assortment(rows)),
        _listing(tr("Yield of the finished stands, m³"), tr("Stand"), by_stand),
    ]


def _listing(title: str, heading: str, totals: pd.DataFrame) -> Listing:
    rows = [
        (str(name), amount(estimate), amount(actual), percent(actual / estimate) if estimate else "")
        for name, estimate, actual in totals.itertuples()
    ]
    return Listing([heading, tr("Estimate"), tr("Actual"), tr("Yield")], rows, numeric=[1, 2, 3], title=title)
