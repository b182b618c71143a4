#!/usr/bin/env python3
"""Checks cross-validation and the conditioned moving average against independent calculations.

Usage: benchmarks/validation.py meuse MEUSE.csv GSTAT.csv | many | integral | holdout MATRIX.csv

meuse     compares with gstat's krige.cv; GSTAT.csv has the columns x, y, mean and variance
many      compares the neighbourhoods of 5,000 data with the closed form by SciPy
integral  compares kriging under a varying volatility with that from the covariance's integral
holdout   fits 600 cells of a matrix, such as R's volcano, with and without a varying variance

Each prints a Markdown table. Needs NumPy and SciPy.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from compare import ROUGHCAST, row
from numpy.typing import NDArray
from scipy.spatial.distance import cdist
from scipy.special import k0, k1
from scipy.stats import norm

Array: TypeAlias = NDArray[np.float64]


def roughcast(folder: Path, *words: str) -> Any:
    done = subprocess.run(
        [ROUGHCAST, *words, "--json"], cwd=folder, check=True, capture_output=True, text=True
    )
    return json.loads(done.stdout)


def save(file: Path, header: str, *columns: Array) -> None:
    np.savetxt(file, np.column_stack(columns), delimiter=",", header=header, comments="")


def rms(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))


def validate(folder: Path, model: dict[str, Any], *options: str) -> tuple[Any, Any]:
    """Returns the report of a cross-validation, and its table of predictions."""
    scenario = {"model": model, "grid": {"min": [0, 0], "max": [1, 1], "points": [2, 2]}}
    (folder / "scenario.json").write_text(json.dumps(scenario))
    report = roughcast(
        folder, "analyze", "cross-validation", "scenario.json", "-o", "each.csv", *options
    )
    return report, np.genfromtxt(folder / "each.csv", delimiter=",", names=True)


def krige(folder: Path, scenario: dict[str, Any], sites: Array) -> tuple[Array, Array]:
    """Returns the kriged mean and variance at some sites."""
    save(folder / "sites.csv", "x,y", sites)
    own = {"model": scenario["model"], "sites": {"file": "sites.csv"}}
    (folder / "scenario.json").write_text(json.dumps(own))
    outputs = ["-o", "kriging-mean=mean.npy", "-o", "kriging-variance=variance.npy"]
    subprocess.run(
        [ROUGHCAST, "run", "scenario.json", *outputs],
        cwd=folder,
        check=True,
        stdout=subprocess.DEVNULL,
    )
    return np.load(folder / "mean.npy").ravel(), np.load(folder / "variance.npy").ravel()


def meuse(folder: Path, data: str, reference: str) -> None:
    covariance = {"type": "spherical", "scale": 870, "variance": 0.15, "nugget": 0.08}
    condition = {"file": str(Path(data).resolve()), "value": "log_zinc", "drift": ["sqrt(dist)"]}
    _, ours = validate(
        folder, {"type": "gaussian", "covariance": covariance, "condition": condition}
    )
    gstat = np.genfromtxt(reference, delimiter=",", names=True)
    row("Largest gap in the mean", "In the variance")
    row("---", "---")
    row(
        f"{max(abs(ours['predicted'] - gstat['mean'])):.1e}",
        f"{max(abs(ours['sd'] ** 2 - gstat['variance'])):.1e}",
    )


def many(folder: Path) -> None:
    random = np.random.default_rng(1)
    places = random.random((5000, 2))
    field = np.exp(-cdist(places, places) / 0.1)
    row(
        "Error variance",
        "Left out",
        "Neighbours",
        "Stated error",
        "True error",
        "rmse over the exact one",
    )
    row(*["---"] * 6)
    for noise, side in ((0, 0), (1, 0), (0.1, 0.2)):
        matrix = field + noise * np.eye(len(places))
        values = np.linalg.cholesky(matrix) @ random.normal(size=len(places))
        precision = np.linalg.inv(matrix)
        sums = precision.sum(0)
        precision -= np.outer(sums, sums) / sums.sum()
        weights = precision @ values
        variances = 1 / np.diag(precision)
        errors = weights * variances
        if side:
            blocks = np.floor((places - places.min(0)) / side) @ [1, 1000]
            for block in np.unique(blocks):
                inside = blocks == block
                covariance = np.linalg.inv(precision[np.ix_(inside, inside)])
                errors[inside], variances[inside] = (
                    covariance @ weights[inside],
                    np.diag(covariance),
                )
        save(folder / "data.csv", "x,y,value", places, values)
        model = {
            "type": "gaussian",
            "covariance": {"type": "exponential", "scale": 0.1},
            "condition": {"file": "data.csv", "error-variance": noise},
        }
        report, ours = validate(folder, model, *(["--blocks", str(side)] if side else []))
        gap = rms((values - ours["predicted"] - errors) / np.sqrt(variances))
        figures = (report["neighbourhoodError"], gap, report["rmse"] / rms(errors))
        row(
            str(noise),
            f"blocks of {side}" if side else "one",
            str(report["neighbours"]),
            *(f"{x:.3f}" for x in figures),
        )


def integral(folder: Path) -> None:
    """The kernel is K0. What the midpoint rule misses of its peak is added in closed form."""
    random = np.random.default_rng(1)
    step, scale, count = 0.004, 0.08, 100
    places = step * np.round(random.random((count + 200, 2)) / step)
    places = places[np.sort(np.unique(places, axis=0, return_index=True)[1])]
    axis = np.arange(-0.4, 1.4, step) + step / 2
    x: Array = np.tile(axis, len(axis))
    y: Array = np.repeat(axis, len(axis))
    kernel = k0(cdist(places, np.column_stack([x, y])) / scale) * step / (scale * np.sqrt(np.pi))
    lags = np.maximum(cdist(places, places) / scale, 1e-12)
    missed = lags * k1(lags) - kernel @ kernel.T
    nearest = cdist(places, np.column_stack([x, y])).argmin(1)
    row(
        "Volatility",
        "Variance: stated",
        "True",
        "Mean: stated",
        "True",
        "Deviation: stated",
        "True",
    )
    row(*["---"] * 7)
    volatilities = {
        "1 + 0.5 * sin(4 * x)": 1 + 0.5 * np.sin(4 * x),
        "exp(0.7 * sin(9 * x) * cos(7 * y))": np.exp(0.7 * np.sin(9 * x) * np.cos(7 * y)),
        "2 + max(-1, min(1, 1000 * (x - 0.5)))": 2 + np.clip(1000 * (x - 0.5), -1, 1),
    }
    for formula, sigma in volatilities.items():
        matrix = (kernel * sigma**2) @ kernel.T + missed * np.outer(sigma[nearest], sigma[nearest])
        values = np.linalg.cholesky(matrix[:count, :count]) @ random.normal(size=count)
        weights = np.linalg.solve(matrix[:count, :count], matrix[:count, count:])
        truth = np.diag(matrix[count:, count:] - matrix[count:, :count] @ weights)
        save(folder / "data.csv", "x,y,value", places[:count], values)
        model = {
            "type": "moving-average",
            "kernel": {"type": "matern", "smoothness": 1, "scale": scale, "variance": 1},
            "volatility": {"type": "formula", "formula": formula},
            "condition": {"file": "data.csv", "kriging": "simple"},
        }
        mean, variance = krige(folder, {"model": model}, places[count:])
        stated = roughcast(folder, "explain", "scenario.json")
        figures = (
            stated["modulationError"],
            max(abs(variance - truth)) / np.diag(matrix)[count:].max(),
            stated["modulationMeanError"],
            rms((mean - values @ weights) / np.sqrt(truth)),
            stated["modulationSdError"],
            rms(np.sqrt(variance / truth) - 1),
        )
        row(f"`{formula}`", *(f"{figure:.3f}" for figure in figures))


def holdout(folder: Path, matrix: str) -> None:
    heights = np.loadtxt(matrix, delimiter=",")
    order = np.random.default_rng(1).permutation(heights.size)
    places = np.column_stack(np.divmod(order, heights.shape[1])).astype(float)
    values = heights.ravel()[order]
    save(folder / "data.csv", "x,y,value", places[:600], values[:600])
    row("Fit", "rmse", "crps", "meanSquaredZ", "coverage95")
    row(*["---"] * 5)
    for name, options in (("Stationary", []), ("Varying variance", ["--varying-variance"])):
        fit = roughcast(
            folder,
            "fit",
            "covariance",
            "data.csv",
            "--method",
            "reml",
            "--condition",
            "-o",
            "fit.json",
            *options,
        )
        mean, variance = krige(
            folder, json.loads((folder / "fit.json").read_text()), places[600:2100]
        )
        errors = values[600:2100] - mean
        deviation = np.sqrt(variance + fit.get("errorVariance", 0))
        z = errors / deviation
        crps = np.mean(
            deviation * (z * (2 * norm.cdf(z) - 1) + 2 * norm.pdf(z) - 1 / np.sqrt(np.pi))
        )
        row(name, *(f"{x:.3f}" for x in (rms(errors), crps, np.mean(z**2), np.mean(abs(z) < 1.96))))


def main(words: list[str]) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        match words:
            case ["meuse", data, reference]:
                meuse(folder, data, reference)
            case ["many"]:
                many(folder)
            case ["integral"]:
                integral(folder)
            case ["holdout", matrix]:
                holdout(folder, matrix)
            case _:
                sys.exit(__doc__)


if __name__ == "__main__":
    main(sys.argv[1:])
