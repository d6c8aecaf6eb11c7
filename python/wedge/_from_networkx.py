"""Arcs from a NetworkX graph."""

from __future__ import annotations

import numbers
from collections.abc import Hashable
from dataclasses import replace
from decimal import Decimal
from typing import Any

import numpy as np

from . import _core
from ._arcs import Arcs, Array, ids_of


def _from_dicts(
    graph: Any, ids: Array, places: dict[Hashable, int], weight: Hashable
) -> tuple[Arcs, type] | None:
    if graph.is_multigraph() or type(graph._adj) is not dict:
        return None
    rows = tuple(map(graph._adj.__getitem__, places))
    found = _core.adjacency_rows(rows, places, weight, not graph.is_directed())
    if not found:
        return None
    offsets, heads, weights, integers = found
    weights = None if weights is None else weights[: offsets[-1]]
    arcs = Arcs(ids, heads[: offsets[-1]], offsets, weights=weights)
    return arcs, int if integers else float


def _from_edges(
    graph: Any, ids: Array, places: dict[Hashable, int], weight: Hashable
) -> tuple[Arcs, type]:
    edges = list(graph.edges(data=True))
    tails, heads = (np.array([places[edge[end]] for edge in edges], np.uint32) for end in (0, 1))
    weights = [1 if weight is None else data.get(weight, 1) for _, _, data in edges]
    types = set(map(type, weights))
    for kind in types:
        if not issubclass(kind, numbers.Real | Decimal | np.bool_):
            raise TypeError(f"the attribute {weight!r} must be a real number, not {kind.__name__}")
    integers = all(issubclass(kind, int | np.int64) for kind in types)
    floats = all(issubclass(kind, int | np.int64 | float) for kind in types)
    arcs = Arcs(ids, heads, tails=tails, weights=np.array(weights, np.float64))
    return arcs, int if integers else float if floats else object


def convert(graph: Any, threads: int, weight: Hashable) -> tuple[Arcs, type]:
    """Also gives the type of a sum of the weights: int, float, or object for any other."""
    places = dict(zip(graph, range(len(graph)), strict=True))
    given = graph, ids_of(places), places, weight
    arcs, kind = _from_dicts(*given) or _from_edges(*given)
    directed, repeats = graph.is_directed(), graph.is_multigraph()
    # Parallel edges add up, so even ones count there.
    ones = arcs.weights is not None and arcs.survey(threads)["ones"] == len(arcs.heads)
    if ones and not repeats:
        arcs = replace(arcs, weights=None)
    return replace(arcs, directed=directed, repeats=repeats or directed), kind


def from_networkx(
    graph: Any, threads: int, directed: bool | None, weight: Hashable = "weight"
) -> Arcs:
    if directed is not None and directed != graph.is_directed():
        raise ValueError("a NetworkX graph has its own direction; use to_directed or to_undirected")
    return convert(graph, threads, weight)[0]
