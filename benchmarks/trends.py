#!/usr/bin/env python3
"""Times patterns of about 3,600 points that follow a log-linear trend in two rasters.

Usage: benchmarks/trends.py

It prints a Markdown table. Run nothing else meanwhile.
"""

import json
import math
import tempfile
from collections.abc import Callable
from pathlib import Path

from compare import duration, row, warm

TREND = "-8.5 + 0.02 * elev + 5.8 * grad"
CLUSTERS = {"parent-intensity": 5e-5, "mean-children": f"exp({TREND}) / 5e-5"}
COX = {
    "type": "log-gaussian-cox",
    "mean": f"{TREND} - 0.8",
    "covariance": {"type": "exponential", "scale": 48, "variance": 1.6},
}

# Each has a model, and the number of patterns that take a few seconds.
CASES = {
    "Poisson": ({"type": "poisson", "intensity": f"exp({TREND})"}, 10000),
    "Thomas": ({"type": "thomas", "scale": 27, **CLUSTERS}, 5000),
    "Matern cluster": ({"type": "matern-cluster", "radius": 50, **CLUSTERS}, 3000),
    "Log-Gaussian Cox, on the pixels that it chooses": (COX, 500),
    "Log-Gaussian Cox, on 256 x 128 pixels": ({**COX, "pixels": 256}, 2000),
    "Strauss": ({"type": "strauss", "beta": f"exp({TREND})", "gamma": 0.5, "radius": 3}, 3000),
}


def raster(file: Path, value: Callable[[float, float], float]) -> str:
    """Writes 201 x 101 pixels of 5 m, as those of the Barro Colorado plot are."""
    header = "ncols 201\nnrows 101\nxllcenter 0\nyllcenter 0\ncellsize 5\n"
    rows = (" ".join(f"{value(5 * i, 5 * j):.4f}" for i in range(201)) for j in range(101))
    file.write_text(header + "\n".join(rows) + "\n")
    return file.name


def main() -> None:
    row("Process", "Time for a pattern")
    row("---", "---")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        covariates = {
            "elev": raster(folder / "elev.asc", lambda x, y: 145 + 15 * math.sin((x + y) / 200)),
            "grad": raster(folder / "grad.asc", lambda x, y: 0.2 * math.sin(x * y / 9000) ** 2),
        }
        window = {"min": [0, 0], "max": [1000, 500]}
        scenario = folder / "trend.yaml"
        for process, (model, many) in CASES.items():
            scenario.write_text(
                json.dumps({"covariates": covariates, "model": model, "window": window})
            )
            row(process, duration(warm(str(scenario), many // 5, many, "--threads", "1")))


if __name__ == "__main__":
    main()
