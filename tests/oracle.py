"""igraph, as an independent judge."""

import gzip

import pytest

igraph = pytest.importorskip("igraph")


def arcs_of(path):
    """From an edge list or a DIMACS file: tail, head and weight."""
    content = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    for line in content.decode().splitlines():
        words = line.removeprefix("a ").split()
        if words and words[0].isdigit():
            yield words[0], words[1], float(words[2]) if len(words) > 2 else None


def graph_of(path, directed=False, combine="sum"):
    """With one arc for each pair, and self-loops kept."""
    arcs = list(arcs_of(path))
    graph = igraph.Graph.TupleList([(a, b) for a, b, _ in arcs], directed=directed)
    weighted = arcs[0][2] is not None
    graph.es["weight"] = [weight if weighted else 1 for _, _, weight in arcs]
    return graph.simplify(loops=False, combine_edges=combine if weighted else "first")
