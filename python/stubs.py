"""Writes roughcast/_builtin.pyi, the type stubs of the built-in components.

setup.py runs this where NumPy is not installed, so it loads only the modules that do without it.
"""

import json
import runpy
import struct
import subprocess
import textwrap
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).resolve().parent / "roughcast"
HELP = runpy.run_path(str(PACKAGE / "_help.py"))
HEADER = """\
# Written by stubs.py from the declarations of the built-in components.
from collections.abc import Callable, Mapping, Sequence
from os import PathLike
from typing import Any, Literal

from numpy.typing import ArrayLike

from ._components import Component
from ._estimates import Estimate, Fit
from ._simulation import Plan

_Part = Mapping[str, Any] | str | PathLike[str] | Plan
"""
TYPES = {
    "number": "float",
    "integer": "int",
    "flag": "bool",
    "text": "str | float",
    "formula": "str | float",
    "texts": "str | Sequence[str]",
    "numbers": "ArrayLike",
    "array": "ArrayLike",
    "arrays": "Sequence[ArrayLike]",
    "component": "_Part",
    "spec": "_Part",
    "components": "Sequence[_Part]",
    "files": "Mapping[str, Any]",
    "tree": "Sequence[Any]",
    "groups": "Sequence[Mapping[str, Any]]",
    "formulas": "ArrayLike | Sequence[str | float]",
}
RESULTS = {"analysis": "Estimate", "fit": "Fit"}


def catalogue() -> dict[str, Any]:
    command = runpy.run_path(str(PACKAGE / "_java.py"))["command"]()
    request = json.dumps({"id": 1, "op": "catalogue"}).encode()
    replies = subprocess.check_output(command, input=struct.pack("<i", len(request)) + request)
    replies = replies.partition(b"roughcast messages follow\n")[2]
    while True:
        end = 4 + struct.unpack_from("<i", replies)[0]
        message, replies = json.loads(replies[4:end]), replies[end:]
        if "result" in message:
            return dict(message["result"])


def annotated(parameter: dict[str, Any]) -> str:
    kind = TYPES.get(parameter["type"], "Any")
    if "choices" in parameter:
        kind = f"Literal{parameter['choices']}"
    if parameter.get("kind") == "window":  # which may be polygons or limits too
        kind = "Any"
    name = HELP["argument"](parameter["name"])
    return f"{name}: {kind}" if parameter["required"] else f"{name}: {kind} | None = None"


def function(kind: str, component: dict[str, Any], method: bool) -> str:
    leading, named = HELP["split"](kind, component)
    arguments = ["self"] if method else []
    arguments += ["data: Any"] if kind in RESULTS else [annotated(p) for p in leading]
    arguments += ["*", *map(annotated, named)] if named else []
    arguments += ["**reader_options: Any"] if kind in RESULTS else []
    name = HELP["argument"](component["name"])
    text = HELP["docstring"](kind, component).replace("\\", "\\\\").replace('"""', "'" * 3)
    body = textwrap.indent(f'"""{text}\n"""\n', "    ")
    return f"def {name}({', '.join(arguments)}) -> {RESULTS.get(kind, 'Component')}:\n{body}"


def namespace(kind: str, components: list[dict[str, Any]]) -> str:
    name = HELP["attribute"](kind)
    result = RESULTS.get(kind, "Component")
    members = [
        f"def __call__(self, name: str, /, *given: Any, **keys: Any) -> {result}: ...\n",
        f"def __getattr__(self, name: str) -> Callable[..., {result}]: ...\n",
        *(function(kind, component, method=True) for component in components),
    ]
    return f"class _{name}:\n{textwrap.indent(''.join(members), '    ')}\n{name}: _{name}\n"


def main() -> None:
    declared = catalogue()
    parts = [namespace(kind, own["components"]) for kind, own in declared["kinds"].items()]
    parts += [function("", group, method=False) for group in HELP["groups"](declared).values()]
    names = [*map(HELP["attribute"], declared["kinds"]), *HELP["groups"](declared)]
    text = "\n".join([HEADER, f"__all__ = {names}\n", *parts])
    (PACKAGE / "_builtin.pyi").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
