#!/usr/bin/env python3
"""Times the Python and R packages, which must be installed, and follows their memory.

Usage: benchmarks/clients.py

It prints a Markdown table. Each time is the median of five rounds, in each of which the command
line and the two languages take turns. Needs psutil. Run nothing else meanwhile.
"""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from compare import ROOT, duration, row, warm

ROUNDS = 5
R_SIDE = Path(__file__).with_suffix(".R")


def timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def python_side(job: str) -> list[float]:
    """Does what clients.R does."""
    start = time.perf_counter()
    import roughcast as rc

    def small(i: int) -> object:
        covariance = rc.covariance.matern(smoothness=0.5 + i % 200 / 200, scale=2 + i % 997 / 100)
        return rc.simulate(covariance, grid=(64, 64), seed=i)

    small(0)
    first = time.perf_counter() - start
    if job == "memory":
        import psutil

        both = [psutil.Process(), *psutil.Process().children()]
        megabytes: list[float] = []
        for part in range(5):
            for i in range(2500):
                small(2500 * part + i)
            megabytes += [own.memory_info().rss / 2**20 for own in both]
        return megabytes
    calls = timed(lambda: [small(i) for i in range(1, 201)])
    plan = rc.plan(ROOT / "examples/exponential.yaml")

    def samples(count: int) -> None:
        for _ in range(count):
            plan.sample(1)

    samples(40)
    return [first, calls, timed(lambda: samples(100)) / 100]


def side(language: str, job: str) -> list[float]:
    command = [sys.executable, __file__] if language == "Python" else ["Rscript", str(R_SIDE)]
    return list(json.loads(subprocess.check_output([*command, job], cwd=ROOT)))


def main() -> None:
    rounds: dict[str, list[list[float]]] = {"Python": [], "R": []}
    for _ in range(ROUNDS):
        engine = warm("examples/exponential.yaml", 40, 240)
        for language, own in rounds.items():
            times = side(language, "times")
            own.append([*times, times[-1] / engine, engine])
    medians = [[statistics.median(c) for c in zip(*own, strict=True)] for own in rounds.values()]
    memory = [side(language, "memory") for language in rounds]
    row("Work", *rounds)
    row(*["---"] * 3)
    row("The first call, from import", *(duration(own[0]) for own in medians))
    row("200 more calls on 64 x 64", *(duration(own[1]) for own in medians))
    row("One more sample of 1024 x 1024", *(duration(own[2]) for own in medians))
    row("That over the engine's own", *(f"{own[3]:.2f} of {duration(own[4])}" for own in medians))
    for offset, name in enumerate(("The client's", "Java's")):
        cells = (", ".join(f"{size:.0f}" for size in own[offset::2]) for own in memory)
        row(f"{name} MB after each 2,500 calls", *cells)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        print(json.dumps(python_side(sys.argv[1])))
    else:
        main()
