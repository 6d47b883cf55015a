"""`qgis.PyQt` as a Qt6 build of QGIS has it, made from the installed QGIS's own files."""

import importlib.util
import sys
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import ModuleType

import pytest


class _Qt6Loader(SourceFileLoader):
    def get_code(self, name):
        """QGIS's build writes Qt's major version into these two places of its templates."""
        source = self.get_source(name).replace("PyQt5", "PyQt6").replace("if 5 == 6", "if 6 == 6")
        return compile(source, self.path, "exec")


class _Qt6Finder:
    def __init__(self, folder):
        self.folder = folder

    def find_spec(self, name, *_):
        package, _, module = name.rpartition(".")
        file = self.folder / f"{module}.py"
        if package == "qgis.PyQt" and file.exists():
            return importlib.util.spec_from_loader(name, _Qt6Loader(name, str(file)))
        return None


def put_qgis_on_qt6():
    """Before anything has imported `qgis`."""
    folder = Path(importlib.util.find_spec("qgis").origin).with_name("PyQt")
    if "if 5 == 6" not in (folder / "QtGui.py").read_text(encoding="utf-8"):
        pytest.exit("This QGIS is from before Qt6. Run: scripts/in-debian trixie scripts/test --qt6", returncode=1)
    for name in ("qgis", "qgis.PyQt"):
        sys.modules[name] = ModuleType(name)
        sys.modules[name].__path__ = []
    sys.modules["PyQt5"] = None  # so that importing it fails
    sys.meta_path.insert(0, _Qt6Finder(folder))
    sys.modules["qgis.core"] = sys.modules["qgis.gui"] = importlib.import_module("qt6.stand_ins")
