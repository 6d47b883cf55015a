"""What the grid calls a column, and what it finds amiss in a cell."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.case.parsing.cells import BadCell, Habits, fold
from ...core.case.parsing.rows import parse_cell
from ...core.case.schema import TABLES, Field
from ...core.text import did_you_mean, later, tr

_TITLES = {
    "order_id": later("Order"),
    "mill_id": later("Mill"),
    "assortment": later("Assortment"),
    "length": later("Length"),
    "volume": later("Volume"),
    "price": later("Price"),
    "start": later("From"),
    "end": later("To"),
    "month": later("Month"),
    "year": later("Year"),
    "priority": later("Priority"),
    "steady": later("Evenness"),
    "short_m3": later("Fine"),
    "min_km": later("From, km"),
    "max_km": later("To, km"),
    "rate_m3": later("For a m³"),
    "rate_m3km": later("For a m³ km"),
    "crew_id": later("Crew"),
    "rate_m3h": later("Output, m³/h"),
    "hours_day": later("Hours a day"),
    "weekdays": later("Weekdays"),
    "shifts": later("Shifts"),
    "days_week": later("Days a week"),
    "methods": later("Methods"),
    "away": later("Away"),
    "cost_m3": later("For a m³"),
    "truck_id": later("Truck"),
    "payload": later("Payload"),
    "cost_km": later("For a km"),
    "cost_hour": later("For an hour"),
    "cost_day": later("For a day"),
    "site_id": later("Site"),
    "storage_id": later("Storage"),
    "date": later("Date"),
    "finished": later("Finished?"),
    "pattern": later("Bucking pattern"),
    "volume_so_far": later("Total, m³"),
    "shift": later("Shift"),
    "report_of": later("Harvester"),
    "how_many": later("How many"),
    "unit": later("Unit"),
    "m3": later("m³ in a unit"),
    "garage": later("Garage"),
    "garage_id": later("Garage"),
    "species": later("Species"),
    "class": later("Class"),
    "share": later("Share"),
    "max_volume": later("Logs, m³"),
    "max_standing": later("Standing volume, m³"),
    "max_ha": later("Hectares"),
    "during": later("During"),
    "hours": later("Opening hours"),
    "bays": later("Bays"),
    "capacity": later("Capacity, m³"),
    "first_day": later("First day"),
    "last_day": later("Last day"),
    "closes": later("Last day"),
    "wait_days": later("Days to wait"),
    "loss_m3day": later("Loss a day"),
    "cut": later("Must cut"),
    "key": later("Setting"),
    "value": later("Value"),
    "lon": later("Longitude"),
    "lat": later("Latitude"),
}


def title_of(field: Field) -> str:
    return tr(_TITLES[field.name]) + (" *" if field.required else "")


def fault_in(field: Field, text: str, habits: Habits) -> str:
    """Why the text cannot be read; "" if it can, or is still blank."""
    try:
        if text.strip():
            parse_cell(field, text, habits)
    except BadCell as error:
        return f"{error.message} {error.remedy}"
    return ""


def lack_in(field: Field, text: str, known: Sequence[str]) -> str:
    """A missing value, or a name that is not among the `known`. It may be given later, and so does not hold up OK."""
    if not text:
        return tr("The value is missing.") if field.required else ""
    if not field.refers or not known or fold(text) in map(fold, known):
        return ""
    message = tr("There is no “{name}” in {layer}.", name=text, layer=tr(TABLES[field.refers].title))
    return f"{message} {did_you_mean(text, known)}".strip()
