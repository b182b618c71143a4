#!/usr/bin/env python3
"""Writes the files beside it through NumPy, GDAL and ncgen.

Each holds the same raster: 100 j + i + 0.5
at x = 10 + 2 i and y = -4 + 2 j, on 5 x 3 pixels, with the pixel i = 1, j = 2 missing."""

import os
import subprocess

import numpy as np

os.chdir(os.path.dirname(os.path.abspath(__file__)))
values = 100.0 * np.arange(3)[:, None] + np.arange(5) + 0.5
values[2, 1] = np.nan
np.save("plain.npy", values)
np.save("fortran-big-endian.npy", np.asfortranarray(values.astype(">f4")))
np.save("half-with-samples.npy", np.stack([values, -values]).astype("f2"))


def listed(array):
    return ", ".join("_" if np.isnan(value) else f"{value:g}" for value in array.flat)


def ncgen(name, kind, variable, data, storage=""):
    subprocess.run(
        ["ncgen", "-k", kind, "-o", name],
        check=True,
        text=True,
        input=f"""netcdf raster {{
        dimensions: time = UNLIMITED; depth = 1; lat = 3; lon = 5;
        variables: double time(time); float lat(lat); float lon(lon); {variable}; {storage}
        data: time = 0; lat = 0, -2, -4; lon = 10, 12, 14, 16, 18; v = {listed(data)}; }}""",
    )


packed = (
    "short v(time, depth, lat, lon); v:scale_factor = 0.5f;"
    " v:add_offset = 100.f; v:_FillValue = -999s"
)
for kind in ("nc3", "nc6", "nc5", "nc4"):
    ncgen(f"packed-{kind}.nc", kind, packed, 2 * (values[::-1] - 100))
ncgen(
    "deflated.nc",
    "nc4",
    "float v(lat, lon)",
    values[::-1],
    'v:_DeflateLevel = 4; v:_Shuffle = "true"; v:_ChunkSizes = 2, 3;',
)
ncgen("transposed.nc", "nc3", "double v(lon, lat)", values[::-1].T)

with open("source.asc", "w") as source:
    source.write("ncols 5\nnrows 3\nxllcenter 10\nyllcenter -4\ncellsize 2\nNODATA_value -9999\n")
    np.savetxt(source, np.nan_to_num(values[::-1], nan=-9999), "%g")
for name, options in {
    "gdal.asc": "",
    "gdal.nc": "",
    "gdal-4.nc": "-co FORMAT=NC4 -co COMPRESS=DEFLATE",
    "strips.tif": "",
    "tiles-lzw.tif": "-ot Float64 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16"
    " -co COMPRESS=LZW",
    "predicted.tif": "-co COMPRESS=DEFLATE -co PREDICTOR=3",
    "big-endian.tif": "-co ENDIANNESS=BIG -co COMPRESS=PACKBITS -mo AREA_OR_POINT=Point",
    "packed.tif": "-ot Int16 -scale 0 1 0 2 -a_scale 0.5 -co COMPRESS=DEFLATE -co PREDICTOR=2",
    "bigtiff.tif": "-co BIGTIFF=YES -co COMPRESS=DEFLATE",
}.items():
    subprocess.run(
        [
            "gdal_translate",
            "-q",
            "--config",
            "GDAL_PAM_ENABLED",
            "NO",
            "--config",
            "GDAL_NETCDF_CONVERT_LAT_180",
            "NO",
            *options.split(),
            "source.asc",
            name,
        ],
        check=True,
    )
