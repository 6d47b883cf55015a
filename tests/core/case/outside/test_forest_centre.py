"""The Finnish Forest Centre's codes, on synthetic stands of 1 ha. Each storey has 10 m³/ha times its code."""

from datetime import date

import pandas as pd
import pyogrio
import pytest
from cases import frame, plain_folder, site
from pytest import approx

import harvest_planner as hp

STANDS = {  # id -> its development class, and its restrictions as type, code and end
    1: ("04", [(2, 9, None)]),
    2: ("04", [(1, 9, None)]),
    3: ("04", [(1, 3, None), (1, 6, None)]),
    4: ("03", [(1, 3, None)]),
    5: ("03", [(1, 5, None)]),
    6: ("04", [(1, 8, None)]),
    7: ("ER", [(1, 4, None)]),
    8: ("04", [(1, 9, "2026-12-31")]),
    9: ("04", [(1, 9, "2027-06-30"), (1, 5, "2027-03-31")]),
    10: ("Y1", [(1, 1, None)]),
    11: ("Y1", []),
    12: ("S0", []),
    13: ("04", []),  # a quarter of it bears no trees
    14: ("04", []),  # with a protected habitat
    15: ("04", []),  # with another special feature
}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    folder = plain_folder(tmp_path_factory.mktemp("case"))
    file = folder / "sites.gpkg"
    file.unlink()
    stands = [
        {"shape": site("", 1000 * stand)["shape"], "standid": stand, "developmentclass": stage, "accessibility": 1,
         "area": 1.0, "areadecrease": 0.25 if stand == 13 else 0.0}
        for stand, (stage, _) in STANDS.items()
    ]  # fmt: skip
    frame(stands).to_file(file, layer="stand")
    tables = {
        "treestand treestandid standid type date": [(stand, stand, 2, "2026-01-01") for stand in STANDS],
        "treestratum treestandid treespecies storey sawlogvolume pulpwoodvolume": [
            (stand, 1, storey, 10 * storey, 0) for stand in STANDS for storey in (1, 3, 4)
        ],
        "restriction standid restrictiontype restrictioncode restrictionends": [
            (stand, *row) for stand, (_, rows) in STANDS.items() for row in rows
        ],
        "specialfeature standid featurecode featureadditionalcode": [(14, 618, 43), (15, 618, None)],
    }
    for names, rows in tables.items():
        layer, *columns = names.split()
        pyogrio.write_dataframe(pd.DataFrame(rows, columns=columns), file, layer=layer)
    return hp.read_case(folder)


def test_a_restriction_bans_only_its_own_kind_of_felling(found):
    assert [site.id for site in found.sites if site.excluded] == ["2", "4", "6", "7", "10", "14"]
    said = " ".join(map(str, found.problems))
    assert "another kind of felling, and may be cut: 3, 5." in said and "feature, and may be cut: 15." in said


def test_a_restriction_ends(found):
    assert {site.id: site.earliest for site in found.sites if site.earliest} == {"9": date(2027, 7, 1).toordinal()}


@pytest.mark.parametrize("stand, method, volume", [
    (1, "clear", 10 + 30), (5, "thinning", 0.3 * 40), (11, "selective", 30), (12, "clear", 0), (13, "clear", 0.75 * 40),
])  # fmt: skip
def test_what_is_felled(found, stand, method, volume):
    assert (found.sites[stand - 1].method, found.sites[stand - 1].volume) == (method, approx(volume, abs=0.01))
