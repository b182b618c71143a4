#!/usr/bin/env python3
"""Measures the estimators: the studies of Nguyen and Veraart, and the time and memory of analyze.

Usage: benchmarks/fits.py study PICTURE | large | coverage | sea FILE | speed

Each prints a Markdown table. Needs NumPy and Matplotlib.
"""

import json
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from compare import ROOT, ROUGHCAST, duration, measure, row
from matplotlib.figure import Figure

TRUTH = {"lambda": 4, "a": 1, "b": 2, "eta": 4}


def roughcast(*words):
    return subprocess.run(
        [ROUGHCAST, *map(str, words)], check=True, capture_output=True, text=True
    ).stdout


def fit(*words):
    return json.loads(roughcast("fit", "vmma", *words, "--json"))


def each(work, count):
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(work, range(count)))


def two_tier(folder, samples, side, *options):
    """Simulates model (6) at the paper's spacing, and returns what fits sample n."""
    file = Path(folder, "fields.npy")
    roughcast(
        "run",
        ROOT / "examples/two-tier.yaml",
        "--samples",
        samples,
        "-o",
        file,
        *options,
        "--set",
        f"grid={{min: [0, 0], spacing: [0.05, 0.05], points: [{side}, {side}]}}",
    )
    return lambda n, *more: fit(file, "--sample", n, "--spacing", 0.05, *more)


def column(fits, key):
    return np.array([own[key] for own in fits if own[key] is not None])


def header(*cells):
    row(*cells)
    row(*["---"] * len(cells))


def quartiles(name, fits):
    row(
        name,
        *(
            "{1:.3g} ({0:.3g} to {2:.3g})".format(*np.percentile(column(fits, key), [25, 50, 75]))
            for key in TRUTH
        ),
    )


def study(folder, picture):
    one = two_tier(folder, 100, 201)
    methods = {
        "cumulants": each(one, 100),
        "two-step, q = 21": each(lambda n: one(n, "--method", "two-step", "--q", 21), 100),
    }
    header("Median (quartiles)", *TRUTH)
    figure = Figure(figsize=(11, 3.6), layout="constrained")
    for name, fits in methods.items():
        quartiles(f"{name}, 100 fields of 201 x 201", fits)
    for axes, (key, truth) in zip(figure.subplots(1, 4), TRUTH.items(), strict=False):
        axes.boxplot(
            [column(fits, key) for fits in methods.values()], labels=list(methods), widths=0.5
        )
        axes.axhline(truth, color="grey", linestyle="--")
        axes.set(title=key, yscale="log" if key in ("b", "eta") else "linear")
    figure.savefig(picture, dpi=90)


def large(folder):
    one = two_tier(folder, 20, 1001)
    quartiles("cumulants, 20 fields of 1001 x 1001", each(one, 20))
    quartiles(
        "two-step, q = 21, the same", each(lambda n: one(n, "--method", "two-step", "--q", 21), 20)
    )


def coverage(folder):
    one = two_tier(folder, 100, 201)
    fits = each(lambda n: one(n, "--bootstrap", 39, "--seed", n), 100)
    header("Parameter", "Fits with an interval", "Share that cover")
    for key, truth in TRUTH.items():
        covers = [
            own["lower"] <= truth <= (own["upper"] or np.inf)
            for found in fits
            for own in found["intervals"]
            if own["parameter"] == key
        ]
        row(key, str(len(covers)), f"{np.mean(covers):.2f}")
    constant = two_tier(folder, 100, 201, "--set", "model.volatility=constant")
    nulls = each(lambda n: constant(n, "--bootstrap", 19, "--seed", n), 100)
    for name, found in (("model (6)", fits), ("constant volatility", nulls)):
        print(
            f"Rejected at 5% under {name}: "
            f"{np.mean(column(found, 'pConstantVolatility') <= 0.05):.2f}"
        )


def sea(_folder, file):
    fits = each(
        lambda seed: fit(
            file,
            "--variable",
            "anom",
            "--detrend",
            "median-polish",
            "--holdout",
            500,
            "--seed",
            seed,
        ),
        20,
    )
    header("Volatility", "Coverage", "Mean width")
    for n, name in enumerate(("local", "constant")):
        row(
            name,
            *(
                f"{values.mean():.3f} ± {values.std(ddof=1) / np.sqrt(len(values)):.3f}"
                for values in (
                    np.array([own["holdout"][n][key] for own in fits])
                    for key in ("coverage", "meanWidth")
                )
            ),
        )
    quartiles("Median (quartiles)", fits)


def speed(folder):
    def timed(*words):
        seconds, megabytes = measure(ROUGHCAST, "analyze", *words)
        return f"{duration(seconds)}, {megabytes:.0f} MB"

    header("Whole process", "Full size", "A tenth")
    rasters = [Path(folder, f"{side}.npy") for side in (4096, 1295)]
    patterns = [Path(folder, f"{count}.csv") for count in (1000000, 100000)]
    for raster, pattern in zip(rasters, patterns, strict=True):
        roughcast(
            "run",
            ROOT / "examples/exponential.yaml",
            "--samples",
            1,
            "-o",
            raster,
            "--set",
            f"grid.points=[{raster.stem}, {raster.stem}]",
        )
        roughcast(
            "run",
            ROOT / "benchmarks/scenarios/poisson.yaml",
            "-o",
            pattern,
            "--set",
            f"model.intensity={pattern.stem}",
        )
    for name in ("variogram", "roughness", "local-variance"):
        row(f"`{name}`, 4096 x 4096", *(timed(name, raster) for raster in rasters))
    row(
        "`k`, a million points, 30 neighbours each",
        *(
            timed(
                "k",
                pattern,
                "--window",
                "0,1,0,1",
                "--max-distance",
                np.sqrt(30 / np.pi / int(pattern.stem)),
            )
            for pattern in patterns
        ),
    )


if __name__ == "__main__":
    cases = {case.__name__: case for case in (study, large, coverage, sea, speed)}
    if len(sys.argv) < 2 or sys.argv[1] not in cases:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        cases[sys.argv[1]](scratch, *sys.argv[2:])
