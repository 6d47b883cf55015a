"""Plugs Qt's translator into the core's `tr`. In QGIS, a message also names a setting as its form does."""

from __future__ import annotations

import re
from functools import cache

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTranslator

from ..core import text
from ..core.case.schema import SETTINGS
from . import RESOURCES

CONTEXT = "HarvestPlanner"
# The settings that a message may name. Those of one word would also be found in plain sentences.
_KEYS = re.compile(r"(?<![\w{(])(?:" + "|".join(name for name in SETTINGS if "_" in name) + r")(?![\w}])")


class Translation:
    """Makes `tr` speak the language of QGIS, if we have it, until `remove` is called."""

    def __init__(self, language: str = "") -> None:
        translator = QTranslator()
        # `translation` follows both the options and `qgis --lang`, but only the desktop sets it.
        language = language or (QgsApplication.instance().translation() or QgsApplication.locale())[:2]
        translator.load(str(RESOURCES / "i18n" / f"harvest_planner_{language}.qm"))

        def translated(source: str) -> str:
            # As bytes, because PyQt takes a str here only if it is ASCII.
            return translator.translate(CONTEXT, source.encode()) or source  # type: ignore[arg-type]

        @cache
        def with_labels(source: str) -> str:
            return _KEYS.sub(
                lambda key: f"{text.quoted(translated(SETTINGS[key[0]].help))} ({key[0]})", translated(source)
            )

        text.set_translator(with_labels)

    def remove(self) -> None:
        text.set_translator(str)
