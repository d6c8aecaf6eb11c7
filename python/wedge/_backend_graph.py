"""A NetworkX graph as the backend holds it."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from _wedge_dispatch import CACHE, cache_of

from ._arcs import Array
from ._from_networkx import convert
from ._graph import Graph
from ._kernels import components, triangles

# Up to here, doubles add integers exactly.
EXACT_SUM = 2**53


def decline_if(reason: object, what: str) -> None:
    """NetworkX then runs its own, unless the caller has named this backend."""
    if reason:
        raise NotImplementedError(f"Wedge does not take {what}")


class Structure:
    """What is kept between calls. Weights are not, since NetworkX misses a change in place."""

    def __init__(self, plain: Graph) -> None:
        self.plain = plain

    @cached_property
    def triangles(self) -> Any:
        return triangles(self.plain, clustering=True)

    @cached_property
    def strong_labels(self) -> Array:
        return components(self.plain, strong=self.plain.directed or None).labels

    @cached_property
    def _in_a_giant(self) -> Array:
        sizes = np.bincount(self.strong_labels)
        return np.asarray(2 * sizes[self.strong_labels] > len(self.plain))

    def reaches_most(self, source: Hashable) -> bool:
        try:
            return bool(self._in_a_giant[self.plain.index(source)])
        except (ValueError, TypeError):
            return False

    def __reduce__(self) -> tuple[type, tuple[()]]:
        """A pickle of the graph must load without Wedge."""
        return type(None), ()


class BackendGraph:
    """For one call. It converts the original when that is first needed."""

    def __init__(self, original: Any) -> None:
        self.original = original
        cache = cache_of(original)
        self._cache = {} if cache is None else cache

    def is_directed(self) -> bool:
        return bool(self.original.is_directed())

    def is_multigraph(self) -> bool:
        return bool(self.original.is_multigraph())

    @cached_property
    def nodes(self) -> list[Hashable]:
        return list(self.original)

    @property
    def has_loops(self) -> bool:
        return any(node in row for node, row in self.original._adj.items())

    @property
    def structure(self) -> Structure:
        if not self._cache.get(CACHE):
            arcs = replace(convert(self.original, 0, None)[0], weights=None)
            self._cache[CACHE] = Structure(Graph._of(arcs))
        held: Structure = self._cache[CACHE]
        return held

    @property
    def plain(self) -> Graph:
        """For the kernels that ignore weights."""
        return self.structure.plain

    def weighted(self, weight: Any) -> tuple[Graph, type]:
        """The graph, and the type that NetworkX's sums of its weights would have."""
        decline_if(callable(weight), "a function as the weight")
        if weight is None and not self.is_multigraph():
            return self.plain, int
        try:
            arcs, kind = convert(self.original, 0, weight)
        except (TypeError, ValueError, OverflowError) as error:
            raise NotImplementedError(f"Wedge does not take these weights: {error}") from None
        if not self._cache.get(CACHE):
            self._cache[CACHE] = Structure(Graph._of(replace(arcs, weights=None)))
        if arcs.weights is None:
            return self.plain, kind
        decline_if(arcs.weights.min(initial=0) < 0, "negative weights")
        return Graph._of(arcs), object if kind is int and arcs.weights.sum() >= EXACT_SUM else kind

    def lengths(self, weight: Any) -> Graph:
        """For paths, by hops if the weight is None."""
        graph, kind = (self.plain, int) if weight is None else self.weighted(weight)
        decline_if(kind is object, "weights that doubles would not add up exactly")
        return graph

    def by_node(self, values: Array) -> dict[Hashable, Any]:
        return dict(zip(self.nodes, values.tolist(), strict=True))

    def groups(self, labels: Array) -> list[set[Hashable]]:
        members = self.plain.ids[np.argsort(labels, kind="stable")]
        listed, ends = members.tolist(), np.cumsum(np.bincount(labels)).tolist()
        return [set(listed[start:end]) for start, end in zip([0, *ends], ends, strict=False)]
