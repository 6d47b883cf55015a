"""For mypy: qgis.PyQt as PyQt6, so that a call which Qt 6 has dropped is an error."""
