"""The parts of a model."""

from collections.abc import Mapping
from typing import Any

from ._help import argument


class Component(dict[str, Any]):
    """A part of a model, such as a covariance. It is the dictionary that a scenario would have.

    Covariances can be added and multiplied, as in ``spherical(scale=3) + exponential(scale=30)``.
    """

    def __init__(self, kind: str, keys: Mapping[str, Any]) -> None:
        super().__init__(keys)
        self.kind = kind

    def __repr__(self) -> str:
        name = ".".join(argument(part) for part in (self.kind, self.get("type")) if part)
        keys = (f"{argument(key)}={_brief(value)}" for key, value in self.items() if key != "type")
        return f"{name}({', '.join(keys)})"

    def __add__(self, other: "Component") -> "Component":
        return self._combined(other, "sum", "terms")

    def __mul__(self, other: "Component") -> "Component":
        return self._combined(other, "product", "factors")

    def _combined(self, other: object, name: str, key: str) -> Any:
        if not (isinstance(other, Component) and self.kind == other.kind == "covariance"):
            return NotImplemented
        earlier = self[key] if self.keys() == {"type", key} else [self]
        return Component(self.kind, {"type": name, key: [*earlier, other]})


def _brief(value: Any) -> str:
    shape = getattr(value, "shape", ())
    return f"<{type(value).__name__} {shape}>" if shape else repr(value)
