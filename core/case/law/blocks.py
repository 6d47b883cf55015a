"""Rule 22: stands with the same block are one site."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ...text import tr
from ..model import Settings, Site
from ..parsing import dates
from ..parsing.cells import fold
from ..tables.names import Ids

_FIRST_FORMAT = 2  # of a case in which the field `block` joins stands
_NEVER = ((1, 1),)  # a window that no plan has


def block_names(ids: Ids, settings: Settings) -> list[str]:
    """By stand; "" for one that is in no block."""
    rows = ids.rows
    is_chosen = "block" in rows.raw.mapping
    names = [name if name and (is_chosen or settings.format >= _FIRST_FORMAT) else "" for name in rows["block"]]
    if not is_chosen and (count := len(set(names) - {""})):
        message = tr("Sites with the same value here are cut as one, in {count} block(s).", count=count)
        rows.warn(message, tr("If they should not be, choose no field for block, or rename this one."), None, "block")
    for name, block in rows.raw.blocks.items():
        if (row := ids.get(name)) is None:
            rows.warn(ids.not_found(name), tr("It is left out of the block {name}.", name=block))
        else:
            names[row] = block
    return names


def read_blocks(ids: Ids, names: list[str], stands: Sequence[Site]) -> dict[str, list[int]]:
    """By each block's id: the rows of its stands that may be cut. The others stay sites of their own."""
    members = defaultdict(list)
    for row, (name, stand) in enumerate(zip(names, stands)):
        if name and not (stand.excluded or stand.is_corridor or stand.shape is None):
            members[fold(name)].append(row)
    if barred := [row for row, (name, stand) in enumerate(zip(names, stands)) if name and stand.bans]:
        message = tr("{count} stand(s) may not be cut, and are left out of their blocks.", count=len(barred))
        ids.rows.warn(message, tr("Take them out of the blocks, or check the rules."), barred[0])
    blocks = {}
    for block_rows in members.values():
        name = names[block_rows[0]]
        while ids.get(name) is not None and [ids.get(name)] != block_rows:
            name = f"block {name}"
        if _is_uniform(ids, block_rows, stands, name):
            blocks[name] = block_rows
    return blocks


def _is_uniform(ids: Ids, rows: list[int], stands: Sequence[Site], name: str) -> bool:
    """If not, it reports an error."""
    first = stands[rows[0]]
    for field in ("method", "storage"):
        if odd := [row for row in rows if getattr(stands[row], field) != getattr(first, field)]:
            message = tr("It differs here from {other}, which is in the same block, {name}.", other=first.id, name=name)
            ids.rows.error(message, tr("Make them alike, or take it out of the block."), odd[0], field)
            return False
    return True


def joined(name: str, members: Sequence[Site]) -> Site:
    """Volumes, fixed costs and days add up. What is by the m³ is weighted by the volumes."""
    volumes = [member.volume for member in members]
    weights = volumes if any(volumes) else None
    pattern_names = dict.fromkeys(pattern for member in members for pattern in member.patterns)
    patterns = {pattern: _total([member.cut_by(pattern) for member in members]) for pattern in pattern_names}
    pattern = next(iter(patterns), "")
    standing = [member.standing for member in members if member.standing is not None]
    return replace(
        members[0],
        id=name,
        shape=shapely.union_all([member.shape for member in members]),
        yields=patterns[pattern] if patterns else _total(members),
        pattern=pattern,
        patterns=patterns,
        standing=sum(standing) if len(standing) == len(members) else None,
        cost_m3=float(np.average([member.cost_m3 for member in members], weights=weights)),
        effort=float(np.average([member.effort for member in members], weights=weights)),
        cost_fixed=sum(member.cost_fixed for member in members),
        days=sum(member.days or 0 for member in members) if all(member.days for member in members) else None,
        windows=_common_windows(members),
        earliest=max((member.earliest for member in members if member.earliest), default=None),
        mandatory=any(member.mandatory for member in members),
        needs=tuple(dict.fromkeys(row for member in members for row in member.needs)),
        stands=tuple(stand for member in members for stand in member.stands),
    )


def _total(sites: Sequence[Site]) -> dict[str, float]:
    total: Counter[str] = Counter()
    for site in sites:
        total.update(site.yields)
    return dict(total)


def _common_windows(members: Sequence[Site]) -> tuple[dates.Span, ...] | None:
    common = None
    for windows in (member.windows for member in members if member.windows is not None):
        if common is None:
            common = windows
        overlaps = ((max(one[0], other[0]), min(one[1], other[1])) for one in common for other in windows)
        common = tuple((first, last) for first, last in overlaps if first <= last) or _NEVER
    return common
