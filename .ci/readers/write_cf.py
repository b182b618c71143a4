"""NetCDF files and Zarr stores, as xarray, netCDF4 and GDAL write them."""

import itertools
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import netCDF4
import numcodecs
import numpy as np
import pyproj
import xarray as xr
import zarr
from cases import Case, RasterCase
from osgeo import gdal
from zarr import codecs

X = 500005.0 + 10 * np.arange(7)
Y = 6200045.0 - 10 * np.arange(5)
VALUES = 100.0 * np.arange(5)[:, None] + np.arange(7) + 1
DAYS: Any = np.arange("2020-01-01", "2020-01-04", dtype="datetime64[D]").astype("datetime64[ns]")
KINDS = ("classic.nc", "4.nc", "2.zarr", "3.zarr")


def plain(x: Any = X, y: Any = Y, names: tuple[str, str] = ("x", "y")) -> xr.Dataset:
    return xr.Dataset({"v": (names[::-1], VALUES.copy())}, {names[0]: x, names[1]: y})


def series(name: str = "time", steps: Any = DAYS) -> xr.Dataset:
    return xr.concat([plain() + 1000 * n for n in range(3)], name).assign_coords({name: steps})


def save(data: xr.Dataset, path: Path, group: str | None = None, **encoding: Any) -> Path:
    options: dict[str, Any] = {"group": group, "encoding": {"v": encoding} if encoding else None}
    if path.suffix == ".zarr":
        data.to_zarr(path, zarr_format=int(path.stem[-1]), **options)
    else:
        data.to_netcdf(
            path, format="NETCDF3_64BIT" if "classic" in path.name else "NETCDF4", **options
        )
    return path


def read_back(
    path: Path, x: str = "x", y: str = "y", step: str = "", group: str | None = None, **more: Any
) -> RasterCase:
    """Expects what xarray reads, at the second step along any other dimension."""
    with xr.open_dataset(path, group=group, engine="zarr" if path.is_dir() else "netcdf4") as data:
        v = data["v"].load()
    v = (v.isel({step: 1}) if step else v).sortby([x, y]).transpose(v[y].dims[0], v[x].dims[0])
    keys = {"sample": 1} if step else {}
    return RasterCase(
        path=path, keys=keys, values=v.values, axes=[v[x].values, v[y].values], **more
    )


def axes(folder: Path, kind: str) -> Iterator[Case]:
    for n, order in enumerate(itertools.permutations(("time", "y", "x"))):
        yield read_back(save(series().transpose(*order), folder / f"order{n}-{kind}"), step="time")
    yield RasterCase(path=folder / f"order3-{kind}", refusal='step along "time"')
    path = save(
        series("member", [1, 2, 3]).transpose("x", "member", "y"), folder / f"member-{kind}"
    )
    yield read_back(path, step="member")
    stated = plain(X[::-1], Y, ("a", "b")).transpose("a", "b")
    stated["a"].attrs["standard_name"], stated["b"].attrs["axis"] = "projection_x_coordinate", "Y"
    yield read_back(save(stated, folder / f"stated-{kind}"), "a", "b")
    lines = plain().rename_dims(x="i", y="j").drop_indexes(["x", "y"]).transpose("i", "j")
    yield read_back(save(lines, folder / f"lines-{kind}"))


def places(folder: Path, kind: str) -> Iterator[Case]:
    for x, y in (("east", "north"), ("Easting", "Northing"), ("long", "lat"), ("X_UTM", "Y_UTM")):
        yield read_back(save(plain(names=(x, y)).transpose(x, y), folder / f"{x}-{kind}"), x, y)
    lat: Any = np.arange(40.0, 45)
    stored: Any
    lon2: Any
    lat2: Any
    for name, stored in (
        ("wrap", np.arange(-3.0, 4) % 360),
        ("sorted", np.sort(np.arange(-3.0, 4) % 360)),
    ):
        data = plain(stored, lat, ("lon", "lat"))
        data["lon"].attrs["units"], data["lat"].attrs["units"] = "degrees_east", "degree_N"
        path = save(data, folder / f"{name}-{kind}")
        values = data["v"].sel(lon=np.arange(-3.0, 4) % 360).values
        yield RasterCase(
            path=path, values=values, axes=[np.arange(-3, 4), lat], epsg=4326, warning="wrap"
        )
    seconds = plain((-120 + (np.arange(7) + 0.5) / 3600).astype("f4"), lat.astype("f4"))
    yield read_back(save(seconds, folder / f"seconds-{kind}"), cell_share=0.05)
    yield RasterCase(path=save(plain().drop_isel(x=2), folder / f"gap-{kind}"), refusal="uneven")
    lon2, lat2 = np.meshgrid(np.arange(7.0), lat)
    for name, shear, refusal in (("plane", 0, None), ("sheared", 0.1, "curvilinear")):
        coordinates = {"lon": (("i", "j"), (lon2 + shear * lat2).T), "lat": (("i", "j"), lat2.T)}
        path = save(
            xr.Dataset({"v": (("i", "j"), VALUES.T)}, coordinates), folder / f"{name}-{kind}"
        )
        yield RasterCase(path=path, values=VALUES, axes=[lon2[0], lat], refusal=refusal)
    mapped = plain().assign_coords(
        lon=(("y", "x"), lon2 + lat2), crs=((), 0, pyproj.CRS(32633).to_cf())
    )
    mapped["v"].attrs["grid_mapping"] = "crs"
    yield read_back(save(mapped, folder / f"mapped-{kind}"), epsg=32633)
    del mapped["crs"].attrs["crs_wkt"]
    yield read_back(save(mapped, folder / f"parameters-{kind}"), warning="no well-known text")


def values(folder: Path, kind: str) -> Iterator[Case]:
    holed = plain().where(plain()["v"] != 203)
    yield read_back(save(holed, folder / f"fill-{kind}", _FillValue=-9999.0, dtype="f4"))
    yield read_back(save(holed, folder / f"missing-{kind}", _FillValue=None, missing_value=-1.0))
    yield read_back(
        save(
            holed,
            folder / f"packed-{kind}",
            _FillValue=-1,
            dtype="i2",
            scale_factor=0.5,
            add_offset=-20.0,
        )
    )
    ranged = plain()
    ranged["v"].attrs.update(valid_range=[2.0, 400.0], note=np.nan)
    case = read_back(save(ranged, folder / f"range-{kind}"))
    case.values = np.where(
        (np.array(case.values) < 2) | (np.array(case.values) > 400), np.nan, case.values
    )
    yield case
    if "classic" not in kind:
        yield read_back(save(plain(), folder / f"group-{kind}", group="a/b"), group="a/b")


def stores(folder: Path) -> Iterator[Case]:
    """The field is large and repetitive enough for Blosc to split it and to find far copies."""
    tile = np.random.default_rng(1).integers(0, 999, (20, 130))
    large = xr.Dataset(
        {"v": (("y", "x"), np.tile(tile, (3, 1)).astype("f4"))},
        {"x": np.arange(130), "y": np.arange(60)},
    )
    for name, shuffle in itertools.product(("blosclz", "lz4", "zlib", "zstd"), range(3)):
        blosc = numcodecs.Blosc(name, 9, shuffle, blocksize=8192 * (name == "zstd"))
        yield read_back(save(large, folder / f"{name}{shuffle}-2.zarr", compressors=[blosc]))
    zeros = series().where(series()["x"] > X[2], 0).astype("i4")
    options: dict[str, dict[str, Any]] = {
        "gzip-2": {"compressors": [numcodecs.GZip()]},
        "lz4-2": {"compressors": [numcodecs.LZ4()], "filters": [numcodecs.Shuffle(4)]},
        "zstd-2": {"compressors": [numcodecs.Zstd(22)]},
        "nested-2": {"chunk_key_encoding": {"name": "v2", "separator": "/"}, "compressors": None},
        "dots-3": {"chunk_key_encoding": {"name": "default", "separator": "."}},
        "blosc-3": {"compressors": [codecs.BloscCodec(), codecs.Crc32cCodec()]},
        "transposed-3": {
            "filters": [codecs.TransposeCodec(order=(2, 0, 1))],
            "serializer": codecs.BytesCodec(endian="big"),
        },
        "sharded-3": {"shards": (2, 4, 6), "compressors": [codecs.GzipCodec()]},
    }
    for name, encoding in options.items():
        yield read_back(
            save(zeros, folder / f"{name}.zarr", chunks=(2, 2, 3), **encoding), step="time"
        )
    with zarr.config.set({"array.order": "F"}):
        yield read_back(save(zeros, folder / "fortran-2.zarr", chunks=(2, 2, 3)), step="time")
    path = save(plain(), folder / "bz2-2.zarr", compressors=[numcodecs.BZ2()])
    yield RasterCase(path=path, refusal='codec "bz2"')


def partly_written(path: Path, dtype: str, **options: Any) -> Case:
    """Expects what netCDF4 reads, since xarray masks no default fill."""
    with netCDF4.Dataset(
        path, "w", format="NETCDF3_64BIT_DATA" if "cdf5" in path.name else "NETCDF4"
    ) as file:
        file.createDimension("time", None)
        file.createVariable("time", "i2", ("time",))[:] = [0, 1]
        for name, at in (("x", X), ("y", Y)):
            file.createDimension(name, len(at))
            file.createVariable(name, "f8", (name,))[:] = at
        file.createVariable("v", dtype, ("time", "y", "x"), **options)[1, :3] = VALUES[:3]
    with netCDF4.Dataset(path) as file:
        found = file["v"][1, ::-1].astype(float).filled(np.nan)
    return RasterCase(path=path, keys={"sample": 1}, values=found, axes=[X, Y[::-1]])


def unwritten(folder: Path) -> Iterator[Case]:
    for dtype in ("i2", "u2", "i4", "u4", "i8", "u8", "f4", "f8"):
        yield partly_written(folder / f"{dtype}-cdf5.nc", dtype)
        yield partly_written(folder / f"{dtype}.nc", dtype, chunksizes=(1, 2, 4), zlib=True)
    yield partly_written(folder / "checked.nc", ">f4", endian="big", zlib=True, fletcher32=True)
    yield partly_written(folder / "stated.nc", "f4", chunksizes=(2, 2, 2), fill_value=-9999)


def by_gdal(folder: Path) -> Iterator[Case]:
    source = gdal.GetDriverByName("MEM").Create("", 7, 5, 1, gdal.GDT_Int16)
    source.SetGeoTransform((500000, 10, 0, 6200050, 0, -10))
    source.SetProjection(pyproj.CRS(32633).to_wkt())
    source.GetRasterBand(1).WriteArray(VALUES)
    source.GetRasterBand(1).SetNoDataValue(203)
    for driver, kind in (
        ("netCDF", "NC"),
        ("netCDF", "NC4"),
        ("Zarr", "ZARR_V2"),
        ("Zarr", "ZARR_V3"),
    ):
        path = folder / f"gdal-{kind}.{'zarr' if driver == 'Zarr' else 'nc'}"
        gdal.Translate(str(path), source, format=driver, creationOptions=[f"FORMAT={kind}"]).Close()
        found = gdal.Open(str(path)).ReadAsArray()[::-1]
        yield RasterCase(
            path=path, values=np.where(found == 203, np.nan, found), axes=[X, Y[::-1]], epsg=32633
        )


def cases(folder: Path) -> list[Case]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # zarr warns of what its version 3 has not yet settled
        found = [
            case
            for kind in KINDS
            for group in (axes, places, values)
            for case in group(folder, kind)
        ]
        return [*found, *stores(folder), *unwritten(folder), *by_gdal(folder)]
