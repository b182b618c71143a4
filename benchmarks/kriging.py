#!/usr/bin/env python3
"""Measures the kriging of many data: its gap to exact kriging by SciPy, its time and its memory.

Usage: benchmarks/kriging.py accuracy | grid | modis FOLDER | many [COUNT]...

accuracy  compares 10,000 data with exact kriging
grid      times one sample on 1000 x 1000 from 1,000 data, three times
modis     times the fit, the kriging and 30 samples of FOLDER/modis-observed.tif
many      times the fit and one sample on 1000 x 1000, by default from 100,000 and 1,000,000 data

Each prints a Markdown table. Times are of whole processes. Needs NumPy and SciPy.
"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from compare import ROUGHCAST, duration, measure, row
from numpy.typing import NDArray
from scipy.linalg import cholesky, solve_triangular
from scipy.spatial.distance import cdist

Array: TypeAlias = NDArray[np.float64]
DATA = 10_000
COMPARED = 1500
LARGE_GRID = {"min": [0, 0], "max": [1, 1], "points": [1000, 1000]}
EXPONENTIAL_FIT = ["--model", "exponential", "--method", "reml"]
CORRELATIONS: dict[str, tuple[dict[str, Any], Callable[[Array], Array]]] = {
    "exponential": ({"type": "exponential"}, lambda x: np.exp(-x)),
    "Matérn 1.5": ({"type": "matern", "smoothness": 1.5}, lambda x: (1 + x) * np.exp(-x)),
    "Matérn 2.5": (
        {"type": "matern", "smoothness": 2.5},
        lambda x: (1 + x + x * x / 3) * np.exp(-x),
    ),
    "Gaussian": ({"type": "gaussian"}, lambda x: np.exp(-x * x)),
    "spherical": ({"type": "spherical"}, lambda x: np.where(x < 1, 1 - x * (1.5 - 0.5 * x * x), 0)),
}


@dataclass(frozen=True)
class Case:
    """A layout of data in the unit square or cube, a covariance of variance 1, and errors."""

    layout: str
    covariance: str
    scale: float
    nugget: float = 0
    errors: tuple[float, ...] = (0,)


CASES = [
    Case("uniform", "exponential", 0.1),
    Case("uniform", "exponential", 0.1, errors=(0.25,)),
    Case("uniform", "exponential", 0.1, errors=(0, 0.01, 1)),
    Case("uniform", "spherical", 0.3, nugget=0.1),
    Case("uniform", "Matérn 1.5", 0.05),
    Case("uniform", "Matérn 1.5", 0.05, errors=(0.25,)),
    Case("uniform", "Matérn 2.5", 0.05, errors=(1,)),
    Case("uniform", "Gaussian", 0.1, nugget=0.05),
    Case("gaps", "exponential", 0.1),
    Case("gaps", "Matérn 1.5", 0.05, nugget=0.02),
    Case("clusters", "exponential", 0.1, nugget=0.05),
    Case("boreholes", "exponential", 0.2, nugget=0.05),
    Case("uniform", "Gaussian", 0.1, errors=(0.01,)),
]


def places(layout: str, random: np.random.Generator) -> Array:
    if layout == "boreholes":
        return np.array(
            [(x, y, z) for x, y in random.random((DATA // 100, 2)) for z in np.linspace(0, 1, 100)]
        )
    if layout == "clusters":
        return np.repeat(random.random((50, 2)), DATA // 50, axis=0) + random.normal(
            0, 0.015, (DATA, 2)
        )
    points = random.random((3 * DATA, 2))
    if layout == "gaps":
        points = points[
            (cdist(points, [(0.3, 0.3), (0.7, 0.75), (1, 0.1)]) > (0.2, 0.12, 0.25)).all(axis=1)
        ]
    return points[:DATA]


def write_table(file: Path, points: Array, **columns: Array) -> None:
    header = ",".join([*"xyz"[: points.shape[1]], *columns])
    np.savetxt(
        file, np.column_stack([points, *columns.values()]), "%.17g", ",", header=header, comments=""
    )


def exact(case: Case, folder: Path) -> tuple[NDArray[np.int64], Array, Array]:
    """Writes simulated data and a scenario. Returns nodes, their kriging and its deviation."""
    random = np.random.default_rng(1)
    keys, correlation = CORRELATIONS[case.covariance]
    points = places(case.layout, random)
    errors = random.choice(np.array(case.errors, float), DATA)
    matrix = correlation(cdist(points, points) / case.scale)
    matrix[np.diag_indices(DATA)] += case.nugget + errors
    factor = cholesky(matrix, lower=True, overwrite_a=True)
    white = random.normal(size=DATA)
    write_table(folder / "data.csv", points, value=factor @ white, error=errors)

    dimension = points.shape[1]
    side = {2: 150, 3: 28}[dimension]
    model = {
        "type": "gaussian",
        "covariance": {**keys, "scale": case.scale, "nugget": case.nugget},
        "condition": {
            "file": "data.csv",
            "value": "value",
            "error-variance": "error",
            "method": "vecchia",
        },
    }
    grid = {"min": [0] * dimension, "max": [1] * dimension, "points": [side] * dimension}
    (folder / "field.yaml").write_text(json.dumps({"model": model, "grid": grid}))

    nodes = random.choice(side**dimension, COMPARED, replace=False)
    targets = np.column_stack(np.unravel_index(nodes, [side] * dimension)[::-1]) / (side - 1)
    cross = solve_triangular(factor, correlation(cdist(points, targets) / case.scale), lower=True)
    ones = solve_triangular(factor, np.ones(DATA), lower=True)
    missed = (1 - ones @ cross) / (ones @ ones)
    variance = 1 + case.nugget - (cross * cross).sum(axis=0) + missed**2 * (ones @ ones)
    return nodes, white @ cross + missed * (ones @ white), np.sqrt(variance)


def reported(record: Path, key: str) -> float:
    """Reads a number from a run record."""
    return float(record.read_text().split(f"{key}: ")[1].split()[0].rstrip(",}"))


def rms(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))


def errors_against(
    folder: Path, nodes: NDArray[np.int64], mean: Array, deviation: Array
) -> list[str]:
    outputs = ["-o", "kriging-mean=mean.npy", "-o", "kriging-variance=variance.npy"]
    subprocess.run(
        [ROUGHCAST, "run", "field.yaml", *outputs],
        cwd=folder,
        check=True,
        stdout=subprocess.DEVNULL,
    )
    mean_gap = (np.load(folder / "mean.npy").ravel()[nodes] - mean) / deviation
    deviation_gap = np.sqrt(np.load(folder / "variance.npy").ravel()[nodes]) / deviation - 1
    record = folder / "mean.run.yaml"
    return [
        f"{reported(record, 'neighbours'):.0f}",
        f"{rms(mean_gap):.4f} ({reported(record, 'krigingMeanError'):.4f})",
        f"{rms(deviation_gap):.2%} ({reported(record, 'krigingDeviationError'):.2%})",
        f"{np.abs(deviation_gap).max():.1%}",
    ]


def header(*cells: str) -> None:
    row(*cells)
    row(*["---"] * len(cells))


def accuracy(folder: Path) -> None:
    header(
        "Data",
        "Covariance",
        "Noise",
        "Neighbours",
        "Mean (reported)",
        "Deviation (reported)",
        "Worst deviation",
    )
    for case in CASES:
        noise = (
            f"nugget {case.nugget}" if case.nugget else "error " + ", ".join(map(str, case.errors))
        )
        row(
            case.layout,
            f"{case.covariance}, {case.scale}",
            noise,
            *errors_against(folder, *exact(case, folder)),
        )


def cells(*runs: tuple[float, float]) -> list[str]:
    """Formats the time of each run, their sum, and the largest memory."""
    seconds, megabytes = zip(*runs, strict=True)
    return [f"{time:.1f} s" for time in (*seconds, sum(seconds))] + [f"{max(megabytes):.0f} MB"]


def large_grid(folder: Path) -> None:
    random = np.random.default_rng(1)
    points = random.random((1000, 2))
    values = np.sin(9 * points[:, 0]) + random.normal(0, 0.3, len(points))
    write_table(folder / "data.csv", points, value=values)
    covariance = {"type": "exponential", "scale": 0.1}
    model = {"type": "gaussian", "covariance": covariance, "condition": {"file": "data.csv"}}
    (folder / "field.yaml").write_text(json.dumps({"model": model, "grid": LARGE_GRID}))
    header("Run", "One sample on 1000 x 1000 from 1,000 data", "Peak memory")
    for run in "123":
        seconds, megabytes = measure(ROUGHCAST, "run", folder / "field.yaml", "-o", "field.npy")
        row(run, duration(seconds), f"{megabytes:.0f} MB")


def fit(data: Path, options: list[str], scenario: Path) -> tuple[float, float]:
    return measure(ROUGHCAST, "fit", "covariance", data, *options, "--condition", "-o", scenario)


def fill_gaps(folder: Path, data: Path, options: list[str]) -> list[tuple[float, float]]:
    """Fits the MODIS image, writes its kriging and 30 samples, and returns each step's cost."""
    scenario = folder / "fit.yaml"
    layers = ("kriging-mean", "kriging-variance")
    outputs = [f"--output={layer}={folder / layer}.npy" for layer in layers]
    outputs.append(f"--output={folder / 'samples.npy'}")
    return [
        fit(data / "modis-observed.tif", options, scenario),
        measure(ROUGHCAST, "run", scenario, "--samples", 30, "--seed", 1, *outputs),
    ]


def modis(folder: Path, data: Path) -> None:
    options = [*EXPONENTIAL_FIT, "--anisotropy", "--drift", "x", "--drift", "y"]
    header("Fit", "Kriging and 30 samples", "Both", "Peak memory", "Gap in the mean")
    runs = fill_gaps(folder, data, options)
    row(*cells(*runs), f"{reported(folder / 'kriging-mean.run.yaml', 'krigingMeanError'):.4f}")


def many(folder: Path, counts: list[int]) -> None:
    """The data are random nodes of a simulated grid, each moved within its cell, with noise."""
    side = 2000
    model = {"type": "gaussian", "covariance": {"type": "exponential", "scale": 0.05}}
    scenario = {"model": model, "grid": {**LARGE_GRID, "points": [side, side]}, "seed": 1}
    (folder / "truth.json").write_text(json.dumps(scenario))
    measure(ROUGHCAST, "run", folder / "truth.json", "-o", folder / "truth.npy")
    field = np.ravel(np.load(folder / "truth.npy"))
    header("Data", "Fit", "One sample on 1000 x 1000", "Both", "Peak memory", "Gap in the mean")
    for count in counts:
        random = np.random.default_rng(1)
        nodes = random.choice(field.size, count, replace=False)
        shifts = random.uniform(-0.1, 0.1, (count, 2))
        points = np.column_stack([nodes % side, nodes // side]) + shifts
        values = field[nodes] + 0.3 * random.standard_normal(count)
        write_table(folder / "data.csv", points / (side - 1), value=values)
        options = ["--set", f"grid={json.dumps(LARGE_GRID)}", "-o", folder / "sample.npy"]
        runs = (
            fit(folder / "data.csv", EXPONENTIAL_FIT, folder / "fit.yaml"),
            measure(ROUGHCAST, "run", folder / "fit.yaml", *options),
        )
        gap = reported(folder / "sample.run.yaml", "krigingMeanError")
        row(f"{count:,}", *cells(*runs), f"{gap:.4f}")


def main(words: list[str], folder: Path) -> None:
    measure(ROUGHCAST, "--version")  # builds the checkout if need be, before anything is timed
    if words == ["accuracy"]:
        accuracy(folder)
    elif words == ["grid"]:
        large_grid(folder)
    elif len(words) == 2 and words[0] == "modis":
        modis(folder, Path(words[1]).resolve())
    elif words[:1] == ["many"]:
        many(folder, [int(word) for word in words[1:]] or [100_000, 1_000_000])
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1:], Path(scratch))
