"""Figures that print as the command line prints them."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from ._help import argument


class Table(dict[str, Any]):
    """Columns by name, each a NumPy array or a list. ``pandas.DataFrame(table)`` takes it."""


class Report(Mapping[str, Any]):
    """Figures under their JSON keys. ``report["logLikelihood"]`` is ``report.log_likelihood``."""

    def __init__(self, figures: Mapping[str, Any], text: str) -> None:
        self._figures = {key: _with_tables(figure) for key, figure in figures.items()}
        self._text = text

    def __getitem__(self, key: str) -> Any:
        return self._figures[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._figures)

    def __len__(self) -> int:
        return len(self._figures)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        for key, figure in self._figures.items():
            if _attribute(key) == name:
                return figure
        known = ", ".join(map(_attribute, self._figures))
        raise AttributeError(f"there is no figure {name!r} here. Known: {known}")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *map(_attribute, self._figures)]

    def __repr__(self) -> str:
        return self._text.rstrip()


def _attribute(key: str) -> str:
    name = re.sub(r"(?<=[a-z\d])(?=[A-Z])|-", "_", key).lower()
    return argument(name)


def _with_tables(figure: Any) -> Any:
    is_table = isinstance(figure, dict) and "$table" in figure
    return Table(figure["$table"]["columns"]) if is_table else figure
