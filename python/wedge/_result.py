"""What a kernel gives back."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Hashable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from ._arcs import Array

if TYPE_CHECKING:
    from ._core import Answer


def _with_ids(kind: str, value: Any, ids: Array) -> Any:
    if kind == "top":
        return [(ids.item(vertex), score) for vertex, score in value]
    if kind == "vertex":
        if isinstance(value, int):
            return ids.item(value)
        return np.where(value < 0, None, ids[value]) if (value < 0).any() else ids[value]
    return value


class Result:
    """A kernel's answer. Each kernel's own class has an attribute for each field and column.

    Attributes
    ----------
    fields
        The numbers that sum it up, by name.
    edges
        For a kernel whose values belong to edges: the two ids of each.
    choice
        What an adaptive variant chose.
    seconds
        The time of the kernel and its ordering, without building the graph.
    """

    def __init__(
        self,
        names: tuple[str, str],
        answer: Answer,
        ids: Callable[[], Array],
        with_columns: Callable[[], Result] | None,
    ) -> None:
        self.kernel, self.variant = names
        self.choice = answer["choice"]
        self.seconds = answer["seconds"]
        self._ids = ids
        self._with_columns = with_columns
        self._has_labels = any(kind in ("label", "vertex") for _, kind, _ in answer["columns"][:1])
        self._counts = [name for name, kind, _ in answer["fields"] if kind == "count"]
        self.fields: dict[str, Any] = self._named(answer["fields"])
        self._columns: dict[str, Array] = self._named(answer["columns"])
        edges = answer["edges"]
        self.edges: Array | None = None if edges is None else ids()[edges.reshape(-1, 2)]

    def _named(self, items: list[tuple[str, Any, Any]]) -> dict[str, Any]:
        return {
            name: _with_ids(kind, value, self.ids) if kind in ("vertex", "top") else value
            for name, kind, value in items
        }

    @property
    def ids(self) -> Array:
        """Those of the graph."""
        return self._ids()

    @property
    def columns(self) -> dict[str, Array]:
        """Arrays in the order of `ids`, or of `edges`. Costly ones are found on first use."""
        if not self._columns and self._with_columns:
            self._columns = self._with_columns().columns
        return self._columns

    @property
    def values(self) -> Array:
        """The first column."""
        return next(iter(self.columns.values()))

    @property
    def labels(self) -> Array:
        """The same, where it puts the vertices into groups."""
        if not self._has_labels:
            raise AttributeError(f"{self.kernel} has no labels, but values")
        return self.values

    @property
    def count(self) -> int:
        """How many of what the kernel finds there are: triangles, communities or components."""
        if not self._counts or not (self._has_labels or self._counts[0] == self.kernel):
            raise AttributeError(f"{self.kernel} has no count, but {', '.join(self.fields)}")
        return int(self.fields[self._counts[0]])

    def to_frame(self, library: Literal["pandas", "polars", "pyarrow"] = "pandas") -> Any:
        """A table of the columns, behind `id`, or for edges behind `source` and `target`."""
        makers = {"pandas": "DataFrame", "polars": "DataFrame", "pyarrow": "table"}
        if library not in makers:
            raise ValueError(f"library takes {' or '.join(map(repr, makers))}, not {library!r}")
        edges = self.edges
        keys = {"id": self.ids} if edges is None else {"source": edges[:, 0], "target": edges[:, 1]}
        columns = {
            name: cells.tolist() if cells.dtype == object and library != "pandas" else cells
            for name, cells in (keys | self.columns).items()
        }
        return getattr(importlib.import_module(library), makers[library])(columns)

    def _look_up(self, name: str) -> Any:
        """For the kernels' own classes, which have a property for each name."""
        if name in self.fields:
            return self.fields[name]
        if name in self.columns:
            return self.columns[name]
        raise AttributeError(f"{self.kernel} has no {name} with these arguments")

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={value!r}" for name, value in self.fields.items())
        return f"<{self.kernel}/{self.variant}: {fields}>"


class SearchResult(Result):
    """Of a search from one source. It keeps its graph, to find the parents when they are needed."""

    _index: Callable[[Hashable], int]
    _with_parents: Callable[[], Array]

    @cached_property
    def _parents(self) -> Array:
        """As places in `ids`, with -1 for none."""
        return self._with_parents()

    def path(self, target: Hashable) -> list[Any]:
        """The ids along a shortest path from the source. Raises ValueError if there is none."""
        places = [self._index(target)]
        if self._parents[places[0]] < 0:
            raise ValueError(f"there is no path from {self.fields['source']!r} to {target!r}")
        while (parent := int(self._parents[places[-1]])) != places[-1]:
            places.append(parent)
        return list(self.ids[places[::-1]].tolist())
