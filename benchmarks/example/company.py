"""The tables of the company: its buyers and their orders, its crews, trucks and settings. Money is in euros."""

from __future__ import annotations

from dataclasses import dataclass

import pandas as pd

from .landscape import MILLS, STORAGES, YARD
from .law import GREENUP_YEARS
from .terrain import point

_YEAR = {"2027": ("2027-01-01", "2027-12-31")}
_HALVES = {"H1": ("2027-01-01", "2027-06-30"), "H2": ("2027-07-01", "2027-12-31")}
_QUARTERS = {
    "Q1": ("2027-01-01", "2027-03-31"),
    "Q2": ("2027-04-01", "2027-06-30"),
    "Q3": ("2027-07-01", "2027-09-30"),
    "Q4": ("2027-10-01", "2027-12-31"),
}
_HEATING = {"spring": ("2027-01-01", "2027-04-30"), "autumn": ("2027-09-01", "2027-12-31")}
_STEADY_SWING, _STEADY_FINE = 0.3, 6
_YARD_M3, _YARD_COST_M3 = 6000, 1.8


@dataclass(frozen=True)
class Contract:
    """One order for each of its terms."""

    mill: str
    assortment: str
    share: float  # of the assortment's allowable cut
    price: float
    terms: dict[str, tuple[str, str]]
    priority: int = 0
    steady: bool = False


_CONTRACTS = (
    Contract("Pine Lake Sawmill", "pine sawlog", 0.62, 92, _QUARTERS, priority=1),
    Contract("Pine Lake Sawmill", "spruce sawlog", 0.33, 90, _HALVES),
    Contract("Eastmoor Sawmill", "spruce sawlog", 0.62, 96, _QUARTERS),
    Contract("Eastmoor Sawmill", "pine sawlog", 0.37, 86, _HALVES),
    Contract("Northbank Pulp", "spruce pulp", 1.03, 55, _YEAR, steady=True),
    Contract("Northbank Pulp", "pine pulp", 1.03, 52, _YEAR, steady=True),
    Contract("Northbank Pulp", "birch pulp", 0.92, 53, _QUARTERS),
    Contract("Birch Point Veneer", "birch veneer", 1.6, 88, _QUARTERS),
    Contract("Southfield Heat", "energy wood", 0.62, 38, _HEATING, priority=2),
    Contract("Southfield Heat", "energy wood", 0.42, 31, _YEAR),
)
_GATES = {  # hours and bays
    "Pine Lake Sawmill": ("06:00-22:00", 2),
    "Northbank Pulp": ("05:00-23:00", 3),
    "Eastmoor Sawmill": ("06:00-22:00", 2),
    "Birch Point Veneer": ("07:00-17:00", 1),
    "Southfield Heat": ("06:00-18:00", 1),
}
_YARD, _NORTH, _SOUTH = STORAGES[YARD], MILLS["Northbank Pulp"], MILLS["Southfield Heat"]
_CREW_FIELDS = ["crew_id", "rate_m3h", "hours_day", "weekdays", "away", "cost_m3", "geometry"]
_CREWS = (
    ("Crew 1", 17.0, 16, "Mo-Fr", "05.07-25.07", 0, point(_YARD)),
    ("Crew 2", 16.0, 16, "Mo-Fr", "26.07-15.08", 0, point(_YARD)),
    ("Crew 3", 15.0, 16, "Mo-Fr", "19.04-09.05", 0, point(_NORTH)),
    ("Crew 4", 14.0, 16, "Mo-Fr", "14.06-04.07", 0, point(_SOUTH)),
    ("Crew 5", 13.0, 12, "Mo-Fr", "16.08-05.09", 0, point(_NORTH)),
    ("Contractor", 15.0, 12, "Mo-Fr", None, 0.5, point(_SOUTH)),
)
_TRUCK_FIELDS = ["truck_id", "payload", "hours_day", "days_week", "cost_km", "cost_hour", "cost_day", "geometry"]
_TRUCKS = (
    ("Truck 1", 50, 11, 5, 1.3, 55, 280, point(_YARD)),
    ("Truck 2", 50, 11, 5, 1.3, 55, 280, point(_YARD)),
    ("Truck 3", 46, 10, 5, 1.2, 55, 250, point(_NORTH)),
    ("Truck 4", 46, 10, 5, 1.2, 55, 250, point(_SOUTH)),
)
_TARIFF_FIELDS = ["min_km", "max_km", "rate_m3", "rate_m3km"]
_TARIFFS = ((0, 10, 1.8, 0.14), (10, 25, 2.0, 0.12), (25, None, 2.5, 0.1))
_KEEPING = (  # warm days that it may wait, and its loss on each
    ("spruce sawlog", 35, 0.12),
    ("pine sawlog", 35, 0.15),
    ("birch veneer", 20, 0.2),
    ("spruce pulp", 35, 0.06),
    ("pine pulp", 50, 0.03),
    ("birch pulp", 50, 0.03),
    ("energy wood", 150, 0),
)
_SETTINGS = {
    "start": "2027-01-01",
    "end": "2027-12-31",
    "currency": "EUR",
    "greenup_years": str(GREENUP_YEARS),
    "road_lag_days": "21",
    "warm": "16.05-15.09",
    "holidays": "01.01; 06.01; 01.05; 06.12; 24.12-26.12",
    "route_by_time": "yes",
    "hire_hour": "35",
    "move_cost": "250",
    "move_cost_km": "4",
    "time_limit": "15",
}


def order_table(allowed: pd.Series) -> pd.DataFrame:
    """`allowed` is the allowable cut by assortment."""
    return pd.DataFrame(
        {
            "order_id": f"{contract.mill.rsplit(maxsplit=1)[0]} {contract.assortment} {term}",
            "mill_id": contract.mill,
            "assortment": contract.assortment,
            "volume": round(contract.share * allowed[contract.assortment] / len(contract.terms), -2),
            "price": contract.price,
            "start": start,
            "end": end,
            "priority": contract.priority,
            "steady": _STEADY_SWING if contract.steady else None,
            "short_m3": _STEADY_FINE if contract.steady else None,
        }
        for contract in _CONTRACTS
        for term, (start, end) in contract.terms.items()
    )


def company_tables() -> dict[str, pd.DataFrame]:
    """Those that do not depend on the forest."""
    mills = [(name, *_GATES[name], point(spot)) for name, spot in MILLS.items()]
    storages = [(name, _YARD_M3, _YARD_COST_M3, point(spot)) for name, spot in STORAGES.items()]
    return {
        "mills": pd.DataFrame(mills, columns=["mill_id", "hours", "bays", "geometry"]),
        "storages": pd.DataFrame(storages, columns=["storage_id", "capacity", "cost_m3", "geometry"]),
        "crews": pd.DataFrame(_CREWS, columns=_CREW_FIELDS),
        "trucks": pd.DataFrame(_TRUCKS, columns=_TRUCK_FIELDS),
        "tariffs": pd.DataFrame(_TARIFFS, columns=_TARIFF_FIELDS),
        "assortments": pd.DataFrame(_KEEPING, columns=["assortment", "wait_days", "loss_m3day"]),
        "settings": pd.DataFrame(_SETTINGS.items(), columns=["key", "value"]),
    }
