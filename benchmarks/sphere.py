#!/usr/bin/env python3
"""Measures fields on the sphere: the time of global grids, and the sea temperature study.

Usage: benchmarks/sphere.py speed | sea FILE [REPEATS]

FILE is NOAA's Daily OI SST in NetCDF, with the variable anom. Each prints a Markdown table.
Needs NumPy, SciPy and xarray.
"""

import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import xarray
from compare import ROUGHCAST, duration, row, run, warm
from scipy.stats import norm

GLOBE = "examples/globe.yaml"
HELD_OUT = 500
MODELS = {"Constant": [], "Varying": ["--varying-variance"]}


def header(*cells: str) -> None:
    row(*cells)
    row(*["---"] * len(cells))


def speed() -> None:
    header("Grid", "First sample", "Peak memory", "Each further sample")
    for name, points, rounds, many in (
        ("1 degree", "[361, 181]", 5, 1001),
        ("0.25 degree", "[1441, 721]", 1, 101),
    ):
        options = ("--set", f"grid.points={points}")
        runs = [run(GLOBE, "-o", "field.npy", *options) for _ in range(rounds)]
        seconds, megabytes = statistics.median_low(runs)
        further = warm(GLOBE, 1, many, *options)
        row(name, duration(seconds), f"{megabytes:.0f} MB", duration(further))


def roughcast(folder: Path, *words: str) -> str:
    return subprocess.run(
        [ROUGHCAST, *words], cwd=folder, check=True, stdout=subprocess.PIPE, text=True
    ).stdout


def scores(folder: Path, options: list[str], observed: np.ndarray) -> list[float]:
    """Fits kept.csv, kriges the places in held.csv, and scores that against their values."""
    fit = ["fit", "covariance", "kept.csv", "--sphere", "--model", "matern", "--method", "reml"]
    figures = json.loads(
        roughcast(folder, *fit, "--condition", "--json", "-o", "fit.yaml", *options)
    )
    changes = ["grid=null", "mask=null", "sites={file: held.csv}"]
    outputs = ["kriging-mean=mean.npy", "kriging-variance=variance.npy"]
    roughcast(
        folder,
        "run",
        "fit.yaml",
        *(f"--set={change}" for change in changes),
        *(f"--output={output}" for output in outputs),
    )
    error = observed - np.load(folder / "mean.npy").ravel()
    sd = np.sqrt(np.load(folder / "variance.npy").ravel() + figures.get("errorVariance", 0))
    z = error / sd
    crps = sd * (z * (2 * norm.cdf(z) - 1) + 2 * norm.pdf(z) - 1 / np.sqrt(np.pi))
    half = norm.ppf(0.975) * sd
    return [np.sqrt(np.mean(error**2)), crps.mean(), np.mean(abs(error) <= half), 2 * half.mean()]


def with_error(values: np.ndarray) -> str:
    return f"{values.mean():.4f} ± {values.std(ddof=1) / np.sqrt(len(values)):.4f}"


def sea(file: str, repeats: str = "10") -> None:
    anomaly = xarray.open_dataset(file, decode_times=False)["anom"].squeeze()
    cells = anomaly.to_dataframe().dropna().reset_index()[["lon", "lat", "anom"]].to_numpy(float)
    found: dict[str, list[list[float]]] = {name: [] for name in MODELS}
    for seed in range(int(repeats)):
        held, kept = np.split(np.random.default_rng(seed).permutation(cells), [HELD_OUT])
        for name, options in MODELS.items():
            with tempfile.TemporaryDirectory() as path:
                folder = Path(path)
                np.savetxt(folder / "kept.csv", kept, "%g", ",", header="x,y,value", comments="")
                np.savetxt(folder / "held.csv", held[:, :2], "%g", ",", header="x,y", comments="")
                found[name].append(scores(folder, options, held[:, 2]))
    header("Variance", "RMSE", "CRPS", "Within the 95% interval", "Mean width")
    for name, table in found.items():
        row(name, *map(with_error, np.transpose(table)))
    constant, varying = (np.array(table) for table in found.values())
    row("Varying less constant", *map(with_error, (varying - constant).T))


if __name__ == "__main__":
    if sys.argv[1:] == ["speed"]:
        speed()
    elif sys.argv[1:2] == ["sea"] and len(sys.argv) in (3, 4):
        sea(*sys.argv[2:])
    else:
        sys.exit(__doc__)
