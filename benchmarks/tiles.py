#!/usr/bin/env python3
"""Measures tiled runs, and prints a Markdown table. It needs NumPy, and 4 GB of disk for a while.

Usage: benchmarks/tiles.py
"""

import statistics
import tempfile
from pathlib import Path

import numpy as np
from compare import duration, row, run


def huge(side, *options):
    return run("benchmarks/scenarios/huge.yaml", "--set", f"grid.points=[{side}, {side}]", *options)


def shown(side, *options):
    seconds, megabytes = huge(side, "--memory", "1g", *options)
    return (
        f"{duration(seconds)}, {megabytes:.0f} MB resident, {1e9 * seconds / side**2:.0f} ns a cell"
    )


row("Work", "Result")
row("---", "---")
for side in (6325, 20000):
    row(
        f"{side:,} x {side:,} to Zarr and a picture, `--memory 1g`",
        shown(side, "-o", "field.zarr", "-o", "field.png"),
    )
row("20,000 x 20,000 with no output, `--memory 1g`", shown(20000, "--no-output"))
with tempfile.TemporaryDirectory() as folder:
    whole, tiled = Path(folder, "whole.npy"), Path(folder, "tiled.npy")
    ratios = [
        huge(6000, "-o", whole)[0] / huge(6000, "-o", tiled, "--memory", "1g")[0] for _ in range(3)
    ]
    values = np.load(whole)
    row(
        "6,000 x 6,000, tiled against in memory",
        f"{statistics.median(ratios):.2f} times the speed; equal to "
        f"{np.abs(values - np.load(tiled)).max() / values.std():.1e} "
        "of the standard deviation",
    )
