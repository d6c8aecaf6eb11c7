#!/usr/bin/env python3
"""Times 40 calls of the kind that NetworkX's tutorials make, with Wedge's priority and without.

Each call is timed just after an edit to the graph, when nothing is cached, and again once the graph
is converted. A third side has a backend that serves nothing, to show what NetworkX itself spends on
asking. Run it with a Python that has wedge, networkx and SciPy.
"""

import argparse
import gc
import math
import random
import time
import warnings
from collections.abc import Callable, Iterator
from statistics import geometric_mean
from typing import Any

import _wedge_dispatch
import networkx as nx
import wedge  # noqa: F401

SIZES = {"tiny": 34, "middling": 1_000, "large": 50_000}
# G is undirected and D directed, v is their last node, and H is G, or a part of a large G.
CALLS = """is_connected(G); list(connected_components(G)); number_connected_components(G)
    max(connected_components(G), key=len); node_connected_component(G, v)
    list(weakly_connected_components(D)); list(strongly_connected_components(D))
    is_strongly_connected(D); condensation(D); triangles(G); triangles(G, v); clustering(G)
    clustering(G, v); average_clustering(G); transitivity(G); average_clustering(G.subgraph(near))
    pagerank(D); pagerank(G, weight=None); core_number(G); k_core(G, 4); k_truss(H, 4)
    community.louvain_communities(G, seed=1); degree_centrality(G); density(G)
    betweenness_centrality(H); betweenness_centrality(G, k=3, seed=1)
    edge_betweenness_centrality(H); closeness_centrality(H); closeness_centrality(G, v)
    harmonic_centrality(H); shortest_path(G, v, 0); shortest_path_length(G, v)
    single_source_shortest_path(G, v); single_source_shortest_path_length(G, v, cutoff=1)
    single_source_dijkstra_path_length(G, v); single_source_dijkstra_path_length(G, v, cutoff=2)
    dijkstra_path(G, v, 0); ego_graph(G, v, radius=2); average_shortest_path_length(H)
    dict(all_pairs_shortest_path_length(H))"""
LEAST_SECONDS = 0.1


def make_graphs(size: int) -> dict[str, Any]:
    draw = random.Random(1)
    graph = nx.powerlaw_cluster_graph(size, 3, 0.3, seed=1)
    nx.set_edge_attributes(graph, {edge: draw.randint(1, 9) for edge in graph.edges}, "weight")
    arcs = nx.DiGraph(edge[:: draw.choice([1, -1])] for edge in graph.edges)
    part = graph if size <= SIZES["middling"] else graph.subgraph(range(1_500)).copy()
    return {"G": graph, "D": arcs, "H": part, "v": size - 1, "near": range(20)}


def sides() -> Iterator[str]:
    """Sets NetworkX up for each in turn."""
    yield "without"
    with nx.config.backend_priority(algos=["wedge"]):
        yield "with"
        asking = _wedge_dispatch.can_run
        _wedge_dispatch.can_run = lambda name, args, kwargs: False
        yield "idle"
        _wedge_dispatch.can_run = asking


def least_times(call: Callable[[], object], graphs: list[Any], converted: bool) -> dict[str, float]:
    best: dict[str, float] = {}
    end, turns = time.perf_counter() + LEAST_SECONDS, 0
    for graph in graphs if converted else []:
        nx.pagerank(graph, weight=None, backend="wedge")
    while (turns := turns + 1) <= 2 or time.perf_counter() < end:
        for side in sides():
            for graph in [] if converted else graphs:
                graph.add_node(0)
            start = time.perf_counter()
            call()
            best[side] = min(best.get(side, math.inf), time.perf_counter() - start)
    return best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="+", choices=SIZES)
    warnings.simplefilter("ignore")
    gc.disable()
    print("| graph | call | without | with, after an edit | converted | an idle backend |")
    print("|---|---|--:|--:|--:|--:|")
    for size in parser.parse_args().sizes:
        given, ratios = make_graphs(SIZES[size]), []
        for text in map(str.strip, CALLS.replace("\n", ";").split(";")):
            call = eval(f"lambda: {text}", vars(nx) | given)
            graphs = [given[name] for name in "GDH" if f"({name}" in text]
            gc.collect()
            fresh, kept = (least_times(call, graphs, converted) for converted in (False, True))
            ratios += [times["with"] / times["without"] for times in (fresh, kept)]
            cells = [*ratios[-2:], fresh["idle"] / fresh["without"]]
            shown = " | ".join(f"{cell:.2f}" for cell in cells)
            print(f"| {size} | `{text}` | {fresh['without'] * 1e3:.3f} ms | {shown} |", flush=True)
        print(f"| {size} | geometric mean {geometric_mean(ratios):.2f}, worst {max(ratios):.2f} |")


if __name__ == "__main__":
    main()
