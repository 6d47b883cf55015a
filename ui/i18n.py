"""Plugs Qt's translator into the core's `tr`."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTranslator

from ..core import text
from . import RESOURCES

CONTEXT = "HarvestPlanner"


class Translation:
    """The language of QGIS, if we have it."""

    def __init__(self, language: str = "") -> None:
        translator = QTranslator()
        # `translation` follows both the options and `qgis --lang`, but only the desktop sets it.
        language = language or (QgsApplication.instance().translation() or QgsApplication.locale())[:2]
        if translator.load(str(RESOURCES / "i18n" / f"harvest_planner_{language}.qm")):
            # As bytes, because PyQt takes a str here only if it is ASCII.
            text.set_translator(lambda source: translator.translate(CONTEXT, source.encode()) or source)  # type: ignore[arg-type]

    def remove(self) -> None:
        text.set_translator(str)
