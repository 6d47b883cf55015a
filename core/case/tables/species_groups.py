"""Conifers and broadleaves. An allowable cut is often set for these groups, while the stands name their species."""

from __future__ import annotations

import re

from ..parsing.cells import fold

CONIFERS, SOFT_BROADLEAVES, HARD_BROADLEAVES = "conifers", "soft broadleaves", "hard broadleaves"
_SPECIES = {  # the last part of each has the letters of Russian inventories
    CONIFERS: "pine spruce fir larch cedar hemlock cypress redwood сосна ель пихта лиственница кедр с е п л лц к",
    SOFT_BROADLEAVES: "birch aspen alder poplar willow lime береза осина ольха тополь ива липа б ос ол олс олч т ив лп",
    HARD_BROADLEAVES: "oak beech ash maple elm hornbeam дуб бук ясень клен вяз граб д бк я кл в г",
}
_GROUP_OF = {word: group for group, words in _SPECIES.items() for word in words.split()}
_NAMES = {  # a pattern -> the groups that it means
    r"conifer\w*|softwoods?|хвойн\w*": {CONIFERS},
    r"мягко ?-?листвен\w*": {SOFT_BROADLEAVES},
    r"твердо ?-?листвен\w*": {HARD_BROADLEAVES},
    r"broad-?lea[fv]\w*|hardwoods?|deciduous|лиственн[ыо]\w*": {SOFT_BROADLEAVES, HARD_BROADLEAVES},
}


def groups_named_by(text: str) -> set[str]:
    """None, unless it is such a name as “Conifers” or “хвойное хозяйство”."""
    return next((groups for name, groups in _NAMES.items() if re.fullmatch(rf"({name})( \w+)?", fold(text))), set())


def group_of(species: str) -> str:
    """Of such a name as “Scots pine” or “Е”; "" if it is not known. A single letter counts only as the whole name."""
    words = re.findall(r"[^\W_]+", fold(species))
    groups = {_GROUP_OF[word] for word in words if word in _GROUP_OF and (len(words) == 1 or len(word) > 2)}
    return groups.pop() if len(groups) == 1 else ""
