"""Roughcast's exceptions and warnings."""

import inspect
import os
import warnings
from collections.abc import Iterable, Mapping


class InputError(ValueError):
    """An argument or the data are wrong, or ask for something that cannot be done.

    ``argument`` is the path of the argument at fault, such as ``model.covariance.scale``, or empty.
    ``reason`` is ``bad-input``, ``memory``, ``tolerance``, ``not-positive-definite`` or
    ``plugin-fault``.
    """

    def __init__(self, message: str, argument: str = "", reason: str = "bad-input") -> None:
        super().__init__(message)
        self.argument = argument
        self.reason = reason


class EngineError(RuntimeError):
    """The Java process could not be started, ended during a call, or met a fault of its own."""


class RoughcastWarning(UserWarning):
    """A result needs care, for example because it is further from its model than is usual."""


def refusal(argument: str, problem: str) -> InputError:
    return InputError(f"{argument}: {problem}", argument)


def from_reply(error: Mapping[str, str]) -> Exception:
    if error["reason"] == "io":
        return OSError(error["message"])
    if error["reason"] in ("fault", "cancelled"):
        return EngineError(error["message"])
    return InputError(error["message"], error["argument"], error["reason"])


def warn(messages: Iterable[str]) -> None:
    """Lays each warning to the line that called this package."""
    frame, level = inspect.currentframe(), 1
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(message, RoughcastWarning, stacklevel=level)
