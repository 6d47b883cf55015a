"""Which rules the project has."""

from __future__ import annotations

from ...core.case.parsing.headers import plain
from ..session import Session
from ..state import LAW_TABLES, RULE_SETTINGS, State

_RULES_BY_THEMSELVES = ("max_opening_ha", "split_ha", "thaw")  # the other settings only go with a rule


def rule_settings(state: State, stored: dict[str, str]) -> dict[str, str]:
    """Each one's text: the dock's, or else that of the user's table of settings."""
    return {name: state.settings.get(name, stored.get(plain(name), "")) for name in RULE_SETTINGS}


def count_rules(session: Session) -> int:
    """A whole table counts as one."""
    state = session.state
    settings = rule_settings(state, session.stored_settings())
    return (
        sum(condition.is_on for condition in state.conditions)
        + sum(zone.is_on for zone in state.zones)
        + sum(bool(state.layers.get(table)) for table in LAW_TABLES)
        + sum(bool(settings[name]) for name in _RULES_BY_THEMSELVES)
    )
