#!/usr/bin/env python3
"""Measures fit covariance: against a dense fit by SciPy, and on the MODIS gaps.

Usage: benchmarks/covariances.py scipy | modis FOLDER [FIT OPTION]...

FOLDER holds modis-observed.tif and modis-hidden.tif. Each prints a Markdown table. Needs NumPy
and SciPy. The studies of hundreds of fits are in the Java class CovarianceFits.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from compare import ROUGHCAST, duration, measure, row
from kriging import fill_gaps, header, rms, write_table
from numpy.typing import NDArray
from scipy.linalg import cholesky, solve_triangular
from scipy.optimize import minimize
from scipy.spatial.distance import cdist
from scipy.stats import norm

Array: TypeAlias = NDArray[np.float64]
DENSE = 2000
MODIS_FIT = ["--model", "auto", "--anisotropy", "--drift", "x", "--drift", "y"]


def fit(*words: object) -> dict[str, Any]:
    command = [ROUGHCAST, "fit", "covariance", *map(str, words), "--json"]
    figures: dict[str, Any] = json.loads(
        subprocess.run(command, check=True, capture_output=True).stdout
    )
    return figures


def log_likelihood(logs: Array, distances: Array, values: Array, restricted: bool) -> float:
    """That of an exponential at the best mean and variance, by log scale and log nugget share."""
    scale, nugget = np.exp(logs)
    factor = cholesky(np.exp(-distances / scale) + nugget * np.eye(len(values)), lower=True)
    ones, whitened = solve_triangular(
        factor, np.column_stack([np.ones(len(values)), values]), lower=True
    ).T
    residuals = whitened - ones * (ones @ whitened) / (ones @ ones)
    freedom = len(values) - restricted
    determinant = 2 * np.log(np.diag(factor)).sum() + restricted * np.log(ones @ ones)
    return float(
        -(freedom * (1 + np.log(2 * np.pi * (residuals @ residuals) / freedom)) + determinant) / 2
    )


def against_scipy(folder: Path) -> None:
    random = np.random.default_rng(1)
    points = random.random((DENSE, 2))
    distances = cdist(points, points)
    truth = 2 * np.exp(-distances / 0.12) + 0.2 * np.eye(DENSE)
    values = 5 + cholesky(truth, lower=True) @ random.standard_normal(DENSE)
    write_table(folder / "data.csv", points, value=values)
    header("Method", "Roughcast's maximum", "SciPy's maximum")
    for method in ("likelihood", "reml"):
        ours = fit(folder / "data.csv", "--model", "exponential", "--method", method)[
            "logLikelihood"
        ]
        best = minimize(
            lambda logs, restricted: -log_likelihood(logs, distances, values, restricted),
            np.log([0.12, 0.1]),
            args=(method == "reml",),
            method="Nelder-Mead",
            options={"xatol": 0.01, "fatol": 1e-4},
        )
        row(method, f"{ours:.4f}", f"{-best.fun:.4f}")


def pixels(raster: Path, folder: Path) -> Array:
    """Reads a raster as the mean of a field whose variance is negligible."""
    model = {
        "type": "gaussian",
        "covariance": {"type": "exponential", "scale": 1e-9, "variance": 1e-40},
        "mean": "stored",
    }
    scenario = {
        "model": model,
        "covariates": {"stored": str(raster)},
        "grid": {"like": str(raster)},
    }
    (folder / "read.json").write_text(json.dumps(scenario))
    measure(ROUGHCAST, "run", folder / "read.json", "-o", folder / "read.npy")
    return np.ravel(np.load(folder / "read.npy"))


def modis(folder: Path, data: Path, options: list[str]) -> None:
    (fitting, _), (running, _) = fill_gaps(folder, data, options)
    truth = pixels(data / "modis-hidden.tif", folder)
    hidden = np.isfinite(truth)
    errors = (truth - np.ravel(np.load(folder / "kriging-mean.npy")[0]))[hidden]
    deviations = np.sqrt(np.ravel(np.load(folder / "kriging-variance.npy")[0]))[hidden]
    z = errors / deviations
    crps = deviations * (z * (2 * norm.cdf(z) - 1) + 2 * norm.pdf(z) - 1 / np.sqrt(np.pi))
    header(
        "Hidden cells", "RMSE", "CRPS", "Coverage of 95% intervals", "Fit", "Kriging and 30 samples"
    )
    scores = (rms(errors), crps.mean(), np.mean(np.abs(z) <= norm.ppf(0.975)))
    row(
        str(hidden.sum()),
        *(f"{score:.3f}" for score in scores),
        duration(fitting),
        duration(running),
    )


def main(words: list[str]) -> None:
    with tempfile.TemporaryDirectory() as name:
        if words == ["scipy"]:
            against_scipy(Path(name))
        elif words[:1] == ["modis"] and len(words) > 1:
            modis(Path(name), Path(words[1]).resolve(), words[2:] or MODIS_FIT)
        else:
            sys.exit(__doc__)


if __name__ == "__main__":
    main(sys.argv[1:])
