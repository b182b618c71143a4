"""Arrays and archives that NumPy writes, as rasters and as tables."""

import itertools
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd
from cases import Case, RasterCase, TableCase

CUBE = np.random.default_rng(2).uniform(0, 100, (3, 7, 11))
X = np.tile(10.0 + 2 * np.arange(11), (7, 1))
Y = np.tile(-4.0 + 3 * np.arange(7), (11, 1)).T
COLUMNS: dict[str, Any] = {"x": X.ravel(), "y": Y.ravel(), "value": CUBE[0].ravel()}


def saved(stem: Path, array: Any) -> Iterator[Path]:
    """Saves an array in each of NumPy's three ways."""
    np.save(f"{stem}.npy", array)
    np.savez(f"{stem}.npz", array)
    np.savez_compressed(f"{stem}-deflated.npz", field=array)
    return (Path(f"{stem}{end}") for end in [".npy", ".npz", "-deflated.npz"])


def rasters(folder: Path) -> Iterator[Case]:
    orders: list[Literal["C", "F"]] = ["C", "F"]
    kinds = ["<f8", ">f4", "<f2", ">i2", "u1", "<i8", "?"]
    for (n, kind), order in itertools.product(enumerate(kinds), orders):
        cube = CUBE.astype(kind, order=order)
        for path in saved(folder / f"cube-{n}-{order}", cube):
            yield RasterCase(path=path, keys={"sample": n % 3}, values=cube[n % 3])
    several = folder / "several.npz"
    np.savez(several, x=X[0], y=Y[:, 0], zinc=CUBE[1], notes=np.array({"a": 1}))
    yield RasterCase(path=several, refusal='"x", "y", "zinc", "notes".*--variable')
    yield RasterCase(path=several, keys={"variable": "zinc"}, values=CUBE[1], warning="not placed")
    yield RasterCase(path=several, keys={"variable": "notes"}, refusal="objects")


def tables(folder: Path) -> Iterator[Case]:
    gridded: dict[str, Any] = {"values": CUBE[0], "axes": [X[0], Y[:, 0]]}
    rows = np.column_stack(list(COLUMNS.values()))
    for path in [*saved(folder / "rows", rows), *saved(folder / "f", np.asfortranarray(rows))]:
        yield RasterCase(path=path, refusal="--layout")
        yield RasterCase(path=path, keys={"layout": "matrix"}, values=rows)
        yield RasterCase(path=path, keys={"layout": "rows"}, **gridded)
        yield TableCase(path=path, columns={str(n + 1): rows[:, n] for n in range(3)})
    fields = [
        ("site", "U5"),
        ("x", ">i2"),
        ("day", "M8[D]"),
        ("y", "f4"),
        ("wind", "f4", (2,)),
        ("value", "f8"),
    ]
    mixed: Any = np.zeros(X.size, np.dtype(fields, align=True))
    for name, column in COLUMNS.items():
        mixed[name] = column
    np.savez(folder / "columns.npz", crs="none", **COLUMNS)
    records = pd.DataFrame(COLUMNS).to_records()
    for path in [
        *saved(folder / "mixed", mixed),
        *saved(folder / "frame", records),
        folder / "columns.npz",
    ]:
        yield TableCase(path=path, columns=COLUMNS)
        yield RasterCase(path=path, **gridded)


def cases(folder: Path) -> list[Case]:
    return [*rasters(folder), *tables(folder)]
