"""A name that is written once for several rows. Tables are written with / between their rows."""

from dataclasses import replace

import pytest
from cases import case, said, site

from harvest_planner.core.case.parsing.tidying import tidied
from harvest_planner.core.case.raw import RawTable
from harvest_planner.core.case.schema import TABLES
from harvest_planner.core.problems import Severity

YIELDS, ORDERS = "site,pattern,assortment,volume", "mill,assortment,volume,price"
TARIFFS, LIMITS = "assortment,min_km,max_km,rate_m3", "lease,method,max_volume"
BUCKING = "species,class,assortment,share"


def table(header, body):
    rows = [row.split(",") for row in body.split(" / ")]
    return RawTable("sheet", header.split(","), rows, list(range(2, len(rows) + 2)), lines=True)


def read(name, raw):
    """Its rows and the severities of its notes, which tidying it again must not change."""
    once = tidied(TABLES[name], raw)
    twice = tidied(TABLES[name], once)
    assert (twice.rows, twice.problems) == (once.rows, once.problems)
    return " / ".join(map(",".join, once.rows)), {problem.severity for problem in once.problems}


@pytest.mark.parametrize("name, header, body, filled", [
    ("orders", ORDERS, "M,log,9,5 / ,pulp,8,4 / N,pulp,7,3 / ,log,6,2",
     "M,log,9,5 / M,pulp,8,4 / N,pulp,7,3 / N,log,6,2"),
    ("orders", ORDERS, "M,,, / ,log,9,5 / ,Total,9, / N,,, / ,log,7,3", "M,log,9,5 / N,log,7,3"),
    ("orders", ORDERS, 'M,log,9,5 / -"-,pulp,8,4 / то же,fuel,7,3', "M,log,9,5 / M,pulp,8,4 / M,fuel,7,3"),
    ("orders", ORDERS, ",,m3,$ / M,log,9,5 / ,pulp,8,4", ",,m3,$ / M,log,9,5 / M,pulp,8,4"),
    ("orders", "assortment,mill,volume", "log,M,9 / ,N,8 / pulp,M,7", "log,M,9 / log,N,8 / pulp,M,7"),
    ("orders", "mill,assortment,month,volume", "M,log,Jan,9 / ,,Feb,8 / N,log,Jan,7 / ,,Feb,6",
     "M,log,Jan,9 / M,log,Feb,8 / N,log,Jan,7 / N,log,Feb,6"),
    ("orders", "mill,assortment,price,Jan,Feb", "M,log,5,9,8 / ,pulp,4,7,", "M,log,5,9,8 / M,pulp,4,7,"),
    ("orders", "month,mill,assortment,volume", "Jan,M,log,9 / ,N,log,8 / Feb,M,log,7 / ,N,log,6",
     "Jan,M,log,9 / Jan,N,log,8 / Feb,M,log,7 / Feb,N,log,6"),
    ("orders", "mill,assortment,end", "M,log,01.05.2027 / ,pulp,", "M,log,01.05.2027 / M,pulp,01.05.2027"),
    ("yields", YIELDS, "A,long,log,6 / A,,pulp,4 / A,short,log,8 / A,,pulp,2 / B,,log,5",
     "A,long,log,6 / A,long,pulp,4 / A,short,log,8 / A,short,pulp,2 / B,,log,5"),
    ("yields", YIELDS, "A,long,log,6 / ,,pulp,4 / ,short,log,10", "A,long,log,6 / A,long,pulp,4 / A,short,log,10"),
    ("yields", "pattern,site,assortment,volume", "P,A,log,6 / ,B,log,4 / Q,A,pulp,7 / ,B,pulp,5",
     "P,A,log,6 / P,B,log,4 / Q,A,pulp,7 / Q,B,pulp,5"),
    ("yields", YIELDS, "A,,, / ,P,, / ,,log,6 / ,Q,, / ,,pulp,7", "A,P,log,6 / A,Q,pulp,7"),
    ("stock", "site,species,volume", "A,pine,6 / ,fir,4 / B,fir,3", "A,pine,6 / A,fir,4 / B,fir,3"),
    ("bucking", BUCKING, "fir,big,log,60% / ,,pulp,40% / *,,fuel,1", "fir,big,log,60% / fir,big,pulp,40% / *,,fuel,1"),
    ("bucking", "species,pattern,assortment,share", "fir,P,log,.6 / ,,pulp,.4 / ,Q,log,.8 / ,,pulp,.2 / elm,,fuel,1",
     "fir,P,log,.6 / fir,P,pulp,.4 / fir,Q,log,.8 / fir,Q,pulp,.2 / elm,,fuel,1"),
    ("tariffs", TARIFFS, "log,0,10,1 / ,11,50,2 / pulp,0,20,3 / ,20,,4",
     "log,0,10,1 / log,11,50,2 / pulp,0,20,3 / pulp,20,,4"),
    ("tariffs", TARIFFS, "log,0,10,1 / ,10,50,2 / ,0,10,3 / ,10,50,4", "log,0,10,1 / log,10,50,2 / ,0,10,3 / ,10,50,4"),
    ("tariffs", "assortment,max_km,rate_m3", "log,10,1 / ,50,2 / pulp,10,3 / ,80,4",
     "log,10,1 / log,50,2 / pulp,10,3 / pulp,80,4"),
    ("limits", LIMITS, "L1,clear,9 / ,thinning,8 / L2,clear,7 / ,selective,6 / ,,20",
     "L1,clear,9 / L1,thinning,8 / L2,clear,7 / L2,selective,6 / ,,20"),
    ("limits", "lease,species,method,max_volume", "K,fir,a,9 / ,,b,8 / ,elm,a,7 / ,,b,6 / L,fir,a,5 / ,,b,4",
     "K,fir,a,9 / K,fir,b,8 / K,elm,a,7 / K,elm,b,6 / L,fir,a,5 / L,fir,b,4"),
    ("sites", "lease,id,lat", "K,1,62 / ,2,62 / L,3,62 / ,4,62", "K,1,62 / K,2,62 / L,3,62 / L,4,62"),
    ("opening", "storage,site,assortment,volume", "Y,,log,9 / ,,pulp,8 / ,A,log,7 / ,,pulp,6",
     "Y,,log,9 / Y,,pulp,8 / ,A,log,7 / ,A,pulp,6"),
    ("actual_cuts", "site,date,assortment,volume", "A,01.02.2027,log,9 / ,,pulp,8",
     "A,01.02.2027,log,9 / A,01.02.2027,pulp,8"),
    ("actual_cuts", "site,start,end,volume", "A,01.02.2027,09.02.2027,9 / ,10.02.2027,,8",
     "A,01.02.2027,09.02.2027,9 / A,10.02.2027,,8"),
])  # fmt: skip
def test_it_is_filled_down(name, header, body, filled):
    assert read(name, table(header, body)) == (filled, {Severity.REPAIR})


@pytest.mark.parametrize("name, header, body", [
    ("orders", ORDERS, "M,log,9,5 / M,pulp,8,4 / ,fuel,7,3"),  # a slip, since M is written out
    ("orders", ORDERS, ",log,9,5 / M,pulp,8,4 / ,log,7,3 / N,pulp,6,2"),  # each name is at the foot of its rows
    ("orders", "mill,assortment,month,volume", "M,log,Jan,9 / N,pulp,,8"),
    ("yields", "site,assortment,volume", "A,log,6 / ,,6 / B,log,5"),  # a subtotal
    ("yields", YIELDS, "A,P,log,10 / A,Q,log,20 / A,,oak,5 / B,P,log,7 / B,Q,log,7 / B,,oak,5"),
    ("yields", YIELDS, "A,P,ash,1 / A,Q,ash,2 / A,,elm,5 / A,P,fir,7 / A,Q,fir,6 / A,,oak,5"),
    ("yields", YIELDS, "A,,oak,5 / A,P,log,10 / A,Q,log,5"),
    ("stock", "site,species,class,volume", "A,fir,big,6 / A,elm,,4 / A,pine,small,3 / A,ash,,2"),
    ("bucking", BUCKING, "fir,big,log,.9 / fir,,pulp,.9"),
    ("tariffs", TARIFFS, "gravel,0,20,1 / ,0,10,2 / ,10,50,3"),
    ("tariffs", TARIFFS, "log,0,10,1 / log,10,20,2 / ,0,50,3"),
    ("tariffs", "assortment,rate_m3", "log,1 / ,2"),
    ("limits", LIMITS, "L1,clear,9 / L1,,8 / L2,clear,7 / L2,,6 / ,,20"),
    ("limits", LIMITS, ",clear,9 / L1,clear,8 / ,thinning,7 / L1,thinning,6"),
    ("sites", "lease,id,lat", "K,1,62 / ,2,62 / L,3,62 / ,4,62 / K,5,62"),
    ("limits", "lease,max_volume", "L1,9 / L2,8 / ,12"),
])  # fmt: skip
def test_a_blank_that_is_meant_or_is_a_slip_stays(name, header, body):
    assert read(name, table(header, body)) == (body, set())


@pytest.mark.parametrize("name, header, body", [
    ("yields", YIELDS, "A,P,log,10 / A,Q,log,6 / A,,pulp,4"),
    ("bucking", BUCKING, "fir,big,log,.4 / fir,,pulp,.3"),
    ("tariffs", TARIFFS, ",0,50,1 / log,0,50,2 / ,50,90,3"),
    ("limits", LIMITS, "L1,clear,9 / ,thinning,8"),
    ("trucks", "garage,truck", "North,T1 / ,T2"),
])  # fmt: skip
def test_a_blank_that_may_mean_either_stays_with_a_warning(name, header, body):
    assert read(name, table(header, body)) == (body, {Severity.WARNING})


def test_a_term_beside_a_name_is_in_doubt():
    text = said(orders=table(f"{ORDERS},priority", "M,pine,9,5,1 / ,elm,8,4,"))
    assert "Repaired: sheet, row 2 (line 3), field mill: 1 row(s) take the value above them: M." in text
    assert "Warning: sheet, row 2 (line 3), field priority: 1 row(s) under 1 are left blank here." in text


def test_a_name_does_not_pass_from_one_mill_to_the_next():
    rows, _ = read("orders", table("mill,assortment,month", "M,log,Jan / ,pulp,Jan / N,,Feb"))
    assert rows == "M,log,Jan / M,pulp,Jan / N,,Feb"


def test_a_name_does_not_pass_rows_that_a_filter_hides():
    filtered = replace(table("site,assortment,volume", "A,log,6 / ,pulp,4 / ,pulp,3"), numbers=[1, 2, 4])
    assert read("yields", filtered)[0] == "A,log,6 / A,pulp,4 / ,pulp,3"


def test_the_case_has_the_patterns():
    yields = table(YIELDS, "A,long,log,600 / ,,pulp,400 / ,short,log,800 / ,,pulp,200")
    patterns = case(sites=[site("A", 1000, {})], yields=yields).sites[0].patterns
    assert patterns == {"long": {"log": 600, "pulp": 400}, "short": {"log": 800, "pulp": 200}}
