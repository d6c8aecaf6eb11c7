"""What NetworkX asks of the backend: whether it can run a call, and whether it should.

This lies outside the package, so that a call which is left to NetworkX loads neither NumPy nor
Wedge. `wedge.networkx_backend` has the functions themselves.
"""

from __future__ import annotations

import importlib
import sys
from collections.abc import Callable
from functools import cache
from typing import Any

import networkx as nx

PLAIN_TYPES = (nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph)
# Through these NetworkX's algorithms see a graph, while the backend reads its dicts.
READERS = """__iter__ __contains__ __len__ __getitem__ __getattr__ __getattribute__ _adj _succ _pred
    _node adj succ pred nodes edges in_edges out_edges degree in_degree out_degree neighbors
    successors predecessors adjacency has_node has_edge get_edge_data nbunch_iter number_of_edges
    number_of_nodes order size is_directed is_multigraph"""

# The key in a graph's __networkx_cache__, which NetworkX clears at every change to the graph.
CACHE = "wedge"

# Entries of the adjacency dicts from which a pass by NetworkX takes longer than the fixed cost of a
# call. Importing NumPy and Wedge takes as long as this many more.
LEAST_ENTRIES = 4_000
IMPORT_ENTRIES = 400_000

Arguments = tuple[tuple[Any, ...], dict[str, Any]]
Rule = Callable[[Any, Arguments], bool]


@cache
def is_plain(kind: type) -> bool:
    """A subclass may mean another graph by the same dicts, such as their complement."""
    own = [vars(base) for base in kind.__mro__ if base not in (*PLAIN_TYPES, object)]
    return issubclass(kind, nx.Graph) and not any(
        name in names for names in own for name in READERS.split()
    )


def cache_of(graph: Any) -> dict[str, Any] | None:
    """None for a view, whose cache outlives the changes to its parent, and for a subclass."""
    kept = type(graph) in PLAIN_TYPES and not hasattr(graph, "_graph")
    return (
        getattr(graph, "__networkx_cache__", None)
        if kept and nx.config.cache_converted_graphs
        else None
    )


def _given(arguments: Arguments, place: int, name: str) -> Any:
    positional, named = arguments
    return positional[place] if len(positional) > place else named.get(name)


def _least_entries() -> int:
    return LEAST_ENTRIES + (0 if "wedge" in sys.modules else IMPORT_ENTRIES)


def _is_large(graph: Any, passes: int = 1) -> bool:
    """A view is converted through Python's objects, which costs as much as several passes."""
    if passes * len(graph) ** 2 <= LEAST_ENTRIES:
        return False
    needed = _least_entries()
    if type(graph._adj) is not dict or graph.is_multigraph():
        return passes > LEAST_ENTRIES // 100 and passes * len(graph) > needed
    return passes * sum(map(len, graph._adj.values())) > needed


def _never(graph: Any, arguments: Arguments) -> bool:
    return False


def _always(graph: Any, arguments: Arguments) -> bool:
    return True


def _if_large(graph: Any, arguments: Arguments) -> bool:
    return _is_large(graph)


def _if_many_nodes(graph: Any, arguments: Arguments) -> bool:
    """Where NetworkX may stop after a few nodes, even counting the edges would take too long."""
    return len(graph) > _least_entries() and type(graph._adj) is dict and not graph.is_multigraph()


def _for_all_nodes(graph: Any, arguments: Arguments) -> bool:
    return _given(arguments, 1, "nodes") is None and _is_large(graph)


def _from_every_source(graph: Any, arguments: Arguments) -> bool:
    some = ["k", "u", "nbunch", "sources"]
    if _given(arguments, 1, "") is not None or any(
        arguments[1].get(name) is not None for name in some
    ):
        return False
    # A search is a light pass beside the import, and in many small pieces each is short.
    passes = len(graph) // (1 if "wedge" in sys.modules else 8)
    return len(graph) > 20 and _is_large(graph, 1 if _is_in_pieces(graph) else passes)


def _is_in_pieces(graph: Any) -> bool:
    return bool(
        type(graph._adj) is dict and sum(map(len, graph._adj.values())) < 3 * len(graph) // 2
    )


def _from_sources(graph: Any, arguments: Arguments) -> bool:
    sample = _given(arguments, 1, "k")
    return (
        _from_every_source(graph, arguments) if sample is None else _is_large(graph, min(sample, 8))
    )


def _converted(graph: Any) -> Any:
    """Its cached structure, or None. One search by NetworkX is quicker than converting."""
    return (cache_of(graph) or {}).get(CACHE) if len(graph) > LEAST_ENTRIES else None


def _if_converted(graph: Any, arguments: Arguments) -> bool:
    return _converted(graph) is not None


def _is_in_giant(graph: Any, node: Any) -> bool:
    """NetworkX's search of a small component is short."""
    structure = _converted(graph)
    return structure is not None and structure.reaches_most(node)


def _from_giant(graph: Any, arguments: Arguments) -> bool:
    return _is_in_giant(graph, _given(arguments, 1, "source"))


def _far_search(graph: Any, arguments: Arguments) -> bool:
    return _given(arguments, 2, "cutoff") is None and _from_giant(graph, arguments)


def _search_from_first(graph: Any, arguments: Arguments) -> bool:
    return _is_in_giant(graph, next(iter(graph), None))


WORTHWHILE: dict[str, Rule] = {
    "triangles": _for_all_nodes,
    "clustering": _for_all_nodes,
    "average_clustering": _for_all_nodes,
    "transitivity": _if_large,
    "louvain_communities": _if_large,
    "leiden_communities": _always,
    "pagerank": _if_large,
    "single_source_shortest_path_length": _far_search,
    "single_source_dijkstra_path_length": _far_search,
    "single_source_bellman_ford_path_length": _from_giant,
    "single_source_shortest_path": _never,
    "single_source_dijkstra_path": _never,
    "single_source_dijkstra": _never,
    "connected_components": _if_converted,
    "weakly_connected_components": _if_converted,
    "number_connected_components": _if_converted,
    "is_connected": _search_from_first,
    "strongly_connected_components": _if_many_nodes,
    "number_strongly_connected_components": _if_large,
    "is_strongly_connected": _if_many_nodes,
    "core_number": _if_large,
    "k_truss": _if_large,
    "betweenness_centrality": _from_sources,
    "edge_betweenness_centrality": _from_sources,
    "closeness_centrality": _from_every_source,
    "harmonic_centrality": _from_every_source,
}


def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
    """The functions decline the rest themselves."""
    kind: type = type(args[0] if args else kwargs.get("G"))
    return kind in PLAIN_TYPES or kind is Handle or is_plain(kind) or "it is not a plain graph"


def should_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool:
    return WORTHWHILE[name](args[0] if args else kwargs["G"], (args, kwargs))


class Handle:
    """What NetworkX takes for the converted graph. The conversion waits until it is needed."""

    __networkx_backend__ = "wedge"

    def __init__(self, original: Any) -> None:
        self.original = original

    def is_directed(self) -> bool:
        return bool(self.original.is_directed())

    def is_multigraph(self) -> bool:
        return bool(self.original.is_multigraph())

    def __reduce__(self) -> tuple[type, tuple[()]]:
        """A pickle of the graph must load without Wedge."""
        return type(None), ()


def convert_from_nx(graph: Any, **attributes: Any) -> Handle:
    return Handle(graph)


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    return result.original if isinstance(result, Handle) else result


def on_start_tests(items: list[Any]) -> None:
    importlib.import_module("wedge.networkx_backend").on_start_tests(items)


def _forwarder(name: str) -> Callable[..., Any]:
    def forward(*args: Any, **kwargs: Any) -> Any:
        graph = (args[0] if args else kwargs.pop("G")).original
        # NetworkX would warn at each later call that its cached graph may be stale.
        (getattr(graph, "__networkx_cache__", None) or {}).get("backends", {}).pop("wedge", None)
        return importlib.import_module("wedge.networkx_backend").call(name, graph, args[1:], kwargs)

    return forward


globals().update({name: _forwarder(name) for name in WORTHWHILE})
