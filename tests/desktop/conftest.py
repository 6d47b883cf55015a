"""Journeys through the real QGIS desktop. Set HARVEST_SHOTS to a folder to keep their screenshots."""

import pytest
from desktop.screen import Screen
from desktop.tally import Tally
from desktop.user import User


@pytest.fixture(scope="session")
def screen(tmp_path_factory):
    screen = Screen(tmp_path_factory.mktemp("screen"))
    yield screen
    screen.close()


@pytest.fixture(scope="session")
def tally():
    return Tally()


@pytest.fixture
def newcomer(screen, tmp_path, tally):
    """A user with a new profile, who has not started QGIS yet."""
    user = User(screen, tmp_path, tally)
    yield user
    user.keep_picture("last")
    user.pull_the_plug()
    assert not user.complaints(), "\n".join(user.complaints())


@pytest.fixture
def user(newcomer):
    """One who has the plugin and its packages."""
    newcomer.has_the_plugin()
    return newcomer


def pytest_collection_modifyitems(items):
    """The count of what was never pressed comes after all the journeys."""
    items.sort(key=lambda item: item.name == "test_every_control_was_used")
