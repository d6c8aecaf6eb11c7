"""The operations that join the steps of an analysis, beside NetworkX's."""

import inspect
import pickle
import random
import re
from itertools import pairwise
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import wedge

KARATE = nx.karate_club_graph()


def graphs():
    """Each with repeats and self-loops, and as NetworkX holds it once the repeats are added up."""
    for seed in range(24):
        draw = random.Random(seed)
        directed, weighted = seed % 2 == 0, seed % 4 < 2
        ids = [f"v {id}" if seed % 3 else id for id in draw.sample(range(99), 12)]
        pairs = [draw.choices(ids, k=2) for _ in range(30)]
        weights = [draw.randint(1, 9) for _ in pairs]
        expected = nx.DiGraph() if directed else nx.Graph()
        for pair, weight in zip(pairs, weights, strict=True):
            before = expected.get_edge_data(*pair, {}).get("weight", 0)
            expected.add_edge(*pair, **({"weight": before + weight} if weighted else {}))
        yield wedge.Graph(pairs, directed=directed, weights=weights if weighted else None), expected


def same(graph, expected):
    found = graph.to_networkx()
    return found.is_directed() == expected.is_directed() and found.adj == expected.adj


def test_degrees_and_the_way_back():
    for graph, expected in graphs():
        ids = graph.ids.tolist()
        assert same(graph, expected)
        assert graph.edge_count == expected.number_of_edges()
        assert graph.degrees.tolist() == [expected.degree[id] for id in ids]
        if graph.directed:
            assert graph.in_degrees.tolist() == [expected.in_degree[id] for id in ids]
            assert graph.out_degrees.tolist() == [expected.out_degree[id] for id in ids]
        assert (graph.to_scipy() != nx.to_scipy_sparse_array(expected, ids)).nnz == 0


def test_a_matrix_comes_back_as_it_was():
    matrix = nx.to_scipy_sparse_array(nx.Graph([*KARATE.edges(data=True), (3, 3)]))
    graph = wedge.Graph(matrix)
    assert ((graph.to_scipy() != matrix).nnz, graph.edge_count) == (0, 79)
    assert (graph.subgraph(range(9)).to_scipy() != matrix[:9, :9]).nnz == 0


def test_a_subgraph_keeps_the_ids():
    for graph, expected in graphs():
        mask = np.arange(len(graph)) % 3 > 0
        ids = graph.ids[mask].tolist()
        for chosen in [mask, mask.tolist(), ids[::-1], set(ids), iter(ids)]:
            part = pickle.loads(pickle.dumps(graph.subgraph(chosen)))
            assert part.ids.tolist() == ids
            assert same(part, expected.subgraph(ids))
        assert len(graph.subgraph([])) == 0
    with pytest.raises(ValueError, match="'absent' is not a vertex"):
        graph.subgraph(["absent"])
    with pytest.raises(ValueError, match="the mask has 1 items"):
        graph.subgraph([True])


@pytest.mark.parametrize("ending", ["graphml", "gexf", "wg", "csv", "tsv"])
@pytest.mark.filterwarnings("ignore::wedge.InputWarning")
def test_a_file_gives_the_graph_back(ending):
    for graph, expected in graphs():
        graph.write(f"g.{ending}")
        plain = ending in ["csv", "tsv"] and not graph.directed
        assert same(wedge.read(f"g.{ending}", **({"undirected": True} if plain else {})), expected)
    assert [path.name for path in Path().iterdir()] == [f"g.{ending}"]


def test_what_cannot_be_written_leaves_no_file():
    with pytest.raises(ValueError, match="the same as text"):
        wedge.Graph([(1, "1")]).write("g.csv")
    with pytest.raises(FileNotFoundError):
        wedge.Graph(KARATE).write("absent/g.csv")
    assert not list(Path().iterdir())


@pytest.mark.parametrize(("search", "weight"), [(wedge.bfs, None), (wedge.sssp, "weight")])
def test_a_path_is_a_shortest_one(search, weight):
    for _, expected in graphs():
        source = next(iter(expected))
        expected.add_node("apart")
        found = search(expected, source=source)
        for target, length in nx.shortest_path_length(expected, source, weight=weight).items():
            path = found.path(target)
            steps = [expected[tail][head].get(weight, 1) for tail, head in pairwise(path)]
            assert (path[0], path[-1], sum(steps)) == (source, target, length)
        with pytest.raises(ValueError, match="no path"):
            found.path("apart")
        assert search(expected, source=source, parents=True).parent[-1] is None


@pytest.mark.parametrize("library", ["pandas", "polars", "pyarrow"])
def test_a_result_as_a_frame(library):
    graph = wedge.Graph([("a", "b"), ("b", "c"), ("d", "c")])
    frame = wedge.bfs(graph, source="a", parents=True).to_frame(library)
    assert np.asarray(frame["id"]).tolist() == ["a", "b", "c", "d"]
    assert np.asarray(frame["parent"]).tolist()[:3] == ["a", "a", "b"]
    frame = wedge.betweenness(graph, per_edge=True).to_frame(library)
    rows = zip(*(np.asarray(frame[name]) for name in ["source", "target"]), strict=True)
    assert (frame.shape, list(rows)) == ((3, 3), [("a", "b"), ("b", "c"), ("d", "c")])


@pytest.mark.parametrize("function", [wedge.louvain, wedge.leiden])
def test_communities_go_on_from_labels(function):
    """A ring has many partitions that are as good, so a good one is kept."""
    ring = nx.cycle_graph(36)
    labels = (np.arange(36) + 3) // 6 % 6
    for initial in [labels, dict(enumerate(labels.tolist())), [f"c{label}" for label in labels]]:
        found = function(ring, initial=initial)
        assert len(set(zip(found.labels, labels, strict=True))) == found.count == 6


def test_help_speaks_python():
    for name in wedge.__all__:
        thing = getattr(wedge, name)
        members = vars(thing).values() if inspect.isclass(thing) else []
        for one in [thing, *members]:
            assert not re.search(r"(?<![\w-])--[a-z]", inspect.getdoc(one) or ""), name
