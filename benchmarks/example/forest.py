"""The tables of the forest: sites, their yields, roads and the allowable cut. Money is in euros."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely

from .landscape import YARD, Landscape
from .roads import Kind, Road
from .stands import Stand
from .terrain import HECTARE


@dataclass(frozen=True)
class Method:
    share: float  # of the stands
    m3_ha: tuple[float, float]  # the least and the most that it takes
    log_share: float  # of a conifer's volume
    cost_m3: float
    cost_ha: float  # of replanting
    effort: float
    allowed: float  # the share of its volume that may be cut in the year


_METHODS = {
    "clear": Method(share=0.56, m3_ha=(130, 210), log_share=0.58, cost_m3=12, cost_ha=1300, effort=1, allowed=0.52),
    "selective": Method(share=0.1, m3_ha=(70, 105), log_share=0.55, cost_m3=17, cost_ha=0, effort=1.3, allowed=0.8),
    "thinning": Method(share=0.34, m3_ha=(45, 75), log_share=0.2, cost_m3=22, cost_ha=0, effort=1.7, allowed=0.72),
}
_MIXES = {"spruce": (9, 2, 1.6), "pine": (2, 9, 1.4), "birch": (2.5, 1.5, 6)}  # weights of spruce, pine and birch
_LEADING_SHARES = (0.44, 0.42, 0.14)  # of the stands, in the order of the mixes
_VENEER_SHARE = 0.45  # of the birch that would be logs in a conifer
_ENERGY_SHARE = 0.07
_PATTERN_SHARE, _PATTERN_SHIFT = 0.25, 0.25  # of the clear-cuts; and of their sawlogs, which may go to pulp instead
_SAWING_TRIM = 0.04  # of the volume so shifted: what bucking for sawlogs would have wasted
_LEAST_M3 = 25  # a smaller lot goes with the energy wood
_OPENING_COST = 900
_COST_SPREAD, _LOG_SPREAD = (0.92, 1.12), (0.8, 1.2)  # a stand's own factors on its method's figures
_HABITAT_SHARE = 0.025  # of the stands, set aside for nature
_CORRIDOR_WIDTH_M, _CORRIDOR_M3_HA, _CORRIDOR_COST_M3 = 20, 140, 16
_WET_SHARE, _STEEP_SHARE, _STEEP_EFFORT = 0.5, 0.12, 1.6  # wet: of the stands beside a mire
_FROZEN, _THAW, _UNFROZEN = "01.12-31.03", "10.04-20.05", "01.04-30.11"
_AFTER_NESTING = "01.08-31.03"
_ROAD_FIELDS: dict[Kind, dict[str, object]] = {
    Kind.HIGHWAY: {"speed": 70},
    Kind.GRAVEL: {"speed": 40, "upkeep_km": 60},
    Kind.SOFT: {"speed": 30, "upkeep_km": 80, "closed": _THAW},
    Kind.WINTER: {"speed": 25, "upkeep_km": 150, "closed": _UNFROZEN},
    Kind.PLANNED: {"speed": 25, "cost_km": 12_000},
}


def _corridor_name(road: Road) -> str:
    return road.name.replace("Spur ", "Line ")


def road_table(roads: list[Road]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "road_id": road.name,
            "kind": road.kind.value,
            **_ROAD_FIELDS[road.kind],
            "built_by": _corridor_name(road) if road.kind is Kind.PLANNED else None,
            "geometry": road.line.simplify(0),
        }
        for road in roads
    )


def _window(rng: np.random.Generator, stand: Stand, species: str, land: Landscape) -> str | None:
    is_wet = stand.shape.distance(land.mires) < 1 and rng.random() < _WET_SHARE
    if is_wet or stand.road.kind is Kind.WINTER:
        return _FROZEN
    return _AFTER_NESTING if species == "birch" else None


def _stand_row(rng: np.random.Generator, stand: Stand, land: Landscape) -> dict[str, object]:
    name = str(rng.choice(list(_METHODS), p=[method.share for method in _METHODS.values()]))
    species = str(rng.choice(list(_MIXES), p=_LEADING_SHARES))
    method = _METHODS[name]
    terrain = _STEEP_EFFORT if rng.random() < _STEEP_SHARE else 1
    return {
        "site_id": stand.name,
        "method": name,
        "species": species,
        "cost_m3": round(method.cost_m3 * terrain * rng.uniform(*_COST_SPREAD), 1),
        "cost_ha": method.cost_ha,
        "cost_fixed": _OPENING_COST,
        "effort": round(method.effort * terrain, 1),
        "windows": _window(rng, stand, species, land),
        "excluded": rng.random() < _HABITAT_SHARE,
        "storage": YARD if stand.road.kind is Kind.WINTER else None,
        "geometry": stand.shape,
    }


def _corridor_row(road: Road) -> dict[str, object]:
    return {
        "site_id": _corridor_name(road),
        "method": "infrastructure",
        "species": "pine",
        "cost_m3": _CORRIDOR_COST_M3,
        "cost_ha": 0,
        "cost_fixed": _OPENING_COST,
        "effort": 1,
        "excluded": False,
        "geometry": road.line.simplify(3).buffer(_CORRIDOR_WIDTH_M / 2, cap_style="flat", quad_segs=2),
    }


def site_table(rng: np.random.Generator, stands: list[Stand], roads: list[Road], land: Landscape) -> pd.DataFrame:
    rows = [_stand_row(rng, stand, land) for stand in stands]
    return pd.DataFrame(rows + [_corridor_row(road) for road in roads if road.kind is Kind.PLANNED])


def _volumes(rng: np.random.Generator, method: str, species: str, shape: shapely.Geometry) -> dict[str, float]:
    """A site's m³ by assortment."""
    is_stand = method in _METHODS
    total = shape.area / HECTARE * (rng.uniform(*_METHODS[method].m3_ha) if is_stand else _CORRIDOR_M3_HA)
    logs = _METHODS[method if is_stand else "clear"].log_share * rng.uniform(*_LOG_SPREAD)
    spruce, pine, birch = rng.dirichlet(_MIXES[species]) * total * (1 - _ENERGY_SHARE)
    volumes = {
        "spruce sawlog": spruce * logs,
        "spruce pulp": spruce * (1 - logs),
        "pine sawlog": pine * logs,
        "pine pulp": pine * (1 - logs),
        "birch veneer": birch * logs * _VENEER_SHARE,
        "birch pulp": birch * (1 - logs * _VENEER_SHARE),
    }
    volumes = {assortment: volume for assortment, volume in volumes.items() if volume >= _LEAST_M3}
    return {**volumes, "energy wood": total - sum(volumes.values())}


def _patterns(volumes: dict[str, float], species: str) -> Iterator[tuple[str, float, str | None]]:
    """Assortment, volume and pattern, where the leading conifer can be bucked for sawlogs or for pulp."""
    sawlog, pulp = f"{species} sawlog", f"{species} pulp"
    shifted = _PATTERN_SHIFT * volumes[sawlog]
    yield sawlog, volumes[sawlog], "more sawlogs"
    yield pulp, volumes[pulp], "more sawlogs"
    yield sawlog, volumes[sawlog] - shifted, "more pulp"
    yield pulp, volumes[pulp] + shifted * (1 + _SAWING_TRIM), "more pulp"
    yield from ((name, volume, None) for name, volume in volumes.items() if name not in (sawlog, pulp))


def yield_table(rng: np.random.Generator, sites: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for site in sites.itertuples():
        volumes = _volumes(rng, site.method, site.species, site.geometry)
        has_choice = site.method == "clear" and {f"{site.species} sawlog", f"{site.species} pulp"} <= set(volumes)
        if has_choice and rng.random() < _PATTERN_SHARE:
            lots = list(_patterns(volumes, site.species))
        else:
            lots = [(assortment, volume, None) for assortment, volume in volumes.items()]
        rows += [(site.site_id, assortment, round(volume), pattern) for assortment, volume, pattern in lots]
    return pd.DataFrame(rows, columns=["site_id", "assortment", "volume", "pattern"])


def allowed_volumes(sites: pd.DataFrame, yields: pd.DataFrame) -> pd.DataFrame:
    """The allowable cut, by method and assortment, if it were taken evenly from all stands."""
    lots = yields[yields["pattern"] != "more pulp"].merge(sites[["site_id", "method"]])
    standing = lots.pivot_table("volume", "method", "assortment", aggfunc="sum").loc[list(_METHODS)]
    return standing.mul([method.allowed for method in _METHODS.values()], axis=0)


def limit_table(allowed: pd.DataFrame) -> pd.DataFrame:
    return allowed.sum(axis=1).round(-3).rename("max_volume").reset_index()
