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
    if any(values.ndim > len(dims) for values in layers.values()):
        coords["sample"] = _indices(result)
    encoding = {}
    if "crs" in places:  # as rioxarray and the CF conventions have it
        text = places.get("wkt", places["crs"])
        coords["spatial_ref"] = ((), 0, {"crs_wkt": text, "spatial_ref": text})
        encoding = {"grid_mapping": "spatial_ref"}
    variables = {
        name: xarray.Variable(("sample", *dims)[-values.ndim :], values, encoding=encoding)
        for name, values in layers.items()
    }
    attrs = {"seed": result["seed"], "run_record": result["record"]}
    return xarray.Dataset(variables, coords, attrs)


def _frame(layers: dict[str, Any], result: Message) -> Any:
    import pandas

    if any(isinstance(values, list) for values in layers.values()):
        if len(layers) > 1:
            raise refusal("to", "points and a raster make no one table; ask for them in turn")
        (patterns,) = layers.values()
        columns = {"sample": np.repeat(_indices(result), [len(own["x"]) for own in patterns])}
        columns |= {name: np.concatenate([own[name] for own in patterns]) for name in patterns[0]}
    else:
        columns = _rows(layers, result)
    frame = pandas.DataFrame(columns)
    frame.attrs["seed"] = result["seed"]
    return frame


def _rows(layers: dict[str, Any], result: Message) -> dict[str, Any]:
    places = result["places"]
    axes = places.get("sites") or np.meshgrid(*places["axes"][::-1], indexing="ij")[::-1]
    columns = dict(zip(AXES, axes, strict=False)) | layers
    if any(values.ndim > axes[0].ndim for values in layers.values()):
        columns = {"sample": _indices(result).reshape(-1, *[1] * axes[0].ndim)} | columns
    spread = np.broadcast_arrays(*columns.values())
    return {name: values.ravel() for name, values in zip(columns, spread, strict=True)}


def _features(frame: Any, places: Message) -> Any:
    import geopandas

    if "y" not in frame:
        raise refusal("to", 'places on a line make no geometry; use "pandas"')
    axes = [name for name in AXES if name in frame]
    points = geopandas.points_from_xy(*(frame[name] for name in axes))
    return geopandas.GeoDataFrame(frame.drop(columns=axes), geometry=points, crs=places.get("crs"))
