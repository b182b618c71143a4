#!/usr/bin/python3
"""Opens what ./roughcast writes with GDAL, ncdump, NumPy and xarray, and finds each value
at its coordinate.

The field is a formula of the place, on a grid that is not square, written whole and in tiles.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import xarray

ROUGHCAST = Path(__file__).resolve().parent.parent / "roughcast"
SCENARIO = """
model:
  type: transform
  formula: "x + 1000 * y + 0 * value"
  field: {type: moving-average, kernel: {type: gaussian, scale: 2}}
grid: {min: [-30, 10], spacing: [0.25, 0.25], points: [300, 270]}
seed: 1
"""
TIMED = """
model:
  type: gaussian
  covariance: {type: separable, space: {type: exponential, scale: 900}, time: {type: exponential}}
sphere: {}
grid: {min: [0, -60], spacing: [30, 60], points: [12, 3]}
time: {min: 1987-06-03T06:00, max: 1987-06-04T06:00, points: 4}
samples: 2
"""
SEVERAL = """
model:
  type: multivariate
  variables: [Zn, Cd]
  mean: ["x + 1000 * y", "-x"]
  covariance:
    type: coregionalization
    terms: [{covariance: {type: exponential}, matrix: [[1.0e-12, 0], [0, 1.0e-12]]}]
grid: {min: [0, 10], spacing: [1, 1], points: [7, 5]}
crs: EPSG:32633
samples: 2
"""
CLASSES = """
model:
  type: facies
  fields: [{type: gaussian, covariance: {type: exponential}}]
  classes: [clay, fine sand, gravel]
  proportions: [0.3, 0.4, 0.3]
grid: {min: [0, 10], spacing: [1, 1], points: [7, 5]}
"""
X, Y = -30 + 0.25 * np.arange(300), 10 + 0.25 * np.arange(270)


def run(*words):
    return subprocess.run(
        [str(word) for word in words], cwd=folder, check=True, text=True, stdout=subprocess.PIPE
    ).stdout


def check(what, good):
    print("ok    " if good else "WRONG ", what, flush=True)
    results.append(good)


def check_outputs(label, crs, *options):
    Path(folder, "s.yaml").write_text(SCENARIO + (f"crs: '{crs}'\n" if crs else ""))
    outputs = ["a.npy", "a.tif", "a.nc", "a.zarr"] + ([] if "--samples" in options else ["a.asc"])
    run(ROUGHCAST, "run", "s.yaml", *options, *(word for name in outputs for word in ("-o", name)))
    truth = X + 1000 * Y[:, None]
    check(
        f"{label}: NumPy",
        all(np.array_equal(sample, truth) for sample in np.load(Path(folder, "a.npy"))),
    )
    for name in outputs[1:]:
        source = 'ZARR:"a.zarr":/field:0' if name == "a.zarr" else name
        for x, y in ((X[0], Y[0]), (X[-1], Y[-1]), (X[271], Y[3])):
            # Off the node, but within its pixel.
            found = [
                run("gdallocationinfo", "-valonly", "-b", 1, "-geoloc", source, x + side, y - side)
                for side in (-0.12, 0.12)
            ]
            check(
                f"{label}: GDAL finds ({x}, {y}) in {name}",
                all(float(value) == x + 1000 * y for value in found),
            )
        info = json.loads(run("gdalinfo", "-json", source))
        if name != "a.zarr":
            check(f"{label}: north is up in {name}", info["geoTransform"][5] < 0)
        if crs:
            check(
                f"{label}: {name} has its crs",
                "WGS 84" in info.get("coordinateSystem", {}).get("wkt", ""),
            )
    check(f"{label}: ncdump", "field(sample, y, x)" in run("ncdump", "-h", "a.nc"))
    for name, engine in (("a.nc", "netcdf4"), ("a.zarr", "zarr")):
        with xarray.open_dataset(Path(folder, name), engine=engine) as data:
            check(
                f"{label}: xarray opens {name}",
                bool((data.field == data.x + 1000 * data.y).all())
                and np.array_equal(data.y, Y)
                and json.loads(data.roughcast_run)["seed"] == 1,
            )


def check_time():
    Path(folder, "s.yaml").write_text(TIMED)
    run(ROUGHCAST, "run", "s.yaml", "-o", "t.npy", "-o", "t.nc", "-o", "t.zarr", "-o", "t.tif")
    values = np.load(Path(folder, "t.npy"))
    check("time: NumPy", values.shape == (2, 4, 3, 12))
    dates = np.datetime64("1987-06-03T06:00") + np.timedelta64(8, "h") * np.arange(4)
    for name, engine in (("t.nc", "netcdf4"), ("t.zarr", "zarr")):
        with xarray.open_dataset(Path(folder, name), engine=engine) as data:
            check(
                f"time: xarray decodes {name}",
                np.array_equal(data.time, dates)
                and np.array_equal(data.field, values)
                and data.x.units == "degrees_east",
            )
    info = json.loads(run("gdalinfo", "-json", "t.tif"))
    check(
        "time: GDAL names the bands",
        info["bands"][5]["description"] == "sample 1, 1987-06-03T14:00:00"
        and "WGS 84" in info["coordinateSystem"]["wkt"],
    )


def check_variables():
    Path(folder, "s.yaml").write_text(SEVERAL)
    run(ROUGHCAST, "run", "s.yaml", "-o", "v.nc", "-o", "v.zarr")
    for name, engine, source in (
        ("v.nc", "netcdf4", 'NETCDF:"v.nc":{}'),
        ("v.zarr", "zarr", 'ZARR:"v.zarr":/{}:0'),
    ):
        with xarray.open_dataset(Path(folder, name), engine=engine) as data:
            check(
                f"variables: xarray opens {name}",
                abs(data.Zn - data.x - 1000 * data.y).max() < 1e-4
                and abs(data.Cd + data.x).max() < 1e-4,
            )
        for variable, truth in (("Zn", 11005), ("Cd", -5)):
            found = run(
                "gdallocationinfo", "-valonly", "-b", 1, "-geoloc", source.format(variable), 5, 11
            )
            check(f"variables: GDAL finds {variable} in {name}", abs(float(found) - truth) < 1e-4)


def check_classes():
    Path(folder, "s.yaml").write_text(CLASSES)
    outputs = ("-o", "c.npy", "-o", "c.nc", "-o", "c.zarr")
    run(ROUGHCAST, "run", "s.yaml", "--precision", "float32", *outputs)
    for name, engine in (("c.nc", "netcdf4"), ("c.zarr", "zarr")):
        with xarray.open_dataset(Path(folder, name), engine=engine) as data:
            check(
                f"classes: xarray finds their names in {name}",
                np.array_equal(data.field, np.load(Path(folder, "c.npy")))
                and list(data.field.flag_values) == [0, 1, 2]
                and data.field.flag_meanings == "clay fine_sand gravel",
            )
    check("classes: GDAL finds their names", "clay fine_sand gravel" in run("gdalinfo", "c.nc"))


results = []
with tempfile.TemporaryDirectory() as folder:
    check_outputs("whole", None)
    check_outputs("tiles", None, "--set", "tile=[128, 100]", "--precision", "float32")
    check_outputs("geographic", "EPSG:4326", "--set", "tile=200", "--samples", 3)
    check_outputs("projected", "EPSG:32633")
    check_outputs("text", run("gdalsrsinfo", "-o", "wkt1", "--single-line", "EPSG:32633").strip())
    check_time()
    check_variables()
    check_classes()
sys.exit(not all(results))
