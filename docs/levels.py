#!/usr/bin/env python3
"""Draws images/levels.png: the cells of the scheme multilevel, and a kernel's shares.

It needs NumPy and Matplotlib.
"""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

COLOURS = ["#08519c", "#31a354", "#e6550d", "#756bb1"]
TINTS = ["#c6dbef", "#e5f5e0", "#fee6ce", "#efedf5"]
SMOOTHING = 6


def draw_cells(axes: Axes) -> None:
    """The margins are narrower than the scheme's own, so that single cells can be seen."""
    halves = [16, 28, 40, 64]
    for level in reversed(range(len(halves))):
        half, side = halves[level], 2**level
        order = 2 * (len(halves) - level)
        square = Rectangle((-half, -half), 2 * half, 2 * half, color=TINTS[level], zorder=order)
        axes.add_patch(square)
        edges = np.arange(-half, half + 1, side)
        for lines in (axes.hlines, axes.vlines):
            lines(edges, -half, half, colors=COLOURS[level], linewidths=0.5, zorder=order + 1)
    axes.add_patch(Rectangle((-10, -10), 20, 20, fill=False, linewidth=2.5, zorder=20))
    axes.set(xlim=(-65, 65), ylim=(-65, 65), aspect="equal")
    axes.set_title("The cells of noise around a grid (black square)")
    axes.axis("off")


def kernel(distance: NDArray[np.float64]) -> NDArray[np.float64]:
    return distance**-0.4 * np.exp(-distance / 60)


def smoothed(distance: NDArray[np.float64], radius: float) -> NDArray[np.float64]:
    squares = 1 + 0.01 * np.arange(4)
    cubic = np.polynomial.Polynomial.fit(squares, kernel(radius * np.sqrt(squares)), 3)
    return np.where(distance < radius, cubic((distance / radius) ** 2), kernel(distance))


def draw_shares(axes: Axes) -> None:
    distance = np.linspace(0.5, 120, 1000)
    seen = [kernel(distance)]
    seen += [smoothed(distance, SMOOTHING * 2**level) for level in range(1, len(COLOURS))]
    seen.append(np.zeros_like(distance))
    for level, colour in enumerate(COLOURS):
        label = f"level {level}: cells of side {2**level}"
        axes.fill_between(distance, seen[level + 1], seen[level], color=colour, label=label)
    axes.set(xlim=(0, 120), ylim=(0, 0.9), xlabel="distance, in cells of the grid", ylabel="weight")
    axes.set_title("The kernel, and the part of it that each level sums")
    axes.legend()


def main() -> None:
    figure = Figure(figsize=(11, 4.6), layout="constrained")
    cells, shares = figure.subplots(1, 2, width_ratios=[1, 1.3])
    draw_cells(cells)
    draw_shares(shares)
    figure.savefig(Path(__file__).with_name("images") / "levels.png", dpi=90)


if __name__ == "__main__":
    main()
