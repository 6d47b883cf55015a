"""Our messages in QGIS's message bar."""

from __future__ import annotations

import math
from html import escape
from pathlib import Path
from typing import Any

from markupsafe import Markup
from qgis.core import Qgis
from qgis.PyQt.QtCore import QSizeF, Qt
from qgis.PyQt.QtWidgets import QSizePolicy, QTextBrowser

from ..core.text import tr

Level = Qgis.MessageLevel
_SECONDS = {Level.Info: 8, Level.Success: 8, Level.Warning: 20}


def _grow_to_fit(text: QTextBrowser) -> None:
    """QGIS gives a message one line, and cuts through the second."""

    def fit(size: QSizeF) -> None:
        text.setFixedHeight(math.ceil(size.height()) + 2 * text.frameWidth())

    document = text.document()
    if document is not None and (layout := document.documentLayout()) is not None:
        text.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        text.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        layout.documentSizeChanged.connect(fit)
        fit(document.size())


class Messages:
    def __init__(self, bar: Any) -> None:
        self._bar = bar

    def say(self, text: str, level: Any = Level.Info) -> None:
        self._push(escape(text, quote=False), level)

    def announce(self, *paths: Path) -> None:
        links = (Markup('<a href="{}">{}</a>').format(path.absolute().as_uri(), path.name) for path in paths)
        self._push(tr("Written: {path}", path=", ".join(links)), Level.Success)

    def clear(self) -> None:
        self._remove(*_SECONDS)

    def _push(self, html: str, level: Any) -> None:
        self._remove(Level.Info, Level.Success)  # else old news would come back when the new has gone
        self._bar.pushMessage(tr("Harvest Planner"), html, level, _SECONDS[level])
        if (item := self._bar.currentItem()) is not None and (text := item.findChild(QTextBrowser)) is not None:
            _grow_to_fit(text)

    def _remove(self, *levels: Any) -> None:
        for item in self._bar.items():
            if item.title() == tr("Harvest Planner") and item.level() in levels:
                self._bar.popWidget(item)
