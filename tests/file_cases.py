"""Plans to write, and folders to write them to. Windows is mocked."""

import errno
import os
import tempfile
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import hauling
from cases import crew, order, point, site, solve

import harvest_planner as hp

NAMES = ["=1+1", "<b>", "Делянка 'Ё' \"7\""]


@cache
def oddly_named_plan():
    """Its names look like formulas and markup."""
    sites = [site(name, 1000 * n, method="<i>") for n, name in enumerate(NAMES, 1)] + [site("<script>", 9000, y=90_000)]
    return solve(
        {"schedule": "yes", "currency": "<u>"},
        sites=sites,
        crews=[crew("<b>", 20, **point(0))],
        mills=[point(0, mill_id="<b>&")],
        orders=[order(mill_id="<b>&")],
        storages=[point(9, storage_id="Y")],
    )


PROFIT = 100 * (50 - 1)
WRITERS = {
    "plan.gpkg": hp.write_plan,
    "shapes": hp.write_shapefiles,
    "plan.xlsx": hp.write_workbook,
    "plan.html": hp.write_report,
}


def new_temporary_folder(tmp_path_factory, monkeypatch):
    """An empty folder, which takes the place of the system's temporary one."""
    folder = tmp_path_factory.mktemp("temporary")
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


def locked_folder(tmp_path, monkeypatch):
    """A folder that Windows will not let us write to. There os.access says that it will, and tempfile believes it."""
    folder, mkdir, refusals = tmp_path / "locked", os.mkdir, []
    folder.mkdir()

    def refuse(path, *more, **options):
        if folder in Path(path).parents:
            refusals.append(path)
            assert len(refusals) < 50, "it would go on trying for hours"
            raise PermissionError(errno.EACCES, "Access is denied")
        mkdir(path, *more, **options)

    monkeypatch.setattr(os, "mkdir", refuse)
    monkeypatch.setattr(tempfile, "_os", SimpleNamespace(**{**vars(os), "name": "nt", "access": lambda *_: True}))
    return folder


@cache
def plan_with_trips():
    return hauling.trips({"schedule": "yes"}, crews=[crew(daily=100, **point(0))])


def outline_plan():
    """Two of its tables, which are quicker to write than all."""
    return hp.Plan({name: plan_with_trips()[name] for name in ("plan_summary", "plan_sites")})
