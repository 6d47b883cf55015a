"""The rights of new folders, and folders that refuse them. Windows is mocked."""

import os
import stat
from pathlib import Path

import pytest
from cases import solve
from file_cases import WRITERS, locked_folder

import harvest_planner as hp


@pytest.fixture(scope="module")
def plan():
    return solve()


@pytest.fixture
def locked(tmp_path, monkeypatch):
    return locked_folder(tmp_path, monkeypatch)


@pytest.mark.parametrize("folder", ["office", "office!"])
def test_colleagues_can_open_what_is_written(plan, tmp_path, monkeypatch, folder):
    """Windows makes a folder of mode 700 its owner's alone, with all that is made in it, even once moved out."""
    private, replace = set(), os.replace

    def move_with_its_rights(source, target):
        if stat.S_IMODE(Path(source).parent.stat().st_mode) == 0o700:
            private.add(Path(target).name)
        replace(source, target)

    monkeypatch.setattr(os, "replace", move_with_its_rights)
    for file, write in WRITERS.items():
        write(plan, tmp_path / folder / file)
    assert not private
    assert all(path.stat().st_mode & stat.S_IROTH for path in (tmp_path / folder).rglob("*"))


def test_an_unwritable_folder_is_refused_at_once(plan, locked):
    for file, write in WRITERS.items():
        with pytest.raises(hp.CaseError, match="Access is denied"):
            write(plan, locked / file)
