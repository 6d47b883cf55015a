"""What the Finnish Forest Centre's tables `restriction` and `specialfeature` forbid on a stand."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from ...problems import Problem, Severity
from ...text import later, listing, tr
from ..parsing import cells
from ..parsing.dates import LAST_YEAR
from ..schema import CLEAR

Records = Sequence[Mapping[str, Any]]
OVERSTOREY = "overstorey"  # the felling that takes the old trees from above a seedling stand
_OF_CUTTING = "1"  # the type of restriction. The others concern silviculture
_FELLINGS_BANNED = {  # by the restriction's code. 9, and any that is not known, bans all
    "1": {OVERSTOREY},
    "2": {"thinning"},
    "3": {"thinning"},
    "4": {"thinning", "selective", OVERSTOREY},  # intermediate fellings
    "5": {CLEAR},
    "6": set(),  # seed tree and shelterwood fellings, which we never plan
    "7": set(),
    "8": {CLEAR},  # regeneration fellings
}
_PROTECTED_HABITAT = "43"  # a special feature's additional code: a habitat under section 10 of the Forest Act

_RESTRICTED = later("These stands have a restriction on their use, and are left out: {names}.")
_HABITATS = later("These stands hold a habitat that the Forest Act protects, and are left out: {names}.")
_WAITING = later("These stands are not cut until their restriction ends: {names}.")
_OTHER_FELLING = later("These stands have a restriction on another kind of felling, and may be cut: {names}.")
_FEATURES = later("These stands have a special feature, and may be cut: {names}.")


@dataclass
class StandBans:
    """Each holds the ids of stands."""

    restricted: set[str] = field(default_factory=set)
    habitats: set[str] = field(default_factory=set)
    earliest: dict[str, int] = field(default_factory=dict)  # the day after its last restriction ends
    other_felling: set[str] = field(default_factory=set)
    features: set[str] = field(default_factory=set)

    @property
    def left_out(self) -> set[str]:
        return self.restricted | self.habitats

    def notes(self, label: str) -> Iterator[Problem]:
        pin, look = tr("Pin one to cut it all the same."), tr("Look them up, and exclude any that must not be cut.")
        findings = (
            (_RESTRICTED, self.restricted, pin),
            (_HABITATS, self.habitats, pin),
            (_WAITING, self.earliest.keys() - self.left_out, ""),
            (_OTHER_FELLING, self.other_felling - self.left_out, look),
            (_FEATURES, self.features - self.left_out, look),
        )
        for text, stands, remedy in findings:
            if stands:
                severity = Severity.WARNING if remedy else Severity.REPAIR
                yield Problem(severity, tr(text, names=listing(sorted(stands))), remedy, "sites", label)


def bans_on(fellings: Mapping[str, str | None], tables: Mapping[str, Records], first_day: int | None) -> StandBans:
    """`fellings` has each stand's kind of felling, or None if it is not cut. `first_day` is the plan's, if known."""
    bans = StandBans()
    for record in tables.get("restriction", ()):
        stand, last_day = cells.name_or_empty(record["standid"]), _day(record.get("restrictionends"))
        is_over = last_day is not None and last_day < (first_day or 0)
        if (
            stand not in fellings
            or is_over
            or cells.name_or_empty(record.get("restrictiontype")) not in (_OF_CUTTING, "")
        ):
            continue
        banned = _FELLINGS_BANNED.get(cells.name_or_empty(record.get("restrictioncode")))
        if banned is not None and fellings[stand] not in banned:
            bans.other_felling.update([stand] if fellings[stand] else [])
        elif last_day is None:
            bans.restricted.add(stand)
        else:
            bans.earliest[stand] = max(last_day + 1, bans.earliest.get(stand, 0))
    for record in tables.get("specialfeature", ()):
        stand = cells.name_or_empty(record.get("standid"))
        if fellings.get(stand):
            codes = {cells.name_or_empty(value) for name, value in record.items() if name.endswith("additionalcode")}
            (bans.habitats if _PROTECTED_HABITAT in codes else bans.features).add(stand)
    return bans


def _day(value: Any) -> int | None:
    """None if it is blank, unreadable or far off, so that the restriction does not end."""
    try:
        day = date.fromisoformat(str(value)[:10])
    except ValueError:
        return None
    return day.toordinal() if day.year < LAST_YEAR else None
