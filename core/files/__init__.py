"""Writing a file whole or not at all, and paths that GDAL can open. `writing.py` is the way in."""
