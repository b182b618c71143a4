"""Pictures: the engine's own for notebooks, and Matplotlib's for figures of your own."""

import base64
import html as markup
import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from ._wire import Message

STYLES: dict[str, dict[str, Any]] = {
    "dots": {"marker": "o", "markersize": 4, "linestyle": "none"},
    "guide": {"color": "grey", "linewidth": 0.8},
}


def png(write: Callable[[str], object]) -> bytes:
    """Returns the picture that a function writes to a file."""
    with tempfile.TemporaryDirectory() as folder:
        file = os.path.join(folder, "picture.png")
        write(file)
        return Path(file).read_bytes()


def html(text: str, picture: bytes | None) -> str:
    """Returns a report above its picture, since a notebook would show only one of the two."""
    source = f"data:image/png;base64,{base64.b64encode(picture or b'').decode()}"
    return f"<pre>{markup.escape(text)}</pre>" + (f'<img src="{source}">' if picture else "")


def plot(chart: Message, ax: Any) -> Any:
    try:
        from matplotlib import pyplot
    except ImportError as missing:
        raise ImportError("plot() needs the package matplotlib; install it") from missing
    if ax is None and "map" in chart:
        ax, beside = pyplot.subplots(1, 2, figsize=(11, 4.5), layout="constrained")[1]
        _map(chart["map"], chart["centred"], beside)
    elif ax is None:
        ax = pyplot.subplots(layout="constrained")[1]
    shared: dict[str, Any] = {}
    for series in chart["series"]:
        # A series with no label belongs to the one before it, as a model's curve does to its dots.
        style = ({} if series["label"] else shared) | STYLES.get(series["style"], {})
        (line,) = ax.plot(series["x"], series["y"], label=series["label"], **style)
        if series["style"] != "guide":
            shared = {"color": line.get_color()}
    ax.set(xlabel=chart["xLabel"], ylabel=chart["yLabel"])
    ax.set_title(chart["title"], fontsize="medium", wrap=True)
    if any(series["label"] for series in chart["series"]):
        ax.legend()
    return ax


def _map(raster: Message, centred: bool, ax: Any) -> None:
    largest = np.nanmax(np.abs(raster["values"]))
    colours = {"cmap": "RdBu_r", "vmin": -largest, "vmax": largest} if centred else {}
    mesh = ax.pcolormesh(*raster["axes"], raster["values"], shading="nearest", **colours)
    ax.set(aspect="equal", xlabel="x", ylabel="y")
    ax.figure.colorbar(mesh, ax=ax)
