"""Simulates spatial random fields and point patterns, and fits them to data.

    import roughcast as rc

    covariance = rc.covariance.matern(smoothness=1.5, scale=10)
    fields = rc.simulate(covariance, grid=(200, 100), samples=10, seed=1)  # [sample, y, x]

    fit = rc.fit.covariance(wells, value="lead", model="spherical", condition=True)
    mean, variance = fit.krige()

Start with ``simulate``, ``krige``, ``plan`` and ``explain``. The functions that measure data and
fit models are in ``rc.analyze`` and ``rc.fit``, and those that build a model's parts are in
``rc.model``, ``rc.covariance``, ``rc.kernel``, ``rc.noise``, ``rc.volatility`` and so on. Print one
of these to list its functions, each of which has its own help.

The work is done by a Java process, which starts at the first call and ends with Python.
"""

from typing import TYPE_CHECKING, Any

from . import _namespaces
from ._components import Component
from ._errors import EngineError, InputError, RoughcastWarning
from ._estimates import Estimate, Fit
from ._reports import Report, Table
from ._session import configure, stop
from ._simulation import Kriged, Plan, explain, krige, plan, simulate

__version__ = "0.1.0"
__all__ = [
    "Component",
    "EngineError",
    "Estimate",
    "Fit",
    "InputError",
    "Kriged",
    "Plan",
    "Report",
    "RoughcastWarning",
    "Table",
    "configure",
    "explain",
    "krige",
    "plan",
    "simulate",
    "stop",
]

if TYPE_CHECKING:
    from ._builtin import *  # noqa: F403


def __getattr__(name: str) -> Any:
    return _namespaces.find(name)


def __dir__() -> list[str]:
    return [*__all__, *_namespaces.names()]
