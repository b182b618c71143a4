#!/usr/bin/env python3
"""Compares space-time kriging of daily ozone with kriging each day alone.

Usage: benchmarks/ozone.py OZONE.csv [--model NAME] [--fit FIT.yaml] [--dense]

The table has the columns lon, lat, date and ozone. Every value is left out in turn. Roughcast fits
the space-time model by REML, unless --fit names a scenario that it has fitted before. Its default
model is used unless --model names another. The baselines are computed here, with a Matern
covariance and a nugget that REML fits to all days together, or to each day by itself. Both estimate
each day's mean anew. --dense checks Roughcast's neighbourhoods against exact kriging from all the
other values, which takes 3 GB. Needs NumPy, SciPy and PyYAML.
"""

import argparse
import csv
import json
import os
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import yaml
from numpy.typing import NDArray
from scipy import linalg, optimize, special

Array = NDArray[Any]
ROUGHCAST = os.environ.get("ROUGHCAST", str(Path(__file__).parent.parent / "roughcast"))
RADIUS = 6371


def roughcast(*words: object) -> Any:
    command = [ROUGHCAST, *map(str, words), "--json"]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


class Ozone:
    """The values, with the number of each one's station and day, and the stations' chords."""

    def __init__(self, path: Path) -> None:
        with path.open() as file:
            rows = list(csv.DictReader(file))
        self.values = np.array([float(row["ozone"]) for row in rows])
        dates = np.array([row["date"] for row in rows], dtype="datetime64[D]")
        self.day = (dates - dates.min()).astype(int)
        degrees = [[float(row["lon"]), float(row["lat"])] for row in rows]
        places, self.station = np.unique(degrees, axis=0, return_inverse=True)
        lon, lat = np.radians(places).T
        at = RADIUS * np.c_[np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
        self.chords = np.linalg.norm(at[:, None] - at, axis=2)


def matern(r: Array, smoothness: float) -> Array:
    safe = np.where(r > 0, r, 1)
    factor = 2 ** (1 - smoothness) / special.gamma(smoothness)
    return np.where(r > 0, factor * safe**smoothness * special.kv(smoothness, safe), 1)


def left_out(precision_diagonal: Array, of_ones: Array, of_values: Array) -> Array:
    """The errors of ordinary kriging, from K^-1 times ones and times the values (Dubrule 1983)."""
    total = of_ones.sum()
    return (of_values - of_ones * of_values.sum() / total) / (
        precision_diagonal - of_ones**2 / total
    )


def daily_errors(data: Ozone, days: list[Array]) -> Array:
    """Fits one covariance to some days by REML, and kriges each value from its own day."""
    # The Bessel function is interpolated, since a search needs it at millions of distances.
    knots = np.geomspace(data.chords[data.chords > 0].min(), data.chords.max(), 400)
    rungs = np.interp(data.chords, knots, np.arange(len(knots)))
    below = np.minimum(rungs.astype(int), len(knots) - 2)

    def matrices(x: Array) -> list[Array]:
        smoothness, scale, nugget = np.exp(x)
        table = matern(knots / scale, smoothness)
        whole = table[below] + (rungs - below) * np.diff(table)[below]
        np.fill_diagonal(whole, 1 + nugget)
        return [whole[np.ix_(data.station[rows], data.station[rows])] for rows in days]

    def deviance(x: Array) -> float:
        determinants = squares = 0.0
        for rows, matrix in zip(days, matrices(x), strict=True):
            factor = linalg.cholesky(matrix, lower=True)
            columns = np.c_[np.ones(len(rows)), data.values[rows]]
            ones, values = linalg.solve_triangular(factor, columns, lower=True).T
            determinants += 2 * np.log(np.diag(factor)).sum() + np.log(ones @ ones)
            squares += values @ values - (ones @ values) ** 2 / (ones @ ones)
        return float(determinants + sum(len(rows) - 1 for rows in days) * np.log(squares))

    bounds = np.log([(0.05, 5), (5, 20000), (1e-3, 100)])
    best = optimize.minimize(deviance, np.log([0.5, 300, 0.2]), method="L-BFGS-B", bounds=bounds)
    errors = []
    for rows, matrix in zip(days, matrices(best.x), strict=True):
        inverse = linalg.inv(matrix)
        errors.append(left_out(np.diag(inverse), inverse.sum(1), inverse @ data.values[rows]))
    return np.concatenate(errors)


def part(keys: dict[str, Any], lags: Array) -> Array:
    shape = matern(lags / keys["scale"], keys.get("smoothness", 0.5))
    return keys.get("variance", 1) * shape + keys.get("nugget", 0) * (lags == 0)


def by_lag(keys: dict[str, Any], chords: Array, lag: float) -> Array:
    """A sum of separable covariances among the stations, without the nugget of the whole."""
    if keys["type"] == "sum":
        return np.sum([by_lag(term, chords, lag) for term in keys["terms"]], axis=0)
    if keys["type"] != "separable":
        raise SystemExit("--dense takes a separable covariance, or a sum of them")
    return keys["variance"] * part(keys["space"], chords) * part(keys["time"], np.array(lag))


def dense_errors(data: Ozone, keys: dict[str, Any]) -> Array:
    table = np.array([by_lag(keys, data.chords, lag) for lag in range(data.day.max() + 1)])
    size = len(data.values)
    matrix = np.empty((size, size))
    for i in range(size):
        matrix[i] = table[np.abs(data.day - data.day[i]), data.station[i], data.station]
        matrix[i, i] += keys["nugget"]
    factor = linalg.cholesky(matrix.T, lower=True, overwrite_a=True, check_finite=False)
    inverse = linalg.lapack.dtrtri(factor, lower=1, overwrite_c=1)[0]
    return left_out(
        np.einsum("ij,ij->j", inverse, inverse),
        inverse.T @ (inverse @ np.ones(size)),
        inverse.T @ (inverse @ data.values),
    )


def report(method: str, errors: Callable[[], Array]) -> None:
    found = errors()
    print(f"| {method} | {len(found)} | {np.sqrt(np.mean(found**2)):.3f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--model")
    parser.add_argument("--fit", type=Path)
    parser.add_argument("--dense", action="store_true")
    options = parser.parse_args()
    data = Ozone(options.table)
    days = [np.flatnonzero(data.day == day) for day in np.unique(data.day)]
    print("| Kriging | Values | RMSE |\n|---|---|---|")
    report("Each day alone, with one fit to all days", lambda: daily_errors(data, days))
    report(
        "Each day alone, with a fit to each day",
        lambda: np.concatenate([daily_errors(data, [rows]) for rows in days]),
    )
    with tempfile.TemporaryDirectory() as folder:
        fit = options.fit or Path(folder, "fit.yaml")
        if not options.fit:
            model = ["--model", options.model] if options.model else []
            keys = ["--sphere", "--t", "date", "--method", "reml", "--condition", *model]
            roughcast("fit", "covariance", options.table, *keys, "-o", fit)
        # Large neighbourhoods divide the number of predictions by up to 16.
        enough = 16 * len(data.values)
        scores = roughcast("analyze", "cross-validation", fit, "--predictions", enough)
        print(f"| In space and time | {scores['predicted']} | {scores['rmse']:.3f} |", flush=True)
        if options.dense:
            covariance = yaml.safe_load(fit.read_text())["model"]["covariance"]
            report("The same, by a dense solve", lambda: dense_errors(data, covariance))


if __name__ == "__main__":
    main()
