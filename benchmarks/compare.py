#!/usr/bin/env python3
"""Runs ./roughcast beside its peers and prints the ratios as a Markdown table.

Usage: benchmarks/compare.py PEERS_FOLDER [CASE]...

PEERS_FOLDER holds baseline.py (NumPy and SciPy) and peers.R (RandomFields).
Timings drift on a shared machine, so each round times both sides in turn and
the table gives the round with the median ratio. Run nothing else meanwhile.
"""
import argparse
import json
import os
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
        process = subprocess.Popen([str(word) for word in command], cwd=folder, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    if status != 0:
        sys.exit(f"failed: {command}")
    return seconds, usage.ru_maxrss * 1024 / 1e6


def run(scenario, *options):
    return measure(ROUGHCAST, "run", ROOT / scenario, *options)


def warm(scenario, few, many):
    """Seconds per sample, as the difference of two runs, so that start-up and warm-up cancel."""
    short, long = (run(scenario, "--no-output", "--samples", count)[0] for count in (few, many))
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
    spread = f" ({pairs[0][1] / pairs[0][0]:.3g} to {pairs[-1][1] / pairs[-1][0]:.3g})" if rounds > 1 else ""
    row(what, duration(mine), f"{name}: {duration(other)}", f"{other / mine:.3g}{spread}")


def whole_process(peers, rounds):
    compare("Table 1, 100 samples, whole process, files written", min(rounds, 3),
            lambda: statistics.median(run("examples/table-1.yaml")[0] for _ in range(3)),
            lambda: peer(peers / "peers.R", "rough-matern"), "RandomFields")


def per_sample(peers, rounds):
    def baseline():
        return peer(peers / "baseline.py", "hybrid", "60")

    compare("Table 1, per sample, warm", rounds,
            lambda: warm("examples/table-1.yaml", 1000, 5000), baseline, "NumPy")
    compare("The same with Figure 4's volatility", rounds,
            lambda: warm("examples/rough-matern.yaml", 60, 360), baseline, "NumPy, unmodulated")


def fft(_peers, _rounds):
    subprocess.run(["mvn", "--batch-mode", "--quiet", "-DskipTests", "--projects", "benchmarks",
                    "--also-make", "package"], cwd=ROOT, check=True, stdout=sys.stderr)
    target = ROOT / "benchmarks" / "target"
    with tempfile.NamedTemporaryFile(suffix=".json") as report:
        measure("java", "-cp", f"{target}/*{os.pathsep}{target}/lib/*", "org.openjdk.jmh.Main",
                "FourierBenchmark", "-rf", "json", "-rff", report.name)
        scores = {(result["benchmark"].split(".")[-1], result["params"]["side"]):
                  result["primaryMetric"]["score"] / 1000 for result in json.load(report)}
    for side in sorted({side for _, side in scores}, reverse=True):
        compare(f"Complex FFT, {side} x {side}, one thread (JMH)", 1,
                lambda: scores["tuned", side], lambda: scores["jtransforms", side], "JTransforms")


def start_up(_peers, _rounds):
    row("`./roughcast list`", duration(statistics.median(measure(ROUGHCAST, "list")[0] for _ in range(11))), "", "")


def memory(_peers, _rounds):
    for samples in (100, 10000):
        megabytes = run("examples/table-1.yaml", "--samples", samples)[1]
        row(f"Peak resident memory, Table 1, {samples:,} samples, files written", f"{megabytes:.0f} MB", "", "")


CASES = {case.__name__.replace("_", "-"): case for case in (whole_process, per_sample, fft, start_up, memory)}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("peers", type=Path, help="the folder with baseline.py and peers.R")
    parser.add_argument("cases", nargs="*", metavar="CASE", help="any of " + ", ".join(CASES))
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()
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
