"""The user's answers about columns, kept in the QGIS profile for next year's books and for other projects."""

from __future__ import annotations

import json
from collections.abc import Mapping

from qgis.core import QgsSettings

from ...core.case.parsing.headers import plain

_KEY = "harvest_planner/columns"
_FORMAT = 1


def _stored() -> dict[str, dict[str, str]] | None:
    """None if a newer release has written them. Damaged ones are forgotten, since they only save clicks."""
    try:
        stored = json.loads(QgsSettings().value(_KEY, ""))
        if stored["format"] > _FORMAT:
            return None
        return {table: dict(answers) for table, answers in stored["answers"].items()}
    except (ValueError, KeyError, TypeError, AttributeError):
        return {}


def remembered_answers() -> dict[str, dict[str, str]]:
    """By table: a header in plain form -> its field, or "" if it was left out."""
    return _stored() or {}


def remember(table: str, fields_by_header: Mapping[str, str]) -> None:
    answers = _stored()
    new = {plain(header): name for header, name in fields_by_header.items() if plain(header)}
    if answers is not None and new:
        answers.setdefault(table, {}).update(new)
        QgsSettings().setValue(_KEY, json.dumps({"format": _FORMAT, "answers": answers}))
