"""The names of orders that have no id."""

from cases import case, order


def test_a_blank_id_takes_no_other_rows_number():
    made = case(orders=[order(), order(order_id="#1"), order(order_id="#2")])
    assert not made.problems and len({item.id for item in made.orders}) == 3
