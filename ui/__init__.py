"""All that imports QGIS or Qt."""

from pathlib import Path

RESOURCES = Path(__file__).parent.parent / "resources"
USUAL_TRIP_DAYS = 14
