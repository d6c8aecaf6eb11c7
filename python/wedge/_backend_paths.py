"""From the distances of one search to NetworkX's dicts of lengths and paths."""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import networkx as nx
import numpy as np

from ._arcs import Arcs, Array
from ._backend_graph import BackendGraph, decline_if
from ._kernels import bfs, sssp


@dataclass
class Search:
    graph: BackendGraph
    arcs: Arcs
    source: Hashable
    distances: Array  # infinite beyond the cutoff
    kind: type

    def lengths(self) -> dict[Hashable, Any]:
        near = np.flatnonzero(np.isfinite(self.distances))
        near = near[np.argsort(self.distances[near], kind="stable")]
        nodes = map(self.graph.nodes.__getitem__, near.tolist())
        found: dict[Hashable, Any] = {self.source: 0}
        found.update(zip(nodes, self.distances[near].astype(self.kind).tolist(), strict=True))
        found[self.source] = 0
        return found

    def _successors(self) -> dict[Hashable, set[Hashable]]:
        """Along the arcs that lie on some shortest path."""
        arcs, nodes = self.arcs, self.graph.nodes
        tails = arcs.every_tail()
        successors = defaultdict(set)
        for starts, ends in [(tails, arcs.heads), (arcs.heads, tails)][: 2 - arcs.directed]:
            offered = self.distances[starts] + (1 if arcs.weights is None else arcs.weights)
            tight = np.flatnonzero((offered == self.distances[ends]) & np.isfinite(offered))
            for start, end in zip(starts[tight].tolist(), ends[tight].tolist(), strict=True):
                successors[nodes[start]].add(nodes[end])
        return successors

    def paths(self) -> dict[Hashable, list[Hashable]]:
        """Of several, NetworkX takes the one that its queue meets first. So does this."""
        successors, lengths = self._successors(), self.lengths()
        paths = {self.source: [self.source]}
        queue = [(0, 0, self.source)]
        while queue:
            node = heapq.heappop(queue)[2]
            if node not in successors:
                continue
            for other in filter(successors[node].__contains__, self.graph.original._adj[node]):
                if other not in paths:
                    paths[other] = [*paths[node], other]
                    heapq.heappush(queue, (lengths[other], len(paths), other))
        return paths


def _check(graph: BackendGraph, source: Hashable, cutoff: Any) -> None:
    if source not in graph.original:
        raise nx.NodeNotFound(f"Node {source} not found in graph")
    decline_if(cutoff is not None and not cutoff >= 0, "a negative cutoff")


def _within(distances: Array, cutoff: Any) -> Array:
    return distances if cutoff is None else np.where(distances <= cutoff, distances, math.inf)


def search_by_hops(graph: BackendGraph, source: Hashable, cutoff: Any) -> Search:
    _check(graph, source, cutoff)
    hops = bfs(graph.plain, source=source).values
    hops = _within(hops, None if cutoff is None else np.ceil(float(cutoff)))
    return Search(graph, graph.plain._arcs, source, hops, int)


def search_by_weights(graph: BackendGraph, source: Hashable, cutoff: Any, weight: Any) -> Search:
    _check(graph, source, cutoff)
    converted, kind = graph.weighted(weight)
    decline_if(kind is object, "weights that doubles would not add up exactly")
    try:
        distances = sssp(converted, source=source).values
    except ValueError as error:
        raise NotImplementedError(str(error)) from None
    return Search(graph, converted._arcs, source, _within(distances, cutoff), kind)
