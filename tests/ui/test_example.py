"""Opening the example on a full disk."""

from types import SimpleNamespace

from full_disk import disk_full_at

from harvest_planner.ui import example


def test_half_an_example_is_not_left(tmp_path, monkeypatch):
    said = []
    session = SimpleNamespace(
        iface=SimpleNamespace(newProject=lambda _: True),
        messages=SimpleNamespace(say=lambda text, _: said.append(text)),
    )
    monkeypatch.setattr(example, "profile_folder", lambda: tmp_path)
    with disk_full_at(10_000):
        example.open_example(session)
    assert "space on the disk" in said[0] and not list(tmp_path.iterdir())
