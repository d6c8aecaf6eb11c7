"""Writes the parts of the package that follow from others.

generate.py kernels CORE MODULE STUB      a function and a result for each kernel's descriptor
generate.py backend-info DISPATCH MODULE  what NetworkX learns of the backend as it is imported
"""

from __future__ import annotations

import ast
import importlib.util
import re
import sys
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from wedge._core import Descriptors, Kernel, Parameter

HEAD = '''"""Generated from the descriptors of the kernels."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _calls
from ._graph import Graph
from ._result import Result, SearchResult
'''

PARAMETER_TYPES = {
    "integer": "int",
    "real": "float",
    "flag": "bool",
    "text": "str | os.PathLike[str] | Sequence[str | int]",
    "bytes": "int | str",
    "path": "str | os.PathLike[str] | Mapping[Any, Any] | ArrayLike",
    "ID": "Hashable",
    "ID,...": "Hashable | Iterable[Hashable]",
}
FIELD_TYPES = {"count": "int", "number": "float", "vertex": "Any", "top": "list[tuple[Any, float]]"}
COLUMN_TYPES = {"count": "np.int64", "label": "np.int64", "number": "np.float64", "vertex": "Any"}


class Argument(NamedTuple):
    name: str
    annotation: str
    help: list[str]
    default: str = "None"


THREADS = Argument("threads", "int | None", ["how many to use (all)"])
VERIFY = Argument("verify", "bool", ["check the answer by another method"], "False")


# The descriptors speak to the command line.
REWORDINGS = [
    (r", by default only without --output", ""),
    (r" \(in a benchmark, [^)]*\)", ""),
    (r"print the K", "list so many of the"),
    (r"to --output, as a further column", "to `columns`"),
    (r"(to|in) --output", r"\1 `columns`"),
    (r"--effort max", "effort='max'"),
    (r"or Infinity", "or inf"),
    (r"--([a-z][a-z-]*)", lambda flag: f"`{flag[1].replace('-', '_')}`"),
]


def in_pythons_words(text: str) -> str:
    for pattern, words in REWORDINGS:
        text = re.sub(pattern, words, text)  # type: ignore[call-overload]
    return text


def literal(choices: list[str]) -> str:
    return f"Literal[{', '.join(map(repr, choices))}]"


def argument_for(parameter: Parameter, note: str = "") -> Argument:
    values = parameter["values"] or ""
    if parameter["type"] == "choice":
        annotation = literal(values.split("|")) + (" | bool" if "yes|no" in values else "")
    else:
        annotation = PARAMETER_TYPES.get(values) or PARAMETER_TYPES[parameter["type"]]
    default = parameter["default"]
    default = (
        f" ({default!r})"
        if default and parameter["type"] == "choice"
        else f" ({default})"
        if default
        else ""
    )
    table = "; a path, a dict by id or an array" if parameter["type"] == "path" else ""
    text = in_pythons_words(parameter["help"]) + default + table + note
    return Argument(parameter["name"], f"{annotation} | None", [text])


def shared_argument(kernel: Kernel, parameter: Parameter) -> Argument:
    """One that no variant reads is still taken, with a warning, and has no help."""
    readers = [one["name"] for one in kernel["variants"] if parameter["name"] not in one["unread"]]
    note = "" if len(readers) == len(kernel["variants"]) else f"; for {', '.join(readers)}"
    argument = argument_for(parameter, note)
    return argument if readers else argument._replace(help=[])


def arguments_of(kernel: Kernel, common: list[Parameter]) -> list[Argument]:
    variants = kernel["variants"]
    choices = [
        f"{variant['name']!r}: {in_pythons_words(variant['summary'])}" for variant in variants
    ]
    names = literal([variant["name"] for variant in variants])
    arguments = [Argument("variant", f"{names} | None", [f"({kernel['tuned']!r})", *choices])]
    arguments += (shared_argument(kernel, one) for one in kernel["parameters"])
    own = {one["name"]: one for variant in variants for one in variant["parameters"]}
    for name, parameter in own.items():
        owners = [v["name"] for v in variants if any(p["name"] == name for p in v["parameters"])]
        if all(argument.name != name for argument in arguments):
            arguments.append(argument_for(parameter, f"; for {', '.join(owners)}"))
    return [*arguments, *(shared_argument(kernel, one) for one in common if not one["reading"])]


def function(head: str, result: str, summary: str, arguments: list[Argument], body: str) -> str:
    declared = "".join(f"    {one.name}: {one.annotation} = {one.default},\n" for one in arguments)
    described = "".join(
        f"{one.name}\n" + textwrap.indent("\n".join(one.help), "    ") + "\n"
        for one in arguments
        if one.help
    )
    text = textwrap.indent(
        f'"""{summary}\n\nParameters\n----------\n{described}"""\n{body}', "    "
    )
    return f"def {head}, *,\n{declared}) -> {result}:\n{text}\n"


def passed_on(arguments: list[Argument]) -> str:
    return ", ".join(f"{one.name}={one.name}" for one in arguments)


def result_class(kernel: Kernel, title: str, stub: bool) -> str:
    members = {
        **{
            c["name"]: (f"NDArray[{COLUMN_TYPES[c['type']]}]", c["help"]) for c in kernel["columns"]
        },
        **{f["name"]: (FIELD_TYPES[f["type"]], f["help"]) for f in kernel["fields"]},
    }
    base = "SearchResult" if "parent" in members else "Result"
    text = f'class {title}({base}):\n    """What `{kernel["name"]}` finds."""\n'
    for name, (annotation, help) in members.items():
        text += f"\n    @property\n    def {name}(self) -> {annotation}:\n"
        text += f"        {in_pythons_words(help)!r}\n"
        text += "" if stub else f"        return self._look_up({name!r})\n"
    return text


def kernel_function(name: str, kernel: Kernel, common: list[Parameter], stub: bool) -> str:
    title = kernel["name"].title() + "Result"
    arguments = arguments_of(kernel, common)
    fixed = f"{title}, {kernel['name']!r}, graph, variant or {kernel['tuned']!r}, threads, verify"
    body = "" if stub else f"return _calls.run_kernel({fixed}, {passed_on(arguments[1:])})"
    summary = [
        f"{kernel['summary'][0].upper()}{kernel['summary'][1:]}.\n",
        "`graph` is a Graph, anything that makes one, or a file. The result has:\n",
        *(
            f"    {one['name']}: {in_pythons_words(one['help'])}"
            for one in kernel["fields"] + kernel["columns"]
        ),
    ]
    return function(
        f"{name}(graph: Any", title, "\n".join(summary), [*arguments, THREADS, VERIFY], body
    )


def as_leiden(louvain: Kernel) -> Kernel:
    return {
        **louvain,
        "summary": "find connected communities by Leiden's method; a seed gives one partition",
        "tuned": "leiden-deterministic",
        "variants": [one for one in louvain["variants"] if one["name"].startswith("leiden")],
    }


def kernels_module(descriptors: Descriptors, stub: bool) -> str:
    common = descriptors["common"]
    reading = [argument_for(one) for one in common if one["reading"] or one["name"] == "unweighted"]
    body = "" if stub else f"return _calls.read_graph(path, threads, {passed_on(reading)})"
    summary = "Reads a graph in any format that Wedge knows. Notes on the file become warnings."
    head = "read(path: str | bytes | os.PathLike[str]"
    parts = [function(head, "Graph", summary, [*reading, THREADS], body)]
    names = ["read"]
    for kernel in descriptors["kernels"]:
        name, title = kernel["name"], kernel["name"].title() + "Result"
        parts += [result_class(kernel, title, stub), kernel_function(name, kernel, common, stub)]
        names += [name, title]
        if name == "louvain":
            parts.append(kernel_function("leiden", as_leiden(kernel), common, stub))
            names.append("leiden")
    return "\n\n".join([f"{HEAD}\n__all__ = {names!r}\n", *parts])


def load_descriptors(path: str) -> Descriptors:
    spec = importlib.util.spec_from_file_location("_core", Path(path).resolve())
    assert spec
    assert spec.loader
    core = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(core)
    descriptors: Descriptors = core.describe()
    return descriptors


def backend_info(dispatcher: str) -> str:
    """NetworkX imports it with itself, so it must load nothing else."""
    (table,) = [
        node.value
        for node in ast.parse(dispatcher).body
        if isinstance(node, ast.AnnAssign) and ast.unparse(node.target) == "WORTHWHILE"
    ]
    assert isinstance(table, ast.Dict)
    functions: dict[str, dict[str, str]] = {ast.literal_eval(key): {} for key in table.keys if key}
    info = {
        "backend_name": "wedge",
        "project": "wedge-graph",
        "package": "wedge",
        "short_summary": "Parallel kernels in C.",
        "functions": functions,
    }
    return (
        f'"""Generated from the backend."""\n\n\ndef get_info() -> object:\n    return {info!r}\n'
    )


def main(job: str, source: str, *outputs: str) -> None:
    for output in map(Path, outputs):
        if job == "kernels":
            text = kernels_module(load_descriptors(source), output.suffix == ".pyi")
        else:
            text = backend_info(Path(source).read_text("utf-8"))
        output.write_text(text, "utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
