#!/usr/bin/env python3
"""Runs ./roughcast beside its peers and prints the ratios as a Markdown table.

Usage: benchmarks/compare.py PEERS_FOLDER [CASE]...

PEERS_FOLDER holds baseline.py (NumPy and SciPy) and peers.R (RandomFields and spatstat).
Timings drift on a shared machine, so each round times both sides in turn and
the table gives the round with the median ratio. Run nothing else meanwhile.
"""

import argparse
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ROUGHCAST = str(ROOT / "roughcast")


def measure(*command):
    """Returns the seconds and the peak resident megabytes of a command, run in a scratch folder."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        process = subprocess.Popen(
            [str(word) for word in command], cwd=folder, stdout=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    if status != 0:
        sys.exit(f"failed: {command}")
    return seconds, usage.ru_maxrss * 1024 / 1e6


def run(scenario, *options):
    return measure(ROUGHCAST, "run", ROOT / scenario, *options)


def warm(scenario, few, many, *options):
    """Seconds per sample, as the difference of two runs, so that start-up and warm-up cancel."""
    short, long = (
        run(scenario, "--no-output", "--samples", count, *options)[0] for count in (few, many)
    )
    return (long - short) / (many - few)


def peer(script, *arguments):
    """Returns the seconds that a peer script prints."""
    interpreter = "Rscript" if script.suffix == ".R" else sys.executable
    return float(subprocess.check_output([interpreter, script, *arguments], text=True).split()[-1])


def duration(seconds):
    return f"{seconds:.3g} s" if seconds >= 0.5 else f"{1000 * seconds:.3g} ms"


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def compare(what, rounds, ours, theirs, name):
    pairs = sorted(((ours(), theirs()) for _ in range(rounds)), key=lambda pair: pair[1] / pair[0])
    mine, other = pairs[len(pairs) // 2]
    spread = (
        f" ({pairs[0][1] / pairs[0][0]:.3g} to {pairs[-1][1] / pairs[-1][0]:.3g})"
        if rounds > 1
        else ""
    )
    row(what, duration(mine), f"{name}: {duration(other)}", f"{other / mine:.3g}{spread}")


def whole_process(peers, rounds):
    compare(
        "Table 1, 100 samples, whole process, files written",
        min(rounds, 3),
        lambda: statistics.median(run("examples/table-1.yaml")[0] for _ in range(3)),
        lambda: peer(peers / "peers.R", "rough-matern"),
        "RandomFields",
    )


def per_sample(peers, rounds):
    def baseline():
        return peer(peers / "baseline.py", "hybrid", "60")

    compare(
        "Table 1, per sample, warm",
        rounds,
        lambda: warm("examples/table-1.yaml", 1000, 5000),
        baseline,
        "NumPy",
    )
    compare(
        "The main job, per sample, warm",
        rounds,
        lambda: warm("examples/rough-matern.yaml", 400, 2400),
        baseline,
        "NumPy, unmodulated",
    )


def jmh(name):
    """Returns the seconds of each method of a JMH benchmark, by its name and any side."""
    subprocess.run(
        [
            "mvn",
            "--batch-mode",
            "--quiet",
            "-DskipTests",
            "--projects",
            "benchmarks",
            "--also-make",
            "package",
        ],
        cwd=ROOT,
        check=True,
        stdout=sys.stderr,
    )
    target = ROOT / "benchmarks" / "target"
    with tempfile.NamedTemporaryFile(suffix=".json") as report:
        measure(
            "java",
            "-cp",
            f"{target}/*{os.pathsep}{target}/lib/*",
            "org.openjdk.jmh.Main",
            name,
            "-rf",
            "json",
            "-rff",
            report.name,
        )
        return {
            (result["benchmark"].split(".")[-1], result.get("params", {}).get("side")): result[
                "primaryMetric"
            ]["score"]
            / 1000
            for result in json.load(report)
        }


def fft(_peers, _rounds):
    scores = jmh("FourierBenchmark")
    for side in sorted({side for _, side in scores}, reverse=True):
        compare(
            f"Complex FFT, {side} x {side}, one thread (JMH)",
            1,
            lambda side=side: scores["tuned", side],
            lambda side=side: scores["jtransforms", side],
            "JTransforms",
        )


def start_up(_peers, _rounds):
    row(
        "`./roughcast list`",
        duration(statistics.median(measure(ROUGHCAST, "list")[0] for _ in range(11))),
        "",
        "",
    )


def memory(_peers, _rounds):
    for samples in (100, 10000):
        megabytes = run("examples/table-1.yaml", "--samples", samples)[1]
        row(
            f"Peak resident memory, Table 1, {samples:,} samples, files written",
            f"{megabytes:.0f} MB",
            "",
            "",
        )


def circulant(peers, rounds):
    def ours():
        return warm("examples/exponential.yaml", 20, 140)

    what = "Exponential, 1024 x 1024, per sample, warm"
    compare(what, 1, ours, lambda: peer(peers / "peers.R", "circulant") / 20, "RandomFields")
    compare(what, rounds, ours, lambda: peer(peers / "baseline.py", "circulant"), "NumPy")


def alone(what, scenario, *options):
    """Prints the time and the peak memory of one sample, beside the estimate of explain."""
    seconds, megabytes = run(scenario, "--no-output", "--samples", 1, *options)
    plan = json.loads(
        subprocess.check_output([ROUGHCAST, "explain", ROOT / scenario, "--json", *options])
    )
    row(
        what,
        f"{duration(seconds)}, {megabytes:.0f} MB; "
        f"`explain` says {plan['memoryBytes'] / 1e6:.0f} MB",
        "",
        "",
    )


def large(_peers, _rounds):
    alone("Exponential, 256 x 256 x 256, one sample", "benchmarks/scenarios/volume.yaml")
    million = "grid.points=[1000, 1000]"
    alone("GMRF, 1000 x 1000, one sample", "examples/chapter-figure-1-gmrf.yaml", "--set", million)
    draw = random.Random(1)
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as table:

        def fill(count):
            table.seek(0)
            table.write(
                "x,y,value\n"
                + "".join(
                    f"{draw.random()},{draw.random()},{draw.gauss(0, 1)}\n" for _ in range(count)
                )
            )
            table.flush()

        fill(1000)
        alone(
            "1,000 data conditioning 1000 x 1000, one sample",
            "examples/exponential.yaml",
            "--set",
            million,
            "--set",
            f"model.condition.file={table.name}",
        )
        fill(100000)
        alone(
            "Exponential at 100,000 sites, one sample",
            "examples/exponential.yaml",
            "--set",
            "grid=null",
            "--set",
            f"sites.file={table.name}",
        )


def levy(peers, rounds):
    compare(
        "Two-tier model (6), 201 x 201, per sample, warm",
        rounds,
        lambda: warm("examples/two-tier.yaml", 1000, 5000),
        lambda: peer(peers / "baseline.py", "two-tier", "600"),
        "NumPy",
    )
    compare(
        "Stable 1.5, radius 64, 1024 x 1024, per sample, warm",
        rounds,
        lambda: warm("examples/stable.yaml", 12, 72),
        lambda: peer(peers / "baseline.py", "stable", "10"),
        "NumPy",
    )
    peaks = [
        run("examples/two-tier.yaml", "--no-output", "--samples", count)[1] for count in (300, 3000)
    ]
    row(
        "Peak resident memory, two-tier, 300 and 3,000 samples",
        f"{peaks[0]:.0f} and {peaks[1]:.0f} MB",
        "",
        "",
    )


def points(peers, rounds):
    def one_thread(name, few, many, *options):
        return warm(f"benchmarks/scenarios/{name}.yaml", few, many, "--threads", 1, *options)

    for name, what, many, turns in (
        ("poisson", "Poisson, ten million points", 45, rounds),
        ("thomas", "Thomas, a million points", 85, rounds),
        ("strauss", "Strauss, a million steps", 20, 1),
    ):
        compare(
            f"{what}, warm, one thread",
            turns,
            lambda name=name, many=many: one_thread(name, 5, many),
            lambda name=name: peer(peers / "peers.R", name),
            "spatstat",
        )
    tenfold = ("--set", "model.parent-intensity=1e6")
    growth = one_thread("thomas", 2, 12, *tenfold) / one_thread("thomas", 5, 105)
    small, big = (
        run(
            "benchmarks/scenarios/thomas.yaml",
            "--no-output",
            "--set",
            f"model.parent-intensity={parents}",
        )[1]
        for parents in (1e6, 1e7)
    )
    row(
        "Thomas, ten times the points",
        f"{growth:.3g} times the time; {(big - small) / 90:.3g} bytes a point",
        "",
        "",
    )


CASES = {
    case.__name__.replace("_", "-"): case
    for case in (whole_process, per_sample, fft, start_up, memory, circulant, large, levy, points)
}


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("peers", type=Path, help="the folder with baseline.py and peers.R")
    parser.add_argument("cases", nargs="*", metavar="CASE", help="any of " + ", ".join(CASES))
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_intermixed_args()
    if not (arguments.peers / "baseline.py").is_file():
        parser.error(f"there is no baseline.py in {arguments.peers}")
    for name in arguments.cases:
        if name not in CASES:
            parser.error(f"no case {name}; there are " + ", ".join(CASES))
    measure(ROUGHCAST, "list")  # builds, if need be
    row("Work", "Roughcast", "Peer", "Times faster (range)")
    row(*["---"] * 4)
    for name in arguments.cases or CASES:
        CASES[name](arguments.peers.resolve(), arguments.rounds)


if __name__ == "__main__":
    main()
