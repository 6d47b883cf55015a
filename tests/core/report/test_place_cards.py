"""The cards of storages and hauls. Wood sells at 50 and hauls at 1 per m³ and km."""

from cases import order, point, site, solve

from harvest_planner.core.report import monthly, place_cards


def test_stock_and_the_cards_of_a_storage_and_a_haul():
    given = {"sites": [site("A", 3000, windows="01.01-15.01")], "storages": [point(1000, storage_id="Y", cost_m3=2)]}
    stored = solve({"end": "2027-02-28"}, orders=[order(start="2027-02-01")], **given)
    assert monthly.stock(stored).parts["Y"].tolist() == [100, 0]
    card = place_cards.storage_card(stored, "Y")
    assert dict(card.rows)["Storage cost"] == "200" and [listing.rows for listing in card.listings] == [
        [("pine", "M", "100")],
        [("A", "100")],
    ]
    card = place_cards.haul_card(stored, stored["plan_hauls"].query("origin == 'A'").index)
    assert (
        card.title == "A → Y" and dict(card.rows)["Haul cost"] == "200" and card.listings[0].rows == [("pine", "100")]
    )
