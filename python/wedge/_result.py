"""What a kernel gives back."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ._arcs import Array

if TYPE_CHECKING:
    from ._core import Answer


def _with_ids(kind: str, value: Any, ids: Array) -> Any:
    if kind == "top":
        return [(ids.item(vertex), score) for vertex, score in value]
    if kind == "vertex":
        return ids.item(value) if isinstance(value, int) else ids[value]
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
        self._has_labels = any(kind in ("label", "vertex") for _, kind, _ in answer["columns"])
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
