#!/usr/bin/env python3
"""Times step, Haar and circulant at equal error,
on the settings of Karcher, Scheffler and Spodarev's Tables 1 and 3."""

import json
import subprocess
import tempfile

from compare import ROUGHCAST, duration, row, run, warm

TABLE_1 = {
    "grid": {"min": [-1, -1], "max": [1, 1], "points": [50, 50]},
    "model": {"type": "moving-average", "noise": {"type": "stable", "alpha": 1.5}},
}
TABLE_3 = {
    "grid": {"min": [-0.5, -0.5], "max": [0.5, 0.5], "points": [100, 100]},
    "model": {"type": "moving-average", "noise": {"type": "stable", "alpha": 2}, "tolerance": 0.01},
}
CASES = [
    (
        f"Table 1, {kernel}",
        TABLE_1,
        {"type": kernel, "radius": 1},
        "relativeKernelError",
        ["step", "haar", {"type": "haar", "level": 5, "terms": 600}],
    )
    for kernel in ("epanechnikov", "tent")
]
CASES.append(
    (
        "Table 3",
        TABLE_3,
        {"type": "gaussian", "scale": 0.05**0.5},
        "maxCovarianceError",
        ["step", "haar", "circulant"],
    )
)

row("Setting", "Scheme", "Error", "First sample, whole process", "Each further sample")
row(*["---"] * 5)
for name, scenario, kernel, figure, schemes in CASES:
    for scheme in schemes:
        with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
            json.dump(
                {**scenario, "model": {**scenario["model"], "kernel": kernel, "scheme": scheme}},
                file,
            )
            file.flush()
            error = json.loads(
                subprocess.check_output([ROUGHCAST, "explain", file.name, "--json"])
            )[figure]
            label = scheme if isinstance(scheme, str) else f"haar, {scheme['terms']} terms"
            row(
                name,
                label,
                f"{error:.2g}",
                duration(run(file.name, "--no-output")[0]),
                duration(warm(file.name, 500, 2500)),
            )
