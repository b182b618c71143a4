"""GeoTIFF files that GDAL writes, with the cells and coordinates that it reads back."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from cases import Answer, Case, RasterCase
from numpy.typing import NDArray
from osgeo import gdal, osr

NORTH_UP = (500000.0, 10.0, 0.0, 6200090.0, 0.0, -5.0)
TILES = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=32"
VALUES = np.random.default_rng(1).uniform(1, 120, (37, 53))
HOLES = np.add.outer(np.arange(37), 3 * np.arange(53)) % 11 == 0
OWN_SYSTEMS = [
    "+proj=tmerc +lon_0=14 +lat_0=3 +k=0.9993 +x_0=7000 +y_0=-900 +datum=WGS84 +units=us-ft",
    "+proj=utm +zone=33 +south +ellps=intl +towgs84=-87,-98,-121",
    "+proj=lcc +lat_1=44 +lat_2=58 +lat_0=50 +lon_0=12 +x_0=5000 +y_0=300 +datum=NAD83",
    "+proj=lcc +lat_1=50 +lat_0=50 +lon_0=12 +k_0=0.999 +ellps=GRS80",
    "+proj=laea +lat_0=51 +lon_0=11 +x_0=40 +datum=WGS84 +units=km",
    "+proj=aea +lat_1=44 +lat_2=58 +lat_0=30 +lon_0=12 +y_0=70 +datum=WGS84",
    "+proj=aeqd +lat_0=51 +lon_0=11 +datum=WGS84",
    "+proj=merc +lat_ts=40 +lon_0=11 +datum=WGS84",
    "+proj=merc +k=0.99 +lon_0=11 +datum=WGS84",
    "+proj=stere +lat_0=90 +lat_ts=71 +lon_0=-9 +datum=WGS84",
    "+proj=stere +lat_0=51 +lon_0=9 +k=0.99 +datum=WGS84",
    "+proj=sterea +lat_0=52 +lon_0=5 +k=0.9999 +x_0=155000 +ellps=bessel",
    "+proj=eqc +lat_ts=40 +lon_0=11 +datum=WGS84",
    "+proj=cass +lat_0=51 +lon_0=11 +datum=WGS84",
    "+proj=sinu +R=6371007.181",
    "+proj=moll +datum=WGS84",
    "+proj=longlat +ellps=bessel",
]


@dataclass(kw_only=True)
class OwnSystemCase(RasterCase):
    """A system without a code, which must put a place where GDAL's reading of it does."""

    wkt: str = ""

    def misread(self, answer: Answer) -> str | None:
        systems = [osr.SpatialReference(text) for text in (self.wkt, answer["crs"])]
        if not answer["crs"]:
            return "the crs is lost"
        globe = osr.SpatialReference()
        globe.SetFromUserInput("OGC:CRS84")
        for system in systems:
            system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        places = [osr.CoordinateTransformation(globe, s).TransformPoint(13, 53) for s in systems]
        if not np.allclose(places[0], places[1], rtol=0, atol=1e-4):
            return f"the crs is {answer['crs']}"
        return super().misread(answer)


def read_back(path: Path, band: int | None = None, **more: Any) -> dict[str, Any]:
    """Returns the arguments of a case that expects what GDAL reads."""
    with gdal.Open(path) as source:
        layer = source.GetRasterBand(band or 1)
        values = layer.ReadAsArray().astype(float) * (layer.GetScale() or 1)
        values += layer.GetOffset() or 0
        values[layer.GetMaskBand().ReadAsArray() == 0] = np.nan
        place = source.GetGeoTransform(can_return_null=True)
    left, dx, _, top, _, dy = place or (0, 1, 0, 0, 0, -1)
    x = left + dx * (np.arange(values.shape[1]) + 0.5)
    y = top + dy * (np.arange(values.shape[0]) + 0.5)
    return {
        "path": path,
        "keys": {"band": band} if band else {},
        "values": values[np.argsort(y)][:, np.argsort(x)],
        "axes": [np.sort(x), np.sort(y)] if place else None,
        **more,
    }


class Writer:
    """Numbers the files of a folder."""

    def __init__(self, folder: Path) -> None:
        self.paths = (folder / f"{n}.tif" for n in itertools.count())

    def __call__(
        self,
        options: str = "",
        kind: str = "Float32",
        *,
        bands: Sequence[NDArray[Any]] = (VALUES,),
        place: Sequence[float] | None = NORTH_UP,
        crs: str = "EPSG:32633",
        none: float | None = None,
        edit: Callable[[Any], object] = lambda _: None,
        driver: str = "GTiff",
    ) -> Path:
        path = next(self.paths)
        path = path.with_stem("_".join([path.stem, kind, *options.split()]))
        height, width = bands[0].shape
        source = gdal.GetDriverByName("MEM").Create(
            "", width, height, len(bands), gdal.GetDataTypeByName(kind)
        )
        if place:
            source.SetGeoTransform(place)
            system = osr.SpatialReference()
            system.SetFromUserInput(crs)
            source.SetSpatialRef(system)
        for number, values in enumerate(bands, 1):
            if none is not None:
                source.GetRasterBand(number).SetNoDataValue(none)
            source.GetRasterBand(number).WriteArray(values)
        edit(source)
        gdal.GetDriverByName(driver).CreateCopy(str(path), source, options=options.split()).Close()
        return path


def mask(source: Any) -> None:
    source.CreateMaskBand(gdal.GMF_PER_DATASET)
    source.GetRasterBand(1).GetMaskBand().WriteArray(255 * ~HOLES)


def pack(source: Any) -> None:
    source.GetRasterBand(1).SetScale(0.25)
    source.GetRasterBand(1).SetOffset(-7)


def storage(write: Writer) -> Iterator[dict[str, Any]]:
    three = [VALUES, VALUES[::-1], VALUES[:, ::-1]]
    layouts = itertools.cycle(["", TILES, "INTERLEAVE=BAND", "ENDIANNESS=BIG", "BIGTIFF=YES"])
    whole = ["Byte", "Int8", "Int16", "UInt16", "Int32", "UInt32", "Int64", "UInt64"]
    for kind in [*whole, "Float16", "Float32", "Float64"]:
        best = 2 if kind in whole else 3
        for codec in ["NONE", "PACKBITS", "LZW", "DEFLATE PREDICTOR=2", f"ZSTD PREDICTOR={best}"]:
            yield read_back(write(f"COMPRESS={codec} {next(layouts)}", kind, bands=three), 2)
        next(layouts)
    for bits, layout in itertools.product([1, 3, 12, 24, 27], ["", f"{TILES} ENDIANNESS=BIG"]):
        kind = ["Byte", "UInt16", "UInt32", "UInt32"][bits // 8]
        bands = [(values * 999_983).astype(int) % 2**bits for values in three]
        yield read_back(write(f"NBITS={bits} {layout}", kind, bands=bands), 3)
    yield read_back(write("NBITS=16"))
    yield read_back(write("COMPRESS=LZW BLOCKYSIZE=999", "Float64", bands=[np.tile(VALUES, 4)]))
    yield read_back(write("COMPRESS=LZW BLOCKYSIZE=999", bands=[np.ones((150, 200))]))
    yield read_back(write("COMPRESS=ZSTD ZSTD_LEVEL=22"))
    yield read_back(write("PHOTOMETRIC=PALETTE", "Byte"))
    yield read_back(write("OVERVIEW_COUNT=2", driver="COG", edit=mask))


def missing(write: Writer) -> Iterator[dict[str, Any]]:
    least = float(np.finfo("f4").min)
    for kind, none in itertools.product(
        ["Float32", "Float64"], [-np.inf, np.inf, np.nan, -99.9, -3.4e38, least]
    ):
        yield read_back(
            write("COMPRESS=LZW", kind, bands=[np.where(HOLES, none, VALUES)], none=none)
        )
    yield read_back(write(bands=[np.where(HOLES, least, VALUES)], none=-3.40282e38))
    # A float16 rounds -9999 to -10000, which GDAL then fails to match.
    half = read_back(write("", "Float16", bands=[np.where(HOLES, -9999, VALUES)], none=-9999))
    yield {**half, "values": np.where(HOLES[::-1], np.nan, half["values"])}
    for kind, code, wide in [("Int64", "i8", -(2**63) + 1), ("UInt64", "u8", 2**64 - 2)]:
        values = np.full(HOLES.shape, wide + 1, code)
        values[HOLES] = wide
        yield read_back(write("", kind, bands=[values], none=wide))
    for blank in [None, -9999.0]:
        sparse = np.where(np.arange(53) < 32, blank or 0, VALUES)
        yield read_back(write(f"{TILES} SPARSE_OK=TRUE", bands=[sparse], none=blank))
    yield read_back(write(f"{TILES} SPARSE_OK=TRUE", bands=[np.zeros((200, 300))]))
    for inside, options in itertools.product(["YES", "NO"], ["", f"{TILES} COMPRESS=ZSTD"]):
        with gdal.config_option("GDAL_TIFF_INTERNAL_MASK", inside):
            yield read_back(write(options, edit=mask))
    for kind in ["Byte", "UInt16"]:
        yield read_back(write("ALPHA=YES", kind, bands=[VALUES, 255 * ~HOLES]))
    four = [VALUES, VALUES[::-1], VALUES, 255 * ~HOLES]
    yield read_back(write("PHOTOMETRIC=RGB ALPHA=YES", "Byte", bands=four), 2)
    yield read_back(
        write("PHOTOMETRIC=RGB ALPHA=YES", "Byte", bands=four, none=7), 2, warning="alpha"
    )


def placing(write: Writer) -> Iterator[dict[str, Any]]:
    for place in [NORTH_UP, (5, 2, 0, 7, 0, 3), (5, -2, 0, 7, 0, -3)]:
        yield read_back(write(place=place), epsg=32633)
        point = write(place=place, edit=lambda s: s.SetMetadataItem("AREA_OR_POINT", "Point"))
        yield read_back(point)
    yield read_back(write(place=None))
    yield read_back(write(place=(5, 0.1, 0, 50, 0, -0.1), crs="EPSG:4326"), epsg=4326)
    for crs in ["EPSG:32633", "EPSG:32633+5773"]:
        yield read_back(write("", "Int16", crs=crs, edit=pack))
    for profile in ["BASELINE", "GeoTIFF"]:
        yield read_back(write(f"PROFILE={profile}", "Int16", none=7, edit=pack), epsg=32633)
    for suffix, profile in itertools.product(
        [".tfw", ".tifw", ".wld", ".TFW"], ["BASELINE", "GeoTIFF"]
    ):
        with gdal.config_option("GDAL_PAM_ENABLED", "NO"):
            path = write(f"PROFILE={profile}")
        path.with_suffix(suffix).write_text("2\r\n0\r\n0\r\n-3\r\n100\r\n900\r\n")
        yield read_back(path)
    for band in ["<NoDataValue>9</NoDataValue>", "<Scale>3</Scale>", "<Offset>3</Offset>"]:
        path = write("", "Int16", none=7, edit=pack)
        Path(f"{path}.aux.xml").write_text(
            "<PAMDataset><SRS>EPSG:25832</SRS><GeoTransform>1,2,0,3,0,-4</GeoTransform>"
            f'<PAMRasterBand band="1">{band}</PAMRasterBand></PAMDataset>'
        )
        yield read_back(path, epsg=25832)
    yield read_back(write(crs="+proj=poly +lon_0=9 +datum=WGS84"), warning="no EPSG code")


def refusals(write: Writer) -> Iterator[Case]:
    """Gives each file that is refused, and what its message's remedy makes of it."""
    points = [gdal.GCP(2 * i + j, 90 - 3 * j, 0, i, j) for i, j in [(0, 0), (50, 0), (0, 30)]]
    deflate = (gdal.Translate, "-co COMPRESS=DEFLATE")
    for path, cause, (tool, options) in [
        (write("COMPRESS=JPEG", "Byte"), "JPEG", deflate),
        (write("COMPRESS=LERC"), "LERC", deflate),
        (write("COMPRESS=LZMA"), "LZMA", deflate),
        (write("", "CFloat32"), "complex", (gdal.Translate, "-ot Float64")),
        (write(place=(5, 2, 1, 7, 1, -2)), "turned", (gdal.Warp, "")),
        (
            write(place=None, edit=lambda s: s.SetGCPs(points, "")),
            "control points",
            (gdal.Warp, ""),
        ),
    ]:
        yield RasterCase(path=path, refusal=cause)
        mended = next(write.paths)
        tool(str(mended), str(path), options=options).Close()
        yield RasterCase(**read_back(mended))


def own_system(path: Path) -> Case:
    with gdal.Open(path) as source:
        return OwnSystemCase(**read_back(path), wkt=source.GetProjection())


def cases(folder: Path) -> list[Case]:
    write = Writer(folder)
    return [
        *(RasterCase(**case) for kind in (storage, missing, placing) for case in kind(write)),
        *(own_system(write(crs=crs)) for crs in OWN_SYSTEMS),
        *refusals(write),
    ]
