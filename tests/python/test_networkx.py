"""The backend beside NetworkX itself, and under NetworkX's own tests."""

import copy
import inspect
import os
import pickle
import pickletools
import random
import re
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import pytest
from _wedge_dispatch import WORTHWHILE
from networkx.algorithms.approximation.kcomponents import _AntiGraph
from program import ROOT
from wedge import networkx_backend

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
    (nx.strongly_connected_components, lambda graph: {}),
    (nx.is_strongly_connected, lambda graph: {}),
    (nx.number_strongly_connected_components, lambda graph: {}),
    (nx.core_number, lambda graph: {}),
    (nx.closeness_centrality, lambda graph: {}),
    (nx.closeness_centrality, lambda graph: {"distance": "weight"}),
    (nx.harmonic_centrality, lambda graph: {}),
    (nx.harmonic_centrality, lambda graph: {"distance": "weight"}),
    (nx.betweenness_centrality, lambda graph: {"weight": "weight"}),
    (nx.edge_betweenness_centrality, lambda graph: {}),
    (nx.edge_betweenness_centrality, lambda graph: {"weight": "weight", "normalized": False}),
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
def test_what_is_declined_falls_back(function, graph, arguments, monkeypatch):
    with pytest.raises(NotImplementedError):
        function(graph, **arguments, backend="wedge")
    monkeypatch.setitem(WORTHWHILE, function.__name__, lambda *_: True)
    with nx.config.backend_priority(algos=["wedge"]):
        assert function(graph, **arguments) == function(graph, **arguments, backend="networkx")


def test_the_cache_follows_the_graph_and_can_be_copied():
    graph = nx.path_graph(3)
    assert nx.transitivity(graph, backend="wedge") == 0
    graph.add_edge(0, 2)
    assert nx.transitivity(graph, backend="wedge") == 1
    assert nx.transitivity(copy.deepcopy(graph), backend="wedge") == 1


def test_a_view_follows_its_parent():
    graph = nx.path_graph(3)
    for view in [graph.subgraph([0, 1, 2]), graph.copy(as_view=True)]:
        graph.remove_edges_from([(0, 2)])
        assert nx.transitivity(view, backend="wedge") == 0
        graph.add_edge(0, 2)
        assert nx.transitivity(view, backend="wedge") == 1


def test_a_weight_may_change_in_place():
    graph = weighted(1)
    for weight in [1, 5]:
        graph[0][1]["weight"] = weight
        assert nx.single_source_dijkstra_path_length(graph, 0, backend="wedge")[1] == weight


def test_a_subclass_is_served_unless_it_means_another_graph():
    class Named(nx.Graph):
        name = "mine"

    assert nx.number_connected_components(Named([(0, 1), (2, 3)]), backend="wedge") == 2
    with pytest.raises(NotImplementedError):
        nx.core_number(_AntiGraph(nx.path_graph(4)), backend="wedge")


def test_a_pickle_loads_without_wedge():
    graph = nx.path_graph(3)
    nx.transitivity(graph, backend="wedge")
    with pytest.raises(NotImplementedError):
        nx.clustering(graph, weight="weight", backend="wedge")
    stored = pickle.dumps(graph)
    names = [text for _, text, _ in pickletools.genops(stored) if isinstance(text, str)]
    assert [name for name in names if "wedge" in name] == ["wedge"]  # the key in the cache
    assert nx.transitivity(pickle.loads(stored), backend="wedge") == 0


def test_small_calls_do_not_load_wedge():
    script = """import networkx as nx, sys
nx.is_connected(nx.path_graph(9)), nx.triangles(nx.path_graph(9))
print("wedge" in nx.pagerank.backends, "wedge" in sys.modules)"""
    settings = {**os.environ, "NETWORKX_BACKEND_PRIORITY": "wedge"}
    printed = subprocess.check_output([sys.executable, "-c", script], text=True, env=settings)
    assert printed == "True False\n"


@pytest.fixture
def served(monkeypatch):
    """The names of the calls that the backend answers by priority."""
    names, call = [], networkx_backend.call

    def record(name, *arguments):
        found = call(name, *arguments)
        names.append(name)
        return found

    monkeypatch.setattr(networkx_backend, "call", record)
    with nx.config.backend_priority(algos=["wedge"]):
        yield names


def test_local_work_is_left_to_networkx(served):
    graph = nx.disjoint_union(nx.barabasi_albert_graph(5000, 2, seed=1), nx.path_graph(3))
    nx.is_connected(graph)
    nx.triangles(graph)
    nx.single_source_shortest_path_length(graph, 0, cutoff=1)
    nx.single_source_shortest_path_length(graph, 5001)
    nx.clustering(graph, 0)
    nx.closeness_centrality(graph, 5001)
    nx.triangles(graph.subgraph(range(9)))
    nx.pagerank(KARATE)
    assert served == ["triangles"]


def rows_of_the_manual():
    text = (ROOT / "docs" / "python.md").read_text()
    table = text[text.index("| functions | by priority |") :].partition("\n\n")[0]
    rows = [line.split(" | ") for line in table.splitlines()[2:]]
    return [(name, row[1]) for row in rows for name in re.findall(r"`(\w+)`", row[0])]


def test_the_manual_lists_every_function():
    assert sorted(name for name, _ in rows_of_the_manual()) == sorted(WORTHWHILE)


@pytest.mark.parametrize(("name", "when"), rows_of_the_manual())
def test_the_manual_says_what_is_served(name, when, served):
    function = getattr(nx, name, None) or getattr(nx.community, name)
    size = 300 if "centrality" in name else 5000
    graph = nx.barabasi_albert_graph(size, 2, seed=1)
    graph = graph.to_directed() if re.search("strongly|weakly", name) else graph
    arguments = [0] if "single_source" in name else [3] if name == "k_truss" else []
    for backend in [None, "wedge", None]:
        served.append("|")
        function(graph, *arguments, backend=backend)
    first, named, converted = (name in part.split() for part in " ".join(served).split("|")[1:])
    assert (first, named, converted) == (
        not when.startswith(("once", "never")),
        True,
        not when.startswith("never"),
    )


def test_the_tests_of_networkx():
    """The fallback serves the other functions, which those tests build their graphs with."""
    modules = """tests.test_cluster tests.test_core community.tests.test_louvain
        community.tests.test_leiden link_analysis.tests.test_pagerank
        shortest_paths.tests.test_unweighted shortest_paths.tests.test_weighted
        components.tests.test_connected components.tests.test_weakly_connected
        components.tests.test_strongly_connected centrality.tests.test_closeness_centrality
        centrality.tests.test_harmonic_centrality centrality.tests.test_betweenness_centrality
        """.split()  # noqa: SIM905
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
