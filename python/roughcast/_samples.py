"""Collects samples as they arrive, and gives them the form that was asked for."""

import importlib
from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from ._errors import refusal
from ._wire import Message

Form = Literal["numpy", "xarray", "pandas", "geopandas"]
FORMS = ("numpy", "xarray", "pandas", "geopandas")
AXES = ("x", "y", "z")
# Coordinates within this share of a step mean the same node, which allows for single precision.
SAME_NODE = 0.01
MILLISECONDS_PER_DAY = 86_400_000


class Collector:
    """Puts the layers of one request together: a field's in an array, and patterns in a list."""

    def __init__(self) -> None:
        self.layers: dict[str, Any] = {}

    def take(self, values: Message) -> None:
        offset, total = values["offset"], values["total"]
        for name, part in values["layers"].items():
            if isinstance(part, dict):
                self.layers.setdefault(name, []).append(part["$table"]["columns"])
            elif len(part) == total:
                self.layers[name] = part
            else:
                if offset == 0:
                    self.layers[name] = np.empty((total, *part.shape[1:]), part.dtype)
                self.layers[name][offset : offset + len(part)] = part


def check_form(to: str) -> None:
    """Refuses a form before the work is done."""
    if to not in FORMS:
        raise refusal("to", f"give one of {', '.join(FORMS)}; got {to!r}")
    try:
        importlib.import_module(to)
    except ImportError as missing:
        raise ImportError(f"to={to!r} needs the package {to}; install it") from missing


def stated_axes(scenario: Message) -> dict[str, Any]:
    """Returns the coordinates that the caller gave for the grid, by the caller's names."""
    grid, model = scenario.get("grid"), scenario.get("model")
    if grid is None and isinstance(model, dict) and "$scenario" in model:
        return stated_axes(model["$scenario"])
    if isinstance(grid, dict):
        grid = grid.get("like", grid)
    if isinstance(grid, dict) and "$raster" in grid:
        raster = grid["$raster"]
        return dict(zip(raster.get("axisNames", AXES), raster["axes"], strict=False))
    if isinstance(grid, dict):
        return {name: grid[name] for name in AXES if name in grid}
    return dict(zip(AXES, grid if isinstance(grid, list) else [grid], strict=False))


def _on_stated_axes(dataset: Any, stated: dict[str, Any], spacing: list[float]) -> Any:
    """Gives a result the caller's own coordinates, with their names and their order.

    xarray aligns arrays by exact labels, so a difference in the last bit would drop whole rows.
    """
    if len(stated) != len(spacing):
        return dataset
    matched = dataset
    for axis, own, step in zip(AXES, stated.values(), spacing, strict=False):
        nodes = dataset[axis].values
        if np.shape(own) != nodes.shape or np.abs(np.sort(own) - nodes).max() > SAME_NODE * step:
            return dataset  # these were counts of nodes, or the grid has been reprojected
        if own[0] > own[-1]:
            matched = matched.isel({axis: slice(None, None, -1)})
        matched = matched.assign_coords({axis: (axis, np.array(own), {"axis": axis.upper()})})
    return matched.rename({a: name for a, name in zip(AXES, stated, strict=False) if a != name})


def shaped(layers: dict[str, Any], result: Message, to: str, several: bool) -> Any:
    """Returns one layer, or several by name. A layer with no axis of samples is a summary."""
    if to == "numpy":
        arrays = {name: _plain(values) for name, values in layers.items()}
        return arrays if several else next(iter(arrays.values()))
    convert: Callable[..., Any] = _dataset if to == "xarray" else _frame
    whole = convert(layers, result)
    if to == "geopandas":
        return _features(whole, result["places"])
    return (
        whole[next(iter(layers))].assign_attrs(whole.attrs)
        if to == "xarray" and not several
        else whole
    )


def _plain(values: Any) -> Any:
    if isinstance(values, list):
        return [np.column_stack(list(columns.values())) for columns in values]
    return values


def _indices(result: Message) -> Any:
    return result["first"] + np.arange(result["samples"])


def _times(places: Message, key: str) -> Any:
    """Dates come as days since 1970, and mean whole milliseconds."""
    if not places["dated"]:
        return places[key]
    return np.rint(places[key] * MILLISECONDS_PER_DAY).astype(np.int64).astype("M8[ms]")


def _dataset(layers: dict[str, Any], result: Message) -> Any:
    import xarray

    places = result["places"]
    if any(isinstance(values, list) for values in layers.values()):
        raise refusal("to", 'patterns differ in size, so they make no array; use "pandas"')
    coords: dict[str, Any]
    if "axes" in places:
        coords = dict(zip(AXES, places["axes"], strict=False))
        dims = tuple(reversed(coords))
    else:
        coords = {name: ("site", at) for name, at in zip(AXES, places["sites"], strict=False)}
        dims = ("site",)
    if "times" in places:
        coords["time"] = _times(places, "times")
        dims = ("time", *dims)
    if "siteTimes" in places:
        coords["time"] = ("site", _times(places, "siteTimes"))
    if any(values.ndim > len(dims) for values in layers.values()):
        coords["sample"] = _indices(result)
    encoding = {}
    if "crs" in places:  # as rioxarray and the CF conventions have it
        text = places.get("wkt", places["crs"])
        coords["spatial_ref"] = ((), 0, {"crs_wkt": text, "spatial_ref": text})
        encoding = {"grid_mapping": "spatial_ref"}
    variables = {
        name: xarray.Variable(
            ("sample", *dims)[-values.ndim :], values, _flags(result["classes"][name]), encoding
        )
        for name, values in layers.items()
    }
    attrs = {"seed": result["seed"], "run_record": result["record"]}
    dataset = xarray.Dataset(variables, coords, attrs)
    return _on_stated_axes(dataset, result["statedAxes"], places.get("spacing", []))


def _flags(classes: list[str] | None) -> dict[str, Any]:
    """Returns the attributes by which the CF conventions name classes."""
    if not classes:
        return {}
    meanings = " ".join("_".join(name.split()) for name in classes)
    return {"flag_values": np.arange(len(classes), dtype=float), "flag_meanings": meanings}


def _frame(layers: dict[str, Any], result: Message) -> Any:
    import pandas

    if any(isinstance(values, list) for values in layers.values()):
        if len(layers) > 1:
            raise refusal("to", "points and a raster make no one table; ask for them in turn")
        (patterns,) = layers.values()
        columns = {"sample": np.repeat(_indices(result), [len(own["x"]) for own in patterns])}
        columns |= {name: np.concatenate([own[name] for own in patterns]) for name in patterns[0]}
        if types := result["classes"].get("points"):
            columns["type"] = pandas.Categorical.from_codes(columns["type"].astype(int), types)
    else:
        columns = _rows(layers, result)
        for name, classes in result["classes"].items():
            if classes:
                codes = np.nan_to_num(columns[name], nan=-1).astype(int)
                columns[name] = pandas.Categorical.from_codes(codes, classes)
    frame = pandas.DataFrame(columns)
    frame.attrs["seed"] = result["seed"]
    return frame


def _rows(layers: dict[str, Any], result: Message) -> dict[str, Any]:
    places = result["places"]
    axes = places.get("sites") or np.meshgrid(*places["axes"][::-1], indexing="ij")[::-1]
    columns = dict(zip(AXES, axes, strict=False))
    if "times" in places:
        columns["t"] = _times(places, "times").reshape(-1, *[1] * axes[0].ndim)
    if "siteTimes" in places:
        columns["t"] = _times(places, "siteTimes")
    depth = max(values.ndim for values in columns.values())
    columns |= layers
    if any(values.ndim > depth for values in layers.values()):
        columns = {"sample": _indices(result).reshape(-1, *[1] * depth)} | columns
    spread = np.broadcast_arrays(*columns.values())
    return {name: values.ravel() for name, values in zip(columns, spread, strict=True)}


def _features(frame: Any, places: Message) -> Any:
    import geopandas

    if "y" not in frame:
        raise refusal("to", 'places on a line make no geometry; use "pandas"')
    axes = [name for name in AXES if name in frame]
    points = geopandas.points_from_xy(*(frame[name] for name in axes))
    return geopandas.GeoDataFrame(frame.drop(columns=axes), geometry=points, crs=places.get("crs"))
