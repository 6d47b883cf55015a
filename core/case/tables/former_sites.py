"""Sites that have left the map, though the opening stock or the records of cutting still name them.

Each becomes a site that cannot be cut. Wood can be hauled from it once it has a place: that of a landing or a past cut
of its name, or else the one that the last plan remembers (`core/identity/former_sites.py`).
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from ...problems import Severity
from ...text import tr
from ..model import Settings, Site
from ..parsing.cells import fold
from ..parsing.rows import ParsedRows
from ..schema import CLEAR
from .names import SiteIds

_NO_FID = -(2**31)  # that of no feature, not even an unsaved one


def former_sites(tables: Mapping[str, ParsedRows], ids: SiteIds, settings: Settings) -> list[Site]:
    """One with no place, and one that has records of cutting, is an error until the last plan is found to have it."""
    if not ids.rows.usable:
        return []
    found: dict[str, Site] = {}
    for rows in (tables["actual_cuts"], tables["opening"]):
        for row, name in enumerate(rows["site_id"]):
            if name is None or ids.get(name) is not None or fold(name) in found:
                continue
            remedy = ids.hint(name) + tr("Correct the name, or add it there.")
            shape = None
            if rows.table.name == "opening":
                remedy += " " + tr("If the site has left the map, give its name to a landing or a past cut.")
                shape, layer = _place(name, (tables["landings"], tables["past_cuts"]))
            if shape is None:
                rows.error(ids.not_found(name), remedy, row, "site_id")
            else:
                message = tr("Its wood is hauled from the place that {layer} has for it.", layer=layer)
                rows.report(Severity.REPAIR, f"{ids.not_found(name)} {message}", "", row, "site_id")
            found[fold(name)] = Site(
                id=name,
                fid=_NO_FID + len(found),
                shape=shape,
                method=CLEAR,
                yields={},
                cost_m3=settings.cost_m3,
                cost_fixed=0.0,
                windows=None,
                earliest=None,
                mandatory=False,
                excluded="field",
                days=None,
                needs=(),
                storage=None,
                off_map=rows.problems[-1],
            )
    return list(found.values())


def _place(name: str, tables: Sequence[ParsedRows]) -> tuple[BaseGeometry | None, str]:
    """The ground of this name in the first of the tables that has any, and what that table is called."""
    for rows in tables:
        if rows.shapes is not None:
            names = rows[rows.table.key or "name"]
            shapes = [shape for own, shape in zip(names, rows.shapes) if own and fold(own) == fold(name) and shape]
            if shapes:
                return shapely.union_all(shapes), rows.raw.label
    return None, ""
