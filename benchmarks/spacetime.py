#!/usr/bin/env python3
"""Checks kriging through time against dense solves, and times fields through time.

Usage: benchmarks/spacetime.py kriging OZONE.csv
       benchmarks/spacetime.py grids
       benchmarks/spacetime.py speed

Each prints a Markdown table. The ozone table has the columns lon, lat, date and ozone. Needs
numpy. Set ROUGHCAST to use another launcher. Run nothing else while timing.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Keys = dict[str, Any]
Formula = Callable[[Array, Array], Array]

LAUNCHER = os.environ.get("ROUGHCAST", str(Path(__file__).resolve().parents[1] / "roughcast"))
RADIUS = 6371.0
VARIANCE = 200  # of the order of the ozone data's


def run(folder: Path, scenario: Keys, *options: str) -> tuple[float, float]:
    """Runs a scenario, and returns its seconds and its peak memory in megabytes."""
    (folder / "scenario.json").write_text(json.dumps(scenario))
    start = time.perf_counter()
    command = [LAUNCHER, "run", "scenario.json", "--seed", "1", *options]
    child = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        sys.exit(f"this scenario failed: {scenario}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def exponential(scale: float, **more: float) -> Keys:
    return {"type": "exponential", "scale": scale, **more}


def covariances(scale: float, dimension: int) -> dict[str, tuple[Keys, Formula]]:
    """Gives each covariance as keys, and as a formula of the distance and the lag in time."""

    def space(r: Array) -> Array:
        return np.exp(-r / scale) + 0.2 * (r == 0)

    def in_time(t: Array) -> Array:
        return np.exp(-t / 3) + 0.3 * (t == 0)

    def white(r: Array, t: Array) -> Array:
        return 0.1 * (r == 0) * (t == 0)

    parts = {
        "space": exponential(scale, nugget=0.2),
        "time": exponential(3, nugget=0.3),
        "nugget": 0.1,
    }
    return {
        "separable": (
            {"type": "separable", **parts},
            lambda r, t: space(r) * in_time(t) + white(r, t),
        ),
        "product-sum": (
            {"type": "product-sum", "k": 2, **parts},
            lambda r, t: 2 * space(r) * in_time(t) + space(r) + in_time(t) + white(r, t),
        ),
        "gneiting": (
            {"type": "gneiting", "space": parts["space"], "time-scale": 3, "nugget": 0.1},
            lambda r, t: (
                space(r / np.sqrt(1 + t / 3)) / (1 + t / 3) ** (dimension / 2) + white(r, t)
            ),
        ),
    }


def krige(formula: Formula, data: Array, values: Array, targets: Array) -> tuple[Array, Array]:
    """Solves ordinary kriging densely. A place is a row of coordinates, with the time last."""

    def between(a: Array, b: Array) -> Array:
        lags = a[:, None] - b[None]
        return formula(np.linalg.norm(lags[..., :-1], axis=-1), np.abs(lags[..., -1]))

    count = len(data)
    matrix = np.ones((count + 1, count + 1))
    matrix[:count, :count] = between(data, data)
    matrix[count, count] = 0
    sides = np.vstack([between(data, targets), np.ones(len(targets))])
    weights = np.linalg.solve(matrix, sides)
    return values @ weights[:count], between(data[:1], data[:1])[0, 0] - (weights * sides).sum(0)


def gaps(folder: Path, scenario: Keys, mean: Array, variance: Array, *options: str) -> list[float]:
    """Returns the largest gaps from a kriging mean and variance."""
    layers = ["-o", "kriging-mean=mean.npy", "-o", "kriging-variance=variance.npy"]
    run(folder, scenario, *layers, *options)
    return [
        float(np.abs(np.load(folder / name).reshape(-1, len(truth))[0] - truth).max())
        for name, truth in [("mean.npy", mean), ("variance.npy", variance)]
    ]


def on_sphere(places: Array) -> Array:
    lon, lat = np.radians(places[:, 0]), np.radians(places[:, 1])
    ring = RADIUS * np.cos(lat)
    return np.c_[ring * np.cos(lon), ring * np.sin(lon), RADIUS * np.sin(lat), places[:, 2]]


def kriging(folder: Path, ozone: Path) -> None:
    """Kriges 40 stations on 14 days, from 30 of them on the first 10, which have gaps."""
    with ozone.open() as file:
        rows = [row for row in csv.DictReader(file) if row["date"] <= "1987-06-12"]
    stations = sorted({(row["lon"], row["lat"]) for row in rows})[::3][:40]
    rows = [row for row in rows if (row["lon"], row["lat"]) in stations[:30]]
    lines = ["lon,lat,date,ozone", *(",".join(row.values()) for row in rows)]
    (folder / "data.csv").write_text("\n".join(lines))
    (folder / "sites.csv").write_text("\n".join(["lon,lat", *map(",".join, stations)]))
    data = np.array([[row["lon"], row["lat"], row["date"][-2:]] for row in rows], dtype=float)
    values = np.array([row["ozone"] for row in rows], dtype=float)
    targets = np.array([[*place, day] for day in range(3, 17) for place in stations], dtype=float)
    columns = {"x": "lon", "y": "lat"}
    condition = {"file": "data.csv", **columns, "t": "date", "value": "ozone"}
    print("| Space | Covariance | Data | Gap in the mean | Gap in the variance |")
    print("|---|---|---|---|---|")
    for sphere in [False, True]:
        for name, (keys, formula) in covariances(200 if sphere else 2, 3 if sphere else 2).items():
            covariance = {**keys, "variance": VARIANCE, "nugget": VARIANCE * keys["nugget"]}
            scenario: Keys = {
                "sites": {"file": "sites.csv", **columns},
                "time": {"min": "1987-06-03", "max": "1987-06-16", "points": 14},
                "model": {"type": "gaussian", "covariance": covariance, "condition": condition},
            }
            if sphere:
                scenario["sphere"] = {"radius": RADIUS}
                truth = krige(formula, on_sphere(data), values, on_sphere(targets))
            else:
                truth = krige(formula, data, values, targets)
            mean, variance = gaps(folder, scenario, truth[0], VARIANCE * truth[1])
            space = "sphere" if sphere else "plane"
            print(f"| {space} | {name} | {len(data)} | {mean:.1e} | {variance:.1e} |")


def grids(folder: Path) -> None:
    """Conditions a grid in metres on stations, of which some lie on nodes, and forecasts."""
    random = np.random.default_rng(1)
    stations = np.vstack([random.uniform(0, 19000, (10, 2)), 1000 * random.integers(0, 20, (5, 2))])
    times = [0, 1, 2, 3.5, 6, 7]
    data = np.array([[*place, t] for t in times for place in stations])[random.random(90) < 0.8]
    values = random.normal(size=len(data))
    table = np.c_[data, values]
    np.savetxt(folder / "data.csv", table, delimiter=",", header="x,y,t,value", comments="")
    axis = np.arange(20) * 1000.0
    targets = np.array([[x, y, t] for t in range(10) for y in axis for x in axis])
    samples = 1000
    print("| Covariance | Method | Gap in the mean | Gap in the variance | Samples' variance |")
    print("|---|---|---|---|---|")
    for name, (keys, formula) in covariances(5000, 2).items():
        truth = krige(formula, data, values, targets)
        for method in ["exact", "vecchia"]:
            condition = {"file": "data.csv", "method": method}
            scenario = {
                "grid": {"min": [0, 0], "max": [19000, 19000], "points": [20, 20]},
                "time": {"min": 0, "max": 9, "points": 10},
                "model": {"type": "gaussian", "covariance": keys, "condition": condition},
                "samples": samples,
            }
            mean, variance = gaps(folder, scenario, *truth, "-o", "field.npy")
            drawn = np.load(folder / "field.npy").reshape(samples, -1).var(axis=0, ddof=1)
            free = truth[1] > 1e-6
            ratios = drawn[free] / truth[1][free]
            spread = f"{ratios.min():.2f} to {ratios.max():.2f} of kriging's"
            print(f"| {name} | {method} | {mean:.1e} | {variance:.1e} | {spread} |")


def speed(folder: Path) -> None:
    def field(side: int, steps: int, covariance: Keys) -> Keys:
        return {
            "grid": {"min": [0, 0], "max": [side - 1, side - 1], "points": [side, side]},
            "time": {"min": 0, "max": steps - 1, "points": steps},
            "model": {"type": "gaussian", "covariance": covariance},
        }

    separable = {"type": "separable", "space": exponential(20), "time": exponential(5)}
    spherical = {**separable, "time": {"type": "spherical", "scale": 15}}
    gneiting = {"type": "gneiting", "space": exponential(15), "time-scale": 5}
    print("| Field, to Zarr | Time | Peak memory |")
    print("|---|---|---|")
    for number, (name, scenario) in enumerate(
        [
            ("256 x 256 x 365, exponential in time", field(256, 365, separable)),
            ("256 x 256 x 3650, exponential in time", field(256, 3650, separable)),
            ("256 x 256 x 365, spherical in time", field(256, 365, spherical)),
            ("128 x 128 x 64, Gneiting", field(128, 64, gneiting)),
        ]
    ):
        seconds, megabytes = run(folder, scenario, "-o", f"field{number}.zarr")
        print(f"| {name} | {seconds:.1f} s | {megabytes:.0f} MB |")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        match sys.argv[1:]:
            case ["kriging", ozone]:
                kriging(folder, Path(ozone))
            case ["grids"]:
                grids(folder)
            case ["speed"]:
                speed(folder)
            case _:
                sys.exit(__doc__)


if __name__ == "__main__":
    main()
