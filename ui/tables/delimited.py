"""The words in a text file, where QGIS shows True and False, a date, or a doubtful number.

On newer releases the delimited text provider types a column of 0 and 1, t and f, or yes and no as boolean. A rate
of 1 or a mill called T must be read as it was written, and a "yes" among the rates must not become 1.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsFeature, QgsVectorLayer

from ...core.case.reading.text_files import TEXT_SUFFIXES, has_semicolons
from ..compat import plain_value
from .inputs import file_of

Words = dict[int, dict[int, Any]]  # feature id -> the field's index -> its text
_TYPING = ("detectTypes=", "field=", "subset=")  # options of the layer's address that the twin must not have


def is_with_semicolons(layer: QgsVectorLayer) -> bool:
    file = file_of(layer)
    try:
        return file is not None and file.suffix.lower() in TEXT_SUFFIXES and has_semicolons(file)
    except OSError:
        return False


def separator_of(file: Path) -> str:
    """For a layer's address. It decides only what QGIS shows of the file."""
    if has_semicolons(file):
        return ";"
    return "," if file.suffix.lower() == ".csv" else "%5Ct"


def original_words(layer: QgsVectorLayer) -> Words:
    """The texts of the columns that QGIS may have typed wrongly, from a twin of the layer in which all is text."""
    if layer.providerType() != "delimitedtext" or not layer.isValid():
        return {}
    doubtful = ["bool", "boolean", "date", "time"]  # an id such as 2027/01/05 becomes a date
    if is_with_semicolons(layer) and "decimalPoint=" not in layer.source():
        doubtful.append("double")  # 1.000 may be a thousand
    names = [field.name() for field in layer.dataProvider().fields() if field.typeName() in doubtful]
    if not names:
        return {}
    file, _, query = layer.source().partition("?")
    options = [option for option in query.split("&") if option and not option.startswith(_TYPING)]
    twin = QgsVectorLayer(f"{file}?{'&'.join([*options, 'detectTypes=no'])}", "", "delimitedtext")
    return {
        feature.id(): {layer.fields().indexOf(name): plain_value(feature[name]) for name in names}
        for feature in twin.getFeatures()
    }


def as_written(feature: QgsFeature, words: Words) -> list[Any]:
    """A feature's attributes as plain Python."""
    row = [plain_value(value) for value in feature.attributes()]
    for index, word in words.get(feature.id(), {}).items():
        row[index] = word
    return row
