"""A file that a real tool wrote, and what Roughcast must find in it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from osgeo import ogr, osr

Answer = Mapping[str, Any]


def differs(found: ArrayLike, expected: ArrayLike, rtol: float, atol: float = 0) -> bool:
    """Compares two arrays, in which None and NaN both mean a missing value."""
    a, b = np.array(found, dtype=float).ravel(), np.array(expected, dtype=float).ravel()
    return a.shape != b.shape or not np.allclose(a, b, rtol=rtol, atol=atol, equal_nan=True)


def epsg_code(crs: str) -> int | None:
    """Returns the code that GDAL finds for a system, if it finds one."""
    system = osr.SpatialReference()
    if not crs or system.SetFromUserInput(crs) != 0:
        return None
    matches = [system] if system.GetAuthorityCode(None) else [m[0] for m in system.FindMatches()]
    return int(matches[0].GetAuthorityCode(None)) if matches else None


@dataclass(kw_only=True)
class Case:
    """A file, with the keys that a user would give beside its path."""

    path: Path
    keys: Mapping[str, Any] = field(default_factory=dict)
    epsg: int | None = None
    """The system that the reader must report, if that is to be checked."""
    refusal: str | None = None
    """A pattern that the message must match, if the file is one that is refused."""
    warning: str | None = None
    """A pattern that some warning must match."""

    def request(self) -> dict[str, Any]:
        """Returns what ReadFiles.java is asked."""
        return {"file": {"path": str(self.path), **self.keys}}

    def misread(self, answer: Answer) -> str | None:
        """Says how an answer is wrong, if it is."""
        if self.epsg and epsg_code(answer["crs"]) != self.epsg:
            return f"the crs is {answer['crs']!r}, not EPSG:{self.epsg}"
        return None


@dataclass(kw_only=True)
class RasterCase(Case):
    """A raster, whose values are indexed [z,] [y,] x along ascending axes."""

    values: ArrayLike = ()
    axes: Sequence[ArrayLike] | None = None
    """The coordinates of the cells' centres, x first; None for a file that has none."""
    rtol: float = 1e-12
    """Larger only where the other tool unpacks the values in single precision."""
    cell_share: float = 1e-6
    """The share of a cell that a coordinate may be off by; larger if it is stored as float32."""

    def request(self) -> dict[str, Any]:
        return {**super().request(), "as": "raster"}

    def misread(self, answer: Answer) -> str | None:
        shape = tuple(len(axis) for axis in reversed(answer["axes"]))
        if shape != np.shape(self.values):
            return f"the shape is {shape}, not {np.shape(self.values)}"
        if answer["placed"] != (self.axes is not None):
            return "coordinates were lost or made up"
        for found, expected in zip(answer["axes"], self.axes or [], strict=False):
            step = found[1] - found[0] if len(found) > 1 else 1
            if differs(found, expected, 0, self.cell_share * step):
                return f"an axis is {found}, not {expected}"
        if differs(answer["values"], self.values, self.rtol):
            return "the values differ"
        return super().misread(answer)


@dataclass(kw_only=True)
class TableCase(Case):
    """A table, or points with their attributes."""

    columns: Mapping[str, ArrayLike] = field(default_factory=dict)

    def request(self) -> dict[str, Any]:
        return {**super().request(), "as": "table", "columns": list(self.columns)}

    def misread(self, answer: Answer) -> str | None:
        for name, expected in self.columns.items():
            if differs(answer["columns"].get(name, []), expected, 1e-12):
                return f"the column {name} is missing or differs"
        return super().misread(answer)


@dataclass(kw_only=True)
class OutlineCase(Case):
    """Polygons, as a window takes them."""

    wkt: str = ""

    def request(self) -> dict[str, Any]:
        return {**super().request(), "as": "outline"}

    def misread(self, answer: Answer) -> str | None:
        found, expected = (ogr.CreateGeometryFromWkt(text) for text in (answer["wkt"], self.wkt))
        if found.SymDifference(expected).GetArea() > 1e-9 * expected.GetArea():
            return "the outline differs"
        return super().misread(answer)
