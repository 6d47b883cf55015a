"""A small synthetic lease, as files. Its best plan can be worked out by hand.

Four stands of 36 ha lie north of a road, 1 to 4 km east of the mill. The road has a gap of 50 m before the last.
"""

import geopandas as gpd
import pyproj
import shapely

CRS = 32636
EAST, NORTH = 500_000, 6_800_000  # the mill, on the zone's central meridian
STANDS = {"A": 1000, "B": 2000, "C": 3000, "D": 4000}  # metres east of it
SPRUCE, PINE = 100, 50  # m³/ha
HECTARES = 36 / 0.9996**2  # on the ground
PRICE, HAUL, CUTTING = 50, 10, 5  # a m³
# Only spruce is ordered, and three stands reach the mill. The pine is cut too, and is worth nothing.
STAND_PROFIT = HECTARES * (SPRUCE * (PRICE - HAUL) - (SPRUCE + PINE) * CUTTING)


def centre(stand):
    return EAST + STANDS[stand], NORTH + 320


def write_lease(folder, per_hectare=False, **more):
    """`more` are further CSV files, by name."""
    folder.mkdir(parents=True)
    scale = 1 if per_hectare else HECTARES
    boxes = [shapely.box(x - 300, y - 300, x + 300, y + 300) for x, y in map(centre, STANDS)]
    names = ("ель", "сосна") if per_hectare else ("v_spruce", "v_pine")
    fields = {"site_id": list(STANDS), names[0]: SPRUCE * scale, names[1]: PINE * scale}
    gpd.GeoDataFrame(fields, geometry=boxes, crs=CRS).to_file(folder / "sites.shp", encoding="UTF-8")
    lines = [shapely.LineString([(EAST + a, NORTH), (EAST + b, NORTH)]) for a, b in ((-300, 3500), (3550, 4500))]
    gpd.GeoDataFrame({"n": [1, 2]}, geometry=lines, crs=CRS).to_file(folder / "roads.shp")
    lon, lat = pyproj.Transformer.from_crs(CRS, 4326, always_xy=True).transform(EAST, NORTH)
    texts = {
        "mills": f"mill_id,lon,lat\nSawmill,{lon},{lat}\n",
        "orders": f"mill_id,assortment,volume,price,start,end\nSawmill,spruce,20000,{PRICE},2027-01-05,2027-09-15\n",
        "tariffs": f'rate_m3,rate_m3km\n"{HAUL},0",0\n',
        "settings": f"key,value\ncost_m3,{CUTTING}\ncost_fixed,0\n",
        **more,
    }
    for name, text in texts.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    return folder
