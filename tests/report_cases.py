"""Small synthetic harvesters' reports in StanForD 2010."""

from functools import cache
from xml.sax.saxutils import escape

from cases import CRS
from pyproj import Transformer


@cache
def _to_degrees(crs):
    return Transformer.from_crs(crs, 4326, always_xy=True)


def lon_lat(x, y, crs):
    return _to_degrees(crs).transform(x, y)


def at(x, y=60):
    """In the metres of `cases`, whose sites lie from 10 to 110 m north."""
    return lon_lat(500_000 + x, 500_000 + y, CRS)


def stem(key, position, day="2027-01-10", logs=None, job=1):
    """`logs` are m³ under bark by "Species: product"."""
    return {"key": key, "position": position, "day": day, "logs": logs or {"Pine: pine": 1.0}, "job": job}


def _stem(given, products):
    day = f"<HarvestDate>{given['day']}T23:30:00.5+02:00</HarvestDate>" if given["day"] else ""
    place = ""
    if given["position"]:
        lon, lat = given["position"]
        place = f"""<StemCoordinates receiverPosition="Base machine position" coordinateReferenceSystem="WGS84">
            <Latitude latitudeCategory="{"South" if lat < 0 else "North"}">{abs(lat)}</Latitude>
            <Longitude longitudeCategory="{"West" if lon < 0 else "East"}">{abs(lon)}</Longitude></StemCoordinates>"""
    logs = "".join(
        f"""<Log><ProductKey>{products.index(product)}</ProductKey>
        <LogVolume logVolumeCategory="m3sob" logMeasurementCategory="Machine">{1.11 * m3}</LogVolume>
        <LogVolume logVolumeCategory="m3sub" logMeasurementCategory="Machine">{m3}</LogVolume></Log>"""
        for product, m3 in given["logs"].items()
    )
    return f"""<Stem><StemKey>{given["key"]}</StemKey><ObjectKey>{given["job"]}</ObjectKey>{day}{place}
        <SingleTreeProcessedStem>{logs}</SingleTreeProcessedStem></Stem>"""


def report_text(stems, created="2027-01-31", machine="H1", began="2027-01-05"):
    products = sorted({product for given in stems for product in given["logs"]})
    definitions = "".join(
        f"""<SpeciesGroupDefinition><SpeciesGroupKey>{key}</SpeciesGroupKey>
        <SpeciesGroupName>{escape(species)}</SpeciesGroupName></SpeciesGroupDefinition>
        <ProductDefinition><ProductKey>{key}</ProductKey><ClassifiedProductDefinition>
        <ProductName>{escape(name)}</ProductName><SpeciesGroupKey>{key}</SpeciesGroupKey>
        </ClassifiedProductDefinition></ProductDefinition>"""
        for key, (species, name) in enumerate(product.split(": ") for product in products)
    )
    jobs = "".join(
        f"""<ObjectDefinition><ObjectKey>{job}</ObjectKey><ObjectName>Job {job}</ObjectName>
        <StartDate>{began}T08:00:00+02:00</StartDate></ObjectDefinition>"""
        for job in sorted({given["job"] for given in stems})
    )
    return f"""<?xml version="1.0" encoding="utf-8"?>
    <HarvestedProduction xmlns="urn:skogforsk:stanford2010" messageType="hpr" volumeUnit="m3" version="3.3">
    <HarvestedProductionHeader><CreationDate>{created}T18:00:00+02:00</CreationDate></HarvestedProductionHeader>
    <Machine><MachineKey>key-{machine}</MachineKey><MachineUserID>{machine}</MachineUserID>
    {definitions}{jobs}{"".join(_stem(given, products) for given in stems)}</Machine></HarvestedProduction>"""


def write_report(path, stems, **header):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(report_text(stems, **header), encoding="utf-8")
    return path
