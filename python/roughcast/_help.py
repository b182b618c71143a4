"""Names and help from declarations. It imports nothing of the package, since the build uses it."""

import keyword
import textwrap
from typing import Any

Declaration = dict[str, Any]
ESTIMATORS = ("analysis", "fit")
WIDTH = 88
DATA = {
    "name": "data",
    "form": "a table, a raster or a file",
    "meaning": "a data frame, named columns, an array, a DataArray or a path; to measure a model,"
    " as cross-validation does, it is a fit, a plan or a scenario",
    "required": True,
}


def argument(key: str) -> str:
    """Returns the Python name of a scenario's key: take_log for take-log, lambda_ for lambda."""
    name = key.replace("-", "_")
    return name + "_" if keyword.iskeyword(name) else name


def attribute(kind: str) -> str:
    """Returns the name under which the package has a kind's functions."""
    return "analyze" if kind == "analysis" else argument(kind)


def groups(catalogue: Declaration) -> dict[str, Declaration]:
    """Returns the keys of a scenario that are maps of further keys, such as grid, as components."""
    return {
        argument(key["name"]): {
            "name": key["name"],
            "summary": key["meaning"],
            "details": "",
            "parameters": key["members"],
        }
        for key in catalogue["scenario"]
        if "members" in key
    }


def split(kind: str, component: Declaration) -> tuple[list[Declaration], list[Declaration]]:
    """Returns the parameter that may be given without its name, if any, and then the others."""
    parameters = component["parameters"]
    if kind in ESTIMATORS:
        return [DATA], parameters
    return parameters[:1], parameters[1:]


def docstring(kind: str, component: Declaration) -> str:
    summary = component["summary"]
    parts = [textwrap.fill(summary[:1].upper() + summary[1:] + ".", WIDTH), component["details"]]
    leading, named = split(kind, component)
    if leading or named:
        entries = (_entry(parameter) for parameter in (*leading, *named))
        parts.append("Parameters\n----------\n" + "\n".join(entries))
    return "\n\n".join(part.strip() for part in parts if part)


def _entry(parameter: Declaration) -> str:
    need = "required" if parameter["required"] else "optional"
    if "default" in parameter:
        need = f"default {parameter['default']!r}"
    lines = [textwrap.fill(parameter["meaning"], WIDTH), *map(_entry, parameter.get("members", ()))]
    heading = f"{argument(parameter['name'])} : {parameter['form']}, {need}\n"
    return heading + textwrap.indent("\n".join(lines), "    ")
