"""The one form that every source of a graph is brought into."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core

if TYPE_CHECKING:
    from ._core import Layout, Survey

Array: TypeAlias = NDArray[Any]

MOST_VERTICES = 2**31 - 1


@dataclass(frozen=True)
class Arcs:
    """The ends are places in `ids`. One of `offsets` and `tails` is given."""

    ids: Array
    heads: Array
    offsets: Array | None = None
    tails: Array | None = None
    weights: Array | None = None
    directed: bool = True
    symmetric: bool = False  # each edge is listed from both its ends
    repeats: bool = True  # whether an edge may be listed more often than that
    # With weights and edges of both kinds: the arcs without the second of each undirected edge.
    single: Arcs | None = None

    def layout(self) -> Layout:
        sizes = len(self.ids), len(self.heads)
        return *sizes, self.offsets, self.tails, self.heads, self.weights, self.symmetric

    def every_tail(self) -> Array:
        if self.tails is not None:
            return self.tails
        assert self.offsets is not None
        return np.repeat(np.arange(len(self.ids)), np.diff(self.offsets).astype(np.intp))

    def distinct(self) -> tuple[Array, Array, Array | None]:
        """The tails, heads and summed weights of the edges, each once and in order."""
        tails, heads = self.every_tail().astype(np.int64), self.heads.astype(np.int64)
        weights = self.weights
        if self.symmetric:
            half = tails <= heads
            tails, heads, weights = (
                tails[half],
                heads[half],
                None if weights is None else weights[half],
            )
        if not self.directed:
            tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
        keys = tails << 32 | heads
        if weights is None:
            keys.sort()
            keys = keys[np.diff(keys, prepend=-1) != 0]
        else:
            keys, places = np.unique(keys, return_inverse=True)
            weights = np.bincount(places, weights, len(keys)).astype(np.float64)
        return keys >> 32, keys & 0xFFFFFFFF, weights

    def among(self, kept: Array) -> Arcs:
        """Those between the vertices of a mask."""
        places = np.cumsum(kept, dtype=np.uint32) - np.uint32(1)
        tails = self.every_tail()
        inner = kept[tails] & kept[self.heads]
        if self.symmetric:
            inner &= tails <= self.heads
        return Arcs(
            self.ids[kept],
            places[self.heads[inner]],
            tails=places[tails[inner]],
            weights=None if self.weights is None else self.weights[inner],
            directed=self.directed,
            repeats=self.repeats,
            single=self.single and self.single.among(kept),
        )

    def survey(self, threads: int) -> Survey:
        """Raises ValueError for an end that is no vertex, or a weight that is not finite."""
        return _core.survey(self.layout(), threads)


def count_up(vertices: int) -> Array:
    if not 0 <= vertices <= MOST_VERTICES:
        raise ValueError(f"a graph has from 0 to {MOST_VERTICES} vertices, not {vertices}")
    return np.arange(vertices)


def ids_of(items: Collection[Any]) -> Array:
    """Integers if all are, and otherwise the objects as they are, tuples too."""
    fits = all(type(item) is int and -(2**63) <= item < 2**63 for item in items)
    return np.fromiter(items, np.int64 if fits else object, len(items))


def _in_layout(array: Array, dtypes: list[str]) -> Array:
    """The same memory if the library can read it, and otherwise a copy of the first type."""
    if array.dtype in dtypes and array.flags.aligned and array.strides[0] % array.itemsize == 0:
        return array.view(array.dtype.name)
    return array.astype(dtypes[0])


def as_ends(array: Array, name: str) -> Array:
    if array.dtype.kind not in "iu":
        raise TypeError(f"{name} must be integers, not {array.dtype}")
    if array.ndim != 1:
        raise ValueError(f"{name} must have one dimension, not the shape {array.shape}")
    return _in_layout(array, ["int64", "uint64", "int32", "uint32"])


def as_weights(given: Any, count: int) -> Array:
    if np.ma.is_masked(given):
        raise ValueError("some weights are masked")
    weights = np.asarray(given)
    if weights.dtype.kind not in "biuf":
        raise TypeError(f"the weights must be real numbers, not {weights.dtype}")
    if weights.shape != (count,):
        raise ValueError(f"there are {count} edges, but the weights have the shape {weights.shape}")
    return _in_layout(weights, ["float64", "float32"])
