"""A card: what the dock shows of a site, a mill, a storage or some hauls."""

from __future__ import annotations

from typing import NamedTuple

from markupsafe import Markup

from .content import Listing, Row, name_value_listing
from .templating import render

MOST_CARD_ROWS = 30


class Card(NamedTuple):
    title: str
    rows: list[Row]
    listings: list[Listing]
    remark: str | None = None  # under the title


def card_html(card: Card) -> Markup:
    """Listings with no rows are left out."""
    return render(
        "dock/card.html",
        title=card.title,
        remark=card.remark,
        facts=name_value_listing(card.rows),
        listings=[listing for listing in card.listings if listing.rows],
    )
