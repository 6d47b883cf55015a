"""What the user is told about the year so far."""

from cases import order, point, site, solve


def test_a_warning_about_a_table_that_is_not_there_goes_by_its_title():
    given = {"sites": [site("A", 1000, windows="01.01-10.01")], "storages": [point(500, storage_id="Y")]}
    first = solve(orders=[order(start="2027-01-25")], **given)
    rest = solve({"freeze": "2027-01-20"}, first, orders=[order(10, start="2027-01-25")], **given)
    assert [problem.where for problem in rest.problems if problem.table == "opening"] == ["Opening stock"]
