"""Run inside QGIS by scripts/demo: opens the example, and with no display also solves it and leaves."""

import os
from pathlib import Path

from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.utils import iface, plugins


def begin() -> None:
    plugin, output = plugins["harvest_planner"], os.environ.get("HARVEST_DEMO_OUTPUT")
    plugin.open()
    dock = plugin.dock
    if output:
        iface.mainWindow().resize(1600, 1000)
        dock.session.job_changed.connect(
            lambda: dock.session.job or QTimer.singleShot(500, lambda: finish(Path(output)))
        )
    dock.data.example_button.click()
    if output:
        dock.optimize_button.click()


def draw_map(path: Path) -> None:
    """Drawn anew: the canvas may not have caught up with the plan yet."""
    settings, root = QgsMapSettings(iface.mapCanvas().mapSettings()), QgsProject.instance().layerTreeRoot()
    settings.setLayers([layer for layer in root.checkedLayers() if layer.isSpatial()])
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    job.renderedImage().save(str(path))


def finish(folder: Path) -> None:
    from harvest_planner.core.report import words
    from harvest_planner.ui import export
    from harvest_planner.ui.drawing import styles

    plan = plugins["harvest_planner"].dock.session.plan
    if plan:
        export.write(plan, "gpkg", folder / "plan.gpkg", styles.style_sheets(plan))
        draw_map(folder / "map.png")
        print(words.money(plan, plan.profit), words.gap_sentence(plan), sep="\n", flush=True)
    os._exit(0 if plan else 1)


QTimer.singleShot(500, begin)
