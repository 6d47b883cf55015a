"""The next run removes the draft of a run that was killed, and never that of one which is still writing."""

import errno
import os
import socket
import subprocess
import sys
import tempfile
import time

import pytest

from harvest_planner.core.files.writing import draft_of

WRITER = """
import sys
from pathlib import Path
from harvest_planner.core.files.writing import draft_of
with draft_of(Path(sys.argv[1])) as draft:
    draft.write_text("theirs")
    print("writing", flush=True)
    input()
"""
MONTH = 30 * 24 * 3600


@pytest.fixture
def start_writer():
    """Gives a process that is in the middle of writing a file."""
    started = []

    def start(path):
        command = [sys.executable, "-c", WRITER, path]
        started.append(writer := subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True))
        assert writer.stdout.readline() == "writing\n"
        return writer

    yield start
    for writer in started:
        kill(writer)


def kill(writer):
    writer.kill()
    writer.wait()


def write_next(folder):
    with draft_of(folder / "next.txt") as draft:
        draft.write_text("ours")


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def make_old(folder):
    for path in folder.rglob("*"):
        os.utime(path, (time.time() - MONTH,) * 2)


def test_a_killed_runs_draft_goes_and_a_live_runs_stays(tmp_path, start_writer):
    live = start_writer(tmp_path / "live.txt")
    make_old(tmp_path)
    kill(start_writer(tmp_path / "killed.txt"))
    assert len(names(tmp_path)) == 2
    write_next(tmp_path)
    live.communicate("\n")
    assert names(tmp_path) == ["live.txt", "next.txt"] and (tmp_path / "live.txt").read_text() == "theirs"


@pytest.mark.slow
def test_a_killed_run_leaves_no_stand_in(tmp_path, start_writer, monkeypatch):
    """A path that GDAL would misread is written by way of the temporary folder."""
    (temporary := tmp_path / "temporary").mkdir()
    monkeypatch.setenv("TMPDIR", str(temporary))
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    kill(start_writer(tmp_path / "urgent!" / "killed.txt"))
    assert [path.stat().st_mode & 0o777 for path in temporary.iterdir()] == [0o700]
    write_next(tmp_path / "urgent!")
    assert names(temporary) == [] and names(tmp_path / "urgent!") == ["next.txt"]


def test_two_jobs_of_one_process_keep_their_drafts(tmp_path):
    with draft_of(tmp_path / "first.txt") as draft:
        draft.write_text("first")
        write_next(tmp_path)
    assert names(tmp_path) == ["first.txt", "next.txt"]


def refuse_locks(*_):
    raise OSError(errno.ENOLCK, "No locks available")


@pytest.mark.parametrize("flock", [lambda *_: None, refuse_locks], ids=["unseen", "refused"])
def test_a_colleagues_draft_stays_on_a_share_without_locks(tmp_path, monkeypatch, flock):
    monkeypatch.setattr("msvcrt.locking" if sys.platform == "win32" else "fcntl.flock", flock)
    monkeypatch.setattr(socket, "gethostname", lambda: "office")
    with draft_of(tmp_path / "theirs.txt") as draft:
        draft.write_text("theirs")
        monkeypatch.setattr(socket, "gethostname", lambda: "laptop")
        write_next(tmp_path)
    assert names(tmp_path) == ["next.txt", "theirs.txt"]


@pytest.mark.skipif(sys.platform == "win32", reason="a link needs an administrator there")
def test_a_draft_of_unknown_owner_goes_when_old_but_the_users_folders_stay(tmp_path):
    for name in (".draft-0123456789ab", ".draft-letters", "kept"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "plan.gpkg").touch()
    (tmp_path / ".draft-aaaaaaaaaaaa").symlink_to(tmp_path / "kept")
    write_next(tmp_path)
    assert (tmp_path / ".draft-0123456789ab" / "plan.gpkg").exists()
    make_old(tmp_path)
    write_next(tmp_path)
    assert names(tmp_path) == [".draft-aaaaaaaaaaaa", ".draft-letters", "kept", "next.txt"]
    assert names(tmp_path / "kept") == names(tmp_path / ".draft-letters") == ["plan.gpkg"]
