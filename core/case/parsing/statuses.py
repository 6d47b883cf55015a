"""Whether a site is finished, in the words of a company's own records."""

from __future__ import annotations

import re
from typing import Any

from ...text import tr
from .cells import NO_WORDS, YES_WORDS, BadCell, fold, name

_DONE = re.compile(
    r"done|finished|completed?|closed|ended|ready|cut|felled|harvested|[✓✔]"
    r"|(завершен|закончен|окончен|закрыт|выполнен|готов|вырублен|срублен|разработан|освоен|сдан)[ао]?"
)
_OPEN = re.compile(
    r"open|on ?going|in (progress|work)|under ?way|active|started|begun|working|cutting|running|continues|continuing"
    r"|partial|partly( done| cut)?|unfinished|incomplete|paused|stopped|suspended|on hold"
    r"|в (работе|рубке|разработке|процессе)|идет|продолжается|рубится|разрабатывается|частично|пауза"
    r"|(открыт|начат|приостановлен|остановлен)[ао]?"
)
_NOT_BEGUN = re.compile(
    r"not (yet )?(started|begun|cut)|uncut|standing|plan(ned)?|scheduled|cancell?ed"
    r"|план|в плане|не ?начат[ао]?|не рубилась|(запланирован|отменен)[ао]?"
)


def _words(value: Any) -> str:
    return re.sub(r"[ _-]+", " ", fold(name(value))).strip(" .!")


def is_not_begun(value: Any) -> bool:
    """Whether the status says that no work was done, as "planned" does."""
    return bool(_NOT_BEGUN.fullmatch(_words(value)))


def is_done(value: Any) -> bool:
    words = _words(value)
    if words in YES_WORDS or _DONE.fullmatch(words):
        return True
    denied = re.fullmatch(r"(?:not|не) ?(.+)", words)
    if words in NO_WORDS or _OPEN.fullmatch(words) or is_not_begun(value) or (denied and _DONE.fullmatch(denied[1])):
        return False
    raise BadCell(tr("“{value}” is neither done nor open.", value=value), tr("Type done or open."))
