"""The names of tables, fields and settings that users rely on."""

import json

from cases import STORED

import harvest_planner as hp
from harvest_planner.core.case.schema import SETTINGS, TABLES
from harvest_planner.core.plan.tables import LAYOUTS


def test_released_names_remain():
    now = {
        "api": hp.__all__,
        "setting keys": SETTINGS,
        **{n: layout.fields for n, layout in LAYOUTS.items()},
        **{n: [field.name for field in table.fields] for n, table in TABLES.items()},
    }
    for name, fields in json.loads((STORED / "released-names.json").read_text()).items():
        assert set(fields) <= set(now[name])
    assert all(getattr(hp, name) for name in hp.__all__)
