#!/usr/bin/env python3
"""Estimates the fractal dimension of samples by scheme: Figure 5 of Heinrich, Pakkanen and Veraart.

Usage: benchmarks/roughness.py [PICTURE]. Prints a Markdown table of the bias.
Needs NumPy and Matplotlib.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

ROOT = Path(__file__).resolve().parent.parent
ALPHAS = np.arange(-8, 0) / 10
SCHEMES = {
    "multilevel": "multilevel",
    **{
        f"hybrid, kappa {kappa}": f"{{type: hybrid, kappa: {kappa}, gamma: 0.3}}"
        for kappa in range(4)
    },
    "hybrid, kappa 2, midpoint": "{type: hybrid, kappa: 2, weights: midpoint, gamma: 0.3}",
    "riemann": "{type: riemann, gamma: 0.3}",
    "circulant (exact)": "circulant",
}


def mean_square_increment(fields, lag):
    along = fields[:, :, lag:] - fields[:, :, :-lag]
    return ((along[:, lag:] - along[:, :-lag]) ** 2).mean(axis=(1, 2))


def dimension(scheme, alpha):
    """The square-increment estimate of Chan and Wood, averaged over 100 samples."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "samples.npy")
        subprocess.run(
            [
                ROOT / "roughcast",
                "run",
                ROOT / "examples/table-1.yaml",
                "-o",
                output,
                "--set",
                f"model.kernel.smoothness={1 + alpha:.1f}",
                "--set",
                f"model.scheme={scheme}",
            ],
            check=True,
            capture_output=True,
        )
        fields = np.load(output)
    return np.mean(
        3 - np.log2(mean_square_increment(fields, 2) / mean_square_increment(fields, 1)) / 2
    )


def main():
    figure = Figure(figsize=(11, 4.4), layout="constrained")
    whole, detail = figure.subplots(1, 2)
    whole.plot(ALPHAS, 2 - ALPHAS, "k--", label="2 - alpha")
    detail.axhline(0, color="k", linestyle="--")
    print("| alpha | " + " | ".join(map(str, ALPHAS)) + " |\n" + "|---" * (len(ALPHAS) + 1) + "|")
    for name, scheme in SCHEMES.items():
        bias = np.array([dimension(scheme, alpha) for alpha in ALPHAS]) - (2 - ALPHAS)
        print(f"| {name} | " + " | ".join(f"{value:+.3f}" for value in bias) + " |", flush=True)
        (line,) = whole.plot(ALPHAS, 2 - ALPHAS + bias, "o-", markersize=3, label=name)
        if name != "riemann":
            detail.plot(ALPHAS, bias, "o-", markersize=3, color=line.get_color())
    whole.set(xlabel="alpha", ylabel="estimated fractal dimension")
    detail.set(xlabel="alpha", ylabel="estimate minus (2 - alpha)")
    whole.legend()
    figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "roughness.png", dpi=90)


if __name__ == "__main__":
    main()
