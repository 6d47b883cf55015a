"""An algorithm's table, written to its file whole or not at all.

QGIS reports no failure of what it writes as it closes a file. So it writes to GDAL's memory, and we copy from there.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import QgsProcessingException, QgsProcessingOutputLayerDefinition

from ...core.files.folders import unique_name
from ...core.files.writing import draft_of
from ...core.problems import CaseError

_SUFFIXES = (".csv", ".geojson", ".gpkg", ".ods", ".shp", ".xlsx")
_NOT_A_FILE = re.compile(r"^\w\w+:|^/vsi|\|")  # memory:, a database, or a layer within a file
_CHUNK = 1 << 20  # bytes


def write_output(algorithm: Any, parameters: dict[str, Any], context: Any, write: Callable[[Any], str]) -> str:
    """`write` fills the destination that it is given, closes it and names it. Gives the name of OUTPUT."""
    output = parameters.get("OUTPUT")
    is_definition = isinstance(output, QgsProcessingOutputLayerDefinition)
    definition: Any = output if is_definition else QgsProcessingOutputLayerDefinition(str(output))
    name, _ = definition.sink.valueAsString(context.expressionContext())
    if definition.useRemapping() or _NOT_A_FILE.search(name) or not name.lower().endswith(_SUFFIXES):
        return write(output)
    path = Path(name)
    folder = unique_name("/vsimem/")
    stand_in = QgsProcessingOutputLayerDefinition(f"{folder}/{path.name}")
    stand_in.createOptions = definition.createOptions
    gdal.Mkdir(folder, 0o700)
    try:
        write(stand_in)
        with ExitStack() as drafts:  # a shapefile is several files
            for file in gdal.ReadDir(folder):
                _copy(f"{folder}/{file}", drafts.enter_context(draft_of(path.with_name(file))))
    except CaseError as error:
        raise QgsProcessingException(str(error)) from None
    finally:
        gdal.RmdirRecursive(folder)
    if path.suffix.lower() == ".shp":
        path.with_suffix(".qix").unlink(missing_ok=True)  # the index of the shapefile that it replaced
    return algorithm.parameterAsOutputLayer(parameters, "OUTPUT", context)


def _copy(source: str, target: Path) -> None:
    handle = gdal.VSIFOpenL(source, "rb")
    try:
        with target.open("wb") as file:
            while chunk := gdal.VSIFReadL(1, _CHUNK, handle):
                file.write(chunk)
    finally:
        gdal.VSIFCloseL(handle)
