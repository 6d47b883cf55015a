"""Which Python packages this QGIS lacks, where ours are kept, and which Python can fetch them."""

from __future__ import annotations

import importlib
import importlib.metadata
import importlib.util
import os
import sys
import sysconfig
import warnings
from dataclasses import dataclass
from pathlib import Path
from types import FunctionType, ModuleType

from qgis.core import QgsProjUtils

from ...core.versions import LEAST_NUMBA, version_numbers

NUMBA = "numba"  # without it the solver runs uncompiled
LEAST = {
    "numpy": "1.22",
    "scipy": "1.8",
    "pyproj": "3.3",
    "shapely": "2.0",
    "pandas": "1.5",
    "pyogrio": "0.8",
    "geopandas": "0.14",
    "highspy": "1.16.1",
    "openpyxl": "3.0",
    "xlrd": "1.2",
    "jinja2": "2.11",  # keep it low: QGIS may load its own copy before ours
    NUMBA: LEAST_NUMBA,
}
WORKBOOK_READERS = ("openpyxl", "xlrd")  # all else works without them
PROTECTED = ("numpy", "scipy", "pyproj", "gdal")  # QGIS's own code is built against these
_DEBIANS_WHEELS = "/usr/share/python-wheels"
_unusable_numba: str | None = None  # the version that `load` could not use; blank if it found none


@dataclass(frozen=True)
class Lack:
    name: str
    found: str | None  # the version that is too old, or does not work

    @property
    def requirement(self) -> str:
        return f"{self.name}>={LEAST[self.name]}"

    @property
    def curable(self) -> bool:
        return self.found is None or self.name not in PROTECTED


@dataclass(frozen=True)
class OldCopy:
    """A package that is too old, and that was loaded before ours could be."""

    name: str
    version: str
    folder: Path


def _is_too_old(name: str, version: str) -> bool:
    """A build that has lost its number, as Debian's shapely `0+unknown` has, is taken to be fit."""
    numbers = version_numbers(version.partition("+")[0])
    return any(numbers) and numbers < version_numbers(LEAST[name])


def _version_of(module: object) -> str | None:
    if hasattr(module, "HIGHS_VERSION_MAJOR"):  # highspy has no __version__
        return ".".join(str(getattr(module, f"HIGHS_VERSION_{part}")) for part in ("MAJOR", "MINOR", "PATCH"))
    return getattr(module, "__version__", None)


def installed(name: str) -> str | None:
    """The version that an import would find. It avoids importing, which would pin an old one for good."""
    try:
        return importlib.metadata.version(name)
    except importlib.metadata.PackageNotFoundError:
        try:
            return _version_of(importlib.import_module(name)) if importlib.util.find_spec(name) else None
        except (ImportError, OSError):
            return None


def lacking() -> list[Lack]:
    found = {name: installed(name) for name in LEAST}
    return [
        Lack(name, version)
        for name, version in found.items()
        if version is None or _is_too_old(name, version) or (name, version) == (NUMBA, _unusable_numba)
    ]


def lacks_numba() -> bool:
    return any(lack.name == NUMBA for lack in lacking())


def vital_lacks() -> list[Lack]:
    """Those without which the dock cannot open."""
    return [lack for lack in lacking() if lack.name not in (*WORKBOOK_READERS, NUMBA)]


def old_copies() -> list[OldCopy]:
    """While there is one, the planner cannot work."""
    loaded = {name: sys.modules.get(name) for name in LEAST if name != NUMBA}
    return [
        OldCopy(name, version, Path(getattr(module, "__file__", "")).parent)
        for name, module in loaded.items()
        if (version := _version_of(module)) and _is_too_old(name, version)
    ]


def numba_awaits_restart() -> bool:
    """Whether numba is there now, but the solver has already been loaded without it."""
    return _unusable_numba is not None and not lacks_numba()


def activate(home: Path) -> None:
    """Put each finished install on the path, the newest first. Unfinished ones start with a dot."""
    for folder in sorted(home.glob("[0-9]*")):
        if str(folder) not in sys.path:
            sys.path.insert(0, str(folder))
    importlib.invalidate_caches()
    _unload_old_shapely()


def _unload_old_shapely() -> None:
    """From 3.40 QGIS imports the system's shapely before any plugin, so ours would never get its turn.

    QGIS itself can do nothing with one that old. But another plugin may be using it, and then it must stay.
    """
    is_old = any(copy.name == "shapely" for copy in old_copies())
    if is_old and _users_of("shapely") <= {"shapely", "qgis"}:
        for name in [name for name in sys.modules if _package_of(name) == "shapely"]:
            del sys.modules[name]


def _package_of(module_name: str) -> str:
    return module_name.partition(".")[0]


def _users_of(package: str) -> set[str]:
    """The loaded packages that have imported a module, a class or a function of this one."""

    def is_its(value: object) -> bool:
        kind = type(value)  # `isinstance` would wake other packages' lazy objects
        if kind is ModuleType:
            return _package_of(getattr(value, "__name__", "")) == package
        return issubclass(kind, (type, FunctionType)) and _package_of(str(getattr(value, "__module__", ""))) == package

    return {
        _package_of(name)
        for name, module in list(sys.modules.items())
        if type(module) is ModuleType and any(map(is_its, list(vars(module).values())))
    }


def load() -> None:
    """Import the packages that bring their own GEOS, GDAL or PROJ.

    On Linux the copies inside QGIS would otherwise answer some of their calls and not others, mixing two
    versions of one library. Deep binding keeps each package to its own.
    """
    for name in ("shapely", "pyproj", "pyogrio", "geopandas"):
        spec = importlib.util.find_spec(name)
        bundled = spec and spec.origin and Path(spec.origin).parent.with_suffix(".libs").is_dir()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # theirs, about each other; QGIS would show them
            warnings.filterwarnings("ignore", ".*(PROJ data|database path)")  # corrected just below
            if sys.platform == "linux" and bundled:
                usual = sys.getdlopenflags()
                sys.setdlopenflags(usual | getattr(os, "RTLD_DEEPBIND", 0))
                try:
                    importlib.import_module(name)
                finally:
                    sys.setdlopenflags(usual)
            importlib.import_module(name)
    _show_pyproj_its_database()
    # pyproj tries an array of one point as a number first, which numpy 1.25 to 2.3 would put in QGIS's log.
    warnings.filterwarnings("ignore", "Conversion of an array with ndim > 0", DeprecationWarning, "pyproj")
    _try_numba()


def _try_numba() -> None:
    """Only an import shows whether it works: an update of QGIS may have brought a numpy that is too new for it."""
    global _unusable_numba
    from ...core.compiling.compiled import IS_COMPILED

    if not IS_COMPILED and _unusable_numba is None:
        _unusable_numba = installed(NUMBA) or ""


def _show_pyproj_its_database() -> None:
    """QGIS for macOS keeps proj.db in its bundle, where pyproj does not look."""
    from pyproj import datadir
    from pyproj.exceptions import DataDirError

    try:
        datadir.get_data_dir()
    except DataDirError:
        if folders := [folder for folder in QgsProjUtils.searchPaths() if Path(folder, "proj.db").is_file()]:
            datadir.set_data_dir(folders[0])


def interpreters(platform: str, prefix: str, executable: str, version: tuple[int, int]) -> list[Path]:
    """Files that may be QGIS's Python, the likeliest first. `executable` is often QGIS itself, and is never run."""
    root = Path(prefix)
    beside = Path(executable).parent
    exact = "python{}.{}".format(*version)
    if platform == "win32":
        found = [root / "python.exe", root / "python3.exe", beside / "python3.exe", beside / "python.exe"]
    elif platform == "darwin":
        found = [
            beside / "python",
            beside / exact,
            beside / "bin" / exact,
            beside / "bin" / "python3",
            root / "bin" / exact,
        ]
    else:
        found = [root / "bin" / exact, root / "bin" / "python3", Path("/usr/bin") / exact]
    return [path for path in dict.fromkeys(found) if path.is_file()]


def spare_pips() -> list[Path]:
    """The wheels from which Python gives pip to a new environment. pip can run from one without being installed."""
    bundled = Path(sysconfig.get_path("stdlib"), "ensurepip", "_bundled")
    folders = (bundled, sysconfig.get_config_var("WHEEL_PKG_DIR") or _DEBIANS_WHEELS)
    return [wheel for folder in folders for wheel in sorted(Path(folder).glob("pip-*.whl"))]
