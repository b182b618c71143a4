#!/usr/bin/env python3
"""Times the fits of point patterns, and measures how often their warnings and intervals are right.

Usage: benchmarks/patternfits.py bei FOLDER | rates [PATTERNS]

bei    times each fit on the command line, and compares it with spatstat's kppm. FOLDER holds
       spatstat's data bei and bei.extra as bei.csv, bei-elev.tif and bei-grad.tif
rates  fits so many simulated patterns of each kind (100 by default); needs the Python package

Each prints a Markdown table.
"""

import json
import subprocess
import sys
import time
import warnings
from pathlib import Path
from typing import Any

from compare import ROUGHCAST, row

# kppm(bei ~ elev + grad, clusters, data = bei.extra) in spatstat.model 3.2-1
KPPM = {
    "thomas": {"parent-intensity": 5.021718e-05, "scale": 27.37983},
    "matern-cluster": {"parent-intensity": 5.045378e-05, "radius": 52.22984},
    "log-gaussian-cox": {"variance": 1.580813, "scale": 48.311832},
}
KPPM_ERRORS = {"intercept": 3.47473131, "elev": 0.02345583, "grad": 2.85780471}
SQUARE = {"type": "box", "min": [0, 0], "max": [1, 1]}


def bei(folder: Path) -> None:
    data = ["bei.csv", "--window", "0,1000,0,500", "--json"]
    data += ["--covariate", "elev=bei-elev.tif", "--covariate", "grad=bei-grad.tif"]

    def timed(name: str, *options: str) -> tuple[Any, str]:
        times = []
        for _ in range(3):
            start = time.perf_counter()
            text = subprocess.check_output([ROUGHCAST, "fit", name, *data, *options], cwd=folder)
            times.append(time.perf_counter() - start)
        return json.loads(text), f"{min(times):.1f} s"

    def gap(ours: dict[str, float], theirs: dict[str, float]) -> str:
        return f"{max(abs(ours[key] / value - 1) for key, value in theirs.items()):.2%}"

    row("Fit", "Time", "Largest difference from kppm")
    row(*["---"] * 3)
    found, seconds = timed("intensity")
    row("intensity, its standard errors", seconds, gap(found["standardErrors"], KPPM_ERRORS))
    for model, theirs in KPPM.items():
        found, seconds = timed("cluster", "--model", model)
        row(model, seconds, gap(found, theirs))


def thomas(parents: float, children: float | str, scale: float) -> dict[str, Any]:
    return dict(type="thomas", scale=scale) | {
        "parent-intensity": parents,
        "mean-children": children,
    }


def rates(count: int) -> None:
    import roughcast as rc

    warnings.simplefilter("ignore")

    def fits(model: dict[str, Any], fit: Any, **keys: Any) -> list[Any]:
        patterns = rc.simulate(model, window=SQUARE, samples=count, seed=1)
        return [fit(pattern, window=SQUARE, **keys) for pattern in patterns]

    field = {"type": "exponential", "variance": 1, "scale": 0.05}
    row("Pattern in the unit square", "Warned of a trend")
    row(*["---"] * 2)
    for name, model in {
        "Poisson, 2400 exp(-3x)": {"type": "poisson", "intensity": "2400 * exp(-3 * x)"},
        "Poisson, a hill": {"type": "poisson", "intensity": "900 * sin(pi * x) * sin(pi * y)"},
        "Thomas, 25 clusters of 10, scale 0.04": thomas(25, 10, 0.04),
        "Thomas, 100 clusters of 2, scale 0.03": thomas(100, 2, 0.03),
        "Thomas, 10 clusters of 30, scale 0.1": thomas(10, 30, 0.1),
        "Log-Gaussian Cox, scale 0.05": dict(type="log-gaussian-cox", mean=5.5, covariance=field),
    }.items():
        found = fits(model, rc.fit.cluster)
        row(name, f"{sum('a trend in' in str(own.warnings) for own in found)} of {count}")
    print()
    row("Pattern with a slope of -1 in x", "Called clustered", "Interval holds -1", "Poisson's")
    row(*["---"] * 4)
    for name, model in {
        "Poisson": {"type": "poisson", "intensity": "800 * exp(-x)"},
        "Thomas, 100 parents, scale 0.02": thomas(100, "8 * exp(-x)", 0.02),
        "Thomas, 25 parents, scale 0.04": thomas(25, "32 * exp(-x)", 0.04),
    }.items():
        found = fits(model, rc.fit.intensity, drift=["x"])
        counts = [sum(own.clustered for own in found)]
        for errors in ("standard_errors", "poisson_standard_errors"):
            counts.append(
                sum(abs(f.coefficients["x"] + 1) < 1.96 * getattr(f, errors)["x"] for f in found)
            )
        row(name, *(f"{own} of {count}" for own in counts))


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["bei", folder]:
            bei(Path(folder))
        case ["rates", *number]:
            rates(int(number[0]) if number else 100)
        case _:
            sys.exit(__doc__)
