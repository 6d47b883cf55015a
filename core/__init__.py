"""The planner. Nothing below this package imports QGIS or Qt."""
