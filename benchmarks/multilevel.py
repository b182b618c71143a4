#!/usr/bin/env python3
"""Times the main job on large grids and volumes, and the planning of every kernel.

Usage: benchmarks/multilevel.py PEERS_FOLDER [scaling] [planning]

Times are for the whole process. A "NumPy sample" is one of baseline.py's hybrid scheme on
201 x 201 nodes, timed just before each run. Run nothing else meanwhile.
"""

import json
import statistics
import subprocess
import sys
from pathlib import Path

from compare import ROOT, ROUGHCAST, duration, measure, peer, row

MAIN_JOB = ROOT / "examples/rough-matern.yaml"
ROUNDS = 3
KERNELS = [
    "{type: matern, smoothness: 0.4, scale: 1}",
    "{type: power-exponential, exponent: -0.3, scale: 1}",
    "{type: power-law, exponent: -0.3, tail: -2, scale: 0.1}",
    "{type: gaussian, scale: 0.5}",
    "{type: epanechnikov, radius: 0.5}",
    "{type: tent, radius: 0.5}",
    "{type: disc, radius: 0.5}",
    "{type: formula, formula: 'r^-0.3 * exp(-r)'}",
    "{type: formula, formula: 'r^-0.3 * exp(-r - x^2)'}",
]
GRIDS = [[2001, 2001], [4001, 4001], [128, 128, 128]]


def on_grid(points: list[int]) -> list[str]:
    ends = f"min: {[-1] * len(points)}, max: {[1] * len(points)}"
    return ["--set", f"grid={{{ends}, points: {points}}}"]


def shape(points: list[int]) -> str:
    return " x ".join(map(str, points))


def one_sample(peers: Path, what: str, scenario: Path, options: list[str]) -> None:
    rounds = []
    for _ in range(ROUNDS):
        numpy = peer(peers / "baseline.py", "hybrid", "30")
        seconds, megabytes = measure(ROUGHCAST, "run", scenario, "-o", "field.npy", *options)
        rounds.append((seconds / numpy, seconds, megabytes))
    ratio, seconds, megabytes = sorted(rounds)[ROUNDS // 2]
    explained = subprocess.check_output([ROUGHCAST, "explain", scenario, "--json", *options])
    error = json.loads(explained)["maxCovarianceError"]
    row(what, duration(seconds), f"{ratio:.0f}", f"{megabytes:.0f} MB", f"{error:.2g}")


def per_node(side: int, few: int, many: int) -> float:
    """Returns the seconds per node of one more sample, so that start-up and planning cancel."""
    command = [ROUGHCAST, "run", MAIN_JOB, "--no-output", *on_grid([side, side]), "--samples"]
    measure(*command, few)  # a virtual machine is slow to hand out memory for the first time
    short, long = (measure(*command, count)[0] for count in (few, many))
    return float((long - short) / (many - few) / side**2)


def scaling(peers: Path) -> None:
    row("One sample, written to a file", "Time", "In NumPy samples", "Memory", "Error")
    row(*["---"] * 5)
    for points in GRIDS:
        one_sample(peers, f"The main job, {shape(points)}", MAIN_JOB, on_grid(points))
    volume = ["--set", "grid={min: [0, 0, 0], max: [99, 99, 99], points: [100, 100, 100]}"]
    volume += ["--set", "model.covariance.scale=40"]
    what = "Exponential covariance of scale 40, 100 x 100 x 100"
    one_sample(peers, what, ROOT / "benchmarks/scenarios/volume.yaml", volume)
    ratios = [per_node(4001, 4, 12) / per_node(401, 100, 700) for _ in range(ROUNDS)]
    print(f"\nTime per node, 4001 x 4001 over 401 x 401: {statistics.median(ratios):.2f}\n")


def planning() -> None:
    row("`explain`, with the main job's volatility / with none", *map(shape, GRIDS))
    row(*["---"] * (len(GRIDS) + 1))
    for kernel in KERNELS:
        cells = []
        for points in GRIDS:
            command = [ROUGHCAST, "explain", MAIN_JOB, "--set", f"model.kernel={kernel}"]
            command += on_grid(points)
            plain = measure(*command, "--set", "model.volatility=constant")[0]
            cells.append(f"{measure(*command)[0]:.1f} s / {plain:.1f} s")
        row(f"`{kernel}`", *cells)


def main() -> None:
    if len(sys.argv) < 2 or not Path(sys.argv[1], "baseline.py").is_file():
        sys.exit(__doc__)
    cases = sys.argv[2:] or ["scaling", "planning"]
    measure(ROUGHCAST, "list")  # builds, if need be
    if "scaling" in cases:
        scaling(Path(sys.argv[1]).resolve())
    if "planning" in cases:
        planning()


if __name__ == "__main__":
    main()
