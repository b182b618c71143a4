#!/usr/bin/env python3
"""Times the summaries of large point patterns, and the fit and test of the bei trees.

Usage: benchmarks/patterns.py [large] [bei]

large  the pair correlation and G of 100,000 and of a million uniform points
bei    fits an inhomogeneous Thomas process and tests it with 999 simulations, against spatstat

Each prints a Markdown table. Needs NumPy, and for bei R with spatstat and the Python package.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from compare import ROOT, ROUGHCAST, duration, measure, row

SIMULATIONS = 999
# spatstat's time is in proportion to its simulations, so it runs fewer, and the time is scaled.
PEER_SIMULATIONS = 99


def large(folder: Path) -> None:
    files = []
    for count in (10**5, 10**6):
        files.append(folder / f"{count}.csv")
        points = np.random.default_rng(1).random((count, 2))
        np.savetxt(files[-1], points, fmt="%.9f", delimiter=",", header="x,y", comments="")
    row("Summary", "100,000 points", "A million", "Ratio", "Peak memory")
    row(*["---"] * 5)
    for name in ("pair-correlation", "nearest-neighbour"):
        (small, _), (big, megabytes) = (
            measure(ROUGHCAST, "analyze", name, file, "--window", "0,1,0,1") for file in files
        )
        row(name, duration(small), duration(big), f"{big / small:.1f}", f"{megabytes:.0f} MB")


def by_commands(folder: Path) -> float:
    """Returns the seconds of the two commands, each of which starts Java."""
    trees, fit = folder / "bei.csv", folder / "fit.yaml"
    options = ["--window", "0,1000,0,500", "-o", str(fit)]
    for name in ("elev", "grad"):
        options += ["--covariate", f"{name}={folder / name}.asc"]
    test = ["--against", fit, "--intensity", fit, "--simulations", SIMULATIONS]
    seconds: float = measure(ROUGHCAST, "fit", "cluster", trees, *options)[0]
    seconds += measure(ROUGHCAST, "analyze", "envelope", trees, *test)[0]
    return seconds


def by_python(folder: Path) -> float:
    """Returns the seconds of the same from Python, whose first call starts Java too."""
    import roughcast

    trees = folder / "bei.csv"
    rasters = {name: folder / f"{name}.asc" for name in ("elev", "grad")}
    start = time.perf_counter()
    fit = roughcast.fit.cluster(trees, window=[0, 1000, 0, 500], covariates=rasters)
    roughcast.analyze.envelope(trees, against=fit, intensity=fit, simulations=SIMULATIONS)
    return time.perf_counter() - start


def bei(folder: Path) -> None:
    script = ROOT / "benchmarks" / "patterns.R"
    peer = json.loads(subprocess.check_output(["Rscript", script, folder, str(PEER_SIMULATIONS)]))
    same, usual = (
        peer["fit"] + peer[key] * SIMULATIONS / PEER_SIMULATIONS for key in ("same", "usual")
    )
    row(
        f"Fit bei and test it with {SIMULATIONS} simulations",
        "Time",
        f"Speed-up on spatstat with the same settings ({duration(same)})",
        f"On spatstat with its default, isotropic correction ({duration(usual)})",
    )
    row(*["---"] * 4)
    for what, seconds in (
        ("Two commands", by_commands(folder)),
        ("Python, with Java's start", by_python(folder)),
        ("Python, again in that session", by_python(folder)),
    ):
        row(what, duration(seconds), f"{same / seconds:.1f}", f"{usual / seconds:.1f}")
    print(
        f"\nspatstat ran {PEER_SIMULATIONS} simulations, whose time is scaled to {SIMULATIONS}."
        " Its times leave out the start of R and the ranking of the curves."
    )


def main() -> None:
    cases = {"large": large, "bei": bei}
    if not set(sys.argv[1:]) <= set(cases):
        sys.exit(__doc__)
    measure(ROUGHCAST, "--version")  # builds whatever has changed
    for name in sys.argv[1:] or cases:
        with tempfile.TemporaryDirectory() as folder:
            cases[name](Path(folder))
        print()


if __name__ == "__main__":
    main()
