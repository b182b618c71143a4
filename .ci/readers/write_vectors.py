"""Points and polygons in each vector format, written and then read back by GDAL."""

import csv
import itertools
from collections.abc import Iterator, Sequence
from pathlib import Path

from cases import Case, OutlineCase, TableCase
from osgeo import gdal, ogr, osr

PLACES = [(12.5, 47.25), (13.75, 46.5), (11.125, 48.0625), (14.0, 47.1)]
FRAME = "((0 0, 9 0, 9 7, 0 6, 0 0), (1 1, 6 1, 6 5, 1 4, 1 1), (7 1, 8 1, 8 2, 7 1))"
ISLAND = "((2 2, 5 2, 5 3.5, 2 3, 2 2), (3 2.25, 4 2.25, 4 2.75, 3 2.25))"
POINTS = {
    "plain": [f"POINT ({x} {y})" for x, y in PLACES],
    "z": [f"POINT Z ({x} {y} {x - y})" for x, y in PLACES],
    "m": [f"POINT M ({x} {y} 7)" for x, y in PLACES],
    "zm": [f"POINT ZM ({x} {y} {x - y} 7)" for x, y in PLACES],
    "multi": [f"MULTIPOINT ({x} {y}, {y / 4} {x})" for x, y in PLACES],
    "multiz": [f"MULTIPOINT Z ({x} {y} 3, {y / 4} {x} {x})" for x, y in PLACES],
    "gaps": ["POINT (1 2)", "", "POINT EMPTY", "POINT (3 5)"],
}
POLYGONS = {
    "holes": [f"POLYGON {FRAME}"],
    "island": [f"MULTIPOLYGON ({ISLAND}, {FRAME})"],
    "overlap": [f"POLYGON {FRAME}", "", "POLYGON ((5 3, 12 3, 12 4, 5 3))"],
    "z": ["POLYGON Z ((0 0 1, 4 0 2, 4 3 3, 0 0 1))"],
    "m": ["POLYGON M ((0 0 1, 4 0 2, 4 3 3, 0 0 1))"],
}
# An extension, its driver, and the options of a layer.
FORMATS = [
    ("geojson", "GeoJSON", []),
    ("geojson", "GeoJSON", ["WRITE_BBOX=YES", "ID_GENERATE=YES"]),
    ("gpkg", "GPKG", []),
    ("gpkg", "GPKG", ["GEOMETRY_NAME=the shape", "FID=key", "SPATIAL_INDEX=NO"]),
    ("shp", "ESRI Shapefile", []),
    ("shp", "ESRI Shapefile", ["ENCODING=UTF-8", "RESIZE=YES"]),
    ("shp.zip", "ESRI Shapefile", ["ENCODING=CP1252"]),
    ("csv", "CSV", ["GEOMETRY=AS_WKT", "CREATE_CSVT=YES"]),
    ("csv", "CSV", ["GEOMETRY=AS_WKT", "CREATE_CSVT=YES", "SEPARATOR=SEMICOLON"]),
]
FIELDS = {"zinc": ogr.OFTReal, "höhe": ogr.OFTInteger, "site": ogr.OFTString}


def add_layer(
    data: gdal.Dataset, name: str, shapes: Sequence[str], epsg: int, options: Sequence[str] = ()
) -> None:
    system = osr.SpatialReference(epsg=epsg)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    kind = ogr.CreateGeometryFromWkt(shapes[0]).GetGeometryType()
    layer = data.CreateLayer(name, system, kind, list(options))
    for field, field_type in FIELDS.items():
        layer.CreateField(ogr.FieldDefn(field, field_type))
    for row, shape in enumerate(shapes):
        feature = ogr.Feature(layer.GetLayerDefn())
        for column, value in enumerate([1.25 * row - 2, 7 * row * row, f'a, "b"; {row}']):
            if (row, column) != (2, 0):
                feature.SetField(column, value)
        feature.SetGeometry(ogr.CreateGeometryFromWkt(shape) if shape else None)
        layer.CreateFeature(feature)


def parts(path: Path, layer: str | None) -> Iterator[tuple[ogr.Geometry, ogr.Feature]]:
    """Yields each simple geometry that GDAL finds, with its feature."""
    with gdal.OpenEx(str(path), gdal.OF_VECTOR) as data:
        for feature in data.GetLayer(layer or 0):
            whole = feature.GetGeometryRef()
            if whole and not whole.IsEmpty():
                for part in whole if whole.GetGeometryName().startswith("MULTI") else [whole]:
                    yield part, feature


def points(path: Path, layer: str | None = None) -> TableCase:
    columns: dict[str, list[float]] = {}
    for point, feature in parts(path, layer):
        row = {
            "x": point.GetX(),
            "y": point.GetY(),
            "zinc": feature["zinc"],
            "höhe": feature["höhe"],
        }
        if point.Is3D():
            row["z_geometry"] = point.GetZ()
        for name, value in row.items():
            columns.setdefault(name, []).append(value)
    return TableCase(path=path, columns=columns)


def outline(path: Path, layer: str | None = None) -> OutlineCase:
    union = ogr.Geometry(ogr.wkbPolygon)
    for polygon, _ in parts(path, layer):
        union = union.Union(polygon)
    return OutlineCase(path=path, wkt=union.ExportToIsoWkt())


def each_format(folder: Path) -> Iterator[Case]:
    systems = itertools.cycle([32633, 4326, 27700, 4269, 3035])
    for number, (extension, driver, options) in enumerate(FORMATS):
        for read, kinds in ((points, POINTS), (outline, POLYGONS)):
            for kind, shapes in kinds.items():
                path = folder / f"{read.__name__}-{kind}-{number}.{extension}"
                epsg = next(systems)
                with gdal.GetDriverByName(driver).CreateVector(str(path)) as data:
                    add_layer(data, "survey", shapes, epsg, options)
                case = read(path)
                case.epsg = epsg if read is points else None
                case.warning = "no geometry" if kind == "gaps" else None
                yield case


def layers(folder: Path) -> Iterator[Case]:
    for extension, driver in (("gpkg", "GPKG"), ("shp.zip", "ESRI Shapefile")):
        path = folder / f"layers #1 100%.{extension}"
        with gdal.GetDriverByName(driver).CreateVector(str(path)) as data:
            add_layer(data, "wells", POINTS["plain"], 4326)
            add_layer(data, "old trees", POINTS["multi"], 32633)
            add_layer(data, "plot", POLYGONS["island"], 32633)
        yield TableCase(path=path, refusal="choose one")
        yield TableCase(path=path, keys={"layer": "plot"}, refusal="no point, only 2 polygons")
        named = {"old trees": points(path, "old trees"), "plot": outline(path, "plot")}
        for name, case in named.items():
            case.keys = {"layer": name}
            yield case


def edited(folder: Path) -> Iterator[Case]:
    """Until it is repacked, an edited shapefile has deleted rows and records that have moved."""
    path = folder / "edited.shp"
    with gdal.GetDriverByName("ESRI Shapefile").CreateVector(str(path)) as data:
        add_layer(data, "survey", POINTS["multi"], 32633)
    with gdal.OpenEx(str(path), gdal.OF_UPDATE, open_options=["AUTO_REPACK=NO"]) as data:
        layer = data.GetLayer()
        feature = layer.GetFeature(0)
        feature.SetGeometry(ogr.CreateGeometryFromWkt("MULTIPOINT (1 2, 3 4, 5 7)"))
        layer.SetFeature(feature)
        layer.DeleteFeature(2)
    case = points(path)
    case.warning = "deleted"
    for part in folder.glob("edited.*"):
        part.rename(part.with_suffix(part.suffix.title()))
    case.path = path.with_suffix(".Shp")
    yield case


def others(folder: Path) -> Iterator[Case]:
    source = folder / "points-plain-2.gpkg"
    for name, options in (("rfc.geojson", "-lco RFC7946=YES"), ("seq.geojsonl", "")):
        gdal.VectorTranslate(str(folder / name), str(source), options=options).Close()
        case = points(folder / name)
        case.keys, case.epsg = {"coordinates": "degrees"}, 4326
        yield case
    yield TableCase(path=folder / "rfc.geojson", warning="states no coordinate system")
    yield OutlineCase(path=source, refusal="no polygon, only 4 points")
    with gdal.GetDriverByName("GPKG").CreateVector(str(folder / "curve.gpkg")) as data:
        add_layer(data, "disc", ["CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))"], 32633)
    yield OutlineCase(path=folder / "curve.gpkg", refusal="curved")
    # GeoPandas puts the index first and the geometry last.
    with (folder / "frame.csv").open("w", newline="") as text:
        rows = ([i, i / 4, i * i, shape] for i, shape in enumerate(POINTS["plain"]))
        csv.writer(text).writerows([["", "zinc", "höhe", "WKT"], *rows])
    yield points(folder / "frame.csv")


def cases(folder: Path) -> list[Case]:
    with gdal.quiet_errors():
        return [*each_format(folder), *layers(folder), *edited(folder), *others(folder)]
