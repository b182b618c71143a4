#!/usr/bin/env python3
"""Times five classes on 200 x 200 x 50 nodes, given 5,000 borehole data, in 2 GB.

Usage: benchmarks/facies.py [spherical | exponential | wendland]

The data are 100 boreholes through a sample of the same model, first on the nodes and then between
them. The argument is the covariance of both latent fields. Prints a Markdown table. Needs NumPy.
"""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from compare import ROUGHCAST, duration, measure, row

CLASSES = ["clay", "silt", "fine sand", "coarse sand", "gravel"]
SPACING = np.array([10.0, 10.0, 1.0])
FURTHER = 8


def scenario(covariance: str) -> dict[str, Any]:
    def field(reach: float) -> dict[str, Any]:
        scale = reach / 3 if covariance == "exponential" else reach
        shape = {"type": covariance, "scale": scale, "anisotropy": {"ratios": [0.6, 0.03]}}
        return {"type": "gaussian", "covariance": shape}

    return {
        "model": {
            "type": "facies",
            "classes": CLASSES,
            "proportions": [0.25, 0.15, 0.25, 0.2, 0.15],
            "rule": [*CLASSES[:2], CLASSES[2:]],
            "fields": [field(600), field(400)],
        },
        "grid": {"min": [0, 0, 0], "spacing": SPACING.tolist(), "points": [200, 200, 50]},
    }


def run(folder: Path, keys: dict[str, Any], *options: object) -> tuple[float, float]:
    (folder / "scenario.json").write_text(json.dumps(keys))
    seconds, megabytes = measure(ROUGHCAST, "run", folder / "scenario.json", *options)
    return seconds, megabytes


def main(folder: Path, covariance: str) -> None:
    keys = scenario(covariance)
    run(folder, keys, "--seed", 1, "-o", folder / "truth.npy")
    truth = np.load(folder / "truth.npy").reshape(50, 200, 200).astype(int)
    random = np.random.default_rng(1)
    holes = np.repeat(random.choice(200 * 200, 100, replace=False), 50)
    nodes = np.column_stack([holes % 200, holes // 200, np.tile(np.arange(50), 100)])
    seen = truth[nodes[:, 2], nodes[:, 1], nodes[:, 0]]
    keys["model"]["condition"] = {"file": str(folder / "holes.csv")}
    row("Data", "First sample", "Each further one", "Peak memory", "Data honoured")
    row(*["---"] * 5)
    for name, reach in (("On nodes", 0.0), ("Between nodes", 0.45)):
        places = (nodes + random.uniform(-reach, reach, nodes.shape)) * SPACING
        table = np.column_stack([places, seen])
        np.savetxt(folder / "holes.csv", table, delimiter=",", header="x,y,z,rock", comments="")
        options = ("--seed", 2, "--memory", "2g", "-o", folder / "given.npy")
        first, _ = run(folder, keys, *options)
        more, megabytes = run(folder, keys, *options, "--samples", 1 + FURTHER)
        samples = np.load(folder / "given.npy", mmap_mode="r")
        honoured = np.mean(samples[:, nodes[:, 2], nodes[:, 1], nodes[:, 0]] == seen)
        each = duration((more - first) / FURTHER)
        row(name, duration(first), each, f"{megabytes:.0f} MB", f"{honoured:.2%}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), sys.argv[1] if len(sys.argv) > 1 else "spherical")
