"""A NetworkX graph as the backend holds it."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Any

from ._arcs import Array
from ._from_networkx import convert
from ._graph import Graph
from ._kernels import triangles

# Up to here, doubles add integers exactly.
EXACT_SUM = 2**53


def decline_if(reason: object, what: str) -> None:
    """NetworkX then runs its own, unless the caller has named this backend."""
    if reason:
        raise NotImplementedError(f"Wedge does not take {what}")


class BackendGraph:
    """Converts the original when a function first needs it, once for each attribute of weight."""

    __networkx_backend__ = "wedge"

    def __init__(self, original: Any) -> None:
        self.original = original
        self._converted: dict[Hashable, tuple[Graph, type]] = {}

    def is_directed(self) -> bool:
        return bool(self.original.is_directed())

    def is_multigraph(self) -> bool:
        return bool(self.original.is_multigraph())

    @cached_property
    def nodes(self) -> list[Hashable]:
        return list(self.original)

    @cached_property
    def has_loops(self) -> bool:
        return any(node in row for node, row in self.original._adj.items())

    @cached_property
    def triangles(self) -> Any:
        return triangles(self.plain, clustering=True)

    @property
    def plain(self) -> Graph:
        """For the kernels that ignore weights."""
        return self.weighted(next(iter(self._converted), None))[0]

    def weighted(self, weight: Any) -> tuple[Graph, type]:
        """The graph, and the type that NetworkX's sums of its weights would have."""
        decline_if(callable(weight), "a function as the weight")
        if weight not in self._converted:
            try:
                arcs, kind = convert(self.original, 0, weight)
            except (TypeError, ValueError, OverflowError) as error:
                raise NotImplementedError(f"Wedge does not take these weights: {error}") from None
            if arcs.weights is not None and len(arcs.weights):
                decline_if(arcs.weights.min() < 0, "negative weights")
                kind = object if kind is int and arcs.weights.sum() >= EXACT_SUM else kind
            self._converted[weight] = Graph._of(arcs), kind
        return self._converted[weight]

    def by_node(self, values: Array) -> dict[Hashable, Any]:
        return dict(zip(self.nodes, values.tolist(), strict=True))

    def groups(self, labels: Array) -> list[set[Hashable]]:
        sets: list[set[Hashable]] = [set() for _ in range(labels.max(initial=-1) + 1)]
        for node, label in zip(self.nodes, labels.tolist(), strict=True):
            sets[label].add(node)
        return sets
