"""The backend beside NetworkX itself, and under NetworkX's own tests."""

import copy
import inspect
import os
import random
import re
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import pytest

pytestmark = pytest.mark.filterwarnings("ignore:Note. conversions")

KARATE = nx.karate_club_graph()


def random_graph(seed):
    draw = random.Random(seed)
    graph = [nx.Graph, nx.DiGraph, nx.Graph, nx.MultiGraph, nx.MultiDiGraph][seed % 5]()
    nodes = [[v, f"n{v}", (v, 0)][seed % 3] for v in draw.sample(range(99), draw.randint(2, 30))]
    graph.add_nodes_from(nodes, colour="red")
    weights = [[{}], [{}, {"weight": 0}, {"weight": 7}], [{"weight": 0.1}, {"weight": 2}]]
    for _ in range(draw.randint(0, 4 * len(nodes))):
        ends = draw.sample(nodes, 2) if seed % 2 else draw.choices(nodes, k=2)
        graph.add_edge(*ends, **draw.choice(weights[seed // 10 % 3]))
    return graph.subgraph(nodes[1:]) if seed % 7 == 0 else graph


def first(graph):
    return next(iter(graph))


CALLS = [
    (nx.triangles, lambda graph: {}),
    (nx.triangles, lambda graph: {"nodes": first(graph)}),
    (nx.clustering, lambda graph: {"nodes": [*list(graph)[:3], "absent"]}),
    (nx.average_clustering, lambda graph: {"count_zeros": False}),
    (nx.transitivity, lambda graph: {}),
    (nx.pagerank, lambda graph: {}),
    (nx.pagerank, lambda graph: {"weight": None, "alpha": 0.5, "max_iter": 9}),
    (nx.pagerank, lambda graph: {"personalization": {first(graph): 2, "absent": 1}}),
    (nx.single_source_shortest_path_length, lambda graph: {"source": first(graph), "cutoff": 1.5}),
    (nx.single_source_shortest_path_length, lambda graph: {"source": "absent"}),
    (nx.single_source_dijkstra_path_length, lambda graph: {"source": first(graph), "cutoff": 7}),
    (nx.single_source_bellman_ford_path_length, lambda graph: {"source": first(graph)}),
    (nx.single_source_shortest_path, lambda graph: {"source": first(graph), "cutoff": 3}),
    (nx.single_source_dijkstra, lambda graph: {"source": first(graph), "cutoff": 7}),
    (nx.single_source_dijkstra_path, lambda graph: {"source": first(graph)}),
    (nx.connected_components, lambda graph: {}),
    (nx.weakly_connected_components, lambda graph: {}),
    (nx.is_connected, lambda graph: {}),
    (nx.core_number, lambda graph: {}),
    (nx.k_truss, lambda graph: {"k": 3}),
    (nx.betweenness_centrality, lambda graph: {}),
    (nx.betweenness_centrality, lambda graph: {"k": len(graph) // 2 + 1, "seed": 1}),
    (
        nx.betweenness_centrality,
        lambda graph: {"k": len(graph) - 1, "seed": 1, "normalized": False},
    ),
]


def outcome(function, graph, **arguments):
    try:
        found = function(graph, **arguments)
    except (nx.NetworkXException, ZeroDivisionError) as error:
        return type(error)
    if isinstance(found, nx.Graph):
        return [list(found.nodes(data=True)), list(found.edges(data=True))]
    return list(found) if hasattr(found, "__next__") else found


@pytest.mark.parametrize(("function", "arguments"), CALLS)
def test_the_meaning_is_that_of_networkx(function, arguments):
    compared = 0
    for graph in map(random_graph, range(120)):
        try:
            found = outcome(function, graph, **arguments(graph), backend="wedge")
        except NotImplementedError:
            continue
        expected = outcome(function, graph, **arguments(graph), backend="networkx")
        inexact = isinstance(expected, dict | float) and "path" not in function.__name__
        assert found == (pytest.approx(expected, 1e-11, nan_ok=True) if inexact else expected)
        compared += 1
    assert compared >= 48


def test_nodes_with_the_same_hash():
    graph = nx.path_graph([-1, 0, -2, 2**61 - 1, 5])
    found = nx.single_source_shortest_path_length(graph, -1, backend="wedge")
    assert found == {node: hops for hops, node in enumerate(graph)}


def test_lengths_ascend_and_stay_integers():
    lengths = list(nx.single_source_dijkstra_path_length(KARATE, 9, backend="wedge").values())
    assert (lengths, set(map(type, lengths))) == (sorted(lengths), {int})


@pytest.mark.parametrize("name", ["louvain_communities", "leiden_communities"])
def test_communities_are_a_good_partition_and_follow_the_seed(name):
    graph = nx.relabel_nodes(nx.planted_partition_graph(8, 20, 0.5, 0.01, seed=1), str)
    function = getattr(nx.community, name)
    metric = {"metric": "modularity"} if "metric" in inspect.signature(function).parameters else {}
    found = function(graph, seed=1, backend="wedge", **metric)
    assert found == function(graph, seed=1, backend="wedge", **metric)
    assert sorted(map(len, found)) == [20] * 8


def weighted(weight):
    return nx.DiGraph([(0, 1, {"weight": weight}), (1, 2, {"weight": 1})])


@pytest.mark.parametrize(
    ("function", "graph", "arguments"),
    [
        (nx.clustering, KARATE, {"weight": "weight"}),
        (nx.core_number, weighted(1), {}),
        (nx.betweenness_centrality, KARATE, {"endpoints": True}),
        (nx.pagerank, KARATE, {"dangling": {0: 1}}),
        (nx.community.louvain_communities, KARATE, {"max_level": 1, "seed": 1}),
        (nx.single_source_dijkstra_path_length, KARATE, {"source": 0, "weight": lambda *_: 2}),
        *[
            (nx.single_source_bellman_ford_path_length, weighted(weight), {"source": 0})
            for weight in [-1, 2**60, Fraction(1, 3), float("inf")]
        ],
    ],
)
def test_what_is_declined_falls_back(function, graph, arguments):
    with pytest.raises(NotImplementedError):
        function(graph, **arguments, backend="wedge")
    with nx.config.backend_priority(algos=["wedge"]):
        assert function(graph, **arguments) == function(graph, **arguments, backend="networkx")


def test_the_cache_follows_the_graph_and_can_be_copied():
    graph = nx.path_graph(3)
    assert nx.transitivity(graph, backend="wedge") == 0
    graph.add_edge(0, 2)
    assert nx.transitivity(graph, backend="wedge") == 1
    assert nx.transitivity(copy.deepcopy(graph), backend="wedge") == 1


def test_importing_networkx_does_not_load_wedge():
    script = (
        "import networkx, sys; print('wedge' in networkx.pagerank.backends, 'wedge' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "True False\n"


def test_the_tests_of_networkx():
    """The fallback serves the other functions, which those tests build their graphs with."""
    modules = """tests.test_cluster tests.test_core community.tests.test_louvain
        community.tests.test_leiden link_analysis.tests.test_pagerank
        shortest_paths.tests.test_unweighted shortest_paths.tests.test_weighted
        components.tests.test_connected components.tests.test_weakly_connected
        centrality.tests.test_betweenness_centrality""".split()  # noqa: SIM905
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "--tb=line", "--pyargs"]
        + [f"networkx.algorithms.{name}" for name in modules],
        env={**os.environ, "NETWORKX_TEST_BACKEND": "wedge", "NETWORKX_FALLBACK_TO_NX": "1"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout
    assert int(re.search(r"(\d+) passed", done.stdout)[1]) > 200
    assert 0 < int(re.search(r"(\d+) xfailed", done.stdout)[1]) < 9
