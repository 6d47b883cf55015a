"""From a company's own files, untouched, to a plan; and on to next month's edit."""

import books
import geopandas as gpd
import shapely
from desktop import lease, steps
from desktop.lease import HAUL
from desktop.steps import DOCK
from desktop.user import like
from pytest import approx

MOST_CLICKS = 25
STANDING, TONNE, CUTTING, OPENING = 1000, 1.2, 5, 100


def write_company(folder):
    """The lease's roads and stands, with an inventory and books in the company's own words."""
    lease.write_lease(folder)
    stands = gpd.read_file(folder / "sites.shp")[["geometry"]].assign(F1=STANDING, F2="spruce")
    stands.loc[3, ["F1", "F2"]] = 0, None  # a bog
    for file in [*folder.glob("*.csv"), *folder.glob("sites.*")]:
        file.unlink()
    stands.to_file(folder / "forest.gpkg", layer="stands")
    mill = shapely.Point(lease.EAST, lease.NORTH)
    gpd.GeoDataFrame({"Name": ["Sawmill"]}, geometry=[mill], crs=lease.CRS).to_file(folder / "customers.gpkg")
    books.write_book(folder / "Sales.xlsx", Sheet1=books.ORDERS, Sheet2=books.TARIFFS)
    books.write_book(folder / "Works.xlsx", A=books.RECOVERY, B=books.CREWS, C=books.TRUCKS)


def profit_at(log_price):
    """Three stands reach the mill. Each gives 60% logs, and 20% chip wood that is sold by the tonne."""
    logs, chips = 0.6 * STANDING, 0.2 * STANDING
    return 3 * (logs * log_price + chips / TONNE * 30 - (logs + chips) * (HAUL + CUTTING) - OPENING)


def test_from_the_books_to_a_plan(user, monkeypatch):
    folder = user.folder / "company"
    write_company(folder)
    user.start()
    clicks, click = [], user.screen.click
    monkeypatch.setattr(user.screen, "click", lambda *args, **how: (clicks.append(args), click(*args, **how)))
    steps.open_dock(user)
    user.reads("Next, Sites, Roads: .* Then: Volumes, Mills, Orders, Tariffs")
    user.keep_picture("empty")
    user.press("Add files…")
    user.name_file("Add files", " ".join(f'"{file}"' for file in sorted(folder.iterdir())))
    user.dialog("Your books")
    user.keep_picture("books")
    user.press(like("^Crews"), "row")
    user.reads("Not used: Foreman's phone")
    user.accept("Your books")
    user.reads("Next, Volumes[^.]*\\.$")
    user.press("Choose…")
    user.find("F2", "combo")
    user.choose("Standing volume", "F1")
    user.accept("Volumes")
    user.reads("Ready. Press Optimize")
    user.keep_picture("ready")
    user.press("Optimize", within=DOCK)
    user.dialog("Before the plan")
    user.screen.type(f"{CUTTING}\t{OPENING}")
    user.fill("m³ in 1 t of Chip wood", TONNE)
    user.keep_picture("questions")
    user.accept("Before the plan")
    assert len(clicks) <= MOST_CLICKS
    assert steps.shown_profit(user, "Plan 1") == approx(profit_at(50), abs=1)

    books.write_book(folder / "Sales.xlsx", Sheet1=books.ORDERS.replace("|50|", "|70|"), Sheet2=books.TARIFFS)
    assert steps.optimize(user, "Plan 2") == approx(profit_at(70), abs=1)
