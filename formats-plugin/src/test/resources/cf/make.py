#!/usr/bin/env python3
"""Writes the files beside it through xarray and netCDF4.

At its second step each holds 100 j + i at x = -4 + 2 i and y = 10 + 2 j, on 5 x 3 cells, of which
the last row is missing. The exception is blosc.zarr, which holds i % 50 along one axis of 1,000.
"""

import os

import netCDF4
import numcodecs
import numpy as np
import xarray as xr
from zarr import codecs

os.chdir(os.path.dirname(os.path.abspath(__file__)))
x, y = -4.0 + 2 * np.arange(5), 10.0 + 2 * np.arange(3)
values = 100.0 * np.arange(3)[:, None] + np.arange(5)
values[2] = np.nan
series = xr.Dataset({"v": (("t", "y", "x"), [values + 7, values])}, {"x": x, "y": y})
CLASSIC = "NETCDF3_CLASSIC"

renamed = series.assign_coords(t=("t", [0, 1], {"units": "days since 2020-01-01"}))
renamed = renamed.assign_coords(x=("x", (x % 360).astype("f4"), {"units": "degree_east"}))
renamed["y"].attrs["standard_name"] = "latitude"
renamed = renamed.rename(x="a", y="b", t="c").transpose("a", "b", "c")
renamed.isel(b=slice(None, None, -1)).to_netcdf("time-last.nc", format=CLASSIC)

for name, shear in (("auxiliary.nc", 0), ("curvilinear.nc", 0.1)):
    lon, lat = np.meshgrid(x, y)
    places = {"lon": (("i", "j"), (lon + shear * lat).T), "lat": (("i", "j"), lat.T)}
    xr.Dataset({"v": (("time", "i", "j"), [values.T + 7, values.T])}, places).to_netcdf(
        name, format=CLASSIC
    )

with netCDF4.Dataset("unwritten.nc", "w") as file:
    file.createDimension("time", 2)
    for name, at in (("x", x), ("y", y)):
        file.createDimension(name, len(at))
        file.createVariable(name, "f8", (name,))[:] = at
    group = file.createGroup("g")
    v = group.createVariable("v", "u4", ("time", "y", "x"), zlib=True, chunksizes=(1, 2, 3))
    v[1, :2] = values[:2]

ranged = series.fillna(-5)
ranged["v"].attrs.update(valid_range=[0, 200], note=np.nan)
ranged.to_zarr("default-2.zarr", zarr_format=2, mode="w")
sharded = {
    "chunks": (1, 2, 3),
    "shards": (2, 4, 6),
    "filters": [codecs.TransposeCodec(order=(2, 0, 1))],
    "_FillValue": -9999.0,
}
series.to_zarr("sharded-3.zarr", mode="w", consolidated=False, encoding={"v": sharded})

names = ("blosclz", "lz4", "zlib", "zstd")
xr.Dataset({name: ("x", np.arange(1000, dtype="i4") % 50) for name in names}).to_zarr(
    "blosc.zarr",
    zarr_format=2,
    mode="w",
    consolidated=False,
    encoding={
        name: {"compressors": [numcodecs.Blosc(name, 9, shuffle)], "chunks": (1000,)}
        for name, shuffle in zip(names, (1, 2, 0, 1), strict=True)
    },
)
