"""Simulating, kriging and planning."""

import operator
import os
import secrets
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _errors, _pictures, _samples
from ._components import Component
from ._encoding import encode
from ._reports import Report
from ._samples import Form
from ._session import current_folder, session
from ._wire import Message

File = str | os.PathLike[str]
Output = File | Sequence[File] | Mapping[str, File]
KRIGING_LAYERS = ("kriging-mean", "kriging-variance")


def scenario_of(model: Any, keys: Mapping[str, Any]) -> Message:
    """Returns a call's arguments as a request has them."""
    keys = dict(keys)
    if isinstance(model, Component) and model.kind == "covariance":
        model = {"type": "gaussian", "covariance": model}
    if keys.get("condition") is False:
        del keys["condition"]
    if keys.get("condition") is not None and hasattr(model, "_conditioned"):
        model = model._conditioned()
    if keys.get("condition") is True:
        if not hasattr(model, "_conditioned"):
            raise _errors.refusal("condition", "True applies to a fit; give this model its data")
        del keys["condition"]
    return dict(encode({"model": model, **keys}, ""))


def _outputs(output: Output | None) -> dict[str, str]:
    """Returns the layer of each file, which is empty for the model's first."""
    if isinstance(output, Mapping):
        return {os.path.abspath(file): layer for layer, file in output.items()}
    files = [output] if isinstance(output, str | os.PathLike) else output or []
    return {os.path.abspath(file): "" for file in files}


def _sources(asked: Sequence[str], result: Message, listed: bool) -> dict[str, str]:
    """Returns the engine's layer for each name that the caller is to get.

    The variables of one layer go by their names, and those of a list of layers by names such as
    Cd:mean.
    """
    sources: dict[str, str] = {}
    for name, layer in zip(asked, result["layers"], strict=True):
        parts = result["variables"].get(layer)
        if parts is None:
            sources[name] = layer
        else:
            sources |= {part: part for part in parts.values()} if listed else parts
    return sources


def _draw(
    request: Message,
    layers: str | Sequence[str] | None,
    to: str,
    output: Output | None = None,
    warned: Sequence[str] = (),
    first_only: bool = False,
    planned: Message | None = None,
) -> Any:
    """Returns some layers; with ``first_only``, those of the first sample, without its axis.

    ``planned`` is the scenario of the plan that the request names.
    """
    _samples.check_form(to)
    names = [layers] if isinstance(layers, str) else list(layers or [])
    request = request | {"op": "sample", "layers": names, "outputs": _outputs(output)}
    collector = _samples.Collector()
    result = session.request(
        request | {"places": to != "numpy", "record": to == "xarray"}, collector.take
    )
    _errors.warn(warning for warning in result["warnings"] if warning not in warned)
    if not result["layers"]:
        return None
    found = collector.layers | result.get("summaries", {})
    if first_only:
        found = {name: own[0] if hasattr(own, "shape") else own for name, own in found.items()}
    if len(set(names)) > len(result["layers"]):
        raise _errors.refusal("layers", "one layer is named twice; keep one")
    listed = layers is not None and not isinstance(layers, str)
    sources = _sources(list(dict.fromkeys(names)) or result["layers"], result, listed)
    found = {name: found[layer] for name, layer in sources.items()}
    result["classes"] = {name: result["classes"].get(layer) for name, layer in sources.items()}
    several = listed or bool(result["variables"])
    result["first"] = request.get("first", 0)
    result["statedAxes"] = _samples.stated_axes(planned or request["scenario"])
    return _samples.shaped(found, result, to, several)


def simulate(
    model: Any,
    *,
    layers: str | Sequence[str] | None = None,
    to: Form = "numpy",
    output: Output | None = None,
    **scenario: Any,
) -> Any:
    """Draws samples of a random field or a point pattern.

    >>> fields = simulate(covariance.matern(scale=10), grid=(200, 100), samples=5, seed=1)
    >>> fields.shape
    (5, 100, 200)

    Parameters
    ----------
    model
        A model, as a component or a dictionary. A covariance stands for the Gaussian field that
        has it. A fit, a plan or a scenario file gives a whole scenario, which the keywords change.
    grid
        The numbers of nodes along x, y and z, with steps of 1; or the coordinates along each axis;
        or a raster whose cells to take; or keys such as ``min``, ``max`` and ``points``.
    sites
        In place of a grid, scattered places: a table, or an array with a row for each.
    window
        For a point pattern: ``(xmin, xmax, ymin, ymax)``, polygons, or a window component. That
        is not the order of ``total_bounds``; give those as ``shapely.box(*bounds)``.
    sphere
        True makes x and y longitude and latitude on the Earth, with lengths in kilometres.
    time
        Adds an axis: evenly spaced numbers or dates, or the keys ``min``, ``max`` and ``points``.
    samples, seed
        How many samples to draw, and the seed that fixes them. The default is one, at random.
    condition
        Data that the samples honour. Name their columns with ``x``, ``y``, ``z`` and ``value``;
        ``drift``, ``error_variance`` and a condition's other keys may stand beside those. With a
        fit, True means the data that it was fitted to.
    layers
        What to return in place of the field: a layer of each sample, such as "volatility", or one
        across the samples, which are "mean", "sd" and "above:T". A list gives several, by name.
        One variable among several has "Cd" and "Cd:mean", and classes have "class", "likeliest",
        "probability" and "probability:NAME".
    to
        "numpy", or for a result with its coordinates "xarray", "pandas" or "geopandas".
    output
        Writes files, in the formats of their extensions, and returns only the ``layers`` that you
        name. It is a path, several paths, or a dictionary from layers to paths.
    **scenario
        Any other key of a scenario, such as ``crs``, ``mask`` or ``covariates``.

    Returns
    -------
    A field is an array of the shape (samples, [nt,] [nz,] [ny,] nx), or (samples, [nt,] sites).
    A layer across samples lacks the first axis. Several variables are a dictionary of such arrays,
    or a Dataset. Classes are counted from 0; xarray and pandas results have their names too.
    Point patterns are a list of arrays, one for each sample, whose
    columns are the coordinates and then any marks. An array's coordinates always ascend, even if
    those of the raster that you gave as the grid do not; an xarray result has the raster's own.
    """
    return _draw({"scenario": scenario_of(model, scenario)}, layers, to, output)


class Kriged(NamedTuple):
    """The best linear prediction at each place, and the variance of its error."""

    mean: Any
    variance: Any


def krige(model: Any, data: Any = None, *, to: Form = "numpy", **scenario: Any) -> Any:
    """Predicts a field from data.

    >>> mean, variance = krige(covariance.spherical(scale=500), wells, value="lead", grid=site)

    ``data`` are the ``condition`` of `simulate`, whose other keywords apply too. Leave them out if
    the model has its own, or is a fit. The result is a `Kriged` pair of arrays or of DataArrays,
    with no axis of samples; or one table, with the columns ``mean`` and ``variance`` and with the
    index of the ``sites``. With several variables, each of the pair is a dictionary or a Dataset,
    and the table's columns are called as ``Cd_mean`` and ``Cd_variance`` are.
    """
    if data is not None:
        scenario["condition"] = data
    elif hasattr(model, "_conditioned"):
        scenario.setdefault("condition", True)
    request = {"scenario": scenario_of(model, scenario | {"samples": 1}), "fallbackSeed": 0}
    maps = _draw(request, KRIGING_LAYERS, to, first_only=True)
    if to in ("numpy", "xarray"):
        return Kriged(*(_by_variable(maps, layer) for layer in KRIGING_LAYERS))
    sites = scenario.get("sites")
    if sites is not None and hasattr(sites, "iloc"):
        # pandas matches rows by it, as in sites["lead"] - maps["mean"]. Each time repeats it.
        maps.index = sites.index[np.arange(len(maps)) % len(sites)]
    return maps.rename(columns=lambda name: name.replace(":kriging-", "_").removeprefix("kriging-"))


def _by_variable(maps: Any, layer: str) -> Any:
    """Returns one kriging layer of a dictionary or a Dataset, or that of each variable by name."""
    if layer in maps:
        return maps[layer]
    names = {part: part.partition(":")[0] for part in maps if part.endswith(f":{layer}")}
    if isinstance(maps, dict):
        return {name: maps[part] for part, name in names.items()}
    return maps[list(names)].rename(names)


class Plan:
    """A model that has been checked and prepared, so that each further sample is quick.

    ``plan.sample()`` draws new samples, ``plan[7]`` is sample 7 of the plan's seed, and a loop over
    the plan draws its ``samples`` one at a time. ``plan.report`` says how accurate they are.
    """

    def __init__(self, scenario: Message) -> None:
        self._request: Message = {"scenario": scenario, "folder": current_folder()}
        result = session.request(self._request | {"op": "plan"})
        self._name: str = result["plan"]
        self._seeded: bool = result["seeded"]
        self._warnings: list[str] = result["warnings"]
        self._next = 0
        self._owner = (os.getpid(), id(self))
        self.seed: int = result["seed"]
        self.samples: int = result["samples"]
        self.report = Report(result["report"], result["text"])
        _errors.warn(self._warnings)

    def sample(
        self,
        samples: int | None = None,
        *,
        seed: int | None = None,
        layers: str | Sequence[str] | None = None,
        to: Form = "numpy",
        output: Output | None = None,
    ) -> Any:
        """Draws the next samples, by default as many as the plan has. See `simulate` for the rest.

        With a ``seed`` or an ``output`` it starts from sample 0, and gives what `simulate` does.
        """
        count = self.samples if samples is None else samples
        if seed is not None or output is not None:
            return self._draw(self.seed if seed is None else seed, 0, count, layers, to, output)
        return self._draw(self.seed, self._reserve(count), count, layers, to)

    def _reserve(self, count: Any) -> int:
        with session.lock:
            # Copies of a plan in several workers must not all draw the same samples by accident.
            if self._owner != (os.getpid(), id(self)) and not self._seeded:
                self._next = 2 * secrets.randbits(47)
            self._owner = (os.getpid(), id(self))
            first = self._next
            self._next += max(0, int(count)) if isinstance(count, int | float | np.number) else 0
            return first

    def _draw(
        self,
        seed: Any,
        first: int,
        count: Any,
        layers: str | Sequence[str] | None = None,
        to: str = "numpy",
        output: Output | None = None,
    ) -> Any:
        settings = encode({"seed": seed, "samples": count}, "")
        request = {"plan": self._name, "first": first, "scenario": settings}

        def draw() -> Any:
            planned = self._request["scenario"]
            return _draw(request, layers, to, output, self._warnings, planned=planned)

        with session.lock:
            try:
                return draw()
            except _errors.InputError as error:
                if error.reason != "plan-not-kept":
                    raise
            if session.request(self._request | {"op": "plan"})["plan"] != self._name:
                raise _errors.InputError("a file that the plan reads has changed; make a new plan")
            return draw()

    def __getitem__(self, index: int) -> Any:
        if operator.index(index) < 0:
            raise IndexError("a plan's samples are counted from 0, and have no end")
        drawn = self._draw(self.seed, operator.index(index), 1)
        if isinstance(drawn, dict):
            return {name: values[0] for name, values in drawn.items()}
        return drawn[0]

    def __iter__(self) -> Iterator[Any]:
        return (self[index] for index in range(self.samples))

    def __len__(self) -> int:
        return self.samples

    def __repr__(self) -> str:
        return repr(self.report)

    def _as_argument(self) -> Message:
        return {"$scenario": self._request["scenario"]}

    def _repr_png_(self) -> bytes:
        return _pictures.png(lambda file: self.sample(1, output=file))

    def _repr_html_(self) -> str:
        return _pictures.html(repr(self), self._repr_png_())


def plan(model: Any, **scenario: Any) -> Plan:
    """Checks and prepares a model once, to sample it many times. It takes what `simulate` takes."""
    return Plan(scenario_of(model, scenario))


def explain(model: Any, **scenario: Any) -> Report:
    """Says how closely samples would follow the model, by which method, and in how much memory.

    It takes what `simulate` takes. Print the result, or read figures such as ``exact``.
    """
    return plan(model, **scenario).report
