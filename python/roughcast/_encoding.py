"""Turns arguments into what a message can carry. What they mean is for the engine to say."""

import datetime
import math
import numbers
import os
import sys
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._errors import refusal
from ._wire import Message

# The usual names of each axis of a raster, in lower case.
AXIS_NAMES = {
    "x": ("x", "lon", "long", "longitude", "east", "easting"),
    "y": ("y", "lat", "latitude", "north", "northing"),
    "z": ("z", "depth", "height", "altitude", "elevation", "level"),
}


def encode(value: Any, argument: str) -> Any:
    """Returns a copy of a value; ``argument`` is its path, for messages."""
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, np.bool_):
        return bool(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value) if math.isfinite(value) else np.array(float(value))
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if hasattr(value, "_as_argument"):
        return value._as_argument()
    for library, kind, convert in CONVERTERS:
        # A library that has not been imported cannot have made the value.
        if isinstance(value, getattr(sys.modules.get(library), kind, ())):
            return convert(value, argument)
    if isinstance(value, Mapping):
        return {str(k): encode(v, f"{argument}.{k}".lstrip(".")) for k, v in value.items()}
    if isinstance(value, list | tuple):
        if value and _has_gaps(value):
            return _floats(value)
        return [encode(item, f"{argument}.{i}") for i, item in enumerate(value)]
    if isinstance(value, range) or hasattr(value, "__array__"):
        return _array(np.asanyarray(value), argument)
    if callable(value) and getattr(value, "__module__", None) == "roughcast":
        raise TypeError(f"{argument}: call the function, as in {value.__name__}()")
    advice = 'a formula is text, such as "1 + x^2"' if callable(value) else "give numbers or data"
    raise TypeError(f"{argument}: Roughcast cannot take a {type(value).__name__}; {advice}")


def _has_gaps(items: list[Any] | tuple[Any, ...]) -> bool:
    return all(isinstance(item, numbers.Real) for item in items) and not all(
        map(math.isfinite, items)
    )


def _floats(values: Any) -> Any:
    values = np.asanyarray(values)
    dtype = "<f4" if values.dtype == np.float32 else "<f8"
    if isinstance(values, np.ma.MaskedArray):
        values = np.ma.filled(values.astype(dtype), np.nan)
    return np.array(values, dtype=dtype, order="C")


def _array(array: Any, argument: str) -> Any:
    if argument in ("window", "mask") and array.shape == (4,):
        raise refusal(
            argument,
            "four numbers in an array may be total_bounds, which has another order than ours; give"
            " the tuple (xmin, xmax, ymin, ymax), or shapely.box(*bounds)",
        )
    if array.dtype.names:
        columns = {name: _array(array[name], argument) for name in array.dtype.names}
        return {"$table": {"columns": columns}}
    if array.dtype.kind in "biuf":
        return _floats(array) if array.ndim else encode(array.item(), argument)
    if array.dtype.kind == "M":
        return np.where(
            np.isnat(array), np.array(None), array.astype("M8[ms]").astype(str)
        ).tolist()
    if array.dtype.kind == "c":
        raise refusal(argument, "the numbers are complex; give their real part")
    return encode((array if array.dtype.kind == "O" else array.astype(str)).tolist(), argument)


def _column(series: Any, argument: str = "") -> Any:
    if series.dtype.kind in "biuf":
        return _floats(series.to_numpy(dtype=float, na_value=np.nan))
    cells = zip(series.astype(object), series.isna(), strict=True)
    convert = str if series.dtype.name == "category" else _cell  # a class's code is no quantity
    return [None if missing else convert(cell) for cell, missing in cells]


def _cell(cell: Any) -> float | str:
    return float(cell) if isinstance(cell, numbers.Real) and math.isfinite(cell) else str(cell)


def _columns(frame: Any, argument: str) -> Message:
    names = [str(name) for name in frame.columns]
    repeated = sorted({name for name in names if names.count(name) > 1})
    if repeated:
        raise refusal(argument, f"several columns are called {repeated[0]!r}; rename all but one")
    levels = [name for name in frame.index.names if name is not None and str(name) not in names]
    columns = {str(name): _column(frame.index.get_level_values(name)) for name in levels}
    return columns | {name: _column(frame.iloc[:, i]) for i, name in enumerate(names)}


def _frame(frame: Any, argument: str) -> Message:
    return {"$table": {"columns": _columns(frame, argument)}}


def _crs(crs: Any) -> str | None:
    if crs is None:
        return None
    code = crs.to_epsg(min_confidence=100)
    return f"EPSG:{code}" if code else str(crs.to_wkt())


def _features(features: Any, argument: str) -> Message:
    shapes = features.geometry
    absent = np.flatnonzero(shapes.isna().to_numpy() | shapes.is_empty.to_numpy())
    if absent.size:
        raise refusal(argument, f"row {absent[0]} (counted from 0) has no geometry; remove it")
    kinds = set(shapes.geom_type)
    if kinds and kinds <= {"Polygon", "MultiPolygon"}:
        joined = shapes.union_all() if hasattr(shapes, "union_all") else shapes.unary_union
        return {"$outline": {"wkt": joined.wkt, "crs": _crs(shapes.crs)}}
    if not kinds <= {"Point"}:
        found = " and ".join(sorted(kinds))
        raise refusal(argument, f"the geometry is {found}; give only points, or only polygons")
    axes = [shapes.x, shapes.y, *([shapes.z] if len(shapes) and shapes.has_z.all() else [])]
    columns = _columns(features.drop(columns=shapes.name), argument) if features.ndim == 2 else {}
    points = [_floats(axis) for axis in axes]
    return {"$table": {"columns": columns, "points": points, "crs": _crs(shapes.crs)}}


def _shape(shape: Any, argument: str) -> Message:
    return {"$outline": {"wkt": shape.wkt}}


def _dataset(dataset: Any, argument: str) -> Any:
    names = [name for name, variable in dataset.data_vars.items() if variable.ndim]
    if names and all(dataset[name].ndim == 1 for name in names):
        return _frame(dataset.to_dataframe(), argument)
    if len(names) != 1:
        raise refusal(argument, f"the dataset has the variables {names}; pick one, as data[name]")
    scalars = [name for name in dataset.data_vars if name not in names]
    return _data_array(dataset.set_coords(scalars)[names[0]], argument)


def _axis_of(array: Any, dimension: Any) -> str | None:
    stated = str(array[dimension].attrs.get("axis", "")).lower()
    for axis, names in AXIS_NAMES.items():
        if stated == axis or str(dimension).lower() in names:
            return axis
    return None


def _data_array(array: Any, argument: str) -> Any:
    array = array.squeeze([d for d in array.dims if array.sizes[d] == 1 and not _axis_of(array, d)])
    if array.ndim == 1 and array.dims[0] in array.coords and array.name == array.dims[0]:
        return _array(array.values, argument)  # a coordinate, such as one axis of a grid
    if argument.rpartition(".")[2] in ("data", "condition", "file") and _time_of(array):
        return _through_time(array, argument)
    if array.ndim == 1 and any(
        c.ndim for name, c in array.coords.items() if name not in array.dims
    ):
        return _frame(array.to_dataframe(name=array.name or "value"), argument)
    if not array.coords and not any(_axis_of(array, d) for d in array.dims):
        return _unpacked(array)
    by_axis = {_axis_of(array, d): d for d in array.dims}
    order = list(array.dims) if array.ndim == 1 else [by_axis.get(a) for a in "xyz"[: array.ndim]]
    if None in order or array.ndim > len(AXIS_NAMES):
        raise refusal(
            argument,
            f"the dimensions are {array.dims}, and a raster has x, y and perhaps z; rename them,"
            " or pick one of each other dimension with isel()",
        )
    if any(c.ndim > 1 for c in array.coords.values()) and not set(order) <= set(array.coords):
        raise refusal(argument, "the grid is curvilinear; give its cells as a table, by stack()")
    if any(array[d].dtype.kind not in "iuf" for d in order):
        raise refusal(argument, "a raster's coordinates must be numbers; use assign_coords()")
    values = _unpacked(array.transpose(*reversed(order)))
    axes = [_floats(array[d].values) for d in order]
    crs, names = _stated_crs(array, order[0]), [str(d) for d in order]
    return {"$raster": {"values": values, "axes": axes, "crs": crs, "axisNames": names}}


def _time_of(array: Any) -> Any:
    """Returns the dimension that has times as its coordinates, if there is one."""
    labelled = (d for d in array.dims if d in array.coords)
    return next((d for d in labelled if d in ("t", "time") or array[d].dtype.kind == "M"), None)


def _through_time(array: Any, argument: str) -> Message:
    """Returns a table with a row for each value: its place, its time and itself."""
    name = array.name or "value"
    frame = (
        array.copy(data=_unpacked(array))
        .to_dataframe(name=name)
        .dropna(subset=[name])
        .reset_index()
    )
    by_axis = {_axis_of(array, c): c for c in array.coords if array[c].ndim}
    table: Message = {"columns": _columns(frame[[_time_of(array), name]], argument)}
    table["points"] = [_floats(frame[by_axis[axis]]) for axis in "xyz" if axis in by_axis]
    return {"$table": table | {"crs": _stated_crs(array, by_axis.get("x", _time_of(array)))}}


def _unpacked(array: Any) -> Any:
    """Applies the attributes that are left on an array that was opened without decoding."""
    values = np.array(array.values, dtype="<f8", order="C")
    for name in ("_FillValue", "missing_value", "nodata", "nodatavals"):
        if array.attrs.get(name) is not None:
            values[np.isin(array.values, array.attrs[name])] = np.nan
    values *= array.attrs.get("scale_factor", 1)
    values += array.attrs.get("add_offset", 0)
    return values


def _stated_crs(array: Any, x: Any) -> str | None:
    for holder in (*array.coords.values(), array):
        for name in ("crs_wkt", "spatial_ref", "crs"):
            if holder.attrs.get(name):
                return str(holder.attrs[name])
    return "EPSG:4326" if str(array[x].attrs.get("units")).startswith("degrees_e") else None


CONVERTERS = [
    ("geopandas", "GeoDataFrame", _features),
    ("geopandas", "GeoSeries", _features),
    ("pandas", "DataFrame", _frame),
    ("pandas", "Series", _column),
    ("shapely.geometry", "Polygon", _shape),
    ("shapely.geometry", "MultiPolygon", _shape),
    ("xarray", "Dataset", _dataset),
    ("xarray", "DataArray", _data_array),
]
