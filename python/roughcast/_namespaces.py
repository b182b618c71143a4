"""The functions that are made from the engine's declarations, such as ``covariance.matern``."""

import difflib
import inspect
import textwrap
from collections.abc import Callable, Iterable
from typing import Any

from . import _estimates, _help
from ._components import Component
from ._help import Declaration
from ._session import session


class Namespace:
    """The functions of one kind. ``covariance("matern", ...)`` is ``covariance.matern(...)``."""

    def __init__(self, kind: str) -> None:
        self._kind = kind

    def _components(self) -> dict[str, Declaration]:
        components = session.catalogue()["kinds"][self._kind]["components"]
        return {_help.argument(component["name"]): component for component in components}

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith("_"):
            raise AttributeError(name)
        components = self._components()
        if name not in components:
            raise AttributeError(_unknown(self._kind, name, components))
        return _function(self._kind, components[name])

    def __call__(self, name: str, /, *given: Any, **keys: Any) -> Any:
        if not isinstance(name, str):
            first = next(iter(self._components()))
            raise TypeError(f"name the {self._kind}, as in {_help.attribute(self._kind)}.{first}()")
        return getattr(self, _help.argument(name))(*given, **keys)

    def __dir__(self) -> list[str]:
        return list(self._components())

    def __repr__(self) -> str:
        meaning = textwrap.fill(session.catalogue()["kinds"][self._kind]["meaning"], _help.WIDTH)
        width = max(map(len, self._components()))
        rows = (f"  {name:{width}}  {own['summary']}" for name, own in self._components().items())
        return "\n".join(
            [f"roughcast.{_help.attribute(self._kind)}", *filter(None, [meaning]), *rows]
        )


def _unknown(noun: str, name: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(name, list(known), n=1)
    guess = f"; did you mean {close[0]!r}?" if close else "."
    return f"no {noun} {name!r}{guess} Known: {', '.join(known)}"


def _signature(kind: str, component: Declaration) -> inspect.Signature:
    def parameter(declared: Declaration, form: Any) -> inspect.Parameter:
        default = inspect.Parameter.empty if declared["required"] else declared.get("default")
        return inspect.Parameter(_help.argument(declared["name"]), form, default=default)

    leading, named = _help.split(kind, component)
    parameters = [parameter(own, inspect.Parameter.POSITIONAL_OR_KEYWORD) for own in leading]
    parameters += [parameter(own, inspect.Parameter.KEYWORD_ONLY) for own in named]
    if kind in _help.ESTIMATORS:
        parameters.append(inspect.Parameter("reader_options", inspect.Parameter.VAR_KEYWORD))
    return inspect.Signature(parameters)


def _function(kind: str, component: Declaration, typed: bool = True) -> Callable[..., Any]:
    signature = _signature(kind, component)
    keys = {_help.argument(own["name"]): own["name"] for own in component["parameters"]}
    name = _help.argument(component["name"])

    def function(*given: Any, **named: Any) -> Any:
        try:
            for word in () if kind in _help.ESTIMATORS else named:
                if word not in keys:
                    raise TypeError(_unknown("argument", word, keys))
            arguments = signature.bind(*given, **named).arguments
        except TypeError as error:
            raise TypeError(f"{name}(): {error}") from None
        if kind in _help.ESTIMATORS:
            options = arguments.pop("reader_options", {})
            data = arguments.pop("data")
            return _estimates.estimate(kind, component["name"], data, arguments | options)
        stated = {keys[word]: value for word, value in arguments.items() if value is not None}
        return Component(kind, ({"type": component["name"]} if typed else {}) | stated)

    function.__name__ = function.__qualname__ = name
    function.__module__ = "roughcast"
    function.__doc__ = _help.docstring(kind, component)
    function.__signature__ = signature  # type: ignore[attr-defined]
    return function


def names() -> list[str]:
    catalogue = session.catalogue()
    return [*map(_help.attribute, catalogue["kinds"]), *_help.groups(catalogue)]


def find(name: str) -> Any:
    """Returns the package's attribute for a kind, or for a map of keys such as grid."""
    if not name.startswith("_"):  # tools look for such names, and must not start Java
        catalogue = session.catalogue()
        for kind in catalogue["kinds"]:
            if _help.attribute(kind) == name:
                return Namespace(kind)
        if name in _help.groups(catalogue):
            return _function(name, _help.groups(catalogue)[name], typed=False)
    raise AttributeError(f"module 'roughcast' has no attribute {name!r}")
