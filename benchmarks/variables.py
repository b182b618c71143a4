#!/usr/bin/env python3
"""Times three variables beside one, on 1024 x 1024 nodes.

Usage: benchmarks/variables.py

It prints a Markdown table, from the round with the median ratio. Run nothing else meanwhile.
"""

import json

from compare import duration, row, warm

ROUNDS = 3
SCENARIO = "examples/exponential.yaml"
FINE = {"type": "exponential", "scale": 10}
COARSE = {"type": "spherical", "scale": 60}
SILLS = [[1, 0.6, 0.3], [0.6, 1, 0.5], [0.3, 0.5, 1]]
OTHER_SILLS = [[1, -0.2, 0.1], [-0.2, 0.5, 0], [0.1, 0, 2]]

# Each has the covariance of its first variable alone, and then that of all three.
CASES = {
    "Coregionalization of two structures and a nugget": (
        {"type": "sum", "terms": [FINE, COARSE], "nugget": 0.1},
        {
            "type": "coregionalization",
            "terms": [
                {"covariance": FINE, "matrix": SILLS},
                {"covariance": COARSE, "matrix": OTHER_SILLS},
            ],
            "nugget": [0.1, 0.1, 0.1],
        },
    ),
    "Multivariate Matern": (
        FINE,
        {
            "type": "multivariate-matern",
            "smoothness": [0.5, 1, 1.5],
            "scale": 10,
            "correlation": 0.5,
        },
    ),
}


def per_sample(model: dict[str, object]) -> float:
    grid = "grid={min: [0, 0], spacing: [1, 1], points: [1024, 1024]}"
    return float(warm(SCENARIO, 40, 440, "--set", grid, "--set", f"model={json.dumps(model)}"))


def main() -> None:
    row("Per sample", "One variable", "Three", "Ratio (range)")
    row(*["---"] * 4)
    for name, (single, cross) in CASES.items():
        one: dict[str, object] = {"type": "gaussian", "covariance": single}
        three: dict[str, object] = {
            "type": "multivariate",
            "variables": ["a", "b", "c"],
            "covariance": cross,
        }
        pairs = [(per_sample(one), per_sample(three)) for _ in range(ROUNDS)]
        pairs.sort(key=lambda pair: pair[1] / pair[0])
        low, middle, high = (pairs[n][1] / pairs[n][0] for n in (0, ROUNDS // 2, -1))
        times = map(duration, pairs[ROUNDS // 2])
        row(name, *times, f"{middle:.2f} ({low:.2f} to {high:.2f})")


if __name__ == "__main__":
    main()
