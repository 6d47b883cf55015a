"""Installing packages on a full disk."""

from full_disk import disk_full_at

from harvest_planner.core.files.drafts import DraftFolder
from harvest_planner.ui.install.packages import Lack
from harvest_planner.ui.install.pip_run import PipRun


def test_an_install_that_cannot_write_ends_and_spares_that_of_another_qgis(app, tmp_path):
    ends, install = [], PipRun(tmp_path, [Lack("highspy", None)], ["--no-index"])
    install.ended.connect(ends.append)
    with DraftFolder(tmp_path) as theirs:
        install.start()
        with disk_full_at(0):
            install._process.waitForFinished()
        assert ends == [False] and list(tmp_path.iterdir()) == [theirs]
    assert install.obstacle.startswith(f"The folder {tmp_path} cannot be written")
