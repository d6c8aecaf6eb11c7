"""What the generated functions in _kernels.py do."""

from __future__ import annotations

import contextlib
import numbers
import os
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import numpy as np

from . import _core
from ._arcs import Array
from ._files import GraphFile
from ._graph import Graph
from ._result import Result, SearchResult
from ._settings import (
    COMMON,
    DESCRIPTORS,
    check_threads,
    encode,
    in_pythons_words,
    text_for,
    warn,
)

if TYPE_CHECKING:
    from ._core import Answer, Kernel, Parameter, Variant

KERNELS = {kernel["name"]: kernel for kernel in DESCRIPTORS["kernels"]}

AnyResult = TypeVar("AnyResult", bound=Result)


def _given(arguments: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in arguments.items() if value is not None}


def read_graph(path: Any, threads: int | None, **arguments: Any) -> Graph:
    if arguments.get("directed") is False and arguments.get("undirected") is None:
        arguments["undirected"] = True
    settings = {name: text_for(COMMON[name], value) for name, value in _given(arguments).items()}
    if {settings.get("directed"), settings.get("undirected")} == {"true"}:
        raise ValueError("give directed or undirected, and not both")
    file = GraphFile(os.fsdecode(path), settings)
    return Graph._of(file.read(check_threads(threads)), file)


class _Input:
    """A file that is named in place of a graph is read only if the variant does not do so."""

    def __init__(self, source: Any, threads: int | None) -> None:
        self.threads = threads
        self.file: GraphFile | None = None
        if isinstance(source, str | bytes | os.PathLike):
            self.file = GraphFile(os.fsdecode(source), {})
        else:
            self.graph = source if isinstance(source, Graph) else Graph(source, threads=threads)
            self.file = self.graph._file

    @cached_property
    def graph(self) -> Graph:
        assert self.file
        self.file.check_unchanged()
        return Graph._of(self.file.read(check_threads(self.threads)), self.file)

    def ids(self) -> Array:
        return self.graph.ids


def _find_variant(kernel: Kernel, name: str | None) -> Variant:
    variants = {variant["name"]: variant for variant in kernel["variants"]}
    if name is not None and name not in variants:
        choices = ", ".join(variants)
        raise ValueError(f"{kernel['name']} has no variant {name!r}; choose from {choices}")
    return variants[name or kernel["tuned"]]


def _write_table(graph: Graph, name: str, given: Any) -> Iterable[str]:
    """The lines of a file with a value for some vertices. What is no number gets one."""
    if hasattr(given, "items"):
        rows = [(graph.index(id), value) for id, value in given.items()]
    elif not hasattr(given, "__len__"):
        raise TypeError(f"{name} takes a path, a dict by id or an array, not {given!r}")
    elif len(given) != len(graph):
        raise ValueError(f"{name} has {len(given)} values, and the graph {len(graph)} vertices")
    else:
        rows = list(enumerate(given))
    labels: dict[Any, str] = {}
    yield "id\tvalue\n"
    for place, value in rows:
        if value is None:
            yield f"{place}\tNA\n"
        elif isinstance(value, numbers.Integral | np.bool_):
            yield f"{place}\t{int(value)}\n"
        elif isinstance(value, numbers.Real):
            yield f"{place}\t{float(value)}\n"
        else:
            yield f"{place}\t{labels.setdefault(value, f'text{len(labels)}')}\n"


class _Settings(contextlib.ExitStack[None]):
    """A call's arguments as texts. The library knows a vertex by its place in `ids`."""

    def __init__(self, source: _Input) -> None:
        super().__init__()
        self.source = source
        self.texts: dict[str, str] = {}
        self.tables: dict[str, str] = {}  # the parameter of each temporary file
        self.names: bytes | None = None  # of the vertices, for a file of the user's

    def add(self, parameter: Parameter, value: Any) -> None:
        name = parameter["name"]
        if parameter["values"] in ("ID", "ID,..."):
            graph = self.source.graph
            several = parameter["values"] != "ID" and _is_list_of_ids(graph, value)
            self.texts[name] = ",".join(
                str(graph.index(id)) for id in (value if several else [value])
            )
        elif parameter["type"] != "path":
            self.texts[name] = text_for(parameter, value)
        elif isinstance(value, str | os.PathLike):
            os.stat(value)
            self.texts[name] = os.fsdecode(value)
            self.names = os.fsencode("".join(f"{id}\0" for id in self.source.ids().tolist()))
        else:
            table = self.enter_context(tempfile.NamedTemporaryFile("w", suffix=".tsv"))  # noqa: SIM115
            table.writelines(_write_table(self.source.graph, name, value))
            table.flush()
            self.texts[name] = table.name
            self.tables[table.name] = name


def _is_list_of_ids(graph: Graph, value: Any) -> bool:
    if isinstance(value, tuple):
        return value not in graph._places
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | frozenset)


def _warn_of_unused_weights(source: _Input, arguments: dict[str, Any]) -> None:
    if source.file and source.graph.weighted and not arguments.keys() & {"weighted", "unweighted"}:
        name = source.file.weight_name or "weight"
        warn(f"{source.file.path}: its weights ({name}) are ignored; weighted=True follows them")


@dataclass(frozen=True)
class _Call(Generic[AnyResult]):
    result: type[AnyResult]
    kernel: Kernel
    variant: Variant
    source: _Input
    verify: bool
    arguments: dict[str, Any]

    @property
    def names(self) -> tuple[str, str]:
        return self.kernel["name"], self.variant["name"]

    def _solve(self, columns: bool) -> Answer:
        lists = [list(COMMON.values()), self.kernel["parameters"], self.variant["parameters"]]
        declared = {parameter["name"]: parameter for one in lists for parameter in one}
        source, title = self.source, "/".join(self.names)
        threads = check_threads(source.threads)
        with _Settings(source) as settings, in_pythons_words(settings.tables):
            for name, value in self.arguments.items():
                if name not in declared:
                    raise ValueError(f"{title} does not take {name}; another variant does")
                settings.add(declared[name], value)
            request = *self.names, encode(settings.texts), columns, threads
            shape = _core.prepare(*request)
            if shape:
                if self.kernel["name"] == "pagerank":
                    _warn_of_unused_weights(source, self.arguments)
                rows = source.graph._rows(shape, threads)
                return _core.solve(request, rows, settings.names, self.verify)
            if not source.file or self.verify:
                lack = "takes no verify" if source.file else "this graph is not from one"
                raise ValueError(f"{title} would read the file itself, and {lack}")
            source.file.check_unchanged()
            texts = {**source.file.settings, **settings.texts}
            request = *self.names, encode(texts), columns, threads
            return _core.solve(request, os.fsencode(source.file.path), None, False)

    def run(self, columns: bool) -> AnyResult:
        answer = self._solve(columns)
        for remark in answer["remarks"].splitlines():
            warn(remark)
        if not columns:
            return self.result(self.names, answer, self.source.ids, partial(self.run, True))
        # A result that has its columns must not keep the graph alive.
        result = self.result(self.names, answer, partial(np.asarray, self.source.ids()), None)
        if isinstance(result, SearchResult):
            result._index = self.source.graph.index
            result._with_parents = self._find_parents
            if len(answer["columns"]) > 1:
                result._parents = answer["columns"][1][2]
        return result

    def _find_parents(self) -> Array:
        again = replace(self, arguments={**self.arguments, "parents": True})
        return again._solve(True)["columns"][1][2]


def run_kernel(
    result: type[AnyResult],
    name: str,
    graph: Any,
    variant: str | None,
    threads: int | None,
    verify: bool,
    /,
    **arguments: Any,
) -> AnyResult:
    kernel = KERNELS[name]
    chosen = _find_variant(kernel, variant)
    call = _Call(result, kernel, chosen, _Input(graph, threads), verify, _given(arguments))
    return call.run(columns=not kernel["columns_on_request"])
