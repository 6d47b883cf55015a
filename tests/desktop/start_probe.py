"""QGIS runs this before it loads any plugin, in the namespace of its own console. Some releases run it twice."""

import os
import runpy

if "_probe" not in globals():
    _probe = runpy.run_path(os.environ["PROBE"])
