"""Measuring data, and fitting models to them."""

from collections.abc import Mapping
from typing import Any

from . import _errors, _pictures, _simulation
from ._encoding import encode
from ._reports import Report
from ._session import current_folder, session
from ._wire import Message

RASTER_KEYS = ("values", "axes", "crs")


class Estimate(Report):
    """What an analysis has found. Print it, plot it, or read its figures and its ``notes``."""

    def __init__(self, result: Message) -> None:
        super().__init__(result["figures"], result["text"])
        self.notes: list[str] = result["notes"]
        self.warnings: list[str] = result["warnings"]
        self._chart: Message | None = result.get("chart")

    def plot(self, ax: Any = None) -> Any:
        """Plots it with Matplotlib, and returns the axes. In new axes, a map goes beside it."""
        if self._chart is None:
            raise _errors.InputError("there is no picture of this")
        return _pictures.plot(self._chart, ax)

    def map(self) -> Any:
        """Returns the map that its plot has, such as a density, as an xarray DataArray."""
        import xarray

        raster = self._raster()
        coords = dict(zip("xy", raster["axes"], strict=True))
        if "crs" in raster:
            coords["spatial_ref"] = ((), 0, {"crs_wkt": raster["crs"]})
        return xarray.DataArray(raster["values"], coords, ("y", "x"))

    def _raster(self) -> Message:
        if self._chart is None or "map" not in self._chart:
            raise _errors.InputError("this result has no map; give a raster, such as a density")
        return {key: at for key, at in self._chart["map"].items() if key in RASTER_KEYS}

    def _as_argument(self) -> Message:
        """A result with a map stands for that raster."""
        return {"$raster": self._raster()}

    def _repr_png_(self) -> bytes | None:
        if self._chart is None:
            return None
        request = {"op": "draw", "chart": self._chart}
        return _pictures.png(lambda file: session.request(request | {"file": file}))

    def _repr_html_(self) -> str:
        return _pictures.html(repr(self), self._repr_png_())


class Fit(Estimate):
    """A fitted model. It can stand for a model in `simulate`, `krige`, `plan` and `explain`.

    ``scenario`` holds the fitted model and a grid or a window that suits the data.
    """

    def __init__(self, result: Message, request: Message) -> None:
        super().__init__(result)
        self.scenario: dict[str, Any] = result.get("scenario", {})
        self._request = request
        self._with_data: Fit | None = None

    def simulate(self, **keys: Any) -> Any:
        """Draws samples, with the keywords of `simulate`; ``condition=True`` honours the data."""
        return _simulation.simulate(self, **keys)

    def krige(self, data: Any = None, **keys: Any) -> Any:
        """Predicts from the fitted data, or from others, with the keywords of `krige`."""
        return _simulation.krige(self, data, **keys)

    def plan(self, **keys: Any) -> _simulation.Plan:
        """Prepares the model to be sampled many times, with the keywords of `plan`."""
        return _simulation.plan(self, **keys)

    def cross_validate(self, **keys: Any) -> Estimate:
        """Predicts each datum from the others, as ``analyze.cross_validation`` does."""
        return estimate("analysis", "cross-validation", self, keys)

    def _conditioned(self) -> "Fit":
        """Returns the fit whose scenario has the data, by fitting again if this one has not."""
        if self._request["keys"].get("condition"):
            return self
        if self._with_data is None:
            request = self._request | {"keys": self._request["keys"] | {"condition": True}}
            self._with_data = Fit(session.request(request), request)
            _errors.warn(own for own in self._with_data.warnings if own not in self.warnings)
        return self._with_data

    def _as_argument(self) -> Message:
        return {"$scenario": encode(self.scenario, "scenario")}


def estimate(kind: str, name: str, data: Any, keys: Mapping[str, Any]) -> Estimate:
    if isinstance(data, Fit):  # what measures a model needs the model's data
        data = data._conditioned()
    request: Message = {"op": "estimate", "kind": kind, "name": name, "folder": current_folder()}
    request |= {"data": encode(data, "data"), "keys": encode(keys, "")}
    result = session.request(request)
    _errors.warn(result["warnings"])
    return Fit(result, request) if kind == "fit" else Estimate(result)
